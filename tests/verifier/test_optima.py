"""What an optimum claims, with and without a certificate."""

import json
from dataclasses import replace

import pytest

from subsched import (
    Instance,
    InvalidInstanceError,
    InvalidSolutionError,
    Optimum,
    Verdict,
    VerificationError,
    dumps,
    optimum,
    plan,
    solve,
    verify,
)
from subsched.certificate import Change, Close, Frontiers, Tree
from subsched.penalties import Cut, Modular, Sum
from subsched.problem import Problem
from subsched.solution import OptimumCertificate, Slot
from subsched.verifier.signs import check_likely_sets
from tests.samples import PAPER, jobs, modular, opaque
from tests.verifier.forging import THREE, TINY, forged, read, refusal, tampered

FEASIBLE = "The schedule is feasible and costs what it says, so Z* ≤ objective."
TEN = Tree(None, (Close(((0, 1),), {}),))


def claim(instance, rejected, bound=None, method="branch-and-bound", proof=None, signs=None):
    """An optimum that is right about its schedule."""
    schedule, end, rejected = [], 0, frozenset(rejected)
    for job in sorted(instance.jobs, key=lambda job: job.release):
        if job.id not in rejected:
            start = max(end, job.release)
            schedule.append(Slot(job.id, start, end := start + job.processing))
    penalty = instance.penalty(rejected)
    bound = end + penalty if bound is None else bound
    numbers = bound == end + penalty, end + penalty, bound
    choice = instance.everything - rejected, rejected, tuple(schedule), end, penalty
    certificate = proof and OptimumCertificate(proof, signs or {})
    return Optimum(method, *numbers, *choice, instance.submodularity, certificate=certificate)


def test_without_a_certificate_the_verdict_says_what_was_not_checked():
    unchecked = "Optimality and lower_bound were NOT checked: this file carries no proof."
    assert verify(THREE, claim(THREE, "b")) == Verdict((FEASIBLE,), (), (unchecked,))
    assert verify(THREE, claim(THREE, "a", 0)).unchecked


def test_with_one_it_says_what_was_proved():
    bound = "No schedule costs less than lower_bound"
    assert verify(THREE, claim(THREE, "b", 10, proof=TEN)) == Verdict((FEASIBLE, f"{bound}."))
    found = optimum(THREE, certify=True)
    assert verify(THREE, found) == Verdict((FEASIBLE, f"{bound}, so Z* = objective."))
    [assumed] = verify(opaque(THREE), optimum(opaque(THREE), certify=True)).assumed
    assert assumed == "The penalty function is submodular, as Instance checked."


def test_each_method_passes_where_it_applies():
    together = modular(a=(3, 1, 9), b=(3, 1, 9))
    assert verify(together, claim(together, "", method="theorem-2")).checked
    assert verify(THREE, claim(THREE, "", method="dynamic-program")).checked


LATE = modular(a=(0, 9, 1), b=(1, 1, 9), c=(50, 1, 2), d=(60, 1, 3))
BEATEN = "lower_bound: there is a schedule of cost "


@pytest.mark.parametrize(
    ("instance", "arguments", "message"),
    [
        (
            PAPER,
            (PAPER.ids, 13, "theorem-2"),
            "method: Theorem 2 needs all the release dates to be equal",
        ),
        (PAPER, ((), 4, "dynamic-program"), "method: the dynamic program needs a modular penalty"),
        (PAPER, ((), 4, "guess"), "method: there is no such method"),
        (PAPER, ((), -TINY), "lower_bound: it is not between 0 and the objective"),
        (PAPER, ((), 4 + TINY), "lower_bound: it is not between 0 and the objective"),
        (PAPER, (PAPER.ids,), f"{BEATEN}4"),
        (THREE, ("a", 12 + TINY), f"{BEATEN}12"),
        (LATE, ("a", 9), f"{BEATEN}8"),
        (modular(b=(9, 1, 2), a=(0, 1, 5)), ("",), f"{BEATEN}3"),
        (modular(a=(0, 5, 1), b=(0, 5, 2)), ("",), f"{BEATEN}3"),
        (THREE, ("", 11, "dynamic-program", TEN), "certificate.tree.steps[0]: it proves only 10"),
        (
            THREE,
            ("", 11, "dynamic-program", Frontiers((), ())),
            "certificate.frontiers: they do not hold each job once",
        ),
    ],
)
def test_a_false_claim_is_refused(instance, arguments, message):
    assert refusal(verify, instance, claim(instance, *arguments)) == message


def test_optimal_must_say_whether_the_bounds_meet():
    message = refusal(verify, THREE, replace(claim(THREE, "", 11), optimal=True))
    assert message == "optimal: it must say whether lower_bound is the objective"


@pytest.mark.parametrize("method", [solve, plan])
def test_another_result_proves_its_own_bound(method):
    proof = method(THREE)
    bound = proof.lower_bound
    assert not verify(THREE, claim(THREE, "a", bound, proof=proof)).unchecked
    message = refusal(verify, THREE, claim(THREE, "a", bound + TINY, proof=proof))
    assert message == f"certificate.result: it proves only {bound}"
    message = refusal(verify, THREE, claim(THREE, "a", 12, proof=replace(proof, lower_bound=12)))
    assert message == f"certificate.result.lower_bound: says 12, but must be {bound}"


def test_a_plan_for_two_machines_proves_nothing_about_one():
    message = refusal(verify, THREE, claim(THREE, "a", 0, proof=plan(THREE, machines=2)))
    assert message == "certificate.result.machines: says 2, but must be 1"


SIGNED = Instance(jobs(a=(0, 1), b=(0, 1)), Sum([Modular({"a": -1, "b": 1}), Cut([("a", "b", 2)])]))


def test_the_shares_must_show_that_the_penalty_is_not_negative():
    def flowing(flow):
        return claim(SIGNED, "ab", proof=TEN, signs={1: Change(flows={0: flow})})

    both = replace(TEN, steps=(Close((), flowing(1).certificate.nonnegative),))
    assert verify(SIGNED, claim(SIGNED, "ab", proof=both, signs=both.steps[0].shares)).checked
    assert refusal(verify, SIGNED, flowing(0)) == "certificate.nonnegative: y is negative on {a}"
    message = "certificate.nonnegative[1]: flows[0] is more than the edge can carry"
    assert refusal(verify, SIGNED, flowing(3)) == message
    message = refusal(verify, SIGNED, claim(SIGNED, "ab", proof=TEN, signs={2: Change()}))
    assert message == "certificate.nonnegative: there is no such term"


@pytest.mark.parametrize("method", [solve, plan])
def test_a_chain_that_finds_a_negative_penalty_blames_the_instance(method):
    three = tuple(jobs(a=(0, 100), b=(1, 0), c=(2, 1)))
    negative = Problem(three, Modular({"a": 5, "b": -1, "c": 5}))
    with pytest.raises(InvalidInstanceError) as caught:
        verify(negative, method(negative, method="sweep"))
    assert str(caught.value) == "penalty: must not be negative, but π({b}) = -1"


def test_any_change_to_an_optimum_without_a_certificate_is_refused():
    written = json.loads(dumps(optimum(PAPER)))
    accepted = written["accepted"]
    for _, changed in tampered(written, list(PAPER.ids)):
        if changed["accepted"] != accepted[::-1]:
            with pytest.raises((VerificationError, InvalidSolutionError)):
                verify(PAPER, read(changed))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": "subsched-optimum/1"}, "certificate"),
        ({"certificate.frontiers": {"early": [], "late": []}}, "exactly one of"),
        ({"certificate.nonnegative": {"01": {}}}, "is not a position"),
        ({"certificate.tree.grid": "1/2"}, "grid: expected a whole number"),
        ({"certificate.tree.steps.0.step": "skip"}, "expected one of job, date, close, fix"),
        ({"certificate": {"nonnegative": {}, "result": {"format": "subsched-optimum/1"}}}, "plan"),
    ],
)
def test_a_misshapen_certificate_cannot_be_read(changes, message):
    with pytest.raises(InvalidSolutionError, match=message):
        forged(claim(THREE, "b", 10, proof=TEN), changes)


def test_the_obvious_schedules_go_by_date_and_not_by_name():
    instance = modular(a=(50, 1, 2), b=(0, 1, 9))
    assert refusal(verify, instance, claim(instance, "", 4)) == BEATEN + "3"


def test_a_plainly_negative_penalty_is_found_with_no_certificate():
    three = tuple(jobs(a=(0, 0), b=(0, 0), c=(0, 0)))
    with pytest.raises(InvalidInstanceError, match=r"π\({b, c}\) = -3"):
        check_likely_sets(Problem(three, Sum([Modular({"a": 5, "b": -1, "c": -2}), Cut([])])))
    check_likely_sets(Problem(three, Sum([Modular({"a": -1, "b": 1}), Cut([("a", "b", 1)])])))
