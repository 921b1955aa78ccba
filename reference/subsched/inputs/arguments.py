"""Read the numbers that public functions take as arguments, whichever library they come from.

Each reader returns one of Python's own numbers, or raises `ValueError` with the argument's name.
"""

import numbers
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from operator import index
from typing import SupportsIndex

from subsched.values.exact import kind_of, refuse_lookalike, to_exact

__all__ = ["exact_argument", "limit_argument", "whole_argument"]


def whole_argument(name: str, value: object, least: int | None = None) -> int:
    """Read a count or a seed."""
    with _about(name):
        refuse_lookalike(value)
    try:
        if isinstance(value, bool) or not isinstance(value, SupportsIndex):
            raise TypeError
        whole = int(index(value))
    except TypeError:
        raise ValueError(f"{name} must be an int, not {value!r}") from None
    if least is not None and whole < least:
        raise ValueError(f"{name} must be at least {least}")
    return whole


def exact_argument(name: str, value: object) -> Fraction:
    """Read a number that bears on a result, such as a ratio. A float is refused."""
    with _about(name):
        return Fraction(to_exact(value))


def limit_argument(name: str, value: object, unit: str) -> float:
    """Read a limit on time or size. It bears on no result, so a float will do, and so will ∞."""
    with _about(name):
        refuse_lookalike(value, "seconds")
        if isinstance(value, str):
            value = to_exact(value)
        if not isinstance(value, numbers.Real | Decimal | int):
            raise ValueError(f"expected a number of {unit}, found {kind_of(value)}")
    if value < 0:
        raise ValueError(f"{name} must be 0 or more {unit}, not {value}")
    try:
        return float(value)
    except OverflowError:
        return float("inf")


@contextmanager
def _about(name: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
