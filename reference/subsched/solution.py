"""What `solve`, `optimum` and `online` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from subsched.certificate import Certificate, Chain, Changes, Frontiers, Share, Tree
from subsched.plans import Plan
from subsched.values.text import long_repr

__all__ = [
    "Compacted",
    "DateResult",
    "Decision",
    "Online",
    "Optimum",
    "OptimumCertificate",
    "Proof",
    "Result",
    "Schedule",
    "Slot",
    "Solution",
    "Trace",
    "TraceEvent",
]


@dataclass(frozen=True, slots=True)
class Slot:
    """When one job runs.

    Attributes
    ----------
    id : str
    start, end : Fraction

    Examples
    --------
    >>> from subsched import Instance, Job, solve
    >>> solve(Instance([Job("a", 0, 1)], lambda rejected: 9 * len(rejected))).schedule
    (Slot(id='a', start=Fraction(0, 1), end=Fraction(1, 1)),)
    """

    id: str
    start: Fraction
    end: Fraction

    __repr__ = long_repr


Schedule: TypeAlias = tuple[Slot, ...]
"""The slots of the accepted jobs, in the order in which they run."""


@dataclass(frozen=True)
class Compacted:
    r"""A solution's accepted jobs, each started as early as it can be.

    The paper starts no job before the date r, so this can cost less than its schedule.

    Attributes
    ----------
    objective : Fraction
        This schedule's makespan plus the penalty.
    schedule : Schedule

    Examples
    --------
    >>> from subsched import loads, solve
    >>> solution = solve(loads("id,r,p,w\na,0,2,9\nb,3,1,9"))
    >>> print(solution.objective, solution.compacted.objective)
    6 4
    """

    objective: Fraction
    schedule: Schedule

    __repr__ = long_repr


@dataclass(frozen=True)
class TraceEvent:
    r"""One event of Process A(r).

    Attributes
    ----------
    time : Fraction
    case : {1, 2}
        Case 1 freezes and rejects a tight set. Case 2 freezes one job.
    jobs : frozenset of str
        That set, or that one job.

    Examples
    --------
    >>> from subsched import loads, solve
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,3,4,1")
    >>> [(str(x.time), x.case, *x.jobs) for x in solve(instance, trace=True).runs[1].trace.events]
    [('1', 1, 'b'), ('2', 2, 'a')]
    """

    time: Fraction
    case: int
    jobs: frozenset[str]

    __repr__ = long_repr


@dataclass(frozen=True)
class Trace:
    r"""What Process A(r) did at one date.

    Attributes
    ----------
    forced, rejected : frozenset of str
        B_r and R_r.
    alpha : mapping
        Each job's last α, by id.
    events : tuple of TraceEvent
    shares
        What `verify` needs to check inequality (4) for `alpha`.

    Examples
    --------
    >>> from subsched import loads, solve
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,3,4,1")
    >>> print(*solve(instance, trace=True).runs[1].trace.alpha.values())
    2 1
    """

    forced: frozenset[str]
    rejected: frozenset[str]
    alpha: Mapping[str, Fraction]
    events: tuple[TraceEvent, ...]
    shares: tuple[Share, ...] = field(repr=False)

    __repr__ = long_repr


@dataclass(frozen=True, slots=True)
class DateResult:
    r"""What the paper's algorithm pays at one date.

    Attributes
    ----------
    r : Fraction
        The date: 0, or a release date.
    objective : Fraction
        Z_r.
    trace : Trace or None
        The events, if they were asked for.

    Examples
    --------
    >>> from subsched import loads, solve
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,3,4,1")
    >>> [(int(run.r), int(run.objective)) for run in solve(instance).runs]
    [(0, 3), (3, 6)]
    """

    r: Fraction
    objective: Fraction
    trace: Trace | None = None

    __repr__ = long_repr


@dataclass(frozen=True)
class Solution:
    r"""The answer of the paper's algorithm, as `solve` returns it.

    Attributes
    ----------
    method : {"paper", "sweep"}
    objective : Fraction
        Z = `makespan` + `penalty`.
    lower_bound : Fraction
        `lower_bound` ≤ Z* ≤ `compacted.objective` ≤ Z ≤ 2·`lower_bound`.
    r : Fraction
        The best date.
    schedule : Schedule
        The paper's, which runs the accepted jobs without a break from `r`.
    compacted : Compacted
    runs : tuple of DateResult
        One for each date, rising.
    accepted, rejected : frozenset of str
    makespan, penalty : Fraction
        When the last job ends, and π of the rejected set.
    submodularity : str
        As for `Instance`.
    input_order : tuple of str
        The instance's ids, in the order in which a file lists sets.
    certificate : Certificate

    Examples
    --------
    >>> from subsched import loads, solve
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,3,4,1")
    >>> solution = solve(instance)
    >>> print(*solution.rejected, solution.makespan, solution.penalty, solution.objective)
    b 2 1 3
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
    """The evidence from which `verify` proves an optimum's lower bound, and that π ≥ 0.

    Its fields are not public; the JSON that `dumps` writes is.
    """

    proof: Proof
    nonnegative: Changes


@dataclass(frozen=True)
class Optimum:
    r"""The best schedule that `optimum` found, with a proven lower bound.

    Attributes
    ----------
    method : str
        The search that settled it.
    optimal : bool
        Whether the bound meets the objective, as it does unless the search was cut short.
    objective, lower_bound : Fraction
        `lower_bound` ≤ Z* ≤ `objective` = `makespan` + `penalty`.
    schedule : Schedule
    accepted, rejected : frozenset of str
    makespan, penalty : Fraction
        When the last job ends, and π of the rejected set.
    submodularity : str
        As for `Instance`.
    input_order : tuple of str
        The instance's ids, in the order in which a file lists sets.
    certificate : OptimumCertificate or None
        The proof of the bound, if one was asked for.

    Examples
    --------
    >>> from subsched import loads, optimum
    >>> best = optimum(loads("id,r,p,w\na,0,2,9\nb,3,1,9"))
    >>> print(best.objective, best.optimal)
    4 True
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


@dataclass(frozen=True, slots=True)
class Decision:
    """What became of one job when it arrived, and why.

    Attributes
    ----------
    id : str
    accepted : bool
        Whether `bid` ≤ `room`.
    price : Fraction
        The lesser of `bid` and `room`. The prices so far add up to a lower bound on the optimum.
    start, end : Fraction or None
        When the job runs, if it was accepted.
    bid : Fraction
        What the job would add to a makespan equal to the sum of the earlier prices.
    room : Fraction or None
        The highest price that keeps each set's prices within its penalty. It is None for a job that
        the flow accepted under a large penalty, since that flow stops at the bid.

    Examples
    --------
    >>> from subsched import Job, OnlineScheduler
    >>> from subsched.penalties import Modular
    >>> decision = OnlineScheduler(Modular({"a": 5})).offer(Job("a", release=1, processing=2))
    >>> print(decision.accepted, decision.bid, decision.room, decision.start, decision.end)
    True 3 5 1 3
    """

    id: str
    accepted: bool
    price: Fraction
    start: Fraction | None
    end: Fraction | None
    bid: Fraction
    room: Fraction | None

    __repr__ = long_repr


@dataclass(frozen=True)
class Online:
    """The schedule of the online rule, which decided each job when it arrived.

    Attributes
    ----------
    ratio : Fraction
        Always 2: `lower_bound` ≤ Z* ≤ `objective` ≤ 2·`lower_bound`. Z* is the optimum of someone
        who knew all the jobs in advance.
    objective : Fraction
        `makespan` + `penalty`.
    lower_bound : Fraction
        The sum of the prices.
    accepted, rejected : frozenset of str
    schedule : tuple of Slot
        The accepted jobs in order of arrival, each as early as it can be.
    makespan, penalty : Fraction
    prices : mapping
        Each job's price, by id, in order of arrival.
    certificate
        What `verify` needs to show that these are the rule's decisions.
    decisions : tuple of Decision
        In order of arrival. A file does not keep them.

    Examples
    --------
    >>> from subsched import Instance, Job, online
    >>> from subsched.penalties import Coverage
    >>> result = online(Instance([Job("a", 0, 2), Job("b", 0, 2)], Coverage([(["a", "b"], 3)])))
    >>> print(result.objective, result.lower_bound, *result.prices.values())
    5 3 2 1
    """

    ratio: Fraction
    objective: Fraction
    lower_bound: Fraction
    accepted: frozenset[str]
    rejected: frozenset[str]
    schedule: Schedule
    makespan: Fraction
    penalty: Fraction
    prices: Mapping[str, Fraction]
    certificate: Chain = field(repr=False)
    decisions: tuple[Decision, ...] = field(default=(), repr=False, compare=False)

    __repr__ = long_repr


Result: TypeAlias = Solution | Plan | Optimum | Online
"""Anything that `solve`, `plan`, `optimum` or `online` returns."""
