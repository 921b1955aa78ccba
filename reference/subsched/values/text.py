"""Numbers, ids and sets as text that is safe to print."""

import json
from collections.abc import Callable, Iterable
from dataclasses import fields, is_dataclass
from decimal import Context
from fractions import Fraction
from heapq import nsmallest
from typing import TypeAlias

__all__ = [
    "ShowNumber",
    "digits",
    "long_repr",
    "number_style",
    "plural",
    "printable",
    "quote",
    "show",
    "show_decimal",
    "show_number",
    "show_set",
    "with_decimal",
]

ShowNumber: TypeAlias = Callable[[int | Fraction], str]

# Python's int-to-text limit is process-wide and can be set as low as 640 digits. Converting in
# pieces below that leaves the setting alone.
_PIECE_BITS = 2000
_LONGEST_QUOTE = 60
_MOST_IDS = 30


def digits(whole: int) -> str:
    """Write an integer of any length in decimal."""
    if whole.bit_length() <= _PIECE_BITS:
        return str(whole)
    if whole < 0:
        return "-" + digits(-whole)
    half = whole.bit_length() * 3 // 20
    high, low = divmod(whole, 10**half)
    return digits(high) + digits(low).zfill(half)


def show_number(number: int | Fraction) -> str:
    """Write a number exactly, as an integer or as a fraction in lowest terms.

    >>> show_number(Fraction(14, 6))
    '7/3'
    """
    above, below = number.as_integer_ratio()
    return digits(above) if below == 1 else f"{digits(above)}/{digits(below)}"


def show_decimal(number: int | Fraction) -> str:
    """Write a number as a decimal if that is exact, and otherwise as a fraction.

    >>> show_decimal(Fraction(-57, 200)), show_decimal(Fraction(7, 3)), show_decimal(40)
    ('-0.285', '7/3', '40')
    """
    places = number.denominator.bit_length()
    shifted, rest = divmod(abs(number.numerator) * 10**places, number.denominator)
    if rest or number.denominator == 1:
        return show_number(number)
    text = digits(shifted).zfill(places + 1)
    return f"{'-' if number < 0 else ''}{text[:-places]}.{text[-places:].rstrip('0')}"


def with_decimal(number: int | Fraction, exactly: ShowNumber = show_number) -> str:
    """Write a number exactly, and if that is a fraction, put a decimal beside it.

    >>> [with_decimal(x) for x in (Fraction(17, 3), Fraction(5, 8), Fraction(123456, 7), 12)]
    ['17/3 (≈ 5.667)', '5/8 (0.625)', '123456/7 (≈ 17636.6)', '12']
    """
    text = exactly(number)
    if "/" not in text:
        return text
    places = max(4, len(digits(abs(int(number)))) + 1)
    decimal = Context(prec=places).divide(number.numerator, number.denominator)
    return f"{text} ({'' if Fraction(decimal) == number else '≈ '}{decimal})"


def number_style(decimals: bool) -> ShowNumber:
    """Return the way to write numbers for someone who did, or did not, type decimals."""
    return show_decimal if decimals else show_number


def long_repr(value: object) -> str:
    """Return a dataclass's usual `repr`, even if it holds numbers that Python refuses to print.

    Use it as `__repr__ = long_repr` in the class.
    """
    if is_dataclass(value):
        names = (field.name for field in fields(value) if field.repr)
        parts = (f"{name}={long_repr(getattr(value, name))}" for name in names)
        return f"{type(value).__qualname__}({', '.join(parts)})"
    if isinstance(value, Fraction):
        return f"Fraction({digits(value.numerator)}, {digits(value.denominator)})"
    if type(value) is tuple:
        return f"({', '.join(map(long_repr, value))}{',' if len(value) == 1 else ''})"
    if type(value) is dict:
        return "{" + ", ".join(f"{key!r}: {long_repr(x)}" for key, x in value.items()) + "}"
    return digits(value) if type(value) is int else repr(value)


def printable(text: str) -> str:
    r"""Spell out the characters that a terminal would obey or hide.

    >>> print(printable("\x1b[2Jcafé"))
    \x1b[2Jcafé
    """
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quote(text: str) -> str:
    """Quote a piece of the user's input for a message, cut short if it is long."""
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "..."
    return printable(json.dumps(text, ensure_ascii=False))


def show_set(ids: Iterable[str], write: Callable[[str], str] = printable) -> str:
    """Write a set of ids in braces, sorted, with a count in place of a long tail."""
    listed = list(ids)
    shown = [write(job) for job in nsmallest(_MOST_IDS, listed)]
    if len(listed) > _MOST_IDS:
        shown.append(f"and {len(listed) - _MOST_IDS:,} more")
    return "{" + ", ".join(shown) + "}"


def show(value: object) -> str:
    """Write a number, a set of ids or anything else for a message."""
    if isinstance(value, int | Fraction):
        return show_number(value)
    if isinstance(value, frozenset | set):
        return show_set(value)
    return printable(str(value))


def plural(count: int, noun: str) -> str:
    """Write a count with its noun: `1 job`, `2 jobs`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
