"""The Lovász relaxation in floating point, by HiGHS. It only suggests; `bounds` recomputes."""

from dataclasses import dataclass
from itertools import accumulate, zip_longest
from math import isfinite

import highspy
import numpy as np

from subsched.optimiser.bounds import Multipliers
from subsched.optimiser.regions import ACCEPTED, REJECTED, Region
from subsched.optimiser.relaxation import Relaxation, Row
from subsched.values.exact import Exact

__all__ = ["Advice", "Adviser"]

# The best cost is scaled to this size, and no number that HiGHS sees is above the second.
_SIZE = 1000
_LARGEST = 10**7
_FINE = 2**50
_INFINITY = highspy.kHighsInf
_SLICE_SECONDS = 0.5
_VERTEX_ROUNDS = 200
_MOST_VERTICES = 400


@dataclass(frozen=True)
class Advice:
    """How far each of a relaxation's jobs is rejected, and multipliers that should prove it."""

    rejection: list[float]
    multipliers: Multipliers


class Adviser:
    """One relaxation's linear program, re-solved from its last basis for each region.

    Columns: how far each network node is rejected; the rejected work from each job on; the
    makespan; the `rest` of the penalty; and how far each arc is cut.
    Rows: one for each makespan row, each sum of work, each arc and each vertex.
    """

    def __init__(self, relaxation: Relaxation) -> None:
        self._relaxation, search = relaxation, relaxation.search
        self._count = count = len(relaxation.jobs)
        self._size = max(1, int(search.upper - search.release[0]))
        # The option `threads` is left alone: HiGHS has one pool of them for the whole process.
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        work, makespan = len(relaxation.costs), len(relaxation.costs) + count
        self._rest, rest = makespan + 1, relaxation.parts.rest

        costs = list(relaxation.costs)
        for tail, head, _, back in relaxation.arcs:
            costs[tail] -= back
            costs[head] += back
        self._add_columns([self._float(cost) for cost in costs], 0, 1)
        self._add_columns([0.0] * count + [1.0, 1.0 if rest else 0.0], -_INFINITY, _INFINITY)
        self._add_columns([self._float(a + b) for _, _, a, b in relaxation.arcs], 0, _INFINITY)

        times = [self._float(search.processing[job]) for job in relaxation.jobs]
        self._tails = list(accumulate(reversed(times), initial=0.0))[::-1]
        rows: list[dict[int, float]] = [{makespan: 1, work + job: 1} for job in range(count)]
        self._add_rows([*rows, {makespan: 1}], -_INFINITY, _INFINITY)
        sums = [{work + job: 1, job: -times[job], work + job + 1: -1} for job in range(count)]
        del sums[-1][makespan]
        self._add_rows(sums, 0, 0)
        arcs = enumerate(relaxation.arcs, start=self._rest + 1)
        self._add_rows([{cut: 1, arc[0]: -1, arc[1]: 1} for cut, arc in arcs], 0, _INFINITY)
        self._first_arc = 2 * count + 1
        self._first_vertex = self._first_arc + len(relaxation.arcs)
        self._jobs = np.array(relaxation.jobs)
        self._rows: list[Row] = []
        relaxation.vertices.clear()
        if rest:
            self._add_vertex(*relaxation.vertex(range(count)))

    def advise(self, region: Region) -> Advice | None:
        """Solve the relaxation within a region. Returns None if HiGHS gives up."""
        relaxation, count, unit = self._relaxation, self._count, self._relaxation.unit
        self._restrict(region)
        self._drop_idle_vertices()
        for _ in range(_VERTEX_ROUNDS):
            if not self._run():
                return None
            solution = self._highs.getSolution()
            values, duals = solution.col_value, solution.row_dual
            if not isfinite(sum(values) + sum(duals)):
                return None
            if not relaxation.vertices or not self._separate(values):
                break
        # Rounding to the nearest keeps a flow that should be whole so, and a certificate short.
        whole, arcs = _FINE * _SIZE, zip(duals[self._first_arc :], relaxation.arcs, strict=False)
        per_dual = self._size * unit
        flows = [
            (int(dual * _FINE) * per_dual + whole // 2) // whole - arc[3] * unit
            for dual, arc in arcs
        ]
        rows = [round(dual * unit) for dual in duals[: count + 1]]
        vertices = [round(dual * unit) for dual in duals[self._first_vertex :]]
        return Advice(values[:count], Multipliers(rows, vertices, flows))

    def _restrict(self, region: Region) -> None:
        decisions = np.frombuffer(region.decisions, np.uint8)[self._jobs]
        low, high = (decisions == REJECTED).astype(float), (decisions != ACCEPTED).astype(float)
        self._highs.changeColsBounds(self._count, np.arange(self._count, dtype=np.int32), low, high)
        rows, start = self._relaxation.rows(region.reach), self._relaxation.search.release[0]
        if rows is not self._rows:
            for index, (old, new) in enumerate(zip_longest(self._rows, rows)):
                if old != new:
                    floor = self._float(new.height - start) if new else -_INFINITY
                    self._highs.changeRowBounds(index, floor + self._tails[index], _INFINITY)
            self._rows = rows

    def _run(self) -> bool:
        """Solve in slices of time, so that the limit and Ctrl-C are noticed."""
        search, seconds = self._relaxation.search, _SLICE_SECONDS
        while True:
            search.tick()
            left = search.seconds_left()
            allowed = seconds if left is None else max(0.01, min(seconds, left))
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + allowed)
            if self._highs.run() == highspy.HighsStatus.kError:
                return False
            status = self._highs.getModelStatus()
            if status != highspy.HighsModelStatus.kTimeLimit:
                return bool(status == highspy.HighsModelStatus.kOptimal)
            seconds += _SLICE_SECONDS

    def _separate(self, values: list[float]) -> bool:
        """Add the greedy vertex for this point, if the program underrates `rest` there."""
        order, vertex = self._relaxation.vertex(
            sorted(range(self._count), key=lambda job: -values[job])
        )
        height = sum(self._float(gain) * x for gain, x in zip(vertex, values, strict=False))
        if height <= values[self._rest] + 1e-6:
            return False
        self._add_vertex(order, vertex)
        return True

    def _add_vertex(self, order: tuple[str, ...], vertex: list[Exact]) -> None:
        self._relaxation.vertices.append((order, vertex))
        row = {job: -self._float(gain) for job, gain in enumerate(vertex) if gain}
        self._add_rows([row | {self._rest: 1}], 0, _INFINITY)

    def _drop_idle_vertices(self) -> None:
        vertices = self._relaxation.vertices
        if len(vertices) > _MOST_VERTICES + self._count:
            duals = self._highs.getSolution().row_dual[self._first_vertex :]
            idle = [index for index, dual in enumerate(duals[: -_MOST_VERTICES // 2]) if not dual]
            self._highs.deleteRows(len(idle), np.array(idle, dtype=np.int32) + self._first_vertex)
            for index in reversed(idle):
                del vertices[index]

    def _float(self, number: Exact) -> float:
        if max(number, -number) * _SIZE > _LARGEST * self._size:
            return _LARGEST if number > 0 else -_LARGEST
        return float(number * _SIZE / self._size)

    def _add_columns(self, costs: list[float], low: float, high: float) -> None:
        count, none = len(costs), np.zeros(0, dtype=np.int32)
        bounds = np.full(count, low, dtype=float), np.full(count, high, dtype=float)
        self._highs.addCols(count, np.array(costs), *bounds, 0, none, none, np.zeros(0))

    def _add_rows(self, rows: list[dict[int, float]], low: float, high: float) -> None:
        count = len(rows)
        starts = np.array([0, *accumulate(map(len, rows))][:-1], dtype=np.int32)
        columns = np.array([column for row in rows for column in row], dtype=np.int32)
        entries = np.array([entry for row in rows for entry in row.values()], dtype=float)
        bounds = np.full(count, low, dtype=float), np.full(count, high, dtype=float)
        self._highs.addRows(count, *bounds, len(columns), starts, columns, entries)
