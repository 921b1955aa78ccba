"""Make a witness show that a minimum's two sets are the least and the greatest.

`check_minimum` wants a witness whose x is negative on just the least minimiser, and positive just
outside the greatest. Wolfe's is. For another, minimise f tilted by a small ε: each job of the least
set costs ε more, and each job outside the greatest costs ε less. If the two sets are still
minimisers, the new witness will do for f.
"""

from dataclasses import replace
from fractions import Fraction

from subsched.minimisers.checking import mixed_vertices, quick_vertex
from subsched.minimisers.protocol import ProvenMinimum, ProvingMinimiser, SetFunction
from subsched.minimisers.witness import not_submodular
from subsched.values.exact import common_denominator

__all__ = ["sharpened"]


def sharpened(minimise: ProvingMinimiser) -> ProvingMinimiser:
    """Return a minimiser whose witnesses pass `check_minimum`. Discrete Newton finds the ε."""

    def minimise_sharply(f: SetFunction) -> ProvenMinimum:
        minimum = minimise(f)
        tilt = {job: (job in minimum.least) - (job not in minimum.greatest) for job in f.ground}
        x, _ = mixed_vertices(f, minimum, quick_vertex)
        if all(x[job] or not tilt[job] for job in f.ground):
            return minimum
        epsilon = Fraction(1, 2 * len(f.ground) * common_denominator(f.gains(f.ground)))
        # What a rival set gains on the least one, in units of ε, falls in each round.
        for _ in range(len(f.ground) + 1):
            weights = {job: f.weights.get(job, 0) - epsilon * tilt[job] for job in f.ground}
            tilted = minimise(replace(f, weights=weights))
            if tilted.value == minimum.value + epsilon * len(minimum.least):
                return replace(minimum, witness=tilted.witness)
            behind = f(tilted.least) - minimum.value
            gained = len(minimum.least) - sum(tilt[job] for job in tilted.least)
            if behind <= 0 or gained <= 0:
                break
            epsilon = Fraction(behind, gained)
        raise not_submodular(f)

    return minimise_sharply
