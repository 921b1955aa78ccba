"""How far off a number may be, and how a fault is put in words."""

from collections.abc import Set
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction

from subsched.values.exact import Exact
from subsched.values.text import show_number, show_set
from subsched_checks.conformance.solvers.replies import Failure, Kind

__all__ = ["Allowance", "difference", "wrong"]

_DOUBLE_DIGITS = 17


@dataclass(frozen=True)
class Allowance:
    """A value may be off by `relative`·max(1, the right one), or by `absolute` if that is more."""

    relative: Exact = 0
    absolute: Exact = 0

    def around(self, right: Exact) -> Exact:
        """Return the error allowed."""
        return (
            max(self.relative * max(1, right, -right), self.absolute)
            if self.relative
            else self.absolute
        )

    def at_most(self, value: Exact, limit: Exact) -> bool:
        """Whether value ≤ limit, within the error allowed."""
        return value <= limit or value - limit <= self.around(limit)

    def same(self, value: Exact, right: Exact) -> bool:
        """Whether value = right, within the error allowed."""
        return value == right or max(value - right, right - value) <= self.around(right)

    def show(self, number: Exact) -> str:
        """Write a number exactly, unless it is long and the solver works in doubles."""
        text = show_number(number)
        if len(text) <= _DOUBLE_DIGITS or not (self.relative or self.absolute):
            return text
        return f"{Context(_DOUBLE_DIGITS).divide(*number.as_integer_ratio()):g}"


def wrong(claim: str, expected: str, got: str, r: Exact | None = None) -> Failure:
    """Return the failure of a wrong answer."""
    return Failure(Kind.WRONG, expected, got, claim, None if r is None else Fraction(r))


def difference(jobs: Set[str], right: Set[str]) -> str:
    """Say what a set has that a right one has not, and what it lacks.

    >>> difference(frozenset("abc"), frozenset("bcde"))
    'has {a} and lacks {d, e}'
    """
    parts = {"has": jobs - right, "lacks": right - jobs}
    return " and ".join(f"{verb} {show_set(part)}" for verb, part in parts.items() if part)
