"""B1, B2, B3 and B5 as bodies of a `Contract`: the real code, on any valid small instance."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice
from types import SimpleNamespace
from typing import cast

from subsched import InvariantError
from subsched.invariants.paced import FOUR_THIRDS, watch_paced
from subsched.paced.algorithm import best_state
from subsched.paced.bound import bound_at_date
from subsched.paced.process import paced_process
from subsched.paper.lemma1_erd import erd_cost, erd_schedule, makespan
from subsched.paper.lemma2_forced import late_jobs, penalty_beyond
from subsched.penalties.subsets import subsets
from subsched.planner import promise
from subsched.planner.machines import best_list_schedule, end_of
from subsched.problem import Problem
from subsched.values.exact import Exact
from subsched.verifier.bounds import Tier, Workload, chain_bound
from subsched_checks.proofs.methods.departures import unchecked_run
from subsched_checks.proofs.methods.symbolic.contracts import minimise, problem_of
from subsched_checks.proofs.methods.symbolic.linear import all_negative
from subsched_checks.proofs.methods.symbolic.quotient import lifted

__all__ = ["few_speeds", "paced_bound", "paced_run", "two_machines"]


def paced_run(linear: Problem, date: Fraction) -> None:
    """B1. Run the paced process with its invariants, and check its ratio for the case r = r*.

    It multiplies inputs, so only an explorer that works over the real numbers can confirm it.
    """
    problem, r = _with_quotients(linear), lifted(date)
    run = list(watch_paced(problem, r, minimise))
    cost = erd_cost(problem, best_state(problem, [run]).rejected)
    _require_below("b1", problem, r, cost / FOUR_THIRDS)


def paced_bound(linear: Problem, date: Fraction) -> None:
    """B2 at one date: LB_r is below each cost, and some candidate is within 4/3 of it."""
    problem, r = _with_quotients(linear), lifted(date)
    events = islice(paced_process(problem, r, minimise), len(problem.jobs) + 1)
    run = [event.state for event in events]
    bound = bound_at_date(problem, run)
    _require_below("b2", problem, r, bound)
    _require_within("b2", problem, r, [state.rejected for state in run], FOUR_THIRDS * bound)


def few_speeds(problem: Problem, r: Fraction) -> None:
    """B3 at one date, for the speeds of ratio 3/2, with the verifier's bound."""
    promised, late = promise(0, Fraction(3, 2), 1), late_jobs(problem, r)
    sets = []
    for speed in promised.speeds:
        weights = {job.id: speed * job.processing for job in problem.jobs}
        sets.append(
            late | minimise(replace(penalty_beyond(problem, late), weights=weights)).greatest
        )
    tiers = []
    for speed, rejected in zip(promised.speeds, sets, strict=True):
        work = problem.work(problem.everything - rejected)
        tiers.append(
            (problem.penalty(rejected) + speed * work, work, max(r, _end(problem, rejected)))
        )
    bound = chain_bound(promised.speeds, cast(list[Tier], tiers))
    _require_below("b3", problem, r, bound)
    _require_within("b3", problem, r, sets, promised.ratio * bound)


def two_machines(problem: Problem, r: Fraction) -> None:
    """B5 on two machines at one date: the list schedule costs at most Z'_r, and Z'_r at most twice
    any schedule that rejects B(r) and ends at r or later.
    """
    halves = [job.processing / 2 for job in problem.jobs]
    due = [job.release + half for job, half in zip(problem.jobs, halves, strict=True)]
    one = problem_of(due, halves, problem.penalty)
    run, late = unchecked_run(one, r, minimise).end, late_jobs(one, r)
    # A `Workload` scales its numbers to integers, which symbolic ones cannot be.
    load = cast(Workload, SimpleNamespace(release=problem.release, work=one.processing))
    end = end_of(best_list_schedule(load, 2, problem.in_order(run.accepted)))
    if end + problem.penalty(run.state.rejected) > run.objective:
        raise InvariantError("b5", "the list schedule costs more than Z'_r", r)
    for rejected in (jobs for jobs in subsets(problem.ids) if late <= jobs):
        room = run.objective / 2 - problem.penalty(rejected)
        for part in subsets(problem.in_order(problem.everything - rejected)):
            ends = _end(problem, rejected | part), _end(problem, problem.everything - part)
            if all_negative(r - room, *(end - room for end in ends)):
                raise InvariantError("b5", "Z'_r is more than twice a cost", r, {"R": rejected})


def _with_quotients(problem: Problem) -> Problem:
    return problem_of(
        [lifted(job.release) for job in problem.jobs],
        [lifted(job.processing) for job in problem.jobs],
        lambda jobs: lifted(problem.penalty(jobs)),
    )


def _require_within(
    claim: str, problem: Problem, r: Fraction, sets: list[frozenset[str]], most: Fraction
) -> None:
    if all_negative(*(most - erd_cost(problem, jobs) for jobs in dict.fromkeys(sets))):
        raise InvariantError(claim, "no candidate is within the ratio of the bound", r)


def _require_below(claim: str, problem: Problem, r: Fraction, bound: Exact) -> None:
    """No schedule that rejects B(r), and ends at r or later, costs less than the bound."""
    late = late_jobs(problem, r)
    for rejected in (jobs for jobs in subsets(problem.ids) if late <= jobs):
        room = bound - problem.penalty(rejected)
        if all_negative(r - room, _end(problem, rejected) - room):
            raise InvariantError(claim, "a schedule costs too little", r, {"R": rejected})


def _end(problem: Problem, rejected: frozenset[str]) -> Fraction:
    return makespan(erd_schedule(problem, problem.everything - rejected))
