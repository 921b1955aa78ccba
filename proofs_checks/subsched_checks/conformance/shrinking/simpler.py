"""Instances with the same jobs and less in them. Some will not be valid."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import gcd, lcm

from subsched.values.exact import Exact
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import (
    exact,
    map_numbers,
    numbers_in,
    scaled,
    terms_in,
    written,
)

__all__ = [
    "begun_at",
    "count_rows",
    "lower",
    "rescaled",
    "terms_alone",
    "with_number",
    "without_rows",
]

_LISTS = ("terms", "groups", "edges", "lines")


def terms_alone(document: Document) -> Iterator[Document]:
    """Yield the instance with a sum replaced by one of its terms, at any depth."""

    def simpler(penalty: Document) -> Iterator[Document]:
        yield from (terms := penalty.get("terms", []))
        for index, term in enumerate(terms):
            for new in simpler(term):
                yield penalty | {"terms": [*terms[:index], new, *terms[index + 1 :]]}

    return ({"jobs": document["jobs"], "penalty": new} for new in simpler(document["penalty"]))


def count_rows(document: Document) -> int:
    """Count the terms, groups, edges and lines."""
    return sum(len(term.get(key, ())) for term in terms_in(document["penalty"]) for key in _LISTS)


def without_rows(document: Document, places: range) -> Document:
    """Leave out the terms, groups, edges and lines at these places among them all."""
    passed = 0

    def thinned(term: Document) -> Document:
        nonlocal passed
        new = dict(term)
        for key in filter(term.__contains__, _LISTS):
            first, passed = passed, passed + len(term[key])
            rows = list(map(thinned, term[key])) if key == "terms" else term[key]
            new[key] = [row for place, row in enumerate(rows, first) if place not in places]
        return new

    return {"jobs": document["jobs"], "penalty": thinned(document["penalty"])}


def begun_at(document: Document, start: Exact) -> Document:
    """Move the time 0 on to `start`. The later dates keep their order of merit."""
    jobs = [
        job | {"release": written(max(0, exact(job["release"]) - start))}
        for job in document["jobs"]
    ]
    return {"jobs": jobs, "penalty": document["penalty"]}


def rescaled(document: Document) -> Iterator[Document]:
    """Change all the numbers at once, which keeps ties: by a factor, or by rounding down."""
    # Slopes do not scale, so this leaves just the numbers that do.
    pairs = zip(numbers_in(document), numbers_in(scaled(document, 0)), strict=True)
    costs = {number for number, left in pairs if number != left}
    if costs:
        unit = Fraction(gcd(*(x.numerator for x in costs)), lcm(*(x.denominator for x in costs)))
        yield scaled(document, 1 / unit)
    for divisor in (2**64, 2**16, 16, 2, 1):
        yield map_numbers(scaled(document, Fraction(1, divisor)), int)


def lower(number: Exact) -> Iterator[Exact]:
    """Yield plainer numbers, the plainest first."""
    whole, size = int(number), abs(int(number))
    rounded = 10 ** (len(str(size)) - 1)
    values = 0, 1, whole, whole // rounded * rounded, int(Fraction(number, 2))
    for value in dict.fromkeys((*values, *([whole - 1] if 1 < whole < 10 else []))):
        if (1, abs(value)) < (number.denominator, abs(number)):
            yield value


def with_number(document: Document, places: range, value: Exact) -> Document:
    """Put a value at these places, in the order of `numbers_in`. A 0 stays."""
    turn = count()
    return map_numbers(document, lambda x: written(value if next(turn) in places and x else x))
