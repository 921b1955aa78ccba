"""The results of `subsched-check proofs`, as text or as JSON."""

import json
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from subsched.files.saving import json_text
from subsched.text import plural, printable
from subsched.views.summary import columns
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.methods.by_smt import smt_statement
from subsched_checks.proofs.methods.smt.solving import SOLVERS
from subsched_checks.proofs.results import ALL_N, SAMPLED, About, Check, Departure, Verdict
from subsched_checks.proofs.running.checking import Report, Result

__all__ = ["as_json", "as_paragraphs", "as_table"]

_NO_TIMES = "Running times are not part of what is proved; counts of events and of calls are."
_CODE = {Verdict.HOLDS: "agrees", Verdict.UNDECIDED: "undecided", Verdict.REFUTED: "departs"}


def as_json(report: Report) -> str:
    """Write every check of every claim."""
    departures = [
        {"claim": _owner(departure), "method": method} | vars(departure)
        for method, departure in report.departures
    ]
    claims = [_entry(result) for result in report.results]
    return json_text({"claims": claims, "departures": departures, "skipped": dict(report.skipped)})


def as_table(report: Report) -> str:
    """Write a row for each claim, and then each long run and each failure once."""
    rows = [("claim", "theorem", "for all n", "code", "for small n", "sampled")]
    checks = [check for result in report.results for check in result.checks]
    own = {(check.method, check.seconds) for check in checks if check.verdict == Verdict.REFUTED}
    notable = dict.fromkeys(
        _cells(check)
        for check in checks
        if check.scope != ALL_N
        or check.verdict != Verdict.HOLDS
        or check.method in ("coq", "coq-code")
        # A run that found a departure is listed under the claim that owns it, if that is here.
        if not (_cut_short(check) and (check.method, check.seconds) in own)
    )
    table = columns(rows + [_row(result) for result in report.results])
    return _text([*table, "", *columns(list(notable)), "", _NO_TIMES], report)


def as_paragraphs(report: Report) -> str:
    """Write each claim in full."""
    return _text([line for result in report.results for line in _paragraph(result)], report)


def _text(lines: Sequence[str], report: Report) -> str:
    every = [*lines, *_skipped(report), *_departure(report), _totals(report.results)]
    return "".join(f"{printable(line)}\n" for line in every)


def _skipped(report: Report) -> Iterator[str]:
    for reason in dict.fromkeys(report.skipped.values()):
        names = ", ".join(name for name, why in report.skipped.items() if why == reason)
        yield f"Skipped {names}: {reason}."
    if report.skipped:
        yield ""


def _departure(report: Report) -> Iterator[str]:
    for method, departure in report.departures[:1]:
        yield f"The code departs from {_owner(departure)}."
        yield f"  first check to fail: {departure.message}"
        size = plural(len(departure.instance["jobs"]), "job")
        yield f"  smallest instance found, {size}, by {method}:"
        yield f"  {json.dumps(departure.instance)}"
        yield ""


def _totals(results: Sequence[Result]) -> str:
    def counts(words: Iterable[str]) -> str:
        return (
            ", ".join(f"{count} {word}" for word, count in Counter(words).most_common()) or "none"
        )

    if all(result.code in (None, Verdict.HOLDS) for result in results):
        return f"{plural(len(results), 'claim')}: {counts(x.verdict for x in results)}"
    theorems = counts(result.theorem for result in results if result.theorem)
    code = counts(_CODE[result.code] for result in results if result.code)
    return f"{plural(len(results), 'claim')}. The theorem: {theorems}. The code: {code}"


def _owner(departure: Departure) -> str:
    """The claim of the same name, or else the first that owns the check."""
    owners = (claim.id for claim in CLAIMS.values() if claim.owns(departure.check))
    return departure.check if departure.check in CLAIMS else next(owners, departure.check)


def _entry(result: Result) -> dict[str, object]:
    claim, ran = result.claim, result.code is not None
    return {
        "id": claim.id,
        "verdict": result.verdict,
        "theorem": result.theorem,
        "code": result.code and _CODE[result.code],
        "statement": claim.statement,
        "formal": result.in_coq or _in_smt(result) or None,
        "formal_code": result.of_code or None,
        "not_proved": _NO_TIMES if claim.timed else None,
        "smt": _in_smt(result) or None,
        "mirror": _name(claim.mirror) if ran and claim.mirror else None,
        "run_time_check": _name(claim.checks[0]) if ran and claim.checks else None,
        "checks": [vars(check) | {"seconds": round(check.seconds, 3)} for check in result.checks],
    }


def _in_smt(result: Result) -> str:
    checked = any(check.method in SOLVERS for check in result.checks)
    return smt_statement(result.claim) if checked else ""


def _name(function: Callable[..., object]) -> str:
    return f"{function.__module__}.{function.__name__}"


def _cut_short(check: Check) -> bool:
    return check.about == About.CODE and check.verdict == Verdict.UNDECIDED


def _cells(check: Check) -> tuple[str, ...]:
    verdict = _CODE[check.verdict] if check.about == About.CODE else check.verdict
    return check.method, check.scope, verdict, f"{check.seconds:.1f} s", check.detail


def _row(result: Result) -> tuple[str, ...]:
    def methods(checks: Iterable[Check]) -> str:
        return ", ".join(dict.fromkeys(check.method for check in checks))

    on_code = [check for check in result.checks if check.about == About.CODE]
    widest = max(
        (check.scope for check in on_code if check.scope not in (SAMPLED, ALL_N)), default=""
    )
    return (
        result.claim.id,
        result.theorem or "-",
        methods(check for check in result.checks if check.scope == ALL_N),
        _CODE[result.code] if result.code else "-",
        widest and f"{widest}: {methods(check for check in on_code if check.scope == widest)}",
        methods(check for check in on_code if check.scope == SAMPLED),
    )


def _paragraph(result: Result) -> Iterator[str]:
    claim = result.claim
    yield f"{claim.id}: {_headline(result)}"
    yield from textwrap.wrap(claim.statement, 100, initial_indent="  ", subsequent_indent="  ")
    if claim.timed:
        yield f"  {_NO_TIMES}"
    if formal := result.in_coq or _in_smt(result):
        yield f"  as {'Coq' if result.in_coq else 'the SMT chain'} has it:"
        yield from (f"    {line}" for line in formal.splitlines())
    if result.of_code:
        yield "  of the Python, as Coq has it:"
        yield from (f"    {line}" for line in result.of_code.splitlines())
    if result.code and claim.mirror:
        yield f"  code: {_name(claim.mirror)}"
    if result.code and claim.checks:
        yield f"  run-time check: {', '.join(map(_name, claim.checks))}"
    yield from (f"  {line}" for line in columns([_cells(check) for check in result.checks]))
    yield ""


def _headline(result: Result) -> str:
    if not result.checks:
        return "undecided, since no method that ran applies to it"
    if result.code in (None, Verdict.HOLDS):
        unproved = not (result.theorem or result.of_code) and result.verdict == Verdict.HOLDS
        return result.verdict + " where it was tried; no proof was checked" * unproved
    theorem = {
        None: "the theorem was not checked",
        Verdict.HOLDS: "the theorem holds",
        Verdict.UNDECIDED: "the proof is undecided",
        Verdict.REFUTED: "the proof fails",
    }[result.theorem]
    departs = result.code == Verdict.REFUTED
    return f"{theorem}; the code {'departs from it' if departs else 'is undecided'}"
