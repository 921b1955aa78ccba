"""A bound in O(n log n) time, before any flow or minimisation, for a search that has no time.

It takes one vector y below π, and splits once, on a date d. If every job from d on is rejected, the
row of the first date bounds the cost. If not, the row of d does, and so does that of the first.
"""

from fractions import Fraction
from functools import cache, partial
from itertools import accumulate

from subsched.optimiser.cases import Case, tree_of
from subsched.optimiser.search import Bound, Search
from subsched.sweep.mixtures import shares_of

__all__ = ["first_bound"]


def first_bound(search: Search) -> None:
    """Prove the bound of the best d, and offer the schedules that y suggests."""
    penalty, order, count = search.problem.penalty, tuple(search.ids), len(search.ids)
    # y is the mean of two opposite greedy vertices, in which a cut's noise cancels. All is doubled.
    ahead, back = (penalty.gains(jobs, frozenset()) for jobs in (order, order[::-1]))
    y = [(a + b) * search.scale for a, b in zip(ahead, reversed(back), strict=True)]
    running = [min(own, 2 * p) for own, p in zip(y, search.processing, strict=True)]
    paid, ran, free = (list(accumulate(x, initial=0)) for x in (y, running, (min(v, 0) for v in y)))
    start = 2 * search.release[0]

    def bounds(job: int) -> tuple[Fraction | int, Fraction | int, int]:
        """Return the bound without the jobs from this one on, and that with one, with its row."""
        own = 2 * search.release[job] + free[job] + ran[-1] - ran[job]
        return start + ran[job] + paid[-1] - paid[job], *max((own, job), (start + ran[-1], 0))

    firsts = (j for j in range(count) if not j or search.release[j - 1] < search.release[j])
    job = max(firsts, key=lambda job: min(bounds(job)[:2]))
    without, with_one, row = bounds(job)
    shares = cache(partial(shares_of, penalty, [((1, order), (1, order[::-1]))]))

    def closed(value: Fraction | int, *rows: int) -> Case:
        return Case([(Bound(Fraction(value, 2), dict.fromkeys(rows, Fraction(1)), shares), (), ())])

    some = Case(date=search.release[job], parts=[closed(without, 0), closed(with_one, row)])
    root = Case(date=search.release[0], parts=[closed(paid[-1]), some])
    for last in (job, count):
        dear = (j for j in range(count) if j >= last or running[j] == y[j])
        search.offer(frozenset(search.names(dear)))
    least = Fraction(min(paid[-1], without, with_one), 2)
    search.prove(search.rounded(least), partial(tree_of, search, root))
