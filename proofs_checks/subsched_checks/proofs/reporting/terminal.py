"""The results of `subsched-check proofs` as text of at most 80 columns."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from subsched.values.text import plural, printable
from subsched.views.summary import columns
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.reporting.failures import departed, json_pieces, troubles
from subsched_checks.proofs.reporting.wording import (
    NO_TIMES,
    full_name,
    in_smt,
    left_out,
    of_code,
    of_theorem,
    totals,
    verdict_word,
)
from subsched_checks.proofs.results import Ruling
from subsched_checks.proofs.running.checking import Report, Result

__all__ = ["as_details", "as_summary"]

_WIDTH = 80
# Coq's account of a failed proof can fill pages. A claim's details have all of it.
_MOST_LINES = 6
_LEGEND = (
    "Theorem: the mathematics of a claim. Code: that the installed Python does what",
    "the claim says. n is the number of jobs. Only a proof covers every n: all paths",
    "cover each instance up to a size, and samples only the instances that were run.",
    NO_TIMES,
    "For details, name a claim: subsched-check proofs theorem-1. For a page: -o FILE.",
)


def as_summary(report: Report) -> str:
    """Write what failed, and then the claims, in groups that have the same two verdicts."""
    groups: dict[str, list[Claim]] = {}
    for result in _worst_first(report.results):
        groups.setdefault(_verdicts(result), []).append(result.claim)
    listed = [
        line
        for heading, claims in groups.items()
        for line in [heading, *_listed(map(_label, claims), "  ")]
    ]
    return _text(*_failures(report), listed, _LEGEND, _ending(report))


def as_details(report: Report) -> str:
    """Write what failed, and then each claim in full."""
    claims = map(_details, _worst_first(report.results))
    return _text(*_failures(report), *claims, _ending(report))


def _text(*paragraphs: Iterable[str]) -> str:
    texts = ("".join(f"{line}\n" for line in lines) for lines in paragraphs)
    return "\n".join(filter(None, texts))


def _worst_first(results: Sequence[Result]) -> list[Result]:
    return sorted(results, key=lambda result: -list(Ruling).index(result.verdict))


def _verdicts(result: Result) -> str:
    return f"Theorem: {of_theorem(result)}. Code: {of_code(result)}."


def _label(claim: Claim) -> str:
    """Return a claim's id, with its title if the id is only a letter and a number."""
    return f"{claim.id} ({claim.title})" if re.fullmatch(r"[a-z]\d", claim.id) else claim.id


def _failures(report: Report) -> Iterator[Iterable[str]]:
    yield _departures(report)
    for trouble in troubles(report):
        by = f", by {', '.join(trouble.methods)}" * bool(trouble.methods)
        yield [
            *_wrapped(f"{trouble.verdict.upper()}{by}:", "", "    "),
            *_wrapped(trouble.detail, "  ", most=_MOST_LINES),
            *_listed([f"claims: {trouble.claims[0]}", *trouble.claims[1:]], "  ", "    "),
        ]


def _departures(report: Report) -> Iterator[str]:
    """Show one departure in full. The others most often follow from the same fault."""
    found = departed(report)
    for first in found[:1]:
        yield from _wrapped(f"The code departs from {first.name}.")
        yield from _wrapped(f"first check to fail: {first.departure.message}", "  ", "    ")
        if first.claim and first.claim.mirror:
            yield from _wrapped(
                f"the claim's Python: {full_name(first.claim.mirror)}", "  ", "    "
            )
        size = plural(len(first.departure.instance["jobs"]), "job")
        yield f"  smallest instance found, {size}, by {first.methods[0]}:"
        yield from _filled(json_pieces(first.departure), "    ", "    ")
    if others := ", ".join(other.name for other in found[1:]):
        yield from _wrapped(f"It also departs from {others}.", "  ")


def _ending(report: Report) -> Iterator[str]:
    yield from _wrapped(f"Methods: {', '.join(report.methods) or 'none'}.", "", "  ")
    reasons = left_out(report)
    for name, reason in report.skipped.items():
        if name in CLAIMS:
            reasons.setdefault(reason, []).append(name)
    for reason, names in reasons.items():
        yield from _wrapped(f"Skipped {', '.join(names)}: {reason}.", "", "  ")
    yield from _wrapped(totals(report), "", "  ")


def _details(result: Result) -> Iterator[str]:
    claim = result.claim
    yield from _wrapped(f"{claim.id}: {_headline(result)}", "", "    ")
    for text in (f"{claim.title}. {claim.place}.", claim.statement, _verdicts(result)):
        yield from _wrapped(text, "  ")
    if claim.timed:
        yield from _wrapped(NO_TIMES, "  ")
    if formal := result.in_coq or in_smt(result):
        yield f"  as {'Coq' if result.in_coq else 'the SMT chain'} has it:"
        yield from _formula(formal)
    if result.of_code:
        yield "  of the Python, as Coq has it:"
        yield from _formula(result.of_code)
    if result.code and claim.mirror:
        yield from _wrapped(f"code: {full_name(claim.mirror)}", "  ", "    ")
    if result.code and claim.checks:
        names = ", ".join(map(full_name, claim.checks))
        yield from _wrapped(f"run-time check: {names}", "  ", "    ")
    rows = [(x.method, x.scope, verdict_word(x), f"{x.seconds:.1f} s") for x in result.checks]
    if rows:
        head, *lines = columns([("method", "scope", "verdict", "time"), *rows])
        yield f"  {head}"
        for line, check in zip(lines, result.checks, strict=True):
            yield f"  {line}"
            yield from _wrapped(check.detail.removeprefix(f"{claim.id}: "), "      ")


def _headline(result: Result) -> str:
    if not result.checks:
        return "undecided, since no method that ran applies to it"
    if result.code in (None, Ruling.HOLDS):
        unproved = not (result.theorem or result.of_code) and result.verdict == Ruling.HOLDS
        return result.verdict + " where it was tried; no proof was checked" * unproved
    theorem = {
        None: "the theorem was not checked",
        Ruling.HOLDS: "the theorem holds",
        Ruling.UNDECIDED: "the proof is undecided",
        Ruling.REFUTED: "the proof fails",
    }[result.theorem]
    departs = result.code == Ruling.REFUTED
    return f"{theorem}; the code {'departs from it' if departs else 'is undecided'}"


def _formula(text: str) -> Iterator[str]:
    """Keep a formula's own lines, and fold those that are too long."""
    for line in text.splitlines():
        margin = " " * min(4 + len(line) - len(line.lstrip()), _WIDTH // 2)
        yield from _wrapped(line.strip(), margin, f"{margin}  ")


def _wrapped(
    text: str, first: str = "", later: str | None = None, *, most: int | None = None
) -> list[str]:
    return textwrap.wrap(
        printable(text),
        _WIDTH,
        initial_indent=first,
        subsequent_indent=first if later is None else later,
        break_on_hyphens=False,
        max_lines=most,
    )


def _listed(items: Iterable[str], first: str, later: str | None = None) -> list[str]:
    *most, last = items
    return _filled([*(f"{item}," for item in most), last], first, later or first)


def _filled(pieces: Iterable[str], first: str, later: str) -> list[str]:
    """Wrap between pieces only, so that a title stays whole and JSON stays valid."""
    lines: list[str] = []
    for piece in map(printable, pieces):
        if lines and len(lines[-1]) + 1 + len(piece) <= _WIDTH:
            lines[-1] += f" {piece}"
        else:
            lines.append((later if lines else first) + piece)
    return lines
