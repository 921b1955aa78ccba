"""Build dual witnesses."""

from collections.abc import Iterable

from subsched.errors import InvariantError
from subsched.minimisers.protocol import Order, SetFunction, Witness
from subsched.values.exact import Exact, common_denominator, scaled

__all__ = ["not_submodular", "witness_of"]


def witness_of(mixture: Iterable[tuple[Exact, Order]]) -> Witness:
    """Scale the weights of a convex combination of orders to integers."""
    parts = [(weight, order) for weight, order in mixture if weight]
    scale = common_denominator(weight for weight, _ in parts)
    return tuple((scaled(weight, scale), order) for weight, order in parts)


def not_submodular(f: SetFunction) -> InvariantError:
    """Return the error for a state that no submodular function can lead a minimiser into."""
    return InvariantError(
        "minimiser",
        "the function under minimisation does not behave as a submodular one",
        witness={"ground": frozenset(f.ground), "given": f.given},
    )
