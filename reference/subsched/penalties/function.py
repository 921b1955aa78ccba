"""A penalty that the user computes."""

import numbers
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from functools import cache
from typing import Any, Generic, Self, TypeVar, cast

from subsched.errors import invalid
from subsched.penalties.base import Penalty
from subsched.penalties.rounding_errors import USE_ROUNDED
from subsched.values.exact import Exact, NumberLike, refuse_lookalike, to_exact
from subsched.values.text import printable, quote, show_number, show_set

__all__ = ["IDS_ARE_TEXT", "Function", "check_steady", "functions_in"]

IDS_ARE_TEXT = 'it receives ids as text, so Job(0, ...) arrives as "0"'

# The cache is bounded by the total size of its keys, since one key can hold every job.
_CACHED_IDS = 1_000_000
# The answers to calls 1, 2, 4, 8 and so on are kept, up to this many, to be asked for again.
_KEPT_ANSWERS = 13
_MEMOISED = type(cache(len))
# A long order's gains are cached too: they take far less room than its prefixes do as sets.
_LONG_ORDER = 20

_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value")


class _Recent(Generic[_Key, _Value]):
    """The newest answers, for as many keys as hold `_CACHED_IDS` ids in all."""

    def __init__(self, size: Callable[[_Key], int]) -> None:
        self.answers: OrderedDict[_Key, _Value] = OrderedDict()
        self._size, self._ids = size, 0

    def add(self, key: _Key, value: _Value) -> None:
        self.answers[key] = value
        self._ids += self._size(key)
        while self._ids > _CACHED_IDS:
            self._ids -= self._size(self.answers.popitem(last=False)[0])

    def drop(self, unwanted: Callable[[_Key], bool]) -> None:
        for key in list(filter(unwanted, self.answers)):
            del self.answers[key]
            self._ids -= self._size(key)


class Function(Penalty):
    """A penalty that a Python function computes. `Instance` and `Sum` wrap one for you.

    Parameters
    ----------
    function : callable
        It takes a frozenset of ids, and must give the same exact number for the same set. Recent
        answers are cached, and a few are asked for again. For floats, see `Rounded`.

    Attributes
    ----------
    calls : int
        How often the function has run.

    Raises
    ------
    InvalidInstanceError
        When it is called, if the function raises or gives no exact number.

    Examples
    --------
    >>> Function(lambda rejected: min(len(rejected), 1) * 4)({"a", "b"})
    Fraction(4, 1)
    """

    def __init__(self, function: Callable[[frozenset[str]], NumberLike]) -> None:
        self.function = function
        self.calls = 0
        self._values = _Recent[frozenset[str], Exact](len)
        self._gains = _Recent[tuple[tuple[str, ...], frozenset[str]], list[Exact]](_ids_in)
        self._kept: dict[frozenset[str], Exact] = {}
        self._only_zeros = True

    def __repr__(self) -> str:
        return f"Function({self.function!r})"

    def value(self, jobs: frozenset[str]) -> Exact:
        known = self._values.answers.get(jobs)
        if known is not None:
            return known
        value = self._call(self.function, jobs)
        if len(self._kept) < _KEPT_ANSWERS and self.calls >> len(self._kept):
            self._kept.setdefault(jobs, value)
        self._values.add(jobs, value)
        return value

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        if len(order) < _LONG_ORDER:
            return super().gains(order, given)
        gains = self._gains.answers.get(key := (tuple(order), given))
        if gains is None:
            self._gains.add(key, gains := super().gains(order, given))
        return gains.copy()

    def afresh(self) -> Self:
        """Return a copy that has not been called yet."""
        fresh = copy(self)
        Function.__init__(fresh, self.function)
        return fresh

    def forget(self, job: str) -> None:
        """Drop every answer about a job, so that the function is not held to it or asked again."""
        self._values.drop(lambda jobs: job in jobs)
        self._gains.drop(lambda key: job in key[0] or job in key[1])
        self._kept = {jobs: value for jobs, value in self._kept.items() if job not in jobs}

    def recent_sets(self) -> list[frozenset[str]]:
        """Return the sets still in the cache, newest first."""
        return list(reversed(self._values.answers))

    @property
    def opaque(self) -> bool:
        return True

    @property
    def only_zeros(self) -> bool:
        """Whether the function has returned nothing but 0 so far."""
        return self._only_zeros

    def ask_again(self) -> None:
        """Raise unless ∅ and a few other sets get their old answers, past `functools.cache` too."""
        function: Any = self.function
        while isinstance(function, _MEMOISED):
            function = function.__wrapped__
        empty = frozenset[str]()
        # ∅ comes last, when anything that the function has kept from the others is at its largest.
        for jobs, before in reversed(({empty: self.value(empty)} | self._kept).items()):
            if (now := self._call(function, jobs)) != before:
                raise invalid(
                    "penalty",
                    f"the function changed its answer for {show_set(jobs, quote)} from "
                    f"{show_number(before)} to {show_number(now)}; it must depend on the set "
                    "alone, so clear whatever it keeps between calls",
                )

    def _call(self, function: Callable[[frozenset[str]], object], jobs: frozenset[str]) -> Exact:
        self.calls += 1
        if type(function).__call__ is Penalty.__call__:
            # Calling it would turn a float into a Fraction unseen.
            function = cast(Penalty, function).value
        try:
            answer = function(jobs)
        except Exception as error:
            cause = f"the function raised {printable(repr(error))} on {show_set(jobs, quote)}"
            hint = f"; {IDS_ARE_TEXT}" if any(map(str.isdigit, jobs)) else ""
            raise invalid("penalty", cause + hint) from error
        try:
            number = self._number(answer)
        except ValueError as error:
            raise invalid("penalty", f"the value of {show_set(jobs, quote)}: {error}") from None
        self._only_zeros &= not number
        return self._adjusted(number, jobs)

    def _number(self, answer: object) -> Exact:
        if isinstance(answer, numbers.Real) and not isinstance(answer, numbers.Rational):
            refuse_lookalike(answer)
            raise ValueError(f"{answer} is a float; return an exact number, or {USE_ROUNDED}")
        return to_exact(answer)

    def _adjusted(self, number: Exact, jobs: frozenset[str]) -> Exact:
        return number


def _ids_in(key: tuple[tuple[str, ...], frozenset[str]]) -> int:
    return sum(map(len, key))


def functions_in(penalty: Penalty) -> list[Function]:
    """Return the terms of a penalty that are Python functions."""
    terms = penalty.summands() if penalty.opaque else ()
    return [term for term in terms if isinstance(term, Function)]


def check_steady(penalty: Penalty) -> None:
    """Refuse a penalty in which some function no longer answers as it did."""
    for function in functions_in(penalty):
        function.ask_again()
