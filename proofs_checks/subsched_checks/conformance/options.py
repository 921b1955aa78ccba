"""What a user asks of a run."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from subsched import SubschedError
from subsched.files.documents.penalty_json import PENALTY_TYPES
from subsched.values.limits import MAX_JOBS
from subsched_checks.conformance.number_types import NUMBER_TYPES

__all__ = [
    "LEVELS",
    "PATIENCE",
    "SEARCHED_JOBS",
    "USUAL_JOBS",
    "OptionError",
    "Options",
    "Search",
    "sized",
]

LEVELS = ("paper", "approx", "exact")
# The most jobs in a case, unless the user says otherwise.
USUAL_JOBS, SEARCHED_JOBS = 12, 100_000
# The seconds that go into finding Z* for an instance that may be hard.
PATIENCE = 60


class OptionError(SubschedError, ValueError):
    """The run cannot be made as it was asked for."""


@dataclass(frozen=True)
class Search:
    """How far a search goes. One that is given a number of `cases` ignores the clock."""

    seconds: float = math.inf
    max_jobs: int = SEARCHED_JOBS
    cases: int | None = None

    def __post_init__(self) -> None:
        if not self.seconds > 0 or (self.seconds == math.inf and self.cases is None):
            raise OptionError("a search needs a number of seconds above 0")
        _check_jobs(self.max_jobs)


@dataclass(frozen=True)
class Options:
    """What to send, and how strictly to judge. Raises `OptionError` for a value with no meaning.

    `max_jobs` bounds the cases before the search. `files` are the user's own instances.
    `patience` is the seconds that the judge may spend on Z*.
    """

    level: str = "paper"
    seed: int = 0
    max_jobs: int = USUAL_JOBS
    penalties: Sequence[str] = ()
    integers: bool = False
    tolerance: Fraction = Fraction(0)
    invalid: bool = False
    run: Sequence[str] = ()
    skip: Sequence[str] = ()
    fail_fast: bool = False
    timeout: float = 30
    ratio: Fraction | None = None
    numbers: str | None = None
    search: Search | None = None
    files: Sequence[str | os.PathLike[str]] = ()
    lines: bool = False
    patience: float | None = None

    def __post_init__(self) -> None:
        if self.level not in LEVELS:
            raise OptionError(f"the level must be one of {', '.join(LEVELS)}, not {self.level!r}")
        if self.ratio is not None and self.level != "approx":
            raise OptionError(f"a ratio needs the level approx, not {self.level}")
        if self.ratio is not None and self.ratio < 1:
            raise OptionError("the ratio must be at least 1, since no schedule costs less than Z*")
        if unknown := set(self.penalties).difference(PENALTY_TYPES):
            raise OptionError(f"{min(unknown)!r} is not one of {', '.join(PENALTY_TYPES)}")
        if self.numbers is not None and self.numbers not in NUMBER_TYPES:
            raise OptionError(f"{self.numbers!r} is not one of {', '.join(NUMBER_TYPES)}")
        if not 0 <= self.tolerance < 1:
            raise OptionError("the tolerance must be at least 0 and below 1")
        if not self.timeout > 0:
            raise OptionError("the timeout must be above 0")
        if self.patience is not None and not self.patience > 0:
            raise OptionError("the time limit must be above 0")
        _check_jobs(self.max_jobs)

    @property
    def only_tables(self) -> bool:
        """Whether each case is to be sent as one table."""
        return set(self.penalties) == {"table"}

    def allows(self, penalties: Sequence[str]) -> bool:
        """Whether the solver takes all these types."""
        return set(self.penalties or PENALTY_TYPES).issuperset(penalties)


def sized(
    max_jobs: int | None, seconds: float | None, files: Sequence[object]
) -> tuple[int, Search | None]:
    """Return `max_jobs` and `search` for `Options`, from a limit that may not have been given.

    A search reaches large sizes by steps, which spares a slow solver, so it takes them over.
    """
    search = None
    if seconds is not None:
        search = Search(seconds, SEARCHED_JOBS if max_jobs is None else max_jobs)
    usual = MAX_JOBS if files else USUAL_JOBS
    if max_jobs is None:
        return usual, search
    return min(max_jobs, usual) if search else max_jobs, search


def _check_jobs(count: int) -> None:
    if not 0 <= count <= MAX_JOBS:
        raise OptionError(f"the most jobs in a case must be between 0 and {MAX_JOBS:,}")
