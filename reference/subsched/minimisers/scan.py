"""The plainest minimiser: try every set."""

from collections.abc import Sequence

from subsched.errors import invalid
from subsched.minimisers.protocol import Minimum, SetFunction
from subsched.penalties.subsets import subsets
from subsched.values.exact import Exact
from subsched.values.limits import MAX_ENUMERATED_JOBS

__all__ = ["least_of", "scan", "tabulate"]


def scan(f: SetFunction) -> Minimum:
    """Minimise f in 2^n calls, without a witness."""
    return least_of(tabulate(f))


def tabulate(f: SetFunction) -> list[tuple[frozenset[str], Exact]]:
    """List each set with its value."""
    if len(f.ground) > MAX_ENUMERATED_JOBS:
        raise invalid(
            "jobs", f"past the limit of {MAX_ENUMERATED_JOBS} jobs for the enumerating minimiser"
        )
    return [(jobs, f(jobs)) for jobs in subsets(f.ground)]


def least_of(table: Sequence[tuple[frozenset[str], Exact]]) -> Minimum:
    """Return a table's least value, with the intersection and union of the sets that have it."""
    value = min(other for _, other in table)
    best = [jobs for jobs, other in table if other == value]
    least, greatest = best[0], best[0]
    for jobs in best:
        least, greatest = least & jobs, greatest | jobs
    return Minimum(value, least, greatest)
