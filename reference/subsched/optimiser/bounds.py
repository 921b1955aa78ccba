"""Exact lower bounds from any multipliers, good or bad.

Number the jobs by release date. If a job released at d or later is accepted, the makespan is at
least d plus the accepted work from d on (D5). So it is at least any weighted mean of those rows.
Adding a vector y below π gives a bound in which each job can be decided alone.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate
from math import floor

from subsched.minimisers import SetFunction
from subsched.optimiser.regions import ACCEPTED, OPEN, REJECTED, Region
from subsched.optimiser.relaxation import Relaxation
from subsched.optimiser.search import Bound, Search
from subsched.sweep.mixtures import shares_of
from subsched.values.exact import Exact

__all__ = ["Multipliers", "minimised", "separable"]


@dataclass(frozen=True)
class Multipliers:
    """Weights for a relaxation's rows and vertices, and a flow on each arc, times its `unit`."""

    rows: list[int]
    vertices: list[int]
    flows: list[int]


def separable(
    relaxation: Relaxation, region: Region, multipliers: Multipliers
) -> tuple[Bound, dict[int, int]]:
    """Return a bound for the region, and `unit` times what rejecting each open job adds to it."""
    unit, jobs = relaxation.unit, relaxation.jobs
    y = [cost * unit for cost in relaxation.costs]
    flows = []
    for (tail, head, ahead, back), wish in zip(relaxation.arcs, multipliers.flows, strict=True):
        flows.append(flow := max(-back * unit, min(wish, ahead * unit)))
        y[tail] += flow
        y[head] -= flow
    mixture = []
    if vertices := relaxation.vertices:
        weights = _summing_to(unit, multipliers.vertices, len(vertices))
        for weight, (order, vertex) in zip(weights, vertices, strict=True):
            if weight:
                mixture.append((weight, order))
                y[: len(jobs)] = [a + floor(weight * b) for a, b in zip(y, vertex, strict=False)]

    rows = relaxation.rows(region.reach)
    weights = _summing_to(unit, multipliers.rows, len(rows))
    total = relaxation.constant * unit + sum(min(entry, 0) for entry in y[len(jobs) :])
    total += sum(weight * row.height for weight, row in zip(weights, rows, strict=True))
    speeds = accumulate(weights + [0] * (len(jobs) - len(rows)))
    margins = {}
    for job, speed, rejecting in zip(jobs, speeds, y, strict=False):
        accepting, decision = speed * relaxation.search.processing[job], region.decisions[job]
        if decision == OPEN:
            margins[job] = rejecting - accepting
            total += min(rejecting, accepting)
        else:
            total += rejecting if decision == REJECTED else accepting
    used = {row.job: Fraction(w, unit) for w, row in zip(weights, rows, strict=True) if w}
    return Bound(Fraction(total, unit), used, partial(relaxation.shares, flows, mixture)), margins


def minimised(
    search: Search, region: Region, wishes: Mapping[int, Fraction]
) -> tuple[Bound, frozenset[str]]:
    """Minimise once, for row weights in these proportions. Return the bound and its set."""
    total = sum(wishes.values())
    rows = {job: weight / total for job, weight in wishes.items() if weight}
    speeds = accumulate(rows.get(job, 0) for job in range(len(search.ids)))
    work = {job.id: speed * job.processing for job, speed in zip(search.jobs, speeds, strict=True)}
    given, ground, accepted = (search.names(region.jobs(d)) for d in (REJECTED, OPEN, ACCEPTED))
    penalty = search.problem.penalty
    minimum = search.minimise(SetFunction(penalty, ground, frozenset(given), work))
    rejected = minimum.least.union(given)
    value: Exact = penalty(rejected) + sum(work[job] for job in work if job not in rejected)
    value += sum(weight * search.jobs[job].release for job, weight in rows.items())
    blocks = [block for block in (((1, given),), minimum.witness, ((1, accepted),)) if block[0][1]]
    return Bound(
        Fraction(value * search.scale), rows, partial(shares_of, penalty, blocks)
    ), rejected


def _summing_to(unit: int, wishes: Sequence[int], count: int) -> list[int]:
    """Return `count` weights near the wishes, none negative, that add up to exactly `unit`."""
    weights = [max(wish, 0) for wish in wishes[:count]] + [0] * (count - len(wishes))
    total = sum(weights) or 1
    weights = [weight and weight * unit // total for weight in weights]
    weights[weights.index(max(weights))] += unit - sum(weights)
    return weights
