"""The jobs as several machines see them, and the bound that nested cheapest sets give.

The verifier works these out for itself, by other means: nothing here is shared with it.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from subsched.problem import Problem
from subsched.sweep import Timeline
from subsched.values.exact import Exact, all_scaled, common_denominator

__all__ = ["Priced", "ScaledJobs", "bound_of"]


class Priced(NamedTuple):
    """For a rejected set R: π(R), q(J ∖ R) and M(R) of docs/plan-certificates.md."""

    penalty: Exact
    work: int
    end: int


def bound_of(speeds: Sequence[Exact], sets: Sequence[Priced], full_speed: int = 1) -> Exact:
    """Return the bound L of a chain. It and the speeds are multiplied by `full_speed`."""
    bound = full_speed * sets[0].penalty
    for (slow, fast), (inner, outer) in zip(pairwise(speeds), pairwise(sets), strict=True):
        loss = full_speed * (outer.penalty - inner.penalty) - fast * (inner.work - outer.work)
        bound += max((fast - slow) * outer.end, (fast - slow) * inner.end + loss)
    return bound


class ScaledJobs:
    """Each r_j, q_j and d_j by id, multiplied by `unit` to be integers; and the dates d_j."""

    def __init__(self, problem: Problem, machines: int) -> None:
        self.unit = machines * common_denominator([*problem.releases, *problem.processings])
        releases = all_scaled(problem.releases, self.unit)
        lengths = all_scaled(problem.processings, self.unit)
        self.release = dict(zip(problem.ids, releases, strict=True))
        self.work = {job: p // machines for job, p in zip(problem.ids, lengths, strict=True)}
        dues = [r + p - p // machines for r, p in zip(releases, lengths, strict=True)]
        self.due = dict(zip(problem.ids, dues, strict=True))
        timeline = Timeline.of(dues)
        self.dates, self.waves = list(map(int, timeline.dates)), timeline.waves
        self._rows = sorted(set(releases))
        row_at = {release: row for row, release in enumerate(self._rows)}
        self._row = dict(zip(problem.ids, map(row_at.__getitem__, releases), strict=True))

    def accepting(self, order: Sequence[str], sizes: Sequence[int]) -> list[tuple[int, int]]:
        """For each prefix of `order`, return the work of the other jobs, and their makespan."""
        totals = [(0, 0), *self._as_they_join(order[min(sizes) :][::-1])]
        return [totals[len(order) - size] for size in sizes]

    def _as_they_join(self, jobs: Sequence[str]) -> Iterator[tuple[int, int]]:
        """The makespan is the highest row: a release date plus the work from then on (D5).

        `lead[k]` is by how much row k tops all before it. A job lifts its own row and those before,
        so it eats into the leads after it, and what is left of it lifts the highest row.
        """
        rows, lead, leading = self._rows, [0] * len(self._rows), bytearray(len(self._rows))
        work = end = reached = 0
        for job in jobs:
            row, left = self._row[job], self.work[job]
            work += left
            for new in range(reached, row + 1):
                if rows[new] > end:
                    lead[new], leading[new], end = rows[new] - end, 1, rows[new]
                reached = new + 1
            while left and (row := leading.find(1, row + 1, reached)) > 0:
                eaten = min(left, lead[row])
                left -= eaten
                lead[row] -= eaten
                leading[row] = lead[row] > 0
            end += left
            yield work, end
