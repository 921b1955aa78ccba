"""B2: a lower bound on Z* that B1's answer is within 4/3 of."""

from collections.abc import Sequence
from fractions import Fraction

from subsched.paper.events import State
from subsched.paper.lemma1_erd import erd_schedule, makespan
from subsched.problem import Problem
from subsched.values.exact import Exact

__all__ = ["bound_at_date", "paced_lower_bound"]


def bound_at_date(problem: Problem, run: Sequence[State]) -> Exact:
    """Return LB_r: π(B_r), plus the mean over t in [0, 1] of the makespan at speed t, or r if more.

    No schedule that rejects B(r), and ends at r or later, costs less.
    """
    bound = problem.penalty.value(run[0].forced)
    for state, until in zip(run, [*(state.t for state in run[1:]), Fraction(1)], strict=True):
        end = makespan(erd_schedule(problem, problem.everything - state.rejected))
        bound += (until - state.t) * max(state.r, end)
    return bound


def paced_lower_bound(problem: Problem, runs: Sequence[Sequence[State]]) -> Exact:
    """Return the least LB_r, given the states after each event at each date."""
    return min(bound_at_date(problem, run) for run in runs)
