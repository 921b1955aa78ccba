"""A flow network on exact integers, in flat arrays.

This module, `flow`, `tables` and `parametric` use only the part of Python that numba compiles, so
that one source runs both ways: see `compiled`.
"""

from collections.abc import MutableSequence
from typing import NamedTuple, TypeAlias

__all__ = ["DEAD", "Flow", "Ints", "Tables", "carried", "lay_out", "size"]

Ints: TypeAlias = MutableSequence[int]

# The label of a node that can reach no deficit. It is larger than any distance.
DEAD = 2**30 - 1


class Tables(NamedTuple):
    """The terms that are tables. Each has a link between every two of its jobs.

    An arc of a table has that table's number in `owner`, and its tail as a subset in `bit`; other
    arcs have a `bit` of 0. Table t has the arcs `arcs[first_arc[t]:first_arc[t + 1]]`. For each
    subset S, `slack[first_set[t] + S]` is its value less y(S). With no tables, all are empty.
    """

    owner: Ints
    bit: Ints
    arcs: Ints
    first_arc: Ints
    first_set: Ints
    slack: Ints


class Flow(NamedTuple):
    """Nodes with a balance, positive for excess and negative for a deficit, and residual arcs.

    Each link is two arcs. Large flows wait on memory more than they compute, so the arcs out of v
    are kept side by side, from `first[v]` to `first[v + 1]`. `forward[k]` is the k-th link's arc
    from its tail to its head.

    A node's label never exceeds its distance to a deficit. Labels are kept from one step to the
    next, which is what makes the flow incremental. `mark` is 0 except during a search, and
    `work[0]` counts the arcs scanned.
    """

    first: Ints
    head: Ints
    reverse: Ints
    forward: Ints
    residual: Ints
    balance: Ints
    label: Ints
    mark: Ints
    work: Ints
    tables: Tables


def lay_out(flow: Flow, tails: Ints, heads: Ints, ahead: Ints, back: Ints) -> None:
    """Fill in the arcs of a flow that is all zeros, from the links' ends and capacities."""
    first, head, reverse, residual = flow.first, flow.head, flow.reverse, flow.residual
    for node in tails:
        first[node] += 1
    for node in heads:
        first[node] += 1
    for node in range(1, len(first)):
        first[node] += first[node - 1]
    forward = flow.forward
    for link in range(len(tails) - 1, -1, -1):
        tail, tip = tails[link], heads[link]
        first[tail] = forward[link] = arc = first[tail] - 1
        first[tip] = twin = first[tip] - 1
        head[arc], reverse[arc] = tip, twin
        head[twin], reverse[twin] = tail, arc
        if tail != tip:
            residual[arc], residual[twin] = ahead[link], back[link]


def carried(flow: Flow, capacity: Ints) -> list[int]:
    """Return the net flow along each link, given each arc's room in the empty flow."""
    residual = flow.residual
    return [capacity[arc] - residual[arc] for arc in flow.forward]


def size(flow: Flow, nodes: list[int]) -> int:
    """Return the work of scanning these nodes once."""
    first, arcs = flow.first, len(nodes)
    for node in nodes:
        arcs += first[node + 1] - first[node]
    return arcs
