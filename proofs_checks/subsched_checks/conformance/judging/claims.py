"""Judge an answer that has been read, at the level that was asked for."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from subsched.solution import Slot
from subsched.values.exact import Exact
from subsched.values.text import printable, show_number, show_set
from subsched_checks.conformance.judging.allowance import Allowance, difference, wrong
from subsched_checks.conformance.judging.answers import Answer, RunAnswer
from subsched_checks.conformance.judging.runs import DateJudge
from subsched_checks.conformance.judging.truth import Truth
from subsched_checks.conformance.options import USUAL_JOBS, Options
from subsched_checks.conformance.solvers.replies import Failure, Kind

__all__ = ["AnswerJudge"]


@dataclass(frozen=True)
class AnswerJudge:
    """Each private method yields faults, the earliest first. Only the first is read."""

    truth: Truth
    allowance: Allowance
    options: Options

    def fault(self, answer: Answer) -> Failure | None:
        """Return what is wrong with an answer, or else what could not be decided, if anything."""
        undecided = None
        for fault in self._faults(answer):
            if fault.kind.refutes:
                return fault
            undecided = fault
        return undecided

    def checked(self, answer: Answer) -> list[str]:
        """Name the parts of an answer that this level looks at."""
        parts: dict[str, object] = {"schedule": answer.schedule}
        runs = [run for run in answer.runs if self._dates_of(run)]
        events = next((run.events for run in runs if run.events is not None), None)
        more = {"alpha": answer.alpha, "runs": runs or None, "events": events}
        found = (parts | more if self.options.level == "paper" else parts).items()
        return ["objective", "rejected", *(key for key, part in found if part is not None)]

    def unchecked(self, answer: Answer) -> list[str]:
        """Say which parts of an answer were passed over."""
        notes = [
            f"{key} was not in our shape, and was not checked" for key in sorted(answer.unread)
        ]
        if self.options.level == "paper" and not all(self._dates_of(run) for run in answer.runs):
            notes.append("a run whose r is no date was not checked")
        return notes

    def _faults(self, answer: Answer) -> Iterator[Failure]:
        if stray := answer.rejected - self.truth.problem.everything:
            yield wrong("input", "only ids of the instance", show_set(stray))
        if self.options.level == "paper":
            for run in sorted(answer.runs, key=lambda run: run.r):
                yield from self._at_some_date(self._dates_of(run), run)
            yield from self._paper(answer)
        else:
            yield from self._against_optimum(answer)
        if answer.schedule is not None:
            yield from self._schedule(answer.schedule, answer)

    def _dates_of(self, run: RunAnswer) -> Sequence[int]:
        """A rounded r may stand for any of several dates."""
        dates, error = self.truth.dates, self.allowance.around(run.r)
        return range(bisect_left(dates, run.r - error), bisect_right(dates, run.r + error))

    def _at_some_date(self, dates: Iterable[int], run: RunAnswer) -> Iterator[Failure]:
        first = None
        for date in _nearest_first(self.truth.dates, dates, run.r):
            if not (fault := DateJudge(self.truth, self.allowance, date, run).fault()):
                return
            first = first or fault
        yield from [first] if first else []

    def _paper(self, answer: Answer) -> Iterator[Failure]:
        truth, same, show = self.truth, self.allowance.same, self.allowance.show
        z, (first, price) = truth.objective, truth.price(answer.rejected)
        right_set = same(truth.dates[first] + price, z)
        if right_set and same(answer.objective, z):
            if answer.alpha is not None:
                best = (
                    d for d in range(first, len(truth.dates)) if same(truth.dates[d] + price, z)
                )
                run = RunAnswer(Fraction(z - price), None, None, answer.rejected, answer.alpha)
                yield from self._at_some_date(best, run)
            return
        best = (date for date, objective in enumerate(truth.objectives) if objective == z)
        date = min(best, key=lambda date: abs(date - first))
        got = "a right set"
        if not right_set:
            differs = difference(answer.rejected, truth.nearest_rejected(date, answer.rejected))
            cost = show(truth.dates[first] + price)
            got = f"a set that costs {cost} and, beside the nearest right one, {differs}"
        if same(answer.objective, z):
            expected = f"a set that some tie-break rejects, which costs {show(z)}"
            yield wrong("d1", expected, got, truth.dates[date])
        else:
            got = f"objective {show(answer.objective)}, with {got}"
            claim = self._claim_against(answer.objective)
            yield wrong(claim, f"objective {show(z)}", got, truth.dates[date])

    def _claim_against(self, objective: Fraction) -> str:
        """Name the strongest claim that a wrong Z is known to break."""
        truth = self.truth
        small = len(truth.problem.jobs) <= USUAL_JOBS
        if objective > 2 * (truth.best_bounds[1] if small else truth.objective):
            return "theorem-1"
        return "theorem-2" if len(set(truth.problem.releases)) == 1 else "d1"

    def _against_optimum(self, answer: Answer) -> Iterator[Failure]:
        """Z* is NP-hard to find, so look for it only if the easy bounds leave a doubt."""
        truth, at_most, show = self.truth, self.allowance.at_most, self.allowance.show
        ratio = Fraction(1 if self.options.level == "exact" else self.options.ratio or 2)
        objective, cost = answer.objective, truth.best_cost(answer.rejected)
        lower, upper = truth.easy_bounds
        if not at_most(objective, ratio * lower):
            small = len(truth.problem.jobs) <= USUAL_JOBS
            if small or at_most(objective, ratio * min(upper, cost)):
                lower, upper = truth.best_bounds
            upper, name = min(upper, cost), "Z*" if ratio == 1 else f"{show_number(ratio)}·Z*"
            if not at_most(objective, ratio * upper):
                claim = "optimum" if ratio == 1 else "theorem-1" if ratio >= 2 else "ratio"
                limit = f"{name} {'=' if lower == upper else '≤'} {show(ratio * upper)}"
                yield wrong(claim, f"objective ≤ {limit}", show(objective))
            elif not at_most(objective, ratio * lower):
                known = f"in the time given, only {show(lower)} ≤ Z* ≤ {show(upper)} was proved"
                yield Failure(Kind.UNDECIDED, f"objective ≤ {name}", f"{show(objective)}; {known}")
        if not at_most(cost, objective):
            expected = f"objective ≥ {show(cost)}, the least cost of rejecting that set"
            yield wrong("cost", expected, show(objective))

    def _schedule(self, schedule: Sequence[Slot], answer: Answer) -> Iterator[Failure]:
        problem, allowance, show = self.truth.problem, self.allowance, self.allowance.show
        accepted, listed = problem.everything - answer.rejected, frozenset(s.id for s in schedule)
        if listed != accepted or len(listed) < len(schedule):
            got = f"one that {difference(listed, accepted) or 'has a job twice'}"
            yield wrong("step-4", "a schedule of the accepted jobs", got)
        free = Fraction(0)
        for slot in sorted(schedule, key=lambda slot: slot.start):
            length = problem.processing[slot.id]
            earliest = max(problem.release[slot.id], free if length else 0)
            whole = allowance.same(slot.end, slot.start + length)
            if not whole or not allowance.at_most(earliest, slot.start):
                expected = (
                    f"{printable(slot.id)} to run for {show(length)}, from {show(earliest)} on"
                )
                yield wrong("step-4", expected, f"{show(slot.start)} to {show(slot.end)}")
            free = max(free, slot.end)
        if not allowance.at_most(cost := free + problem.penalty(answer.rejected), answer.objective):
            expected = f"a schedule that costs at most {show(answer.objective)}"
            yield wrong("step-4", expected, show(cost))


def _nearest_first(values: Sequence[Exact], dates: Iterable[int], r: Fraction) -> Iterator[int]:
    """The nearest is nearly always the one meant, so sort the others only if it is not."""
    dates = dates if isinstance(dates, range) else list(dates)
    nearest = bisect_left(values, r)
    if nearest in dates and values[nearest] == r:
        yield nearest
        dates = [date for date in dates if date != nearest]
    yield from sorted(dates, key=lambda date: abs(values[date] - r))
