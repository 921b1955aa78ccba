"""One flow for all dates: going back in time, each date's jobs are forced into the rejected set.

The first nodes of the flow are the jobs, and a job's balance is p_j − y_j. A set is a cheapest one
for a date when no residual arc leaves it, it holds all excess, and only its forced jobs have a
deficit. The flow that is left at the end has such a set for every date at once, which is D3.
"""

from collections.abc import Sequence
from typing import NamedTuple

from subsched.sweep.flow import drain, saturate
from subsched.sweep.graph import DEAD, Flow, size

__all__ = ["Waves", "force_in_turn", "greatest_cuts", "maximise"]

# Work beyond this many scans of each arc that a step settles counts as wasted.
_FAIR_SCANS = 24


class Waves(NamedTuple):
    """The jobs by falling date. The k-th wave is `jobs[starts[k]:starts[k + 1]]`."""

    jobs: Sequence[int]
    starts: Sequence[int]


def maximise(flow: Flow, jobs: int) -> None:
    """Find a maximum flow in which only the jobs, which are the first nodes, keep any excess."""
    balance, residual = flow.balance, flow.residual
    active = [node for node in range(len(balance)) if balance[node] > 0]
    drain(flow, active, active[:0])
    for node in range(jobs, len(balance)):
        arc = flow.first[node]
        while balance[node] > 0:
            amount = min(balance[node], residual[arc])
            residual[arc] -= amount
            residual[flow.reverse[arc]] += amount
            balance[node] -= amount
            balance[flow.head[arc]] += amount
            arc += 1


def force_in_turn(
    flow: Flow, waves: Waves, done: int, until: int, width: int, patience: int
) -> tuple[int, int, int]:
    """Force each wave after the one before, but the last; pause once `until` of them are done.

    If each wave sent a little flow a long way, the time would be quadratic. So once the wasted
    work passes `patience`, a step that wastes more makes the next take twice the `width` in waves,
    which then travel together. Their order matters only among the nodes that they kill, and is
    settled there in the same way, at most log n batches deep. Returns `done`, `width`, `patience`.
    """
    label, jobs, starts = flow.label, waves.jobs, waves.starts
    end = len(starts) - 2
    outer, revived = [(0, 0, 0, 0, 0)][:0], [0][:0]  # empty, with types that numba can see
    while done < until or len(outer):
        if done == end:
            done, end, width, patience, kept = outer.pop()
            while len(revived) > kept:
                label[revived.pop()] = DEAD
            continue
        begin, done = done, min(done + width, end)
        dead = revived[:0]
        for place in range(starts[begin], starts[done]):
            if label[jobs[place]] != DEAD:
                label[jobs[place]] = DEAD
                dead.append(jobs[place])
        if not dead:
            continue
        wasted = _force(flow, dead)
        patience -= wasted
        if wasted and patience < 0:
            width = min(2 * width, (end - done) // 2 + 1)
        elif width > 1:
            width //= 2
        if done - begin > 1:
            outer.append((done, end, width, patience, len(revived)))
            revived.extend(dead)
            _set_labels(flow, dead, 0)
            done, end, width, patience = begin, done - 1, 1, 0
    return done, width, patience


def _force(flow: Flow, dead: list[int]) -> int:
    """Send all that can be sent from the jobs, and add the nodes that die; return the waste."""
    active = saturate(flow, dead)
    if not active:
        return 0
    start, balance = flow.work[0], flow.balance
    drain(flow, active, dead)
    wasted = max(0, flow.work[0] - start - _FAIR_SCANS * size(flow, dead))

    # What could not get through goes back to the forced jobs.
    trapped = [node for node in dead if balance[node] > 0]
    if trapped:
        _set_labels(flow, dead, 0)
        drain(flow, trapped, dead[:0])
        _set_labels(flow, dead, DEAD)
    return wasted


def _set_labels(flow: Flow, nodes: list[int], height: int) -> None:
    label = flow.label
    for node in nodes:
        label[node] = height


def greatest_cuts(flow: Flow, waves: Waves) -> tuple[list[int], list[int]]:
    """Read the greatest cheapest sets off the final flow: an order of the jobs, and prefix sizes.

    At each date, the set is every job that cannot reach a deficit of a node that is not forced.
    """
    first, head, reverse, residual = flow.first, flow.head, flow.reverse, flow.residual
    balance, jobs, starts = flow.balance, waves.jobs, waves.starts
    count = len(jobs)
    outside = [node >= count and balance[node] < 0 for node in range(len(balance))]
    stack = [node for node in range(count, len(balance)) if outside[node]]
    leaving, sizes = stack[:0], stack[:0]
    for wave in range(len(starts) - 1, 0, -1):
        for place in range(starts[wave - 1], starts[wave]):
            job = jobs[place]
            if not outside[job] and balance[job] < 0:
                outside[job] = True
                stack.append(job)
        while stack:
            node = stack.pop()
            if node < count:
                leaving.append(node)
            for arc in range(first[node], first[node + 1]):
                other = head[arc]
                if not outside[other] and residual[reverse[arc]]:
                    outside[other] = True
                    stack.append(other)
        sizes.append(count - len(leaving))
    return [job for job in range(count) if not outside[job]] + leaving[::-1], sizes
