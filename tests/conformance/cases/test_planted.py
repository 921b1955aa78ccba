import json
from fractions import Fraction

import pytest

from subsched_checks.brute_force import BruteForce
from subsched_checks.conformance.cases.planted.magnitudes import RANGES
from subsched_checks.conformance.cases.planted.recipes import Recipe
from subsched_checks.conformance.cases.planted.shapes import SHAPES
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.documents import types_in
from subsched_checks.conformance.number_types import sizes_of
from subsched_checks.conformance.options import Options

KEYS = ("release", "processing", "weight", "value", "intercept")
LIMITS = {"int32": 2**29, "int64": 2**61, "double": 2**50}


def numbers_and_total(value):
    """Return every number, and T, from parsed JSON in which none may be quoted."""
    if isinstance(value, list):
        parts = [numbers_and_total(item) for item in value]
        return [x for numbers, _ in parts for x in numbers], sum(total for _, total in parts)
    if not isinstance(value, dict):
        return [], 0
    weights = list(value.get("weights", {}).values())
    own = [value[key] for key in KEYS if key in value] + weights
    slopes = [line["slope"] for line in value.get("lines", [])]
    numbers, total = numbers_and_total([item for key, item in value.items() if key != "weights"])
    total += sum(map(abs, own)) + sum(map(abs, slopes)) * sum(weights)
    return own + slopes + numbers, total


def in_units(text, numbers):
    """Return T in the largest unit that will do, and that unit."""
    found, total = numbers_and_total(json.loads(text, parse_float=Fraction))
    unit = Fraction(2**200 if numbers == "double" else 1)
    while any(number % unit for number in found):
        assert numbers == "double" and unit > Fraction(1, 2**200)
        unit /= 2
    return total / unit, unit


@pytest.mark.parametrize("shape", SHAPES)
def test_a_small_instance_is_valid_and_has_the_z_r_that_enumeration_gives(shape):
    for index, numbers in enumerate(RANGES * 2):
        dates = "many" if index % 4 > 1 else "few"
        case = Recipe("search", 0, index, shape, dates, numbers, False, 1 + index % 5).case(
            Options()
        )
        truth = BruteForce(json.loads(case.text))
        assert truth.is_valid()
        assert [date.objective for date in truth.dates] == case.objectives
        assert len(case.instance.jobs) == case.jobs
        assert set(types_in(case.document["penalty"])) <= set(SHAPES[shape].types)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("numbers", LIMITS)
def test_a_larger_instance_is_valid_names_every_job_and_fits_its_type(shape, numbers):
    jobs = min(33, SHAPES[shape].most_jobs)
    for dates in ("few", "many"):
        case = Recipe("search", 1, 1, shape, dates, numbers, False, jobs).case(
            Options(numbers=numbers)
        )
        assert set(case.instance.penalty.named()) == case.instance.everything
        assert in_units(case.text, numbers)[0] < LIMITS[numbers]


@pytest.mark.parametrize("penalties", [[], ["table"]])
@pytest.mark.parametrize("numbers", LIMITS)
def test_the_usual_cases_go_right_up_to_what_a_type_holds_and_no_further(numbers, penalties):
    chosen, skipped = select(Options(numbers=numbers, penalties=penalties, max_jobs=6))
    totals, units = zip(*(in_units(case.text, numbers) for case in chosen), strict=True)
    assert 0.99 < max(totals) / LIMITS[numbers] < 1
    assert f"with numbers that --numbers {numbers} does not hold" in {c.reason for c in skipped}
    if numbers == "double":
        assert min(units) < 1e-18 and sorted(set(units))[-2] > 1e9


@pytest.mark.parametrize(
    ("release", "slope", "fitting"),
    [
        (2**29 - 10, 2, ["int32", "int64", "double"]),
        (2**29 - 9, 2, ["int64", "double"]),
        (2**61 - 10, -2, ["int64"]),
        (2**61 - 9, -2, []),
        ("1/1024", 2, ["double"]),
        (0, "1/2", ["double"]),
        ("1/10", 2, []),
        (f"1/{2**47}", 2, []),
    ],
)
def test_a_slope_counts_as_its_product_with_the_total_weight(release, slope, fitting):
    """The weight and its product with the slope make 9."""
    lines = [{"slope": slope, "intercept": 0}]
    penalty = {"type": "concave", "weights": {"a": 3}, "lines": lines}
    sizes = sizes_of(
        {"jobs": [{"id": "a", "release": release, "processing": 0}], "penalty": penalty}
    )
    assert [numbers for numbers in LIMITS if sizes.fit(numbers)] == fitting


@pytest.mark.parametrize(
    "name",
    [
        "search-0-1-chain-few-int64-n0",
        "search-0-01-chain-few-int64-n5",
        "search-0-1-table-few-int64-n8",
        "search-0-1-chain-few-int64-table-n17",
        "search-0-1-chain-few-int64-n1000001",
    ],
)
def test_an_id_that_could_not_be_made_names_nothing(name):
    assert Recipe.named(name) is None
