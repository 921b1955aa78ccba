"""The right answers for one instance, worked out by the reference as they are needed."""

from fractions import Fraction
from functools import cache, cached_property

from subsched import Instance, optimum, solve
from subsched.minimisers import MINIMISERS
from subsched.paper.events import State
from subsched.paper.lemma2_forced import late_jobs
from subsched.paper.process import process_a

__all__ = ["Truth"]


class Truth:
    """Z, each Z_r and Z*. `final(r)` is the last state of Process A(r)."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.solution = solve(instance, "sweep")
        self.objectives = {run.r: run.objective for run in self.solution.runs}
        self.final = cache(self._final)

    @cached_property
    def optimum(self) -> Fraction:
        """Z*."""
        return optimum(self.instance).objective

    def cost_at(self, r: Fraction, rejected: frozenset[str]) -> Fraction | None:
        """Return what Step 4 makes of this set, or None if it accepts a job released after r.

        By D1, some tie-break rejects the set exactly when this is Z_r.
        """
        if not late_jobs(self.instance, r) <= rejected:
            return None
        accepted = self.instance.everything - rejected
        return r + self.instance.work(accepted) + self.instance.penalty(rejected)

    def _final(self, r: Fraction) -> State:
        *_, end = process_a(self.instance, r, MINIMISERS["wolfe"])
        return end.state
