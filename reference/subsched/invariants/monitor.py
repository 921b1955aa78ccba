"""Run the paper's algorithm with every invariant checked as soon as it applies."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from subsched.errors import InvariantError
from subsched.invariants.derived import check_d1, check_d2, check_d4, lower_bound
from subsched.invariants.lemma4 import check_eq_3, check_eq_4, check_lemma_4
from subsched.invariants.optimal_schedule import check_lemma_1, check_lemma_5, optimal_schedule
from subsched.invariants.steps import (
    check_eq_1,
    check_eq_6,
    check_lemma_2,
    check_lemma_3,
    check_step_4,
)
from subsched.invariants.theorems import (
    check_eq_5,
    check_eq_7,
    check_eq_8,
    check_theorem_1,
    check_theorem_2,
)
from subsched.invariants.ties import check_best_date, check_event_order, check_least_forced
from subsched.minimisers import Minimiser
from subsched.paper.algorithm import best_run
from subsched.paper.events import Event, Finished, JobPaid, Run, SetTight, Started, State
from subsched.paper.lemma1_erd import erd_schedule, makespan
from subsched.paper.lemma2_forced import dates
from subsched.paper.process import process_a, step_1
from subsched.problem import Problem
from subsched.progress import Progress
from subsched.solution import Schedule
from subsched.values.exact import Exact

__all__ = ["ENUMERATED_JOBS", "Outcome", "check_against_optimum", "run_checked", "watch"]

# Up to this many jobs, every solve is also compared with the enumerated optimum.
ENUMERATED_JOBS = 10


@dataclass(frozen=True)
class Outcome:
    """Every run, the best one, its jobs compacted by Lemma 1, and the lower bound of D4."""

    runs: tuple[Run, ...]
    best: Run
    compacted: Schedule
    lower_bound: Exact


def run_checked(problem: Problem, minimise: Minimiser, progress: Progress) -> Outcome:
    """Section 3. Run Process A(r) at every date, keep the best run, and check every claim."""
    runs: tuple[Run, ...] = ()
    all_dates = dates(problem)
    for r in all_dates:
        progress("Process A(r)", len(runs), len(all_dates))
        runs = (*runs, watch(problem, r, minimise))
    for earlier, later in pairwise(runs):
        check_d2(earlier.end.state, later.end.state)

    best = best_run(runs)
    end, bound = best.end, lower_bound(problem, runs)
    compacted = erd_schedule(problem, end.accepted)
    check_lemma_1(problem, compacted)
    check_theorem_1(end.state.r, end.objective, bound)
    check_theorem_2(problem, end.state.r, end.objective, bound)
    check_d4(bound, makespan(compacted) + problem.penalty.value(end.state.rejected), end.objective)
    if len(problem.jobs) <= ENUMERATED_JOBS:
        check_against_optimum(problem, runs, end, bound)
    for run in runs:
        check_least_forced(problem, run.end.state, minimise)
        check_event_order(problem, run)
    check_best_date(runs, best)
    return Outcome(runs, best, compacted, bound)


def watch(problem: Problem, r: Fraction, minimise: Minimiser) -> Run:
    """Run Process A(r), and check each event before the process goes on to the next."""
    events: tuple[Event, ...] = ()
    before = step_1(problem, r)
    try:
        for event in process_a(problem, r, minimise):
            check_event(problem, before, event, minimise)
            events, before = (*events, event), event.state
    except InvariantError as error:
        # A minimiser that fails does not know the date.
        raise InvariantError(error.claim, error.detail, r, error.witness) from error
    last = events[-1]
    if isinstance(last, Finished):
        return Run(events, last)
    raise InvariantError("step-4", "the process ended without a schedule", r)


def check_event(problem: Problem, before: State, event: Event, minimise: Minimiser) -> None:
    """Check all that must hold after an event."""
    state = event.state
    check_eq_3(before, state)
    if isinstance(event, Started):
        check_lemma_2(problem, state.r, state.forced, minimise)
    check_eq_4(problem, state.r, state.alpha, state.forced, minimise)
    if isinstance(event, SetTight):
        check_lemma_3(before, state)
        check_eq_1(problem, event)
    if isinstance(event, JobPaid):
        check_lemma_3(before, state)
    if isinstance(event, Finished):
        check_lemma_4(problem, state.r, state.alpha, state.forced, state.rejected)
        check_eq_6(problem, state.r, state.alpha, state.rejected)
        check_step_4(problem, event)
        check_d1(problem, event, minimise)


def check_against_optimum(
    problem: Problem, runs: Sequence[Run], best: Finished, bound: Exact
) -> None:
    """Check the claims that mention σ*, by enumerating it."""
    optimal = optimal_schedule(problem)
    for run in runs:
        if run.end.state.r == optimal.r:
            check_lemma_5(optimal, run.end.state.forced)
            check_eq_5(optimal)
            check_eq_7(problem, optimal, run.end.state)
            check_eq_8(problem, optimal, run.end.state)
    check_theorem_1(best.state.r, best.objective, optimal.objective)
    check_theorem_2(problem, best.state.r, best.objective, optimal.objective)
    check_d4(bound, optimal.objective, best.objective)
