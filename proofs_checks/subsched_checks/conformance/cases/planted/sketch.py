"""A penalty in the making, with the part of π(J) that each job is charged."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, pairwise
from math import isqrt

from subsched_checks.brute_force import Document, all_subsets, penalty_of
from subsched_checks.conformance.cases.planted.chance import Chance
from subsched_checks.random_instances import Dice, random_penalty

__all__ = ["Sketch"]

# A concave term takes an arc for each line and job.
_MOST_ARCS = 70_000


class Sketch:
    """Jobs are numbered from 0, and lie in consecutive blocks.

    No set is charged more than its penalty, but for rounding in concave terms. The first k blocks
    are charged exactly theirs, for each k. Amounts go up to `top`, and `total` estimates T so far.
    """

    def __init__(self, chance: Chance, ids: Sequence[str], top: int, room: int) -> None:
        self.chance, self.ids, self.top, self.room = chance, ids, top, room
        self.jobs = len(ids)
        self.block = [0] * self.jobs
        self.charge = [0] * self.jobs
        self.total = 0
        self.edges: tuple[list[Document], list[Document]] = [], []
        self.groups: list[Document] = []
        self.curves: list[Document] = []
        self.tables: list[Document] = []
        self.amount: Callable[[], int] = chance.pick(
            lambda: 1 + chance.below(top),
            lambda: 1 + chance.below(top),
            lambda: chance.spread(top),
            lambda: max(1, top - chance.below(3)),
        )

    def divide(self, starts: Iterable[int]) -> None:
        """Begin a new block at each of these jobs."""
        starts = sorted({start for start in starts if 0 < start < self.jobs})
        for number, (start, end) in enumerate(pairwise([0, *starts, self.jobs])):
            self.block[start:end] = [number] * (end - start)

    def starts(self) -> list[int]:
        """List the first job of each block."""
        return [0, *(job for job in range(1, self.jobs) if self.block[job] != self.block[job - 1])]

    def edge(self, tail: int, head: int, directed: bool) -> None:
        """Add an edge. One that goes on to a later block is full, and one inside a block is not."""
        weight, rise = self.amount(), self.block[head] - self.block[tail]
        least = 0 if directed else -weight
        flow = weight if rise > 0 else least if rise < 0 else self.chance.between(least, weight)
        self._link(tail, head, weight, flow, directed)

    def pipe(self, path: Sequence[int], flow: int, directed: bool) -> None:
        """Add a path that carries this flow, and is no wider where it enters another block."""
        for tail, head in pairwise(path):
            spare = self.amount() if self.block[tail] == self.block[head] else 0
            self._link(tail, head, flow + spare, flow, directed)

    def _link(self, tail: int, head: int, weight: int, flow: int, directed: bool) -> None:
        self.charge[tail] += flow
        self.charge[head] -= flow
        self.total += weight
        if not directed and self.chance.one_in(2):
            tail, head = head, tail
        self.edges[directed].append(
            {"from": self.ids[tail], "to": self.ids[head], "weight": weight}
        )

    def group(self, members: Sequence[int], parts: dict[int, int] | None = None) -> None:
        """Add a group. Unless `parts` says who pays, its jobs in the earliest block do."""
        if parts is None:
            first = self.block[min(members)]
            parts = {job: self.amount() for job in members if self.block[job] == first}
        for job, part in parts.items():
            self.charge[job] += part
        self.total += (weight := sum(parts.values()))
        self.groups.append({"jobs": [self.ids[job] for job in members], "weight": weight})

    def curve(self, members: Sequence[int], most_lines: int = 200) -> None:
        """Add a concave term. The jobs of a block share its rise by their weights."""
        chance = self.chance
        most = min(most_lines, 2 + _MOST_ARCS // len(members), isqrt(self.room))
        count, steepest = 1 + chance.spread(most), chance.pick(1, chance.spread(self.top))
        weights = {job: max(1, self.amount() // steepest) for job in members}
        whole = sum(weights.values())
        lines = _lines(chance, count, steepest + 2 * count, whole)
        load = height = 0
        for _, jobs in groupby(sorted(members), self.block.__getitem__):
            block = list(jobs)
            width, passed = sum(weights[job] for job in block), 0
            load += width
            rise = min(slope * load + intercept for slope, intercept in lines) - height
            for job in block:
                self.charge[job] -= rise * passed // width
                passed += weights[job]
                self.charge[job] += rise * passed // width
            height += rise
        self.total += whole + sum(abs(slope) * whole + intercept for slope, intercept in lines)
        self.curves.append(
            {
                "type": "concave",
                "weights": {self.ids[job]: weights[job] for job in chance.in_some_order(members)},
                "lines": [{"slope": s, "intercept": at} for s, at in chance.in_some_order(lines)],
            }
        )

    def pattern(self, count: int) -> dict[tuple[int, ...], int]:
        """Draw a submodular function of `count` places, which need be no graph's cut."""
        places = [str(place) for place in range(count)]
        dice = Dice(self.chance.between, self.chance.pick("ties", "integers"))
        term = random_penalty(dice, places, ("table", "matroid", "no-cut"))
        return {
            tuple(sorted(map(int, jobs))): int(penalty_of(term, jobs))
            for jobs in all_subsets(places)
        }

    def table(self, members: Sequence[int], pattern: dict[tuple[int, ...], int]) -> None:
        """Add a multiple of a pattern. The jobs, which must rise, each pay for what they add."""
        price = self.amount()
        for place, job in enumerate(members):
            gain = pattern[tuple(range(place + 1))] - pattern[tuple(range(place))]
            self.charge[job] += price * gain
        self.total += price * sum(pattern.values())
        rows = [
            {"jobs": [self.ids[members[place]] for place in places], "value": price * value}
            for places, value in pattern.items()
            if places
        ]
        self.tables.append({"type": "table", "values": self.chance.in_some_order(rows)})

    def terms(self) -> list[Document]:
        """Return the terms that were drawn."""
        reorder = self.chance.in_some_order
        cuts = [
            {"type": "cut", "edges": reorder(edges), "directed": bool(directed)}
            for directed, edges in enumerate(self.edges)
            if edges
        ]
        coverage = [{"type": "coverage", "groups": reorder(self.groups)}] if self.groups else []
        return [*cuts, *coverage, *self.curves, *self.tables]


def _lines(chance: Chance, count: int, steepest: int, whole: int) -> list[tuple[int, int]]:
    """Return a concave curve that is ≥ 0 up to `whole`, with a line or two that is never lowest."""
    flattest = chance.pick(0, 1, steepest // 3, -steepest // 3)
    slopes = sorted({steepest, *(chance.between(flattest, steepest) for _ in range(count))})[::-1]
    corners = sorted(chance.between(1, whole) for _ in slopes[1:])
    lines = [(steepest, 0)]
    for (steep, flat), corner in zip(pairwise(slopes), corners, strict=True):
        lines.append((flat, lines[-1][1] + (steep - flat) * corner - chance.below(steep - flat)))
    for _ in range(chance.below(4)):
        # Just above a corner, with a slope from one side of it to a little past the other.
        place = chance.below(len(slopes))
        flat, intercept = lines[place]
        slope = chance.between(flat, lines[max(0, place - 1)][0] + 1)
        corner = corners[place - 1] if place else 0
        lift = chance.pick(0, 1, chance.spread(whole))
        lines.append((slope, max(0, intercept - (slope - flat) * corner) + slope - flat + lift))
    return [(slope, intercept) for slope, intercept in lines if slope * whole + intercept >= 0]
