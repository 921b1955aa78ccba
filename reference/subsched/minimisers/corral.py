"""Wolfe's corrals, in integers.

A corral is affinely independent vertices whose hull holds the nearest point of their affine span.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from operator import mul

from subsched.minimisers.linear import solve_up_to_scale
from subsched.minimisers.protocol import Order, SetFunction
from subsched.values.exact import common_denominator, scaled

__all__ = ["Corral", "Vertex", "dot", "greedy_vertex"]


@dataclass(frozen=True)
class Vertex:
    """The greedy vertex of `order`, as integer `entries` over a common `scale`."""

    order: Order
    entries: list[int]
    scale: int


class Corral:
    """Vertices with positive integer weights; x is Σ weight·entries over Σ weight·scale."""

    def __init__(self, mixture: Iterable[tuple[int, Vertex]]) -> None:
        self.vertices: list[Vertex] = []
        self.weights: list[int] = []
        self.gram: list[list[int]] = []
        for weight, vertex in mixture:
            self._append(weight, vertex)
        if len(self.vertices) > 1:
            self._settle()

    def point(self) -> tuple[list[int], int]:
        """Return x, as integer entries and their common denominator."""
        columns = zip(*(vertex.entries for vertex in self.vertices), strict=True)
        entries = [sum(map(mul, self.weights, column)) for column in columns]
        return entries, dot(self.weights, [vertex.scale for vertex in self.vertices])

    def norm(self) -> Fraction:
        """Return the square of the length of x."""
        x, scale = self.point()
        return Fraction(dot(x, x), scale * scale)

    def witness(self) -> tuple[tuple[int, Order], ...]:
        """Return x as a mixture of orders."""
        pairs = zip(self.weights, self.vertices, strict=True)
        return tuple((weight * vertex.scale, vertex.order) for weight, vertex in pairs)

    def add(self, vertex: Vertex) -> None:
        """Take in a vertex, and become a corral again."""
        self._append(0, vertex)
        self._settle()

    def _append(self, weight: int, vertex: Vertex) -> None:
        products = [_lifted_dot(other, vertex) for other in self.vertices]
        for row, product in zip(self.gram, products, strict=True):
            row.append(product)
        self.gram.append([*products, _lifted_dot(vertex, vertex)])
        self.vertices.append(vertex)
        self.weights.append(weight)

    def _settle(self) -> None:
        """Run Wolfe's minor cycles."""
        while True:
            nearest = solve_up_to_scale(self.gram, [vertex.scale for vertex in self.vertices])
            pairs = list(zip(self.weights, nearest, strict=True))
            if min(nearest) >= 0:
                self._keep_positive(nearest)
                return
            # The nearest affine point is outside the hull: go toward it until a weight is 0.
            step = min(Fraction(now, -then) for now, then in pairs if then < 0)
            self._keep_positive(
                [now * step.denominator + then * step.numerator for now, then in pairs]
            )

    def _keep_positive(self, weights: list[int]) -> None:
        kept = [index for index, weight in enumerate(weights) if weight > 0]
        divisor = gcd(*weights)
        self.weights = [weights[index] // divisor for index in kept]
        self.vertices = [self.vertices[index] for index in kept]
        self.gram = [[self.gram[row][column] for column in kept] for row in kept]


def greedy_vertex(f: SetFunction, order: Order) -> Vertex:
    """Return the vertex of an order."""
    entries = f.vertex(order)
    scale = common_denominator(entries)
    return Vertex(order, [scaled(entry, scale) for entry in entries], scale)


def dot(left: list[int], right: list[int]) -> int:
    """Return the inner product."""
    return sum(map(mul, left, right))


def _lifted_dot(left: Vertex, right: Vertex) -> int:
    """Count the scale as one more entry, which turns affine independence into linear."""
    return dot(left.entries, right.entries) + left.scale * right.scale
