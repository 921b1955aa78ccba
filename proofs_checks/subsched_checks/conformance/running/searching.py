"""Look for a failure on ever larger instances, until the time is up."""

import gc
import math
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from subsched.progress import Progress
from subsched.values.text import plural
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.planted.recipes import Recipe
from subsched_checks.conformance.cases.selecting import is_named, misfit
from subsched_checks.conformance.judging.verdicts import judge_reply
from subsched_checks.conformance.options import USUAL_JOBS, Options, Search
from subsched_checks.conformance.running.climbing import Climb, Cost
from subsched_checks.conformance.running.outcomes import Limit, Outcome, Searched
from subsched_checks.conformance.solvers.asking import ask
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply, Solver

__all__ = ["Searcher"]

# A case gets a part of the search's time, but at least a few seconds, and more if it is large.
_PARTS, _FEWEST_SECONDS, _JOBS_A_SECOND = 20, 2, 10_000
# A search that counts cases takes each to cost this, so that it always makes the same choices.
_SECONDS_A_JOB, _JOBS_A_START = 4e-5, 100
_MANY_JOBS = 1000
# A timeout is sudden if it is so many times the longest answer at a like size.
_SUDDEN = 10


class Searcher:
    """One search, which goes on from the `usual` outcomes."""

    def __init__(
        self, solver: Solver, options: Options, search: Search, usual: Sequence[Outcome]
    ) -> None:
        self._solver, self._options, self._search = solver, options, search
        passed = [outcome for outcome in usual if not outcome.failure and not outcome.case.file]
        slow = (outcome.case.jobs - 1 for outcome in usual if outcome.failure)
        answered = max((outcome.case.jobs for outcome in passed), default=0)
        self._climb = Climb(options, max(0, min([search.max_jobs, *slow])), answered)
        times = [outcome.seconds for outcome in passed] or [0]
        self._start_up = min(times)
        self._allowed = max(_FEWEST_SECONDS, search.seconds / _PARTS, 2 * max(times))
        self._limits: list[Limit] = []
        self._took: list[tuple[Recipe, float]] = []
        self._cases, self._start = 0, time.monotonic()

    def run(self, progress: Progress) -> Iterator[tuple[Outcome, Reply]]:
        """Yield each case that was judged. The first that fails is the last."""
        drawn = 0
        while drawn != self._search.cases and (recipe := self._climb.recipe(self._left())):
            drawn += 1
            if self._search.cases is None:
                done = int(100 * (1 - self._left() / self._search.seconds))
                progress(f"Searching, at {plural(recipe.jobs, 'job')}", done, 100)
            with _without_cycle_collection(recipe.jobs):
                result = self._tried(recipe)
            if result:
                self._cases += 1
                yield result
                if result[0].failure:
                    return

    def summary(self) -> Searched:
        """Say what has been done."""
        return Searched(
            self._cases, time.monotonic() - self._start, self._limits, self._climb.climbed
        )

    def _left(self) -> float:
        return self._start + self._search.seconds - time.monotonic()

    def _tried(self, recipe: Recipe) -> tuple[Outcome, Reply] | None:
        start, options = time.monotonic(), self._options
        case = recipe.case(options)
        if misfit(case, options) or any(is_named(case, name) for name in options.skip):
            self._climb.unsent(recipe, self._cost(case, start, 0))
            return None
        timeout = min(options.timeout, round(self._allowed + case.jobs / _JOBS_A_SECOND, 1))
        # The last case may run a little over, but not by its whole timeout.
        given = min(timeout, max(0, self._left()) + _FEWEST_SECONDS + case.jobs / _JOBS_A_SECOND)
        reply, seconds = ask(self._solver, case.text, given)
        judgement = judge_reply(case, reply, replace(options, patience=timeout / 2))
        cost = self._cost(case, start, max(0, seconds - self._start_up) / timeout)
        failure = judgement.failure
        if failure and failure.kind.refutes and not (reply.flooded and case.jobs > USUAL_JOBS):
            return Outcome.of(case, reply, judgement, seconds), reply
        if not failure and seconds > timeout + 1:  # a function, which could not be stopped
            failure = Failure(Kind.TIMEOUT, f"an answer within {timeout:g} s", f"{seconds:.1f} s")
        if not failure:
            self._climb.passed(recipe, cost)
            self._took.append((recipe, seconds))
            return Outcome.of(case, reply, judgement, seconds), reply
        if failure.kind != Kind.TIMEOUT or given == timeout:
            among = self._climb.too_slow(recipe, cost)
            near = [took for other, took in self._took if _is_like(other, recipe)]
            sudden = failure.kind == Kind.TIMEOUT and 0 < _SUDDEN * max(near, default=0) < seconds
            self._limits.append(Limit(case.emptied(), failure, among, sudden))
        return None

    def _cost(self, case: Case, start: float, share: float) -> Cost:
        if self._search.seconds == math.inf:
            return Cost((case.jobs + _JOBS_A_START) * _SECONDS_A_JOB, 0)
        return Cost(time.monotonic() - start, share)


def _is_like(other: Recipe, recipe: Recipe) -> bool:
    same_kind = (other.shape, other.dates) == (recipe.shape, recipe.dates)
    return 2 * other.jobs + 2 >= recipe.jobs and (same_kind or recipe.jobs <= USUAL_JOBS)


@contextmanager
def _without_cycle_collection(jobs: int) -> Iterator[None]:
    """A large case is many objects and no cycles, and looking for them would double its time."""
    pause = gc.isenabled() and jobs > _MANY_JOBS
    try:
        if pause:
            gc.disable()
        yield
    finally:
        if pause:
            gc.enable()
