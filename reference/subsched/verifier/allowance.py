"""How large a certificate may be, given its instance. docs/certificates.md has the reasons.

The limits lie above anything that a release has written. Lowering one would break stored files.
"""

from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import chain
from math import inf
from operator import attrgetter

from subsched.errors import Fault, InvalidSolutionError
from subsched.penalties import Table
from subsched.problem import Problem
from subsched.values.exact import Exact, common_denominator, denominator_within

__all__ = ["ALWAYS_ALLOWED", "Allowance", "check_sum", "too_large"]

# No instance is needed to allow this many digits.
ALWAYS_ALLOWED = 2000

# Under these keys stand sums of many quotients, and ratios of determinants.
_LONG = frozenset({"lower_bound", "dates", "tree", "nonnegative", "events", "alpha"})
_SPARE_DIGITS = 20_000
_SPARE_SPLITS = 100
# From this many jobs on, 3^n is past every other limit.
_MANY_JOBS = 20


class Allowance:
    """The limits for one instance. A place in a result is given by the keys that lead to it."""

    def __init__(self, instance: Problem) -> None:
        self._instance, self._jobs = instance, len(instance.jobs)

    @property
    def depth(self) -> int:
        """The most steps on the way to one case of a tree. Each decides a job or passes a date."""
        return 2 * self._jobs + _SPARE_SPLITS

    @property
    def date_splits(self) -> int:
        """The most `date` steps in a tree. A search bisects the dates before it splits on jobs."""
        return self._jobs + _SPARE_SPLITS

    def digits(self, keys: Collection[object]) -> float:
        """Return the most digits in a number, or in the common denominator of a list of them."""
        if self._instance.penalty.opaque:
            return inf
        growth = 10 * (self._jobs + 1)
        if "shares" in keys and ("runs" in keys or self._has_table):
            growth += 3 ** min(self._jobs, _MANY_JOBS)  # Schrijver's minimiser may have made them
        elif _LONG.isdisjoint(keys):
            return ALWAYS_ALLOWED + 4 * self._size
        return _SPARE_DIGITS + growth * self._size

    @cached_property
    def _has_table(self) -> bool:
        return any(isinstance(term, Table) for term in self._instance.penalty.summands())

    @cached_property
    def _size(self) -> int:
        """Enough digits for any cost, once it is whole. A concave term multiplies two numbers."""
        instance = self._instance
        numbers = [1, *chain(instance.releases, instance.processings, instance.penalty.numbers())]
        largest = max(abs(number.numerator) // number.denominator for number in numbers) + 1
        total = common_denominator(numbers) * largest * len(numbers)
        return 2 * (total.bit_length() // 3 + 1)


def check_sum(place: str, instance: Problem, numbers: Iterable[Exact]) -> None:
    """Refuse numbers whose sums would be too long, before any of them is added."""
    denominators = set(map(attrgetter("denominator"), numbers))
    if not denominator_within(denominators, ALWAYS_ALLOWED):
        allowed = Allowance(instance).digits(place.replace("[", ".").split("."))
        if not denominator_within(denominators, allowed):
            raise too_large(place, "the common denominator", f"{allowed:,} digits")


def too_large(place: str, what: str, limit: str) -> InvalidSolutionError:
    """Return the error for a part of a certificate that is past its limit."""
    cause = f"{what} is past the limit of {limit} for this instance"
    return InvalidSolutionError(Fault(place, cause))
