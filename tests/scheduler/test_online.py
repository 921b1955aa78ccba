"""`online`: every way of deciding gives the rule's decisions."""

import pickle
import random
from dataclasses import astuple
from fractions import Fraction

import pytest
from hypothesis import given, settings

from subsched import (
    Instance,
    InvariantError,
    Job,
    NotMonotoneError,
    OnlineScheduler,
    generate,
    online,
    optimum,
)
from subsched.online_rule import rule
from subsched.penalties import Coverage, Cut, Modular, Rounded, Sum
from subsched.scheduler import by_flow, history, hubs
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents
from tests.benchmarks import families
from tests.benchmarks.arriving import FAMILIES, by_arrival, simple_rule
from tests.samples import instance_of, jobs, opaque
from tests.scheduler.enumerated import FOUR, by_enumeration, monotone_cases


@pytest.mark.parametrize("method", ["rule", "flow"])
def test_a_run_worked_out_by_hand(method):
    result = online(FOUR, method)
    assert list(map(astuple, result.decisions)) == [
        ("b", True, 2, 0, 2, 2, 4),
        ("c", False, 2, None, None, 3, 2),
        ("d", False, 2, None, None, 4, 2),
        ("a", True, 1, 6, 7, 1, 5),
    ]
    assert list(result.prices.items()) == [("b", 2), ("c", 2), ("d", 2), ("a", 1)]
    numbers = result.objective, result.makespan, result.penalty, result.lower_bound, result.ratio
    assert (numbers, {*map(type, numbers)}) == ((12, 7, 5, 7, 2), {Fraction})


@given(monotone_cases(6))
def test_each_way_decides_as_enumeration_does(case):
    instance, truth = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(history, "RULE_JOBS", 0)
        results = [online(instance, "rule"), online(instance, "flow"), online(opaque(instance))]
        patch.setattr(hubs, "_MOST_LINKS", 2)
        patch.setattr(hubs, "_BRANCHES", 2)
        results.append(online(instance, "flow"))
    for result in results:
        assert list(map(astuple, result.decisions)) == by_enumeration(truth)
        assert result.lower_bound <= truth.optimum <= result.objective <= 2 * result.lower_bound


@settings(max_examples=10)
@given(monotone_cases(5))
@pytest.mark.parametrize("minimiser", ["schrijver", "enumeration"])
def test_so_does_each_minimiser(minimiser, case):
    instance, truth = case
    result = online(instance, minimiser=minimiser)
    assert list(map(astuple, result.decisions)) == by_enumeration(truth)


SHAPES = FAMILIES | {
    name: lambda n, rng, shape=shape: families.made_monotone(shape(n, rng))
    for name, shape in {"tables": families.with_tables, "decimals": families.decimals}.items()
}


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("count", [30, pytest.param(80, marks=pytest.mark.slow)])
def test_the_flow_decides_as_the_rule_does_past_the_reach_of_enumeration(name, count):
    instance = SHAPES[name](count, random.Random(count))
    assert online(instance).decisions == online(opaque(instance)).decisions


def test_a_large_flow_gives_the_room_of_rejected_jobs_alone(monkeypatch):
    monkeypatch.setattr(by_flow, "_SMALL_NETWORK", 0)
    assert [one.room for one in online(FOUR, "flow").decisions] == [None, 2, 2, None]


@pytest.mark.parametrize("family", [families.heavy_groups, families.one_group])
def test_the_work_of_an_offer_does_not_grow_with_the_past(family):
    def arcs_scanned_by_an_offer(count):
        instance = family(count, random.Random(1))
        scheduler = OnlineScheduler(instance.penalty)
        for job in by_arrival(instance):
            scheduler.offer(job)
        return scheduler._history._decider._flow.work[0] / count

    assert arcs_scanned_by_an_offer(12_000) < 2 * arcs_scanned_by_an_offer(3000)


def test_the_plain_path_is_the_proved_rule_under_its_invariants(monkeypatch):
    monkeypatch.setattr(rule, "room_for", lambda *_: 99)
    for instance in (FOUR, opaque(generate(15, "coverage"))):
        with pytest.raises(InvariantError, match=r"online fails: .* exceeds"):
            online(instance)


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        (lambda got, asked: got + 1, "the flow gives an impossible price"),
        (lambda got, asked: asked, "the verifier refuses the answer: certificate.shares"),
        (lambda got, asked: got if got == asked else got - 1, "the verifier refuses"),
    ],
)
def test_a_faulty_flow_gives_no_result(monkeypatch, wrong, message):
    def push(flow, node, amount, right=by_flow._push):
        got, dead = right(flow, node, amount)
        return wrong(got, amount), dead

    monkeypatch.setattr(by_flow, "_push", push)
    with pytest.raises(InvariantError, match=message):
        online(FOUR, "flow")


@given(documents(5))
def test_a_penalty_is_refused_exactly_if_it_is_not_monotone(document):
    truth, instance = BruteForce(document), instance_of(document)
    for given_as in (instance, opaque(instance)):
        if truth.is_monotone():
            assert online(given_as).objective >= truth.optimum
            continue
        with pytest.raises(NotMonotoneError, match="`subsched plan`") as caught:
            online(given_as)
        error = pickle.loads(pickle.dumps(caught.value))
        assert truth.pi[error.jobs] < truth.pi[error.jobs - {error.job}]


@pytest.mark.parametrize(("directed", "least"), [(False, (3, 3)), (True, (0, 3))])
def test_a_cut_is_monotone_with_just_large_enough_weights(directed, least):
    def with_weights(a, b):
        terms = [Cut([("a", "b", 3)], directed), Modular({"a": a, "b": b})]
        return Instance(jobs(a=(0, 1), b=(0, 1)), Sum(terms))

    assert online(with_weights(*least)).objective == 2
    with pytest.raises(NotMonotoneError, match='without the job "b"'):
        online(with_weights(least[0], least[1] - Fraction(1, 10**9)))


def test_rounding_that_breaks_monotonicity_is_told_its_cure():
    three, ids = jobs(a=(0, 1), b=(0, 1), c=(0, 1)), list("abc")
    flat = Rounded(lambda rejected: 1.5 * bool(rejected), ids, "0.001")
    with pytest.raises(NotMonotoneError, match=r'Modular term that gives each job "0\.006"'):
        online(Instance(three, flat))
    cured = Instance(three, Sum([flat, Modular(dict.fromkeys(ids, "0.006"))]))
    assert online(cured).accepted == {"a"}


def test_on_ski_rental_the_rule_pays_twice_the_optimum_and_the_simple_rule_any_multiple():
    for count in (11, 100, 1000):
        units = [Job(k, 0, 1) for k in range(count)]
        instance = Instance(units, Coverage([(range(count), 10)]))
        costs = optimum(instance).objective, online(instance).objective, simple_rule(instance)
        assert costs == (10, 20, count)


def test_no_jobs_cost_nothing():
    result = online(Instance([], Modular({})))
    assert (result.objective, result.lower_bound, result.prices) == (0, 0, {})
    assert OnlineScheduler(len).result().decisions == ()


def test_progress_counts_the_jobs():
    seen = []
    online(FOUR, progress=lambda task, done, total: seen.append((task, done, total)))
    deciding = [done for task, done, total in seen if (task, total) == ("Deciding", 4)]
    assert deciding == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("instance", "options", "message"),
    [
        (FOUR, {"method": "paper"}, "method must be one of auto, rule, flow"),
        (FOUR, {"minimiser": "x"}, "minimiser must be one of"),
        (opaque(FOUR), {"method": "flow"}, "the flow needs a built-in penalty"),
    ],
)
def test_an_option_with_no_meaning_is_refused(instance, options, message):
    with pytest.raises(ValueError, match=message):
        online(instance, **options)
