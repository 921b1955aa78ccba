"""Schrijver's combinatorial algorithm (2000), which is strongly polynomial.

The state is a mixture x of at most n greedy vertices. There is an arc u → v when u precedes v in
one of their orders. While a path leads from a positive entry of x to a negative one, the last arc
s → t of such a path is used to move value from s to t.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from subsched.minimisers.linear import null_space
from subsched.minimisers.protocol import Order, ProvenMinimum, SetFunction
from subsched.minimisers.witness import not_submodular, witness_of
from subsched.values.exact import Exact, common_denominator, scaled

__all__ = ["schrijver"]

Vector: TypeAlias = dict[str, Exact]


@dataclass(frozen=True)
class _Part:
    weight: Exact
    order: Order
    vertex: Vector


def schrijver(f: SetFunction) -> ProvenMinimum:
    """Minimise a submodular f in O(n^6) steps of O(n^2) calls each."""
    first = tuple(sorted(f.ground, key=lambda job: f.gains([job])[0]))
    parts = [_Part(1, first, _vertex(f, first))]
    x = dict(parts[0].vertex)
    while arc := _next_arc(f.ground, parts, x):
        s, t = arc
        widest = max(parts, key=lambda part: part.order.index(t) - part.order.index(s))
        moved, mixture = _exchange(f, widest, s, t)
        # Replace as much of the widest part as leaves x(t) ≤ 0.
        used = min(widest.weight, Fraction(-x[t], moved)) if moved else widest.weight
        x[s] -= used * moved
        x[t] += used * moved
        parts.remove(widest)
        parts.append(_Part(widest.weight - used, widest.order, widest.vertex))
        parts += [_Part(used * part.weight, part.order, part.vertex) for part in mixture]
        parts = _caratheodory(f.ground, [part for part in parts if part.weight])

    # The minimisers are the sets that every part is tight on, between {x < 0} and {x ≤ 0}.
    closure = _tight_closures(f, parts)
    return ProvenMinimum(
        Fraction(sum(min(entry, 0) for entry in x.values())),
        frozenset().union(*(closure[job] for job in f.ground if x[job] < 0)),
        frozenset(job for job in f.ground if all(x[other] <= 0 for other in closure[job])),
        witness_of((part.weight, part.order) for part in parts),
    )


def _vertex(f: SetFunction, order: Order) -> Vector:
    return dict(zip(order, f.gains(order), strict=True))


def _next_arc(ground: Order, parts: list[_Part], x: Vector) -> tuple[str, str] | None:
    """Pick the farthest negative t, and an s one step nearer; the later job wins each tie."""
    after: dict[str, set[str]] = {job: set() for job in ground}
    for part in parts:
        for index, job in enumerate(part.order):
            after[job].update(part.order[index + 1 :])
    arc = None
    layer = [job for job in ground if x[job] > 0]
    seen = set(layer)
    while layer:
        reached = set().union(*(after[job] for job in layer)) - seen
        following = [job for job in ground if job in reached]
        if negative := [job for job in following if x[job] < 0]:
            arc = [job for job in layer if negative[-1] in after[job]][-1], negative[-1]
        seen |= reached
        layer = following
    return arc


def _exchange(f: SetFunction, part: _Part, s: str, t: str) -> tuple[Exact, list[_Part]]:
    """Return δ ≥ 0 and a mixture that equals the part's vertex with δ moved from s to t.

    Each order of the mixture moves one job from (s, t] to just before s. That raises the job's
    entry and lowers those that it passes, so the system for the weights is triangular.
    """
    order, start = part.order, part.order.index(s)
    wanted: Vector = {job: int(job == t) for job in order}
    mixture = []
    for index in range(order.index(t), start, -1):
        job = order[index]
        changed = (*order[:start], job, *order[start:index], *order[index + 1 :])
        vertex = _vertex(f, changed)
        if any(vertex[passed] > part.vertex[passed] for passed in order[start:index]):
            raise not_submodular(f)
        rise = vertex[job] - part.vertex[job]
        if rise == 0:
            return 0, [_Part(1, changed, vertex)]
        weight = Fraction(wanted[job], rise)
        for passed in order[start:index]:
            wanted[passed] += weight * (part.vertex[passed] - vertex[passed])
        mixture.append(_Part(weight, changed, vertex))
    moved = Fraction(1, sum(new.weight for new in mixture))
    return moved, [_Part(new.weight * moved, new.order, new.vertex) for new in mixture]


def _caratheodory(ground: Order, parts: list[_Part]) -> list[_Part]:
    """Give the same point with at most n parts."""
    if len(parts) <= len(ground):
        return parts
    scale = common_denominator(entry for part in parts for entry in part.vertex.values())
    rows = [[scaled(part.vertex[job], scale) for part in parts] for job in ground]
    relations: list[list[Exact]] = [list(row) for row in null_space([*rows, [1] * len(parts)])]
    weights = [part.weight for part in parts]
    while relations:
        relation = relations.pop()
        step, gone = min((Fraction(weights[i], c), i) for i, c in enumerate(relation) if c > 0)
        weights = _minus(weights, step, relation)
        relations = [
            _minus(other, Fraction(other[gone], relation[gone]), relation) for other in relations
        ]
    pairs = zip(weights, parts, strict=True)
    return [_Part(weight, part.order, part.vertex) for weight, part in pairs if weight]


def _minus(vector: list[Exact], times: Exact, other: list[Exact]) -> list[Exact]:
    return [a - times * b for a, b in zip(vector, other, strict=True)]


def _tight_closures(f: SetFunction, parts: list[_Part]) -> dict[str, frozenset[str]]:
    """For each job, find the least set that holds it and that every part is tight on."""
    closure = {job: frozenset({job}) for job in f.ground}
    for part in parts:
        for index, job in enumerate(part.order):
            tight = frozenset(part.order[: index + 1])
            for earlier in reversed(part.order[:index]):
                if f.minor((), tight - {earlier}).gains([earlier]) == [part.vertex[earlier]]:
                    tight -= {earlier}
            closure[job] |= tight
    for middle in f.ground:
        for job in f.ground:
            if middle in closure[job]:
                closure[job] |= closure[middle]
    return closure
