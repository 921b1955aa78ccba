"""Facts that follow from the paper, though it does not state them: D1, D2 and D4."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser
from subsched.paper.events import Finished, Run, State
from subsched.paper.lemma2_forced import late_jobs, penalty_beyond
from subsched.problem import Problem
from subsched.values.exact import Exact

__all__ = ["check_d1", "check_d2", "check_d4", "lower_bound"]


def check_d1(problem: Problem, end: Finished, minimise: Minimiser) -> None:
    """D1. Z_r = r + min { π(R) + p(J ∖ R) : R ⊇ B(r) }, and R_r is the greatest such R."""
    r = end.state.r
    late = late_jobs(problem, r)
    cost = replace(penalty_beyond(problem, late), weights=problem.processing)
    greatest = late | minimise(cost).greatest
    least_cost = r + problem.penalty.value(greatest) + problem.work(problem.everything - greatest)
    if end.objective != least_cost or end.state.rejected != greatest:
        raise InvariantError(
            "d1",
            "the run disagrees with the closed form",
            r,
            {"Z_r": end.objective, "R_r": end.state.rejected, "least": least_cost, "R": greatest},
        )


def check_d2(earlier: State, later: State) -> None:
    """D2. Under the tie rule, B_r and R_r only shrink as r grows."""
    if not (later.forced <= earlier.forced and later.rejected <= earlier.rejected):
        raise InvariantError(
            "d2",
            "a set grew from one date to the next",
            later.r,
            {
                "B_r before": earlier.forced,
                "B_r": later.forced,
                "R_r before": earlier.rejected,
                "R_r": later.rejected,
            },
        )


def lower_bound(problem: Problem, runs: Sequence[Run]) -> Exact:
    """D4. Return LB, which has LB ≤ Z* ≤ Z ≤ 2·LB.

    A schedule accepts nothing, and pays π(J), or its last accepted release date is some r. Then
    it costs at least r + π(B_r), and at least the first release date plus Z_r − r.
    """
    bound = problem.penalty.value(problem.everything)
    for run in runs:
        r, forced = run.end.state.r, run.end.state.forced
        releases = [job.release for job in problem.jobs if job.release <= r]
        if releases:
            by_date = r + problem.penalty.value(forced)
            bound = min(bound, max(by_date, min(releases) + run.end.objective - r))
    return bound


def check_d4(bound: Exact, optimum: Fraction, objective: Fraction) -> None:
    """D4. LB ≤ Z* ≤ Z, where `optimum` is Z* or the cost of a schedule no worse than Z's."""
    if not bound <= optimum <= objective:
        raise InvariantError(
            "d4", "LB ≤ Z* ≤ Z does not hold", witness={"LB": bound, "Z*": optimum, "Z": objective}
        )
