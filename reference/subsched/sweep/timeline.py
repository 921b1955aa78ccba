"""The jobs grouped by release date."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress, count
from operator import ne

from subsched.sweep.parametric import Waves
from subsched.values.exact import Exact, all_scaled, common_denominator

__all__ = ["Timeline"]


@dataclass(frozen=True)
class Timeline:
    """The `dates`, rising from 0, and their `waves` of jobs. `keys` rank the jobs by date."""

    dates: list[Exact]
    waves: Waves
    keys: Sequence[int]

    @classmethod
    def of(cls, releases: Sequence[Exact]) -> "Timeline":
        """Group jobs, known by their positions, in O(n log n) comparisons of integers.

        >>> timeline = Timeline.of([3, 5, 3])
        >>> timeline.dates, list(timeline.waves.jobs), list(timeline.waves.starts)
        ([0, 3, 5], [1, 0, 2], [0, 1, 3, 3])
        """
        keys = all_scaled(releases, common_denominator(releases))
        jobs = array("i", sorted(range(len(keys)), key=keys.__getitem__, reverse=True))
        falling = [*map(keys.__getitem__, jobs), 0]
        starts = array("i", [0, *compress(count(1), map(ne, falling, falling[1:])), len(jobs)])
        dates = [releases[jobs[start]] for start in reversed(starts[:-2])]
        return cls([0, *dates], Waves(jobs, starts), keys)

    def by_date(self, jobs: Iterable[int]) -> list[int]:
        """Sort jobs by rising date."""
        return sorted(jobs, key=self.keys.__getitem__)

    def one_of_each_date(self) -> Iterable[int]:
        """Return a job of each date after 0."""
        return map(self.waves.jobs.__getitem__, reversed(self.waves.starts[:-2]))
