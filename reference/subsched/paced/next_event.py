"""Lemma 3 for the paced process: k(S) is the unfrozen work in S, not the number of its jobs."""

from dataclasses import replace
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser, SetFunction
from subsched.paper.events import State
from subsched.paper.lemma2_forced import penalty_beyond
from subsched.problem import Problem

__all__ = ["next_tight_set", "paced_alpha", "paced_slack"]


def paced_alpha(problem: Problem, state: State, t: Fraction) -> dict[str, Fraction]:
    """Return α at time t, if no job freezes before then: t·p_j for each unfrozen job."""
    return {**state.alpha, **{job: t * problem.processing[job] for job in state.unfrozen}}


def paced_slack(problem: Problem, state: State, t: Fraction) -> SetFunction:
    """Return w(S) − α(S): how far S is from equation (1) at time t."""
    return replace(penalty_beyond(problem, state.forced), weights=paced_alpha(problem, state, t))


def next_tight_set(
    problem: Problem, state: State, minimise: Minimiser
) -> tuple[Fraction, frozenset[str]]:
    """Return when Case 1 is next due, or 1 if that is sooner, and the largest set tight then.

    Discrete Newton, from t = 1: while some set has negative slack, move t back to when that set is
    tight. That would miss a set whose unfrozen jobs all have p_j = 0, so t now is tried first. Each
    minimiser lies inside the one before, so there are at most n + 2 minimisations.
    """
    t, minimum = state.t, minimise(paced_slack(problem, state, state.t))
    if minimum.greatest <= state.frozen:
        t = Fraction(1)
        minimum = minimise(paced_slack(problem, state, t))
        while minimum.value < 0:
            rate = problem.work(minimum.least - state.frozen)
            if rate == 0:
                raise InvariantError(
                    "lemma-3",
                    "Newton's method found no Δ1",
                    state.r,
                    {"t": state.t, "S": minimum.least | state.forced},
                )
            t += minimum.value / rate
            minimum = minimise(paced_slack(problem, state, t))
    return t, minimum.greatest | state.forced
