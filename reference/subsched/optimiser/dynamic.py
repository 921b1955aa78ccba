"""Modular penalties: a dynamic program from both ends of the release order, to meet in the middle.

A state is two numbers, and smaller is better in both. For the first jobs they are the penalty W,
and T = W + the end. For the last jobs they are A and B: from a machine that is free at t, those
jobs cost max(t + A, B). Together they cost max(T + A, W + B). The side with fewer states takes the
next job, so n jobs never need more than 2^⌈n/2⌉ states on a side.
"""

from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from subsched.certificate import Frontiers, Pass
from subsched.optimiser.search import Search
from subsched.values.exact import Exact, scaled

__all__ = ["dynamic_program"]

Column: TypeAlias = NDArray[Any]

_BEAM = 200
# States kept for the way back, at four bytes each. Past this, branch and bound takes over.
_MOST_STATES = 100_000_000
# Bytes that one column of states may take. The 2^18 states that 36 jobs may need get more.
_MOST_BYTES = 100_000_000
_SURE_STATES, _SURE_BYTES = 2**18, 400_000_000


def dynamic_program(search: Search) -> None:
    """Close the gap, unless the states outgrow memory. A thinned pass first finds a good start."""
    gains = search.problem.penalty.gains(search.ids, frozenset())
    weights = [scaled(gain, search.scale) for gain in gains]
    thin = _Side(search, weights, late=False)
    while len(thin.first) and len(thin.origins) < len(weights):
        thin.advance(beam=_BEAM)
    if len(thin.first):
        search.offer(thin.rejected(len(thin.first) - 1))
    if search.lower < search.upper:
        _meet(search, _Side(search, weights, late=False), _Side(search, weights, late=True))


def _meet(search: Search, early: "_Side", late: "_Side") -> None:
    for _ in search.ids:
        side = early if len(early.first) <= len(late.first) else late
        side.advance()
        if not len(side.first):
            break
        if side is early:
            search.prove(
                int(early.second[-1]) + early.to_come, partial(_cut_off, early, len(early.origins))
            )
        if early.stored + late.stored > _MOST_STATES or len(side.first) > side.widest:
            return
    else:
        # Along the late states A rises and B falls, so the best partner is where the sums cross.
        cross = np.searchsorted(late.first - late.second, early.first - early.second)
        for partners in (np.maximum(cross - 1, 0), np.minimum(cross, len(late.first) - 1)):
            costs = np.maximum(
                early.second + late.first[partners], early.first + late.second[partners]
            )
            best = int(np.argmin(costs))
            search.offer(early.rejected(best) | late.rejected(int(partners[best])))
    search.prove(search.upper, partial(_frontiers, early, late))


class _Side:
    """The states of the first jobs, or the `late` ones, by rising `first` and falling `second`."""

    def __init__(self, search: Search, weights: list[int], late: bool) -> None:
        self._search, self._late, self._upper = search, late, int(search.upper)
        # Anything as large as the best cost is as bad as anything larger, and may then fit 64 bits.
        columns = search.ids, search.release, search.processing, weights
        jobs = [
            (j, r, min(p, self._upper), min(w, self._upper))
            for j, r, p, w in zip(*columns, strict=True)
        ]
        self.jobs = jobs[::-1] if late else jobs
        # The least that the jobs not yet taken add to T, or to A.
        self.to_come = sum(min(p, w) for _, _, p, w in jobs)
        largest = 4 * self._upper + search.release[-1]
        kind: Any = np.int64 if largest < 2**63 else object
        size = 8 if kind is np.int64 else 32 + largest.bit_length() // 8
        self.widest = max(_MOST_BYTES // size, min(_SURE_STATES, _SURE_BYTES // size))
        self.first, self.second = np.zeros(1, kind), np.zeros(1, kind)
        self.origins: list[Column] = []
        self.marks: list[str] = []
        self.stored = 0

    def advance(self, beam: int | None = None) -> None:
        """Take the next job. Child 2i rejects it from state i, and child 2i + 1 accepts it."""
        self._search.tick()
        (_, r, p, w), x, y = self.jobs[len(self.origins)], self.first, self.second
        self.to_come -= min(p, w)
        accepting = (
            (x + p, np.maximum(y, x + (p + r))) if self._late else (x, np.maximum(y, x + r) + p)
        )
        x = np.stack([x + w, accepting[0]], axis=1).ravel()
        y = np.stack([y + w, accepting[1]], axis=1).ravel()

        order = np.argsort(y, kind="stable")
        order = order[np.argsort(x[order], kind="stable")]
        keep = ((x if self._late else y) < max(self._upper - self.to_come, 0))[order]
        heights = y[order[keep]]
        keep[np.flatnonzero(keep)[1:]] = heights[1:] < np.minimum.accumulate(heights)[:-1]
        kept = order[keep]
        if beam and len(kept) > beam:
            kept = kept[np.arange(beam) * (len(kept) - 1) // (beam - 1)]
        elif self._search.certifying and not beam:
            self.marks.append((keep.view(np.uint8) + ord("0")).tobytes().decode())
        self.first, self.second = x[kept], y[kept]
        self.origins.append(kept.astype(np.int32))
        self.stored += len(kept)

    def rejected(self, state: int) -> frozenset[str]:
        """Walk back from a state."""
        rejected = []
        for index in reversed(range(len(self.origins))):
            state, accepted = divmod(int(self.origins[index][state]), 2)
            if not accepted:
                rejected.append(self.jobs[index][0])
        return frozenset(rejected)

    def as_pass(self, marks: list[str], count: int) -> Pass:
        """Pair the marks with their jobs. Where they end, no states are left to mark."""
        padded = marks + [""] * (count - len(marks))
        return tuple((job[0], keep) for job, keep in zip(self.jobs, padded, strict=False))


def _frontiers(early: _Side, late: _Side, _target: Exact) -> Frontiers:
    """A side that ran out of states takes the jobs in the middle."""
    middle = len(early.jobs) - len(early.marks) - len(late.marks)
    count = len(early.marks) + (0 if len(early.first) else middle)
    return Frontiers(
        early.as_pass(early.marks, count), late.as_pass(late.marks, len(late.jobs) - count)
    )


def _cut_off(early: _Side, taken: int, _target: Exact) -> Frontiers:
    """Prove the bound after some jobs, which makes all their states hopeless."""
    marks = [*early.marks[: taken - 1], early.marks[taken - 1].replace("1", "0")]
    return Frontiers(early.as_pass(marks, len(early.jobs)), ())
