"""From the two chains to a whole solution."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, repeat
from operator import add

from subsched.certificate import Certificate
from subsched.columns import records
from subsched.exact import Exact, all_narrow, widen
from subsched.minimisers import ProvingMinimiser
from subsched.problem import Job, Problem
from subsched.progress import Progress
from subsched.solution import Compacted, DateResult, Schedule, Slot, Solution
from subsched.sweep.minima import nested_minima
from subsched.sweep.timeline import Timeline

__all__ = ["run_in_order", "sweep"]


def sweep(problem: Problem, minimise: ProvingMinimiser, progress: Progress) -> Solution:
    """Return what the paper's method returns, tie rule included. The caller verifies it."""
    timeline = Timeline.of(problem)
    dates, released = timeline.dates, timeline.released
    processings = problem.processings, [0] * len(problem.jobs)
    cheapest, forced = nested_minima(problem, released, processings, minimise, progress)

    objectives = list(map(add, dates, cheapest.costs))
    best = objectives.index(min(objectives))
    rejected = frozenset(cheapest.chain.order[: cheapest.chain.sizes[best]])
    kept = [job not in rejected for job in problem.ids]
    accepted = [problem.jobs[index] for index in chain.from_iterable(released) if kept[index]]
    (schedule, end), (compacted, compacted_end) = _run_from_each(accepted, dates[best], 0)
    penalty = objectives[best] - end

    first, bound = min(problem.releases, default=0), problem.penalty.value(problem.everything)
    for date, wave, cost, least in zip(dates, released, cheapest.costs, forced.costs, strict=True):
        if wave and date + least < bound and first + cost < bound:
            bound = max(date + least, first + cost)
    exact_dates = chain([Fraction(0)], (problem.jobs[wave[0]].release for wave in released[1:]))
    runs = records(
        DateResult, len(dates), r=exact_dates, objective=map(widen, objectives), trace=repeat(None)
    )
    return Solution(
        method="sweep",
        objective=Fraction(objectives[best]),
        r=Fraction(dates[best]),
        accepted=problem.everything - rejected,
        rejected=rejected,
        schedule=schedule,
        makespan=Fraction(end),
        penalty=Fraction(penalty),
        lower_bound=Fraction(bound),
        compacted=Compacted(Fraction(compacted_end + penalty), compacted),
        runs=tuple(runs),
        submodularity=problem.submodularity,
        certificate=Certificate(cheapest.chain, forced.chain),
        input_order=problem.ids,
    )


def run_in_order(jobs: Iterable[Job], free: Exact) -> tuple[Schedule, Exact]:
    """Run jobs already sorted by release, from `free` on; return the schedule and its end."""
    return next(_run_from_each(list(jobs), free))


def _run_from_each(jobs: Sequence[Job], *frees: Exact) -> Iterator[tuple[Schedule, Exact]]:
    ids = [job.id for job in jobs]
    releases = all_narrow(job.release for job in jobs)
    times = all_narrow(job.processing for job in jobs)
    for free in frees:
        starts, ends, end = [], [], Fraction(free)
        for job, release, time in zip(jobs, releases, times, strict=True):
            if release > free:
                end, free = job.release, release
            starts.append(end)
            free += time
            ends.append(end := widen(free))
        yield tuple(records(Slot, len(jobs), id=ids, start=starts, end=ends)), free
