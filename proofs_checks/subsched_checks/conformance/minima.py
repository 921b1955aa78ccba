"""The minimisations that the kit asks of the sweep. None of them runs the paper's process."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain

from subsched.minimisers import MINIMISERS
from subsched.problem import Problem
from subsched.sweep import Minima, Timeline, nested_minima
from subsched.values.exact import Exact, common_denominator

__all__ = ["greatest_sets", "least_costs", "nearest_set"]


def least_costs(problem: Problem) -> Sequence[Exact]:
    """Return Z_r − r for each date, by D1."""
    return greatest_sets(problem, problem.processings).costs


def greatest_sets(problem: Problem, times: Sequence[Exact]) -> Minima:
    """For each date, minimise π(R) + times(J ∖ R) over the sets R that hold B(r)."""
    waves = Timeline.of(problem.releases).waves
    [minima] = nested_minima(problem, waves, [times], MINIMISERS["wolfe"])
    return minima


def nearest_set(
    problem: Problem, times: Sequence[Exact], date: int, least: Exact, near: frozenset[str]
) -> frozenset[str]:
    """Of the sets that reach the `least` cost at the date with this index, return the nearest.

    Each job is paid a little for agreeing with `near`. If that buys a dearer set, it is paid less.
    """
    scale = common_denominator(chain(times, problem.penalty.numbers()))
    nudge = Fraction(1, 2 * scale * (len(times) + 1))
    while True:
        pairs = list(zip(problem.ids, times, strict=True))
        nudged = [time + nudge if job in near else time - nudge for job, time in pairs]
        sets = greatest_sets(problem, nudged).chain
        jobs = frozenset(sets.order[: sets.sizes[date]])
        kept = sum(time for job, time in pairs if job not in jobs)
        if problem.penalty.value(jobs) + kept <= least:
            return jobs
        nudge *= nudge
