"""Planted faults in online results. FOUR has its numbers beside it."""

import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from jsonschema import Draft202012Validator

from subsched import (
    Instance,
    InvalidSolutionError,
    VerificationError,
    dumps,
    load,
    load_solution,
    online,
    verify,
)
from subsched.penalties import Cut, Sum
from tests.samples import ROOT, modular, opaque
from tests.scheduler.enumerated import FOUR, by_enumeration, monotone_cases
from tests.verifier.forging import TINY, forged, read, refusal, slots, tampered

FROZEN = ROOT / "tests" / "frozen"
BY_HAND = {
    "format": "subsched-online/1",
    "ratio": "2",
    "objective": "12",
    "lower_bound": "7",
    "accepted": ["b", "a"],
    "rejected": ["c", "d"],
    "makespan": "7",
    "penalty": "5",
    "schedule": slots(b=("0", "2"), a=("6", "7")),
    "prices": {"b": "2", "c": "2", "d": "2", "a": "1"},
    "certificate": {
        "order": ["b", "c", "d", "a"],
        "sizes": [2, 3],
        "shares": [{}, {"splits": [{"b": "1", "c": "2"}]}],
    },
}


def test_the_result_by_hand_is_ours_and_is_proved():
    assert json.loads(dumps(online(FOUR))) == BY_HAND
    verdict = verify(FOUR, read(BY_HAND), machines=1, ratio="12/7")
    assert (verdict.kind, verdict.assumed, verdict.unchecked) == ("online", (), ())
    assert "required ratio" in refusal(lambda: verify(FOUR, read(BY_HAND), ratio="1.7"))
    assert "for 1 machine" in refusal(lambda: verify(FOUR, read(BY_HAND), machines=2))


def test_the_verdict_says_what_was_checked():
    assert verify(FOUR, read(BY_HAND)).checked == (
        "The schedule is feasible and costs what it says.",
        "π is monotone, and each decision, price and start is the online rule's.",
        "lower_bound ≤ Z* ≤ objective ≤ 2·lower_bound.",
    )


def test_a_price_may_be_0_and_the_cost_exactly_twice_the_bound():
    free = modular(a=(0, 1, 0))
    verdict = verify(free, online(free))
    assert (verdict.objective, verdict.lower_bound) == (0, 0)


def test_a_tool_may_sort_the_keys():
    assert verify(FOUR, read(json.loads(json.dumps(BY_HAND, sort_keys=True)))).checked


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ratio": "3"}, "ratio: says 3, but must be 2"),
        ({"lower_bound": "6"}, "lower_bound: says 6, but must be 7"),
        ({"prices": {"b": 2, "c": 2, "d": 2}}, "prices: each job must have one"),
        ({"prices.z": 0}, "prices: each job must have one"),
        ({"prices.b": 1}, "prices: the job b is accepted at 1, but bids 2"),
        ({"prices.c": 3}, "prices: the job c is rejected at 3, which is negative or not below"),
        ({"prices.c": -1}, "prices: the job c is rejected at -1"),
        (
            {"prices.d": str(2 + TINY), "prices.a": 1, "lower_bound": str(7 + TINY)},
            "certificate.shares: they give less than the price to {d}",
        ),
        ({"prices.d": 1, "prices.a": 2}, "certificate.sizes[1]: that set's penalty is 1 above"),
        ({"certificate.shares.1.splits.0.b": 2}, "certificate.shares[1]: splits[0] does not"),
        ({"certificate.sizes": [3, 3]}, "certificate.sizes[0]: the last job of that prefix"),
        ({"certificate.sizes": [2, 2]}, "certificate.sizes[1]: the last job of that prefix"),
        ({"certificate.sizes": [2, -2]}, "certificate.sizes[1]: the last job of that prefix"),
        ({"certificate.sizes": [2, 5]}, "certificate.sizes[1]: the last job of that prefix"),
        ({"certificate.sizes": [2, 3, 3]}, "certificate.sizes: there must be one for each"),
        ({"certificate.order.3": "b"}, "certificate.order: it does not hold each job once"),
        ({"schedule": slots(b=(1, 3), a=(6, 7))}, "schedule[0].start: says 1, but must be 0"),
    ],
)
def test_a_planted_fault_is_refused(changes, message):
    assert refusal(verify, FOUR, forged(read(BY_HAND), changes)).startswith(message)


def test_a_tie_must_be_accepted():
    tie, dearer = modular(a=(0, 2, 2)), modular(a=(0, 3, 2))
    assert "is rejected at 2, which is negative or not below" in refusal(
        verify, tie, online(dearer)
    )


def test_jobs_of_one_date_run_in_the_order_in_which_they_came():
    instance = modular(a=(0, 1, 9), b=(0, 1, 9))
    swapped = forged(online(instance), {"schedule": slots(b=(0, 1), a=(1, 2))})
    assert refusal(verify, instance, swapped) == "schedule: it is out of the order of arrival"


def test_a_penalty_that_is_not_monotone_has_no_online_result():
    """The edge changes no number of the result."""
    instance = Instance(FOUR.jobs, Sum([FOUR.penalty, Cut([("a", "c", 1)], directed=True)]))
    shares = [*BY_HAND["certificate"]["shares"], {"flows": ["0"]}]
    result = forged(read(BY_HAND), {"certificate.shares": shares})
    assert refusal(verify, instance, result).startswith("penalty: not monotone")


@pytest.mark.slow
@settings(max_examples=40)
@given(monotone_cases(4))
def test_a_change_to_any_field_is_refused_unless_the_result_is_still_the_rules(case):
    instance, truth = case
    honest = online(instance)
    assert [(job, price) for job, _, price, *_ in by_enumeration(truth)] == [*honest.prices.items()]
    for path, changed in tampered(json.loads(dumps(honest)), list(instance.ids)):
        try:
            verify(instance, read(changed))
        except (VerificationError, InvalidSolutionError):
            continue
        assert replace(read(changed), certificate=honest.certificate) == honest, path


@pytest.mark.parametrize("key", ["prices.c", "certificate.sizes.0", "lower_bound"])
def test_an_online_result_is_bounded_by_its_instance(cli, tmp_path, key):
    (tmp_path / "in.json").write_text(dumps(FOUR))
    text = dumps(forged(read(BY_HAND), {key: 12345})).replace("12345", "7" * 500_000)
    ran = cli("verify", tmp_path / "in.json", "-", stdin=text.encode())
    assert (ran.status, "past the limit" in ran.err) == (3, True)


@pytest.mark.parametrize("name", ["monotone", "monotone-function"])
def test_the_frozen_results_still_open_verify_and_fit_the_schemas(name, cli):
    instance = load(FROZEN / "instance-1-monotone.json")
    file = FROZEN / f"online-1-{name}.json"
    result = load_solution(file)
    verdict = verify(opaque(instance) if "function" in name else instance, result, ratio=2)
    assert bool(verdict.assumed) == ("function" in name)
    assert dumps(result) == file.read_text()
    for kind in ("online", "solution"):
        schema = Draft202012Validator(json.loads(cli("schema", kind).out))
        schema.validate(json.loads(file.read_text()))
        assert not schema.is_valid(json.loads(file.read_text()) | {"prices": ["1"]})
