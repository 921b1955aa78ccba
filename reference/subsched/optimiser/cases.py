"""The record of a search by cases, and the tree that it gives a certificate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from subsched.certificate import Change, Changes, Close, DateSplit, Fix, JobSplit, Share, Step, Tree
from subsched.optimiser.search import Bound, Search
from subsched.values.exact import Exact, narrow

__all__ = ["Case", "changes_between", "tree_of"]

_T = TypeVar("_T")


@dataclass(slots=True)
class Case:
    """What became of a region: its bounds, each with the jobs that it accepts and rejects.

    Then the region was split into `parts`, by a `job` or a `date`, or went on as one part.
    """

    bounds: list[tuple[Bound, Sequence[int], Sequence[int]]] = field(default_factory=list)
    job: int | None = None
    date: int | None = None
    parts: Sequence["Case"] = ()


def tree_of(search: Search, root: Case, target: Exact) -> Tree:
    """Write the cases depth first, each only as far as its first bound that reaches the target.

    So a stopped search leaves nothing open: each waiting region lies under such a bound.
    """
    steps: list[Step] = []
    stack = [root]
    before: Sequence[Share] | None = None
    while stack:
        case = stack.pop()
        for bound, accept, reject in case.bounds:
            closes = search.rounded(bound.value) >= target
            if closes or accept or reject:
                rows = tuple(
                    (narrow(search.jobs[j].release), narrow(w)) for j, w in bound.rows.items()
                )
                changes = changes_between(before, before := bound.shares())
                if closes:
                    steps.append(Close(rows, changes))
                    break
                steps.append(Fix(rows, changes, search.names(accept), search.names(reject)))
        else:
            if case.job is not None:
                steps.append(JobSplit(search.ids[case.job]))
            elif case.date is not None:
                steps.append(DateSplit(search.unscaled(case.date)))
            stack += reversed(case.parts)
    return Tree(None if search.problem.penalty.opaque else search.scale, tuple(steps))


def changes_between(before: Sequence[Share] | None, after: Sequence[Share]) -> Changes:
    """Return the entries in which the second shares differ from the first, or from zero shares."""
    if before is None:
        before = [
            Share(dict.fromkeys(new.y, 0), ({},) * len(new.splits), (0,) * len(new.flows))
            for new in after
        ]
    return {
        term: Change(
            {job: part for job, part in new.y.items() if part != old.y[job]},
            _differing(old.splits, new.splits),
            _differing(old.flows, new.flows),
            new.blocks,
        )
        for term, (old, new) in enumerate(zip(before, after, strict=True))
        if old != new
    }


def _differing(before: Sequence[_T], after: Sequence[_T]) -> Mapping[int, _T]:
    return {i: new for i, (old, new) in enumerate(zip(before, after, strict=True)) if old != new}
