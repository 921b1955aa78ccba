"""A run as JSON and as JUnit XML, and one judged answer as JSON."""

from collections.abc import Sequence
from xml.etree import ElementTree

from subsched.files.saving import json_text
from subsched.values.text import printable, show_number
from subsched_checks.conformance.judging.verdicts import Judgement
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.reporting.coverage import coverage_of, limit_in_words
from subsched_checks.conformance.reporting.failures import details, fails_from, repeat
from subsched_checks.conformance.running.outcomes import Excerpts, Outcome, Report, Searched
from subsched_checks.conformance.solvers.replies import Failure, Kind

__all__ = ["as_json", "as_junit", "judgement_as_json"]


def as_json(report: Report, command: Sequence[str]) -> str:
    """Write every case."""
    cases = [_case(outcome, report, command) for outcome in report.outcomes]
    cases += [{"id": c.id, "result": "skipped", "reason": c.reason} for c in report.skipped]
    cases += [{"id": case.id, "result": "not-run"} for case in report.not_run]
    covered = coverage_of(report)
    summary = {
        "verdict": report.verdict,
        **_level(report.options),
        "seed": report.options.seed,
        "counts": report.counts,
        "covered": {
            "cases": covered.cases,
            "max_jobs": covered.jobs,
            "largest_number": show_number(covered.largest),
            "smallest_number": show_number(covered.smallest),
            "skipped": [{"reason": why, "cases": n} for why, n in covered.skipped.items()],
            "further": covered.further,
        },
        **({"search": _search(report.searched)} if report.searched else {}),
    }
    return json_text({**summary, "cases": cases})


def judgement_as_json(judgement: Judgement, options: Options, jobs: int) -> str:
    """Write one answer's verdict, with the keys that a case has."""
    fields = _fields(judgement.failure, {}) if judgement.failure else {"result": "passed"}
    lists = {"checked": list(judgement.checked), "notes": list(judgement.notes)}
    return json_text(
        {"verdict": judgement.verdict, **_level(options), "jobs": jobs} | fields | lists
    )


def as_junit(report: Report, command: Sequence[str]) -> str:
    """Write a wrong answer as a failure, and any other fault as an error."""
    name = f"subsched.{report.options.level}"
    suite = ElementTree.Element("testsuite", name=name)

    def add(case_id: str) -> ElementTree.Element:
        return ElementTree.SubElement(suite, "testcase", name=printable(case_id), classname=name)

    for outcome in report.outcomes:
        element = add(outcome.case.id)
        element.set("time", f"{outcome.seconds:.3f}")
        if failure := outcome.failure:
            message = printable(f"expected {failure.expected}; got {failure.got}")
            tag = "failure" if failure.kind == Kind.WRONG else "error"
            fault = ElementTree.SubElement(element, tag, type=failure.kind.value, message=message)
            fault.text = "\n".join(map(printable, details(outcome, report, command)))
    limits = report.searched.limits if report.searched else ()
    for case_id, reason in (
        *((case.id, f"skipped: a case {case.reason}") for case in report.skipped),
        *((case.id, "the run stopped early") for case in report.not_run),
        *((limit.case.id, limit_in_words(limit)) for limit in limits),
    ):
        ElementTree.SubElement(add(case_id), "skipped", message=printable(reason))
    suite.set("tests", str(len(suite)))
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _level(options: Options) -> dict[str, object]:
    return {
        "level": options.level,
        **({"ratio": show_number(options.ratio)} if options.ratio else {}),
    }


def _case(outcome: Outcome, report: Report, command: Sequence[str]) -> dict[str, object]:
    entry: dict[str, object] = {"id": outcome.case.id, "result": "passed"}
    if outcome.failure:
        entry |= _fields(outcome.failure, outcome.printed)
        entry["repeat"] = repeat(outcome, report.options, command)
    if example := outcome.example:
        file = example.file and str(example.file)
        logs = {f"{name}_file": str(log) for name, log in example.logs.items()}
        instance = {"jobs": example.case.jobs, "text": example.case.text}
        entry["shrunk"] = (
            _fields(example.failure, example.printed) | {"file": file} | logs | instance
        )
        entry |= {"state_kept": True} if example.stateful else {}
        entry |= {"fails_from": size} if (size := fails_from(outcome, report)) else {}
    if outcome.notes:
        entry["note"] = "; ".join(outcome.notes)
    return entry | {"jobs": outcome.case.jobs, "seconds": round(outcome.seconds, 3)}


def _search(searched: Searched) -> dict[str, object]:
    limits = [
        {"id": limit.case.id, "jobs": limit.case.jobs, "among": limit.among or None}
        | _fields(limit.failure, {})
        for limit in searched.limits
    ]
    return {"cases": searched.cases, "seconds": round(searched.seconds, 1), "limits": limits}


def _fields(failure: Failure, printed: Excerpts) -> dict[str, object]:
    return {
        "result": failure.kind,
        "claim": failure.claim or None,
        "r": None if failure.date is None else show_number(failure.date),
        "expected": failure.expected,
        "got": failure.got,
        **{name: list(lines) for name, lines in printed.items()},
    }
