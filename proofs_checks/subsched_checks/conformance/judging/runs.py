"""Judge what a solver says of one date. The parts are taken in the order of the process."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from subsched.values.exact import Exact
from subsched.values.text import printable, show_set
from subsched_checks.conformance.judging.allowance import Allowance, difference, wrong
from subsched_checks.conformance.judging.answers import RunAnswer
from subsched_checks.conformance.judging.events import event_faults
from subsched_checks.conformance.judging.truth import Truth
from subsched_checks.conformance.minima import greatest_sets
from subsched_checks.conformance.solvers.replies import Failure

__all__ = ["DateJudge"]


@dataclass(frozen=True)
class DateJudge:
    """Judges a run as one of the date with this index."""

    truth: Truth
    allowance: Allowance
    date: int
    run: RunAnswer

    def fault(self) -> Failure | None:
        """Return the earliest claim that fails."""
        fault = next(self._faults(), None)
        if not fault or fault.claim == "input" or self.run.forced is not None:
            return fault
        if sign := self._sign_of_wrong_forced_set():
            return replace(fault, claim="lemma-2", got=f"{fault.got}; so B_r is wrong: {sign}")
        return fault

    def _wrong(self, claim: str, expected: str, got: str) -> Failure:
        return wrong(claim, expected, got, self.truth.dates[self.date])

    def _faults(self) -> Iterator[Failure]:
        truth, run, show = self.truth, self.run, self.allowance.show
        sets = run.forced, run.rejected, run.alpha, *(event.jobs for event in run.events or ())
        if stray := set(chain.from_iterable(filter(None, sets))) - truth.problem.everything:
            yield self._wrong("input", "only ids of the instance", show_set(stray))
        if run.forced is not None:
            yield from self._forced(run.forced)
        if run.events is not None:
            yield from event_faults(truth, self.allowance, self.date, run, run.events)
        if run.alpha is not None:
            yield from self._alpha(run.alpha)
        z = truth.objectives[self.date]
        if run.rejected is not None:
            first, price = truth.price(run.rejected)
            if first > self.date or not self.allowance.same(truth.dates[self.date] + price, z):
                differs = difference(run.rejected, truth.nearest_rejected(self.date, run.rejected))
                got = f"a set that, beside the nearest such, {differs}"
                yield self._wrong("lemma-4", "R_r from some tie-break", got)
        if run.objective is not None and not self.allowance.same(run.objective, z):
            yield self._wrong("d1", f"Z_r = {show(z)}", show(run.objective))

    def _forced(self, forced: frozenset[str]) -> Iterator[Failure]:
        truth, show = self.truth, self.allowance.show
        least, cost = truth.forced_cost(self.date), truth.problem.penalty.value(forced)
        if not truth.late(self.date) <= forced or not self.allowance.same(cost, least):
            differs = difference(forced, truth.nearest_forced(self.date, forced))
            expected = f"B_r, a superset of B(r) with the least penalty, {show(least)}"
            got = f"a set with penalty {show(cost)} that, beside the nearest such, {differs}"
            yield self._wrong("lemma-2", expected, got)

    def _alpha(self, alpha: Mapping[str, Fraction]) -> Iterator[Failure]:
        right, show = self.truth.alpha(self.date), self.allowance.show
        for job, value in alpha.items():
            if not self.allowance.same(value, right[job]):
                claim, cause = self._broken_by({**right, **alpha})
                expected = f"α of {printable(job)} = {show(right[job])}"
                yield self._wrong(claim, expected, f"{show(value)}, {cause}")

    def _broken_by(self, alpha: Mapping[str, Exact]) -> tuple[str, str]:
        """α does not depend on ties. If it is wrong but meets every invariant, (3) is to blame."""
        problem, allowance = self.truth.problem, self.allowance
        paid = self.truth.forced_cost(self.date)
        minima = greatest_sets(problem, [alpha[job] for job in problem.ids])
        if not allowance.at_most(paid + sum(alpha.values()), minima.costs[self.date]):
            jobs = frozenset(minima.chain.order[: minima.chain.sizes[self.date]])
            charged = show_set(job for job in jobs if alpha[job])
            return "eq-4", f"so α(S) + π(B_r) exceeds π(S ∪ B_r) for an S that charges {charged}"
        rejected = self.run.rejected
        for job, time in problem.processing.items():
            if not allowance.at_most(alpha[job], time):
                return "eq-6", f"and {printable(job)} has α_j > p_j"
            if (
                rejected is not None
                and job not in rejected
                and not allowance.same(alpha[job], time)
            ):
                return "eq-6", f"and {printable(job)} is accepted with α_j < p_j"
        total = paid + sum(alpha.values())
        if rejected is not None:
            tight = allowance.same(
                paid + sum(alpha[j] for j in rejected), problem.penalty(rejected)
            )
        else:
            tight = allowance.same(
                self.truth.dates[self.date] + total, self.truth.objectives[self.date]
            )
        if not tight:
            return "lemma-4", "so α(R_r) + π(B_r) falls short of π(R_r)"
        return "eq-3", "so the α of the unfrozen jobs did not rise together"

    def _sign_of_wrong_forced_set(self) -> str:
        """A solver need not print B_r, but a wrong one shows in what it does print."""
        truth, run, allowance = self.truth, self.run, self.allowance
        alpha, events = run.alpha or {}, run.events or ()
        if run.rejected is None and not alpha and not events:
            return ""
        least = truth.least_forced(self.date)
        if run.rejected is not None and (kept := least - run.rejected):
            return f"each valid one holds {show_set(kept)}, which was accepted"
        if raised := [job for job in least if not allowance.same(alpha.get(job, 0), 0)]:
            return f"each valid one holds {show_set(raised)}, whose α must stay 0"
        if run.rejected is None:
            return ""
        if run.events is not None:
            unexplained = run.rejected.difference(*(event.jobs for event in events))
        elif least and len(alpha) == len(truth.problem.jobs):
            unexplained = frozenset(job for job in run.rejected if not alpha[job])
            charged = truth.problem.penalty(unexplained) + sum(alpha[job] for job in run.rejected)
            if not allowance.same(charged, truth.problem.penalty(run.rejected)):
                return ""
        else:
            return ""
        extra = unexplained - truth.greatest_forced(self.date)
        return f"no valid one holds {show_set(extra)}, which was rejected at once" if extra else ""
