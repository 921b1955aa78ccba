"""B5: list schedules on identical machines. None leaves a machine idle while a job waits."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from heapq import heappop, heappush, heapreplace
from typing import Protocol, TypeAlias

from subsched.plans import Placement

__all__ = ["WholeSlot", "best_list_schedule", "end_of", "exact_slots"]

# A job, its machine, its start and its end, in the unit of `ScaledJobs`.
WholeSlot: TypeAlias = tuple[str, int, int, int]


class _Times(Protocol):
    """Each r_j and q_j, by id."""

    @property
    def release(self) -> Mapping[str, int]: ...

    @property
    def work(self) -> Mapping[str, int]: ...


def best_list_schedule(load: _Times, machines: int, accepted: Iterable[str]) -> list[WholeSlot]:
    """Return the schedule that ends first: by release date, as in Lemma 1, or by another order."""
    jobs = sorted(accepted, key=load.release.__getitem__)
    by_release = _dispatch(load, machines, jobs, load.release.__getitem__)
    if machines == 1:
        return by_release
    longest_first = _dispatch(load, machines, jobs, lambda job: -load.work[job])
    return min(by_release, longest_first, key=end_of)


def end_of(slots: Iterable[WholeSlot]) -> int:
    """Return the makespan."""
    return max((end for _, _, _, end in slots), default=0)


def exact_slots(unit: int, slots: Iterable[WholeSlot]) -> tuple[Placement, ...]:
    """Return a schedule in the instance's own unit of time."""
    exact = cache(lambda time: Fraction(time, unit))
    return tuple(Placement(job, on, exact(start), exact(end)) for job, on, start, end in slots)


def _dispatch(
    load: _Times, machines: int, jobs: Sequence[str], urgency: Callable[[str], int]
) -> list[WholeSlot]:
    """Whenever a machine is free, start the most urgent job that waits. `jobs` is by release."""
    free = [(0, machine) for machine in range(min(machines, len(jobs)))]
    releases = [load.release[job] for job in jobs]
    waiting: list[tuple[int, int]] = []
    slots: list[WholeSlot] = []
    arrived = now = 0
    for _ in jobs:
        since, machine = free[0]
        now = max(now, since) if waiting else max(now, since, releases[arrived])
        while arrived < len(jobs) and releases[arrived] <= now:
            heappush(waiting, (urgency(jobs[arrived]), arrived))
            arrived += 1
        job = jobs[heappop(waiting)[1]]
        end = now + machines * load.work[job]
        heapreplace(free, (end, machine))
        slots.append((job, machine, now, end))
    return slots
