"""`plan`: find the sets that the paced process would reject, by flows, and schedule the best.

`speeds` picks a few speeds (B3), and `search` sweeps all dates at each. For B1 exactly, it then has
`cuts` or `minors` find every speed of the dates that can still win. `machines` builds the
schedule (B5). docs/plan.md states these facts.
"""

from subsched.planner.driver import METHODS, make_plan, plan
from subsched.planner.speeds import Promise, promise

__all__ = ["METHODS", "Promise", "make_plan", "plan", "promise"]
