"""What is left of a penalty once some jobs are rejected for good, and others accepted."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from subsched.penalties import Concave, Coverage, Cut, Function, Modular, Penalty, Sum, Table
from subsched.values.exact import Exact
from subsched_checks.brute_force import all_subsets

__all__ = ["minor"]


def minor(penalty: Penalty, ground: Collection[str], given: frozenset[str]) -> Penalty:
    """Return S ↦ π(S ∪ given) − π(given) on the ground set, as a graph's cuts if π was.

    >>> rest = minor(Cut([("a", "b", 3), ("b", "c", 1)]), ["b"], frozenset("a"))
    >>> rest({"b"})
    Fraction(-2, 1)
    """
    inside = frozenset(ground)
    return Sum([part for term in penalty.summands() for part in _parts(term, inside, given)])


def _parts(term: Penalty, ground: frozenset[str], given: frozenset[str]) -> Iterator[Penalty]:
    if not term.opaque and ground.isdisjoint(term.named()):
        return
    if isinstance(term, Modular):
        yield Modular({job: weight for job, weight in term.weights.items() if job in ground})
    elif isinstance(term, Cut):
        yield from _cut(term, ground, given)
    elif isinstance(term, Coverage):
        unpaid = (
            (ground.intersection(jobs), w) for jobs, w in term.groups if given.isdisjoint(jobs)
        )
        yield Coverage([(sorted(jobs), weight) for jobs, weight in unpaid if jobs])
    elif isinstance(term, Concave):
        load = sum(weight for job, weight in term.weights.items() if job in given)
        paid = term.value(given)
        lines = [(slope, slope * load + intercept - paid) for slope, intercept in term.envelope]
        yield Concave({job: w for job, w in term.weights.items() if job in ground}, lines)
    else:
        yield _by_values(term, ground, given)


def _cut(term: Cut, ground: frozenset[str], given: frozenset[str]) -> Iterator[Penalty]:
    edges = []
    weights: dict[str, Exact] = defaultdict(int)
    for tail, head, weight in term.edges:
        if tail in ground and head in ground:
            edges.append((tail, head, weight))
            continue
        for out, into in [(tail, head)] if term.directed else [(tail, head), (head, tail)]:
            if out in ground and into not in given:
                weights[out] += weight
            elif into in ground and out in given:
                weights[into] -= weight
    if edges:
        yield Cut(edges, term.directed)
    yield Modular(weights)


def _by_values(term: Penalty, ground: frozenset[str], given: frozenset[str]) -> Penalty:
    """A table that is small beside the instance stays one, so that a flow can take it."""
    named = ground
    if isinstance(term, Table):
        named, given = ground.intersection(term.jobs), given.intersection(term.jobs)
    paid = term.value(given)

    def beyond(jobs: frozenset[str]) -> Exact:
        return term.value(jobs | given) - paid

    if len(named) == 1:
        return Modular(dict.fromkeys(named, beyond(named)))
    if 2 ** len(named) <= len(ground):
        return Table({jobs: beyond(jobs) for jobs in all_subsets(named)})
    return Function(beyond)
