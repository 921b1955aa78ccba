"""A penalty that charges for each pair of jobs that is split up."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count, repeat
from operator import gt, itemgetter, ne
from typing import NamedTuple

from subsched.inputs.columns import IrregularError, amounts_in, columns_of, ids_in
from subsched.inputs.faults import Faults
from subsched.penalties.base import Penalty
from subsched.values.exact import Exact, NumberLike, kind_of

__all__ = ["Cut"]

# An order this long beside the edges is quicker done in one pass over them.
_EDGES_A_JOB = 20


class _Numbered(NamedTuple):
    """The edges by column, with each end as a position in `jobs`, which is quicker than an id."""

    jobs: tuple[str, ...]
    tails: Sequence[int]
    heads: Sequence[int]
    weights: Sequence[Exact]


@dataclass(frozen=True, init=False)
class Cut(Penalty):
    """Each pair of jobs costs its weight if just one of the two is rejected.

    Parameters
    ----------
    edges : iterable of (id, id, NumberLike)
        Each pair with its weight. Repeated pairs add up, and a job paired with itself is free.
    directed : bool
        Whether a pair costs only when it is the first job that is rejected.

    Raises
    ------
    InvalidInstanceError
        If a weight is negative or is no exact number.

    Examples
    --------
    >>> Cut([("a", "b", 3)])({"b"}), Cut([("a", "b", 3)], directed=True)({"b"})
    (Fraction(3, 1), Fraction(0, 1))
    """

    edges: tuple[tuple[str, str, Exact], ...]
    directed: bool

    def __init__(
        self, edges: Iterable[tuple[str, str, NumberLike]], directed: bool = False
    ) -> None:
        faults = Faults()
        read = _read(faults.items(edges, "edges"), faults)
        if not isinstance(directed, bool):
            faults.add(f"expected true or false, found {kind_of(directed)}", "directed")
        faults.raise_any()
        object.__setattr__(self, "edges", read)
        object.__setattr__(self, "directed", directed)

    def value(self, jobs: frozenset[str]) -> Exact:
        if not jobs:
            return 0
        ends, tails, heads, weights = self.numbered
        inside = bytes(map(jobs.__contains__, ends))
        sides = map(inside.__getitem__, tails), map(inside.__getitem__, heads)
        return sum(compress(weights, map(gt if self.directed else ne, *sides)))

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        if not given and len(order) * _EDGES_A_JOB > len(self.edges):
            return self._gains_edge_by_edge(order)
        gains: list[Exact] = []
        joined: set[str] = set()
        for job in order:
            gain: Exact = 0
            for tail, head, weight in self._edges_at.get(job, ()):
                outward = tail == job
                other = head if outward else tail
                if other in joined or other in given:
                    if not (self.directed and outward):
                        gain -= weight
                elif outward or not self.directed:
                    gain += weight
            joined.add(job)
            gains.append(gain)
        return gains

    def named(self) -> Iterable[str]:
        return self.numbered.jobs

    def numbers(self) -> Iterable[Exact]:
        return self.numbered.weights

    @property
    def plainly_nonnegative(self) -> bool:
        return True

    @cached_property
    def numbered(self) -> _Numbered:
        """The edges, for work on all of them at once."""
        number: dict[str, int] = defaultdict(count().__next__)
        tails, heads = (
            array("i", map(number.__getitem__, map(itemgetter(end), self.edges))) for end in (0, 1)
        )
        return _Numbered(tuple(number), tails, heads, list(map(itemgetter(2), self.edges)))

    def _gains_edge_by_edge(self, order: Sequence[str]) -> list[Exact]:
        """An edge is paid for from when one end joins until the other does."""
        ends, tails, heads, weights = self.numbered
        never = len(order)
        turn = array("i", map(dict(zip(order, count())).get, ends, repeat(never)))
        gains: list[Exact] = [0] * (never + 1)
        for tail, head, weight in zip(tails, heads, weights, strict=True):
            opens, closes = turn[tail], turn[head]
            if opens < closes:
                gains[opens] += weight
                gains[closes] -= weight
            elif not self.directed:
                gains[closes] += weight
                gains[opens] -= weight
        return gains[:never]

    @cached_property
    def _edges_at(self) -> dict[str, list[tuple[str, str, Exact]]]:
        edges_at: dict[str, list[tuple[str, str, Exact]]] = {}
        for edge in self.edges:
            if edge[0] != edge[1]:
                edges_at.setdefault(edge[0], []).append(edge)
                edges_at.setdefault(edge[1], []).append(edge)
        return edges_at


def _read(rows: list[object], faults: Faults) -> tuple[tuple[str, str, Exact], ...]:
    with suppress(IrregularError):
        tails, heads, weights = columns_of(rows, range(3))
        return tuple(zip(ids_in(tails), ids_in(heads), amounts_in(weights), strict=True))
    return tuple(
        (
            faults.id(tail, "edges", i, "from"),
            faults.id(head, "edges", i, "to"),
            faults.amount(weight, "edges", i, "weight"),
        )
        for i, (tail, head, weight) in faults.rows(rows, "edges", "from", "to", "weight")
    )
