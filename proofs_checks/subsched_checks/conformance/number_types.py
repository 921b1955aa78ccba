"""Which instances a machine's number type holds."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from subsched.values.exact import Exact
from subsched_checks.brute_force import Document
from subsched_checks.conformance.documents import exact, numbers_in, terms_in

__all__ = ["BITS", "DOUBLE_ERROR", "NUMBER_TYPES", "Sizes", "sizes_of"]

# T must stay below 2 to this power, in units. That leaves room to add up a few such totals.
BITS = {"int32": 29, "int64": 61, "double": 50}
NUMBER_TYPES = tuple(BITS)
# The share of T by which an answer in doubles may be off.
DOUBLE_ERROR = Fraction(1, 10**9)
# A double's exponent ends a little past this.
_WIDEST_EXPONENT = 1000


@dataclass(frozen=True)
class Sizes:
    """How large the numbers of an instance are.

    `total` is T: the sum of their sizes, a slope counting as its product with the total weight.
    `smallest` leaves out 0. `unit` is the largest power of two of which every number, and every
    product of a slope and a weight, is a whole multiple. It is 0 if there is none.
    """

    total: Exact = 0
    largest: Exact = 0
    smallest: Exact = 0
    unit: Exact = 1

    def fit(self, number_type: str) -> bool:
        """Whether a type holds these numbers."""
        limit = 1 << BITS[number_type]
        if number_type != "double":
            return self.unit >= 1 and max(self.total, self.largest) < limit
        widest = 1 << _WIDEST_EXPONENT
        in_range = self.unit * widest > 1 and max(self.total, self.largest) < widest
        return in_range and self.total < limit * self.unit


def sizes_of(document: Document) -> Sizes:
    """Measure an instance.

    >>> job = {"id": "a", "release": 0, "processing": "3/2"}
    >>> lines = [{"slope": 3, "intercept": 0}]
    >>> penalty = {"type": "concave", "weights": {"a": 4}, "lines": lines}
    >>> sizes = sizes_of({"jobs": [job], "penalty": penalty})
    >>> print(sizes.total, sizes.largest, sizes.smallest, sizes.unit)
    35/2 4 3/2 1/2
    """
    numbers = [-number if number < 0 else number for number in numbers_in(document) if number]
    total: Exact = sum(numbers)
    unit = _unit(numbers)
    for term in terms_in(document["penalty"]):
        if term["type"] == "concave":
            slopes = [max(slope := exact(line["slope"]), -slope) for line in term["lines"]]
            weights = list(map(exact, term["weights"].values()))
            total += sum(slopes) * (sum(weights) - 1)
            unit = min(unit, _unit(slopes) * _unit(weights)) if any(slopes) else unit
    return Sizes(total, max(numbers, default=0), min(numbers, default=0), unit)


def _unit(numbers: Iterable[Exact]) -> Exact:
    above = below = 0
    for number in set(numbers):
        top, bottom = number.as_integer_ratio()
        if bottom & (bottom - 1):
            return 0
        above, below = above | top, below | bottom
    return Fraction(1, 1 << below.bit_length() - 1) if below > 1 else above & -above or 1
