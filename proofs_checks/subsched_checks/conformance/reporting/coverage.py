"""What a verdict rests on, and what would look further."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Context

from subsched.values.exact import Exact
from subsched.values.limits import MAX_TABLE_JOBS
from subsched.values.text import plural, show_decimal
from subsched_checks.conformance.options import SEARCHED_JOBS
from subsched_checks.conformance.running.outcomes import Limit, Report
from subsched_checks.conformance.solvers.replies import Kind

__all__ = ["Coverage", "coverage_of", "limit_in_words", "roughly"]

_SUGGESTED_SECONDS = 60


@dataclass(frozen=True)
class Coverage:
    """The `cases` that were decided, with their extremes, and the others by their reasons."""

    cases: int
    jobs: int
    largest: Exact
    smallest: Exact
    skipped: dict[str, int]
    further: list[str]


def coverage_of(report: Report) -> Coverage:
    """Sum up a run."""
    decided = [o.case for o in report.outcomes if not o.failure or o.failure.kind.refutes]
    return Coverage(
        len(decided),
        max((case.jobs for case in decided), default=0),
        max((case.sizes.largest for case in decided), default=0),
        min(filter(None, (case.sizes.smallest for case in decided)), default=0),
        Counter(case.reason for case in report.skipped),
        list(_further(report)),
    )


def roughly(number: Exact) -> str:
    """Write a number exactly if that is short.

    >>> roughly(2**29 - 1), roughly(2**61)
    ('536,870,911', '2.31e+18')
    """
    if number.denominator == 1 and number < 10**12:
        return f"{int(number):,}"
    if len(text := show_decimal(number)) < 9:
        return text
    return f"{Context(3).divide(*number.as_integer_ratio()).normalize():g}"


def limit_in_words(limit: Limit) -> str:
    """Say what the search ran into, and what it did about it."""
    failure, size = limit.failure, plural(limit.case.jobs, "job")
    kinds = (
        "cases with many dates" if limit.among == "many" else f"cases of the shape {limit.among}"
    )
    effect = f"{kinds} stayed below that size" if limit.among else "the climb ended there"
    hang = ". It was quick at like sizes, so look for an endless loop" if limit.sudden else ""
    what = {Kind.TIMEOUT: "a timeout", Kind.UNDECIDED: "an answer that could not be judged"}
    return (
        f"{what.get(failure.kind, 'too much output')} at {size}, so {effect}. That is no failure "
        f"({limit.case.id}: expected {failure.expected}; got {failure.got}){hang}"
    )


def _further(report: Report) -> Iterator[str]:
    options, search, searched = report.options, report.options.search, report.searched
    if options.files or options.run:
        yield f"leave out {'--case' if options.files else '--run'} for all the usual cases"
    if not search:
        yield f"--search {_SUGGESTED_SECONDS} tries larger and harder instances"
    elif searched:
        if options.only_tables and search.max_jobs > MAX_TABLE_JOBS:
            yield f"a table has at most {MAX_TABLE_JOBS} jobs, and other --penalties have more"
        elif searched.climbed and search.max_jobs < SEARCHED_JOBS:
            yield f"--max-jobs goes past {search.max_jobs:,}"
        slow = not searched.climbed and not any(not limit.among for limit in searched.limits)
        more = "to climb higher" if slow else "or another --seed, tries other instances"
        yield f"a longer --search{' is needed' if slow else ','} {more}"
    if not options.numbers and (options.integers or options.tolerance):
        yield "--numbers goes right up to what a number type holds"
    if not options.invalid and not options.files:
        yield "--invalid sends instances to refuse"
