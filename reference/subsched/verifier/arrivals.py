"""Which jobs are still to come at each date."""

from array import array
from collections.abc import Mapping
from itertools import compress, count
from operator import ne
from typing import Generic, TypeVar

from subsched.values.exact import Exact

__all__ = ["Arrivals"]

Time = TypeVar("Time", int, Exact)


class Arrivals(Generic[Time]):
    """The `dates`, rising from 0, and the jobs of each. A list for each would be far larger."""

    def __init__(self, date_of: Mapping[str, Time]) -> None:
        jobs, times = list(date_of), list(date_of.values())
        order = sorted(range(len(jobs)), key=times.__getitem__)
        rising: list[Time] = list(map(times.__getitem__, order))
        is_new: list[bool] = list(map(ne, rising, [0, *rising]))
        self.dates: list[Time] = [0]
        self.dates += compress(rising, is_new)
        self._jobs: list[str] = list(map(jobs.__getitem__, order))
        self._ends = array("q", [0, *compress(count(), is_new), len(jobs)])

    def at(self, index: int) -> list[str]:
        """Return the jobs of the date with this index."""
        return self._jobs[self._ends[index] : self._ends[index + 1]]

    def after(self, index: int) -> list[str]:
        """Return B(r), for the date with this index."""
        return self._jobs[self._ends[index + 1] :]
