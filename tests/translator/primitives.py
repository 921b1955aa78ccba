"""Small functions that, between them, use every primitive of the prelude and every construct."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

from subsched.errors import InvariantError, invalid
from subsched.values.exact import Exact

HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Left:
    size: Exact
    name: str

    @property
    def twice(self) -> Exact:
        return 2 * self.size

    def __call__(self, other: Exact) -> Exact:
        return self.size - other


@dataclass(frozen=True)
class Right:
    size: Exact


Side = Left | Right


def arithmetic(x: Fraction, y: Exact) -> list[Exact]:
    return [x + y, x - y, x * y, -x, min(x, y), max(x, y), x - y - HALF, x - (y - 1) * x]


def quotient(x: Exact, y: Fraction) -> Fraction:
    return x / y


def comparisons(x: Exact, y: Exact, z: Exact) -> list[bool]:
    return [x < y, x <= y, x > y, x >= y, x == y, x != y, x < y <= z, not x < z]


def short_circuits(xs: Sequence[Exact], x: Exact) -> list[bool]:
    return [len(xs) > 0 and xs[0] < x, len(xs) == 0 or xs[-1] < x, x < 0 or (x > 1 and xs[0] < x)]


def choice(xs: Sequence[Exact], x: Exact) -> Exact:
    return xs[0] if x < 1 else (1 if xs else xs[-1])


def lists(xs: Sequence[Exact], ys: Sequence[Exact]) -> list[Exact]:
    return [len(xs), *xs[1:], sum(ys), *tuple(ys), sum(xs, HALF)]


def neighbours(xs: Sequence[Exact]) -> tuple[bool, list[tuple[Exact, Exact]]]:
    return all(x <= y for x, y in pairwise(xs)), list(pairwise(xs))


def zipped(xs: Sequence[Exact], names: Sequence[str]) -> list[tuple[str, Exact]]:
    return [(name, x) for x, name in zip(xs, names, strict=True)]


def flattened(rows: Sequence[Sequence[Exact]]) -> list[Exact]:
    return [x + len(row) for row in rows if len(row) != 2 for x in row if x > 0]


def extremes(xs: Sequence[Exact]) -> list[Exact]:
    return [min(xs), max(xs), *sorted(xs)]


def by_key(names: Sequence[str], keys: Mapping[str, Exact]) -> list[str]:
    ordered = sorted(names, key=lambda x: keys.get(x, 0))
    return [min(names, key=lambda x: keys.get(x, 0)), max(names, key=lambda x: keys[x]), *ordered]


def set_algebra(s: frozenset[str], t: frozenset[str], name: str) -> list[frozenset[str]]:
    return [s | t, s & t, s - t, s | {name}, s - {name}, frozenset(), frozenset([name, name])]


def set_tests(s: frozenset[str], t: frozenset[str], name: str, other: str) -> list[bool]:
    return [s <= t, s < t, s == t, s != t, name in s, name not in t, name == other]


def set_sums(names: Sequence[str], weights: Mapping[str, Exact]) -> tuple[Exact, Exact]:
    return len(frozenset(names)), sum(weights[name] for name in frozenset(names))


def updated(d: Mapping[str, Exact], e: Mapping[str, Exact], name: str) -> Mapping[str, Exact]:
    return {**d, name: 7, **e}


def built(names: Sequence[str], x: Exact) -> list[Mapping[str, Exact]]:
    return [dict.fromkeys(names, x), {name: len(names) * x for name in names if name != "a"}]


def from_pairs(pairs: Sequence[tuple[str, Exact]]) -> tuple[list[str], list[Exact]]:
    d = dict(pairs)
    return list(d), [*d.values(), *(value for name, value in d.items() if name == "b")]


def records(x: Exact, name: str) -> list[Exact]:
    left = Left(name=name, size=x)
    return [left.twice, left(1), replace(left, size=x + 1).size, left.size]


def side_of(x: Exact) -> Side:
    if x < 1:
        return Left(x, "é ☃")
    return Right(x)


def narrowed(x: Exact) -> tuple[str, bool]:
    side, name = side_of(x), "none"
    if isinstance(side, Left):
        name = side.name
    return name, isinstance(side, Right) and side.size > 1


def running(xs: Sequence[Exact]) -> Iterator[Exact]:
    total, end = 0, 1
    for x in xs:
        if x < 0:
            total, end = end, total
        else:
            total += x
            yield total
    yield end


def generated(xs: Sequence[Exact]) -> list[Exact]:
    return list(running(xs))


def halvings(x: Exact) -> Exact:
    count = 0
    while x > HALF:
        x, count = x * HALF, count + 1
    return count


def checked(limit: Exact, x: Exact) -> Exact:
    if x > limit:
        raise InvariantError("high", "too high", witness={"x": x})
    if x < 0:
        raise invalid("x", f"{x} is negative")
    return x


def raising(limit: Exact, xs: Sequence[Exact]) -> Exact:
    check, total = partial(checked, limit), 0
    try:
        for x in xs:
            total += check(x)
    except InvariantError as error:
        raise InvariantError(error.claim, "again") from error
    return total


def ties(xs: Sequence[Exact]) -> list[Exact]:
    ordered = sorted(xs, key=lambda x: 1 if x > 0 else 0)
    return [min(xs, key=lambda x: 0), max(xs, key=lambda x: 0), *ordered]
