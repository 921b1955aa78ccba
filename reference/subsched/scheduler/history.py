"""The jobs so far, what became of each, and the verified result that they make."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from subsched.certificate import Chain, Share
from subsched.invariants.certified import verify_own
from subsched.minimisers import MINIMISERS, SetFunction
from subsched.penalties import Penalty
from subsched.problem import Job, Problem
from subsched.progress import Progress
from subsched.scheduler.by_flow import ByFlow
from subsched.scheduler.by_rule import ByRule
from subsched.scheduler.restriction import restricted
from subsched.solution import Decision, Online, Slot
from subsched.sweep import nested_minima
from subsched.sweep.cuts import one_wave
from subsched.sweep.mixtures import shares_of
from subsched.sweep.network import suits_a_flow
from subsched.values.exact import Exact, all_narrow
from subsched.values.limits import MAX_JOBS

__all__ = ["METHODS", "History"]

METHODS = ("auto", "rule", "flow")

# Up to this many jobs, `auto` takes no short cut.
RULE_JOBS = 10

_Decider: TypeAlias = ByFlow | ByRule


class _Entry(NamedTuple):
    """A job, its decision, and the jobs that were then found to lie in a tight set."""

    job: Job
    decision: Decision
    tight: list[str]


class History:
    """Decides jobs that are taken to be new and in order, under a penalty taken to be monotone."""

    def __init__(self, penalty: Penalty, method: str, minimiser: str, scale: int = 1) -> None:
        for name, given, known in ("method", method, METHODS), ("minimiser", minimiser, MINIMISERS):
            if given not in known:
                raise ValueError(f"{name} must be one of {', '.join(known)}, not {given!r}")
        if method == "flow" and penalty.opaque:
            raise ValueError("the flow needs a built-in penalty, not a Python function")
        self.penalty, self._minimise = penalty, MINIMISERS[minimiser]
        self.entries: dict[str, _Entry] = {}
        named = tuple(dict.fromkeys(penalty.named()))
        large = len(named) > RULE_JOBS and suits_a_flow(penalty, len(named))
        in_full = MAX_JOBS if method == "rule" else RULE_JOBS
        self._start: Callable[[], _Decider] = partial(ByRule, penalty, self._minimise, in_full)
        if method == "flow" or (method == "auto" and large):
            self._start = partial(ByFlow, penalty, named, scale)
        self._decider: _Decider | None = self._start()

    def add(self, job: Job) -> Decision:
        """Decide a job. After an exception, all is as if it had not come."""
        # Ctrl-C can stop a push half way. Such a flow is not put back, but made again.
        decider, self._decider = self._decider or self._replayed(), None
        try:
            decision, tight = decider.decide(job)
        except Exception:
            self._decider = decider if isinstance(decider, ByRule) else None
            raise
        self.entries[job.id] = _Entry(job, decision, tight)
        self._decider = decider
        return decision

    def take_back(self, job: Job) -> None:
        """Undo the last decision, if it was about this job."""
        if self.entries.pop(job.id, None):
            self._decider = None

    def problem(self, *more: Job) -> Problem:
        """Return the jobs so far and any `more`, with the penalty on those alone."""
        jobs = (*(entry.job for entry in self.entries.values()), *more)
        return Problem(jobs, restricted(self.penalty, frozenset(job.id for job in jobs)))

    def result(self, problem: Problem, progress: Progress) -> Online:
        """Return the result for `problem()`, once the verifier has accepted it."""
        decisions = tuple(entry.decision for entry in self.entries.values())
        prices = {one.id: one.price for one in decisions}
        schedule = tuple(
            Slot(one.id, one.start, one.end)
            for one in decisions
            if one.start is not None and one.end is not None
        )
        rejected = frozenset(one.id for one in decisions if not one.accepted)
        makespan, penalty = schedule[-1].end if schedule else Fraction(0), problem.penalty(rejected)

        y = dict(zip(prices, all_narrow(prices.values()), strict=True))
        order, sizes = self._tight_sets()
        result = Online(
            ratio=Fraction(2),
            objective=makespan + penalty,
            lower_bound=Fraction(sum(y.values())),
            accepted=problem.everything - rejected,
            rejected=rejected,
            schedule=schedule,
            makespan=makespan,
            penalty=penalty,
            prices=prices,
            certificate=Chain(order, sizes, self._shares(problem, y, order, sizes, progress)),
            decisions=decisions,
        )
        progress("Checking the certificate", 0, 1)
        verify_own(problem, result)
        return result

    def _tight_sets(self) -> tuple[tuple[str, ...], tuple[int, ...]]:
        """Tight sets stay tight, and so does their union. So each is a prefix of one order."""
        order: dict[str, None] = {}
        sizes = []
        for _, decision, tight in self.entries.values():
            for job in tight:
                order[job] = None
            if not decision.accepted:
                sizes.append(len(order))
        return tuple(order | dict.fromkeys(self.entries)), tuple(sizes)

    def _shares(
        self,
        problem: Problem,
        y: dict[str, Exact],
        order: tuple[str, ...],
        sizes: tuple[int, ...],
        progress: Progress,
    ) -> tuple[Share, ...]:
        """No set has y(S) > π(S), so the shares that prove the least π(S) − y(S) lie above y.

        Tight sets cut that minimisation into small ones.
        """
        if suits_a_flow(problem.penalty, len(y)):
            prices = [list(y.values())]
            [least] = nested_minima(problem, one_wave(len(y)), prices, self._minimise, progress)
            return least.chain.shares
        blocks = []
        for start, stop in pairwise(sorted({0, *sizes, len(order)})):
            progress("Minimising", start, len(order))
            layer = SetFunction(problem.penalty, order[start:stop], frozenset(order[:start]), y)
            blocks.append(self._minimise(layer).witness)
        return shares_of(problem.penalty, blocks)

    def _replayed(self) -> _Decider:
        decider = self._start()
        for entry in self.entries.values():
            decider.decide(entry.job)
        return decider
