"""Values from numpy and pandas, at each public argument that takes a number or an id."""

import datetime
import io
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import find

from subsched import (
    Instance,
    InvalidInstanceError,
    Job,
    dumps,
    generate,
    load_solution,
    optimum,
    plan,
    solve,
    verify,
)
from subsched.penalties import Concave, Coverage, Cut, Function, Modular, Rounded, Sum, Table
from subsched_checks import check_run
from subsched_checks.strategies import instances
from tests.samples import PAPER, modular

SOLVED = solve(PAPER)
ONE = modular(a=(0, 100, 200))


def solved(penalty=None, release=0, processing=120):
    return dumps(solve(Instance([Job("a", release, processing)], penalty or Modular({"a": 500}))))


AMOUNTS = {
    "release": lambda x: solved(release=x),
    "processing": lambda x: solved(processing=x),
    "Modular": lambda x: solved(Modular({"a": x})),
    "Coverage": lambda x: solved(Coverage([(["a"], x)])),
    "Cut": lambda x: solved(Cut([("a", "a", x)])),
    "Concave weight": lambda x: solved(Concave({"a": x}, [(100, 0)])),
    "Concave slope": lambda x: solved(Concave({"a": 100}, [(x, 0)])),
    "Concave intercept": lambda x: solved(Concave({"a": 200}, [(1, 0), (0, x)])),
    "Table": lambda x: solved(Table({("a",): x})),
    "function": lambda x: solved(lambda jobs: x if jobs else 0),
    "Rounded value": lambda x: solved(Rounded(lambda jobs: x if jobs else 0, ["a"])),
    "Rounded tolerance": lambda x: solved(Rounded(lambda jobs: 90 * len(jobs), ["a"], x)),
    "plan ratio": lambda x: dumps(plan(PAPER, x)),
    "verify ratio": lambda x: verify(PAPER, SOLVED, ratio=x),
    "time_limit": lambda x: dumps(optimum(PAPER, x)),
    "check_run r": lambda x: check_run(ONE, x, {"a": 100}, [], []),
    "check_run alpha": lambda x: check_run(ONE, 0, {"a": x}, [], []),
}
COUNTS = {
    "id": lambda x: Job(x, 0, 0),
    "generate jobs": lambda x: dumps(generate(x)),
    "generate seed": lambda x: dumps(generate(5, seed=x)),
    "plan machines": lambda x: dumps(plan(PAPER, machines=x)),
    "verify machines": lambda x: verify(PAPER, plan(PAPER, machines=100), machines=x),
}
LIMITS = {"max_bytes": lambda x: load_solution(io.StringIO(dumps(SOLVED)), max_bytes=x)}


@pytest.mark.parametrize("name", AMOUNTS | COUNTS)
@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int64, np.uint64])
def test_a_numpy_integer_is_an_integer(name, kind):
    use = (AMOUNTS | COUNTS)[name]
    assert use(kind(100)) == use(100)


@pytest.mark.parametrize("name", AMOUNTS)
def test_a_fraction_of_numpy_integers_is_a_fraction(name):
    assert AMOUNTS[name](Fraction(np.int64(6000), np.int64(60))) == AMOUNTS[name](100)


def test_such_a_fraction_does_not_overflow():
    job = Job("a", 0, Fraction(np.int64(2**62), np.int64(3)))
    assert job.processing * 6 == 2**63


@pytest.mark.parametrize("name", AMOUNTS | COUNTS | LIMITS)
@pytest.mark.parametrize(
    ("values", "advice"),
    [
        (
            [
                *(np.timedelta64(3, unit) for unit in ("ns", "s", "M")),
                np.array(np.timedelta64(3, "ns")),
                pd.Timedelta(hours=3),
                datetime.timedelta(hours=3),
            ],
            "is a duration.*// timedelta",
        ),
        (
            [np.datetime64(3, "ns"), pd.Timestamp("2020-01-01"), datetime.date(2020, 1, 1)],
            "is a date.*date - start",
        ),
        (
            [np.nan, np.float32("nan"), Decimal("nan"), pd.NA, pd.NaT, np.timedelta64("NaT", "s")],
            "is missing|not a finite number",
        ),
        ([np.ma.masked, np.ma.array(3, mask=True)], "is missing.*fillna"),
    ],
    ids=["duration", "date", "missing", "masked"],
)
def test_what_only_looks_like_a_number_is_refused_with_advice(name, values, advice):
    for value in values:
        with pytest.raises(ValueError, match="an id is|" + advice if name == "id" else advice):
            (AMOUNTS | COUNTS | LIMITS)[name](value)


def test_the_advice_for_a_duration_works():
    start, frame = pd.Timestamp("2020-01-01"), pd.DataFrame({"p": pd.to_timedelta(["3h"])})
    hours = frame["p"] // datetime.timedelta(hours=1)
    release = (np.datetime64("2020-01-02") - start.to_numpy()) // np.timedelta64(1, "h")
    assert Job("a", release, hours[0]) == Job("a", 24, 3)


def test_limits_may_be_any_kind_of_real_number():
    for limit in (np.float32(1e6), np.int32(10**6), Decimal(10**6), float("inf"), 10**400):
        assert optimum(PAPER, limit).optimal
        assert LIMITS["max_bytes"](limit) == SOLVED
    assert Rounded(len, [], np.float32(0.001)).tolerance == Fraction(1, 1000)


def test_the_strategies_take_numpy_integers():
    drawn = instances(np.int64(2), min_jobs=np.int8(2))
    assert len(find(drawn, lambda _: True).jobs) == 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: generate(-1), "jobs must be at least 0"),
        (lambda: generate(np.float64(3)), "jobs must be an int"),
        (lambda: generate(np.array([3, 4])), "jobs must be an int"),
        (lambda: optimum(PAPER, [3]), "time_limit: expected a number of seconds"),
        (lambda: Coverage(np.array(3)), "groups: expected a list, found a value of type numpy"),
        (lambda: Rounded(lambda _: np.complex128(1j), ["a"])({"a"}), "one real number"),
        (lambda: check_run(ONE, 0, {np.int64(7): "x"}, [], []), r'alpha\["7"\]: "x" is not'),
    ],
)
def test_other_faults_name_their_argument(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    "penalty",
    [
        Modular({1: 4}),
        Coverage([([1], 4)]),
        Cut([(1, 2, 4)]),
        Concave({1: 2}, [(2, 0)]),
        Table({(1,): 4}),
        Sum([Modular({1: 4})]),
        Function(lambda jobs: 4 * ("1" in jobs)),
        Rounded(lambda jobs: 4.0 * len(jobs), [1]),
    ],
)
def test_a_penalty_is_called_with_the_ids_that_it_was_built_with(penalty):
    for jobs in ({1}, ["1"], np.array([1]), np.array(["1"]), iter([1]), pd.Series([1])):
        assert penalty(jobs) == 4
    with pytest.raises(InvalidInstanceError, match="an id is text or an integer"):
        penalty({1.0})


def test_the_columns_of_a_data_frame_make_an_instance():
    frame = pd.DataFrame({"r": [0, 1], "p": [1, 0], "w": [2, 2]}, index=[7, 8])
    jobs = map(Job, frame.index, frame["r"].to_numpy(), frame["p"].to_numpy())
    assert solve(Instance(jobs, Modular(frame["w"]))).objective == 2
    with pytest.raises(InvalidInstanceError, match="two weights"):
        Modular(pd.Series([1, 2], index=[7, 7]))
