"""What `solve` and `optimum` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from subsched.certificate import Certificate, Changes, Frontiers, Share, Tree
from subsched.plans import Plan
from subsched.text import long_repr

__all__ = [
    "Compacted",
    "DateResult",
    "Optimum",
    "OptimumCertificate",
    "Proof",
    "Schedule",
    "Slot",
    "Solution",
    "Trace",
    "TraceEvent",
]


@dataclass(frozen=True, slots=True)
class Slot:
    """The job `id` runs from `start` to `end`."""

    id: str
    start: Fraction
    end: Fraction

    __repr__ = long_repr


Schedule: TypeAlias = tuple[Slot, ...]


@dataclass(frozen=True)
class Compacted:
    """The same accepted jobs, each started as early as it can be, and the cost of that."""

    objective: Fraction
    schedule: Schedule

    __repr__ = long_repr


@dataclass(frozen=True)
class TraceEvent:
    """At `time`, Case 1 took the tight set `jobs`, or Case 2 froze the one job in `jobs`."""

    time: Fraction
    case: int
    jobs: frozenset[str]

    __repr__ = long_repr


@dataclass(frozen=True)
class Trace:
    """One run of Process A(r): B_r, R_r, the final α, the events, and a proof of (4) for α."""

    forced: frozenset[str]
    rejected: frozenset[str]
    alpha: Mapping[str, Fraction]
    events: tuple[TraceEvent, ...]
    shares: tuple[Share, ...] = field(repr=False)

    __repr__ = long_repr


@dataclass(frozen=True, slots=True)
class DateResult:
    """Z_r for one date r, with the run's `trace` if one was asked for."""

    r: Fraction
    objective: Fraction
    trace: Trace | None = None

    __repr__ = long_repr


@dataclass(frozen=True)
class Solution:
    """The answer of the paper's algorithm.

    `objective` is Z = `makespan` + `penalty`, reached at the date `r` by the paper's `schedule`.
    `lower_bound` ≤ Z* ≤ `compacted.objective` ≤ Z ≤ 2·`lower_bound`. `runs` has every Z_r.
    `submodularity` says how π is known to be submodular: `proved` for the built-in types;
    `enumerated` or `sampled` for a Python function.
    """

    method: str
    objective: Fraction
    r: Fraction
    accepted: frozenset[str]
    rejected: frozenset[str]
    schedule: Schedule
    makespan: Fraction
    penalty: Fraction
    lower_bound: Fraction
    compacted: Compacted
    runs: tuple[DateResult, ...]
    submodularity: str
    certificate: Certificate = field(repr=False)
    input_order: tuple[str, ...] = field(default=(), repr=False, compare=False)

    __repr__ = long_repr


Proof: TypeAlias = Solution | Plan | Tree | Frontiers


@dataclass(frozen=True)
class OptimumCertificate:
    """A proof that no schedule costs less than `lower_bound`, and shares that show π ≥ 0."""

    proof: Proof
    nonnegative: Changes


@dataclass(frozen=True)
class Optimum:
    """The best schedule found, at `objective` = `makespan` + `penalty`, and a proven bound.

    `lower_bound` ≤ Z* ≤ `objective`. `optimal` is true exactly when the two meet, as they do
    unless the search was cut short. `certificate` proves the bound, if one was asked for.
    """

    method: str
    optimal: bool
    objective: Fraction
    lower_bound: Fraction
    accepted: frozenset[str]
    rejected: frozenset[str]
    schedule: Schedule
    makespan: Fraction
    penalty: Fraction
    submodularity: str
    input_order: tuple[str, ...] = field(default=(), repr=False, compare=False)
    certificate: OptimumCertificate | None = field(default=None, repr=False)

    __repr__ = long_repr
