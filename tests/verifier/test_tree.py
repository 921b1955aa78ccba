"""Trees written by hand. In THREE, the row of date 0 gives 3 + 5 + 2 = 10."""

from fractions import Fraction

import pytest

from subsched import Instance
from subsched.certificate import Change, Close, DateSplit, Fix, JobSplit, Tree
from subsched.penalties import Concave, Coverage, Cut, Function, Modular, Sum, Table
from subsched.problem import Problem
from subsched.verifier.schedules import Times
from subsched.verifier.tree import check_tree
from tests.samples import jobs
from tests.verifier.forging import THREE, TINY, refusal

HALF = Fraction(1, 2)
A, B, C = map(JobSplit, "abc")


def row(date):
    return ((date, 1),)


def close(date):
    return Close(row(date), {})


def fix(accept="", reject=""):
    return Fix(row(0), {}, tuple(accept), tuple(reject))


def check(steps, target, grid=None, instance=THREE):
    check_tree("tree", instance, Tree(grid, tuple(steps)), target, Times.of(instance))


@pytest.mark.parametrize(
    ("steps", "bound"),
    [
        ([Close((), {})], 0),
        ([close(0)], 10),
        ([Close(((0, HALF), (0, 0)), {})], 6),
        ([C, close(5), close(0)], 7),
        ([C, close(2), close(0)], 9),
        ([C, Close(((2, HALF), (0, HALF)), {}), close(0)], 10),
        ([C, close(0), Close((), {})], 7),
        ([DateSplit(2), Close((), {}), close(2)], 9),
        ([DateSplit(5), Close((), {}), close(0)], 7),
        ([DateSplit(5), close(0), DateSplit(2), close(0), close(5)], 7),
        ([C, B, A, close(0), close(2), close(5), close(0)], 12),
        ([fix(accept="c"), B, A, close(0), close(2), close(5)], 12),
        ([fix(accept="c", reject="ab"), close(5)], 11),
        ([fix(accept="abc"), close(0)], 10),
        ([fix(reject="c"), close(0)], 10),
        ([C, C, close(0), close(0), close(0)], 10),
    ],
)
def test_a_tree_proves_its_bound_and_no_more(steps, bound):
    check(steps, bound)
    assert refusal(check, steps, bound + TINY)


@pytest.mark.parametrize(
    ("steps", "target", "message"),
    [
        ([], 0, "steps: they leave a case open"),
        ([C, close(0)], 0, "steps: they leave a case open"),
        ([close(0), close(0)], 0, "steps[1]: no case is left for it"),
        ([JobSplit("z")], 0, "steps[0]: there is no job z"),
        ([close(0)], 11, "steps[0]: it proves only 10"),
        ([fix("c", "ab"), close(5), close(5)], 11, "steps[2]: no case is left for it"),
        ([fix("c", "ab"), close(6)], 11, "steps[1].rows: a date is past 5"),
        ([fix(accept="a")], 11, "steps[0]: it does not decide the job a"),
        ([fix(reject="c")], 11, "steps[0]: it does not decide the job c"),
        ([fix(reject="a")], 12, "steps[0]: it does not decide the job a"),
        ([fix(accept="c")], 16, "steps[0]: it does not decide the job c"),
        ([C, fix(accept="c")], 0, "steps[1]: it does not decide the job c"),
        ([close(1)], 0, "steps[0].rows: a date is past 0"),
        ([C, close(0), close(5)], 0, "steps[2].rows: a date is past 0"),
        ([DateSplit(2), close(2)], 0, "steps[1].rows: a date is past 0"),
        ([DateSplit(2), close(0), close(5)], 0, "steps[2].rows: a date is past 2"),
        ([Close((), {1: Change()})], 0, "steps[0].shares: there is no such term"),
        ([Close((), {-1: Change()})], 0, "steps[0].shares: there is no such term"),
        (
            [Close((), {0: Change(y={"a": 9})})],
            0,
            "steps[0].shares[0]: it has a field that this type of term does not use",
        ),
    ],
)
def test_a_faulty_tree_is_refused(steps, target, message):
    assert refusal(check, steps, target) == f"tree.{message}"


@pytest.mark.parametrize("weights", [(1, TINY), (1, -TINY)])
def test_the_rows_must_be_a_mean(weights):
    steps = [Close(tuple((0, weight) for weight in weights), {})]
    message = "tree.steps[0].rows: the weights must be 0 or more, and add up to 1 at most"
    assert refusal(check, steps, 0) == message


def test_a_grid_lifts_a_bound_to_the_next_cost():
    steps = [Close(((0, Fraction(11, 20)),), {})]  # 11/20 of the 12 units of work
    for grid, bound in ((None, Fraction(33, 5)), (1, 7), (3, Fraction(20, 3))):
        check(steps, bound, grid)
        assert refusal(check, steps, bound + TINY, grid) == "tree.steps[0]: it proves only 33/5"


@pytest.mark.parametrize(
    ("times", "term", "least"),
    [
        (("1/2", "1/3"), Modular({"a": "1/5"}), 30),
        ((0, 1), Coverage([(["a"], "1/2")]), 2),
        ((0, 1), Cut([("a", "b", "1/2")]), 2),
        ((0, 1), Table({("a",): "1/2"}), 2),
        ((0, 1), Concave({"a": "1/2"}, [("1/2", 0), (0, "1/3")]), 12),
        ((0, 1), Concave({"a": "4/3", "b": "2/3"}, [("3/4", 0)]), 2),
        ((0, 1), Sum([Modular({"a": 1}), Sum([Concave({"a": "1/2"}, [("1/2", 0)])])]), 4),
    ],
)
def test_a_grid_must_hold_every_cost(times, term, least):
    problem = Problem(tuple(jobs(a=times, b=(0, 1))), term)
    for grid in range(-least, 2 * least + 1):
        if grid in (least, 2 * least):
            check([close(0)], 0, grid, problem)
        else:
            message = refusal(check, [close(0)], 0, grid, problem)
            assert message == "tree.grid: a cost may be off this grid"


def test_a_function_has_no_grid_and_keeps_its_blocks_until_they_change():
    instance = Instance(jobs(a=(0, 2), b=(0, 2)), Function(len))
    steps = [A, Close(row(0), {0: Change(blocks=(((1, ("a", "b")),),))})]
    steps.append(Close(row(0), {0: Change()}))
    check(steps, 2, None, instance)
    assert "grid" in refusal(check, steps, 2, 1, instance)


LINKED = Instance(
    jobs(a=(0, 90), b=(0, 90)),
    Sum(
        [
            Coverage([(["a"], 1), (["a", "b"], 2)]),
            Cut([("a", "b", 4), ("b", "a", 8)]),
            Table({("a",): 16, ("b",): 32, ("a", "b"): 48}),
            Concave({"a": 1}, [(1, 0)]),
        ]
    ),
)


def test_changes_to_shares_add_up_from_step_to_step():
    """Rejecting a and accepting b, with no row, costs y_a."""
    first = {0: Change(splits={0: {"a": 1}}), 1: Change(flows={0: 4}), 2: Change(y={"a": 16})}
    second = {0: Change(splits={1: {"a": 2}}), 1: Change(flows={1: -8}), 2: Change(y={"b": 32})}
    steps = [B, A, Close(row(0), first), Close((), second)]
    message = refusal(check, steps, 99, None, LINKED)
    assert message == f"tree.steps[3]: it proves only {1 + 2 + 4 + 8 + 16}"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, ": it proves only 0"),
        ({0: Change(splits={2: {}})}, ".shares[0]: there is no entry 2 to change"),
        ({1: Change(flows={-1: 0})}, ".shares[1]: there is no entry -1 to change"),
        ({1: Change(flows={0: 5})}, ".shares[1]: flows[0] is more than the edge can carry"),
        ({3: Change(y={"b": 0})}, ".shares[3]: y must name the jobs that the term names"),
    ],
)
def test_a_faulty_change_is_refused(changes, message):
    assert refusal(check, [Close(row(0), changes)], 1, None, LINKED) == f"tree.steps[0]{message}"
