"""Seeded chance that is quick, and the same in every version of Python."""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from random import Random
from typing import TypeVar

__all__ = ["Chance"]

_T = TypeVar("_T")
_WORD = 2**32


class Chance:
    """Everything comes from `Random.random`, the one method whose sequence Python promises."""

    def __init__(self, seed: str) -> None:
        self._next = Random(int.from_bytes(sha256(seed.encode()).digest())).random

    def below(self, count: int) -> int:
        """Choose among 0 to count − 1."""
        if count <= _WORD:
            return int(self._next() * count)
        return (self.below(count // _WORD + 1) * _WORD + self.below(_WORD)) % count

    def between(self, low: int, high: int) -> int:
        """Choose among low to high."""
        return low + self.below(high - low + 1)

    def spread(self, high: int) -> int:
        """Choose among 1 to high, with every length in bits as likely as any other."""
        low = 1 << self.below(max(1, high).bit_length())
        return self.between(low, max(low, min(high, 2 * low - 1)))

    def one_in(self, count: int) -> bool:
        """Be true once in so many calls."""
        return not self.below(count)

    def pick(self, *choices: _T) -> _T:
        """Choose one."""
        return choices[self.below(len(choices))]

    def shuffled(self, items: Iterable[_T]) -> list[_T]:
        """Return the items in a random order."""
        return sorted(items, key=lambda _: self._next())

    def in_some_order(self, items: Sequence[_T]) -> list[_T]:
        """Return the items as they are, backwards or shuffled."""
        way = self.below(4)
        return self.shuffled(items) if way > 1 else list(items[::-1] if way else items)
