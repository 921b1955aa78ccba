"""Each misprint failing on its counterexample, and its repair holding there."""

import json
from collections.abc import Callable
from fractions import Fraction
from unittest.mock import patch

from subsched import Instance, InvariantError, loads, solve
from subsched.invariants.optimal_schedule import check_lemma_5, optimal_schedule, schedule_rejecting
from subsched.minimisers import Minimiser, scan
from subsched.paper import process
from subsched.paper.events import JobPaid, SetTight, State
from subsched.paper.lemma2_forced import late_jobs
from subsched.paper.lemma3_next_event import delta_2, tight_time
from subsched.penalties.subsets import subsets
from subsched.problem import Problem
from subsched_checks.brute_force import Document
from subsched_checks.proofs.methods.departures import Example, unchecked_run
from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["ERRATUM_1", "ERRATUM_2", "ERRATUM_3", "TIGHT", "printed_step_3"]


def printed_step_3(problem: Problem, state: State, _: Minimiser) -> SetTight | JobPaid:
    """Step 3 as printed: Δ1 is over the sets with S ∩ F ≠ ∅, less those that divide by zero."""
    sets = [jobs for jobs in subsets(problem.ids) if jobs & state.frozen and jobs - state.frozen]
    time_2, job = delta_2(problem, state)
    if sets:
        tight_set = min(reversed(sets), key=lambda jobs: tight_time(problem, state, jobs))
        if (time_1 := tight_time(problem, state, tight_set)) <= time_2:
            return process.case_1(process.advance(state, time_1), tight_set)
    return process.case_2(process.advance(state, time_2), job)


def _erratum_1(instance: Instance) -> Finding:
    """With S ∩ F ≠ ∅, one job with p = 5 and π = 1 is accepted, and Theorem 1 fails."""
    with patch.object(process, "step_3", printed_step_3):
        printed = unchecked_run(instance, Fraction(0), scan).end.objective
        caught = _failed_claim(lambda: solve(instance, "paper"))
    repaired, best = solve(instance, "paper").objective, optimal_schedule(instance).objective
    return _both(
        printed > 2 * best and caught == "eq-4",
        repaired == best,
        f"as printed Z = {printed} and {caught or 'no check'} fails; repaired Z = {repaired}; "
        f"Z* = {best}",
    )


def _erratum_2(instance: Instance) -> Finding:
    """The paper's example has Z = 7, not the printed 8 = 2·Z*; two jobs do reach the bound."""
    z, best = solve(instance, "paper").objective, optimal_schedule(instance).objective
    repair = _tight(loads(json.dumps(TIGHT.instance)))
    detail = f"the printed example has Z = {z} and Z* = {best}; ours has {repair.detail}"
    return _both(z == 7 and best == 4, repair.verdict == Ruling.HOLDS, detail)


def _tight(instance: Instance) -> Finding:
    """The real code pays twice the optimum on the jobs (0, 1) and (1, 0), each with penalty 2."""
    z, best = solve(instance, "paper").objective, optimal_schedule(instance).objective
    verdict = Ruling.HOLDS if z == 2 * best > 0 else Ruling.REFUTED
    return Finding(verdict, f"Z = {z} and Z* = {best}")


def _erratum_3(instance: Instance) -> Finding:
    """One exchange of Lemma 5's proof lowers r*, and misses the new B_{r*}; a maximal R* has it."""
    maximal = optimal_schedule(instance)

    def valid_forced(r: Fraction) -> list[frozenset[str]]:
        sets = [jobs for jobs in subsets(instance.ids) if late_jobs(instance, r) <= jobs]
        return [jobs for jobs in sets if instance.penalty(jobs) == min(map(instance.penalty, sets))]

    before, b_1, b_0 = schedule_rejecting(instance, frozenset()), frozenset("c"), frozenset("ac")
    after = schedule_rejecting(instance, before.rejected | b_1)
    gap = before.objective == after.objective == maximal.objective and after.r < before.r
    gap = gap and b_1 in valid_forced(before.r) and b_0 in valid_forced(after.r)
    return _both(
        gap and _failed_claim(lambda: check_lemma_5(after, b_0)) == "lemma-5",
        all(forced <= maximal.rejected for forced in valid_forced(maximal.r)),
        f"rejecting B_1 = {{c}} moves r* from {before.r} to {after.r}, where B_0 = {{a, c}}",
    )


def _failed_claim(check: Callable[[], object]) -> str:
    try:
        check()
    except InvariantError as error:
        return error.claim
    return ""


def _both(printed_fails: bool, repair_holds: bool, detail: str) -> Finding:
    return Finding(Ruling.HOLDS if printed_fails and repair_holds else Ruling.REFUTED, detail)


def _modular(**rows: tuple[int, int, int]) -> Document:
    jobs = [{"id": job, "release": r, "processing": p} for job, (r, p, _) in rows.items()]
    weights = {job: weight for job, (_, _, weight) in rows.items()}
    return {"jobs": jobs, "penalty": {"type": "modular", "weights": weights}}


_VALUES = {"a": 3, "b": 1, "c": 10, "ab": 4, "ac": 12, "bc": 11, "abc": 13}
_TABLE = {"type": "table", "values": [{"jobs": [*ids], "value": x} for ids, x in _VALUES.items()]}
_PRINTED = _modular(a=(1, 2, 0), b=(1, 1, 0), c=(4, 0, 0)) | {"penalty": _TABLE}

TIGHT = Example("theorem-1-tight", _tight, _modular(a=(0, 1, 2), b=(1, 0, 2)))
ERRATUM_1 = Example("erratum-1", _erratum_1, _modular(a=(0, 5, 1)))
ERRATUM_2 = Example("erratum-2", _erratum_2, _PRINTED)
ERRATUM_3 = Example("erratum-3", _erratum_3, _modular(a=(0, 0, 0), b=(0, 1, 1), c=(1, 0, 0)))
