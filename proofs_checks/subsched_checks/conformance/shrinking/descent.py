"""Make a failing instance small: fewer jobs, then fewer terms, then smaller numbers."""

import json
import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction

from subsched import InputWarning, InvalidInstanceError, loads
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import map_numbers, numbers_in

__all__ = ["shrink"]


def shrink(
    document: Document, still_fails: Callable[[Document], bool], keep_on: Callable[[], bool]
) -> Document:
    """Take any smaller valid instance that still fails, until there is none or time is up."""
    tried = {json.dumps(document)}
    allowed = _doubts(document)
    while True:
        for smaller in _smaller(document):
            if not keep_on():
                return document
            if (text := json.dumps(smaller)) not in tried:
                tried.add(text)
                if _doubts(smaller) <= allowed and still_fails(smaller):
                    document = smaller
                    break
        else:
            return document


def _doubts(document: Document) -> int:
    """Return 2 if invalid, 1 if a job is left unnamed, or 0. Either could cause another fault."""
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        try:
            loads(json.dumps(document))
        except InvalidInstanceError:
            return 2
    return int(bool(caught))


def _smaller(document: Document) -> Iterator[Document]:
    jobs, penalty = document["jobs"], document["penalty"]
    for size in dict.fromkeys((len(jobs) // 2 or 1, len(jobs) // 4 or 1, 1)):
        for start in range(0, len(jobs), size):
            kept = jobs[:start] + jobs[start + size :]
            if kept:  # with no jobs, a solver often fails for a reason of its own
                yield {"jobs": kept, "penalty": _restricted(penalty, {job["id"] for job in kept})}
    for simpler in _simpler(penalty):
        yield {"jobs": jobs, "penalty": simpler}
    for numbers in _lower(numbers_in(document)):
        yield _with_numbers(document, iter(numbers))


def _with_numbers(document: Document, numbers: Iterator[Fraction]) -> Document:
    return dict(map_numbers(document, lambda _: str(next(numbers))))


def _restricted(penalty: Document, ids: set[str]) -> Document:
    kept = dict(penalty)
    if "terms" in kept:
        kept["terms"] = [_restricted(term, ids) for term in kept["terms"]]
    if "weights" in kept:
        kept["weights"] = {job: weight for job, weight in kept["weights"].items() if job in ids}
    if "values" in kept:
        kept["values"] = [row for row in kept["values"] if ids.issuperset(row["jobs"])]
    if "edges" in kept:
        kept["edges"] = [edge for edge in kept["edges"] if {edge["from"], edge["to"]} <= ids]
    if "groups" in kept:
        kept["groups"] = [
            group | {"jobs": [job for job in group["jobs"] if job in ids]}
            for group in kept["groups"]
        ]
    return kept


def _simpler(penalty: Document) -> Iterator[Document]:
    yield from penalty.get("terms", ())
    for key in ("terms", "groups", "edges", "lines"):
        rows = penalty.get(key, [])
        for index, row in enumerate(rows):
            for new in [[], *([term] for term in (_simpler(row) if key == "terms" else ()))]:
                yield penalty | {key: rows[:index] + new + rows[index + 1 :]}


def _lower(numbers: list[Fraction]) -> Iterator[list[Fraction]]:
    """Change all the numbers at once, which keeps ties; then each alone."""
    for divisor in (10**9, 10, 2):
        yield [Fraction(int(number / divisor)) for number in numbers]
    yield [Fraction(int(number)) for number in numbers]
    for index, number in enumerate(numbers):
        whole = int(number)
        for value in (0, 1, whole, int(number / 2), *([whole - 1] if 1 < whole < 10 else [])):
            if (1, abs(value)) < (number.denominator, abs(number)):
                yield [*numbers[:index], Fraction(value), *numbers[index + 1 :]]
