from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from subsched.values.text import long_repr, show_decimal


@given(st.integers(), st.integers(0, 40), st.integers(0, 40))
def test_a_decimal_is_exact_and_has_no_spare_zero(numerator, twos, fives):
    number = Fraction(numerator, 2**twos * 5**fives)
    text = show_decimal(number)
    assert Fraction(Decimal(text)) == number
    assert "." not in text or text[-1] not in ".0"


@pytest.mark.parametrize("text", ["7/3", "-1/6", "1/70"])
def test_a_number_with_no_exact_decimal_stays_a_fraction(text):
    assert show_decimal(Fraction(text)) == text


@dataclass
class Record:
    value: object
    hidden: int = field(default=0, repr=False)


def test_long_repr_is_the_usual_one_at_any_length():
    small = Record((Record({"a": Fraction(1, 3)}), (True,), (), frozenset("x"), None, 4))
    assert long_repr(small) == repr(small)
    assert long_repr(Record({"a": (10**5000,)})) == f"Record(value={{'a': (1{'0' * 5000},)}})"
