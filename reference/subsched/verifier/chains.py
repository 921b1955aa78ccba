"""Check that a chain has a cheapest set for every date (D3)."""

from collections.abc import Mapping
from itertools import accumulate

from subsched.certificate import Chain
from subsched.exact import Exact
from subsched.problem import Problem
from subsched.verifier.demands import require
from subsched.verifier.shares import magnified, vector_below

__all__ = ["minima"]


def minima(
    place: str,
    chain: Chain,
    instance: Problem,
    waves: list[list[str]],
    p: Mapping[str, Exact],
    scale: int = 1,
) -> list[Exact]:
    """Return, for each date r, the least scale·π(R) + p(J ∖ R) over the sets R that hold B(r).

    The chain's set has that cost. No set has less, because y(R) ≤ π(R) makes each cost at least
    y(B(r)) plus min(y_j, p_j) for every other job.
    """
    position = {job: index for index, job in enumerate(chain.order)}
    once = len(chain.order) == len(p) and position.keys() == p.keys()
    require(once, f"{place}.order", "it does not hold each job once")
    require(len(chain.sizes) == len(waves), f"{place}.sizes", "there must be one for each date")
    y = vector_below(f"{place}.shares", instance, chain.shares, scale)
    gains = magnified(instance.penalty.gains(chain.order, frozenset()), scale)
    steps = (gain - p[job] for job, gain in zip(chain.order, gains, strict=True))
    start = sum(p.values()) + scale * instance.penalty.value(frozenset())
    costs = list(accumulate(steps, initial=start))

    bound = sum(map(min, map(y.__getitem__, p), p.values()))
    reach = 0  # the shortest prefix that holds B(r)
    for index in reversed(range(len(waves))):
        size = chain.sizes[index]
        if not (reach <= size < len(costs) and costs[size] == bound):
            where = f"{place}.sizes[{index}]"
            require(reach <= size < len(costs), where, "that prefix does not hold B(r)")
            require(False, where, "the set costs {}, but the shares prove {}", costs[size], bound)
        for job in waves[index]:
            bound += max(y[job] - p[job], 0)
            reach = max(reach, position[job] + 1)
    return [costs[size] for size in chain.sizes]
