"""A penalty that is the sum of several others."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from operator import add
from typing import TypeAlias, cast

from subsched.inputs.faults import Faults, Key
from subsched.penalties.base import Penalty
from subsched.penalties.concave import Concave
from subsched.penalties.coverage import Coverage
from subsched.penalties.cut import Cut
from subsched.penalties.function import Function
from subsched.penalties.modular import Modular
from subsched.penalties.rounded import Rounded
from subsched.penalties.table import Table
from subsched.values.exact import Exact, NumberLike, kind_of
from subsched.values.limits import MAX_NESTING

__all__ = ["TOO_DEEP", "PenaltyLike", "Sum", "as_penalty"]

PenaltyLike: TypeAlias = Callable[[frozenset[str]], NumberLike]
"""A type of `subsched.penalties`, or any function from a frozenset of ids to an exact number."""

TOO_DEEP = f"past the limit of {MAX_NESTING} levels of nesting"
_FEW_TERMS = 4


@dataclass(frozen=True, init=False)
class Sum(Penalty):
    """The sum of several penalties.

    Parameters
    ----------
    terms : iterable of PenaltyLike
        One term may go negative, as long as the sum does not.

    Raises
    ------
    InvalidInstanceError
        If a term is no penalty, or sums are nested too deeply.

    Examples
    --------
    >>> from subsched.penalties import Cut, Modular
    >>> Sum([Modular({"a": -1, "b": 1}), Cut([("a", "b", 3)])])({"a"})
    Fraction(2, 1)
    """

    terms: tuple[Penalty, ...]
    _depth: int = field(init=False, repr=False, compare=False)

    def __init__(self, terms: Iterable[PenaltyLike]) -> None:
        faults = Faults()
        read = tuple(
            as_penalty(term, faults, "terms", index)
            for index, term in enumerate(faults.items(terms, "terms"))
        )
        depth = 1 + max((term._depth for term in read if isinstance(term, Sum)), default=0)
        if depth > MAX_NESTING:
            faults.add(TOO_DEEP, "terms")
        faults.raise_any()
        object.__setattr__(self, "terms", read)
        object.__setattr__(self, "_depth", depth)

    def value(self, jobs: frozenset[str]) -> Exact:
        return sum(term.value(jobs) for term in self.terms)

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        total: list[Exact] = [0] * len(order)
        if len(self._flat) <= _FEW_TERMS or self.opaque:
            for term in self._flat:
                total = list(map(add, total, term.gains(order, given)))
            return total
        # Show each of many terms only its own jobs, or the time would be terms × jobs.
        places: dict[int, list[int]] = {}
        for place, job in enumerate(order):
            for index in self._terms_naming.get(job, ()):
                places.setdefault(index, []).append(place)
        for index, own in places.items():
            gains = self._flat[index].gains([order[place] for place in own], given)
            for place, gain in zip(own, gains, strict=True):
                total[place] += gain
        return total

    def summands(self) -> tuple[Penalty, ...]:
        return tuple(chain.from_iterable(term.summands() for term in self.terms))

    def named(self) -> Iterable[str]:
        return chain.from_iterable(term.named() for term in self.terms)

    def numbers(self) -> Iterable[Exact]:
        return chain.from_iterable(term.numbers() for term in self.terms)

    @cached_property
    def opaque(self) -> bool:
        return any(term.opaque for term in self.terms)

    @property
    def plainly_nonnegative(self) -> bool:
        return all(term.plainly_nonnegative for term in self.terms)

    @cached_property
    def _flat(self) -> tuple[Penalty, ...]:
        return self.summands()

    @cached_property
    def _terms_naming(self) -> dict[str, list[int]]:
        naming: dict[str, list[int]] = {}
        for index, term in enumerate(self._flat):
            for job in set(term.named()):
                naming.setdefault(job, []).append(index)
        return naming


def as_penalty(value: object, faults: Faults, *path: Key) -> Penalty:
    """Return a penalty of ours as it is, and anything else that can be called as a `Function`.

    A subclass is not ours: it may override whatever makes its base submodular.
    """
    if type(value) in (Modular, Coverage, Cut, Concave, Table, Sum, Function, Rounded):
        return cast(Penalty, value)
    if callable(value):
        return Function(value)
    faults.add(f"expected a penalty, such as Modular, or a function; found {kind_of(value)}", *path)
    return Sum([])
