"""Decide by one flow in the network of a built-in penalty, which is known in advance.

A job's price is what can be pushed from its node, up to its bid, on top of the flow so far. What
cannot get through marks the nodes that it reached as dead. Those are a tight set for good, so no
later push enters them. The network holds the jobs that are still to come, at a price of 0; for a
monotone π they change no room.
"""

from fractions import Fraction
from functools import lru_cache
from typing import cast

from subsched.errors import InvariantError
from subsched.penalties import Penalty
from subsched.problem import Job
from subsched.scheduler.hubs import without_hubs
from subsched.solution import Decision
from subsched.sweep.compiled import PLAIN
from subsched.sweep.cuts import capacity_of, copy_of, empty_flow
from subsched.sweep.flow import drain
from subsched.sweep.graph import DEAD, Flow
from subsched.sweep.network import PenaltyNetwork
from subsched.values.exact import Exact, narrow, widen

__all__ = ["ByFlow"]

# The room of an accepted job takes a copy of the flow, so it is found only up to this many links
# and nodes.
_SMALL_NETWORK = 5000
_NUMBERS_KEPT = 4096


class ByFlow:
    """The flow so far, for a monotone π that names `ids`. All numbers are multiplied by a scale.

    Times that are no multiples of 1/`scale` give the same decisions, more slowly.
    """

    def __init__(self, penalty: Penalty, ids: tuple[str, ...], scale: int) -> None:
        network = PenaltyNetwork(ids, penalty, scale)
        self._ids, self._scale = ids, network.scale
        self._node = dict(zip(ids, range(len(ids)), strict=True))
        self._plenty = (
            1 + sum(map(abs, network.costs)) + capacity_of(network.columns, network.tables)
        )
        links, nodes = without_hubs(network, self._plenty)
        self._small = nodes + len(links.tails) <= _SMALL_NETWORK
        balance = [-cost for cost in network.costs] + [0] * (nodes - len(network.costs))
        self._flow = empty_flow(PLAIN, nodes, links, network.tables)._replace(balance=balance)
        self._arrived = bytearray(nodes)
        self._unscaled = lru_cache(_NUMBERS_KEPT)(
            widen if self._scale == 1 else lambda number: Fraction(number, network.scale)
        )
        self._total: Exact = 0
        self._free: Exact = 0
        # A negative weight is pushed first. It all gets through, since π ≥ 0.
        drain(self._flow, [node for node, excess in enumerate(balance) if excess > 0], [])

    def decide(self, job: Job) -> tuple[Decision, list[str]]:
        """Return the decision, and the jobs so far that it shows to lie in a tight set."""
        release, processing = self._scaled(job.release), self._scaled(job.processing)
        bid = max(self._total, release) + processing - self._total
        node = self._node.get(job.id)
        if node is not None:
            self._arrived[node] = 1
        room: Exact | None
        if node is None or self._flow.label[node] == DEAD:
            price, room, tight = cast(Exact, 0), 0, [job.id]
        else:
            room = self._room(node) if self._small else None
            price, dead = _push(self._flow, node, bid)
            tight = [self._ids[other] for other in dead if self._arrived[other]]
        self._total += price
        start = max(self._free, release)
        if accepted := price == bid:
            self._free = start + processing
        if not (0 <= price <= bid and self._free <= self._total):
            witness = {"job": job.id, "y_j": self._unscaled(price)}
            raise InvariantError("online", "the flow gives an impossible price", witness=witness)

        exact = self._unscaled
        room = room if accepted else price
        known = None if room is None else exact(room)
        begin, end = (exact(start), exact(self._free)) if accepted else (None, None)
        return Decision(job.id, accepted, exact(price), begin, end, exact(bid), known), tight

    def _scaled(self, time: Fraction) -> Exact:
        above, below = time.as_integer_ratio()
        return narrow(time * self._scale) if self._scale % below else above * (self._scale // below)

    def _room(self, node: int) -> Exact:
        return _push(copy_of(self._flow, self._flow.balance[:]), node, self._plenty)[0]


def _push(flow: Flow, node: int, amount: Exact) -> tuple[Exact, list[int]]:
    """Return how much of the amount reaches a deficit, and the nodes that die with the rest."""
    balance, dead = flow.balance, list[int]()
    balance[node] += cast(int, amount)  # the plain flow works on any exact number
    if balance[node] > 0:
        drain(flow, [node], dead)
    return amount - sum(map(balance.__getitem__, dead)), dead
