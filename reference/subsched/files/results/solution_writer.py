"""Results as JSON."""

from collections.abc import Callable, Sequence
from functools import partial

from subsched.certificate import Frontiers, Tree
from subsched.files.documents.layout import records_to_json
from subsched.files.results.online_json import online_to_json
from subsched.files.results.plan_json import plan_to_json
from subsched.files.results.proof_json import frontiers_to_json, tree_to_json
from subsched.files.results.shares_json import (
    by_id,
    chain_to_json,
    changes_to_json,
    in_order,
    share_to_json,
    slot_to_json,
)
from subsched.plans import Plan
from subsched.solution import DateResult, Online, Optimum, OptimumCertificate, Result
from subsched.values.text import show_number

__all__ = ["CERTIFIED_FORMAT", "OPTIMUM_FORMAT", "SOLUTION_FORMAT", "solution_to_json"]

SOLUTION_FORMAT = "subsched-solution/1"
OPTIMUM_FORMAT = "subsched-optimum/1"
CERTIFIED_FORMAT = "subsched-optimum/2"


def solution_to_json(solution: Result) -> dict[str, object]:
    """Write a result. Numbers become strings, and lists of ids follow the input's order."""
    if isinstance(solution, Plan):
        return plan_to_json(solution)
    if isinstance(solution, Online):
        return online_to_json(solution)
    listed = partial(in_order, solution.input_order)
    shared = {
        "accepted": listed(solution.accepted),
        "rejected": listed(solution.rejected),
        "schedule": records_to_json(solution.schedule, slot_to_json),
        "makespan": show_number(solution.makespan),
        "penalty": show_number(solution.penalty),
        "lower_bound": show_number(solution.lower_bound),
    }
    if isinstance(solution, Optimum):
        certificate = solution.certificate
        return {
            "format": CERTIFIED_FORMAT if certificate else OPTIMUM_FORMAT,
            "method": solution.method,
            "optimal": solution.optimal,
            "objective": show_number(solution.objective),
            **shared,
            "submodularity": solution.submodularity,
            **({"certificate": _certificate(certificate)} if certificate else {}),
        }
    return {
        "format": SOLUTION_FORMAT,
        "method": solution.method,
        "objective": show_number(solution.objective),
        "r": show_number(solution.r),
        **shared,
        "compacted": {
            "objective": show_number(solution.compacted.objective),
            "schedule": records_to_json(solution.compacted.schedule, slot_to_json),
        },
        "submodularity": solution.submodularity,
        "runs": _runs(solution.runs, listed),
        "certificate": {
            "rejected": chain_to_json(solution.certificate.rejected),
            "forced": chain_to_json(solution.certificate.forced),
        },
    }


def _runs(runs: Sequence[DateResult], listed: Callable[[frozenset[str]], list[str]]) -> object:
    write = partial(_run, listed)
    return list(map(write, runs)) if any(x.trace for x in runs) else records_to_json(runs, write)


def _run(listed: Callable[[frozenset[str]], list[str]], run: DateResult) -> dict[str, object]:
    fields: dict[str, object] = {"r": show_number(run.r), "objective": show_number(run.objective)}
    if run.trace:
        fields["forced"] = listed(run.trace.forced)
        fields["rejected"] = listed(run.trace.rejected)
        fields["alpha"] = by_id(run.trace.alpha)
        fields["events"] = [
            {"time": show_number(event.time), "case": event.case, "jobs": listed(event.jobs)}
            for event in run.trace.events
        ]
        fields["shares"] = [share_to_json(share) for share in run.trace.shares]
    return fields


def _certificate(certificate: OptimumCertificate) -> dict[str, object]:
    proof, fields = certificate.proof, {"nonnegative": changes_to_json(certificate.nonnegative)}
    if isinstance(proof, Tree):
        return {**fields, "tree": tree_to_json(proof)}
    if isinstance(proof, Frontiers):
        return {**fields, "frontiers": frontiers_to_json(proof)}
    return {**fields, "result": solution_to_json(proof)}
