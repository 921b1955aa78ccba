"""Let Ctrl-C take effect only where it is safe.

Raised inside z3's bindings, `KeyboardInterrupt` is lost in a `__del__`, or turns into another
error. So the signal is noted, and acted on at the next report of progress.
"""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from subsched.progress import Progress

__all__ = ["interruptible"]


@contextmanager
def interruptible(progress: Progress) -> Iterator[Progress]:
    """Yield a `progress` that raises once a signal has come. So does the end of the block."""
    noted: list[int] = []

    def report(task: str, done: int, total: int) -> None:
        if noted:
            raise KeyboardInterrupt
        progress(task, done, total)

    in_charge = threading.current_thread() is threading.main_thread()
    taken = [
        number
        for number in (signal.SIGINT, signal.SIGTERM)
        if in_charge and signal.getsignal(number) is signal.default_int_handler
    ]
    for number in taken:
        signal.signal(number, lambda number, _: noted.append(number))
    try:
        yield report
    finally:
        for number in taken:
            signal.signal(number, signal.default_int_handler)
        if noted:
            raise KeyboardInterrupt
