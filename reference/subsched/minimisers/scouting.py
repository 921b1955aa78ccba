"""Guess the next vertices of Wolfe's walk in floating point. The exact walk then sorts them out."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np

from subsched.minimisers.protocol import Order, SetFunction, Witness

__all__ = ["scout"]

# Below this part of where it started, a number may be mostly rounding error.
_NOISE = 1e-9


def scout(f: SetFunction, corral: Witness, point: Sequence[int], scale: int) -> list[Order]:
    """Walk on from x = point / scale, until a vertex would leave the corral or floats give out."""
    found: list[Order] = []
    exact = [f.vertex(order) for _, order in corral]
    size = Fraction(max(max(max(vertex), -min(vertex)) for vertex in exact))
    total = sum(weight for weight, _ in corral)

    def floats(entries: Sequence[int | Fraction], unit: Fraction) -> list[float]:
        above, below = unit.as_integer_ratio()
        return [x.numerator * below / (x.denominator * above) for x in entries]

    with suppress(ArithmeticError, np.linalg.LinAlgError), np.errstate(all="raise", under="ignore"):
        vertices = np.array([floats(vertex, size) for vertex in exact])
        weights = np.array([weight / total for weight, _ in corral])
        x = np.array(floats(point, scale * size))
        floor = _NOISE * abs(x).max()
        while len(vertices) <= len(x) and weights.min() > 0 and abs(x).max() > floor:
            order = tuple(f.ground[index] for index in np.argsort(x, kind="stable"))
            new = np.array(floats(f.vertex(order), size))
            if (new - x)[x < 0].sum() < _NOISE:  # the minimum looks proven
                break
            # The part of the way to the new vertex that leads out of the corral's span.
            basis, triangle = np.linalg.qr((vertices[1:] - vertices[0]).T)
            within = basis.T @ (new - vertices[0])
            out = new - vertices[0] - basis @ within
            step, others = -(x @ out) / (out @ out), np.linalg.solve(triangle, within)
            weights = np.append(weights - step * np.append(1 - others.sum(), others), step)
            vertices, x = np.vstack([vertices, new]), x + step * out
            found.append(order)
    return found
