"""Run the online rule with its invariants checked at each arrival."""

from subsched.errors import InvariantError
from subsched.minimisers import Minimiser, SetFunction
from subsched.online_rule.rule import Arrival, Ledger, arrive
from subsched.paper.lemma1_erd import makespan
from subsched.penalties import Penalty
from subsched.problem import Job

__all__ = ["check_costs", "check_price", "watch_arrival"]


def watch_arrival(penalty: Penalty, ledger: Ledger, job: Job, minimise: Minimiser) -> Arrival:
    """Decide a job that is released no sooner than those before it, and check the new ledger."""
    arrival = arrive(penalty, ledger, job, minimise)
    check_price(penalty, ledger, job, arrival.ledger, minimise)
    check_costs(penalty, arrival.ledger)
    return arrival


def check_price(
    penalty: Penalty, before: Ledger, job: Job, after: Ledger, minimise: Minimiser
) -> None:
    """Y ≤ Z* goes on holding: 0 ≤ y_j ≤ bid, and y(S ∪ j) ≤ π(S ∪ j) for each S of earlier jobs."""
    price, alone = after.prices[job.id], frozenset([job.id])
    if price < 0 or before.total + price > max(before.total, job.release) + job.processing:
        raise InvariantError(
            "online", "a price is below 0 or above its bid", witness={"job": job.id, "y_j": price}
        )
    worst = minimise(SetFunction(penalty, tuple(before.prices), alone, before.prices)).least | alone
    paid = sum(after.prices[other] for other in worst)
    if paid > penalty.value(worst):
        raise InvariantError(
            "online",
            "y(S) exceeds π(S)",
            witness={"S": worst, "y(S)": paid, "π(S)": penalty.value(worst)},
        )


def check_costs(penalty: Penalty, ledger: Ledger) -> None:
    """Neither the makespan nor π(R) exceeds Y, so the cost is at most 2·Y."""
    end, paid = makespan(ledger.schedule), penalty.value(ledger.rejected)
    if max(end, paid) > ledger.total:
        raise InvariantError(
            "online",
            "the makespan or the penalty exceeds Y",
            witness={"R": ledger.rejected, "makespan": end, "π(R)": paid, "Y": ledger.total},
        )
