from fractions import Fraction

import pytest

from subsched import InputWarning, loads, optimum, solve
from tests.samples import modular

ROWS = "\na,0,90,2\nb,1,45,1\nc,2,30,3\n"
AS_TYPED = modular(a=(0, 90, 2), b=(1, 45, 1), c=(2, 30, 3))


@pytest.mark.parametrize(
    "header",
    [
        "id,release (h),processing (min),penalty (h)",
        "id,Release [Hours],Processing (in minutes),Penalty",
        "id,release_hrs,processing_mins,penalty_h",
        "id,r/h,p/min,w/h",
    ],
)
def test_minutes_are_converted_to_the_hours_of_the_release_column(header):
    with pytest.warns(InputWarning, match="converted .* 1 min = 1/60 h"):
        instance = loads(header + ROWS)
    assert instance == modular(a=(0, "1.5", 2), b=(1, "0.75", 1), c=(2, "0.5", 3))
    assert optimum(instance).objective == Fraction(11, 4)
    assert solve(instance).objective == Fraction(19, 4)


def test_a_penalty_in_units_of_time_is_converted_too():
    with pytest.warns(InputWarning, match="1 d = 24 h"):
        assert loads("id,r (h),p (h),w (days)\na,1,2,0.5") == modular(a=(1, 2, 12))


@pytest.mark.parametrize(
    "header",
    ["id,r (h),p (h),w (EUR)", "id,r (months),p (weeks),w", "id,r (h),p (m),w", "id,r,p (s),w ($)"],
)
def test_units_that_cannot_be_converted_draw_a_warning(header):
    with pytest.warns(InputWarning, match="differ and cannot all be converted"):
        assert loads(header + ROWS) == AS_TYPED


@pytest.mark.parametrize(
    "header", ["id,r (h),p (hours),w [hr]", "id,r,p (min),w", "id,release (r_j),processing (p_j),w"]
)
def test_one_unit_however_it_is_spelled_changes_nothing(header):
    assert loads(header + ROWS) == AS_TYPED


def test_units_in_the_keys_of_json_draw_a_warning():
    text = """{"jobs": [{"id": "a", "release (h)": 1, "processing (min)": 30}],
               "penalty": {"type": "modular", "weights": {"a": 2}}}"""
    with pytest.warns(InputWarning, match="not converted"):
        assert loads(text) == modular(a=(1, 30, 2))
