"""Lemma 1: the accepted jobs are best run by earliest release date (ERD)."""

from collections.abc import Iterator
from fractions import Fraction

from subsched.problem import Problem
from subsched.solution import Schedule, Slot

__all__ = ["erd_cost", "erd_schedule", "erd_slots", "makespan"]


def erd_slots(problem: Problem, accepted: frozenset[str], free: Fraction) -> Iterator[Slot]:
    """Lemma 1. Run the accepted jobs in order of release, each as early as it can start.

    The machine is free from the time `free`. Jobs released together keep their input order.
    """
    for job in sorted(problem.in_order(accepted), key=lambda job: problem.release[job]):
        start = max(free, problem.release[job])
        free = start + problem.processing[job]
        yield Slot(job, start, free)


def erd_schedule(problem: Problem, accepted: frozenset[str]) -> Schedule:
    """Lemma 1. Return the ERD schedule of these jobs, from the time 0."""
    return tuple(erd_slots(problem, accepted, Fraction(0)))


def makespan(schedule: Schedule) -> Fraction:
    """Return Cmax: when the last job ends, or 0 if there is none."""
    return schedule[-1].end if schedule else Fraction(0)


def erd_cost(problem: Problem, rejected: frozenset[str]) -> Fraction:
    """Lemma 1. Return the least cost of a schedule that rejects exactly this set."""
    schedule = erd_schedule(problem, problem.everything - rejected)
    return makespan(schedule) + problem.penalty.value(rejected)
