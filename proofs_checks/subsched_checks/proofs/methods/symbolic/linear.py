"""A number that is a linear form in the inputs. Comparing two of them picks a path.

The paper's code only adds, subtracts, compares, and divides by counts, so it runs on these as it
is. Anything else raises, so no path can depend on the inputs unseen. Forms have no constant term;
so scaling every input keeps the path, and integer inputs stand for all rational ones.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, reduce
from math import gcd
from operator import and_, eq, le, lt
from typing import Any, TypeAlias

__all__ = ["Decide", "Linear", "Question", "all_negative", "inputs", "is_first_least", "stated"]

Form: TypeAlias = tuple[int, ...]
Polynomial: TypeAlias = Callable[[Sequence[Any]], Any]
Relation: TypeAlias = Callable[[Any, int], Any]

# Does each form stand in its relation to 0? The answer is the same for all inputs on one path.
Question: TypeAlias = tuple[tuple[Form | Polynomial, Relation], ...]
Decide: TypeAlias = Callable[[Question], bool]


def inputs(count: int, decide: Decide) -> list["Linear"]:
    """Return one number for each input. No question is put twice."""
    once = cache(decide)
    return [Linear(tuple(int(i == k) for i in range(count)), 1, once) for k in range(count)]


def stated(question: Question, values: Sequence[Any]) -> Any:
    """Put a question about a solver's own symbolic values, as one condition."""
    return reduce(and_, [relation(_at(form, values), 0) for form, relation in question])


def _at(form: Form | Polynomial, values: Sequence[Any]) -> Any:
    if callable(form):
        return form(values)
    return sum(c * x for c, x in zip(form, values, strict=True) if c)


def is_first_least(values: Sequence[Any], index: int) -> bool:
    """Whether `values[index]` is the first minimum, as one question where `min` would put many."""
    return _all((values[index] - other, lt if k < index else le) for k, other in enumerate(values))


def all_negative(*values: Any) -> bool:
    """Whether every value is below 0, as one question."""
    return _all((value, lt) for value in values)


def _all(comparisons: Iterable[tuple[Any, Relation]]) -> bool:
    question, decide = [], None
    for value, relation in comparisons:
        if isinstance(value, Linear) and (divisor := gcd(*value.form)):
            question.append((tuple([x // divisor for x in value.form]), relation))
            decide = value.decide
        elif not relation(0 if isinstance(value, Linear) else value, 0):
            return False
    return decide(tuple(question)) if decide else True


class Linear:
    """Σ form[i]·input[i] / scale, with scale > 0."""

    __slots__ = ("decide", "form", "scale")

    def __init__(self, form: Form, scale: int, decide: Decide) -> None:
        self.form, self.scale, self.decide = form, scale, decide

    def _plus(self, other: "Linear | Fraction | int", sign: int) -> "Linear":
        if not isinstance(other, Linear):
            if other != 0:
                raise TypeError(f"a symbolic number met the constant {other}")
            return self
        mine, theirs = other.scale, sign * self.scale
        form = [x * mine + y * theirs for x, y in zip(self.form, other.form, strict=True)]
        divisor = gcd(self.scale * mine, *form)
        return Linear(
            tuple([x // divisor for x in form]), self.scale * mine // divisor, self.decide
        )

    def __add__(self, other: "Linear | Fraction | int") -> "Linear":
        return self._plus(other, 1)

    def __sub__(self, other: "Linear | Fraction | int") -> "Linear":
        return self._plus(other, -1)

    def __rsub__(self, other: Fraction | int) -> "Linear":
        return self._plus(other, -1) * -1

    def __neg__(self) -> "Linear":
        return self * -1

    def __mul__(self, factor: Fraction | int) -> "Linear":
        form = tuple([x * factor.numerator for x in self.form])
        return Linear(form, self.scale * factor.denominator, self.decide)

    def __truediv__(self, divisor: Fraction | int) -> "Linear":
        return self * Fraction(1, divisor)

    __radd__, __rmul__ = __add__, __mul__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Linear | Fraction | int):
            raise TypeError(f"a symbolic number met {other!r}")
        return _all([(self - other, eq)])

    def __lt__(self, other: "Linear | Fraction | int") -> bool:
        return _all([(self - other, lt)])

    def __gt__(self, other: "Linear | Fraction | int") -> bool:
        return _all([((self - other) * -1, lt)])

    def __le__(self, other: "Linear | Fraction | int") -> bool:
        return not self > other

    def __ge__(self, other: "Linear | Fraction | int") -> bool:
        return not self < other

    def __bool__(self) -> bool:
        return self != 0
