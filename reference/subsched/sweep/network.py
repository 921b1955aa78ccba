"""The flow network of a built-in penalty, and the certificate that its flow gives."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, combinations, islice, repeat
from math import comb, lcm

from subsched.certificate import Share
from subsched.penalties import Concave, Coverage, Cut, Modular, Penalty, Table
from subsched.penalties.cut_form import budgets, denominator, linear_part
from subsched.penalties.subsets import subsets
from subsched.sweep.cuts import Link, Links, TableLinks
from subsched.values.exact import Exact, all_scaled, narrow

__all__ = ["PenaltyNetwork", "suits_a_flow"]


def suits_a_flow(penalty: Penalty, jobs: int) -> bool:
    """Whether each term is a graph cut, or a table with no more sets than there are jobs."""
    return all(
        len(term.values) <= jobs
        if isinstance(term, Table)
        else isinstance(term, Modular | Coverage | Cut | Concave)
        for term in penalty.summands()
    )


class PenaltyNetwork:
    """A node for each job and each budget, with the rejected set as the side that sends flow.

    Rejecting a node has a cost: a job's modular weight, or a budget's cap. A link joins each job to
    its budgets, and the ends of each edge. A table is one of its greedy vertices, in the costs, and
    the slack above that, in `tables`. All numbers are multiplied by `scale`, to be integers.
    """

    def __init__(self, ids: Sequence[str], penalty: Penalty, scale: int) -> None:
        self.scale = lcm(scale, denominator(penalty))
        self.costs = [0] * len(ids)
        self.columns = Links(array("i"), array("i"), [], [])
        self.tables: list[TableLinks] = []
        self._jobs = len(ids)
        self._terms = penalty.summands()
        self._node = dict(zip(ids, range(len(ids)), strict=True)).__getitem__
        for term in self._terms:
            linear = linear_part(term)
            self._add_costs(linear, all_scaled(linear.values(), self.scale))
            self._add_budgets(term)
            if isinstance(term, Cut):
                self._add_edges(term)
            elif isinstance(term, Table):
                self._add_table(term)

    @cached_property
    def links(self) -> list[Link]:
        """The links, one by one."""
        return list(zip(*self.columns, strict=True))

    def shares_from(self, flows: Sequence[Exact], slack: Sequence[Exact] = ()) -> tuple[Share, ...]:
        """Split the unscaled flow on each link, and the tables' slack, back into the terms."""
        rest = iter(flows), iter(slack)
        return tuple(_share(term, *rest) for term in self._terms)

    def shares_along(self, flows: Sequence[Exact]) -> tuple[Share, ...]:
        """Return the shares of a scaled flow that may overfill budgets. There must be no table."""
        room: list[Exact] = list(self.costs)
        kept = list(flows)
        for link, head in enumerate(self.columns.heads):
            if head >= self._jobs:
                kept[link] = min(kept[link], room[head])
                room[head] -= kept[link]
        return self.shares_from(self.unscaled(kept))

    def unscaled(self, values: Sequence[Exact]) -> Sequence[Exact]:
        """Divide by the scale."""
        if self.scale == 1:
            return values
        exact = {value: narrow(Fraction(value, self.scale)) for value in set(values)}
        return list(map(exact.__getitem__, values))

    def _add_costs(self, jobs: Iterable[str], amounts: Iterable[int]) -> None:
        costs = self.costs
        for node, amount in zip(map(self._node, jobs), amounts, strict=True):
            costs[node] += amount

    def _add_links(
        self, tails: Iterable[int], heads: Iterable[int], ahead: list[int], *, both_ways: bool
    ) -> None:
        self.columns.tails.extend(tails)
        self.columns.heads.extend(heads)
        self.columns.ahead.extend(ahead)
        self.columns.back.extend(ahead if both_ways else repeat(0, len(ahead)))

    def _add_budgets(self, term: Penalty) -> None:
        groups, loads, caps = budgets(term)
        nodes = range(len(self.costs), len(self.costs) + len(caps))
        self.costs += all_scaled(caps, self.scale)
        tails = map(self._node, chain.from_iterable(groups))
        heads = chain.from_iterable(map(repeat, nodes, map(len, groups)))
        self._add_links(tails, heads, all_scaled(loads, self.scale), both_ways=False)

    def _add_edges(self, term: Cut) -> None:
        jobs, tails, heads, weights = term.numbered
        node, ahead = array("i", map(self._node, jobs)).__getitem__, all_scaled(weights, self.scale)
        self._add_links(map(node, tails), map(node, heads), ahead, both_ways=not term.directed)

    def _add_table(self, term: Table) -> None:
        vertex = all_scaled(term.gains(term.jobs, frozenset()), self.scale)
        self._add_costs(term.jobs, vertex)
        below = [0]
        for entry in vertex:
            below += [total + entry for total in below]
        values = all_scaled(map(term.values.__getitem__, subsets(term.jobs)), self.scale)
        slack = [value - total for value, total in zip(values, below, strict=True)]
        pairs = list(combinations(range(len(term.jobs)), 2))
        numbered = enumerate(pairs, len(self.columns.tails))
        self.tables.append(TableLinks([(link, 1 << a, 1 << b) for link, (a, b) in numbered], slack))
        nodes = list(map(self._node, term.jobs))
        tails, heads = (nodes[a] for a, _ in pairs), (nodes[b] for _, b in pairs)
        self._add_links(tails, heads, [0] * len(pairs), both_ways=False)


def _share(term: Penalty, flows: Iterator[Exact], slack: Iterator[Exact]) -> Share:
    """Take one term's flows off the front of `flows`, and a table's slack off that of `slack`."""
    if isinstance(term, Cut):
        return Share(flows=tuple(islice(flows, len(term.edges))))
    if isinstance(term, Coverage):
        splits = (
            {job: part for job, part in zip(members, flows, strict=False) if part}
            for members, _ in term.groups
        )
        return Share(splits=tuple(splits))
    if isinstance(term, Concave):
        y = dict(linear_part(term))
        for _ in term.envelope[1:]:
            for job, part in zip(term.weights, flows, strict=False):
                y[job] += part
        return Share(y=y)
    if isinstance(term, Table):
        list(islice(flows, comb(len(term.jobs), 2)))  # a table's links say nothing of y
        gaps = list(islice(slack, len(term.values)))
        alone = (term.values[frozenset({job})] - gaps[1 << k] for k, job in enumerate(term.jobs))
        return Share(y=dict(zip(term.jobs, map(narrow, alone), strict=True)))
    return Share()
