"""Branch and bound: first on the date of the last accepted job, then job by job."""

import heapq
from bisect import bisect_right
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count
from math import ceil

from subsched.optimiser.advice import Adviser
from subsched.optimiser.bounds import minimised, separable
from subsched.optimiser.cases import Case, tree_of
from subsched.optimiser.choosing import Chooser, Guess
from subsched.optimiser.regions import OPEN, REJECTED, Region
from subsched.optimiser.relaxation import Parts, Relaxation
from subsched.optimiser.search import Bound, Search
from subsched.values.exact import Exact

__all__ = ["branch_and_bound"]

# A bound this close to the best cost, relative to it, may fall short only through rounding.
_NEAR = Fraction(1, 10**7)
_ROUGH_DENOMINATOR = 10**5
# A region gets a relaxation of its own once half the jobs are decided, unless these are few.
_FEW_JOBS = 40
_MOST_ADVISERS = 64


class _Task:
    """A region that waits, the relaxation that it lies in, and the record of what becomes of it."""

    __slots__ = ("case", "guess", "region", "relaxation")

    def __init__(self, region: Region, relaxation: Relaxation, guess: Guess | None = None) -> None:
        self.region, self.relaxation, self.guess, self.case = region, relaxation, guess, Case()


def branch_and_bound(search: Search) -> None:
    """Close the gap, always going on with a region of least bound."""
    brancher, ticket = _Brancher(search), count()
    root, tasks = brancher.start()
    evidence = partial(tree_of, search, root)
    waiting: list[tuple[Exact, int, _Task]] = [(0, -next(ticket), task) for task in tasks[::-1]]
    heapq.heapify(waiting)
    while waiting and waiting[0][0] < search.upper and search.lower < search.upper:
        inherited, _, task = heapq.heappop(waiting)
        search.prove(inherited, evidence)
        search.tick()
        bound, tasks = brancher.expand(task)
        for child in tasks:
            heapq.heappush(waiting, (max(inherited, bound), -next(ticket), child))
    search.prove(search.upper, evidence)


class _Brancher:
    """Floating point picks what to try and where to branch. Only exact bounds discard anything."""

    def __init__(self, search: Search) -> None:
        self.search, self.parts = search, Parts(search)
        self.adviser = lru_cache(_MOST_ADVISERS)(Adviser)
        self.chooser = Chooser(search)

    def start(self) -> tuple[Case, list[_Task]]:
        """Split off rejecting everything, so that each other region has a row within reach."""
        everything = Region(bytes([OPEN]) * len(self.search.ids), 0)
        root = _Task(everything, Relaxation(self.search, self.parts, everything))
        return root.case, self._split_by_date(root, self.search.release[0])

    def expand(self, task: _Task) -> tuple[Exact, list[_Task]]:
        """Return the region's bound, and the regions that cover what in it could be better."""
        search, left = self.search, task.region.decisions.count(OPEN)
        if not left:
            task.case.bounds.append((self._decided(task.region), (), ()))
            return search.upper, []
        if len(task.relaxation.jobs) > max(2 * left, _FEW_JOBS):
            task.relaxation = Relaxation(search, self.parts, task.region)

        advice = self.adviser(task.relaxation).advise(task.region)
        rejection = dict(zip(task.relaxation.jobs, advice.rejection, strict=True)) if advice else {}
        if advice:
            self._offer_rounded(task.region, rejection)
            bound, margins = separable(task.relaxation, task.region, advice.multipliers)
            self.chooser.learn(task.guess, bound.value)
            self._fix(task, bound, margins)
        if not advice or self._may_fall_short(bound):
            wishes = bound.rows if advice else {0: Fraction(1)}
            rows = {job: w.limit_denominator(_ROUGH_DENOMINATOR) for job, w in wishes.items()}
            bound, rejected = minimised(search, task.region, rows)
            search.offer(rejected)
            task.case.bounds.append((bound, (), ()))
        proven = max(search.rounded(bound.value) for bound, _, _ in task.case.bounds)
        return proven, self._split(task, rejection, bound.value) if proven < search.upper else []

    def _may_fall_short(self, bound: Bound) -> bool:
        upper = self.search.upper
        return self.search.rounded(bound.value) < upper and upper - bound.value <= upper * _NEAR

    def _decided(self, region: Region) -> Bound:
        """Return the bound of the highest row. It is the cost of the region's one set, or more."""
        search = self.search
        rows = Relaxation(search, self.parts, region).rows(region.reach)
        bound, rejected = minimised(search, region, {row.job: Fraction(1) for row in rows})
        search.offer(rejected)
        return bound

    def _offer_rounded(self, region: Region, rejection: dict[int, float]) -> None:
        rejected = region.jobs(REJECTED) + [job for job, x in rejection.items() if x > 0.5]
        self.search.offer(frozenset(self.search.names(rejected)))

    def _fix(self, task: _Task, bound: Bound, margins: dict[int, int]) -> None:
        """Decide each job whose other choice would lift the bound to the best cost."""
        search, unit = self.search, task.relaxation.unit
        room = (search.upper - bound.value) * unit
        enough = max(1, ceil(room) if search.problem.penalty.opaque else int(room) - unit + 1)
        accept = [job for job, margin in margins.items() if margin >= enough]
        reject = [job for job, margin in margins.items() if -margin >= enough]
        task.case.bounds.append((bound, accept, reject))
        task.region = task.region.deciding(search.release, accept, reject)

    def _split(self, task: _Task, rejection: dict[int, float], bound: Fraction) -> list[_Task]:
        release, region = self.search.release, task.region
        undecided = [job for job in task.relaxation.jobs if region.decisions[job] == OPEN]
        if not undecided:
            return self._parts(task, [_Task(region, task.relaxation)])
        beyond = undecided[bisect_right(undecided, region.reach, key=release.__getitem__) :]
        if beyond:
            return self._split_by_date(task, release[beyond[len(beyond) // 2]])
        task.case.job, guesses = self.chooser.choose(undecided, rejection, bound)
        regions = zip(region.split_by_job(release, task.case.job), guesses, strict=True)
        return self._parts(task, [_Task(part, task.relaxation, guess) for part, guess in regions])

    def _split_by_date(self, task: _Task, date: int) -> list[_Task]:
        task.case.date = date
        regions = task.region.split_by_date(self.search.release, date)
        return self._parts(task, [_Task(region, task.relaxation) for region in regions])

    def _parts(self, task: _Task, parts: list[_Task]) -> list[_Task]:
        if self.search.certifying:
            task.case.parts = [part.case for part in parts]
        return parts
