import functools
from fractions import Fraction

import pytest

from subsched import InputWarning, Instance, InvalidInstanceError, Job, optimum, plan, solve
from subsched.penalties import Modular, Rounded, Sum


def numbered(count):
    return [Job(k, 0, 3) for k in range(count)]


def by_size(*values):
    return lambda rejected: values[len(rejected)]


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (by_size(0, Fraction(0.1), Fraction(0.2) + Fraction(1, 10**17)), r"submodular.* 1\.0e-17"),
        (by_size(0, 10**12, 2 * 10**12 + 3), r"not submodular.* gap is only 3\.0e\+0"),
        (by_size("2e-16", 1, 1), r"must be 0.* 2\.0e-16"),
        (by_size(0, 1, "-1e-15"), r"must not be negative.* 1\.0e-15"),
        (by_size(0, 0.5, 1), "0.5 is a float"),
    ],
)
def test_a_float_or_a_tiny_gap_points_to_rounded(function, message):
    with pytest.raises(InvalidInstanceError, match=message + ".*subsched.penalties.Rounded"):
        Instance(numbered(2), function)


@pytest.mark.parametrize("values", [(0, 1, "2.01"), (1, 1, 1), (0, 1, -1)])
def test_a_large_gap_is_not_blamed_on_floats(values):
    with pytest.raises(InvalidInstanceError) as caught:
        Instance(numbered(2), by_size(*values))
    assert "Rounded" not in str(caught.value)


@pytest.mark.parametrize("count", [2, 13])
@pytest.mark.parametrize(
    "wrap",
    [
        lambda function, _: function,
        lambda function, ids: Sum([Modular(dict.fromkeys(ids, 1)), function]),
        Rounded,
    ],
)
def test_a_function_that_looks_for_integers_draws_a_warning(count, wrap):
    with pytest.warns(InputWarning, match='gave 0 for every set.* arrives as "0"'):
        Instance(numbered(count), wrap(lambda jobs: 5 * bool({0, 1} & jobs), range(count)))


@pytest.mark.filterwarnings("error")
def test_a_function_that_is_ever_more_than_0_or_has_no_jobs_draws_none():
    assert solve(Instance(numbered(2), lambda jobs: 5 * bool({"0", "1"} & jobs))).objective == 5
    assert solve(Instance([], len)).objective == 0


def test_a_function_that_raises_is_shown_its_ids_in_quotes():
    with pytest.raises(InvalidInstanceError, match=r'KeyError.* on \{"0"\}; .* ids as text'):
        Instance(numbered(2), lambda jobs: sum({0: 1, 1: 2}[job] for job in jobs))


def running_maximum(*, empty_is_0):
    largest = 0

    def function(jobs):
        nonlocal largest
        largest = max([largest, *(int(job) + 1 for job in jobs)])
        return 0 if empty_is_0 and not jobs else largest

    return function


@pytest.mark.parametrize("count", [3, 20])
@pytest.mark.parametrize("empty_is_0", [False, True])
@pytest.mark.parametrize(
    "wrap", [lambda f, _: f, lambda f, _: functools.cache(f), lambda f, _: Sum([len, f]), Rounded]
)
def test_a_maximum_that_is_never_cleared_is_refused(count, empty_is_0, wrap):
    with pytest.raises(InvalidInstanceError, match="changed its answer for"):
        Instance(numbered(count), wrap(running_maximum(empty_is_0=empty_is_0), range(count)))


@pytest.mark.parametrize("run", [solve, plan, optimum])
def test_a_function_that_changes_after_it_was_checked_is_refused(run):
    prices = {"0": 1, "1": 2}
    instance = Instance(numbered(2), lambda jobs: sum(map(prices.get, jobs)))
    prices["1"] = 7
    with pytest.raises(InvalidInstanceError, match=r'for \{"0", "1"\} from 3 to 8'):
        run(instance)


def test_a_memoised_function_that_keeps_nothing_else_is_accepted():
    assert solve(Instance(numbered(2), functools.lru_cache(len))).objective == 2
