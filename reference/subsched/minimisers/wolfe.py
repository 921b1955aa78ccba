"""The Fujishige–Wolfe minimum-norm-point algorithm, in integers.

The point x of least norm among the mixtures of greedy vertices has {x < 0} as the least minimiser
and {x ≤ 0} as the greatest. Wolfe's method walks toward it through corrals: affinely independent
vertices whose hull holds the nearest point of their affine span. It is finite and usually quick,
but no strongly polynomial bound is known.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from operator import mul

from subsched.exact import common_denominator, scaled
from subsched.minimisers.linear import SingularError, solve_up_to_scale
from subsched.minimisers.protocol import Order, ProvenMinimum, SetFunction
from subsched.minimisers.witness import not_submodular

__all__ = ["wolfe"]

# From a corral of this size on, an exact round costs more than the calls for a vertex do.
_FEWEST_TO_SCOUT = 30


@dataclass(frozen=True)
class _Vertex:
    """The greedy vertex of `order`, as integer `entries` over a common `scale`."""

    order: Order
    entries: list[int]
    scale: int


def wolfe(f: SetFunction) -> ProvenMinimum:
    """Minimise a submodular f, with n calls for each vertex visited."""
    corral = _Corral(_vertex(f, f.ground))
    while True:
        x, scale = corral.point()
        ranked = sorted(range(len(x)), key=x.__getitem__)
        vertex = _vertex(f, tuple(f.ground[index] for index in ranked))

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
        if _dot(x, vertex.entries) * scale >= _dot(x, x) * vertex.scale:
            raise not_submodular(f)
        corral.add(vertex, _guesses(f, corral, x, scale))


class _Corral:
    """Vertices with positive integer weights; x is Σ weight·entries over Σ weight·scale."""

    def __init__(self, first: _Vertex) -> None:
        self.vertices = [first]
        self.weights = [1]
        self.gram = [[_lifted_dot(first, first)]]

    def point(self) -> tuple[list[int], int]:
        """Return x, as integer entries and their common denominator."""
        columns = zip(*(vertex.entries for vertex in self.vertices), strict=True)
        entries = [sum(map(mul, self.weights, column)) for column in columns]
        return entries, _dot(self.weights, [vertex.scale for vertex in self.vertices])

    def witness(self) -> tuple[tuple[int, Order], ...]:
        """Return x as a mixture of orders."""
        pairs = zip(self.weights, self.vertices, strict=True)
        return tuple((weight * vertex.scale, vertex.order) for weight, vertex in pairs)

    def add(self, vertex: _Vertex, guesses: Sequence[_Vertex]) -> None:
        """Take in a vertex that leads nearer, and any others, and become a corral again."""
        sure = len(self.vertices) + 1
        for new in (vertex, *guesses):
            products = [_lifted_dot(other, new) for other in self.vertices]
            for row, product in zip(self.gram, products, strict=True):
                row.append(product)
            self.gram.append([*products, _lifted_dot(new, new)])
            self.vertices.append(new)
            self.weights.append(0)
        try:
            self._settle()
        except SingularError:
            self._keep(self.weights, range(sure))
            self._settle()

    def _settle(self) -> None:
        """Run Wolfe's minor cycles. Until x moves, some vertex that leads nearer always stays."""
        while True:
            nearest = solve_up_to_scale(self.gram, [vertex.scale for vertex in self.vertices])
            if min(nearest) >= 0:
                self._keep(nearest, [index for index, then in enumerate(nearest) if then])
                return
            # The nearest affine point is outside the hull: go toward it until a weight is 0.
            pairs = list(zip(self.weights, nearest, strict=True))
            step = min(Fraction(now, -then) for now, then in pairs if then < 0)
            moved = [now * step.denominator + then * step.numerator for now, then in pairs]
            self._keep(moved, [k for k, then in enumerate(nearest) if moved[k] or then > 0])

    def _keep(self, weights: list[int], kept: Sequence[int]) -> None:
        divisor = gcd(*weights)
        self.weights = [weights[index] // divisor for index in kept]
        self.vertices = [self.vertices[index] for index in kept]
        self.gram = [[self.gram[row][column] for column in kept] for row in kept]


def _guesses(f: SetFunction, corral: _Corral, x: list[int], scale: int) -> list[_Vertex]:
    """Floats differ between machines, so they guess only for functions, which no file can hold."""
    if len(corral.vertices) < _FEWEST_TO_SCOUT or not f.penalty.opaque:
        return []
    from subsched.minimisers.scouting import scout

    # The first guess is the vertex that the exact walk has found for itself.
    return [_vertex(f, order) for order in scout(f, corral.witness(), x, scale)[1:]]


def _vertex(f: SetFunction, order: Order) -> _Vertex:
    entries = f.vertex(order)
    scale = common_denominator(entries)
    return _Vertex(order, [scaled(entry, scale) for entry in entries], scale)


def _dot(left: list[int], right: list[int]) -> int:
    return sum(map(mul, left, right))


def _lifted_dot(left: _Vertex, right: _Vertex) -> int:
    """Count the scale as one more entry, which turns affine independence into linear."""
    return _dot(left.entries, right.entries) + left.scale * right.scale
