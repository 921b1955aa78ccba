"""A number that is a quotient of polynomials in the inputs, for code that multiplies two inputs.

As with `Linear`, a comparison picks a path, and anything but arithmetic raises.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import prod
from operator import add, eq, lt, mul, sub, truediv
from typing import Any

from sympy import ZZ
from sympy.polys.fields import field

from subsched_checks.proofs.methods.symbolic.linear import Decide, Linear

__all__ = ["Quotient", "lifted"]


def lifted(number: Any) -> Any:
    """Return a `Linear` as a `Quotient`, and any other number as it is."""
    if not isinstance(number, Linear):
        return number
    variables = _variables(len(number.form))
    return Quotient(sum(map(mul, number.form, variables)) / number.scale, number.decide)


@cache
def _variables(count: int) -> Sequence[Any]:
    return list(field(f"x:{count}", ZZ)[1:])


@dataclass(frozen=True)
class _Polynomial:
    """A sum of terms, each the powers of the inputs and a coefficient."""

    terms: tuple[tuple[tuple[int, ...], int], ...]

    def __call__(self, values: Sequence[Any]) -> Any:
        return sum(
            prod((x for x, n in zip(values, powers, strict=True) for _ in range(n)), start=factor)
            for powers, factor in self.terms
        )


# Paths share most of their arithmetic, and cancelling a quotient is slow.
@cache
def _computed(operation: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
    return operation(left, right)


class Quotient:
    """An element of sympy's field of rational functions. No input is negative."""

    __slots__ = ("decide", "value")

    def __init__(self, value: Any, decide: Decide) -> None:
        self.value, self.decide = value, decide

    def _with(self, operation: Callable[[Any, Any], Any], other: object) -> "Quotient":
        if isinstance(other, Fraction | int):
            right = _computed(truediv, self.value.field(other.numerator), other.denominator)
        elif isinstance(other, Quotient):
            right = other.value
        else:
            raise TypeError(f"a symbolic number met {other!r}")
        return Quotient(_computed(operation, self.value, right), self.decide)

    def _is(self, relation: Callable[[Any, int], Any]) -> bool:
        """Compare with 0. The denominator is not 0, and so is positive if its coefficients are."""
        above, below = self.value.numer, self.value.denom
        if min(below.coeffs()) < 0:
            above *= below
        if above.is_ground:
            return bool(relation(above.LC, 0))
        terms = tuple((powers, int(factor)) for powers, factor in above.primitive()[1].terms())
        return self.decide(((_Polynomial(terms), relation),))

    def __add__(self, other: object) -> "Quotient":
        return self._with(add, other)

    def __sub__(self, other: object) -> "Quotient":
        return self._with(sub, other)

    def __rsub__(self, other: object) -> "Quotient":
        return (self - other) * -1

    def __mul__(self, other: object) -> "Quotient":
        return self._with(mul, other)

    def __truediv__(self, other: object) -> "Quotient":
        if other == 0:
            raise ZeroDivisionError("a symbolic number was divided by 0")
        return self._with(truediv, other)

    __radd__, __rmul__ = __add__, __mul__

    def __eq__(self, other: object) -> bool:
        return (self - other)._is(eq)

    def __lt__(self, other: object) -> bool:
        return (self - other)._is(lt)

    def __gt__(self, other: object) -> bool:
        return ((self - other) * -1)._is(lt)

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __bool__(self) -> bool:
        return self != 0
