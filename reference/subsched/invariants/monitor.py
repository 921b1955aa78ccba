"""Run the paper's algorithm with every invariant checked as soon as it applies."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from subsched.errors import InvariantError
from subsched.invariants import derived, lemma4, steps, theorems, ties
from subsched.invariants.optimal_schedule import check_lemma_1, check_lemma_5, optimal_schedule
from subsched.minimisers import Minimiser
from subsched.paper.algorithm import best_run
from subsched.paper.events import Event, Finished, JobPaid, Run, SetTight, Started, State
from subsched.paper.lemma1_erd import erd_schedule, makespan
from subsched.paper.lemma2_forced import dates
from subsched.paper.process import process_a, step_1
from subsched.problem import Problem
from subsched.progress import Progress, silent
from subsched.solution import Schedule

__all__ = ["ENUMERATED_JOBS", "Outcome", "check_against_optimum", "run_checked", "watch"]

# Up to this many jobs, every solve is also compared with the enumerated optimum.
ENUMERATED_JOBS = 10


@dataclass(frozen=True)
class Outcome:
    """Every run, the best one, its jobs compacted by Lemma 1, and the lower bound of D4."""

    runs: tuple[Run, ...]
    best: Run
    compacted: Schedule
    lower_bound: Fraction


def run_checked(
    problem: Problem, minimise: Minimiser, audit: Minimiser, progress: Progress = silent
) -> Outcome:
    """Run Process A(r) at every date with `minimise`; the checks minimise with `audit`."""
    runs: list[Run] = []
    all_dates = dates(problem)
    for r in all_dates:
        progress("Process A(r)", len(runs), len(all_dates))
        runs.append(watch(problem, r, process_a(problem, r, minimise), audit))
    for earlier, later in pairwise(runs):
        derived.check_d2(earlier.end.state, later.end.state)

    best = best_run(runs)
    end, bound = best.end, derived.lower_bound(problem, runs)
    compacted = erd_schedule(problem, end.accepted)
    check_lemma_1(problem, compacted)
    theorems.check_theorem_1(end.state.r, end.objective, bound)
    theorems.check_theorem_2(problem, end.state.r, end.objective, bound)
    cost = makespan(compacted) + problem.penalty(end.state.rejected)
    derived.check_d4(bound, cost, end.objective)
    if len(problem.jobs) <= ENUMERATED_JOBS:
        check_against_optimum(problem, runs, end, bound)
    for run in runs:
        ties.check_least_forced(problem, run.end.state, audit)
        ties.check_event_order(problem, run)
    ties.check_best_date(runs, best)
    return Outcome(tuple(runs), best, compacted, bound)


def watch(problem: Problem, r: Fraction, events: Iterable[Event], audit: Minimiser) -> Run:
    """Check each event of Process A(r) before the process goes on to the next."""
    seen = []
    before = step_1(problem, r)
    try:
        for event in events:
            seen.append(event)
            _check_event(problem, before, event, audit)
            if isinstance(event, Finished):
                return Run(tuple(seen), event)
            before = event.state
    except InvariantError as error:
        # A minimiser that fails does not know the date.
        raise InvariantError(error.claim, error.detail, r, error.witness) from error
    raise InvariantError("step-4", "the process ended without a schedule", r)


def _check_event(problem: Problem, before: State, event: Event, audit: Minimiser) -> None:
    state = event.state
    lemma4.check_eq_3(before, state)
    if isinstance(event, Started):
        steps.check_lemma_2(problem, state.r, state.forced, audit)
    lemma4.check_eq_4(problem, state.r, state.alpha, state.forced, audit)
    if isinstance(event, SetTight | JobPaid):
        steps.check_lemma_3(before, event)
    if isinstance(event, SetTight):
        steps.check_eq_1(problem, event)
    if isinstance(event, Finished):
        lemma4.check_lemma_4(problem, state.r, state.alpha, state.forced, state.rejected)
        steps.check_eq_6(problem, state.r, state.alpha, state.rejected)
        steps.check_step_4(problem, event)
        derived.check_d1(problem, event, audit)


def check_against_optimum(
    problem: Problem, runs: Sequence[Run], best: Finished, bound: Fraction
) -> None:
    """Check the claims that mention σ*, by enumerating it."""
    optimal = optimal_schedule(problem)
    final = next(run.end.state for run in runs if run.end.state.r == optimal.r)
    check_lemma_5(optimal, final.forced)
    theorems.check_eq_5(optimal)
    theorems.check_eq_7(problem, optimal, final)
    theorems.check_eq_8(problem, optimal, final)
    theorems.check_theorem_1(best.state.r, best.objective, optimal.objective)
    theorems.check_theorem_2(problem, best.state.r, best.objective, optimal.objective)
    derived.check_d4(bound, optimal.objective, best.objective)
