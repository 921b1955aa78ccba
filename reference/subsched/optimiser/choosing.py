"""Which job to branch on: the one whose two cases should lift the bound most (pseudo-costs)."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from subsched.optimiser.regions import ACCEPTED, REJECTED
from subsched.optimiser.search import Search

__all__ = ["Chooser", "Guess"]

_TINY = 1e-6


class Guess(NamedTuple):
    """A decision that moves a job by `distance` from a relaxation's answer, of this `bound`."""

    job: int
    decision: int
    distance: float
    bound: Fraction


class Chooser:
    """Learns how much each decision has lifted bounds, for each unit that it moved the job."""

    def __init__(self, search: Search) -> None:
        self._size = longest = max(search.processing) + 1
        self._lengths = [(processing + 1) / longest for processing in search.processing]
        self._seen: dict[tuple[int, int], tuple[float, int]] = {}
        self._gain, self._length = 1.0, 1.0

    def learn(self, guess: Guess | None, bound: Fraction) -> None:
        """Note the bound that a decision led to."""
        if guess and guess.distance > _TINY:
            lift = min(max(bound - guess.bound, Fraction(0)) / self._size, Fraction(1))
            gain = float(lift) / guess.distance
            total, times = self._seen.get((guess.job, guess.decision), (0.0, 0))
            self._seen[guess.job, guess.decision] = total + gain, times + 1
            self._gain += gain
            self._length += self._lengths[guess.job]

    def choose(
        self, undecided: Sequence[int], rejection: Mapping[int, float], bound: Fraction
    ) -> tuple[int, list[Guess]]:
        """Return a job, with the guess for accepting it and the guess for rejecting it."""

        def promise(job: int) -> float:
            x = rejection.get(job, 0.5)
            if not _TINY < x < 1 - _TINY:
                return self._lengths[job] - 1
            return self._rate(job, ACCEPTED) * x * self._rate(job, REJECTED) * (1 - x)

        job = max(undecided, key=promise)
        x = rejection.get(job, 0.5)
        return job, [Guess(job, ACCEPTED, x, bound), Guess(job, REJECTED, 1 - x, bound)]

    def _rate(self, job: int, decision: int) -> float:
        """A decision not yet tried is taken to be average for the job's length."""
        usual = self._gain / self._length * self._lengths[job]
        total, times = self._seen.get((job, decision), (usual, 1))
        return total / times + _TINY
