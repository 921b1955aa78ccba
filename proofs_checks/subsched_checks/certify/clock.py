"""One time limit for all the stages of a run, and signs of life while they last."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from subsched.cli.failures import say
from subsched.cli.output import progress_bar
from subsched.progress import Progress
from subsched_checks.coq import UnfinishedError

__all__ = ["Clock"]

# A log gets its first line after this many seconds. The waits then double, up to the longest.
_FIRST_WAIT = 3.0
_LONGEST_WAIT = 60.0


class Clock:
    """Counts from when it is made. A terminal shows a bar, and a log gets a line now and then."""

    def __init__(self) -> None:
        self._started, self._next_line = time.monotonic(), _FIRST_WAIT

    @property
    def spent(self) -> float:
        """The seconds so far."""
        return time.monotonic() - self._started

    @contextmanager
    def stage(self, first_task: str, limit: float) -> Iterator[Progress]:
        """Give a `Progress` that raises `UnfinishedError` once the clock reaches `limit`."""

        def tick(task: str, done: int, total: int) -> None:
            if (spent := self.spent) >= limit:
                raise UnfinishedError(
                    f"the time limit of {limit:g} s passed at this step: {task}. "
                    "--time-limit allows more"
                )
            time_used = f"{spent:.0f} s of at most {limit:.0f}"
            bar(f"{task}; {time_used}", done, total)
            if spent >= self._next_line and not sys.stderr.isatty():
                self._next_line = spent + min(spent, _LONGEST_WAIT)
                count = f" ({done:,} of {total:,} done)" if total > 1 else ""
                say("progress", f"{task}{count}; {time_used}")

        with progress_bar(first_task) as bar:
            yield tick
