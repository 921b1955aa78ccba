"""Build a solution from the two chains of cheapest sets that the sweep finds."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, repeat
from operator import add

from subsched.certificate import Certificate
from subsched.inputs.columns import records
from subsched.minimisers import ProvingMinimiser
from subsched.problem import Job, Problem
from subsched.progress import Progress
from subsched.solution import Compacted, DateResult, Schedule, Slot, Solution
from subsched.sweep.minima import nested_minima
from subsched.sweep.timeline import Timeline
from subsched.values.exact import Exact, all_narrow, widen

__all__ = ["run_in_order", "sweep"]


def sweep(problem: Problem, minimise: ProvingMinimiser, progress: Progress) -> Solution:
    """Return what the paper's method returns, tie rule included. The caller verifies it."""
    timeline = Timeline.of(problem.releases)
    dates, waves = timeline.dates, timeline.waves
    processings = problem.processings, [0] * len(problem.jobs)
    cheapest, forced = nested_minima(problem, waves, processings, minimise, progress)

    first, bound = min(problem.releases, default=0), problem.penalty.value(problem.everything)
    for date, cost, least in zip(dates, cheapest.costs, forced.costs, strict=True):
        if date + least < bound and first + cost < bound and date >= first:
            bound = max(date + least, first + cost)
    objectives = list(map(add, dates, cheapest.costs))
    certificate = Certificate(cheapest.chain, forced.chain)
    del cheapest, forced  # their costs are large, and the schedules need the room

    best = objectives.index(min(objectives))
    rejected = frozenset(certificate.rejected.order[: certificate.rejected.sizes[best]])
    kept = (index for index, job in enumerate(problem.ids) if job not in rejected)
    accepted = list(map(problem.jobs.__getitem__, timeline.by_date(kept)))
    (schedule, end), (compacted, compacted_end) = _run_from_each(accepted, dates[best], 0)
    penalty = objectives[best] - end
    later = (problem.jobs[index].release for index in timeline.one_of_each_date())
    exact_dates = chain([Fraction(0)], later)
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
        certificate=certificate,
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
