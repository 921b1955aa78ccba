"""All dates for a penalty that is no graph cut: divide and conquer with an exact minimiser.

Force the jobs one at a time, latest first. The greatest cheapest set only grows (D2), so one
minimisation at the middle job splits the open jobs into two independent halves. What remains are
blocks, each pulled in by a single forced job.
"""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from subsched.certificate import Block, Chain
from subsched.minimisers import ProvingMinimiser, SetFunction, Witness
from subsched.progress import Progress
from subsched.sweep.mixtures import shares_of
from subsched.sweep.parametric import Waves

__all__ = ["divide_and_conquer"]

# On the way to any block, at most this many splits are guessed and not made in the middle.
_GUESSES = 4


def divide_and_conquer(
    f: SetFunction,
    waves: Waves,
    minimise: ProvingMinimiser,
    progress: Progress,
) -> Chain:
    """Return the chain for f. The minimisations' ground sets add up to O(n log n) jobs."""
    progress("Minimising", 0, len(f.ground))
    released = [waves.jobs[start:stop] for start, stop in pairwise(waves.starts)][::-1]
    date = {f.ground[job]: index for index, wave in enumerate(released) for job in wave}
    always = minimise(f)
    blocks = [_restricted(always.witness, always.greatest)]
    pulled_at = [len(released)]

    rest = f.minor([job for job in f.ground if job not in always.greatest], always.greatest)
    pending = sorted((job for job in rest.ground if date[job]), key=date.__getitem__, reverse=True)
    late = frozenset(pending)
    first = always
    if late:
        first = minimise(rest.minor([job for job in rest.ground if job not in late], late))
    middle = rest.minor([job for job in rest.ground if job in late or job in first.greatest])
    placed = len(always.greatest)
    for job, block in _split(middle, pending, minimise):
        blocks.append(block)
        pulled_at.append(date[job])
        placed += len(block[0][1])
        progress("Minimising", placed, len(f.ground))

    # The set for date k is every block that a job released after k pulls in.
    ends = list(accumulate(len(block[0][1]) for block in blocks))
    later = [-index for index in pulled_at]
    sizes = tuple(ends[bisect_right(later, -index - 1) - 1] for index in range(len(released)))
    blocks.append(_restricted(first.witness, frozenset(rest.ground).difference(middle.ground)))
    order = tuple(job for block in blocks for job in block[0][1])
    return Chain(order, sizes, shares_of(f.penalty, [block for block in blocks if block[0][1]]))


def _split(
    f: SetFunction, pending: list[str], minimise: ProvingMinimiser, guesses: int = _GUESSES
) -> Iterator[tuple[str, Block]]:
    """Yield each pending job that pulls in part of the ground set, with that part's orders."""
    if half := len(pending) // 2:
        if guesses and len(f.ground) > 2 * len(pending):
            half, guesses = _before_the_leap(f, pending), guesses - 1
        forced = frozenset(pending[:half])
        free = f.minor([job for job in f.ground if job not in forced], forced)
        inside = forced | minimise(free).greatest
        early = f.minor([job for job in f.ground if job in inside])
        yield from _split(early, pending[:half], minimise, guesses)
        late = f.minor([job for job in f.ground if job not in inside], inside)
        yield from _split(late, [job for job in pending if job not in inside], minimise, guesses)
    elif pending:
        # D3 wants y_j = p_j on the rest of the block, so the forced job bears its whole cost.
        job = pending[0]
        weights = {other: f.weights[other] for other in f.ground}
        weights[job] += sum(f.gains(f.ground))
        yield job, minimise(replace(f, weights=weights)).witness


def _before_the_leap(f: SetFunction, pending: list[str]) -> int:
    """Guess how many jobs can be forced before all the rest follow, as they often do at once."""
    whole = f(frozenset(f.ground))
    costs = enumerate(accumulate(f.gains(pending[:-1])), start=1)
    return max((count for count, cost in costs if cost < whole), default=1)


def _restricted(witness: Witness, jobs: frozenset[str]) -> Block:
    """Cut a witness down to a minimiser, or to what lies outside one. Its entries there stay."""
    merged: dict[tuple[str, ...], int] = {}
    for weight, order in witness:
        part = tuple(job for job in order if job in jobs)
        merged[part] = merged.get(part, 0) + weight
    return tuple((weight, order) for order, weight in merged.items())
