"""The smaller problem that is left once the search has decided some jobs."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from subsched.certificate import Block, Share
from subsched.optimiser.regions import ACCEPTED, OPEN, REJECTED, Region
from subsched.optimiser.search import Search
from subsched.penalties import Penalty, Sum
from subsched.penalties.cut_form import is_cut_function
from subsched.sweep.mixtures import shares_of
from subsched.sweep.network import PenaltyNetwork
from subsched.values.exact import Exact, narrow

__all__ = ["Parts", "Relaxation", "Row"]

# Multipliers have this many bits more than the longest job, and no more than a float can supply.
_SPARE_BITS = 10
_MOST_BITS = 46


class Row(NamedTuple):
    """The makespan row that starts at `job`. `height` is its date plus the work decided on."""

    height: int
    job: int


class Parts:
    """The penalty as a network with a cost for each node, plus a `rest` known by its vertices."""

    def __init__(self, search: Search) -> None:
        penalty = search.problem.penalty
        # A function need be submodular only together with the other terms, so it keeps them.
        terms = () if penalty.opaque else penalty.summands()
        self._in_network = [is_cut_function(term) for term in terms]
        others = [term for term in terms if not is_cut_function(term)]
        self.rest: Penalty | None = penalty if penalty.opaque else Sum(others) if others else None
        cut = Sum([term for term in terms if is_cut_function(term)])
        self.network = PenaltyNetwork(search.ids, cut, search.scale)

    def shares(self, flows: Sequence[Exact], blocks: Sequence[Block]) -> tuple[Share, ...]:
        """Return each term's share, from a flow on each link and the orders for `rest`."""
        others = iter(shares_of(self.rest, blocks) if self.rest else ())
        cuts = iter(self.network.shares_from(flows))
        return (*(next(cuts if inside else others) for inside in self._in_network), *others)


class Relaxation:
    """The open jobs of a region, and the budgets that they can still use, as a smaller network.

    Its first nodes are `jobs`. A link with a decided end carries all that it can in the direction
    that helps, and is folded into `costs`. What is decided adds up to `constant`.
    """

    def __init__(self, search: Search, parts: Parts, region: Region) -> None:
        self.search, self.parts, self.jobs = search, parts, region.jobs(OPEN)
        bits = max(search.processing).bit_length() + _SPARE_BITS
        self.unit = 1 << (_MOST_BITS if parts.rest else min(bits, _MOST_BITS))
        self._decisions = region.decisions
        self._rows: dict[int, list[Row]] = {}

        sides, costs, count = self._sides(), list(parts.network.costs), len(search.ids)
        self._live: list[int] = []
        for index, (tail, head, ahead, back) in enumerate(links := parts.network.links):
            if sides[tail] == sides[head] == OPEN and ahead and tail != head:
                self._live.append(index)
            else:
                flow = _settled(sides[tail], sides[head], ahead, back)
                costs[tail] += flow
                costs[head] -= flow
        budgets = {links[index][1] for index in self._live if links[index][1] >= count}
        node = {old: new for new, old in enumerate([*self.jobs, *sorted(budgets)])}
        self.costs = [costs[old] for old in node]
        self.arcs = [(node[t], node[h], a, b) for t, h, a, b in map(links.__getitem__, self._live)]
        self.constant: Exact = sum(costs[old] for old, side in enumerate(sides) if side == REJECTED)

        # Each greedy vertex of `rest` found so far, with its order.
        self.vertices: list[tuple[tuple[str, ...], list[Exact]]] = []
        if parts.rest:
            self._given = frozenset(search.names(region.jobs(REJECTED)))
            self.constant += parts.rest.value(self._given) * search.scale

    def rows(self, reach: int) -> list[Row]:
        """Return the highest row that holds all of `jobs`, all but the first, and so on.

        The list ends with the last one whose date is within reach.
        """
        if reach not in self._rows:
            search, rows, work = self.search, list[Row](), 0
            for job in reversed(range(len(search.ids))):
                work += search.processing[job] if self._decisions[job] == ACCEPTED else 0
                if search.release[job] <= reach:
                    row = Row(search.release[job] + work, job)
                    if self._decisions[job] == OPEN or not rows:
                        rows.append(row)
                    elif row > rows[-1]:
                        rows[-1] = row
            self._rows[reach] = rows[::-1]
        return self._rows[reach]

    def vertex(self, order: Sequence[int]) -> tuple[tuple[str, ...], list[Exact]]:
        """Return an order of the first nodes as ids, and the greedy vertex of `rest` for it."""
        names = self.search.names(self.jobs[node] for node in order)
        vertex: list[Exact] = [0] * len(order)
        if rest := self.parts.rest:
            for node, gain in zip(order, rest.gains(names, self._given), strict=True):
                vertex[node] = gain * self.search.scale
        return names, vertex

    def shares(
        self, flows: Sequence[int], mixture: Sequence[tuple[int, tuple[str, ...]]]
    ) -> tuple[Share, ...]:
        """Return the whole penalty's shares, for flows on `arcs` and a mixture of orders of `jobs`.

        A bound pays for whatever overfills a budget, so leaving that out cannot lower it.
        """
        search, network, unit, sides = self.search, self.parts.network, self.unit, self._sides()
        carried = [_settled(sides[t], sides[h], a, b) * unit for t, h, a, b in network.links]
        for index, flow in zip(self._live, flows, strict=True):
            carried[index] = flow
        room = [cost * unit for cost in network.costs]
        for index, (_, head, _, _) in enumerate(network.links):
            if head >= len(search.ids):
                carried[index] = min(carried[index], room[head])
                room[head] -= carried[index]
        exact = {flow: narrow(Fraction(flow, unit * search.scale)) for flow in set(carried)}

        region = Region(self._decisions, 0)
        first, last = (((1, search.names(region.jobs(side))),) for side in (REJECTED, ACCEPTED))
        blocks = [block for block in (first, tuple(mixture), last) if block and block[0][1]]
        return self.parts.shares([exact[flow] for flow in carried], blocks)

    def _sides(self) -> list[int]:
        """Return each node's decision. A budget that the rejected jobs fill counts as rejected."""
        network, count = self.parts.network, len(self._decisions)
        room = list(network.costs)
        for tail, head, load, _ in network.links:
            if head >= count and self._decisions[tail] == REJECTED:
                room[head] -= load
        return [*self._decisions, *(OPEN if left > 0 else REJECTED for left in room[count:])]


def _settled(tail: int, head: int, ahead: int, back: int) -> int:
    """Return the flow that prices a link exactly, given the decision at one end or both."""
    if tail == head != REJECTED:
        return 0
    return ahead if tail == REJECTED or head == ACCEPTED else -back
