"""Process A(r) of Section 3: the primal-dual process for one date."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from subsched.minimisers import Minimiser
from subsched.paper.events import Event, Finished, JobPaid, SetTight, Started, State
from subsched.paper.lemma1_erd import erd_slots
from subsched.paper.lemma2_forced import forced_rejections
from subsched.paper.lemma3_next_event import delta_1, delta_2
from subsched.problem import Problem

__all__ = ["advance", "case_1", "case_2", "process_a", "step_1", "step_2", "step_3", "step_4"]


def process_a(problem: Problem, r: Fraction, minimise: Minimiser) -> Iterator[Event]:
    """Run Process A(r), and yield each event as it happens. O(n^2) minimisations."""
    state = step_2(problem, step_1(problem, r), minimise)
    yield Started(state)
    while state.unfrozen:
        event = step_3(problem, state, minimise)
        yield event
        state = event.state
    yield step_4(problem, state)


def step_1(problem: Problem, r: Fraction) -> State:
    """Step 1. The time and every α start at 0."""
    nothing: frozenset[str] = frozenset()
    alpha = dict.fromkeys(problem.ids, Fraction(0))
    return State(r, Fraction(0), forced=nothing, alpha=alpha, frozen=nothing, rejected=nothing)


def step_2(problem: Problem, state: State, minimise: Minimiser) -> State:
    """Step 2. Find B_r, then reject it and freeze it."""
    forced = forced_rejections(problem, state.r, minimise)
    return replace(state, forced=forced, frozen=forced, rejected=forced)


def step_3(problem: Problem, state: State, minimise: Minimiser) -> SetTight | JobPaid:
    """Step 3, one round. Let time run to min(Δ1, Δ2), and apply the case that is due.

    Tie rule: when both are due, Case 1 goes first.
    """
    time_1, tight_set = delta_1(problem, state, minimise)
    time_2, job = delta_2(problem, state)
    if time_1 <= time_2:
        return case_1(advance(state, time_1), tight_set)
    return case_2(advance(state, time_2), job)


def advance(state: State, t: Fraction) -> State:
    """Step 3. Move the time on to t; the α of each unfrozen job rises with it."""
    return replace(state, t=t, alpha={**state.alpha, **dict.fromkeys(state.unfrozen, t)})


def case_1(state: State, tight_set: frozenset[str]) -> SetTight:
    """Case 1. A set with an unfrozen job meets equation (1): freeze and reject all of it."""
    after = replace(state, frozen=state.frozen | tight_set, rejected=state.rejected | tight_set)
    return SetTight(after, tight_set)


def case_2(state: State, job: str) -> JobPaid:
    """Case 2. An unfrozen job has t = p_j: freeze it. A later Case 1 may still reject it."""
    return JobPaid(replace(state, frozen=state.frozen | {job}), job)


def step_4(problem: Problem, state: State) -> Finished:
    """Step 4. Run the jobs A_r = J ∖ R_r without a break from r, at Z_r = r + p(A_r) + π(R_r)."""
    accepted = problem.everything - state.rejected
    schedule = tuple(erd_slots(problem, accepted, state.r))
    objective = state.r + problem.work(accepted) + problem.penalty.value(state.rejected)
    return Finished(state, accepted, schedule, objective)
