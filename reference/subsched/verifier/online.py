"""Check that an online result has the rule's decisions, and its ratio. See docs/online.md.

y ≤ π shows that no price is above its room. A tight set shows that a rejected job's is not below.
"""

from itertools import accumulate, count

from subsched.errors import NotMonotoneError, VerificationError
from subsched.penalties.monotonicity import check_monotone
from subsched.problem import Problem
from subsched.solution import Online
from subsched.values.exact import Exact, all_narrow
from subsched.verifier.allowance import check_sum
from subsched.verifier.demands import equal, refuse, require
from subsched.verifier.schedules import Times
from subsched.verifier.shares import vector_below

__all__ = ["check_online"]


def check_online(instance: Problem, result: Online, times: Times) -> tuple[str, ...]:
    """Return what was checked, in sentences. `verify` checks the schedule's times and its cost."""
    arrivals = sorted(instance.ids, key=times.release.__getitem__)
    in_turn = [slot.id for slot in result.schedule] == [j for j in arrivals if j in result.accepted]
    require(in_turn, "schedule", "it is out of the order of arrival")
    require(result.prices.keys() == instance.everything, "prices", "each job must have one")
    check_sum("prices", instance, result.prices.values())
    y = dict(zip(result.prices, all_narrow(result.prices.values()), strict=True))

    equal("lower_bound", result.lower_bound, _total_of_bids(arrivals, y, result.accepted, times))
    below = vector_below("certificate.shares", instance, result.certificate.shares)
    above = {job for job in arrivals if y[job] > below[job]}
    require(not above, "certificate.shares", "they give less than the price to {}", above)
    _check_tight_sets(instance, result, arrivals, y)
    try:
        check_monotone(instance.penalty, instance.ids)
    except NotMonotoneError as error:
        raise VerificationError(str(error)) from None
    equal("ratio", result.ratio, 2)
    within = result.objective <= 2 * result.lower_bound
    require(within, "objective", "it is above twice the lower bound")
    return (
        "The schedule is feasible and costs what it says.",
        "π is monotone, and each decision, price and start is the online rule's.",
        "lower_bound ≤ Z* ≤ objective ≤ 2·lower_bound.",
    )


def _total_of_bids(
    arrivals: list[str], y: dict[str, Exact], accepted: frozenset[str], times: Times
) -> Exact:
    """Return Y. An accepted job pays its bid, and a rejected one less."""
    total: Exact = 0
    for job in arrivals:
        bid = max(total, times.release[job]) + times.processing[job] - total
        if job in accepted:
            if y[job] != bid:
                refuse("prices", "the job {} is accepted at {}, but bids {}", job, y[job], bid)
        elif not 0 <= y[job] < bid:
            cause = "the job {} is rejected at {}, which is negative or not below its bid {}"
            refuse("prices", cause, job, y[job], bid)
        total += y[job]
    return total


def _check_tight_sets(
    instance: Problem, result: Online, arrivals: list[str], y: dict[str, Exact]
) -> None:
    """Each rejected job lies in a prefix T of `order` with no later job and π(T) ≤ y(T)."""
    order, sizes = result.certificate.order, result.certificate.sizes
    once = len(order) == len(arrivals) and instance.everything == set(order)
    require(once, "certificate.order", "it does not hold each job once")
    one_each = len(sizes) == len(result.rejected)
    require(one_each, "certificate.sizes", "there must be one for each rejected job")
    gains = instance.penalty.gains(order, frozenset())
    surplus = (gain - y[job] for job, gain in zip(order, gains, strict=True))
    slack = list(accumulate(surplus, initial=instance.penalty.value(frozenset())))
    turn = dict(zip(arrivals, count()))
    latest = list(accumulate(map(turn.__getitem__, order), max, initial=-1))

    rejected = (job for job in arrivals if job in result.rejected)
    for index, (job, size) in enumerate(zip(rejected, sizes, strict=True)):
        if not (0 <= size <= len(order) and latest[size] == turn[job]):
            cause = "the last job of that prefix to arrive must be {}"
            refuse(f"certificate.sizes[{index}]", cause, job)
        if slack[size] > 0:
            cause = "that set's penalty is {} above its prices, so it leaves {} more room"
            refuse(f"certificate.sizes[{index}]", cause, slack[size], job)
