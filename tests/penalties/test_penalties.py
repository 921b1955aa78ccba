from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from subsched import InputWarning, Instance, InvalidInstanceError, Job, SubschedError, dumps
from subsched.penalties import Concave, Coverage, Cut, Function, Modular, Sum, Table, function
from subsched_checks.brute_force import BruteForce, all_subsets
from subsched_checks.random_instances import table_of
from subsched_checks.strategies import documents
from tests.samples import instance_of, jobs

TWO = jobs(a=(0, 1), b=(0, 1))


@given(documents(), st.data())
def test_values_and_gains_follow_the_definitions(document, data):
    instance, pi = instance_of(document), BruteForce(document).pi
    assert {s: instance.penalty(s) for s in pi} == pi
    order = data.draw(st.permutations(instance.ids))
    start = data.draw(st.integers(0, len(order)))
    gains = [pi[frozenset(order[: k + 1])] - pi[frozenset(order[:k])] for k in range(len(order))]
    assert instance.penalty.gains(order[start:], frozenset(order[:start])) == gains[start:]


@given(st.lists(st.integers(-1, 4), min_size=7, max_size=7))
def test_a_table_is_accepted_exactly_when_it_is_valid(values):
    pi = dict(zip(all_subsets("abc"), [0, *values], strict=True))
    rows = [{"id": job, "release": 0, "processing": 1} for job in "abc"]
    document = {"jobs": rows, "penalty": table_of("abc", pi.get)}
    try:
        accepted = bool(instance_of(document))
    except InvalidInstanceError:
        accepted = False
    assert accepted == BruteForce(document).is_valid()


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Table({("a",): 1, ("b",): 1, ("a", "b"): 3}), r"\{a\}.*\{b\}.*1 \+ 1.*3 \+ 0"),
        (lambda: Table({("a",): 1, ("b",): 1}), r"no value for \{a, b\}"),
        (lambda: Table([((), 1)]), "must be 0"),
        (lambda: Table([(["a"], 1), (["a"], 1)]), "listed twice"),
        (lambda: Coverage([(["a"], -1)]), r"groups\[0\].weight: must not be negative"),
        (lambda: Coverage([("ab", 1)]), "expected a list"),
        (lambda: Cut([("a", "b")]), r"edges\[0\]: expected a tuple"),
        (lambda: Cut([], directed="no"), "true or false"),
        (lambda: Concave({"a": 1}, [(1, 2)]), "least intercept"),
        (lambda: Concave({"a": 1}, []), "at least one line"),
        (lambda: Modular({1: 1, "1": 2}), "two weights"),
        (lambda: Modular({"a": 0.1}), r'float.*"0.1"'),
        (lambda: Job("a", numpy.float64(1), 1), "float"),
        (lambda: Job("a", True, 1), "expected a number"),
        (lambda: Job("a", 0, "-1/2"), "processing: must not be negative"),
        (lambda: Job("a", Decimal("NaN"), 1), "not a number"),
        (lambda: Instance(TWO, Modular({"a": 1, "b": -2})), r"π\(\{b\}\) = -2"),
        (lambda: Instance(TWO, Concave({"a": 1, "b": 1}, [(1, 0), (-2, 3)])), r"\{a, b\}\) = -1"),
        (lambda: Instance(TWO, Modular({"a": 1, "B": 1})), 'did you mean "b"'),
        (lambda: Instance(TWO * 2, len), r"also the id of jobs\[0\]"),
        (lambda: Instance(TWO, {"a": 1}), "expected a penalty"),
        (lambda: Instance(TWO, lambda s: len(s) ** 2), "not submodular"),
        (lambda: Instance(TWO, lambda s: 1), "must be 0"),
        (lambda: Instance(TWO, lambda s: -len(s)), "must not be negative"),
        (lambda: Instance(TWO, lambda s: len(s) / 2), "float"),
        (lambda: Instance(TWO, lambda s: 1 // 0), "ZeroDivisionError"),
        (lambda: Instance([Job(i, 0, 1) for i in range(40)], lambda s: len(s) ** 2), "submodular"),
        (lambda: dumps(Instance(TWO, len)), "cannot be written"),
    ],
)
def test_bad_input_names_its_cause(build, message):
    with pytest.raises(InvalidInstanceError, match=message) as caught:
        build()
    assert isinstance(caught.value, SubschedError)


@pytest.mark.parametrize(
    "half", [Fraction(1, 2), Decimal("0.5"), "1/2", " .5 ", "5e-1", sympy.Rational(1, 2)]
)
def test_every_exact_kind_of_number_is_read(half):
    assert Job(numpy.int64(7), half, numpy.uint8(3)) == Job("7", Fraction(1, 2), 3)


def test_one_term_may_go_negative():
    penalty = Sum([Modular({"a": -1, "b": 1}), Cut([("a", "b", 1)])])
    assert Instance(TWO, penalty).penalty({"a"}) == 0


def test_a_job_that_no_term_names_draws_a_warning():
    with pytest.warns(InputWarning, match=r"\{b\}"):
        Instance(TWO, Modular({"a": 1}))


def test_a_function_is_enumerated_up_to_12_jobs_and_sampled_above():
    kinds = [Instance([Job(i, 0, 1) for i in range(n)], len).submodularity for n in (12, 13)]
    assert kinds == ["enumerated", "sampled"]


def test_the_cache_is_used_and_bounded(monkeypatch):
    monkeypatch.setattr(function, "_CACHED_IDS", 4)
    counted = Function(len)
    for rejected in ("ab", "ab", "cd", "ef"):
        counted(rejected)
    assert (counted.calls, counted.recent_sets()) == (3, [set("ef"), set("cd")])


def test_a_long_order_is_asked_once_however_many_sets_the_cache_holds(monkeypatch):
    monkeypatch.setattr(function, "_CACHED_IDS", 30)
    counted, order = Function(lambda jobs: min(len(jobs), 2)), [*map(str, range(25))]
    counted.gains(order, frozenset()).clear()
    assert (counted.gains(order, frozenset()), counted.calls) == ([1, 1] + [0] * 23, 26)
    assert counted.gains(order, frozenset("a")) == [1] + [0] * 24


def test_an_id_that_differs_only_in_its_unicode_form_is_explained():
    with pytest.raises(InvalidInstanceError, match="in different Unicode forms"):
        Instance([Job("cafe\u0301-menus", 0, 1)], Modular({"caf\u00e9-menus": 1}))
