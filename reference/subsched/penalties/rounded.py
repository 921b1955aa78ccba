"""A function in floating point, made exactly submodular."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from numbers import Complex, Rational, Real
from typing import Any, SupportsFloat, cast

from subsched.inputs.faults import Faults
from subsched.penalties.function import Function
from subsched.values.exact import Exact, NumberLike, narrow, refuse_lookalike, to_exact
from subsched.values.text import plural, show_decimal

__all__ = ["Rounded"]


class Rounded(Function):
    """A penalty that a function computes in floating point, made exact and submodular.

    On n jobs π(S) = ⟨f(S)⟩ + 2δ·|S|·(n − |S|), where ⟨·⟩ rounds to a multiple of δ. If f is within
    δ/2 of a submodular g ≥ 0 with g(∅) = 0, then π meets those conditions exactly.

    Parameters
    ----------
    function : callable
        f. It takes a frozenset of ids, as text.
    ids : iterable of str or int
        The jobs that f is asked about.
    tolerance : NumberLike or float
        δ, at least twice the error of f.

    Attributes
    ----------
    distance : Fraction
        δ·(1 + n²/2). On every set π is this near to f and to g, and so is any schedule's cost.

    Raises
    ------
    InvalidInstanceError
        If the tolerance is not positive. When it is called, if f raises or is not finite.

    Examples
    --------
    >>> penalty = Rounded(lambda rejected: len(rejected) ** 0.5, ["a", "b"], tolerance="0.001")
    >>> penalty({"a"}), penalty({"a", "b"}), penalty.distance
    (Fraction(501, 500), Fraction(707, 500), Fraction(3, 1000))
    """

    def __init__(
        self,
        function: Callable[[frozenset[str]], SupportsFloat | str],
        ids: Iterable[str | int],
        tolerance: NumberLike | float = "1e-9",
    ) -> None:
        super().__init__(cast(Any, function))
        faults = Faults()
        if not callable(function):
            faults.add("expected a function of a frozenset of ids", "function")
        self.ids = faults.ids(ids, "ids")
        # A float is harmless here: any δ near it serves as well.
        inexact = isinstance(tolerance, Real) and not isinstance(tolerance, Rational)
        given = str(tolerance) if inexact and isfinite(cast(float, tolerance)) else tolerance
        self.tolerance = Fraction(faults.amount(given, "tolerance"))
        if not self.tolerance and not faults.found:
            faults.add("must be more than 0", "tolerance")
        faults.raise_any()

    def __repr__(self) -> str:
        within = show_decimal(self.distance)
        return f"<Rounded {self.function!r} on {plural(len(self.ids), 'job')}, within {within}>"

    @property
    def distance(self) -> Fraction:
        """The most by which π differs from the function, on any set."""
        return self.tolerance * (1 + Fraction(len(self.ids) ** 2, 2))

    def value(self, jobs: frozenset[str]) -> Exact:
        # A sum of floats depends on its order, so equal sets are built to iterate alike.
        return super().value(frozenset(filter(jobs.__contains__, self.ids)))

    def named(self) -> Iterable[str]:
        return self.ids

    def _number(self, answer: object) -> Exact:
        if isinstance(answer, Rational | Decimal) or not isinstance(answer, SupportsFloat):
            return to_exact(answer)
        if not isinstance(answer, float):
            refuse_lookalike(answer)
        if isinstance(answer, Complex) and not isinstance(answer, Real):
            raise ValueError(f"expected one real number, found {answer}")
        try:
            number = float(answer)
        except TypeError as error:
            raise ValueError(f"expected one real number: {error}") from None
        if not isfinite(number):
            raise ValueError(f"{number} is not a finite number")
        return Fraction(number)

    def _adjusted(self, number: Exact, jobs: frozenset[str]) -> Exact:
        """Each of a second difference's four values is off by δ at most, and the bump gains 4δ.

        A tie rounds to even, so ±δ/2 gives 0, and no value falls below it.
        """
        bump = 2 * len(jobs) * (len(self.ids) - len(jobs))
        return narrow((round(number / self.tolerance) + bump) * self.tolerance)
