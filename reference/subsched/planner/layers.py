"""Find one date's cheapest sets at every speed, by splitting the jobs into parts, again and again.

Between two cheapest sets lies a piece. Minimise at the one speed where taking none of it costs as
much as taking all. Either the whole piece joins at that speed, or it falls into two pieces.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import accumulate
from typing import TypeAlias, TypeVar

from subsched.certificate import Chain, Share
from subsched.plans import DateChain

__all__ = ["Layer", "date_chain", "split_all"]

_Piece = TypeVar("_Piece")

# A speed, and the jobs that join the rejected set there.
Layer: TypeAlias = tuple[Fraction, tuple[str, ...]]


def split_all(
    pieces: list[_Piece], split: Callable[[_Piece], Layer | list[_Piece]]
) -> Iterator[Layer]:
    """Yield the layers of the pieces, by rising speed, in fewer than two splits for each."""
    waiting = pieces[::-1]
    while waiting:
        result = split(waiting.pop())
        if isinstance(result, list):
            waiting += result[::-1]
        else:
            yield result


def date_chain(
    r: Fraction,
    first: tuple[str, ...],
    layers: Iterable[Layer],
    never: tuple[str, ...],
    shares: tuple[Share, ...],
) -> DateChain:
    """Join the set of speed 0, the layers, and the jobs that even speed 1 accepts."""
    joining = {Fraction(0): first, **dict(layers)}
    joining.setdefault(Fraction(1), ())
    order = (*(job for jobs in joining.values() for job in jobs), *never)
    sizes = tuple(accumulate(map(len, joining.values())))
    return DateChain(r, tuple(joining), Chain(order, sizes, shares))
