"""Exact numbers: what counts as one, and how it is read."""

import datetime
import numbers
import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import Any, SupportsInt, TypeAlias

from subsched.values.limits import MAX_DIGITS
from subsched.values.text import quote

__all__ = [
    "Exact",
    "NumberLike",
    "all_narrow",
    "all_scaled",
    "common_denominator",
    "denominator_within",
    "kind_of",
    "magnified",
    "narrow",
    "parse_number",
    "refuse_lookalike",
    "scaled",
    "to_exact",
    "widen",
]

# Whole numbers stay `int` inside the package, where they are many times quicker than `Fraction`.
Exact: TypeAlias = int | Fraction
NumberLike: TypeAlias = int | Fraction | Decimal | str | SupportsInt
"""An exact number: an integer of any library, a `Fraction`, a `Decimal`, or text such as "7/3"."""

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


def denominator_within(denominators: Collection[int], max_digits: float) -> bool:
    """Whether the least common multiple is this short. It is never worked out past that."""
    if sum(map(int.bit_length, denominators)) <= 3 * max_digits:
        return True
    too_large, common = 10 ** int(max_digits), 1
    for denominator in denominators:
        if denominator >= too_large or (common := lcm(common, denominator)) >= too_large:
            return False
    return True


def scaled(number: Exact, scale: int) -> int:
    """Return number * scale, for a scale that its denominator divides."""
    return number.numerator * (scale // number.denominator)


def all_scaled(values: Iterable[Exact], scale: int) -> list[int]:
    """Scale many numbers."""
    if scale == 1:
        return [value.numerator for value in values]
    return [value.numerator * (scale // value.denominator) for value in values]


def magnified(numbers: Iterable[Exact], scale: int) -> Iterable[Exact]:
    """Multiply by `scale`. Whole results are `int`, and far quicker to work with."""
    if scale == 1:
        return numbers
    return [
        x * scale if scale % (d := x.denominator) else x.numerator * scale // d for x in numbers
    ]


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
    if isinstance(value, str):
        return parse_number(value)
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return _short(value)
    refuse_lookalike(value)
    if isinstance(value, Decimal):
        return parse_number(str(value))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        # A Fraction keeps the type of its parts, and numpy's would overflow.
        parts = value.numerator, value.denominator
        for part in parts:
            refuse_lookalike(part)
        return _short(Fraction(*map(int, parts)))
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        raise ValueError(
            f"{value} is a float, which may not be the number that you mean; write it exactly, "
            'as a string such as "0.1" or as Fraction(1, 10)'
        )
    raise ValueError(f"expected a number, found {kind_of(value)}")


def refuse_lookalike(value: object, unit: str = "hours") -> None:
    """Raise `ValueError` for a duration, a date or a missing value, which can pass for a number."""
    code = getattr(getattr(value, "dtype", None), "kind", "")
    if _is_missing(value, code):
        raise ValueError(
            f"the value is missing: {value!s} is not a number. Fill it in or leave it out; in "
            "pandas, use fillna or dropna, and then astype(int)"
        )
    in_a_unit = f"// timedelta({unit}=1), or // np.timedelta64(1, '{unit[0]}')"
    if code == "m" or isinstance(value, datetime.timedelta):
        raise ValueError(
            f"{value} is a duration, whose unit would be lost; give a number of one unit, such as "
            f"duration {in_a_unit}. That rounds down, so pick a unit that divides every time"
        )
    if code == "M" or isinstance(value, datetime.date | datetime.time):
        raise ValueError(
            f"{value} is a date or a time of day; give the time since a start, as a number of one "
            f"unit, such as (date - start) {in_a_unit}"
        )


def _is_missing(value: Any, code: str) -> bool:
    """Know NaN, NaT, NA and a masked value, without importing numpy or pandas."""
    if isinstance(value, Decimal):
        return value.is_nan()
    if type(value).__name__ in ("NAType", "NaTType"):
        return True
    if getattr(value, "ndim", 0) or not (code or isinstance(value, float)):
        return False
    return bool(getattr(value, "mask", False) or value != value)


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
    kind = type(value)
    library = kind.__module__.partition(".")[0]
    return f"a value of type {'' if library == 'builtins' else library + '.'}{kind.__name__}"


def _short(number: Fraction) -> Exact:
    if max(abs(number.numerator), number.denominator) >= _TOO_LARGE:
        raise _too_long(MAX_DIGITS)
    return narrow(number)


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
