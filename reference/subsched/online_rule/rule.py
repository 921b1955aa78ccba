"""Give each job a price y_j as it arrives: its bid if there is room for that, or else the room.

With Y for the sum of the prices, a monotone π has makespan ≤ Y, π(R) ≤ Y and Y ≤ Z* throughout.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from subsched.minimisers import Minimiser, SetFunction
from subsched.paper.lemma1_erd import makespan
from subsched.penalties import Penalty
from subsched.problem import Job
from subsched.solution import Schedule, Slot
from subsched.values.exact import Exact

__all__ = ["Arrival", "Ledger", "arrive", "bid_of", "empty_ledger", "room_for"]


@dataclass(frozen=True)
class Ledger:
    """What has been decided: each y_j in order of arrival, the schedule, and the rejected set."""

    prices: Mapping[str, Exact]
    schedule: Schedule
    rejected: frozenset[str]

    @property
    def total(self) -> Exact:
        """Y, the sum of the prices."""
        return sum(self.prices.values())


@dataclass(frozen=True)
class Arrival:
    """A job's bid, the room for it, and the ledger once it is decided."""

    bid: Fraction
    room: Exact
    ledger: Ledger


def empty_ledger() -> Ledger:
    """Return the ledger before any job has arrived."""
    return Ledger({}, (), frozenset())


def arrive(penalty: Penalty, ledger: Ledger, job: Job, minimise: Minimiser) -> Arrival:
    """The rule. If bid ≤ room, accept the job at its bid. Otherwise reject it at the room."""
    bid, room = bid_of(ledger, job), room_for(penalty, ledger, job, minimise)
    prices = {**ledger.prices, job.id: min(bid, room)}
    if bid <= room:
        start = max(makespan(ledger.schedule), job.release)
        schedule = (*ledger.schedule, Slot(job.id, start, start + job.processing))
        return Arrival(bid, room, Ledger(prices, schedule, ledger.rejected))
    return Arrival(bid, room, Ledger(prices, ledger.schedule, ledger.rejected | {job.id}))


def bid_of(ledger: Ledger, job: Job) -> Fraction:
    """Return max(Y, r_j) + p_j − Y: what the job would add to a makespan of Y."""
    return max(ledger.total, job.release) + job.processing - ledger.total


def room_for(penalty: Penalty, ledger: Ledger, job: Job, minimise: Minimiser) -> Exact:
    """Return the least π(S ∪ j) − y(S) over the sets S of earlier jobs, by one minimisation.

    That is the highest price that keeps y(S) ≤ π(S) for every S.
    """
    alone = frozenset([job.id])
    beside = SetFunction(penalty, tuple(ledger.prices), alone, ledger.prices)
    return penalty.value(alone) + minimise(beside).value
