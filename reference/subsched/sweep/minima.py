"""The cheapest set at every date, by whichever way suits the penalty."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, repeat
from operator import sub

from subsched.certificate import Chain
from subsched.minimisers import MINIMISERS, ProvingMinimiser, SetFunction, quickly_certified
from subsched.problem import Problem
from subsched.progress import Progress, silent
from subsched.sweep.cuts import Network, one_wave
from subsched.sweep.divide import divide_and_conquer
from subsched.sweep.network import PenaltyNetwork, suits_a_flow
from subsched.sweep.parametric import Waves
from subsched.values.exact import Exact, all_scaled, common_denominator

__all__ = ["Minima", "cheapest_set", "nested_minima"]


@dataclass(frozen=True)
class Minima:
    """For each date, the least cost, and a chain with the greatest set that has it."""

    costs: Sequence[Exact]
    chain: Chain


def nested_minima(
    problem: Problem,
    waves: Waves,
    processings: Sequence[Sequence[Exact]],
    minimise: ProvingMinimiser,
    progress: Progress = silent,
) -> list[Minima]:
    """For each vector p and each date, minimise π(R) + p(J ∖ R) over the R with all later jobs."""
    if suits_a_flow(problem.penalty, len(problem.jobs)):
        return list(_by_flow(problem, waves, processings, progress))
    return [_by_minimiser(problem, waves, p, minimise, progress) for p in processings]


def cheapest_set(problem: Problem) -> frozenset[str]:
    """Return a set of least penalty."""
    count = len(problem.jobs)
    [minima] = nested_minima(
        problem, one_wave(count), [[0] * count], quickly_certified(MINIMISERS["wolfe"])
    )
    return frozenset(minima.chain.order[: minima.chain.sizes[0]])


def _by_flow(
    problem: Problem,
    waves: Waves,
    processings: Sequence[Sequence[Exact]],
    progress: Progress,
) -> Iterator[Minima]:
    scale = common_denominator(chain.from_iterable(processings))
    penalty = PenaltyNetwork(problem.ids, problem.penalty, scale)
    supplies = [all_scaled(processing, penalty.scale) for processing in processings]
    largest = max(map(abs, chain(penalty.costs, *supplies)), default=0)
    network = Network(len(penalty.costs), penalty.columns, penalty.tables, 2 * largest)
    for supply in supplies:
        balance = list(map(sub, chain(supply, repeat(0)), penalty.costs))
        cuts = network.cuts(balance, waves, progress)

        # D3: the cost is y(B(r)) plus min(y_j, p_j) for each other job, and a balance is p_j − y_j.
        balances = list(map(cuts.balance.__getitem__, waves.jobs))
        free = sum(supply) - sum([excess for excess in balances if excess > 0])
        forced = list(accumulate([-gap if gap < 0 else 0 for gap in balances], initial=free))
        costs = list(map(forced.__getitem__, waves.starts[-2::-1]))

        order = tuple(map(problem.ids.__getitem__, cuts.order))
        shares = penalty.shares_from(penalty.unscaled(cuts.carried), penalty.unscaled(cuts.slack))
        yield Minima(penalty.unscaled(costs), Chain(order, tuple(cuts.sizes), shares))


def _by_minimiser(
    problem: Problem,
    waves: Waves,
    processing: Sequence[Exact],
    minimise: ProvingMinimiser,
    progress: Progress,
) -> Minima:
    weights = dict(zip(problem.ids, processing, strict=True))
    f = SetFunction(problem.penalty, problem.ids, frozenset(), weights)
    sets = divide_and_conquer(f, waves, minimise, progress)
    costs = list(accumulate(f.gains(sets.order), initial=sum(processing)))
    return Minima([costs[size] for size in sets.sizes], sets)
