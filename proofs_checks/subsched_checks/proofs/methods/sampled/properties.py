"""The claims on one concrete instance: the run-time checks, then a comparison with enumeration."""

import json
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, pairwise, permutations

from subsched import Instance, InvariantError, Solution, loads, solve
from subsched.invariants.monitor import Outcome, run_checked
from subsched.minimisers import scan
from subsched.paper.events import JobPaid, Run, SetTight
from subsched.paper.lemma1_erd import makespan
from subsched.paper.lemma2_forced import dates, penalty_beyond
from subsched.progress import silent
from subsched_checks.brute_force import BruteForce, DateAnswer, Document, Jobs, all_subsets
from subsched_checks.proofs.methods.departures import ENDS, blaming

__all__ = ["FEATURES", "check_instance", "check_large", "every_tie_break"]

# What a generator must reach often, or the claims are tried only where they are easy.
FEATURES = ("Case 1", "ties", "B_r ≠ B(r)", "not monotone", "equal dates", "Z > Z*")


def check_instance(instance: Instance, truth: BruteForce) -> list[str]:
    """Raise `InvariantError` for the first claim that fails; or return the features it has."""
    if dates(instance) != [date.r for date in truth.dates]:
        raise InvariantError("theorem-1", "the dates tried are not 0 and each release date, rising")
    outcome = run_checked(instance, scan, silent)
    for run, date in zip(outcome.runs, truth.dates, strict=True):
        _require(date.r, _at_one_date(instance, truth, run, date))
    _require(None, _over_all_dates(instance, truth, outcome))
    late = [{job for job, r in truth.release.items() if r > date.r} for date in truth.dates]
    found = (
        any(isinstance(event, SetTight) for run in outcome.runs for event in run.events),
        any(len(date.rejected) > 1 for date in truth.dates),
        any(date.forced[0] != jobs for date, jobs in zip(truth.dates, late, strict=True)),
        not truth.is_monotone(),
        len(instance.jobs) > 1 and len(set(truth.release.values())) == 1,
        truth.objective > truth.optimum,
    )
    return [feature for feature, present in zip(FEATURES, found, strict=True) if present]


def check_large(document: Document) -> list[str]:
    """Solve an instance of any size under the run-time checks, and compare the two methods."""
    with blaming(ENDS):
        instance = loads(json.dumps(document))
        paper = solve(instance, "paper")
    sweep = _swept(instance)
    if (paper.runs, paper.r, paper.rejected) != (sweep.runs, sweep.r, sweep.rejected):
        raise InvariantError("d1", "the process and the sweep disagree")
    return []


def every_tie_break(truth: BruteForce, date: DateAnswer) -> set[Jobs]:
    """Return every set that Process A(r) can reject, by taking each choice that it leaves open."""
    ends = set()
    for forced in date.forced:
        alpha = truth.alpha(forced)
        # A set is tight from when its last α stops, and α does not depend on the choices.
        moves = [(frozenset({job}), Jobs()) for job in alpha if alpha[job] == truth.processing[job]]
        moves += [
            (jobs, jobs)
            for jobs, value in truth.pi.items()
            if forced <= jobs and sum(alpha[job] for job in jobs) + truth.pi[forced] == value
        ]
        seen, waiting = {(forced, forced)}, [(forced, forced)]
        while waiting:
            frozen, rejected = waiting.pop()
            now = min((alpha[job] for job in truth.everything - frozen), default=None)
            ends |= {rejected} if now is None else set()
            for freeze, reject in moves:
                after = frozen | freeze, rejected | reject
                if {alpha[job] for job in freeze - frozen} == {now} and after not in seen:
                    seen.add(after)
                    waiting.append(after)
    return ends


def _swept(instance: Instance) -> Solution:
    with blaming("d3"):
        return solve(instance, "sweep")


def _events_by_the_rule(truth: BruteForce, forced: Jobs) -> Iterator[tuple[Fraction, Jobs | str]]:
    """Yield the time of each event under our tie rule, with its tight set or its job."""
    alpha, frozen = truth.alpha(forced), forced
    while rising := [job for job in alpha if job not in frozen]:
        now = min(alpha[job] for job in rising)
        tight = Jobs().union(
            *(
                jobs | forced
                for jobs in truth.pi
                if sum(min(alpha[j], now) for j in jobs) + truth.pi[forced]
                == truth.pi[jobs | forced]
            )
        )
        if tight - frozen:
            yield now, tight
            frozen |= tight
        else:
            yield now, (job := next(job for job in rising if truth.processing[job] == now))
            frozen |= {job}


def _require(r: Fraction | None, results: Iterator[tuple[str, bool]]) -> None:
    for claim, holds in results:
        if not holds:
            raise InvariantError(claim, "the enumeration disagrees", r)


def _at_one_date(
    instance: Instance, truth: BruteForce, run: Run, date: DateAnswer
) -> Iterator[tuple[str, bool]]:
    state, pi = run.end.state, truth.pi
    w = penalty_beyond(instance, state.forced)
    values = {jobs: w(jobs) for jobs in all_subsets(w.ground)}
    pairs = combinations(values, 2)
    yield "lemma-2", all(values[x] + values[y] >= values[x | y] + values[x & y] for x, y in pairs)
    yield "lemma-2", state.forced == date.forced[0]
    rounds = sum(isinstance(event, SetTight | JobPaid) for event in run.events)
    yield "lemma-3", rounds <= len(instance.jobs) and state.alpha == truth.alpha(state.forced)
    floor = pi[state.forced]
    yield "eq-4", all(sum(state.alpha[j] for j in s) + floor <= pi[s | state.forced] for s in pi)
    yield "d1", (run.end.objective, state.rejected) == (date.objective, date.rejected[-1])
    yield "d1", every_tie_break(truth, date) == set(date.rejected)
    events = [
        (event.state.t, event.tight_set if isinstance(event, SetTight) else event.job)
        for event in run.events
        if isinstance(event, SetTight | JobPaid)
    ]
    yield "tie-rule", events == list(_events_by_the_rule(truth, date.forced[0]))


def _over_all_dates(
    instance: Instance, truth: BruteForce, outcome: Outcome
) -> Iterator[tuple[str, bool]]:
    def end_of(order: tuple[str, ...]) -> Fraction:
        free = Fraction(0)
        for job in order:
            free = max(free, truth.release[job]) + truth.processing[job]
        return free

    z, best, releases = outcome.best.end.objective, truth.optimum, truth.release.values()
    orders = permutations(outcome.best.end.accepted)
    in_erd = all(truth.release[a.id] <= truth.release[b.id] for a, b in pairwise(outcome.compacted))
    yield "lemma-1", in_erd and makespan(outcome.compacted) == min(map(end_of, orders))
    optimal = [jobs for jobs in truth.pi if truth.cost(jobs) == best]
    for rejected in (jobs for jobs in optimal if not any(jobs < other for other in optimal)):
        r = max((truth.release[job] for job in truth.everything - rejected), default=0)
        yield "lemma-5", next(d for d in truth.dates if d.r == r).forced[-1] <= rejected
    yield "theorem-1", best <= z <= 2 * best
    yield "theorem-2", z == best or len(set(releases)) > 1
    for earlier, later in pairwise(truth.dates):
        yield "d2", all(later.rejected[end] <= earlier.rejected[end] for end in (0, -1))
    # The sweep checks its own vector against every date before it answers.
    yield "d3", _swept(instance).objective == truth.objective
    yield "d4", outcome.lower_bound == truth.lower_bound <= best
    yield "d4", z <= best + max(releases, default=0) - min(releases, default=0)
    yield "tie-rule", outcome.best.end.state.r == truth.best_dates[0].r
    in_turn = sorted(truth.release, key=truth.release.__getitem__)
    accepted = [job for job in in_turn if job in outcome.best.end.accepted]
    yield "tie-rule", [slot.id for slot in outcome.compacted] == accepted
