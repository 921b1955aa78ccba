"""Check that a chain has a cheapest set for every date (D3)."""

from collections.abc import Callable
from itertools import accumulate, count
from operator import sub

from subsched.certificate import Chain
from subsched.problem import Problem
from subsched.values.exact import Exact, magnified
from subsched.verifier.arrivals import Arrivals
from subsched.verifier.demands import refuse, require
from subsched.verifier.shares import vector_below

__all__ = ["minima"]


def minima(
    place: str,
    chain: Chain,
    instance: Problem,
    arrivals: Arrivals[int] | Arrivals[Exact],
    p: Callable[[str], Exact],
    scale: int = 1,
) -> list[Exact]:
    """Return, for each date r, the least scale·π(R) + p(J ∖ R) over the sets R that hold B(r).

    The chain's set has that cost. No set has less, because y(R) ≤ π(R) makes each cost at least
    y(B(r)) plus min(y_j, p_j) for every other job.
    """
    position = dict(zip(chain.order, count()))
    once = len(chain.order) == len(instance.ids) and all(map(position.__contains__, instance.ids))
    require(once, f"{place}.order", "it does not hold each job once")
    require(
        len(chain.sizes) == len(arrivals.dates), f"{place}.sizes", "there must be one for each date"
    )
    y = vector_below(f"{place}.shares", instance, chain.shares, scale)
    work = list(map(p, chain.order))
    surplus = list(map(sub, map(y.__getitem__, chain.order), work))  # y_j − p_j
    del y  # it is large, and so is what follows
    gains = magnified(instance.penalty.gains(chain.order, frozenset()), scale)
    start = sum(work) + scale * instance.penalty.value(frozenset())
    costs = list(accumulate(map(sub, gains, work), initial=start))

    bound = sum(work) + sum(gap for gap in surplus if gap < 0)
    reach = 0  # the shortest prefix that holds B(r)
    for index in reversed(range(len(arrivals.dates))):
        size = chain.sizes[index]
        if not reach <= size < len(costs):
            refuse(f"{place}.sizes[{index}]", "that prefix does not hold B(r)")
        if costs[size] != bound:
            cause = "the set costs {}, but the shares prove {}"
            refuse(f"{place}.sizes[{index}]", cause, costs[size], bound)
        for job in arrivals.at(index):
            at = position[job]
            if surplus[at] > 0:
                bound += surplus[at]
            if at >= reach:
                reach = at + 1
    return [costs[size] for size in chain.sizes]
