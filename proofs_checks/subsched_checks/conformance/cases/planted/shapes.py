"""The structures that a planted penalty can have."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import isqrt

from subsched.values.limits import MAX_JOBS
from subsched_checks.conformance.cases.planted.sketch import Sketch

__all__ = ["SHAPES", "Shape"]

_DENSEST = 70_000
# Shortest augmenting paths take a pass over the stairs for each step. This bounds that work.
_STAIR_WORK = 30_000_000


@dataclass(frozen=True)
class Shape:
    """`draw` fills a sketch with a penalty of these `types`.

    In a `long` shape flow has far to go, so its jobs must not be given reasons to stop it early.
    A `heavy` one has many arcs for each job.
    """

    draw: Callable[[Sketch], None]
    purpose: str
    types: tuple[str, ...]
    long: bool = False
    heavy: bool = False
    most_jobs: int = MAX_JOBS


def _weights(sketch: Sketch) -> None:
    sketch.block[:] = range(sketch.jobs)


def _chain(sketch: Sketch) -> None:
    sketch.pipe(range(sketch.jobs), sketch.amount(), sketch.chance.one_in(2))


def _stairs(sketch: Sketch) -> None:
    last, directed = sketch.jobs - 1, sketch.chance.one_in(2)
    steps = max(1, min(last, _STAIR_WORK // sketch.jobs, sketch.room))
    flow = 0
    for step in range(steps, 0, -1):
        flow += sketch.amount()
        sketch.pipe(range((step - 1) * last // steps, step * last // steps + 1), flow, directed)


def _detour(sketch: Sketch) -> None:
    """In each block, the shortest path joins the first source to the sink that the second needs."""
    for start, end in pairwise([*sketch.starts(), sketch.jobs]):
        if (length := (end - start - 2) // 4) < 1:
            sketch.pipe(range(start, end), sketch.amount(), True)
            continue
        sink = start + length
        second = (sink + end) // 2
        spared, kept = sketch.amount(), sketch.amount()
        sketch.pipe(range(start, sink + 1), kept, True)
        for edge in sketch.edges[True][-length:]:
            edge["weight"] += spared
        sketch.total += spared * length
        sketch.pipe([*range(sink + 1, second + 1), sink], spared, True)
        sketch.pipe([start, *range(second + 1, end)], spared, True)


def _ladder(sketch: Sketch) -> None:
    weight = sketch.amount()
    for job in range(sketch.jobs):
        sketch.group(range(job, min(job + 2, sketch.jobs)), {job: weight})


def _sparse(sketch: Sketch) -> None:
    _edges(sketch, sketch.jobs * sketch.chance.pick(1, 2, 3))


def _dense(sketch: Sketch) -> None:
    most = min(sketch.jobs**2, _DENSEST, sketch.jobs * sketch.room)
    _edges(sketch, max(3 * sketch.jobs, most // sketch.chance.pick(1, 2, 8, 32)))


def _edges(sketch: Sketch, count: int) -> None:
    """Each job is an end of some edge. Loops and parallel edges come up by chance."""
    chance, jobs = sketch.chance, sketch.jobs
    kinds = chance.pick((True,), (False,), (True, False))
    for index in range(count):
        sketch.edge(index % jobs, chance.below(jobs), kinds[index % len(kinds)])


def _cut(sketch: Sketch) -> None:
    directed = sketch.chance.one_in(2)
    for index in range(2 * sketch.jobs):
        sketch.edge(index // 2, sketch.chance.below(sketch.jobs), directed)


def _grid(sketch: Sketch) -> None:
    width, directed = isqrt(sketch.jobs), sketch.chance.one_in(2)
    for job in range(sketch.jobs):
        for other in (job + 1 if (job + 1) % width else sketch.jobs, job + width):
            if other < sketch.jobs:
                sketch.edge(job, other, directed)


def _tree(sketch: Sketch) -> None:
    chance = sketch.chance
    parent = chance.pick(lambda job: 0, lambda job: (job - 1) // 2, chance.below)
    directed = chance.one_in(3)
    for job in range(1, sketch.jobs):
        sketch.edge(parent(job), job, directed)


def _groups(sketch: Sketch) -> None:
    chance, jobs = sketch.chance, sketch.jobs
    size, reach = chance.pick(2, 3, 5), chance.pick(jobs, jobs, 8)
    unnamed = set(range(jobs))
    for job in range(jobs):
        if job in unnamed or chance.one_in(3):
            others = (job + chance.below(min(reach, jobs - job)) for _ in range(chance.below(size)))
            members = list(dict.fromkeys([*others, job]))
            unnamed.difference_update(members)
            sketch.group(members)


def _crowds(sketch: Sketch) -> None:
    chance, jobs = sketch.chance, sketch.jobs
    starts = sketch.starts()
    for start in dict.fromkeys((0, starts[-1])):
        sketch.group(chance.in_some_order(range(start, jobs)))
    for _ in range(chance.spread(min(12, _DENSEST // jobs))):
        start = chance.pick(*starts)
        members = [start, *(job for job in range(start + 1, jobs) if chance.one_in(2))]
        sketch.group(chance.in_some_order(members))


def _curve(sketch: Sketch) -> None:
    sketch.curve(range(sketch.jobs))


def _curves(sketch: Sketch) -> None:
    chance, jobs = sketch.chance, sketch.jobs
    size = 1 + chance.spread(min(jobs, 30))
    for _ in range(min(1 + jobs * chance.pick(1, 3) // size, 2000)):
        sketch.curve(list(dict.fromkeys(chance.below(jobs) for _ in range(size))), 4)


def _table(sketch: Sketch) -> None:
    sketch.table(range(sketch.jobs), sketch.pattern(sketch.jobs))


def _tables(sketch: Sketch) -> None:
    chance, jobs = sketch.chance, sketch.jobs
    patterns = {size: sketch.pattern(size) for size in range(2, 5)}
    for _ in range(min(1 + jobs // 3, 1000)):
        if len(members := sorted({chance.below(jobs) for _ in range(4)})) > 1:
            sketch.table(members, patterns[len(members)])


def _mixed(sketch: Sketch) -> None:
    _edges(sketch, sketch.jobs)
    _groups(sketch)


def _everything(sketch: Sketch) -> None:
    _mixed(sketch)
    sketch.curve(range(sketch.chance.below(sketch.jobs), sketch.jobs), 4)


_CUT, _SUM = ("modular", "cut", "sum"), ("modular", "sum")

# A search prefers the earlier ones. Those that need no sum serve a solver that takes none.
SHAPES = {
    "mixed": Shape(_mixed, "Sparse edges and small groups", (*_CUT, "coverage")),
    "chain": Shape(_chain, "A path whose flow goes from end to end", _CUT, long=True),
    "crowds": Shape(_crowds, "A few very large groups", ("coverage",)),
    "tree": Shape(_tree, "A tree or a star", _CUT),
    "curve": Shape(_curve, "One concave term", ("concave",), heavy=True),
    "sparse": Shape(_sparse, "A few edges a job", _CUT),
    "detour": Shape(_detour, "Flow that is sent far and must be taken back", _CUT, long=True),
    "groups": Shape(_groups, "Small groups that overlap", ("coverage",)),
    "weights": Shape(_weights, "Weights that are close to the processing times", ("modular",)),
    "stairs": Shape(_stairs, "Augmenting paths of many different lengths", _CUT, long=True),
    "ladder": Shape(_ladder, "Groups in a row, each with two jobs", ("coverage",), long=True),
    "dense": Shape(_dense, "Many edges a job", _CUT, heavy=True),
    "grid": Shape(_grid, "A grid", _CUT),
    "everything": Shape(_everything, "Edges, groups and a curve", (*_CUT, "coverage", "concave")),
    "curves": Shape(_curves, "Many concave terms", (*_SUM, "concave")),
    "tables": Shape(_tables, "Many small tables", (*_SUM, "table")),
    "table": Shape(_table, "One table", ("table",), most_jobs=7),
    "cut": Shape(_cut, "A cut and nothing else", ("cut",), most_jobs=1025),
}
