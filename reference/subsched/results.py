"""What `online` returns, and the kinds of result. docs/online.md explains the rule."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from subsched.certificate import Chain
from subsched.plans import Plan
from subsched.solution import Optimum, Schedule, Solution
from subsched.text import long_repr

__all__ = ["Decision", "Online", "Result"]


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
