"""Decide whether a reply is right. Every tie-break is."""

import signal
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from subsched import InvariantError
from subsched.invariants.theorems import released_together
from subsched.paper.lemma1_erd import erd_cost
from subsched.paper.lemma2_forced import late_jobs
from subsched.solution import Slot
from subsched.text import printable, show, show_number, show_set
from subsched_checks.conformance.cases.selecting import Case, Options
from subsched_checks.conformance.documents import instance_of
from subsched_checks.conformance.judging.answers import Answer, RunAnswer, read_answer
from subsched_checks.conformance.judging.truth import Truth
from subsched_checks.conformance.solvers.excerpts import headline
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply
from subsched_checks.run_checks import check_run

__all__ = ["judge"]

_REFUSED = 3
_ROUNDING = Fraction(1, 10**9)


def judge(case: Case, reply: Reply, options: Options) -> Failure | None:
    """Return the first thing that is wrong with a reply, if anything is."""
    wanted = _REFUSED if case.document is None else 0
    if reply.failure and reply.failure.kind != Kind.TIMEOUT:
        return reply.failure
    fault = _fault_in(reply.output, case, options)
    if not reply.failure and reply.status == wanted:
        return _explained(fault, reply.errors) if fault and fault.kind != Kind.WRONG else fault
    failure = reply.failure or _wrong_status(reply.status, wanted)
    if case.document is not None and not (fault and fault.kind == Kind.UNREADABLE):
        answer = (
            f"a wrong answer (expected {fault.expected}; got {fault.got})"
            if fault
            else "a right answer"
        )
        return _explained(replace(failure, got=f"{answer}, then {failure.got}"), reply.errors)
    if reply.failure:
        output = "output that is no answer" if reply.output.strip() else "no output"
        return _explained(replace(failure, got=f"{output}, and {failure.got}"), reply.errors)
    return _explained(failure, reply.errors or reply.output)


def _fault_in(output: bytes, case: Case, options: Options) -> Failure | None:
    """Judge the output alone. An invalid instance needs none."""
    if case.document is None:
        return None
    try:
        answer = read_answer(output)
    except ValueError as error:
        return Failure(Kind.UNREADABLE, "a JSON object with objective and rejected", str(error))
    truth = Truth(instance_of(case.document))
    failure = next(_Judge(truth, options.tolerance).faults(answer, options), None)
    if failure and not options.tolerance and answer.objective.denominator > 10**6:
        lenient = _Judge(truth, _ROUNDING).faults(answer, options)
        if "large-numbers" not in case.flags and not any(lenient):
            return replace(failure, got=f"{failure.got} (rounded? see --tolerance)")
    return failure


def _wrong_status(status: int, wanted: int) -> Failure:
    expected = f"exit status {wanted}, as the instance is {'invalid' if wanted else 'valid'}"
    if status in (0, _REFUSED):
        return Failure(Kind.WRONG, expected, f"exit status {status}", "input")
    if -status in signal.valid_signals():
        return Failure(Kind.CRASH, expected, f"the signal {-status}, {signal.strsignal(-status)}")
    return Failure(Kind.CRASH, expected, f"exit status {status}")


def _explained(failure: Failure, printed: bytes) -> Failure:
    """Add what the solver itself said of it."""
    said = headline(printed)
    return replace(failure, got=f"{failure.got}; it said: {said}") if said else failure


def _wrong(claim: str, expected: str, got: object, date: Fraction | None = None) -> Failure:
    return Failure(Kind.WRONG, expected, show(got), claim, date)


@dataclass(frozen=True)
class _Judge:
    """Each method yields faults, the earliest first. Only the first is read."""

    truth: Truth
    tolerance: Fraction

    def faults(self, answer: Answer, options: Options) -> Iterator[Failure]:
        truth, rejected = self.truth, answer.rejected
        yield from self._unknown(rejected, None)
        if options.level == "paper":
            for run in sorted(answer.runs, key=lambda run: run.r):
                r = min(truth.objectives, key=lambda date: abs(date - run.r))
                yield from self._run(r, run) if self._same(run.r, r) else ()
            yield from self._paper(answer)
        else:
            ratio = Fraction(1 if options.level == "exact" else options.ratio or 2)
            if not self._at_most(answer.objective, limit := ratio * truth.optimum):
                claim = "optimum" if ratio == 1 else "theorem-1" if ratio >= 2 else "ratio"
                name = "Z*" if ratio == 1 else f"{show_number(ratio)}·Z*"
                yield _wrong(claim, f"objective ≤ {name} = {show_number(limit)}", answer.objective)
            if not self._at_most(cost := erd_cost(truth.instance, rejected), answer.objective):
                expected = f"objective ≥ {show_number(cost)}, the cost of {show_set(rejected)}"
                yield _wrong("cost", expected, answer.objective)
        if answer.schedule is not None:
            yield from self._schedule(answer.schedule, answer)

    def _at_most(self, value: Fraction, limit: Fraction) -> bool:
        return value <= limit + self.tolerance * max(Fraction(1), abs(limit))

    def _same(self, value: Fraction | None, right: Fraction) -> bool:
        return value is not None and self._at_most(value, right) and self._at_most(-value, -right)

    def _unknown(self, jobs: frozenset[str], r: Fraction | None) -> Iterator[Failure]:
        if stray := jobs - self.truth.instance.everything:
            yield _wrong("input", "only ids of the instance", stray, r)

    def _paper(self, answer: Answer) -> Iterator[Failure]:
        truth, z = self.truth, self.truth.solution.objective
        if not self._same(answer.objective, z):
            claim = "theorem-2" if released_together(truth.instance) else "d1"
            claim = claim if answer.objective <= 2 * truth.optimum else "theorem-1"
            expected = (
                f"objective {show_number(z)}, by rejecting {show_set(truth.solution.rejected)}"
            )
            got = f"objective {show_number(answer.objective)}, rejected {show_set(answer.rejected)}"
            yield _wrong(claim, expected, got, truth.solution.r)
        best = [r for r in truth.objectives if self._same(truth.cost_at(r, answer.rejected), z)]
        if not best:
            expected = (
                f"a set that some tie-break rejects, as {show_set(truth.solution.rejected)} is"
            )
            yield _wrong("d1", expected, answer.rejected, truth.solution.r)
        elif answer.alpha is not None:
            found = [next(self._alpha(r, answer.alpha, answer.rejected), None) for r in best]
            yield from filter(None, found) if all(found) else ()

    def _run(self, r: Fraction, run: RunAnswer) -> Iterator[Failure]:
        truth, instance, z = self.truth, self.truth.instance, self.truth.objectives[r]
        yield from self._unknown(frozenset().union(run.forced or (), run.rejected or ()), r)
        if run.forced is not None:
            right = truth.final(r).forced
            cheapest = self._same(instance.penalty(run.forced), instance.penalty(right))
            if not cheapest or not late_jobs(instance, r) <= run.forced:
                expected = f"B_r, a cheapest superset of B(r), as {show_set(right)} is"
                yield _wrong("lemma-2", expected, run.forced, r)
        if run.alpha is not None:
            yield from self._alpha(r, run.alpha, run.rejected)
        if run.rejected is not None and not self._same(truth.cost_at(r, run.rejected), z):
            expected = f"R_r from some tie-break, as {show_set(truth.final(r).rejected)} is"
            yield _wrong("lemma-4", expected, run.rejected, r)
        if run.objective is not None and not self._same(run.objective, z):
            yield _wrong("d1", f"Z_r = {show_number(z)}", run.objective, r)

    def _alpha(
        self, r: Fraction, alpha: Mapping[str, Fraction], rejected: frozenset[str] | None
    ) -> Iterator[Failure]:
        """α does not depend on ties. If it is wrong but meets every invariant, (3) is to blame."""
        right, instance = self.truth.final(r), self.truth.instance
        yield from self._unknown(frozenset(alpha), r)
        for job in (job for job in alpha if not self._same(alpha[job], right.alpha[job])):
            claim, got = "eq-3", show_number(alpha[job])
            out = right.rejected if rejected is None else rejected
            try:
                check_run(instance, r, {**right.alpha, **alpha}, right.forced, out)
            except InvariantError as error:
                claim, got = error.claim, f"{got}, so {error}"
            except ValueError:
                pass  # a number past the limit for an instance
            yield _wrong(claim, f"α of {printable(job)} = {show_number(right.alpha[job])}", got, r)

    def _schedule(self, schedule: Sequence[Slot], answer: Answer) -> Iterator[Failure]:
        instance = self.truth.instance
        accepted = instance.everything - answer.rejected
        if sorted(slot.id for slot in schedule) != sorted(accepted):
            listed = show_set(slot.id for slot in schedule)
            yield _wrong("step-4", f"a schedule of {show_set(accepted)}", listed)
        free = Fraction(0)
        for slot in sorted(schedule, key=lambda slot: slot.start):
            length = instance.processing[slot.id]
            earliest = max(instance.release[slot.id], free if length else Fraction(0))
            if not self._at_most(earliest, slot.start) or not self._same(
                slot.end, slot.start + length
            ):
                expected = (
                    f"{printable(slot.id)} to run for {show(length)}, from {show(earliest)} on"
                )
                yield _wrong("step-4", expected, f"{show(slot.start)} to {show(slot.end)}")
            free = max(free, slot.end)
        if not self._at_most(cost := free + instance.penalty(answer.rejected), answer.objective):
            yield _wrong("step-4", f"a schedule that costs at most {show(answer.objective)}", cost)
