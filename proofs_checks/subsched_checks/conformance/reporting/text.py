"""A conformance run as text, as JSON and as JUnit XML."""

import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree

from subsched.files.saving import json_text
from subsched.text import plural, printable, show_number
from subsched_checks.conformance.cases.selecting import Options
from subsched_checks.conformance.running.conforming import Excerpts, Outcome, Report
from subsched_checks.conformance.solvers.replies import Failure, Kind

__all__ = ["as_json", "as_junit", "as_text"]

_LISTED = 30
_LONGEST_INSTANCE = 30
_VERDICTS = {"holds": "Conforms", "refuted": "Does not conform", "undecided": "Undecided"}


def as_text(report: Report, command: Sequence[str]) -> str:
    """Show the shrunk failures in full, name the others, and count. `command` may be empty."""
    failed = [outcome for outcome in report.outcomes if outcome.failure]
    lines = [
        line
        for outcome in failed
        if outcome.example
        for line in (*_details(outcome, report.options, command), "")
    ]
    if others := [outcome.case.id for outcome in failed if not outcome.example]:
        more = f" and {len(others) - _LISTED} more" if others[_LISTED:] else ""
        lines += [f"Also failed: {' '.join(others[:_LISTED])}{more}", ""]
    notes = Counter(outcome.note for outcome in report.outcomes if outcome.note)
    lines += [f"Note: in {plural(count, 'case')}, {note}." for note, count in notes.items()]
    counts = ", ".join(f"{count} {name}" for name, count in _counts(report).items() if count)
    level, ratio = report.options.level, report.options.ratio
    level += f" with ratio {show_number(ratio)}" if ratio else ""
    lines.append(f"{_VERDICTS[report.verdict]} at level {level}: {counts}.")
    return "\n".join(map(printable, lines)) + "\n"


def as_json(report: Report, command: Sequence[str]) -> str:
    """Write every case."""
    cases: list[dict[str, object]] = []
    for outcome in report.outcomes:
        entry: dict[str, object] = {"id": outcome.case.id, "result": "passed"}
        if outcome.failure:
            entry |= _fields(outcome.failure, outcome.printed)
            entry["repeat"] = _repeat(outcome, report.options, command)
        if example := outcome.example:
            file = example.file and str(example.file)
            logs = {f"{name}_file": str(log) for name, log in example.logs.items()}
            fields = _fields(example.failure, example.printed)
            entry["shrunk"] = {**fields, "file": file, **logs, "text": example.case.text}
        if outcome.note:
            entry["note"] = outcome.note
        cases.append(entry | {"seconds": round(outcome.seconds, 3)})
    cases += [{"id": case.id, "result": "skipped"} for case in report.skipped]
    cases += [{"id": case.id, "result": "not-run"} for case in report.not_run]
    summary = {
        "verdict": report.verdict,
        "level": report.options.level,
        **({"ratio": show_number(report.options.ratio)} if report.options.ratio else {}),
        "seed": report.options.seed,
    }
    return json_text({**summary, "counts": _counts(report), "cases": cases})


def as_junit(report: Report, command: Sequence[str]) -> str:
    """Write a wrong answer as a failure, and any other fault as an error."""
    name = f"subsched.{report.options.level}"
    suite = ElementTree.Element("testsuite", name=name)
    for outcome in report.outcomes:
        element = ElementTree.SubElement(suite, "testcase", name=outcome.case.id, classname=name)
        element.set("time", f"{outcome.seconds:.3f}")
        if failure := outcome.failure:
            message = printable(f"expected {failure.expected}; got {failure.got}")
            tag = "failure" if failure.kind == Kind.WRONG else "error"
            fault = ElementTree.SubElement(element, tag, type=failure.kind.value, message=message)
            fault.text = "\n".join(map(printable, _details(outcome, report.options, command)))
    for reason, cases in (("skipped", report.skipped), ("the run stopped early", report.not_run)):
        for case in cases:
            element = ElementTree.SubElement(suite, "testcase", name=case.id, classname=name)
            ElementTree.SubElement(element, "skipped", message=reason)
    suite.set("tests", str(len(suite)))
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _counts(report: Report) -> dict[str, int]:
    results = [outcome.failure.kind if outcome.failure else "passed" for outcome in report.outcomes]
    counts = {str(name): results.count(name) for name in ("passed", *Kind)}
    return counts | {"skipped": len(report.skipped), "not-run": len(report.not_run)}


def _fields(failure: Failure, printed: Excerpts) -> dict[str, object]:
    return {
        "result": failure.kind,
        "claim": failure.claim or None,
        "r": None if failure.date is None else show_number(failure.date),
        "expected": failure.expected,
        "got": failure.got,
        **{name: list(lines) for name, lines in printed.items()},
    }


def _details(outcome: Outcome, options: Options, command: Sequence[str]) -> Iterator[str]:
    example = outcome.example
    if not (failure := example.failure if example else outcome.failure):
        return
    yield f"FAILED {outcome.case.id}: {failure.kind}"
    yield f"  purpose:  {outcome.case.purpose}"
    if example:
        fewer = example.case.jobs < outcome.case.jobs
        shrunk = f", shrunk from {outcome.case.jobs}" if fewer else ""
        saved = f", saved as {example.file}" if example.file else ""
        yield f"  instance: {plural(example.case.jobs, 'job')}{shrunk}{saved}"
        lines = example.case.text.splitlines()
        if len(lines) <= _LONGEST_INSTANCE or not example.file:
            yield from (f"    {line}" for line in lines)
    if failure.claim:
        when = "" if failure.date is None else f" at r = {show_number(failure.date)}"
        yield f"  claim:    {failure.claim}{when}"
    yield f"  expected: {failure.expected}"
    yield f"  got:      {failure.got}"
    for name, printed in (example or outcome).printed.items():
        log = example and example.logs.get(name)
        yield f"  {name}:" + (f"   saved in full as {log}" if log else "")
        yield from (f"    {line}" for line in printed)
    yield f"  repeat:   {_repeat(outcome, options, command)}"
    if command and example and example.file:
        yield f"  or alone: {shlex.join(command)} < {shlex.quote(str(example.file))}"


def _repeat(outcome: Outcome, options: Options, command: Sequence[str]) -> str:
    if not command:
        return f"the same call, with run=[{outcome.case.id!r}]"
    words = ["subsched-check", "conform", "--run", outcome.case.id]
    words += ["--level", options.level] if options.level != Options.level else []
    words += ["--ratio", show_number(options.ratio)] if options.ratio else []
    words += ["--penalties", *options.penalties] if options.penalties else []
    words += ["--integers"] if options.integers else []
    words += ["--tolerance", show_number(options.tolerance)] if options.tolerance else []
    words += ["--timeout", f"{options.timeout:g}"] if options.timeout != Options.timeout else []
    return shlex.join([*words, "--", *command])
