"""The results of `subsched-check proofs` as JSON. docs/proofs.md lists the keys."""

from subsched.files.saving import json_text
from subsched_checks.proofs.reporting.failures import owner_of
from subsched_checks.proofs.reporting.wording import CODE_WORDS, NO_TIMES, full_name, in_smt
from subsched_checks.proofs.running.checking import Report, Result

__all__ = ["as_json"]


def as_json(report: Report) -> str:
    """Write every check of every claim."""
    departures = [
        {"claim": owner_of(departure), "method": method} | vars(departure)
        for method, departure in report.departures
    ]
    claims = [_entry(result) for result in report.results]
    return json_text({"claims": claims, "departures": departures, "skipped": dict(report.skipped)})


def _entry(result: Result) -> dict[str, object]:
    claim, ran = result.claim, result.code is not None
    return {
        "id": claim.id,
        "title": claim.title,
        "place": claim.place,
        "verdict": result.verdict,
        "theorem": result.theorem,
        "code": result.code and CODE_WORDS[result.code],
        "statement": claim.statement,
        "formal": result.in_coq or in_smt(result) or None,
        "formal_code": result.of_code or None,
        "not_proved": NO_TIMES if claim.timed else None,
        "smt": in_smt(result) or None,
        "mirror": full_name(claim.mirror) if ran and claim.mirror else None,
        "run_time_check": full_name(claim.checks[0]) if ran and claim.checks else None,
        "checks": [vars(check) | {"seconds": round(check.seconds, 3)} for check in result.checks],
    }
