"""Collect what is wrong with an input, so that one error can list it all."""

import numbers
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from decimal import Decimal
from difflib import get_close_matches
from itertools import islice
from sys import intern
from typing import TypeAlias, cast
from unicodedata import normalize

from subsched.errors import Fault, InvalidInstanceError, within
from subsched.inputs.columns import IrregularError, amounts_in, ids_in, numbers_in
from subsched.values.exact import Exact, kind_of, to_exact
from subsched.values.limits import MAX_FAULTS
from subsched.values.text import quote, show_number

__all__ = ["Faults", "Key", "did_you_mean", "place_of"]

Key: TypeAlias = str | int

_MOST_CANDIDATES = 5_000
_LONGEST_WORD = 60


def place_of(path: Iterable[Key]) -> str:
    """Write a path into a document.

    >>> place_of(["jobs", 3, "release"]), place_of(["weights", "order 7"])
    ('jobs[3].release', 'weights["order 7"]')
    """
    place = ""
    for step in path:
        if isinstance(step, int):
            place += f"[{step}]"
        elif step.isidentifier() and len(step) <= _LONGEST_WORD:
            place += f".{step}"
        else:
            place += f"[{quote(step)}]"
    return place.removeprefix(".")


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """Return a suggestion to append to a message, or nothing if no choice is close."""
    folded = {
        choice[:_LONGEST_WORD].casefold(): choice for choice in islice(choices, _MOST_CANDIDATES)
    }
    close = get_close_matches(word[:_LONGEST_WORD].strip().casefold(), folded, n=1)
    if not close:
        return ""
    choice = folded[close[0]]
    if choice != word and normalize("NFC", choice) == normalize("NFC", word):
        return f"; it looks like {quote(choice)}, but the two are in different Unicode forms"
    return f"; did you mean {quote(choice)}?"


class Faults:
    """The faults found so far. Each reading method notes a fault and returns a stand-in."""

    def __init__(self) -> None:
        self.found: list[Fault] = []

    def add(self, cause: str, *path: Key) -> None:
        """Note a fault at a path."""
        self.extend([Fault(place_of(path), cause)])

    def extend(self, faults: Iterable[Fault]) -> None:
        """Note faults, and raise once there are more than anyone would read."""
        self.found.extend(faults)
        if len(self.found) > MAX_FAULTS:
            last = Fault("", f"stopped after {MAX_FAULTS} faults; there are more")
            raise InvalidInstanceError(*self.found[:MAX_FAULTS], last)

    @contextmanager
    def at(self, *path: Key) -> Iterator[None]:
        """Take over the faults that building one part raises."""
        try:
            yield
        except InvalidInstanceError as error:
            self.extend(within(place_of(path), error.faults))

    def raise_any(self) -> None:
        """Raise `InvalidInstanceError` if anything was noted."""
        if self.found:
            raise InvalidInstanceError(*self.found)

    def number(self, value: object, *path: Key) -> Exact:
        """Read a number of either sign."""
        try:
            return to_exact(value)
        except ValueError as error:
            cause = str(error)
        self.add(cause, *path)
        return 0

    def amount(self, value: object, *path: Key) -> Exact:
        """Read a number that is not negative."""
        number = self.number(value, *path)
        if number.numerator < 0:
            self.add(f"must not be negative, but is {show_number(number)}", *path)
        return number

    def id(self, value: object, *path: Key) -> str:
        """Read a job's id: text, or an integer that stands for its digits."""
        if isinstance(value, str):
            if not value:
                self.add("an id cannot be empty", *path)
            return intern(str(value))  # one object for each id, however often a file repeats it
        # As in JSON Schema, 1.0 and 1e2 are integers.
        whole = isinstance(value, Decimal) and value.is_finite() and value == value.to_integral()
        if whole or (isinstance(value, numbers.Integral) and not isinstance(value, bool)):
            return intern(show_number(self.number(value, *path)))
        self.add(f"an id is text or an integer, not {kind_of(value)}", *path)
        return ""

    def ids(self, value: object, *path: Key) -> tuple[str, ...]:
        """Read a set of ids, in an order that does not depend on the hash seed."""
        ids = [self.id(job, *path, index) for index, job in enumerate(self.items(value, *path))]
        return tuple(dict.fromkeys(sorted(ids) if isinstance(value, set | frozenset) else ids))

    def items(self, value: object, *path: Key) -> list[object]:
        """Read a list, or any collection but text and mappings."""
        if type(value) is list:
            return value
        listed = isinstance(value, Iterable) and getattr(value, "ndim", 1) != 0
        if listed and not isinstance(value, str | bytes | Mapping):
            value = cast(Iterable[object], value)
            return list(value)
        self.add(f"expected a list, found {kind_of(value)}", *path)
        return []

    def rows(
        self, value: object, name: str, *fields: str
    ) -> Iterator[tuple[int, tuple[object, ...]]]:
        """Read the list called `name`, whose items are tuples of the given fields."""
        for index, row in enumerate(self.items(value, name)):
            if isinstance(row, tuple | list) and len(row) == len(fields):
                yield index, tuple(row)
            else:
                self.add(f"expected a tuple ({', '.join(fields)})", name, index)

    def weights(self, value: object, *, signed: bool) -> dict[str, Exact]:
        """Read the mapping called `weights`, from ids to numbers."""
        if not hasattr(value, "items"):  # a pandas Series has these, and is no Mapping
            self.add(f"expected a mapping from ids to numbers, found {kind_of(value)}", "weights")
            return {}
        if isinstance(value, Mapping):
            with suppress(IrregularError):
                column = (numbers_in if signed else amounts_in)(value.values())
                return dict(zip(ids_in(value.keys()), column, strict=True))
        read = self.number if signed else self.amount
        weights: dict[str, Exact] = {}
        for key, weight in value.items():
            job = self.id(key, "weights")
            if job in weights:
                self.add("this job has two weights", "weights", job)
            weights[job] = read(weight, "weights", job)
        return weights
