"""The right answers for one instance, worked out as they are needed. A date is its index."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, cached_property
from operator import add
from warnings import catch_warnings

from subsched import InputWarning, Instance, Solution, optimum, solve
from subsched.problem import Problem
from subsched.sweep import Minima
from subsched.values.exact import Exact, all_narrow
from subsched_checks.conformance.judging.duals import final_alpha
from subsched_checks.conformance.minima import greatest_sets, nearest_set

__all__ = ["CertifiedTruth", "Truth"]


class Truth:
    """Quick, for the many answers that are right. Before any is blamed, ask `CertifiedTruth`.

    The search for Z* gets `seconds`, or all that it needs. Each Z_r may be `known` already.
    """

    def __init__(
        self, problem: Problem, seconds: float | None = None, known: Sequence[Exact] = ()
    ) -> None:
        self.problem, self._seconds, self._known = problem, seconds, known
        self.dates = sorted({0, *problem.releases})
        self.alpha, self.least_forced = cache(self._alpha), cache(self._least_forced)

    @cached_property
    def objectives(self) -> Sequence[Exact]:
        """Each Z_r."""
        return self._known or list(map(add, self.dates, self._rejected.costs))

    @cached_property
    def objective(self) -> Exact:
        """Z."""
        return min(self.objectives)

    def late(self, date: int) -> frozenset[str]:
        """Return B(r)."""
        r, pairs = self.dates[date], zip(self.problem.ids, self.problem.releases, strict=True)
        return frozenset(job for job, release in pairs if release > r)

    def price(self, rejected: frozenset[str]) -> tuple[int, Exact]:
        """Return the first date at which this set holds B(r), and its π(R) + p(J ∖ R).

        By D1, some tie-break rejects it at that date, or a later one, if r and this make Z_r.
        """
        kept = self._kept(rejected)
        first = bisect_left(self.dates, max((release for release, _ in kept), default=0))
        return first, sum(time for _, time in kept) + self.problem.penalty.value(rejected)

    def best_cost(self, rejected: frozenset[str]) -> Exact:
        """Return the least cost of a schedule that rejects this set, by Lemma 1."""
        free: Exact = 0
        for release, time in sorted(self._kept(rejected)):
            free = max(free, release) + time
        return free + self.problem.penalty.value(rejected)

    def forced_cost(self, date: int) -> Exact:
        """Return π(B_r)."""
        return self._forced.costs[date]

    def greatest_forced(self, date: int) -> frozenset[str]:
        """Return the union of every valid B_r. `least_forced` gives their intersection."""
        return _set_at(self._forced, date)

    def nearest_forced(self, date: int, near: frozenset[str]) -> frozenset[str]:
        """Return the valid B_r that differs least from this set."""
        zeros = [0] * len(self.problem.jobs)
        return nearest_set(self.problem, zeros, date, self.forced_cost(date), near)

    def nearest_rejected(self, date: int, near: frozenset[str]) -> frozenset[str]:
        """Return a right R_r, to compare with this set. A quick truth spares itself the work."""
        return near

    @cached_property
    def easy_bounds(self) -> tuple[Exact, Exact]:
        """Bounds on Z* that take polynomial time."""
        return self._solution.lower_bound, self._solution.compacted.objective

    @cached_property
    def best_bounds(self) -> tuple[Exact, Exact]:
        """Bounds on Z* that meet, unless time ran out."""
        best, (lower, upper) = optimum(self._instance, self._seconds), self.easy_bounds
        return max(lower, best.lower_bound), min(upper, best.objective)

    def _kept(self, rejected: frozenset[str]) -> list[tuple[Exact, Exact]]:
        jobs = zip(self.problem.ids, self.problem.releases, self.problem.processings, strict=True)
        return [(release, time) for job, release, time in jobs if job not in rejected]

    def _least_forced(self, date: int) -> frozenset[str]:
        late = self.late(date)
        return late if late == self.greatest_forced(date) else self.nearest_forced(date, late)

    def _alpha(self, date: int) -> dict[str, Exact]:
        return final_alpha(self.problem, self.greatest_forced(date), _set_at(self._rejected, date))

    @cached_property
    def _rejected(self) -> Minima:
        return greatest_sets(self.problem, self.problem.processings)

    @cached_property
    def _forced(self) -> Minima:
        return greatest_sets(self.problem, [0] * len(self.problem.jobs))

    @cached_property
    def _instance(self) -> Instance:
        if isinstance(self.problem, Instance):
            return self.problem
        with catch_warnings(action="ignore", category=InputWarning):
            return Instance(self.problem.jobs, self.problem.penalty)

    @cached_property
    def _solution(self) -> Solution:
        return solve(self._instance, "sweep")


class CertifiedTruth(Truth):
    """Checks that the instance is valid, and takes each Z_r from a verified certificate."""

    @cached_property
    def objectives(self) -> Sequence[Exact]:
        return all_narrow(run.objective for run in self._solution.runs)

    def nearest_rejected(self, date: int, near: frozenset[str]) -> frozenset[str]:
        least = self.objectives[date] - self.dates[date]
        return nearest_set(self.problem, self.problem.processings, date, least, near)


def _set_at(minima: Minima, date: int) -> frozenset[str]:
    return frozenset(minima.chain.order[: minima.chain.sizes[date]])
