"""Look for two sets X and Y with π(X) + π(Y) < π(X ∪ Y) + π(X ∩ Y)."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice
from typing import TypeAlias

from subsched.penalties.rounding_errors import tiny_gap
from subsched.penalties.subsets import subsets
from subsched.values.exact import Exact
from subsched.values.text import show_number, show_set

__all__ = ["Violation", "search_everywhere", "search_pairs", "search_sample"]

Value: TypeAlias = Callable[[frozenset[str]], Exact]

_SAMPLES = 500


@dataclass(frozen=True)
class Violation:
    """Two sets that show a function not to be submodular, with the four values."""

    x: frozenset[str]
    y: frozenset[str]
    values: tuple[Exact, Exact, Exact, Exact]

    def __str__(self) -> str:
        x, y, union, common = map(show_number, self.values)
        return (
            f"not submodular: X = {show_set(self.x)} and Y = {show_set(self.y)} have "
            f"π(X) + π(Y) = {x} + {y}, which is less than π(X ∪ Y) + π(X ∩ Y) = {union} + {common}"
        ) + tiny_gap(sum(self.values[2:]) - sum(self.values[:2]), self.values)


def search_pairs(
    value: Value, pairs: Iterable[tuple[frozenset[str], frozenset[str]]]
) -> Violation | None:
    """Return the first of the pairs that breaks the inequality."""
    for x, y in pairs:
        values = value(x), value(y), value(x | y), value(x & y)
        if values[0] + values[1] < values[2] + values[3]:
            return Violation(x, y, values)
    return None


def search_everywhere(value: Value, ids: Sequence[str]) -> Violation | None:
    """Decide submodularity in 2^n calls.

    It is enough to try X = S + a and Y = S + b for each S and each two jobs outside it.
    """
    sets = subsets(ids)
    values = [value(jobs) for jobs in sets]
    bits = [1 << index for index in range(len(ids))]
    for index, a in enumerate(bits):
        gain = {s: values[s | a] - values[s] for s in range(len(sets)) if not s & a}
        for b in bits[index + 1 :]:
            for s, first in gain.items():
                if not s & b and first < gain[s | b]:
                    four = values[s | a], values[s | b], values[s | a | b], values[s]
                    return Violation(sets[s | a], sets[s | b], four)
    return None


def search_sample(value: Value, ids: Sequence[str]) -> Violation | None:
    """Try a fixed sample of 2,000 pairs at most. Finding nothing proves nothing."""
    return search_pairs(value, _sample(ids))


def _sample(ids: Sequence[str]) -> Iterator[tuple[frozenset[str], frozenset[str]]]:
    everything = frozenset(ids)
    for a, b in islice(combinations(ids, 2), _SAMPLES):
        yield frozenset({a}), frozenset({b})
        yield everything - {a}, everything - {b}
    rng = random.Random(0)
    for _ in range(_SAMPLES):
        a, *rest = rng.sample(ids, rng.randint(2, len(ids)))
        # a must gain no more beside all the rest than beside all but one, or beside a few.
        yield frozenset([a, *rest[1:]]), frozenset(rest)
        yield frozenset([a, *rest[: rng.randrange(len(rest))]]), frozenset(rest)
