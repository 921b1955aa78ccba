"""The optimal schedule σ* by enumeration, Lemma 1 as a check on it, and Lemma 5."""

from dataclasses import dataclass
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.paper.lemma1_erd import erd_cost, makespan
from subsched.penalties.subsets import subsets
from subsched.problem import Problem
from subsched.solution import Schedule

__all__ = [
    "OptimalSchedule",
    "check_lemma_1",
    "check_lemma_5",
    "optimal_schedule",
    "schedule_rejecting",
]


@dataclass(frozen=True)
class OptimalSchedule:
    """Z*, R*, and r*: the last release date of an accepted job, or 0 if there is none."""

    objective: Fraction
    rejected: frozenset[str]
    r: Fraction


def optimal_schedule(problem: Problem) -> OptimalSchedule:
    """Try all 2^n rejected sets, and return a largest of the optimal ones.

    It is maximal by inclusion, as Lemma 5 needs: see erratum E3.
    """
    costs = [(jobs, erd_cost(problem, jobs)) for jobs in subsets(problem.ids)]
    least = min(cost for _, cost in costs)
    optimal = [jobs for jobs, cost in costs if cost == least]
    return schedule_rejecting(problem, max(optimal, key=lambda jobs: len(jobs)))


def schedule_rejecting(problem: Problem, rejected: frozenset[str]) -> OptimalSchedule:
    """Describe the best schedule that rejects this set. It is σ* if the set is optimal."""
    releases = [job.release for job in problem.jobs if job.id not in rejected]
    return OptimalSchedule(erd_cost(problem, rejected), rejected, max([Fraction(0), *releases]))


def check_lemma_1(problem: Problem, schedule: Schedule) -> None:
    """Lemma 1. No order of these jobs ends sooner than this schedule does.

    In any order, the jobs released from r_j on need until r_j plus their work. So a schedule that
    ends at the largest such bound is optimal.
    """
    jobs = [slot.id for slot in schedule]
    bound, work = Fraction(0), Fraction(0)
    for job in sorted(jobs, key=lambda job: -problem.release[job]):
        work += problem.processing[job]
        bound = max(bound, problem.release[job] + work)
    if makespan(schedule) != bound:
        raise InvariantError(
            "lemma-1",
            "the ERD schedule does not have the least makespan",
            witness={"A": frozenset(jobs), "makespan": makespan(schedule), "least": bound},
        )


def check_lemma_5(optimal: OptimalSchedule, forced: frozenset[str]) -> None:
    """Lemma 5, as repaired. A maximal optimal R* holds B_{r*}, given here as `forced`."""
    if not forced <= optimal.rejected:
        raise InvariantError(
            "lemma-5",
            "the optimal schedule does not reject all of B_{r*}",
            optimal.r,
            {"B_r*": forced, "R*": optimal.rejected},
        )
