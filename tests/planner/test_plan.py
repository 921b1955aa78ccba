import json
import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from subsched import Instance, InvariantError, dumps, generate, plan, solve
from subsched.paper.lemma1_erd import erd_cost
from subsched.planner import driver, search, speeds
from subsched.planner.speeds import guarantee, speeds_for
from subsched_checks.brute_force import BruteForce
from subsched_checks.proofs.methods.sampled.plan_properties import (
    check_few_speeds,
    check_hidden_set,
    check_machines,
    check_paced,
    plan_documents,
)
from subsched_checks.strategies import near_four_thirds
from tests.benchmarks.families import SHAPES, contested
from tests.samples import FOUR_THIRDS, PACED_CASES, SLOW_SPEED_WINS, instance_of, modular, opaque


def truth_of(instance):
    return BruteForce(json.loads(dumps(instance)))


def answer(result):
    return result.rejected, result.objective, result.lower_bound


@pytest.mark.parametrize("method", ["paced", "sweep"])
@pytest.mark.parametrize("name", PACED_CASES)
def test_the_worked_cases(name, method):
    instance, objective, bound = PACED_CASES[name]
    for posed in (instance, opaque(instance)):
        result = plan(posed, "4/3", method=method)
        assert tuple(map(str, (result.objective, result.lower_bound))) == (objective, bound)


@pytest.mark.parametrize("name", PACED_CASES)
def test_the_enumeration_gives_the_worked_cases(name):
    instance, objective, bound = PACED_CASES[name]
    truth = truth_of(instance)
    assert (str(truth.cost(truth.paced)), str(truth.paced_bound)) == (objective, bound)


@pytest.mark.parametrize("check", [check_paced, check_few_speeds, check_machines])
@settings(max_examples=30)
@given(document=plan_documents())
def test_the_claims_hold_by_enumeration(check, document):
    check(instance_of(document), BruteForce(document))


@pytest.mark.parametrize(
    ("check", "claim"), [(check_paced, "b1"), (check_few_speeds, "b3"), (check_machines, "b5")]
)
def test_the_enumeration_catches_a_plan_for_another_instance(check, claim):
    with pytest.raises(InvariantError, match=f"^{claim}"):
        check(modular(a=(0, 99, 99), b=(8, 0, 99)), truth_of(SLOW_SPEED_WINS))


def test_the_hidden_set_lowers_the_optimum_and_shows_only_in_large_parts():
    assert check_hidden_set(3) == 1


def test_the_generator_comes_near_4_3():
    def ratio(document):
        return plan(instance_of(document), method="sweep").objective / BruteForce(document).optimum

    search = settings(max_examples=300, phases=["generate"])
    assert ratio(find(near_four_thirds(4), lambda d: ratio(d) > 1.28, settings=search)) <= Fraction(
        4, 3
    )


@pytest.mark.parametrize("family", [contested, *SHAPES.values()])
def test_flows_and_minimisers_agree_on_every_shape(family):
    instance = family(16, random.Random(3))
    assert answer(plan(instance)) == answer(plan(opaque(instance)))


@pytest.mark.slow
@pytest.mark.parametrize("family", [contested, *SHAPES.values()])
def test_the_process_agrees_with_the_flows_on_every_shape(family):
    instance = family(16, random.Random(4))
    assert plan(instance, method="paced") == plan(instance, method="sweep")


@pytest.mark.parametrize("kind", ["sum", "concave"])
def test_a_plan_is_never_worse_than_the_papers_answer_or_its_bound(kind):
    instance = generate(250, kind, 1)
    solution = solve(instance)
    for ratio in (None, 2, "3/2"):
        result = plan(instance, ratio)
        assert solution.lower_bound <= result.lower_bound
        assert erd_cost(instance, result.rejected) == result.objective
        assert result.objective <= solution.compacted.objective


def test_the_default_is_4_3_up_to_200_jobs_and_then_five_speeds_and_one_date():
    small, large = (contested(n, random.Random(0), linked=False) for n in (200, 201))
    assert plan(small).ratio == Fraction(4, 3)
    usual, swept, exact = (plan(large, ratio) for ratio in (None, "7/5", "4/3"))
    assert usual.ratio == swept.ratio == Fraction(18, 13)
    assert exact.objective <= usual.objective < swept.objective


def test_only_dates_that_can_win_are_searched():
    tasks = []
    plan(contested(60, random.Random(0)), progress=lambda task, *_: tasks.append(task))
    assert 0 < tasks.count("Trying every speed") < 20
    assert tasks[-1] == "Checking the certificate"


@pytest.mark.parametrize(
    ("listed", "ratio"), [("0 1", "2"), ("0 5/8", "13/8"), ("0 3/8 1/2 5/8 3/4 1", "18/13")]
)
def test_the_ratio_of_some_speeds(listed, ratio):
    assert guarantee([Fraction(speed) for speed in listed.split()]) == Fraction(ratio)


@given(st.fractions(Fraction(4, 3), 3, max_denominator=500))
def test_speeds_guarantee_the_ratio_that_they_were_picked_for(ratio):
    found = speeds_for(ratio)
    if found or ratio >= Fraction(67, 50):
        assert (found[0], found[-1]) == (0, 1)
        assert guarantee(found) <= ratio


def test_a_ratio_too_near_4_3_for_few_speeds_gets_every_speed():
    assert plan(FOUR_THIRDS, "1.334") == plan(FOUR_THIRDS, "4/3")


def test_ratio_2_is_the_papers_speed_and_misses_the_slow_one():
    instance = modular(a=(0, 8, 7), b=(8, 0, 99), c=(8, 9, 1))
    assert [plan(instance, ratio).objective for ratio in (2, "3/2")] == [16, 9]


def test_the_longest_job_goes_first_if_that_ends_sooner():
    result = plan(modular(a=(0, 1, 9), b=(0, 1, 9), c=(0, 2, 9)), machines=2)
    assert (result.objective, result.ratio) == (2, 2)
    assert [(slot.id, slot.machine, slot.start) for slot in result.schedule] == [
        ("c", 0, 0),
        ("a", 1, 0),
        ("b", 1, 1),
    ]


def test_another_speed_beats_b5s_own_set():
    # Speed 1 rejects a, as 3 < 8/2, although it would be done before b comes.
    assert plan(modular(a=(0, 8, 3), b=(8, 0, 99)), machines=2).objective == 8


@pytest.mark.parametrize("machines", [2, 7, 10**6])
def test_many_jobs_on_several_machines(machines):
    result = plan(contested(250, random.Random(0)), machines=machines)
    assert result.machines == machines
    assert result.lower_bound <= result.objective <= Fraction(11, 10) * result.lower_bound


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"ratio": "1.33"}, "less than 4/3"),
        ({"ratio": -1}, "less than 4/3"),
        ({"ratio": 1.5}, "ratio: 1.5 is a float"),
        ({"ratio": "best"}, "ratio: .* is not a number"),
        ({"ratio": "3/2", "machines": 2}, "several machines"),
        ({"machines": 0}, "from 1 to"),
        ({"machines": "2"}, "must be an int"),
        ({"machines": True}, "must be an int"),
        ({"machines": 2, "method": "paced"}, "one machine"),
        ({"method": "paper"}, "method must be one of"),
    ],
)
def test_what_cannot_be_promised_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        plan(FOUR_THIRDS, **arguments)


def test_a_sweep_that_disagrees_with_the_process_is_caught(monkeypatch):
    monkeypatch.setattr(search.Search, "every_speed", lambda _: [])
    with pytest.raises(InvariantError, match=r"^b1 .* disagrees"):
        plan(modular(a=(0, 3, 1), b=(2, 3, 1), c=(2, 0, 9)))


def test_a_ratio_that_the_speeds_do_not_keep_is_caught(monkeypatch):
    monkeypatch.setattr(speeds, "guarantee", lambda _: Fraction(5, 4))
    with pytest.raises(InvariantError, match=r"^b3"):
        plan(FOUR_THIRDS, "3/2")


def test_a_schedule_that_is_not_feasible_is_caught(monkeypatch):
    real = driver.exact_slots
    monkeypatch.setattr(
        driver, "exact_slots", lambda *runs: tuple(replace(s, machine=1) for s in real(*runs))
    )
    with pytest.raises(InvariantError, match="the verifier refuses"):
        plan(FOUR_THIRDS)


def test_a_function_that_is_submodular_only_where_it_was_sampled_is_blamed():
    base = modular(**{f"j{k}": (0, 4, 1) for k in range(14)})
    dip = frozenset(base.ids[:7])
    instance = Instance(base.jobs, lambda jobs: len(jobs) - 5 * (jobs == dip))
    with pytest.raises(InvariantError, match="not submodular"):
        plan(instance)
