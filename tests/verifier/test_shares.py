from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from subsched import (
    Job,
    VerificationError,
)
from subsched.certificate import Share
from subsched.penalties import Concave, Coverage, Cut, Function, Modular, Sum, Table
from subsched.problem import Problem
from subsched.verifier.shares import vector_below
from subsched_checks.brute_force import all_subsets
from subsched_checks.strategies import documents
from tests.samples import instance_of, jobs
from tests.verifier.forging import refusal

AB = ["a", "b"]
TABLE = Table({("a",): 2, ("b",): 2, ("a", "b"): 3})
CONCAVE = Concave({"a": 2, "b": 2}, [(1, 0), (0, 3)])
GROUP, EDGE = Coverage([(AB, 4)]), Cut([("a", "b", 2)])
UNDIVIDED = "splits[0] does not divide the weight among the group"
OVERFULL = "flows[0] is more than the edge can carry"
UNNAMED = "y must name the jobs that the term names"


def splits(*parts):
    return Share(splits=parts)


def flows(*amounts):
    return Share(flows=amounts)


def y(**entries):
    return Share(y=entries)


def blocks(*mixtures):
    return Share(blocks=tuple(tuple((w, tuple(order)) for order, w in m.items()) for m in mixtures))


def vector(term, share, scale=1):
    problem = Problem(tuple(jobs(a=(0, 1), b=(0, 1))), term)
    return vector_below("shares", problem, [share], scale)


@pytest.mark.parametrize("scale", [1, 2, 6])
@pytest.mark.parametrize(
    ("term", "share", "expected"),
    [
        (Modular({"a": "1/4"}), Share(), ("1/4", 0)),
        (GROUP, splits({"a": Fraction(7, 2), "b": Fraction(1, 2)}), ("7/2", "1/2")),
        (GROUP, splits({"a": 4, "b": 0}), (4, 0)),
        (GROUP, splits({}), (0, 0)),
        (EDGE, flows(2), (2, -2)),
        (EDGE, flows(-2), (-2, 2)),
        (Cut(EDGE.edges, directed=True), flows(0), (0, 0)),
        (Cut(EDGE.edges, directed=True), flows(Fraction(1, 2)), ("1/2", "-1/2")),
        (TABLE, y(a=2, b=1), (2, 1)),
        (CONCAVE, y(a=2, b=1), (2, 1)),
        (Concave({"a": 0}, [(1, 0)]), y(a=0), (0, 0)),
        (Function(TABLE), blocks({"ab": 2, "ba": 1}), ("5/3", "4/3")),
        (Function(TABLE), blocks({"b": 1}, {}, {"a": 5}), (1, 2)),
        (Sum([Function(TABLE), EDGE]), blocks({"ab": 1}), (4, -1)),
    ],
)
def test_a_share_at_its_limits_gives_a_vector_below_the_term(term, share, expected, scale):
    expected = dict(zip(AB, map(Fraction, expected), strict=True))
    assert all(sum(expected[job] for job in s) <= term(s) for s in all_subsets(AB))
    assert vector(term, share, scale) == {job: scale * expected[job] for job in AB}


@pytest.mark.parametrize("scale", [1, 2, 6])
@pytest.mark.parametrize(
    ("term", "share", "message"),
    [
        (Modular({"a": 1}), y(a=1), "it has a field that this type of term does not use"),
        (GROUP, splits({"a": 3, "b": 2}), UNDIVIDED),
        (GROUP, splits({"a": 5, "b": -1}), UNDIVIDED),
        (Coverage([(["a"], 4)]), splits({"b": 4}), UNDIVIDED),
        (GROUP, splits({}, {"a": 4}), "it needs one split for each group"),
        (EDGE, flows(3), OVERFULL),
        (EDGE, flows(-3), OVERFULL),
        (Cut(EDGE.edges, directed=True), flows(-1), OVERFULL),
        (EDGE, flows(), "it needs one flow for each edge"),
        (TABLE, y(a=2, b=2), "y is above the table on {a, b}"),
        (TABLE, y(a=3, b=0), "y is above the table on {a}"),
        (Table({("a",): 2}), y(a=2, b=1), UNNAMED),
        (CONCAVE, y(a=2), UNNAMED),
        (CONCAVE, y(a=2, b=2), "y is above the line of slope 0"),
        (CONCAVE, y(a=3, b=0), "y is above the line of slope 1"),
        (
            Concave({"a": 1, "b": 9}, [(1, 0), (0, 9)]),
            y(a=2, b=5),
            "y is above the line of slope 1",
        ),
        (Concave({"a": 0}, [(1, 0)]), y(a=1), "a job of weight 0 has y > 0"),
        (Function(len), blocks({"a": 1}), "the blocks leave out {b}"),
        (Function(len), blocks({"ab": 1}, {"a": 1}), "a block has a job that it cannot have"),
        (Function(len), blocks({"abb": 1}), "a block's orders differ in their jobs"),
        (Function(len), blocks({"ab": 1, "a": 1}), "a block's orders differ in their jobs"),
        (Function(len), blocks({"ab": 2, "ba": 0}), "an order's weight must be positive"),
    ],
)
def test_a_share_that_breaks_one_rule_is_refused(term, share, message, scale):
    assert refusal(vector, term, share, scale) == f"shares[0]: {message}"


@given(documents(4, min_jobs=1, kinds=["concave"], numbers=["ties"]), st.data())
def test_the_concave_check_is_exact(document, data):
    term = instance_of(document).penalty.summands()[0]
    y = {job: data.draw(st.integers(-3, 6)) for job in term.weights}
    problem = Problem(tuple(Job(job, 0, 0) for job in y), term)
    try:
        accepted = vector_below("shares", problem, [Share(y=y)]) == y
    except VerificationError:
        accepted = False
    assert accepted == all(sum(y[job] for job in s) <= term(s) for s in all_subsets(y))
