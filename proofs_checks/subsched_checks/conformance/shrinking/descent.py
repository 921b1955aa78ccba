"""The order in which smaller instances are tried."""

import json
import warnings
from collections.abc import Callable, Iterator, Set
from contextlib import suppress
from functools import partial
from hashlib import sha256
from itertools import islice, product
from typing import TypeAlias, TypeVar

from subsched import InputWarning, Instance, InvalidInstanceError
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import exact, numbers_in, problem_of
from subsched_checks.conformance.shrinking import simpler
from subsched_checks.conformance.shrinking.jobs import dropped, merged

__all__ = ["shrink"]

_T = TypeVar("_T")
_Way: TypeAlias = Callable[[Document, Set[str]], Document]

# In the first round, a size of piece is given up after so many tries in a row come to nothing.
_FIRST_PATIENCE = 4
# Halving finds a threshold sooner than pieces do, in an instance with more jobs than this.
_FEW_JOBS = 8


def shrink(
    document: Document, still_fails: Callable[[Document], bool], keep_on: Callable[[], bool]
) -> Document:
    """Take any smaller valid instance that still fails, until there is none or time is up."""
    descent = _Descent(document, still_fails, keep_on)
    with suppress(_OutOfTimeError):
        descent.run()
    return descent.best


class _OutOfTimeError(Exception):
    pass


class _Descent:
    def __init__(
        self,
        document: Document,
        still_fails: Callable[[Document], bool],
        keep_on: Callable[[], bool],
    ) -> None:
        self.best, self._still_fails, self._keep_on = document, still_fails, keep_on
        self._tried, self._allowed = {_digest(document)}, _doubts(document)
        self._patience, self._gave_up = _FIRST_PATIENCE, False

    def run(self) -> None:
        """Quick rounds come first, so that a large instance has shrunk before time is up."""
        while True:
            before, self._gave_up = self.best, False
            self._fewer_dates()
            self._fewer_jobs()
            while any(map(self._takes, self._few(simpler.terms_alone(self.best)))):
                pass
            self._in_pieces(simpler.count_rows, simpler.without_rows)
            while any(map(self._takes, simpler.rescaled(self.best))):
                pass
            self._lower_numbers()
            if self.best is before and not self._gave_up:
                return
            self._patience *= 4

    def _takes(self, smaller: Document) -> bool:
        if not self._keep_on():
            raise _OutOfTimeError
        # With no jobs, a solver often fails for a reason of its own.
        if not smaller["jobs"] or (digest := _digest(smaller)) in self._tried:
            return False
        self._tried.add(digest)
        if fails := _doubts(smaller) <= self._allowed and self._still_fails(smaller):
            self.best = smaller
        return fails

    def _few(self, tries: Iterator[_T]) -> Iterator[_T]:
        yield from islice(tries, self._patience)
        self._gave_up |= next(tries, None) is not None

    def _fewer_jobs(self) -> None:
        """Go on for as long as that pays well. Other changes take far more tries."""
        while True:
            count = len(self.best["jobs"])
            for way, step in product((dropped, merged), (1, -1)):
                if len(ids := _ids(self.best)[::step]) > _FEW_JOBS:
                    self._halve(len(ids), partial(_with_first, way, self.best, ids))
            for way in (dropped, merged):
                self._in_pieces(lambda document: len(document["jobs"]), partial(_without_jobs, way))
            if 5 * len(self.best["jobs"]) >= 4 * count:
                return

    def _fewer_dates(self) -> None:
        """With fewer jobs an early date is apt to win, reject everything and hide the fault."""
        whole = self.best
        dates = sorted({0, *(exact(job["release"]) for job in whole["jobs"])}, reverse=True)
        if not self._takes(simpler.begun_at(whole, dates[0])):
            self._halve(len(dates) - 1, lambda kept: simpler.begun_at(whole, dates[kept]))

    def _halve(self, fails: int, with_only: Callable[[int], Document]) -> None:
        """Look for the least count of something with which it still fails."""
        passes = 0
        # If neither of these fails, all of it is probably needed, and halving would be time lost.
        for count in (fails // 2, fails - 1):
            if count > passes and self._takes(with_only(count)):
                fails = count
                break
            passes = count
        while fails - passes > 1:
            middle = (passes + fails) // 2
            if self._takes(with_only(middle)):
                fails = middle
            else:
                passes = middle

    def _in_pieces(
        self, count: Callable[[Document], int], change: Callable[[Document, range], Document]
    ) -> None:
        """Change halves, then quarters and so on. Each size starts from the end, and goes on."""
        size = count(self.best)
        while size:
            misses = 0
            for start in range(0, count(self.best), size)[::-1]:
                misses = (
                    0 if self._takes(change(self.best, range(start, start + size))) else misses + 1
                )
                if misses >= self._patience and start:
                    self._gave_up = True
                    break
            size = (size + 1) // 2 if size > 1 else 0

    def _lower_numbers(self) -> None:
        for value in (0, 1):
            flatten = partial(simpler.with_number, value=value)
            self._in_pieces(lambda document: len(numbers_in(document)), flatten)
        for place in self._few(iter(range(len(numbers_in(self.best))))):
            one = range(place, place + 1)
            while any(
                self._takes(simpler.with_number(self.best, one, value))
                for value in simpler.lower(numbers_in(self.best)[place])
            ):
                pass


def _ids(document: Document) -> list[str]:
    return [job["id"] for job in document["jobs"]]


def _with_first(way: _Way, document: Document, ids: list[str], count: int) -> Document:
    return way(document, set(ids[:count]))


def _without_jobs(way: _Way, document: Document, places: range) -> Document:
    return way(document, {job for place, job in enumerate(_ids(document)) if place not in places})


def _digest(document: Document) -> bytes:
    return sha256(json.dumps(document, check_circular=False).encode()).digest()


def _doubts(document: Document) -> int:
    """Return 2 if invalid, 1 if a job is left unnamed, or 0. Either could cause another fault."""
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        try:
            problem = problem_of(document)
            Instance(problem.jobs, problem.penalty)
        except InvalidInstanceError:
            return 2
    return int(bool(caught))
