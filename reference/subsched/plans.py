"""What `plan` returns, and the evidence that it carries. docs/plan-certificates.md explains it."""

from dataclasses import dataclass, field
from fractions import Fraction

from subsched.certificate import Chain
from subsched.text import long_repr

__all__ = ["DateChain", "Placement", "Plan", "PlanCertificate", "SpeedChain", "Trial"]


@dataclass(frozen=True, slots=True)
class Placement:
    """The job `id` runs on `machine`, counted from 0, from `start` to `end`."""

    id: str
    machine: int
    start: Fraction
    end: Fraction

    __repr__ = long_repr


@dataclass(frozen=True, slots=True)
class Trial:
    """The set of date `r` at `speed` was priced at `cost`."""

    r: Fraction
    speed: Fraction
    cost: Fraction

    __repr__ = long_repr


@dataclass(frozen=True)
class SpeedChain:
    """The cheapest sets at one speed: the chain has a size for each date."""

    speed: Fraction
    chain: Chain


@dataclass(frozen=True)
class DateChain:
    """The cheapest sets at one date: the chain has a size for each of the speeds."""

    r: Fraction
    speeds: tuple[Fraction, ...]
    chain: Chain


@dataclass(frozen=True)
class PlanCertificate:
    """A few speeds at every date, and more speeds at the dates where the bound needs them."""

    speeds: tuple[SpeedChain, ...]
    dates: tuple[DateChain, ...]


@dataclass(frozen=True)
class Plan:
    """A schedule on identical `machines`, at `objective` = `makespan` + `penalty`.

    `lower_bound` ≤ Z* ≤ `objective` ≤ `ratio`·`lower_bound`. `ratio` is what the method guarantees
    on every instance; `objective` / `lower_bound` is usually far smaller. `trials` has the winner,
    then the best set of each speed and some others. A file does not keep them.
    """

    machines: int
    ratio: Fraction
    objective: Fraction
    lower_bound: Fraction
    accepted: frozenset[str]
    rejected: frozenset[str]
    schedule: tuple[Placement, ...]
    makespan: Fraction
    penalty: Fraction
    submodularity: str
    certificate: PlanCertificate = field(repr=False)
    input_order: tuple[str, ...] = field(default=(), repr=False, compare=False)
    trials: tuple[Trial, ...] = field(default=(), repr=False, compare=False)

    __repr__ = long_repr
