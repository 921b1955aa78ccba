"""Add up the shares of a certificate, and check that the sum y has y(S) ≤ π(S) for every S."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import TypeAlias

from subsched.certificate import Share
from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Table
from subsched.problem import Problem
from subsched.values.exact import Exact, magnified
from subsched.verifier.allowance import check_sum
from subsched.verifier.demands import refuse, require

__all__ = ["terms_of", "vector_below"]

Entries: TypeAlias = Iterator[tuple[str, Exact]]


def terms_of(instance: Problem) -> tuple[Penalty, ...]:
    """Return what has a share. A function need be submodular only together with the other terms."""
    return (instance.penalty,) if instance.penalty.opaque else instance.penalty.summands()


def vector_below(
    place: str, instance: Problem, shares: Sequence[Share], scale: int = 1
) -> dict[str, Exact]:
    """Return scale·y. Each share lies below its own term, so their sum y lies below π."""
    terms = terms_of(instance)
    require(len(shares) == len(terms), place, "there must be one for each term of the penalty")
    check_sum(place, instance, chain.from_iterable(map(_numbers_in, shares)))
    y: dict[str, Exact] = dict.fromkeys(instance.ids, 0)
    for index, (term, share) in enumerate(zip(terms, shares, strict=True)):
        here = f"{place}[{index}]"
        if isinstance(term, Modular):
            used, entries = Share(), iter(term.weights.items())
        elif isinstance(term, Coverage):
            used, entries = Share(splits=share.splits), _coverage(here, term, share, scale)
        elif isinstance(term, Cut):
            used, entries = Share(flows=share.flows), _cut(here, term, share, scale)
        elif isinstance(term, Concave):
            used, entries = Share(y=share.y), _concave(here, term, share)
        elif isinstance(term, Table):
            used, entries = Share(y=share.y), _table(here, term, share)
        else:
            used, entries = Share(blocks=share.blocks), _function(here, term, share, instance)
        require(share == used, here, "it has a field that this type of term does not use")
        if scale != 1 and not isinstance(term, Coverage | Cut):
            own = dict(entries)
            entries = zip(own, magnified(own.values(), scale), strict=True)
        for job, part in entries:
            y[job] += part
    return y


def _numbers_in(share: Share) -> Iterable[Exact]:
    return chain(share.y.values(), share.flows, *(split.values() for split in share.splits))


def _coverage(place: str, term: Coverage, share: Share, scale: int) -> Entries:
    """No group hands its jobs more than its weight, and a set gets nothing from one it misses."""
    require(len(share.splits) == len(term.groups), place, "it needs one split for each group")
    for index, ((members, weight), split) in enumerate(zip(term.groups, share.splits, strict=True)):
        if split:
            parts = list(magnified(split.values(), scale))
            if min(parts) < 0 or sum(parts) > weight * scale or split.keys() - members:
                refuse(place, "splits[{}] does not divide the weight among the group", index)
            yield from zip(split, parts, strict=True)


def _cut(place: str, term: Cut, share: Share, scale: int) -> Entries:
    """y(S) is the net flow out of S, which the edges that leave S must carry."""
    require(len(share.flows) == len(term.edges), place, "it needs one flow for each edge")
    jobs, tails, heads, weights = term.numbered
    edges = zip(tails, heads, magnified(weights, scale), magnified(share.flows, scale), strict=True)
    out: list[Exact] = [0] * len(jobs)
    for index, (tail, head, weight, flow) in enumerate(edges):
        if flow:
            if not (0 if term.directed else -weight) <= flow <= weight:
                refuse(place, "flows[{}] is more than the edge can carry", index)
            out[tail] += flow
            out[head] -= flow
    return zip(jobs, out, strict=True)


def _concave(place: str, term: Concave, share: Share) -> Entries:
    """For each line, the worst set is the jobs with y_j > slope·w_j. It grows as slopes fall."""
    y, w = share.y, term.weights
    require(y.keys() == w.keys(), place, "y must name the jobs that the term names")
    require(all(y[job] <= 0 for job in w if not w[job]), place, "a job of weight 0 has y > 0")
    waiting = sorted((job for job in w if w[job]), key=lambda job: Fraction(y[job], w[job]))
    y_sum: Exact = 0
    w_sum: Exact = 0
    for slope, intercept in sorted(term.lines, reverse=True):
        while waiting and y[waiting[-1]] > slope * w[waiting[-1]]:
            job = waiting.pop()
            y_sum, w_sum = y_sum + y[job], w_sum + w[job]
        require(y_sum <= slope * w_sum + intercept, place, "y is above the line of slope {}", slope)
    yield from y.items()


def _table(place: str, term: Table, share: Share) -> Entries:
    """Compare with every listed value."""
    require(share.y.keys() == set(term.jobs), place, "y must name the jobs that the term names")
    sums: dict[frozenset[str], Exact] = {frozenset(): 0}
    for job, part in share.y.items():
        sums |= {jobs | {job}: total + part for jobs, total in sums.items()}
    for jobs, total in sums.items():
        require(total <= term.values[jobs], place, "y is above the table on {}", jobs)
    yield from share.y.items()


def _function(place: str, term: Penalty, share: Share, instance: Problem) -> Entries:
    """The gains along any order lie below a submodular function, and so does any mean of them."""
    given: frozenset[str] = frozenset()
    for block in share.blocks:
        jobs = frozenset(block[0][1] if block else ())
        require(jobs <= instance.everything - given, place, "a block has a job that it cannot have")
        total = sum(weight for weight, _ in block)
        sums: dict[str, Exact] = dict.fromkeys(jobs, 0)
        for weight, order in block:
            require(weight > 0, place, "an order's weight must be positive")
            require(sorted(order) == sorted(jobs), place, "a block's orders differ in their jobs")
            for job, gain in zip(order, term.gains(order, given), strict=True):
                sums[job] += weight * gain
        yield from ((job, Fraction(part, total)) for job, part in sums.items())
        given |= jobs
    require(
        given == instance.everything, place, "the blocks leave out {}", instance.everything - given
    )
