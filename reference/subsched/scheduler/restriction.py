"""A penalty as a function of only the jobs that have arrived."""

from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Sum, Table
from subsched.values.exact import Exact

__all__ = ["restricted"]


def restricted(penalty: Penalty, jobs: frozenset[str]) -> Penalty:
    """Return a penalty with the same value on each set of these jobs.

    Unless there is a function in it, it names no other job.
    """
    if penalty.opaque or jobs.issuperset(penalty.named()):
        return penalty
    if isinstance(penalty, Sum):
        return Sum(restricted(term, jobs) for term in penalty.summands())
    if isinstance(penalty, Coverage):
        groups = penalty.groups
        return Coverage(([job for job in group if job in jobs], w) for group, w in groups)
    if isinstance(penalty, Cut):
        return _cut(penalty, jobs)
    if isinstance(penalty, Table):
        return Table({subset: value for subset, value in penalty.values.items() if subset <= jobs})
    if not isinstance(penalty, Modular | Concave):
        raise TypeError(f"{type(penalty).__name__} cannot be restricted")
    weights = {job: weight for job, weight in penalty.weights.items() if job in jobs}
    return Concave(weights, penalty.lines) if isinstance(penalty, Concave) else Modular(weights)


def _cut(term: Cut, jobs: frozenset[str]) -> Penalty:
    """An edge to a job that is still to come is paid whenever its other end is rejected."""
    inside = []
    border: dict[str, Exact] = {}
    for tail, head, weight in term.edges:
        if tail in jobs and head in jobs:
            inside.append((tail, head, weight))
        elif tail in jobs or (head in jobs and not term.directed):
            end = tail if tail in jobs else head
            border[end] = border.get(end, 0) + weight
    return Sum([Cut(inside, term.directed), Modular(border)])
