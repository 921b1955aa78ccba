"""How long computations report on themselves."""

from collections.abc import Callable
from typing import TypeAlias

__all__ = ["Progress", "silent"]

Progress: TypeAlias = Callable[[str, int, int], None]
"""Called now and then with a task, how much of it is done, and how much there is.

An exception that it raises ends the computation.
"""


def silent(task: str, done: int, total: int) -> None:
    """Report nothing."""
