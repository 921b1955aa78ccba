"""Run the paced process with every invariant checked, and check the bounds of B1 to B3 and B5."""

from collections.abc import Iterable
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.invariants.lemma4 import check_eq_4, check_lemma_4
from subsched.invariants.steps import check_eq_6, check_lemma_2
from subsched.minimisers import Minimiser
from subsched.paced.algorithm import best_state
from subsched.paced.bound import lower_bound
from subsched.paced.process import paced_process
from subsched.paper.events import Event, State
from subsched.paper.lemma1_erd import erd_cost
from subsched.paper.lemma2_forced import dates
from subsched.paper.process import step_1
from subsched.problem import Problem
from subsched.progress import Progress, silent

__all__ = ["FOUR_THIRDS", "check_pace", "check_ratio", "run_paced", "watch_paced"]

FOUR_THIRDS = Fraction(4, 3)


def run_paced(
    problem: Problem, minimise: Minimiser, audit: Minimiser, progress: Progress = silent
) -> tuple[State, Fraction]:
    """Return B1's best state and B2's bound. The checks minimise with `audit`."""
    runs: list[list[State]] = []
    all_dates = dates(problem)
    for r in all_dates:
        progress("The paced process", len(runs), len(all_dates))
        runs.append(watch_paced(problem, r, paced_process(problem, r, minimise), audit))
    best, bound = best_state(problem, runs), lower_bound(problem, runs)
    check_ratio("b2", erd_cost(problem, best.rejected), FOUR_THIRDS, bound)
    return best, bound


def watch_paced(
    problem: Problem, r: Fraction, events: Iterable[Event], audit: Minimiser
) -> list[State]:
    """Check each event before the process goes on, and return the states after them.

    Every state is a candidate, so Lemma 4 must hold for each, not only for the last.
    """
    states = [step_1(problem, r)]
    for event in events:
        state = event.state
        if len(states) == 1:
            check_lemma_2(problem, r, state.forced, audit)
        elif not states[-1].frozen < state.frozen:
            raise InvariantError("lemma-3", "the frozen set did not grow", r, {"t": state.t})
        check_pace(problem, states[-1], state)
        check_eq_4(problem, r, state.alpha, state.forced, audit)
        check_lemma_4(problem, r, state.alpha, state.forced, state.rejected)
        states.append(state)
    check_eq_6(problem, r, states[-1].alpha, states[-1].rejected)
    return states[1:]


def check_pace(problem: Problem, before: State, after: State) -> None:
    """B1's relation (3). Time rises, to 1 at most; an unfrozen α_j is t·p_j; a frozen one stays."""
    if not before.t <= after.t <= 1:
        witness = {"from": before.t, "to": after.t}
        raise InvariantError("b1", "time went back, or past 1", after.r, witness)
    for job, alpha in after.alpha.items():
        expected = before.alpha[job] if job in before.frozen else after.t * problem.processing[job]
        if alpha != expected:
            values = {"t": after.t, "job": job, "α_j": alpha, "expected": expected}
            raise InvariantError("b1", "an α did not keep its pace", after.r, values)


def check_ratio(claim: str, objective: Fraction, ratio: Fraction, bound: Fraction) -> None:
    """B1, B2, B3 or B5. bound ≤ objective ≤ ratio·bound, where `bound` is Z* or below it."""
    if not bound <= objective <= ratio * bound:
        witness = {"objective": objective, "ratio": ratio, "bound": bound}
        raise InvariantError(claim, "bound ≤ objective ≤ ratio·bound does not hold", None, witness)
