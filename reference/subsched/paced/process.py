"""B1: Process A(r) with each α_j rising at the rate p_j. The time t is called the speed."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from subsched.minimisers import Minimiser
from subsched.paced.next_event import next_tight_set, paced_alpha
from subsched.paper.events import JobPaid, SetTight, Started, State
from subsched.paper.process import case_1, case_2, step_1, step_2
from subsched.problem import Problem

__all__ = ["paced_advance", "paced_process"]


def paced_process(
    problem: Problem, r: Fraction, minimise: Minimiser
) -> Iterator[Started | SetTight | JobPaid]:
    """Run the process at date r, and yield each event as it happens. O(n^2) minimisations.

    Every α_j that still rises reaches p_j at t = 1, so all of Case 2 falls there, after Case 1.
    """
    state = step_2(problem, step_1(problem, r), minimise)
    yield Started(state)
    t, tight_set = next_tight_set(problem, state, minimise)
    while not tight_set <= state.frozen:
        tight = case_1(paced_advance(problem, state, t), tight_set)
        yield tight
        state = tight.state
        t, tight_set = next_tight_set(problem, state, minimise)
    for job in state.unfrozen:
        paid = case_2(paced_advance(problem, state, Fraction(1)), job)
        yield paid
        state = paid.state


def paced_advance(problem: Problem, state: State, t: Fraction) -> State:
    """Move the time on to t."""
    return replace(state, t=t, alpha=paced_alpha(problem, state, t))
