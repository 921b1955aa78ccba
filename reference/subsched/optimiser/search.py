"""What every exact method shares: the best schedule so far, the proven bound, and the clock."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, lcm
from typing import TypeAlias

from subsched.certificate import Share
from subsched.minimisers import MINIMISERS, ProvenMinimum, SetFunction, quickly_certified
from subsched.penalties import Penalty
from subsched.penalties.cut_form import denominator
from subsched.problem import Problem
from subsched.progress import Progress
from subsched.solution import Proof
from subsched.values.exact import Exact, common_denominator, narrow, scaled
from subsched.values.text import show_number

__all__ = ["Bound", "Evidence", "OutOfTimeError", "Search"]

_REPORT_SECONDS = 0.1
_STEPS = 1000

# Writes out the proof of a bound, given the bound that the result claims, which may be lower.
Evidence: TypeAlias = Callable[[Exact], Proof]


@dataclass(frozen=True, slots=True)
class Bound:
    """No set in a region costs less than `value`, as the weights of some rows and shares show.

    `rows` is by the job that each row starts at. The shares are made only for a certificate.
    """

    value: Fraction
    rows: Mapping[int, Fraction]
    shares: Callable[[], tuple[Share, ...]]


class OutOfTimeError(Exception):
    """The time limit has passed."""


class Search:
    """The jobs in release order, with `lower` ≤ Z* ≤ `upper`.

    `release`, `processing`, `lower` and `upper` are in units of 1/`scale`. Under a built-in
    penalty every cost is then whole, so a better schedule is better by at least 1. A method
    need keep what its evidence takes only if the search is `certifying`.
    """

    def __init__(
        self, problem: Problem, time_limit: float | None, progress: Progress, certifying: bool
    ) -> None:
        self.certifying = certifying
        self._progress, self._reported = progress, 0.0
        self._first_gap: Exact = 0
        self.problem = problem
        times = (time for job in problem.jobs for time in (job.release, job.processing))
        self.scale = lcm(common_denominator(times), denominator(problem.penalty))
        self.jobs = sorted(problem.jobs, key=lambda job: scaled(job.release, self.scale))
        self.ids = [job.id for job in self.jobs]
        self.release = [scaled(job.release, self.scale) for job in self.jobs]
        self.processing = [scaled(job.processing, self.scale) for job in self.jobs]
        # Pairs, so that an interrupt cannot part a number from what shows it.
        self.proven: tuple[Exact, Evidence | None] = 0, None
        self.best = self.cost(problem.everything), problem.everything
        self.offer(frozenset())
        # The clock starts last, so that any limit above 0 leaves time to begin the first bound.
        self._deadline = None if time_limit is None else time.monotonic() + time_limit

    @property
    def upper(self) -> Exact:
        """The cost of the best schedule so far."""
        return self.best[0]

    @property
    def lower(self) -> Exact:
        """The best proven bound so far."""
        return self.proven[0]

    def names(self, jobs: Iterable[int]) -> tuple[str, ...]:
        """Return the ids of jobs given by their places in release order."""
        return tuple(map(self.ids.__getitem__, jobs))

    def unscaled(self, number: Exact) -> Exact:
        """Return a time or a cost in the instance's own units."""
        return narrow(Fraction(number, self.scale))

    def rounded(self, bound: Fraction) -> Exact:
        """Lift a bound to the next possible cost."""
        return bound if self.problem.penalty.opaque else ceil(bound)

    def cost(self, rejected: frozenset[str]) -> Exact:
        """Return the least makespan plus the penalty for a rejected set (D5)."""
        end = 0
        for job, release, processing in zip(self.ids, self.release, self.processing, strict=True):
            if job not in rejected:
                end = (end if end > release else release) + processing
        return narrow(end + self.problem.penalty.value(rejected) * self.scale)

    def offer(self, rejected: frozenset[str]) -> None:
        """Keep a rejected set if it is the best so far."""
        if (cost := self.cost(rejected)) < self.upper:
            self.best = cost, rejected

    def prove(self, bound: Exact, evidence: Evidence) -> None:
        """Record that every schedule better than the best so far costs at least `bound`."""
        if (bound := min(bound, self.upper)) > self.lower:
            self.proven = bound, evidence

    def seconds_left(self) -> float | None:
        """Return the time until the limit, if there is one."""
        return None if self._deadline is None else self._deadline - time.monotonic()

    def tick(self, *_: object) -> None:
        """Show the bounds now and then, and raise `OutOfTimeError` once the time is up."""
        now = time.monotonic()
        if self._deadline is not None and now >= self._deadline:
            raise OutOfTimeError
        if now - self._reported >= _REPORT_SECONDS:
            self._reported, gap = now, self.upper - self.lower
            self._first_gap = self._first_gap or (gap if self.lower else 0)
            closed = _STEPS - _STEPS * gap // self._first_gap if self._first_gap else 0
            low, high = (show_number(self.unscaled(end)) for end in (self.lower, self.upper))
            self._progress(f"{low} ≤ Z* ≤ {high}", closed, _STEPS)

    def minimise(self, f: SetFunction) -> ProvenMinimum:
        """Minimise exactly, with an eye on the clock."""
        return quickly_certified(MINIMISERS["wolfe"])(replace(f, penalty=_Timed(f.penalty, self)))


@dataclass(frozen=True)
class _Timed(Penalty):
    penalty: Penalty
    search: Search

    def value(self, jobs: frozenset[str]) -> Exact:
        return self.penalty.value(jobs)

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        self.search.tick()
        return self.penalty.gains(order, given)
