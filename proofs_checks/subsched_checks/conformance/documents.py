"""Instances in JSON form: what is in one, and the same instance written another way."""

import json
import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any

from subsched import InputWarning, Instance, loads
from subsched.files.documents.document import Walk
from subsched.files.documents.penalty_json import read_penalty
from subsched.problem import Problem, jobs_from_columns
from subsched.values.exact import Exact, narrow
from subsched_checks.brute_force import Document
from subsched_checks.random_instances import table_of

__all__ = [
    "as_table",
    "exact",
    "instance_of",
    "map_numbers",
    "number_flags",
    "numbers_in",
    "plainly_spelled",
    "problem_of",
    "scaled",
    "terms_in",
    "types_in",
    "written",
]

# For each list of rows in a document, the keys of a row that hold numbers.
_NUMBER_KEYS = {
    "jobs": ("release", "processing"),
    "groups": ("weight",),
    "edges": ("weight",),
    "values": ("value",),
    "lines": ("slope", "intercept"),
}
_LARGE = 10**6


def instance_of(document: Document) -> Instance:
    """Read an instance, without a warning about jobs that the penalty does not name."""
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return loads(json.dumps(document))


def problem_of(document: Document) -> Problem:
    """Read a document of our own making, with none of the checks that take a minimisation."""
    ids = [job["id"] for job in document["jobs"]]
    times = ([exact(job[key]) for job in document["jobs"]] for key in _NUMBER_KEYS["jobs"])
    walk = Walk()
    penalty = read_penalty(document["penalty"], ("penalty",), set(ids), walk)
    walk.raise_any()
    return Problem(tuple(jobs_from_columns(ids, *times)), penalty)


def exact(number: Any) -> Exact:
    """Read one number of a document."""
    return number if type(number) is int else _parsed(number)


@lru_cache(maxsize=2**14)
def _parsed(number: Any) -> Exact:
    return narrow(Fraction(number))


def written(number: Exact) -> int | str:
    """Write one number for a document."""
    return number.numerator if number.denominator == 1 else str(number)


def map_numbers(part: Document, change: Callable[[Exact], object]) -> Document:
    """Copy a document or a penalty, with each number changed, always in the same order."""
    changed = dict(part)
    for key, item in part.items():
        if key == "penalty":
            changed[key] = map_numbers(item, change)
        elif key == "terms":
            changed[key] = [map_numbers(term, change) for term in item]
        elif key == "weights":
            changed[key] = {job: change(exact(weight)) for job, weight in item.items()}
        elif key in _NUMBER_KEYS:
            rows = changed[key] = list(map(dict, item))
            for name in _NUMBER_KEYS[key]:
                for row in rows:
                    row[name] = change(exact(row[name]))
    return changed


def numbers_in(part: Document) -> list[Exact]:
    """List the numbers in the order of `map_numbers`."""
    numbers: list[Exact] = []
    for key, item in part.items():
        if key in ("penalty", "terms"):
            for term in item if key == "terms" else [item]:
                numbers += numbers_in(term)
        elif key == "weights":
            numbers += map(exact, item.values())
        for name in _NUMBER_KEYS.get(key, ()):
            numbers += [exact(row[name]) for row in item]
    return numbers


def scaled(document: Document, factor: Exact) -> Document:
    """Multiply every time and every penalty. A slope multiplies a weight, and so stays."""
    if factor == 1:
        return document
    new = map_numbers(document, lambda number: written(number * factor))
    for term, old in zip(terms_in(new["penalty"]), terms_in(document["penalty"]), strict=True):
        for line, old_line in zip(term.get("lines", ()), old.get("lines", ()), strict=True):
            line["slope"] = old_line["slope"]
    return new


def plainly_spelled(document: Document, *, any_size: bool = False) -> Document:
    """Write integers as JSON numbers, if a double holds them or if asked, and others as text."""

    def spell(number: Exact) -> int | str:
        whole = number.denominator == 1 and (any_size or abs(number.numerator) <= 2**53)
        return number.numerator if whole else str(number)

    return map_numbers(document, spell)


def number_flags(document: Document) -> Iterator[str]:
    """Yield the flags that the numbers earn."""
    numbers = set(numbers_in(document))
    if any(number.denominator > 1 for number in numbers):
        yield "fractions"
    if any(abs(number.numerator) > _LARGE or number.denominator > _LARGE for number in numbers):
        yield "large-numbers"


def terms_in(penalty: Document) -> Iterator[Document]:
    """Yield a penalty and its terms, at any depth."""
    yield penalty
    for term in penalty.get("terms", ()):
        yield from terms_in(term)


def types_in(penalty: Document) -> list[str]:
    """List the types that a penalty uses, at any depth."""
    return sorted({term["type"] for term in terms_in(penalty)})


def as_table(document: Document) -> Document:
    """Return the same instance with one table that names every job."""
    problem = problem_of(document)
    return {"jobs": document["jobs"], "penalty": table_of(problem.ids, problem.penalty)}
