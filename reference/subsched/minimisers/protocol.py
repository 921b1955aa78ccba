"""What a minimiser takes and what it returns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from subsched.penalties import Penalty
from subsched.values.exact import Exact

__all__ = [
    "Minimiser",
    "Minimum",
    "Order",
    "ProvenMinimum",
    "ProvingMinimiser",
    "SetFunction",
    "Witness",
]

Order: TypeAlias = tuple[str, ...]

# Orders of the ground set, each with a positive weight. The weighted mean x of their greedy
# vertices has x(S) ≤ f(S) for every S, so the sum of its negative entries bounds f from below.
Witness: TypeAlias = tuple[tuple[int, Order], ...]


@dataclass(frozen=True)
class SetFunction:
    """f(S) = π(S ∪ given) − π(given) − weights(S), for the subsets S of `ground`.

    Every minimisation in the paper has this form, and f is submodular whenever π is.
    """

    penalty: Penalty
    ground: Order
    given: frozenset[str]
    weights: Mapping[str, Exact]

    def __call__(self, jobs: frozenset[str]) -> Exact:
        """Return f(jobs)."""
        gain = self.penalty.value(jobs | self.given) - self.penalty.value(self.given)
        return gain - sum(self.weights.get(job, 0) for job in jobs)

    def gains(self, order: Sequence[str]) -> list[Exact]:
        """Return what each job adds to f when the jobs join one by one."""
        gains = self.penalty.gains(order, self.given)
        return [gain - self.weights.get(job, 0) for job, gain in zip(order, gains, strict=True)]

    def vertex(self, order: Order) -> list[Exact]:
        """Return the greedy vertex of an order: its gains, listed as `ground` lists the jobs."""
        gains = dict(zip(order, self.gains(order), strict=True))
        return [gains[job] for job in self.ground]

    def minor(self, ground: Iterable[str], taken: Iterable[str] = ()) -> "SetFunction":
        """Return S ↦ f(S ∪ taken) − f(taken) on a smaller ground set."""
        return replace(self, ground=tuple(ground), given=self.given.union(taken))


@dataclass(frozen=True)
class Minimum:
    """The least value of f, with the intersection and the union of the sets that reach it."""

    value: Exact
    least: frozenset[str]
    greatest: frozenset[str]


@dataclass(frozen=True)
class ProvenMinimum(Minimum):
    """A minimum with a dual witness, whose bound equals `value`."""

    witness: Witness


Minimiser: TypeAlias = Callable[[SetFunction], Minimum]
ProvingMinimiser: TypeAlias = Callable[[SetFunction], ProvenMinimum]
