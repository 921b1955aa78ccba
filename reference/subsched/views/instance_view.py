"""An instance in words and tables, for the pages."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from subsched.instance import Instance
from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Table
from subsched.values.text import ShowNumber, printable, show_set

__all__ = ["Listing", "job_listing", "penalty_listings"]

_MOST_ROWS = 64
_MOST_TERMS = 8


@dataclass(frozen=True)
class Listing:
    """A table with a caption. `left_out` counts the rows that it has no room for."""

    caption: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...] = ()
    left_out: int = 0


def job_listing(instance: Instance, rejected: frozenset[str], show: ShowNumber) -> Listing:
    """List each job, and whether the answer rejects it."""
    rows = (
        (printable(x.id), show(x.release), show(x.processing), "no" if x.id in rejected else "yes")
        for x in instance.jobs
    )
    header = "job", "release", "processing", "runs"
    return _listing("The jobs, in input order.", header, rows, len(instance.jobs))


def penalty_listings(instance: Instance, show: ShowNumber) -> list[Listing]:
    """Describe each term of the penalty."""
    terms = instance.penalty.summands()
    listings = [_term(term, show) for term in terms[:_MOST_TERMS]]
    if terms[_MOST_TERMS:]:
        listings.append(Listing(f"{len(terms) - _MOST_TERMS:,} more terms are left out.", ()))
    return listings


def _term(term: Penalty, show: ShowNumber) -> Listing:
    if isinstance(term, Modular | Concave):
        caption = "Each rejected job costs its weight."
        if isinstance(term, Concave):
            lines = ", ".join(f"{show(a)}·w + {show(b)}" for a, b in term.lines[:_MOST_ROWS])
            more = ", and others" if term.lines[_MOST_ROWS:] else ""
            caption = f"Rejected jobs of total weight w cost the least of: {lines}{more}."
        weights = ((printable(job), show(weight)) for job, weight in term.weights.items())
        return _listing(caption, ("job", "weight"), weights, len(term.weights))
    if isinstance(term, Coverage):
        caption = "A group costs its weight once, if any of its jobs is rejected."
        groups = ((show_set(jobs), show(weight)) for jobs, weight in term.groups)
        return _listing(caption, ("group", "weight"), groups, len(term.groups))
    if isinstance(term, Cut):
        which = "its first job is rejected and its second is not"
        caption = (
            f"A pair costs its weight if {which if term.directed else 'just one is rejected'}."
        )
        edges = ((f"{printable(a)}, {printable(b)}", show(weight)) for a, b, weight in term.edges)
        return _listing(caption, ("pair", "weight"), edges, len(term.edges))
    if isinstance(term, Table):
        values = ((show_set(jobs), show(value)) for jobs, value in term.values.items())
        caption = "A table gives the cost of rejecting each set."
        return _listing(caption, ("set", "cost"), values, len(term.values))
    return Listing("A Python function gives the cost of rejecting each set.", ())


def _listing(
    caption: str, header: tuple[str, ...], rows: Iterable[tuple[str, ...]], count: int
) -> Listing:
    return Listing(caption, header, tuple(islice(rows, _MOST_ROWS)), max(0, count - _MOST_ROWS))
