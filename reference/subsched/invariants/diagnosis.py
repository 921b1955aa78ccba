"""When an invariant fails under a user's function, find out whether the function is to blame."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, combinations, islice

from subsched.errors import InvariantError
from subsched.penalties.function import check_steady, functions_in
from subsched.penalties.submodularity import Violation, search_everywhere, search_pairs
from subsched.problem import Problem

__all__ = ["diagnosed", "find_violation"]

_EXHAUSTIVE_JOBS = 16
_RECENT_SETS = 200
_MOST_PAIRS = 100_000


@contextmanager
def diagnosed(problem: Problem) -> Iterator[None]:
    """Add to any `InvariantError` what can be said about the penalty function's part in it.

    Whether or not one is raised, refuse a function whose answers have changed.
    """
    try:
        yield
    except InvariantError as error:
        if not problem.penalty.opaque:
            raise
        check_steady(problem.penalty)
        witness = dict(error.witness)
        if violation := find_violation(problem, error):
            cause = f"The penalty function is {violation}"
            witness |= {"X": violation.x, "Y": violation.y}
        elif len(problem.jobs) <= _EXHAUSTIVE_JOBS:
            cause = "The penalty function is submodular, unless its answers change between calls"
        else:
            cause = (
                "Most likely the penalty function is not submodular: it was only sampled, and a "
                "search near the failure found no violating sets"
            )
        detail = f"{error.detail}. {cause}"
        raise InvariantError(error.claim, detail, error.date, witness) from error
    check_steady(problem.penalty)


def find_violation(problem: Problem, error: InvariantError) -> Violation | None:
    """Search every set if that is quick, and otherwise those near the failure."""
    if len(problem.jobs) <= _EXHAUSTIVE_JOBS:
        return search_everywhere(problem.penalty.value, problem.ids)
    suspects = [jobs for jobs in error.witness.values() if isinstance(jobs, frozenset)]
    recent = [
        jobs for term in functions_in(problem.penalty) for jobs in term.recent_sets()[:_RECENT_SETS]
    ]
    pairs = chain(
        combinations(suspects + recent, 2),
        (pair for jobs in suspects + recent for pair in _neighbours(problem, jobs)),
    )
    return search_pairs(problem.penalty.value, islice(pairs, _MOST_PAIRS))


def _neighbours(
    problem: Problem, jobs: frozenset[str]
) -> Iterator[tuple[frozenset[str], frozenset[str]]]:
    """Yield the pairs that would expose a value too high or too low on this one set."""
    for a, b in combinations(problem.ids, 2):
        if (a in jobs) == (b in jobs):
            yield jobs ^ {a}, jobs ^ {b}
        else:
            yield jobs, jobs ^ {a, b}
