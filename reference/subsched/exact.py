"""Exact numbers: what counts as one, and how it is read."""

import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import SupportsInt, TypeAlias

from subsched.limits import MAX_DIGITS
from subsched.text import quote

__all__ = [
    "Exact",
    "NumberLike",
    "all_narrow",
    "all_scaled",
    "common_denominator",
    "kind_of",
    "narrow",
    "parse_number",
    "scaled",
    "to_exact",
    "widen",
]

# Whole numbers stay `int` inside the package, where they are many times quicker than `Fraction`.
Exact: TypeAlias = int | Fraction
NumberLike: TypeAlias = int | Fraction | Decimal | str | SupportsInt

_TOO_LARGE = 10**MAX_DIGITS
_PIECE_DIGITS = 600
_FRACTION = re.compile(r"([+-]?)([0-9]+) */ *([0-9]+)")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?)([0-9]+))?")


def narrow(number: Exact) -> Exact:
    """Return the same number, as an `int` if it is whole."""
    return number.numerator if number.denominator == 1 else number


def all_narrow(numbers: Iterable[Exact]) -> list[Exact]:
    """Narrow many numbers."""
    return [pair[0] if (pair := x.as_integer_ratio())[1] == 1 else x for x in numbers]


def widen(number: Exact) -> Fraction:
    """Return the same number as a `Fraction`, which is what users get."""
    return Fraction(number) if isinstance(number, int) else number


def common_denominator(values: Iterable[Exact]) -> int:
    """Return the least positive integer that makes every value whole."""
    return lcm(*{value.denominator for value in values})


def scaled(number: Exact, scale: int) -> int:
    """Return number * scale, for a scale that its denominator divides."""
    return number.numerator * (scale // number.denominator)


def all_scaled(values: Iterable[Exact], scale: int) -> list[int]:
    """Scale many numbers."""
    if scale == 1:
        return [value.numerator for value in values]
    return [value.numerator * (scale // value.denominator) for value in values]


def parse_number(text: str, max_digits: int = MAX_DIGITS) -> Exact:
    """Read an integer, a decimal or a fraction from its digits, or raise `ValueError`.

    >>> parse_number("0.1"), parse_number("14/6"), parse_number("2e3")
    (Fraction(1, 10), Fraction(7, 3), 2000)
    """
    if len(text) <= _PIECE_DIGITS and text.isascii() and text.isdigit():
        return int(text)
    text = text.strip()
    if match := _FRACTION.fullmatch(text):
        sign, above, below = match.groups()
        _limit(max(len(above), len(below)), max_digits)
        if not below.strip("0"):
            raise ValueError(f"{quote(text)} divides by zero")
        numerator, denominator = _whole(above), _whole(below)
    elif match := _DECIMAL.fullmatch(text):
        sign, before, after, power_sign, power = match.groups("")
        power = power.lstrip("0")
        # However many digits may be written out, a few characters must not stand for that many.
        if len(power) > len(str(MAX_DIGITS)) or int(power or "0") > MAX_DIGITS:
            raise _too_long(MAX_DIGITS)
        shift = int(power_sign + (power or "0")) - len(after)
        _limit(max(len(before + after) + max(shift, 0), 1 - shift), max_digits)
        numerator, denominator = _whole(before + after) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    else:
        raise ValueError(f"{quote(text)} is not a number; write it like 12, 1.5 or 7/3")
    if sign == "-":
        numerator = -numerator
    return numerator if denominator == 1 else narrow(Fraction(numerator, denominator))


def to_exact(value: object) -> Exact:
    """Return the exact value of anything that has one, or raise `ValueError` with the cause."""
    if type(value) is int and -_TOO_LARGE < value < _TOO_LARGE:
        return value
    if type(value) is Fraction and max(abs(value.numerator), value.denominator) < _TOO_LARGE:
        return narrow(value)
    if isinstance(value, str | Decimal):
        return parse_number(str(value))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        numerator, denominator = int(value.numerator), int(value.denominator)
        if max(abs(numerator), denominator) >= _TOO_LARGE:
            raise _too_long(MAX_DIGITS)
        return numerator if denominator == 1 else Fraction(numerator, denominator)
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        raise ValueError(
            f"{value} is a float, which may not be the number that you mean; write it exactly, "
            'as a string such as "0.1" or as Fraction(1, 10)'
        )
    raise ValueError(f"expected a number, found {kind_of(value)}")


def kind_of(value: object) -> str:
    """Name the kind of a value in words that fit both JSON and Python."""
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return "an object"
    if isinstance(value, list | tuple):
        return "a list"
    if isinstance(value, numbers.Number):
        return "a number"
    if isinstance(value, str):
        return quote(value)
    return f"a value of type {type(value).__name__}"


def _whole(text: str) -> int:
    """Read digits in pieces, each below any limit that Python may put on `int`."""
    if len(text) <= _PIECE_DIGITS:
        return int(text)
    half = len(text) // 2
    return _whole(text[:-half]) * int(10**half) + _whole(text[-half:])


def _limit(length: int, max_digits: int) -> None:
    if length > max_digits:
        raise _too_long(max_digits)


def _too_long(max_digits: int) -> ValueError:
    return ValueError(f"the number is past the limit of {max_digits:,} digits, written out in full")
