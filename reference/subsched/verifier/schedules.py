"""Check a schedule on one machine."""

from collections.abc import Mapping
from dataclasses import dataclass

from subsched.problem import Problem
from subsched.solution import Schedule
from subsched.values.exact import Exact
from subsched.verifier.demands import equal, require

__all__ = ["Times", "end_of"]


@dataclass(frozen=True)
class Times:
    """r_j and p_j by id, as `int`s where they are whole."""

    release: Mapping[str, Exact]
    processing: Mapping[str, Exact]

    @classmethod
    def of(cls, instance: Problem) -> "Times":
        return cls(
            dict(zip(instance.ids, instance.releases, strict=True)),
            dict(zip(instance.ids, instance.processings, strict=True)),
        )


def end_of(
    place: str, schedule: Schedule, start: Exact, accepted: frozenset[str], times: Times
) -> Exact:
    """Check that the accepted jobs run by release date, as early as they can; return the end."""
    ids = [slot.id for slot in schedule]
    once = len(ids) == len(accepted) and accepted == set(ids)
    require(once, place, "it does not hold each accepted job once")
    free: Exact = start
    last: Exact = 0
    for index, slot in enumerate(schedule):
        release = times.release[slot.id]
        begin = release if release > free else free
        free = begin + times.processing[slot.id]
        if release < last or slot.start != begin or slot.end != free:
            require(release >= last, f"{place}[{index}]", "it is out of release order")
            equal(f"{place}[{index}].start", slot.start, begin)
            equal(f"{place}[{index}].end", slot.end, free)
        last = release
    return free
