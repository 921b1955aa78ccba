"""What comes back from a solver, and what can be wrong with it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import TypeAlias

__all__ = ["Failure", "Kind", "Reply", "Solver"]


class Kind(StrEnum):
    """The ways in which a case does not pass."""

    WRONG = "wrong-answer"
    CRASH = "crash"
    TIMEOUT = "timeout"
    UNREADABLE = "unreadable"
    UNDECIDED = "undecided"

    @property
    def refutes(self) -> bool:
        """Whether this shows that the solver is at fault."""
        return self not in (Kind.TIMEOUT, Kind.UNDECIDED)


@dataclass(frozen=True)
class Failure:
    """What was expected and what came. A wrong answer names the claim, and any date."""

    kind: Kind
    expected: str
    got: str
    claim: str = ""
    date: Fraction | None = None


@dataclass(frozen=True)
class Reply:
    """The exit status and both streams.

    `failure` says why the solver was ended, if it was, and `flooded` whether that was for printing
    too much. `raised` is what a function raised. `earlier` has the latest instances that the same
    process got before this one.
    """

    status: int = 0
    output: bytes = b""
    errors: bytes = b""
    failure: Failure | None = None
    note: str = ""
    flooded: bool = False
    raised: BaseException | None = None
    earlier: Sequence[str] = ()


Solver: TypeAlias = Callable[[str], Reply]
