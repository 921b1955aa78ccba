"""Wolfe's walk in floating point. It only guesses a corral, which the exact walk then judges."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from subsched.minimisers.corral import Corral, greedy_vertex
from subsched.minimisers.linear import SingularError
from subsched.minimisers.protocol import SetFunction
from subsched.values.exact import common_denominator, scaled

__all__ = ["scouted"]

Floats: TypeAlias = NDArray[np.float64]
# An order, as positions in the ground set.
Ranking: TypeAlias = tuple[int, ...]

_NOISE = 1e-13
# The exact point is needed again once x has shrunk this far, as its errors have not shrunk with it.
_SHRINKING = 1e-9
_STEPS_A_JOB = 10


class _Rough(NamedTuple):
    """A corral in floats."""

    rankings: list[Ranking]
    vertices: Floats
    weights: Floats
    x: Floats


def scouted(f: SetFunction, corral: Corral) -> Corral | None:
    """Return the corral at which a walk in floating point ends, if it is a new one."""
    position = {job: index for index, job in enumerate(f.ground)}
    known = {tuple(map(position.__getitem__, v.order)): v for v in corral.vertices}
    size = max(Fraction(max(map(abs, v.entries)), v.scale) for v in corral.vertices) or 1

    def floats(entries: list[int], scale: int) -> list[float]:
        return [entry * size.denominator / (scale * size.numerator) for entry in entries]

    def vertex_of(ranking: Ranking) -> list[float]:
        if ranking not in known:
            known[ranking] = greedy_vertex(f, tuple(f.ground[index] for index in ranking))
        return floats(known[ranking].entries, known[ranking].scale)

    x, total = corral.point()
    start = [(w / total, r) for (w, _), r in zip(corral.witness(), known, strict=True)]
    mixture = _walk(vertex_of, start, floats(x, total))
    if mixture == start:
        return None
    exact = [(Fraction(weight) / known[r].scale, known[r]) for weight, r in mixture if weight > 0]
    scale = common_denominator(weight for weight, _ in exact)
    try:
        return Corral((scaled(weight, scale), vertex) for weight, vertex in exact)
    except SingularError:
        return None


def _walk(
    vertex_of: Callable[[Ranking], list[float]],
    mixture: Sequence[tuple[float, Ranking]],
    x: list[float],
) -> list[tuple[float, Ranking]]:
    """Walk on from a mixture with the mean x, for as long as floats serve. Entries are about 1."""
    rankings = [ranking for _, ranking in mixture]
    weights = np.array([weight for weight, _ in mixture])
    now = _Rough(rankings, np.array(list(map(vertex_of, rankings))), weights, np.array(x))
    with suppress(ArithmeticError, np.linalg.LinAlgError), np.errstate(all="raise", under="ignore"):
        floor = _SHRINKING**2 * (now.x @ now.x)
        for _ in range(_STEPS_A_JOB * len(x)):
            ranking = tuple(np.argsort(now.x, kind="stable").tolist())
            new = np.array(vertex_of(ranking))
            if (new - now.x)[now.x < 0].sum() < _NOISE:  # the minimum looks proven
                break
            vertices, weights = np.vstack([now.vertices, new]), np.append(now.weights, 0)
            then = _settled(_Rough([*now.rankings, ranking], vertices, weights, now.x))
            if not then.x @ then.x < now.x @ now.x:
                break
            now = then
            if now.x @ now.x < floor:
                break
    return list(zip(now.weights.tolist(), now.rankings, strict=True))


def _settled(corral: _Rough) -> _Rough:
    """Run the minor cycles. x is moved and never summed afresh, so a tiny x keeps its digits."""
    rankings, vertices, weights, x = corral
    while True:
        basis, triangle = np.linalg.qr((vertices[1:] - vertices[0]).T)
        within = basis.T @ x
        losses = np.linalg.solve(triangle, within)
        losses = np.append(-losses.sum(), losses)
        empty = np.flatnonzero(losses >= weights)
        if not len(empty):
            return _Rough(rankings, vertices, weights - losses, x - basis @ within)
        steps = weights[empty] / losses[empty]
        weights, x = weights - steps.min() * losses, x - steps.min() * (basis @ within)
        kept = np.delete(np.arange(len(weights)), empty[steps.argmin()])
        rankings, vertices, weights = [rankings[k] for k in kept], vertices[kept], weights[kept]
