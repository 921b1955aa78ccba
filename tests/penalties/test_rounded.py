import math
import random
from fractions import Fraction
from itertools import combinations

import numpy
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from subsched import InputWarning, Instance, InvalidInstanceError, Job, optimum, plan, solve, verify
from subsched.penalties import Modular, Rounded, Sum


def every_set(ids):
    return [frozenset(s) for size in range(len(ids) + 1) for s in combinations(ids, size)]


def facility_location(ids, rng):
    clients = [{job: rng.random() for job in ids} for _ in range(7)]
    return lambda jobs: sum(max(map(client.get, jobs), default=0.0) for client in clients)


def entropy(ids, rng):
    rows = [{job: rng.random() < 0.5 for job in ids} for _ in range(7)]

    def of(jobs):
        seen = [tuple(row[job] for job in jobs) for row in rows]
        return -sum(math.log2(seen.count(outcome) / 7) for outcome in seen) / 7

    return of


def log_determinant(ids, rng):
    vectors = {job: numpy.array([rng.random() for _ in range(3)]) for job in ids}
    return lambda jobs: numpy.linalg.slogdet(
        sum((numpy.outer(vectors[job], vectors[job]) for job in jobs), numpy.eye(3))
    )[1]


@pytest.mark.parametrize("family", [facility_location, entropy, log_determinant])
@pytest.mark.parametrize("count", [7, pytest.param(25, marks=pytest.mark.slow)])
def test_functions_in_floats_are_solved_within_the_stated_distance(family, count):
    rng = random.Random(count)
    jobs = [Job(k, rng.randrange(3), Fraction(rng.randint(1, 9), 10)) for k in range(count)]
    ids = [job.id for job in jobs]
    function = family(ids, rng)
    instance = Instance(jobs, Rounded(function, ids))
    assert instance.penalty.distance == Fraction(2 + count**2, 2 * 10**9)
    for result in (solve(instance), plan(instance, "3/2"), optimum(instance)):
        assert verify(instance, result).checked
        assert (
            abs(result.penalty - Fraction(function(result.rejected))) <= instance.penalty.distance
        )


HALF = Fraction(1, 2)


@given(
    st.lists(st.fractions(0, 5, max_denominator=4), min_size=4, max_size=4),
    st.fractions(0, 9, max_denominator=4),
    st.lists(st.sampled_from([-HALF, 0, HALF]), min_size=16, max_size=16),
)
def test_the_worst_errors_that_the_tolerance_allows_are_mended(weights, cap, errors):
    sets = every_set("abcd")
    true = {s: min(cap, sum(weights["abcd".index(job)] for job in s)) for s in sets}
    noisy = {s: true[s] + error for s, error in zip(sets, errors, strict=True)}
    pi = Rounded(noisy.get, list("abcd"), tolerance=1)
    assert pi(()) == 0 <= min(map(pi, sets))
    assert all(pi(x) + pi(y) >= pi(x | y) + pi(x & y) for x, y in combinations(sets, 2))
    assert all(max(abs(pi(s) - true[s]), abs(pi(s) - noisy[s])) <= pi.distance for s in sets)


def test_each_value_is_rounded_and_then_raised_by_the_added_term():
    # 1/2 + 1/2 = 1 is modular, but these errors round to 0 + 0 < 2.
    noisy = {0: 0.0, 1: 0.25, 2: 1.5}
    pi = Rounded(lambda jobs: noisy[len(jobs)], ["a", "b"], tolerance=1)
    assert [pi(s) for s in ("", "a", "b", "ab")] == [0, 2, 2, 2]


@pytest.mark.parametrize(
    "half", [0.5, numpy.float32(0.5), numpy.array(0.5), sympy.Float(0.5), HALF, "1/2"]
)
def test_any_kind_of_real_number_is_rounded(half):
    assert Rounded(lambda _: half, [0], tolerance=1e-3)({"0"}) == HALF


def test_one_term_of_a_sum_sees_only_its_own_jobs():
    jobs = [Job(job, 0, 9) for job in "abc"]
    root = Rounded(lambda rejected: math.sqrt(len(rejected)), ["a", "b"], "0.01")
    assert solve(Instance(jobs, Sum([root, Modular({"c": 2})]))).objective == Fraction("3.41")
    with pytest.warns(InputWarning, match=r"does not name 1 job.*\{c\}"):
        Instance(jobs, root)
    assert repr(root).endswith("on 2 jobs, within 0.03>")


TWO = [Job("a", 0, 1), Job("b", 0, 1)]


@pytest.mark.parametrize(
    ("function", "ids", "tolerance", "message"),
    [
        (len, ["a", "b"], 0, "tolerance: must be more than 0"),
        (len, ["a", "b"], "-1", "tolerance: must not be negative"),
        (len, ["a", "B"], 1, 'no job has the id "B"'),
        (len, "ab", 1, "ids: "),
        (None, ["a", "b"], 1, "function: expected a function"),
        (lambda _: math.nan, ["a", "b"], 1, "nan is not a finite number"),
        (lambda _: -math.inf, ["a", "b"], 1, "-inf is not a finite number"),
        (lambda _: numpy.ones(2), ["a", "b"], 1, "expected one real number"),
        (lambda _: None, ["a", "b"], 1, "expected a number"),
        (lambda jobs: len(jobs) ** 1.5, ["a", "b"], "1e-9", "not submodular"),
    ],
)
def test_bad_input_names_its_cause(function, ids, tolerance, message):
    with pytest.raises(InvalidInstanceError, match=message):
        Instance(TWO, Rounded(function, ids, tolerance))


@pytest.mark.parametrize(
    ("values", "needed", "distance"),
    [
        ((0, 0.1, 0.2000004), "0.000001", "0.000003"),
        ((3e-5, 1, 1), "0.0001", "0.0003"),
        ((0, 1, -0.003), "0.01", "0.03"),
    ],
)
def test_too_small_a_tolerance_is_told_one_that_works(values, needed, distance):
    def build(tolerance):
        return Instance(TWO, Rounded(lambda jobs: values[len(jobs)], ["a", "b"], tolerance))

    with pytest.raises(InvalidInstanceError) as caught:
        build("1e-12")
    advice = f'tolerance="{needed}", which moves each cost by at most {distance}'
    assert (str(caught.value).endswith(advice), "Rounded" in str(caught.value)) == (True, False)
    assert solve(build(needed)).objective <= 2


def test_the_tolerance_covers_a_larger_error_that_comes_later():
    noise = {frozenset("ab"): 1e-8, frozenset("bc"): 1e-3}
    function = Rounded(lambda jobs: len(jobs) + noise.get(jobs, 0), list("abc"), "1e-12")
    with pytest.raises(InvalidInstanceError, match=r'tolerance="0\.001"'):
        Instance([*TWO, Job("c", 0, 1)], function)
