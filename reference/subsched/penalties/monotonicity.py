"""Does rejecting more never cost less? For a submodular π, that is π(J) ≥ π(J ∖ j) for all j."""

from collections.abc import Iterator, Sequence

from subsched.errors import Fault, NotMonotoneError
from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Rounded
from subsched.values.exact import Exact
from subsched.values.text import quote, show_decimal, show_number, show_set

__all__ = ["check_monotone", "last_gains"]


def check_monotone(penalty: Penalty, ids: Sequence[str]) -> None:
    """Raise `NotMonotoneError` unless a submodular π is monotone on the sets of these jobs.

    Unless there is a function in π, they must include every job that it names.
    """
    for job, gain in last_gains(penalty, ids).items():
        if gain < 0:
            jobs = frozenset(ids)
            value = penalty.value(jobs)
            cause = (
                f"not monotone: S = {show_set(jobs)} has π(S) = {show_number(value)}, but without "
                f"the job {quote(job)} it has {show_number(value - gain)}. No online rule has a "
                "ratio for such penalties; `subsched plan` takes them, given all the jobs at once"
            )
            raise NotMonotoneError(Fault("penalty", cause + _if_rounded(penalty, gain)), jobs, job)


def last_gains(penalty: Penalty, ids: Sequence[str]) -> dict[str, Exact]:
    """Return each π(J) − π(J ∖ j), in one pass over a built-in penalty."""
    gains: dict[str, Exact] = dict.fromkeys(ids, 0)
    terms = [_by_values(penalty, ids)] if penalty.opaque else map(_of_term, penalty.summands())
    for term in terms:
        for job, gain in term:
            gains[job] += gain
    return gains


def _of_term(term: Penalty) -> Iterator[tuple[str, Exact]]:
    if isinstance(term, Modular):
        yield from term.weights.items()
    elif isinstance(term, Coverage):
        yield from ((jobs[0], weight) for jobs, weight in term.groups if len(jobs) == 1)
    elif isinstance(term, Cut):
        for tail, head, weight in term.edges:
            if tail != head:
                yield from (
                    [(head, -weight)] if term.directed else [(tail, -weight), (head, -weight)]
                )
    elif isinstance(term, Concave):
        total = sum(term.weights.values())
        top = term.height(total)
        yield from ((job, top - term.height(total - w)) for job, w in term.weights.items())
    else:
        yield from _by_values(term, tuple(term.named()))


def _by_values(penalty: Penalty, ids: Sequence[str]) -> Iterator[tuple[str, Exact]]:
    jobs = frozenset(ids)
    top = penalty.value(jobs)
    return ((job, top - penalty.value(jobs - {job})) for job in ids)


def _if_rounded(penalty: Penalty, gain: Exact) -> str:
    """`Rounded` lowers a gain by at most 2δ·n, even if its function is monotone."""
    terms = (term for term in penalty.summands() if isinstance(term, Rounded))
    most = sum(2 * term.tolerance * len(term.ids) for term in terms)
    if most + gain < 0:
        return ""
    return (
        f'. Rounded can cause this: add a Modular term that gives each job "{show_decimal(most)}"'
    )
