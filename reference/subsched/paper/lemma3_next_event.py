"""Lemma 3: the time of the next event, in polynomial time."""

from dataclasses import replace
from fractions import Fraction

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser, SetFunction
from subsched.paper.events import State
from subsched.paper.lemma2_forced import penalty_beyond
from subsched.problem import Problem

__all__ = ["delta_1", "delta_2", "rising_count", "slack_at", "tight_time"]


def rising_count(state: State, jobs: frozenset[str]) -> int:
    """Lemma 3. Return k(S) = |S ∖ F|, which is modular."""
    return len(jobs - state.frozen)


def slack_at(problem: Problem, state: State, t: Fraction) -> SetFunction:
    """Lemma 3. Return w(S) − α(S ∩ F) − t·k(S): how far S is from equation (1) at time t.

    It is a submodular function less two modular ones. The jobs of B_r change nothing in it, so
    they are left out of its ground set.
    """
    weights = {job: alpha if job in state.frozen else t for job, alpha in state.alpha.items()}
    return replace(penalty_beyond(problem, state.forced), weights=weights)


def tight_time(problem: Problem, state: State, jobs: frozenset[str]) -> Fraction:
    """Lemma 3. Return (w(S) − α(S ∩ F)) / k(S): the t at which S would meet equation (1)."""
    return slack_at(problem, state, Fraction(0))(jobs) / Fraction(rising_count(state, jobs))


def delta_1(problem: Problem, state: State, minimise: Minimiser) -> tuple[Fraction, frozenset[str]]:
    """Lemma 3. Return Δ1, when Case 1 is next due, and the largest set that is tight then.

    Δ1 is the least `tight_time` over the sets with S ∖ F ≠ ∅. (The paper prints S ∩ F ≠ ∅; see
    erratum E1.) Discrete Newton finds it: while some set has negative slack at the current t, move
    t back to that set's own time. From one minimiser to the next k(S) falls, so there are at most
    n minimisations.
    """
    candidate = problem.everything - state.forced
    t, k = tight_time(problem, state, candidate), len(candidate)
    minimum = minimise(slack_at(problem, state, t))
    while minimum.value < 0:
        if not 0 < rising_count(state, minimum.least) < k:
            raise InvariantError(
                "lemma-3",
                "Newton's method found no Δ1",
                state.r,
                {"t": state.t, "S": minimum.least | state.forced},
            )
        t, k = tight_time(problem, state, minimum.least), rising_count(state, minimum.least)
        minimum = minimise(slack_at(problem, state, t))
    return t, minimum.greatest | state.forced


def delta_2(problem: Problem, state: State) -> tuple[Fraction, str]:
    """Lemma 3. Return Δ2, the least p_j of an unfrozen job, and the first job that has it."""
    job = min(state.unfrozen, key=lambda job: problem.processing[job])
    return problem.processing[job], job
