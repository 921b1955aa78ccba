"""Refuse numbers whose sums would be too long to compute with."""

from collections.abc import Iterable
from itertools import chain
from operator import attrgetter

from subsched.errors import invalid
from subsched.values.exact import Exact, denominator_within
from subsched.values.limits import max_denominator_digits

__all__ = ["check_denominator"]


def check_denominator(parts: Iterable[Iterable[Exact]], place: str, weight: int = 1) -> None:
    """Raise as soon as the common denominator passes the limit for this many numbers.

    `weight` counts each number that many times, for work that uses each one often.
    """
    denominators = list(map(attrgetter("denominator"), chain.from_iterable(parts)))
    allowed = max_denominator_digits(len(denominators) * weight)
    if not denominator_within(set(denominators), allowed):
        raise invalid(
            place,
            f"the common denominator of these {len(denominators):,} numbers is past the "
            f"limit of {allowed:,} digits",
        )
