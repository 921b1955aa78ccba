from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from subsched import InvalidInstanceError, InvariantError, generate
from subsched.minimisers import (
    MINIMISERS,
    Minimum,
    SetFunction,
    certified,
    linear,
    quickly_certified,
)
from subsched.minimisers.enumeration import enumeration
from subsched.minimisers.schrijver import schrijver
from subsched.minimisers.sharpening import sharpened
from subsched.minimisers.wolfe import wolfe
from subsched.penalties import Coverage, Cut, Function, Modular
from subsched_checks.brute_force import BruteForce, all_subsets
from subsched_checks.strategies import documents
from tests.samples import PAPER, instance_of

# The bare algorithms too, or the reduction would settle most small inputs before they start.
EVERY = {**MINIMISERS, "bare wolfe": wolfe, "bare schrijver": sharpened(schrijver)}


@pytest.fixture(params=["flint", "sympy"])
def backend(request, monkeypatch):
    if request.param == "sympy":
        monkeypatch.setattr(linear, "_flint", lambda: None)


@pytest.mark.parametrize("name", EVERY)
@given(document=documents(6), late=st.integers(0, 1))
def test_the_least_and_greatest_minimisers_are_the_enumerated_ones(name, document, late):
    instance, truth = instance_of(document), BruteForce(document)
    taken, ground = frozenset(instance.ids[:late]), instance.ids[late:]
    values = {s: truth.pi[s | taken] - truth.pi[taken] - truth.work(s) for s in all_subsets(ground)}
    best = [s for s, value in values.items() if value == min(values.values())]
    f = SetFunction(instance.penalty, ground, taken, instance.processing)
    found = certified(EVERY[name])(f)
    assert (found.value, found.least, found.greatest) == (values[best[0]], best[0], best[-1])


@pytest.mark.parametrize("minimise", [wolfe, sharpened(schrijver)])
@pytest.mark.parametrize("size", [Fraction(1, 10**20), 1, 10**20])
def test_identical_jobs_on_the_edge_of_a_tie(minimise, size, backend):
    ids = tuple(map(str, range(12)))
    f = SetFunction(Coverage([(ids, 12 * size)]), ids, frozenset(), dict.fromkeys(ids, size))
    found = certified(minimise)(f)
    assert (found.value, found.least, found.greatest) == (0, set(), set(ids))


@pytest.mark.parametrize("minimise", [wolfe, sharpened(schrijver)])
def test_weights_across_forty_orders_of_magnitude(minimise, backend):
    # Only job 0 gains from rejection, and the path's weakest edge is its last.
    ids = tuple(map(str, range(11)))
    edges = [(i, i + 1, Fraction(10) ** (20 - 4 * i - 4)) for i in range(10)]
    found = certified(minimise)(SetFunction(Cut(edges), ids, frozenset(), {"0": 10**20, "10": -1}))
    assert (found.value, found.least) == (Fraction(1, 10**20) - 10**20, set(ids[:-1]))


def test_wolfe_and_schrijver_agree_past_enumeration(backend):
    instance = generate(15, "cut", seed=1)
    weights = {job: p - 50 for job, p in instance.processing.items()}
    f = SetFunction(instance.penalty, instance.ids, frozenset(), weights)
    one, other = certified(wolfe)(f), certified(sharpened(schrijver))(f)
    assert one == other


@pytest.mark.parametrize(
    "change",
    [
        {"value": Fraction(-5)},
        {"least": frozenset()},
        {"greatest": frozenset({"J3"})},
        {"witness": ()},
        {"witness": ((0, ("J1", "J2", "J3")),)},
        {"witness": ((1, ("J1", "J1", "J3")),)},
        {"witness": ((1, ("J3", "J1", "J2")),)},
    ],
)
@pytest.mark.parametrize("certify", [certified, quickly_certified])
def test_a_wrong_minimum_or_witness_is_caught(change, certify):
    f = SetFunction(PAPER.penalty, PAPER.ids, frozenset(), {"J1": 3, "J2": 2})
    certify(wolfe)(f)
    with pytest.raises(InvariantError, match="minimiser"):
        certify(lambda f: replace(wolfe(f), **change))(f)


@pytest.mark.parametrize("change", [{"least": frozenset("ab")}, {"greatest": frozenset("a")}])
def test_a_minimiser_that_is_not_the_least_or_the_greatest_is_caught(change):
    f = SetFunction(Modular({"a": -1, "b": 0, "c": 1}), tuple("abc"), frozenset(), {})
    assert certified(wolfe)(f) == Minimum(-1, {"a"}, {"a", "b"})
    with pytest.raises(InvariantError, match="minimiser"):
        certified(lambda f: replace(wolfe(f), **change))(f)


def test_the_check_does_not_rest_on_a_penaltys_gains(monkeypatch):
    f = SetFunction(Modular({"a": -1, "b": -1}), tuple("ab"), frozenset(), {})
    monkeypatch.setattr(Modular, "gains", lambda _, order, given: [1] * len(order))
    assert quickly_certified(wolfe)(f).value == 0
    with pytest.raises(InvariantError, match="minimiser"):
        certified(wolfe)(f)


@pytest.mark.parametrize("minimise", [enumeration, schrijver])
@pytest.mark.parametrize("gap", [1, Fraction(1, 10**9)])
def test_a_witness_with_a_zero_in_the_least_set_is_sharpened(minimise, gap):
    # Only both together are cheaper than nothing, and the vertex of (a, b) is (0, -gap).
    values = {"": 0, "a": 0, "b": 1, "ab": -gap, "c": 1, "ac": 1, "bc": 2, "abc": 1 - gap}
    penalty = Function(lambda jobs: values["".join(sorted(jobs))])
    f = SetFunction(penalty, tuple("abc"), frozenset(), {})
    assert certified(sharpened(minimise))(f) == Minimum(-gap, {"a", "b"}, {"a", "b"})


def test_enumeration_refuses_a_large_ground_set():
    with pytest.raises(InvalidInstanceError, match="20 jobs"):
        MINIMISERS["enumeration"](
            SetFunction(Modular({}), tuple(map(str, range(21))), frozenset(), {})
        )


@pytest.mark.parametrize("name", EVERY)
@given(values=st.lists(st.integers(-3, 3), min_size=15, max_size=15))
def test_any_function_ends_in_a_consistent_answer_or_an_invariant_error(name, values):
    table = dict(zip(all_subsets("abcd"), [0, *values], strict=True))
    try:
        found = certified(EVERY[name])(
            SetFunction(Function(table.get), tuple("abcd"), frozenset(), {})
        )
    except InvariantError as error:
        assert error.claim == "minimiser"
    else:
        assert table[found.least] == found.value
