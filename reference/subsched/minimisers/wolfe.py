"""The Fujishige–Wolfe minimum-norm-point algorithm, in integers.

The point x of least norm among the mixtures of greedy vertices has {x < 0} as the least minimiser
and {x ≤ 0} as the greatest. Wolfe's method walks toward it through corrals. It is finite
and usually quick, but no strongly polynomial bound is known.
"""

from fractions import Fraction

from subsched.minimisers.corral import Corral, dot, greedy_vertex
from subsched.minimisers.protocol import ProvenMinimum, SetFunction
from subsched.minimisers.witness import not_submodular

__all__ = ["wolfe"]

# From a corral of this size on, an exact round costs more than the calls for a vertex do.
_FEWEST_TO_SCOUT = 30
# After a guess that is no nearer, the corral must grow by this much before the next.
_PAUSE = 5


def wolfe(f: SetFunction) -> ProvenMinimum:
    """Minimise a submodular f, with n calls for each vertex visited."""
    corral = Corral([(1, greedy_vertex(f, f.ground))])
    # Floats differ between machines, so they guess only for functions, which no file can hold.
    size_to_scout = _FEWEST_TO_SCOUT if f.penalty.opaque else None
    while True:
        x, scale = corral.point()
        ranked = sorted(range(len(x)), key=x.__getitem__)
        vertex = greedy_vertex(f, tuple(f.ground[index] for index in ranked))

        # {x < 0} and {x ≤ 0} are prefixes of that order, so the vertex gives f of both. Once they
        # meet the bound from x the answer is proven, often long before x has the least norm.
        bound = Fraction(sum(entry for entry in x if entry < 0), scale)
        least = [index for index in ranked if x[index] < 0]
        greatest = [index for index in ranked if x[index] <= 0]
        values = {sum(vertex.entries[index] for index in part) for part in (least, greatest)}
        if values == {bound * vertex.scale}:
            return ProvenMinimum(
                bound,
                frozenset(vertex.order[: len(least)]),
                frozenset(vertex.order[: len(greatest)]),
                corral.witness(),
            )
        if dot(x, vertex.entries) * scale >= dot(x, x) * vertex.scale:
            raise not_submodular(f)
        corral.add(vertex)
        if size_to_scout and len(corral.vertices) >= size_to_scout:
            from subsched.minimisers.scouting import scouted

            guess = scouted(f, corral)
            if guess and guess.norm() < corral.norm():
                corral = guess
            else:
                size_to_scout = len(corral.vertices) + _PAUSE
