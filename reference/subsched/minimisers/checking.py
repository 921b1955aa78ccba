"""Check a minimiser's answer against its own witness, so that the minimiser needs no trust."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from subsched.errors import InvariantError
from subsched.minimisers.protocol import (
    Minimiser,
    Minimum,
    Order,
    ProvenMinimum,
    ProvingMinimiser,
    SetFunction,
)
from subsched.values.exact import Exact

__all__ = ["certified", "check_minimum", "mixed_vertices", "quick_vertex", "quickly_certified"]

VertexOf: TypeAlias = Callable[[SetFunction, Order], Mapping[str, Exact]]


def certified(minimise: ProvingMinimiser) -> Minimiser:
    """Return a minimiser that gives the right answer or raises, whatever `minimise` does.

    The check uses nothing of π but its `value`.
    """
    return partial(checked_minimum, minimise)


def checked_minimum(minimise: ProvingMinimiser, f: SetFunction) -> Minimum:
    """Minimise f, and check the answer."""
    minimum = minimise(f)
    check_minimum(f, minimum, vertex_from_values)
    return Minimum(minimum.value, minimum.least, minimum.greatest)


def quickly_certified(minimise: ProvingMinimiser) -> ProvingMinimiser:
    """Like `certified`, but trust the penalty's `gains`, which is up to n times quicker."""

    def minimise_and_check(f: SetFunction) -> ProvenMinimum:
        minimum = minimise(f)
        check_minimum(f, minimum, quick_vertex)
        return minimum

    return minimise_and_check


def check_minimum(f: SetFunction, minimum: ProvenMinimum, vertex_of: VertexOf) -> None:
    """Check that the value is the least, and the two sets the least and greatest that reach it.

    The witness gives an x with x(S) ≤ f(S) for every S. So f is never below the sum of the negative
    entries, and a set that reaches that sum holds each job with x_j < 0 and none with x_j > 0.
    """
    x, total = mixed_vertices(f, minimum, vertex_of)
    negative = frozenset(job for job, entry in x.items() if entry < 0)
    not_positive = frozenset(job for job, entry in x.items() if entry <= 0)
    bound = sum(x[job] for job in negative) / Fraction(total)
    reached = bound == minimum.value == f(negative) == f(not_positive)
    if not (reached and minimum.least == negative and minimum.greatest == not_positive):
        raise InvariantError(
            "minimiser",
            "the minimum, its sets and its dual bound disagree",
            witness={
                "minimum": minimum.value,
                "bound": bound,
                "least": minimum.least | f.given,
                "greatest": minimum.greatest | f.given,
            },
        )


def mixed_vertices(
    f: SetFunction, minimum: ProvenMinimum, vertex_of: VertexOf
) -> tuple[Mapping[str, Exact], int]:
    """Return the weighted sum of the witness's greedy vertices, and the sum of its weights."""
    x: dict[str, Exact] = dict.fromkeys(f.ground, 0)
    total = 0
    for weight, order in minimum.witness:
        if weight <= 0 or len(order) != len(f.ground) or frozenset(order) != frozenset(f.ground):
            raise InvariantError("minimiser", "the witness is no mixture of orders of the jobs")
        vertex = vertex_of(f, order)
        x = {job: x[job] + weight * vertex[job] for job in f.ground}
        total += weight
    if total == 0:
        raise InvariantError("minimiser", "the witness has no order")
    return x, total


def vertex_from_values(f: SetFunction, order: Order) -> Mapping[str, Exact]:
    """Return the greedy vertex of an order: what each job adds to f as the jobs join one by one."""
    return dict(gains_from_values(f, order))


def gains_from_values(f: SetFunction, order: Order) -> Iterator[tuple[str, Exact]]:
    """Yield each job of an order with what it adds to f."""
    jobs, before = f.given, f.penalty.value(f.given)
    for job in order:
        jobs |= {job}
        after = f.penalty.value(jobs)
        yield job, after - before - f.weights.get(job, 0)
        before = after


def quick_vertex(f: SetFunction, order: Order) -> Mapping[str, Exact]:
    """Return the same vertex, by the penalty's `gains`."""
    return dict(zip(order, f.gains(order), strict=True))
