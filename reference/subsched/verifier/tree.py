"""Check a proof by cases that no rejected set costs less than a target."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import ceil, gcd

from subsched.certificate import Close, DateSplit, JobSplit, Rows, Tree
from subsched.exact import Exact, common_denominator, scaled
from subsched.penalties import Concave, Penalty
from subsched.problem import Problem
from subsched.verifier.changes import changed, zero_shares
from subsched.verifier.demands import require
from subsched.verifier.schedules import Times
from subsched.verifier.shares import vector_below

__all__ = ["check_tree"]


@dataclass(frozen=True)
class _Region:
    """The sets that agree with `rejects`, and whose last accepted release is `reach` or later."""

    rejects: Mapping[str, bool]
    reach: Exact

    def deciding(self, times: Times, accept: Iterable[str], reject: Iterable[str]) -> "_Region":
        accepted = dict.fromkeys(accept, False)
        reach = max([self.reach, *(times.release[job] for job in accepted)])
        return _Region({**self.rejects, **accepted, **dict.fromkeys(reject, True)}, reach)


def check_tree(place: str, instance: Problem, tree: Tree, target: Exact, times: Times) -> None:
    """Every set that costs less than the target is in a region on the stack, which ends empty."""
    if tree.grid is not None:
        require(_on_grid(instance, tree.grid), f"{place}.grid", "a cost may be off this grid")

    def reaches(bound: Exact) -> bool:
        return (Fraction(ceil(bound * tree.grid), tree.grid) if tree.grid else bound) >= target

    stack, shares = [_Region({}, 0)], zero_shares(instance)
    for index, step in enumerate(tree.steps):
        here = f"{place}.steps[{index}]"
        require(bool(stack), here, "no case is left for it")
        region = stack.pop()
        if isinstance(step, JobSplit):
            require(step.id in instance.everything, here, "there is no job {}", step.id)
            stack += [region.deciding(times, [], [step.id]), region.deciding(times, [step.id], [])]
            continue
        if isinstance(step, DateSplit):
            late = [job for job, release in times.release.items() if release >= step.date]
            stack.append(_Region(region.rejects, max(region.reach, step.date)))
            stack.append(region.deciding(times, [], late))
            continue
        shares = changed(f"{here}.shares", shares, step.shares)
        y = vector_below(f"{here}.shares", instance, shares)
        bound, margins = _bound(f"{here}.rows", step.rows, y, region, times)
        if isinstance(step, Close):
            require(reaches(bound), here, "it proves only {}", bound)
            continue
        for sign, jobs in ((1, step.accept), (-1, step.reject)):
            for job in jobs:
                forced = job in margins and reaches(bound + max(sign * margins[job], 0))
                require(forced, here, "it does not decide the job {}", job)
        stack.append(region.deciding(times, step.accept, step.reject))
    require(not stack, f"{place}.steps", "they leave a case open")


def _bound(
    place: str, rows: Rows, y: Mapping[str, Exact], region: _Region, times: Times
) -> tuple[Exact, dict[str, Exact]]:
    """Return a bound on every cost in the region, and what rejecting each undecided job adds.

    Each row is at most the makespan (D5), and y(R) ≤ π(R). Their sum charges each job by itself.
    """
    rows = tuple(sorted(rows))
    dates, weights = [date for date, _ in rows], [weight for _, weight in rows]
    require(all(date <= region.reach for date in dates), place, "a date is past {}", region.reach)
    mean = all(weight >= 0 for weight in weights) and sum(weights) <= 1
    require(mean, place, "the weights must be 0 or more, and add up to 1 at most")
    speeds = list(accumulate(weights, initial=0))

    bound, margins = sum(date * weight for date, weight in rows), {}
    for job, release in times.release.items():
        if region.rejects.get(job):
            bound += y[job]
            continue
        accepting = speeds[bisect_right(dates, release)] * times.processing[job]
        if job in region.rejects:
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
