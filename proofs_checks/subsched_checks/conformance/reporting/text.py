"""A run, or one judged answer, as text."""

from collections import Counter
from collections.abc import Iterator, Sequence

from subsched.values.text import plural, printable, show_number
from subsched_checks.conformance.judging.verdicts import Judgement
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.reporting.coverage import coverage_of, limit_in_words, roughly
from subsched_checks.conformance.reporting.failures import claim_lines, details
from subsched_checks.conformance.running.outcomes import Report

__all__ = ["as_text", "judgement_as_text"]

_LISTED = 30
_VERDICTS = {"holds": "Conforms", "refuted": "Does not conform", "undecided": "Undecided"}
_ANSWERS = {"holds": "Right", "refuted": "Wrong", "undecided": "Undecided"}


def as_text(report: Report, command: Sequence[str]) -> str:
    """Show the shrunk failures in full, name the others, and count. `command` may be empty."""
    failed = [outcome for outcome in report.outcomes if outcome.failure]
    lines = [
        line
        for outcome in failed
        if outcome.example
        for line in (*details(outcome, report, command), "")
    ]
    if others := [outcome.case.id for outcome in failed if not outcome.example]:
        more = f" and {len(others) - _LISTED} more" if others[_LISTED:] else ""
        lines += [f"Also failed: {' '.join(others[:_LISTED])}{more}", ""]
    notes = Counter(note for outcome in report.outcomes for note in outcome.notes)
    lines += [f"Note: in {plural(count, 'case')}, {note}." for note, count in notes.items()]
    lines += _coverage(report)
    counts = ", ".join(f"{count} {name}" for name, count in report.counts.items() if count)
    lines.append(f"{_VERDICTS[report.verdict]} at level {_level(report.options)}: {counts}.")
    return "\n".join(map(printable, lines)) + "\n"


def judgement_as_text(judgement: Judgement, options: Options, jobs: int) -> str:
    """Say whether one answer is right, and why not."""
    head = f"{_ANSWERS[judgement.verdict]} at level {_level(options)}, for {plural(jobs, 'job')}"
    if judgement.failure:
        lines = [f"{head}:", *claim_lines(judgement.failure)]
    else:
        lines = [f"{head}. Checked: {', '.join(judgement.checked)}."]
    lines += [f"Note: {note}." for note in judgement.notes]
    return "\n".join(map(printable, lines)) + "\n"


def _level(options: Options) -> str:
    return options.level + (f" with ratio {show_number(options.ratio)}" if options.ratio else "")


def _coverage(report: Report) -> Iterator[str]:
    covered, searched = coverage_of(report), report.searched
    if searched:
        yield f"Searched: {plural(searched.cases, 'case')} in {searched.seconds:.0f} s."
        yield from (f"Limit: {limit_in_words(limit)}." for limit in searched.limits)
    elif report.options.search:
        yield "Searched: nothing, since the usual cases did not pass."
    sizes = f"{roughly(covered.largest)} and down to {roughly(covered.smallest)}"
    sizes = sizes if 0 < covered.smallest < 1 else roughly(covered.largest)
    extremes = f", with up to {plural(covered.jobs, 'job')}, and numbers up to {sizes}"
    yield f"Covered: {plural(covered.cases, 'case')}{extremes if covered.cases else ''}."
    for reason, count in covered.skipped.items():
        yield f"Skipped: {plural(count, 'case')} {reason}."
    if covered.further and report.verdict != "refuted":
        yield f"Further: {'; '.join(covered.further)}."
