"""Sweep all dates at a few speeds; then, for B1, find every speed of the dates that can win."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate

from subsched.certificate import Chain
from subsched.minimisers import ProvingMinimiser
from subsched.paper.lemma1_erd import erd_cost
from subsched.paper.lemma2_forced import forced_rejections, late_jobs
from subsched.penalties.cut_form import is_cut_function
from subsched.planner.cuts import CutSpeeds
from subsched.planner.minors import speeds_by_minimiser
from subsched.planner.workload import Priced, ScaledJobs, bound_of
from subsched.plans import DateChain, PlanCertificate, SpeedChain
from subsched.problem import Problem
from subsched.progress import Progress
from subsched.sweep import nested_minima
from subsched.values.exact import common_denominator, magnified, narrow, scaled

__all__ = ["Candidate", "Search"]


@dataclass(frozen=True)
class Candidate:
    """The set R of a date and a speed, and its `estimate` π(R) + M(R).

    No schedule that rejects R, and ends at `r` or later, costs less than that. On one machine the
    least estimate is the cost of its set's ERD schedule.
    """

    estimate: Fraction
    penalty: Fraction
    r: Fraction
    speed: Fraction
    order: tuple[str, ...]
    size: int

    @property
    def rank(self) -> tuple[Fraction, Fraction, Fraction]:
        """B1's tie rule: the smallest date, then the least speed."""
        return self.estimate, self.r, self.speed

    @property
    def rejected(self) -> frozenset[str]:
        """The set R."""
        return frozenset(self.order[: self.size])


class Search:
    """The cheapest sets of every date at the given speeds, and a bound for each date.

    Sets are priced in the unit of `load`, and bounds in `_unit`, so nearly all are integers.
    """

    def __init__(
        self,
        problem: Problem,
        machines: int,
        speeds: Sequence[Fraction],
        minimise: ProvingMinimiser,
        progress: Progress,
    ) -> None:
        self._problem, self._minimise, self._progress = problem, minimise, progress
        self.load = load = ScaledJobs(problem, machines)
        self._scale = common_denominator(speeds)
        self._unit = unit = self._scale * load.unit
        self._whole_speeds = [scaled(speed, self._scale) for speed in speeds]

        exact = cache(lambda number: narrow(Fraction(number, unit)))
        paid = [
            [exact(speed * work) for work in load.work.values()] for speed in self._whole_speeds
        ]
        found = nested_minima(problem, load.waves, paid, minimise, progress)
        self._chains = [SpeedChain(s, one.chain) for s, one in zip(speeds, found, strict=True)]
        self._columns: list[list[Priced]] = []
        for one in found:
            progress("Pricing the sets", len(self._columns), len(found))
            self._columns.append(self._priced(one.chain, load.dates))
        rows = zip(*self._columns, strict=True)
        self._swept = [bound_of(self._whole_speeds, row, self._scale) for row in rows]
        self._bounds = self._swept.copy()
        self._refined: dict[int, list[Candidate]] = {}
        self._date_chains: dict[int, DateChain] = {}

    @property
    def lower_bound(self) -> Fraction:
        """The least bound of a date."""
        return Fraction(min(self._bounds), self._unit)

    @property
    def certificate(self) -> PlanCertificate:
        """The chains of the speeds, and those of the dates whose bound would be less without."""
        least = min(self._bounds)
        needed = (self._date_chains[k] for k in sorted(self._date_chains) if self._swept[k] < least)
        return PlanCertificate(tuple(self._chains), tuple(needed))

    def best_of_each_speed(self, count: int = 1) -> list[Candidate]:
        """Return the different sets of least estimate, up to `count` for each swept speed."""
        found = []
        for k, column in enumerate(self._columns):
            estimates = [penalty + end for penalty, _, end in column]
            first: dict[int, int] = {}
            for index in sorted(range(len(column)), key=estimates.__getitem__):
                first.setdefault(self._chains[k].chain.sizes[index], index)
                if len(first) == count:
                    break
            found += [self._swept_candidate(k, index) for index in first.values()]
        return found

    def papers_choice(self) -> Candidate:
        """B5. Return what the paper's algorithm rejects, with d_j for r_j and q_j for p_j."""
        rows = zip(self.load.dates, self._columns[-1], strict=True)
        objectives = [date + penalty + work for date, (penalty, work, _) in rows]
        return self._swept_candidate(-1, objectives.index(min(objectives)))

    def at_date(self, r: Fraction) -> list[Candidate]:
        """Return the sets known at a date, by rising speed."""
        index = self.load.dates.index(scaled(r, self.load.unit))
        if index in self._refined:
            return self._refined[index]
        return [self._swept_candidate(k, index) for k in range(len(self._chains))]

    def most_hopeful(self) -> list[Candidate]:
        """Return all sets of the date with the least bound, unless a swept set meets that bound.

        The next date's bound is rarely much higher, so the certificate is left as it is.
        """
        if any(one.estimate == self.lower_bound for one in self.best_of_each_speed()):
            return []
        self._progress("Trying every speed", 0, 1)
        index = self._swept.index(min(self._swept))
        self._refine(index)
        return self._refined[index]

    def every_speed(self) -> Iterator[Candidate]:
        """Yield all sets of each date that can beat the best so far, and make its bound B2's.

        A date's estimates are at least its bound, so the dates are tried by rising bound.
        """
        best = min((one.estimate, one.r) for one in self.best_of_each_speed())
        ranked = sorted(
            (Fraction(bound, self._unit), self._date(index), index)
            for index, bound in enumerate(self._swept)
        )
        hopeful = [row for row in ranked if row[:2] <= best]
        for done, (bound, r, index) in enumerate(hopeful):
            if (bound, r) > best:
                return
            self._progress("Trying every speed", done, len(hopeful))
            self._date_chains[index], sets = self._refine(index)
            self._bounds[index] = self._scale * bound_of(self._date_chains[index].speeds, sets)
            candidates = self._refined[index]
            best = min(best, *((one.estimate, one.r) for one in candidates))
            yield from candidates

    def forced_on_a_tie(self, best: Candidate) -> frozenset[str]:
        """Return B1's set. Its first candidate B_r, the least set of speed 0, wins a tie."""
        if best.speed > 0:
            return best.rejected
        problem, late = self._problem, late_jobs(self._problem, best.r)
        if self._network:
            forced = self._network.forced(late)
        else:
            forced = forced_rejections(problem, best.r, self._minimise)
        return forced if erd_cost(problem, forced) == best.estimate else best.rejected

    @cached_property
    def _work(self) -> dict[str, Fraction]:
        return {job: Fraction(work, self.load.unit) for job, work in self.load.work.items()}

    @cached_property
    def _network(self) -> CutSpeeds | None:
        problem = self._problem
        return CutSpeeds(problem, self._work) if is_cut_function(problem.penalty) else None

    def _refine(self, index: int) -> tuple[DateChain, list[Priced]]:
        """Find and note every set of a date, and return the chain that they form."""
        problem, load, r = self._problem, self.load, self._date(index)
        late = frozenset(job for job, due in load.due.items() if due > load.dates[index])
        if self._network:
            entry = self._network.at_date(r, late)
        else:
            known = [one.rejected for one in self.at_date(r)]
            entry = speeds_by_minimiser(problem, self._work, r, late, known, self._minimise)

        chain = entry.chain
        sets = self._priced(chain, [load.dates[index]] * len(chain.sizes))
        self._refined[index] = [
            self._candidate(priced, r, speed, chain.order, size)
            for priced, speed, size in zip(sets, entry.speeds, chain.sizes, strict=True)
        ]
        return entry, sets

    def _priced(self, chain: Chain, dates: Sequence[int]) -> list[Priced]:
        """Price each set of a chain, at its date."""
        gains = magnified(self._problem.penalty.gains(chain.order, frozenset()), self.load.unit)
        penalties = list(accumulate(gains, initial=0))
        rows = zip(chain.sizes, self.load.accepting(chain.order, chain.sizes), dates, strict=True)
        return [Priced(penalties[size], work, max(date, end)) for size, (work, end), date in rows]

    def _swept_candidate(self, k: int, index: int) -> Candidate:
        speed, chain = self._chains[k].speed, self._chains[k].chain
        priced = self._columns[k][index]
        return self._candidate(priced, self._date(index), speed, chain.order, chain.sizes[index])

    def _candidate(
        self, priced: Priced, r: Fraction, speed: Fraction, order: tuple[str, ...], size: int
    ) -> Candidate:
        penalty, end = (Fraction(x, self.load.unit) for x in (priced.penalty, priced.end))
        return Candidate(penalty + end, penalty, r, speed, order, size)

    def _date(self, index: int) -> Fraction:
        return Fraction(self.load.dates[index], self.load.unit)
