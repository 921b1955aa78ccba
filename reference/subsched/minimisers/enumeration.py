"""A minimiser that tries every set, and derives a witness from the table of values."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from subsched.minimisers.protocol import Order, ProvenMinimum, SetFunction
from subsched.minimisers.scan import least_of, tabulate
from subsched.minimisers.witness import not_submodular, witness_of
from subsched.values.exact import Exact

__all__ = ["enumeration"]


def enumeration(f: SetFunction) -> ProvenMinimum:
    """Minimise f in 2^n calls."""
    table = tabulate(f)
    minimum, values = least_of(table), dict(table)
    witness = witness_of(_decompose(f, values, _optimal_base(f.ground, values)))
    return ProvenMinimum(minimum.value, minimum.least, minimum.greatest, witness)


def _optimal_base(ground: Order, values: Mapping[frozenset[str], Exact]) -> dict[str, Exact]:
    """Start far below f; raise each entry as far as f allows, first up to 0, then beyond."""
    floor = min(values.values())
    x = dict.fromkeys(ground, floor)
    slack = {jobs: value - floor * len(jobs) for jobs, value in values.items()}
    for capped in (True, False):
        for job in ground:
            room = min(gap for jobs, gap in slack.items() if job in jobs)
            step = min(room, -x[job]) if capped else room
            x[job] += step
            slack = {jobs: gap - step if job in jobs else gap for jobs, gap in slack.items()}
    return x


def _decompose(
    f: SetFunction, values: Mapping[frozenset[str], Exact], base: Mapping[str, Exact]
) -> Iterator[tuple[Exact, Order]]:
    """Write a base as a mixture of greedy vertices (Carathéodory).

    Take away as much as possible of a vertex that is tight wherever the rest of the base is.
    One more set is then tight, so n vertices are enough.
    """
    slack = {jobs: value - sum(base[job] for job in jobs) for jobs, value in values.items()}
    left: Exact = 1
    for _ in range(len(f.ground) + 1):
        tight = [jobs for jobs, gap in slack.items() if gap == 0]
        order = _order_through(f.ground, tight)
        vertex = dict(zip(order, f.gains(order), strict=True))
        room = {jobs: value - sum(vertex[job] for job in jobs) for jobs, value in values.items()}
        weight = min([left, *(Fraction(slack[s], gap) for s, gap in room.items() if gap > 0)])
        yield weight, order
        left -= weight
        if left == 0:
            return
        slack = {jobs: gap - weight * room[jobs] for jobs, gap in slack.items()}
    raise not_submodular(f)


def _order_through(ground: Order, tight: list[frozenset[str]]) -> Order:
    """Return an order whose prefixes include a maximal chain of the tight sets."""
    chain: list[frozenset[str]] = [frozenset()]
    for jobs in sorted(tight, key=len):
        if chain[-1] < jobs:
            chain.append(jobs)
    return tuple(sorted(ground, key=lambda job: sum(job not in jobs for jobs in chain)))
