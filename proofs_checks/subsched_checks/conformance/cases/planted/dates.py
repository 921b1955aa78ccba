"""Release dates at which the Z_r nearly tie."""

from collections.abc import Sequence
from math import isqrt

from subsched_checks.conformance.cases.planted.chance import Chance

__all__ = ["few_waves", "many_waves", "tying_dates"]


def few_waves(chance: Chance, jobs: int) -> list[int]:
    """Give each job the number of its date, among at most four. Date 0 may have no job."""
    count = chance.pick(0, 1, 2, 2, 3, 3)
    late = chance.pick(jobs, jobs - jobs // (count + 1), min(jobs, 2 * count))
    return _waves(chance, jobs, late if count else 0, count)


def many_waves(chance: Chance, jobs: int, budget: int) -> list[int]:
    """Do so among as many dates as can add up to no more than `budget`."""
    late = min(chance.pick(jobs, jobs, jobs - jobs // 2), isqrt(budget // 2))
    return _waves(chance, jobs, late, chance.pick(late, late, (late + 2) // 3, (late + 7) // 8))


def _waves(chance: Chance, jobs: int, late: int, count: int) -> list[int]:
    """The early blocks are the ones to reject, so half of the time they are released last."""
    order = chance.shuffled(range(jobs)) if chance.one_in(2) else range(jobs)
    count, waves = min(count, late), [0] * jobs
    for place, job in enumerate(order[:late]):
        waves[job] = count - place * count // late
    return waves


def tying_dates(
    chance: Chance, costs: Sequence[int], counts: Sequence[int], grain: int, budget: int
) -> list[int]:
    """Return rising dates, given each one's Z_r − r and its number of jobs.

    Each Z_r comes within a few grains of Z_0 if it can, and one is set just below. If the jobs'
    dates would then add up to more than `budget`, they are all moved closer to 0.
    """
    dates = [0]
    for cost in costs[1:]:
        dates.append(max(dates[-1] + 1, costs[0] - cost + grain * chance.below(3)))
    lowered = [costs[0] - cost - grain for cost in costs]
    free = [index for index in range(1, len(dates)) if lowered[index] > dates[index - 1]]
    if free and not chance.one_in(12):
        best = chance.pick(*free)
        dates[best] = lowered[best]
    total = sum(date * count for date, count in zip(dates, counts, strict=True))
    if total <= budget:
        return dates
    return [index + date * budget // (2 * total) for index, date in enumerate(dates)]
