"""Minimum cuts of a network: one, or one for each date."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, compress
from typing import NamedTuple, TypeAlias

from subsched.progress import Progress, silent
from subsched.sweep.compiled import Engine, engine_for
from subsched.sweep.graph import Flow, Ints, Tables, carried, lay_out
from subsched.sweep.parametric import Waves, force_in_turn, greatest_cuts, maximise
from subsched.sweep.tables import measure_arcs

__all__ = [
    "Cuts",
    "Link",
    "Links",
    "Network",
    "TableLinks",
    "capacity_of",
    "copy_of",
    "empty_flow",
    "min_cut",
    "one_wave",
]

# (tail, head, capacity from tail to head, capacity back)
Link: TypeAlias = tuple[int, int, int, int]

# Batches cost more than they save on most graphs, so they wait for this many wasted scans of all.
_PATIENCE = 40
_REPORTS = 100
_FEWEST_WAVES_A_REPORT = 256


class Links(NamedTuple):
    """Many links, with a column for each field."""

    tails: Ints
    heads: Ints
    ahead: list[int]
    back: list[int]


class TableLinks(NamedTuple):
    """A table: each link's number with its two ends as subsets, and the slack of each subset."""

    links: list[tuple[int, int, int]]
    slack: list[int]


@dataclass(frozen=True)
class Cuts:
    """The greatest cheapest set of each date, as prefixes of `order`, and the flow behind them."""

    order: list[int]
    sizes: list[int]
    balance: list[int]
    carried: list[int]
    slack: list[int]


def one_wave(jobs: int) -> Waves:
    """Return the waves of jobs that are never forced."""
    return Waves(array("i", range(jobs)), array("i", [0, jobs]))


def min_cut(balance: list[int], links: Sequence[Link]) -> tuple[list[bool], list[int]]:
    """Move excess to deficits; return which nodes then reach no deficit, and each link's flow.

    >>> min_cut([5, -1, -3], [(0, 1, 2, 0), (1, 2, 4, 4)])
    ([True, False, False], [2, 1])
    """
    tails, heads, ahead, back = ([link[field] for link in links] for field in range(4))
    columns = Links(array("i", tails), array("i", heads), ahead, back)
    network = Network(len(balance), columns, (), max(map(abs, balance), default=0))
    cuts = network.cuts(balance, one_wave(len(balance)), silent)
    inside = [False] * len(balance)
    for node in cuts.order[: cuts.sizes[0]]:
        inside[node] = True
    return inside, cuts.carried


class Network:
    """Links laid out once, for any balances that are at most `largest` in size."""

    def __init__(
        self, nodes: int, links: Links, tables: Sequence[TableLinks], largest: int
    ) -> None:
        total = largest + capacity_of(links, tables)
        self._engine = engine_for(len(links.tails), total)
        self._empty = empty_flow(self._engine, nodes, links, tables)

    def cuts(self, balance: list[int], waves: Waves, progress: Progress) -> Cuts:
        """Sweep the dates. The jobs of the first date, which are the last wave, stay free."""
        engine, empty = self._engine, self._empty
        if not empty.head:
            return _without_links(balance, waves, list(empty.tables.slack))
        flow = copy_of(empty, engine.store(balance))
        count = len(waves.starts) - 2
        progress("Maximum flow", 0, count)
        engine(maximise)(flow, len(waves.jobs))
        done, width, patience = 0, 1, _PATIENCE * len(flow.head)
        while done < count:
            until = min(count, done + max(_FEWEST_WAVES_A_REPORT, count // _REPORTS))
            done, width, patience = engine(force_in_turn)(flow, waves, done, until, width, patience)
            progress("Maximum flow", done, count)
        order, sizes = engine(greatest_cuts)(flow, waves)
        flows = engine(carried)(flow, empty.residual)
        return Cuts(order, sizes, list(flow.balance), flows, list(flow.tables.slack))


def capacity_of(links: Links, tables: Sequence[TableLinks]) -> int:
    """Return a number that no flow, residual or slack can pass."""
    return sum(links.ahead) + sum(links.back) + 4 * sum(sum(table.slack) for table in tables)


def empty_flow(engine: Engine, nodes: int, links: Links, tables: Sequence[TableLinks]) -> Flow:
    """Lay links out as a flow that carries nothing, and has no balances yet."""
    store, arcs = engine.store, 2 * len(links.tails)
    slack = [entry for table in tables for entry in table.slack]
    empty = Flow(
        first=_zeros(nodes + 1),
        head=_zeros(arcs),
        reverse=_zeros(arcs),
        forward=_zeros(len(links.tails)),
        residual=engine.zeros(arcs),
        balance=store([]),
        label=_zeros(nodes),
        mark=array("b", [0]) * nodes,
        work=store([0]),
        tables=Tables(_zeros(0), _zeros(0), _zeros(0), _zeros(0), _zeros(0), store(slack)),
    )
    engine(lay_out)(empty, links.tails, links.heads, store(links.ahead), store(links.back))
    if tables:
        _add_tables(empty, tables)
    return empty


def copy_of(flow: Flow, balance: Ints) -> Flow:
    """Return a flow with these balances, in which pushes leave the first one as it is."""
    return flow._replace(
        residual=flow.residual[:],
        balance=balance,
        label=flow.label[:],
        work=flow.work[:],
        tables=flow.tables._replace(slack=flow.tables.slack[:]),
    )


def _zeros(count: int) -> Ints:
    return array("i", [0]) * count


def _add_tables(flow: Flow, tables: Sequence[TableLinks]) -> None:
    owner, bit, arcs, first_arc, first_set, _ = flow.tables
    owner.extend(_zeros(len(flow.head)))
    bit.extend(owner)
    first_arc.extend(accumulate((2 * len(table.links) for table in tables), initial=0))
    first_set.extend(accumulate((len(table.slack) for table in tables), initial=0))
    for number, table in enumerate(tables):
        for link, tail, head in table.links:
            ahead = flow.forward[link]
            back = flow.reverse[ahead]
            owner[ahead] = owner[back] = number
            bit[ahead], bit[back] = tail, head
            arcs.extend((ahead, back))
        measure_arcs(flow, number)


def _without_links(balance: list[int], waves: Waves, slack: list[int]) -> Cuts:
    """Each job stands alone: one with a deficit is rejected only while it is forced."""
    short = [balance[job] < 0 for job in waves.jobs]
    order = [job for job in range(len(short)) if balance[job] >= 0]
    sizes = list(accumulate(short, initial=len(order)))
    order += compress(waves.jobs, short)
    return Cuts(order, list(map(sizes.__getitem__, waves.starts[-2::-1])), balance, [], slack)
