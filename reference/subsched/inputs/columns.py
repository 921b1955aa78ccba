"""Read and build many records at once, a column at a time, with the loops left to Python's C code.

The readers take only what is plainly right. Anything else raises `IrregularError`, and the caller
then goes through the input item by item, to accept it or to say what is wrong and where.
"""

from collections import deque
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from itertools import accumulate, chain, pairwise, repeat
from operator import itemgetter
from sys import intern
from typing import Any, TypeVar

from subsched.values.exact import Exact, parse_number, to_exact

__all__ = [
    "IrregularError",
    "amounts_in",
    "columns_of",
    "id_sets_in",
    "ids_in",
    "numbers_in",
    "records",
]

Record = TypeVar("Record")

# Whole numbers this short are within every limit on digits.
_SHORT_DIGITS = 100


class IrregularError(Exception):
    """Some item needs a closer look."""


def columns_of(rows: Sequence[Any], keys: Collection[str] | range) -> list[list[Any]]:
    """Split objects with exactly these keys, or tuples with exactly these indices, into columns.

    >>> columns_of([("a", 1), ("b", 2)], range(2))
    [['a', 'b'], [1, 2]]
    """
    _require(_types(rows) <= ({tuple, list} if isinstance(keys, range) else {dict}))
    _require(set(map(len, rows)) <= {len(keys)})
    try:
        return [list(map(itemgetter(key), rows)) for key in keys]
    except KeyError:
        raise IrregularError from None


def ids_in(column: Collection[Any]) -> list[str]:
    """Read ids, as one object for each id however often a file repeats it."""
    if not _types(column) <= {str}:
        _require(_short_integers(column))
        column = list(map(str, column))
    _require(all(column))
    return list(map(intern, column))


def id_sets_in(column: Sequence[Any]) -> list[tuple[str, ...]]:
    """Read lists of ids, and drop the repeats in each."""
    _require(_types(column) <= {tuple, list})
    ids = ids_in(list(chain.from_iterable(column)))
    spans = pairwise(accumulate(map(len, column), initial=0))
    return [tuple(dict.fromkeys(ids[start:stop])) for start, stop in spans]


def numbers_in(column: Collection[Any]) -> list[Exact]:
    """Read numbers of either sign.

    >>> numbers_in(["0.5", 3, "0.5"])
    [Fraction(1, 2), 3, Fraction(1, 2)]
    """
    if _short_integers(column):
        return list(column)
    try:
        if not _types(column) <= {int, str, Decimal}:
            return list(map(to_exact, column))
        texts = list(map(str, column))
        digits = "".join(texts)
        if digits.isascii() and digits.isdigit() and max(map(len, texts)) <= _SHORT_DIGITS:
            return list(map(int, texts))
        read = {text: parse_number(text) for text in set(texts)}
    except ValueError:
        raise IrregularError from None
    return list(map(read.__getitem__, texts))


def amounts_in(column: Collection[Any]) -> list[Exact]:
    """Read numbers that are not negative."""
    numbers = numbers_in(column)
    _require(min([number.numerator for number in numbers], default=0) >= 0)
    return numbers


def records(kind: type[Record], count: int, **columns: Iterable[object]) -> list[Record]:
    """Build `count` objects of a class with slots, from a column for each slot, without checks."""
    built = list(map(object.__new__, repeat(kind, count)))
    for name, column in columns.items():
        deque(map(getattr(kind, name).__set__, built, column), maxlen=0)
    return built


def _types(column: Iterable[object]) -> set[type]:
    return set(map(type, column))


def _short_integers(column: Collection[Any]) -> bool:
    return _types(column) == {int} and max(max(column), -min(column)) < 10**_SHORT_DIGITS


def _require(regular: bool) -> None:
    if not regular:
        raise IrregularError
