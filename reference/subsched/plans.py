"""What `plan` returns, and the evidence that it carries. docs/plan-certificates.md explains it."""

from dataclasses import dataclass, field
from fractions import Fraction

from subsched.certificate import Chain
from subsched.values.text import long_repr

__all__ = ["DateChain", "Placement", "Plan", "PlanCertificate", "SpeedChain", "Trial"]


@dataclass(frozen=True, slots=True)
class Placement:
    r"""A plan's slot, which also says on which machine the job runs.

    Attributes
    ----------
    id : str
    machine : int
        Counted from 0.
    start, end : Fraction

    Examples
    --------
    >>> from subsched import loads, plan
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,0,3,9")
    >>> sorted((slot.machine, int(slot.start)) for slot in plan(instance, machines=2).schedule)
    [(0, 0), (1, 0)]
    """

    id: str
    machine: int
    start: Fraction
    end: Fraction

    __repr__ = long_repr


@dataclass(frozen=True, slots=True)
class Trial:
    r"""One of the rejected sets that `plan` tried, known by its date and its speed.

    Attributes
    ----------
    r, speed : Fraction
    cost : Fraction
        What it costs to reject that set and run the other jobs.

    Examples
    --------
    >>> from subsched import loads, plan
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,0,3,9")
    >>> print(plan(instance).trials[0].cost)
    5
    """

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
    """The evidence from which `verify` proves a plan's lower bound.

    It has a few speeds at every date, and more speeds at the dates where the bound needs them.
    Its fields are not public; the JSON that `dumps` writes is.
    """

    speeds: tuple[SpeedChain, ...]
    dates: tuple[DateChain, ...]


@dataclass(frozen=True)
class Plan:
    r"""A schedule on one machine or several, as `plan` returns it.

    Attributes
    ----------
    machines : int
    ratio : Fraction
        What the method guarantees on every instance. `objective` / `lower_bound` is usually far
        smaller.
    objective, lower_bound : Fraction
        `lower_bound` ≤ Z* ≤ `objective` = `makespan` + `penalty` ≤ `ratio`·`lower_bound`.
    schedule : tuple of Placement
    accepted, rejected : frozenset of str
    makespan, penalty : Fraction
        When the last job ends, and π of the rejected set.
    submodularity : str
        As for `Instance`.
    input_order : tuple of str
        The instance's ids, in the order in which a file lists sets.
    certificate : PlanCertificate
    trials : tuple of Trial
        The winner, then the best set of each speed and some others. A file does not keep them.

    Examples
    --------
    >>> from subsched import loads, plan
    >>> instance = loads("id,r,p,w\na,0,2,9\nb,0,3,9")
    >>> print(plan(instance).objective, plan(instance, machines=2).objective)
    5 3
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
