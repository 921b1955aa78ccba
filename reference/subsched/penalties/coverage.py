"""A penalty that charges for a group once, if any of its jobs is rejected."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from operator import itemgetter

from subsched.inputs.columns import IrregularError, amounts_in, columns_of, id_sets_in
from subsched.inputs.faults import Faults
from subsched.penalties.base import Penalty
from subsched.values.exact import Exact, NumberLike

__all__ = ["Coverage"]


@dataclass(frozen=True, init=False)
class Coverage(Penalty):
    """Each group of jobs costs its weight once, if any of its jobs is rejected.

    Parameters
    ----------
    groups : iterable of (ids, NumberLike)
        Each group with its weight. Groups may overlap.

    Raises
    ------
    InvalidInstanceError
        If a weight is negative or is no exact number.

    Examples
    --------
    >>> Coverage([(["a", "b"], 5), (["b", "c"], 2)])({"a", "b"})
    Fraction(7, 1)
    """

    groups: tuple[tuple[tuple[str, ...], Exact], ...]

    def __init__(self, groups: Iterable[tuple[Iterable[str], NumberLike]]) -> None:
        faults = Faults()
        read = _read(faults.items(groups, "groups"), faults)
        faults.raise_any()
        object.__setattr__(self, "groups", read)

    def value(self, jobs: frozenset[str]) -> Exact:
        if not jobs:
            return 0
        return sum(weight for members, weight in self.groups if not jobs.isdisjoint(members))

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        if not given and len(order) > len(self.groups):
            return self._gains_group_by_group(order)
        gains: list[Exact] = []
        met: set[int] = set()
        for job in order:
            gain: Exact = 0
            for index in self._groups_of.get(job, ()):
                if index not in met:
                    met.add(index)
                    members, weight = self.groups[index]
                    if given.isdisjoint(members):
                        gain += weight
            gains.append(gain)
        return gains

    def named(self) -> Iterable[str]:
        return chain.from_iterable(map(itemgetter(0), self.groups))

    def numbers(self) -> Iterable[Exact]:
        return map(itemgetter(1), self.groups)

    @property
    def plainly_nonnegative(self) -> bool:
        return True

    def _gains_group_by_group(self, order: Sequence[str]) -> list[Exact]:
        """A group is paid for by the first of its jobs to join."""
        never = len(order)
        turn = dict(zip(order, range(never), strict=True)).get
        gains: list[Exact] = [0] * (never + 1)
        for members, weight in self.groups:
            first = never
            for job in members:
                if (joins := turn(job, never)) < first:
                    first = joins
            gains[first] += weight
        return gains[:never]

    @cached_property
    def _groups_of(self) -> dict[str, list[int]]:
        groups_of: dict[str, list[int]] = {}
        for index, (members, _) in enumerate(self.groups):
            for job in members:
                groups_of.setdefault(job, []).append(index)
        return groups_of


def _read(rows: list[object], faults: Faults) -> tuple[tuple[tuple[str, ...], Exact], ...]:
    with suppress(IrregularError):
        members, weights = columns_of(rows, range(2))
        return tuple(zip(id_sets_in(members), amounts_in(weights), strict=True))
    return tuple(
        (faults.ids(jobs, "groups", i, "jobs"), faults.amount(weight, "groups", i, "weight"))
        for i, (jobs, weight) in faults.rows(rows, "groups", "jobs", "weight")
    )
