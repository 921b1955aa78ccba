"""The lower bound that nested cheapest sets give, as docs/plan-certificates.md defines it."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TypeAlias

from subsched.problem import Problem
from subsched.values.exact import Exact, common_denominator, scaled
from subsched.verifier.arrivals import Arrivals

__all__ = ["Tier", "Workload", "chain_bound"]

# For a set R that is cheapest at speed s: π(R) + s·q(J ∖ R), q(J ∖ R) and M(R).
Tier: TypeAlias = tuple[Exact, int, int]


def chain_bound(speeds: Sequence[Exact], tiers: Sequence[Tier]) -> Exact:
    """Return L. If the speeds and the tiers' costs are multiplied by a number, so is L."""
    bound = tiers[0][0]
    for (slow, fast), (below, above) in zip(pairwise(speeds), pairwise(tiers), strict=True):
        u = (fast - slow) * above[2]
        v = (fast - slow) * (below[2] - below[1]) + above[0] - below[0]
        bound += u if u > v else v
    return bound


class Workload:
    """Each r_j and q_j, the dates, and the jobs of each date, for a number of machines.

    All times are multiplied by `unit`, to be integers.
    """

    def __init__(self, problem: Problem, machines: int) -> None:
        jobs = problem.jobs
        whole = common_denominator(time for job in jobs for time in (job.release, job.processing))
        self.unit = whole * machines
        self.release = {job.id: scaled(job.release, self.unit) for job in jobs}
        self.work = {job.id: scaled(job.processing, whole) for job in jobs}
        self.due = {job: self.release[job] + (machines - 1) * q for job, q in self.work.items()}
        self.arrivals = Arrivals(self.due)
        self.dates = self.arrivals.dates

        # The release dates cut time into stretches, of which the last has room for all the work.
        self._starts = sorted({0, *self.release.values()})
        stretch = {start: index for index, start in enumerate(self._starts)}
        self._stretch = {job: stretch[release] for job, release in self.release.items()}
        self._starts.append(self._starts[-1] + sum(self.work.values()) + 1)

    def tiers(
        self,
        order: Sequence[str],
        sizes: Sequence[int],
        costs: Iterable[Exact],
        dates: Iterable[int],
    ) -> list[Tier]:
        """Return the tier of each prefix of `order`, given its cost and its date."""
        works, ends = self._accept_in_turn(order[min(sizes) :][::-1])
        return [
            (cost, works[count := len(order) - size], max(date, ends[count]))
            for size, cost, date in zip(sizes, costs, dates, strict=True)
        ]

    def _accept_in_turn(self, jobs: Sequence[str]) -> tuple[list[int], list[int]]:
        """Return the work of the first k jobs, and when one machine would finish it, for each k.

        Each job's work fills the earliest idle time after its release. `skip` leads from a stretch
        to the first one that is not full, so the whole takes near-linear time.
        """
        starts, busy_until = self._starts, self._starts.copy()
        skip = list(range(len(starts)))
        works, ends, end = [0], [0], 0
        for job in jobs:
            left, at = self.work[job], self._stretch[job]
            works.append(works[-1] + left)
            while left:
                while skip[at] != at:
                    skip[at] = skip[skip[at]]
                    at = skip[at]
                reached = busy_until[at] + left
                left = reached - starts[at + 1]
                if left < 0:
                    busy_until[at], left = reached, 0
                else:
                    skip[at] = at + 1
                if not left and reached > end:
                    end = reached
            ends.append(end)
        return works, ends
