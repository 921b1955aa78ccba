"""The base class of the penalty types."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, cast

from subsched.inputs.faults import Faults
from subsched.values.exact import Exact

__all__ = ["Penalty"]


class Penalty(ABC):
    """The base of the penalty types. Call one with a set of ids to get π of that set.

    Only calling is public. To bring a penalty of your own, pass a function to `Instance`. A
    subclass of this or of any built-in type counts as such a function: `Instance` wraps it in a
    `Function`, checks it as one, and does not call it `proved`.

    Examples
    --------
    >>> from subsched.penalties import Modular
    >>> Modular({"a": 4, "b": 1})({"a", "b"})
    Fraction(5, 1)
    """

    def __call__(self, jobs: Iterable[Any]) -> Fraction:
        """Return π(jobs). An integer stands for the id with its digits."""
        return Fraction(self.value(_id_set(jobs)))

    @abstractmethod
    def value(self, jobs: frozenset[str]) -> Exact:
        """Return π(jobs), straight from the definition."""

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        """Return what each job adds to π as the jobs of `order` join `given` one by one.

        `order` has no repeats and no job of `given`. The built-in types do this in one pass.
        """
        gains = []
        before = self.value(given)
        for job in order:
            given = given | {job}
            after = self.value(given)
            gains.append(after - before)
            before = after
        return gains

    def summands(self) -> tuple["Penalty", ...]:
        """Return the terms that add up to this penalty, with nested sums opened."""
        return (self,)

    def named(self) -> Iterable[str]:
        """Return the ids that the definition mentions, perhaps with repeats."""
        return ()

    def numbers(self) -> Iterable[Exact]:
        """Return the numbers in the definition."""
        return ()

    @property
    def opaque(self) -> bool:
        """Whether π is known only by calling it."""
        return False

    @property
    def plainly_nonnegative(self) -> bool:
        """Whether π ≥ 0 follows from the definition without a minimisation."""
        return False


def _id_set(jobs: Iterable[object]) -> frozenset[str]:
    listed = jobs if isinstance(jobs, frozenset) else list(jobs)
    if {str}.issuperset(map(type, listed)):
        return cast(frozenset[str], frozenset(listed))
    faults = Faults()
    ids = faults.ids(listed, "jobs")
    faults.raise_any()
    return frozenset(ids)
