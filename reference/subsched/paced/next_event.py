"""Lemma 3 for the paced process: k(S) is the unfrozen work in S, not the number of its jobs."""

from dataclasses import replace
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser, SetFunction
from subsched.paper.events import State
from subsched.paper.lemma2_forced import penalty_beyond
from subsched.problem import Problem

__all__ = ["next_tight_set", "paced_alpha"]


def paced_alpha(problem: Problem, state: State, t: Fraction) -> dict[str, Fraction]:
    """Return α at time t, if no job freezes before then: t·p_j for each unfrozen job."""
    return {**state.alpha, **{job: t * problem.processing[job] for job in state.unfrozen}}


def next_tight_set(
    problem: Problem, state: State, minimise: Minimiser
) -> tuple[Fraction, frozenset[str]] | None:
    """Return when Case 1 is next due and the largest set that is tight then, unless t > 1.

    Discrete Newton, from t = 1: while some set has negative slack, move t back to when that set is
    tight. That would miss a set whose unfrozen jobs all have p_j = 0, so t now is tried first.
    """

    def slack_at(t: Fraction) -> SetFunction:
        weights = paced_alpha(problem, state, t)
        return replace(penalty_beyond(problem, state.forced), weights=weights)

    t, minimum = state.t, minimise(slack_at(state.t))
    if minimum.greatest <= state.frozen:
        t = Fraction(1)
        while (minimum := minimise(slack_at(t))).value < 0:
            rate = problem.work(minimum.least - state.frozen)
            if rate == 0:
                witness = {"t": state.t, "S": minimum.least | state.forced}
                raise InvariantError("lemma-3", "Newton's method found no Δ1", state.r, witness)
            t += minimum.value / rate
    return None if minimum.greatest <= state.frozen else (t, minimum.greatest | state.forced)
