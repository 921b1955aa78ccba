"""Deciding jobs as they arrive: `OnlineScheduler` for a stream of them, and `online` for a file.

`by_rule` runs `subsched.online_rule` itself. `by_flow` reaches the same decisions by one flow.
`history` holds what either has decided, and makes a verified result of it. See docs/online.md.
"""

from subsched.scheduler.driver import OnlineScheduler, online
from subsched.scheduler.history import METHODS

__all__ = ["METHODS", "OnlineScheduler", "online"]
