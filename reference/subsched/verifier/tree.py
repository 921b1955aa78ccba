"""Check a proof by cases that no rejected set costs less than a target."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import ceil, gcd

from subsched.certificate import Close, DateSplit, Fix, JobSplit, Rows, Tree
from subsched.penalties import Concave, Penalty
from subsched.problem import Problem
from subsched.progress import Progress, silent
from subsched.values.exact import Exact, common_denominator, scaled
from subsched.verifier.allowance import Allowance, check_sum, too_large
from subsched.verifier.changes import changed, zero_shares
from subsched.verifier.demands import require
from subsched.verifier.schedules import Times
from subsched.verifier.shares import vector_below

__all__ = ["check_tree"]


@dataclass(frozen=True, slots=True, eq=False)
class _Region:
    """The sets whose last accepted release is `reach` or later, and that keep to some decisions.

    A region holds only the decisions that it adds to its `parent`'s, so a split costs no copy.
    `cutoff` rejects every job that is released from then on.
    """

    parent: "_Region | None"
    reach: Exact
    accept: Sequence[str] = ()
    reject: Sequence[str] = ()
    cutoff: Exact | None = None

    def deciding(self, times: Times, accept: Sequence[str], reject: Sequence[str]) -> "_Region":
        reach = max([self.reach, *(times.release[job] for job in accept)])
        return _Region(self, reach, accept, reject)

    def decisions(self, times: Times, by_release: list[str]) -> dict[str, bool]:
        """Say of each decided job whether it is rejected. The latest decision stands."""
        rejects: dict[str, bool] = {}
        early = by_release.copy()
        region: _Region | None = self
        while region:
            for job in region.reject:
                rejects.setdefault(job, True)
            for job in region.accept:
                rejects.setdefault(job, False)
            while region.cutoff is not None and early and times.release[early[-1]] >= region.cutoff:
                rejects.setdefault(early.pop(), True)
            region = region.parent
        return rejects


def check_tree(
    place: str,
    instance: Problem,
    tree: Tree,
    target: Exact,
    times: Times,
    progress: Progress = silent,
) -> None:
    """Every set that costs less than the target is in a region on the stack, which ends empty."""
    _check_size(f"{place}.steps", tree, Allowance(instance))
    if tree.grid is not None:
        require(_on_grid(instance, tree.grid), f"{place}.grid", "a cost may be off this grid")

    def reaches(bound: Exact) -> bool:
        return (Fraction(ceil(bound * tree.grid), tree.grid) if tree.grid else bound) >= target

    stack, shares = [_Region(None, 0)], zero_shares(instance)
    by_release = sorted(instance.ids, key=times.release.__getitem__)
    for index, step in enumerate(tree.steps):
        here = f"{place}.steps[{index}]"
        require(bool(stack), here, "no case is left for it")
        region = stack.pop()
        if isinstance(step, JobSplit):
            require(step.id in instance.everything, here, "there is no job {}", step.id)
            stack += [region.deciding(times, [], [step.id]), region.deciding(times, [step.id], [])]
            continue
        if isinstance(step, DateSplit):
            stack.append(_Region(region, max(region.reach, step.date)))
            stack.append(_Region(region, region.reach, cutoff=step.date))
            continue
        progress("Verifying the cases", index, len(tree.steps))
        shares = changed(f"{here}.shares", shares, step.shares)
        y = vector_below(f"{here}.shares", instance, shares)
        check_sum(f"{here}.rows", instance, (x for row in step.rows for x in row))
        rejects = region.decisions(times, by_release)
        bound, margins = _bound(f"{here}.rows", step.rows, y, region.reach, rejects, times)
        if isinstance(step, Close):
            require(reaches(bound), here, "it proves only {}", bound)
            continue
        for sign, jobs in ((1, step.accept), (-1, step.reject)):
            for job in jobs:
                forced = job in margins and reaches(bound + max(sign * margins[job], 0))
                require(forced, here, "it does not decide the job {}", job)
        stack.append(region.deciding(times, step.accept, step.reject))
    require(not stack, f"{place}.steps", "they leave a case open")


def _check_size(place: str, tree: Tree, allowed: Allowance) -> None:
    """Refuse, from its shape alone, a tree that no search of this instance could need."""
    if sum(isinstance(step, DateSplit) for step in tree.steps) > allowed.date_splits:
        raise too_large(place, "the tree", f"{allowed.date_splits:,} date steps")
    depths = [0]
    for step in tree.steps:
        depth = depths.pop() if depths else 0
        if depth > allowed.depth:
            raise too_large(place, "the tree", f"{allowed.depth:,} steps on the way to one case")
        if not isinstance(step, Close):
            depths += [depth + 1] * (1 if isinstance(step, Fix) else 2)


def _bound(
    place: str,
    rows: Rows,
    y: Mapping[str, Exact],
    reach: Exact,
    rejects: Mapping[str, bool],
    times: Times,
) -> tuple[Exact, dict[str, Exact]]:
    """Return a bound on every cost in the region, and what rejecting each undecided job adds.

    Each row is at most the makespan (D5), and y(R) ≤ π(R). Their sum charges each job by itself.
    """
    rows = tuple(sorted(rows))
    dates, weights = [date for date, _ in rows], [weight for _, weight in rows]
    require(all(date <= reach for date in dates), place, "a date is past {}", reach)
    mean = all(weight >= 0 for weight in weights) and sum(weights) <= 1
    require(mean, place, "the weights must be 0 or more, and add up to 1 at most")
    speeds = list(accumulate(weights, initial=0))

    bound, margins = sum(date * weight for date, weight in rows), {}
    for job, release in times.release.items():
        if rejects.get(job):
            bound += y[job]
            continue
        accepting = speeds[bisect_right(dates, release)] * times.processing[job]
        if job in rejects:
            bound += accepting
        else:
            bound += min(y[job], accepting)
            margins[job] = y[job] - accepting
    return bound, margins


def _on_grid(instance: Problem, grid: int) -> bool:
    """Whether every cost is a sum of multiples of 1/grid."""
    numbers: list[Exact] = [time for job in instance.jobs for time in (job.release, job.processing)]
    numbers += (number for term in instance.penalty.summands() for number in _summed(term))
    return grid > 0 and not instance.penalty.opaque and grid % common_denominator(numbers) == 0


def _summed(term: Penalty) -> Iterable[Exact]:
    """Return numbers of which each value of the term is a sum of whole multiples."""
    if not isinstance(term, Concave):
        return term.numbers()
    scale = common_denominator(term.weights.values())
    unit = Fraction(gcd(*(scaled(weight, scale) for weight in term.weights.values())), scale)
    return [number for slope, intercept in term.lines for number in (slope * unit, intercept)]
