"""A penalty that rises ever more slowly with the rejected weight."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise, starmap
from typing import TypeAlias

from subsched.inputs.faults import Faults
from subsched.penalties.base import Penalty
from subsched.penalties.modular import weight_of
from subsched.values.exact import Exact, NumberLike, narrow
from subsched.values.text import show_number

__all__ = ["Concave"]

Line: TypeAlias = tuple[Exact, Exact]


@dataclass(frozen=True, init=False)
class Concave(Penalty):
    """The cost grows ever more slowly with the total weight w(S) of the rejected jobs.

    π(S) is the least of slope·w(S) + intercept over the lines.

    Parameters
    ----------
    weights : mapping of id to NumberLike
    lines : iterable of (NumberLike, NumberLike)
        Each slope with its intercept. A slope may be negative.

    Raises
    ------
    InvalidInstanceError
        If a weight is negative, or the least intercept is not 0.

    Examples
    --------
    >>> Concave({"a": 2, "b": 3}, lines=[(1, 0), (0, 4)])({"a", "b"})
    Fraction(4, 1)
    """

    weights: Mapping[str, Exact]
    lines: tuple[Line, ...]

    def __init__(
        self, weights: Mapping[str, NumberLike], lines: Iterable[tuple[NumberLike, NumberLike]]
    ) -> None:
        faults = Faults()
        object.__setattr__(self, "weights", faults.weights(weights, signed=False))
        read = tuple(
            (faults.number(slope, "lines", i, "slope"), faults.number(at, "lines", i, "intercept"))
            for i, (slope, at) in faults.rows(lines, "lines", "slope", "intercept")
        )
        faults.raise_any()
        if not read:
            faults.add("needs at least one line", "lines")
        elif least := min(intercept for _, intercept in read):
            cause = f"the least intercept is π({{}}), so it must be 0, not {show_number(least)}"
            faults.add(cause, "lines")
        faults.raise_any()
        object.__setattr__(self, "lines", read)

    def value(self, jobs: frozenset[str]) -> Exact:
        return self.height(weight_of(jobs, self.weights))

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        start = weight_of(given, self.weights)
        totals = accumulate((self.weights.get(job, 0) for job in order), initial=start)
        return [after - before for before, after in pairwise(map(self.height, totals))]

    def named(self) -> Iterable[str]:
        return self.weights

    def numbers(self) -> Iterable[Exact]:
        return (*self.weights.values(), *(number for line in self.lines for number in line))

    @property
    def plainly_nonnegative(self) -> bool:
        # A concave curve that starts at 0 is lowest at one of its ends.
        return self.height(sum(self.weights.values())) >= 0

    @cached_property
    def envelope(self) -> list[Line]:
        """The lines that are lowest somewhere in w > 0, from left to right."""
        envelope: list[Line] = []
        for line in sorted(self.lines, key=lambda line: (line[1], line[0])):
            if envelope and line[0] >= envelope[-1][0]:
                continue
            while len(envelope) > 1 and _crossing(envelope[-1], line) <= _crossing(*envelope[-2:]):
                envelope.pop()
            envelope.append(line)
        return envelope

    @cached_property
    def _corners(self) -> list[Exact]:
        return list(starmap(_crossing, pairwise(self.envelope)))

    def height(self, weight: Exact) -> Exact:
        """Return π of a set of this weight."""
        slope, intercept = self.envelope[bisect_right(self._corners, weight)]
        return slope * weight + intercept


def _crossing(steep: Line, flat: Line) -> Exact:
    return narrow(Fraction(flat[1] - steep[1], steep[0] - flat[0]))
