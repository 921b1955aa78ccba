"""Run the paced process with every invariant checked, and check the bounds of B1 to B3 and B5."""

from collections.abc import Iterator
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.invariants.lemma4 import check_eq_4, check_lemma_4
from subsched.invariants.steps import check_eq_6, check_lemma_2, check_lemma_3
from subsched.minimisers import Minimiser
from subsched.paced.algorithm import best_state
from subsched.paced.bound import paced_lower_bound
from subsched.paced.process import paced_process
from subsched.paper.events import Started, State
from subsched.paper.lemma1_erd import erd_cost
from subsched.paper.lemma2_forced import dates
from subsched.paper.process import step_1
from subsched.problem import Problem
from subsched.progress import Progress
from subsched.values.exact import Exact

__all__ = ["FOUR_THIRDS", "check_rates", "check_ratio", "run_paced", "watch_paced"]

FOUR_THIRDS = Fraction(4, 3)


def run_paced(problem: Problem, minimise: Minimiser, progress: Progress) -> tuple[State, Exact]:
    """Run the paced process at every date, and return B1's best state and B2's bound."""
    runs: list[list[State]] = []
    all_dates = dates(problem)
    for r in all_dates:
        progress("The paced process", len(runs), len(all_dates))
        runs = [*runs, list(watch_paced(problem, r, minimise))]
    best, bound = best_state(problem, runs), paced_lower_bound(problem, runs)
    check_ratio("b2", erd_cost(problem, best.rejected), FOUR_THIRDS, bound)
    return best, bound


def watch_paced(problem: Problem, r: Fraction, minimise: Minimiser) -> Iterator[State]:
    """Run the process at date r, check each event before it goes on, and yield each state.

    Every state is a candidate, so Lemma 4 must hold for each, not only for the last.
    """
    before = step_1(problem, r)
    for event in paced_process(problem, r, minimise):
        state = event.state
        if isinstance(event, Started):
            check_lemma_2(problem, r, state.forced, minimise)
        else:
            check_lemma_3(before, state)
        check_rates(problem, before, state)
        check_eq_4(problem, r, state.alpha, state.forced, minimise)
        check_lemma_4(problem, r, state.alpha, state.forced, state.rejected)
        yield state
        before = state
    check_eq_6(problem, r, before.alpha, before.rejected)


def check_rates(problem: Problem, before: State, after: State) -> None:
    """B1's relation (3). Time rises, to 1 at most; an unfrozen α_j is t·p_j; a frozen one stays."""
    if not before.t <= after.t <= 1:
        raise InvariantError(
            "b1", "time went back, or past 1", after.r, {"from": before.t, "to": after.t}
        )
    for job, alpha in after.alpha.items():
        expected = before.alpha[job] if job in before.frozen else after.t * problem.processing[job]
        if alpha != expected:
            raise InvariantError(
                "b1",
                "an α is not what its rate gives",
                after.r,
                {"t": after.t, "job": job, "α_j": alpha, "expected": expected},
            )


def check_ratio(claim: str, objective: Fraction, ratio: Fraction, bound: Exact) -> None:
    """B1, B2, B3 or B5. bound ≤ objective ≤ ratio·bound, where `bound` is Z* or below it."""
    if not bound <= objective <= ratio * bound:
        raise InvariantError(
            claim,
            "bound ≤ objective ≤ ratio·bound does not hold",
            witness={"objective": objective, "ratio": ratio, "bound": bound},
        )
