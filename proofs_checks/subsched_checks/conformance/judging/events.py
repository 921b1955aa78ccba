"""Whether a list of events is a run of Process A(r), under some tie-break.

No tie-break changes α, and each job freezes at the time α_j. So after any right start, the next
event is due at the least α of an unfrozen job, and is right if its own equation holds then.
"""

from collections.abc import Iterator, Sequence

from subsched.solution import TraceEvent
from subsched.values.exact import Exact
from subsched.values.text import printable, show_set
from subsched_checks.conformance.judging.allowance import Allowance, difference, wrong
from subsched_checks.conformance.judging.answers import RunAnswer
from subsched_checks.conformance.judging.minors import minor
from subsched_checks.conformance.judging.truth import Truth
from subsched_checks.conformance.solvers.replies import Failure

__all__ = ["event_faults"]


def event_faults(
    truth: Truth, allowance: Allowance, date: int, run: RunAnswer, events: Sequence[TraceEvent]
) -> Iterator[Failure]:
    """Yield the first event that is not one of a run, or else what is wrong with their end."""
    replay, r = _Replay(truth, allowance, date, run.forced, events), truth.dates[date]
    for number, event in enumerate(events, 1):
        if fault := replay.fault_in(event):
            claim, expected, cause = fault
            what = (
                f"Case {event.case} on {show_set(event.jobs)} at t = {allowance.show(event.time)}"
            )
            yield wrong(claim, expected, f"event {number} of {len(events)}, {what}: {cause}", r)
            return
        replay.take(event)
    if unfrozen := truth.problem.everything - replay.frozen:
        got = f"an end after {len(events)}, with {show_set(unfrozen)} unfrozen"
        yield wrong("termination", "events until every job is frozen", got, r)
    elif (rejected := run.rejected) is not None:
        right = replay.rejected | (rejected & replay.forced)
        if rejected != right:
            got = f"a set that {difference(rejected, right)}"
            yield wrong("lemma-4", "R_r to be B_r and the sets of Case 1", got, r)


class _Replay:
    """If the solver does not say which B_r it took, whichever suits an event will do for it."""

    def __init__(
        self,
        truth: Truth,
        allowance: Allowance,
        date: int,
        forced: frozenset[str] | None,
        events: Sequence[TraceEvent],
    ) -> None:
        self._problem, self._allowance, self._alpha = truth.problem, allowance, truth.alpha(date)
        self.forced = surely = truth.greatest_forced(date) if forced is None else forced
        if forced is None:
            at_once = (event.jobs for event in events if allowance.same(event.time, 0))
            surely = self.forced.difference(*at_once) | truth.least_forced(date)
        self.frozen, self.rejected = set(surely), set(surely)
        self._paid = truth.problem.penalty.value(self.forced)
        self._beyond = minor(
            truth.problem.penalty, truth.problem.everything - self.forced, self.forced
        )
        self._waiting = sorted(self._alpha, key=self._alpha.__getitem__, reverse=True)

    def take(self, event: TraceEvent) -> None:
        self.frozen |= event.jobs
        if event.case == 1:
            self.rejected |= event.jobs

    def fault_in(self, event: TraceEvent) -> tuple[str, str, str] | None:
        """Return the claim that fails, what was expected, and why this is not that."""
        allowance, rising = self._allowance, event.jobs - self.frozen
        if event.case not in (1, 2):
            return "lemma-3", "Case 1 or Case 2", "there is no such case"
        if not rising or (event.case == 2 and rising != event.jobs):
            cause = f"{show_set(event.jobs - rising)} was frozen before" if event.jobs else "no job"
            return "lemma-3", "an event that freezes another job", cause
        while self._waiting[-1] in self.frozen:
            self._waiting.pop()
        due = self._alpha[first := self._waiting[-1]]
        if not allowance.at_most(event.time, due):
            expected = (
                f"the next event at t = {allowance.show(due)}, when {printable(first)} freezes"
            )
            return "lemma-3", expected, "that is too late"
        if fault := self._unpaid(event) if event.case == 2 else self._not_tight(event, rising):
            return fault
        if early := [job for job in rising if not allowance.same(event.time, self._alpha[job])]:
            job = min(early)
            expected = f"{printable(job)} to freeze at t = {allowance.show(self._alpha[job])}"
            return "lemma-3", expected, "that is too soon"
        return None

    def _unpaid(self, event: TraceEvent) -> tuple[str, str, str] | None:
        for job in sorted(event.jobs):
            if not self._allowance.same(event.time, time := self._problem.processing[job]):
                cause = f"p of {printable(job)} is {self._allowance.show(time)}"
                return "eq-6", "Case 2 only when t = p_j", cause
        return None

    def _not_tight(self, event: TraceEvent, rising: frozenset[str]) -> tuple[str, str, str] | None:
        """A time that is right within the error allowed stands for the exact one."""
        allowance, jobs = self._allowance, sorted(event.jobs - self.forced)
        left: Exact = self._paid
        for job in jobs:
            short = job in rising and not allowance.same(event.time, self._alpha[job])
            left += event.time if short else self._alpha[job]
        right = self._paid + sum(self._beyond.gains(jobs, frozenset()))
        if allowance.same(left, right):
            return None
        cause = f"α(S) + π(B_r) = {allowance.show(left)}, but π(S ∪ B_r) = {allowance.show(right)}"
        return "eq-1", "Case 1 only on a tight set", cause
