"""A penalty in which each rejected job costs its own weight."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, repeat

from subsched.inputs.faults import Faults
from subsched.penalties.base import Penalty
from subsched.values.exact import Exact, NumberLike

__all__ = ["Modular", "weight_of"]


@dataclass(frozen=True, init=False)
class Modular(Penalty):
    """Each rejected job costs its own weight.

    Parameters
    ----------
    weights : mapping of id to NumberLike
        A weight may be negative, for use in a `Sum`.

    Raises
    ------
    InvalidInstanceError
        If a weight is no exact number.

    Examples
    --------
    >>> Modular({"a": 4, "b": "0.1"})({"a", "b"})
    Fraction(41, 10)
    """

    weights: Mapping[str, Exact]

    def __init__(self, weights: Mapping[str, NumberLike]) -> None:
        faults = Faults()
        object.__setattr__(self, "weights", faults.weights(weights, signed=True))
        faults.raise_any()

    def value(self, jobs: frozenset[str]) -> Exact:
        return weight_of(jobs, self.weights)

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        return list(map(self.weights.get, order, repeat(0)))

    def named(self) -> Iterable[str]:
        return self.weights

    def numbers(self) -> Iterable[Exact]:
        return self.weights.values()

    @property
    def plainly_nonnegative(self) -> bool:
        return min(self.weights.values(), default=0) >= 0


def weight_of(jobs: frozenset[str], weights: Mapping[str, Exact]) -> Exact:
    """Add up the weights of the jobs that have one, in the time that the smaller side takes."""
    if len(weights) <= len(jobs):
        return sum(compress(weights.values(), map(jobs.__contains__, weights)))
    return sum(map(weights.get, jobs, repeat(0)))
