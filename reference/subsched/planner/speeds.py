"""B3: the ratio that a few speeds guarantee, and few speeds that guarantee a ratio."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from itertools import pairwise

from subsched.invariants.paced import FOUR_THIRDS
from subsched.values.limits import MAX_JOBS
from subsched.values.text import show_number

__all__ = ["EverySpeed", "Promise", "guarantee", "promise", "speeds_for"]

# With no ratio asked for, every speed is tried up to this many jobs.
EXACT_JOBS = 200

# The speeds that keep within this, 3/8, 1/2, 5/8 and 1, guarantee 18/13. Speed 0 is for the bound.
_DEFAULT_RATIO = Fraction(7, 5)
# More speeds than this cost more than trying every speed at the dates that can win.
_MOST_SPEEDS = 16
_GRIDS = [2**power for power in range(11)]


class EverySpeed(Enum):
    """At which dates every speed is tried, after the sweeps."""

    NO_DATE = auto()
    ONE_DATE = auto()
    ALL_DATES = auto()


@dataclass(frozen=True)
class Promise:
    """The `speeds` to sweep, from 0 to 1, and where to go on to `every_speed`.

    By `claim`, the answer is then within `ratio` of its own lower bound.
    """

    claim: str
    machines: int
    speeds: tuple[Fraction, ...]
    every_speed: EverySpeed
    ratio: Fraction


def promise(jobs: int, ratio: Fraction | None, machines: int, *, paced: bool = False) -> Promise:
    """Decide how to keep within `ratio`, by B1 if `paced`. Raises `ValueError` if nothing can."""
    if not 1 <= machines <= MAX_JOBS:
        raise ValueError(f"machines must be from 1 to {MAX_JOBS:,}, not {show_number(machines)}")
    if paced and machines > 1:
        raise ValueError("the paced process is for one machine")
    if ratio is not None and machines > 1 and ratio < 2:
        raise ValueError(
            f"ratio {show_number(ratio)} cannot be promised: with several machines the best known "
            "guarantee is 2. The plan's lower bound usually shows far less"
        )
    if ratio is not None and ratio < FOUR_THIRDS:
        raise ValueError(
            f"ratio {show_number(ratio)} cannot be promised: no deterministic polynomial algorithm "
            "that sees the penalty through its values guarantees less than 4/3. `optimum` finds Z* "
            "by search"
        )
    usual = speeds_for(_DEFAULT_RATIO)
    if machines > 1:
        dates = EverySpeed.ALL_DATES if jobs <= EXACT_JOBS else EverySpeed.ONE_DATE
        return Promise("b5", machines, usual, dates, Fraction(2))
    if not paced and ratio is None and jobs > EXACT_JOBS:
        return Promise("b3", 1, usual, EverySpeed.ONE_DATE, guarantee(usual))
    if not paced and ratio is not None and (speeds := speeds_for(ratio)):
        return Promise("b3", 1, speeds, EverySpeed.NO_DATE, guarantee(speeds))
    return Promise("b2", 1, usual, EverySpeed.ALL_DATES, FOUR_THIRDS)


def guarantee(speeds: Sequence[Fraction]) -> Fraction:
    """B3. Return the ratio of the cheapest set among these speeds, which rise from 0.

    >>> guarantee([Fraction(0), Fraction(1)]), guarantee([Fraction(0), Fraction(5, 8)])
    (Fraction(2, 1), Fraction(13, 8))
    """
    gaps = (1 + b * (1 - a) / (1 - a + a * b) for a, b in pairwise(speeds))
    return max(1 / speeds[-1], *gaps)


def speeds_for(ratio: Fraction) -> tuple[Fraction, ...]:
    """Return few speeds from 0 to 1 that guarantee the ratio, or none if it takes many.

    Each is as far past the one before as B3 allows, on the coarsest grid that needs no more.

    >>> print(*speeds_for(Fraction(7, 5)))
    0 3/8 1/2 5/8 1
    """
    found = (_farthest_steps(ratio - 1, grid) for grid in _GRIDS)
    return min((speeds for speeds in found if speeds[-1] == 1), key=len, default=())


def _farthest_steps(excess: Fraction, grid: int) -> tuple[Fraction, ...]:
    speeds = [a := Fraction(0)]
    while a < 1 and len(speeds) <= _MOST_SPEEDS:
        # The formula for neighbours a < b, solved for b: b·room ≤ reach.
        room, reach = 1 - a - excess * a, excess * (1 - a)
        speeds.append(a := Fraction(1) if room <= reach else Fraction(reach * grid // room, grid))
    return tuple(speeds)
