"""The jobs grouped by release date."""

from dataclasses import dataclass

from subsched.exact import Exact, all_scaled, common_denominator
from subsched.problem import Problem

__all__ = ["Timeline"]


@dataclass(frozen=True)
class Timeline:
    """The dates, rising from 0, and for each the input positions of the jobs released then."""

    dates: list[Exact]
    released: list[list[int]]

    @classmethod
    def of(cls, problem: Problem) -> "Timeline":
        """Group a problem's jobs, in O(n log n) comparisons of integers."""
        releases = problem.releases
        keys = all_scaled(releases, common_denominator(releases))
        dates: list[Exact] = [0]
        released: list[list[int]] = [[]]
        last = 0
        for index in sorted(range(len(keys)), key=keys.__getitem__):
            if keys[index] == last:
                released[-1].append(index)
            else:
                last = keys[index]
                dates.append(releases[index])
                released.append([index])
        return cls(dates, released)
