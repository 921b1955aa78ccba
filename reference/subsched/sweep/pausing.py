"""Pause Python's collector of cycles while a large answer is built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from subsched.problem import Problem

__all__ = ["without_cycle_collection"]

_MANY_JOBS = 1000


@contextmanager
def without_cycle_collection(problem: Problem) -> Iterator[None]:
    """A large answer is many objects and no cycles. A user's function may make some, though."""
    pause = gc.isenabled() and len(problem.jobs) >= _MANY_JOBS and not problem.penalty.opaque
    try:
        if pause:
            gc.disable()
        yield
    finally:
        if pause:
            gc.enable()
