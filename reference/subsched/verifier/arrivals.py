"""Which jobs are still to come at each date."""

from array import array
from collections import Counter
from collections.abc import Mapping
from itertools import accumulate
from typing import Generic, TypeVar

from subsched.exact import Exact

__all__ = ["Arrivals"]

Time = TypeVar("Time", int, Exact)


class Arrivals(Generic[Time]):
    """The `dates`, rising from 0, and the jobs of each. A list for each would be far larger."""

    def __init__(self, date_of: Mapping[str, Time]) -> None:
        counts = Counter(date_of.values())
        counts.setdefault(0, 0)
        self.dates: list[Time] = sorted(counts)
        self._jobs: list[str] = sorted(date_of, key=date_of.__getitem__)
        self._ends = array("q", accumulate(map(counts.__getitem__, self.dates), initial=0))

    def at(self, index: int) -> list[str]:
        """Return the jobs of the date with this index."""
        return self._jobs[self._ends[index] : self._ends[index + 1]]

    def after(self, index: int) -> list[str]:
        """Return B(r), for the date with this index."""
        return self._jobs[self._ends[index + 1] :]
