"""From a case that failed to the smallest example of that failure."""

import time
from collections.abc import Sequence
from dataclasses import replace

from subsched_checks.brute_force import Document
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.selecting import misfit
from subsched_checks.conformance.cases.uniform import MOST_JOBS
from subsched_checks.conformance.judging.verdicts import judge, judge_quickly
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.running.outcomes import Example, Outcome, excerpts
from subsched_checks.conformance.shrinking import shrink
from subsched_checks.conformance.solvers.asking import ask_afresh
from subsched_checks.conformance.solvers.excerpts import exception_name
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply, Solver

__all__ = ["example_of", "symptom"]

# Shrinking gets this long, and longer from a case that is larger than the usual ones can be.
_SECONDS, _SECONDS_IF_LARGE = 15, 30
_FEWEST_SECONDS_A_TRY = 2


def symptom(failure: Failure, reply: Reply) -> tuple[Kind, str]:
    """Tell failures apart, so that one exception neither hides another nor shrinks into it."""
    if reply.raised:
        return failure.kind, type(reply.raised).__name__
    if failure.kind == Kind.WRONG:
        return failure.kind, "refused" if reply.status else ""
    return failure.kind, exception_name(reply.errors)


def example_of(
    outcome: Outcome, reply: Reply, solver: Solver, options: Options
) -> tuple[Example, Reply]:
    """Return the example, and the reply to it."""
    case, failure = outcome.case, outcome.failure
    if failure is None:
        raise ValueError(f"{case.id} did not fail")
    hunt = _Hunt(solver, options, outcome, symptom(failure, reply))
    stateful = bool(reply.earlier) and not hunt.fails_alone(case)
    earlier: Sequence[str] = ()
    # Each try at a timeout would take the whole limit.
    if failure.kind.refutes:
        earlier = hunt.needed(case, reply.earlier) if stateful else ()
        if case.document and (earlier or not stateful):
            shrink(case.document, lambda doc: hunt.fails_with(case, doc, earlier), hunt.has_time)
    if hunt.last and (confirmed := judge(*hunt.last, options)):
        (case, reply), failure = hunt.last, confirmed
    example = Example(case, failure, excerpts(failure, reply), raised=reply.raised)
    return replace(example, stateful=stateful, earlier=earlier), reply


class _Hunt:
    """Tries for one symptom, each in a new process. `last` is the latest that showed it."""

    def __init__(
        self, solver: Solver, options: Options, outcome: Outcome, wanted: tuple[Kind, str]
    ) -> None:
        self._solver, self._wanted = solver, wanted
        self._timeout = min(options.timeout, _FEWEST_SECONDS_A_TRY + 4 * outcome.seconds)
        self._options = replace(options, patience=self._timeout)
        seconds = _SECONDS_IF_LARGE if outcome.case.jobs > MOST_JOBS else _SECONDS
        self._deadline = time.monotonic() + seconds
        self.last: tuple[Case, Reply] | None = None

    def has_time(self) -> bool:
        return time.monotonic() < self._deadline

    def fails_alone(self, case: Case) -> bool:
        """Whether it fails in any way. If that is a fault, it becomes the one to look for."""
        reply = ask_afresh(self._solver, (), case.text, self._options.timeout)
        failure = judge_quickly(case, reply, self._options)
        if failure and failure.kind.refutes:
            self._wanted, self.last = symptom(failure, reply), (case, reply)
        return failure is not None

    def fails(self, case: Case, earlier: Sequence[str]) -> bool:
        reply = ask_afresh(self._solver, earlier, case.text, self._timeout)
        failure = judge_quickly(case, reply, self._options)
        if found := bool(failure and symptom(failure, reply) == self._wanted):
            self.last = case, reply
        return found

    def fails_with(self, case: Case, document: Document, earlier: Sequence[str]) -> bool:
        smaller = case.rewritten(document, self._options)
        return not misfit(smaller, self._options) and self.fails(smaller, earlier)

    def needed(self, case: Case, earlier: Sequence[str]) -> Sequence[str]:
        """Return a few of the earlier instances after which the case fails, or none if it won't."""
        count = 1
        while not self.fails(case, earlier[-count:]):
            if count >= len(earlier) or not self.has_time():
                return ()
            count *= 2
        kept = list(earlier[-count:])
        size = len(kept) // 2
        while size:
            for start in range(0, len(kept), size)[::-1]:
                fewer = kept[:start] + kept[start + size :]
                if fewer and self.has_time() and self.fails(case, fewer):
                    kept = fewer
            size //= 2
        return kept
