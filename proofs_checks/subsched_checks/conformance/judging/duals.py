"""The final α of Process A(r), without running the process.

All α rise together until p_j or a tight set stops them, so they end as the most even way to split
the penalty of the rejected jobs with no α_j above p_j. To find that, split evenly; if some set is
then overcharged, solve for that set and for the rest apart.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from subsched.penalties import Modular
from subsched.problem import Problem, jobs_from_columns
from subsched.values.exact import Exact, narrow
from subsched_checks.conformance.judging.minors import minor
from subsched_checks.conformance.minima import greatest_sets

__all__ = ["final_alpha"]


def final_alpha(
    problem: Problem, forced: frozenset[str], rejected: frozenset[str]
) -> dict[str, Exact]:
    """Return α, given any B_r and the greatest R_r."""
    times = dict(zip(problem.ids, problem.processings, strict=True))
    alpha = times | dict.fromkeys(forced, 0)
    ground = problem.in_order(rejected - forced)
    pieces = [(ground, minor(problem.penalty, ground, forced))]
    while pieces:
        jobs, penalty = pieces.pop()
        if len(jobs) < 2 or all(isinstance(term, Modular) for term in penalty.summands()):
            alpha.update(zip(jobs, penalty.gains(jobs, frozenset()), strict=True))
            continue
        whole = penalty.value(frozenset(jobs))
        level = _level([times[job] for job in jobs], whole)
        even = [min(level, times[job]) for job in jobs]
        zeros = [0] * len(jobs)
        minima = greatest_sets(Problem(tuple(jobs_from_columns(jobs, zeros, zeros)), penalty), even)
        if minima.costs[0] == whole:
            alpha.update(zip(jobs, even, strict=True))
            continue
        order, size = minima.chain.order, minima.chain.sizes[0]
        parts: Iterable[tuple[tuple[str, ...], frozenset[str]]] = (
            (order[:size], frozenset()),
            (order[size:], frozenset(order[:size])),
        )
        pieces += [(part, minor(penalty, part, given)) for part, given in parts]
    return alpha


def _level(times: Sequence[Exact], whole: Exact) -> Exact:
    """Return the t at which the min(t, p_j) add up to `whole`."""
    rising = len(times)
    for time in sorted(times)[:-1]:
        if time * rising >= whole:
            break
        whole, rising = whole - time, rising - 1
    return narrow(Fraction(whole, rising))
