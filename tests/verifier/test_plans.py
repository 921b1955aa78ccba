import json
import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from subsched import (
    InvalidSolutionError,
    InvariantError,
    Verdict,
    VerificationError,
    dumps,
    load,
    load_solution,
    plan,
    verify,
)
from subsched.planner import search, workload
from subsched.verifier import plans
from subsched.verifier.bounds import Workload, chain_bound
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents, instances, near_four_thirds
from tests.benchmarks.families import contested
from tests.samples import FOUR_THIRDS, ROOT, instance_of, modular, opaque
from tests.verifier.forging import forged, read, refusal, tampered

FROZEN = ROOT / "tests" / "frozen"
SPECIFICATION = (ROOT / "docs" / "plan-certificates.md").read_text("utf-8")
CHECKED = (
    "The schedule is feasible and costs what it says.",
    "lower_bound ≤ Z* ≤ objective ≤ ratio·lower_bound.",
)


def example():
    return json.loads(re.search(r"```text\n(.*?)```", SPECIFICATION, re.S)[1])


def test_the_example_in_the_specification_verifies_with_nothing_assumed():
    assert verify(FOUR_THIRDS, read(example())) == Verdict(CHECKED)


SPEEDS, DATE_CHAIN = "certificate.speeds", "certificate.dates[0]"
RISE = "speeds must rise from 0 to 1"
LATE = "that prefix does not hold B(r)"
UNPROVED = "the shares do not prove that set cheapest"
NOT_NESTED = f"{DATE_CHAIN}.sizes: they are not nested sets, one for each speed"
NOT_SHOWN = "ratio: the certificate does not show it: the objective is above "


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ratio": "133/100"}, NOT_SHOWN + "133/100 × 3"),
        ({"ratio": "1"}, NOT_SHOWN + "1 × 3"),
        ({"ratio": "1/2"}, "ratio: it is below 1"),
        ({"lower_bound": "4"}, "lower_bound: says 4, but must be 3"),
        ({"objective": "3"}, "objective: says 3, but must be 4"),
        ({"makespan": "3"}, "makespan: says 3, but must be 4"),
        ({"penalty": "-1"}, "penalty: says -1, but must be 0"),
        ({"rejected": ["a"]}, "accepted, rejected: they do not split the jobs in two; see {a}"),
        ({"machines": 0}, "machines: there must be at least one"),
        ({"machines": 2}, f"{SPEEDS}[0].sizes: there must be one for each date"),
        ({"schedule.2.id": "b"}, "schedule: it does not hold each accepted job once"),
        ({"schedule.1.machine": 1}, "schedule[1]: there is no such machine"),
        ({"schedule.1.machine": -1}, "schedule[1]: there is no such machine"),
        ({"schedule.1.start": "1"}, "schedule[1]: it starts before its release"),
        ({"schedule.2.start": "3"}, "schedule[2]: its machine is still busy"),
        ({"schedule.0.end": "1"}, "schedule[0].end: says 1, but must be 2"),
        ({"certificate.dates": []}, "lower_bound: says 3, but must be 2"),
        ({SPEEDS: []}, f"{SPEEDS}: {RISE}"),
        ({f"{SPEEDS}.0.speed": "1/4"}, f"{SPEEDS}: {RISE}"),
        ({f"{SPEEDS}.1.speed": "2"}, f"{SPEEDS}: {RISE}"),
        (
            {f"{SPEEDS}.1.sizes": [3, 1]},
            f"{SPEEDS}[1].sizes[1]: the set costs 3, but the shares prove 2",
        ),
        ({f"{SPEEDS}.0.sizes": [1, 0]}, f"{SPEEDS}[0].sizes[0]: {LATE}"),
    ],
)
def test_a_forgery_is_refused(changes, message):
    assert refusal(verify, FOUR_THIRDS, forged(read(example()), changes)) == message


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"r": "1"}, f"{DATE_CHAIN}.r: it is not a date after the one before"),
        ({"r": "0", "sizes": [0, 3, 3]}, f"{DATE_CHAIN}.sizes[0]: {LATE}"),
        ({"speeds": ["0", "1", "1"]}, f"{DATE_CHAIN}.speeds: {RISE}"),
        ({"speeds": ["0", "1/3", "1"]}, f"{DATE_CHAIN}.sizes[1]: {UNPROVED}"),
        ({"sizes": [0, 2, 3]}, f"{DATE_CHAIN}.sizes[2]: {UNPROVED}"),
        ({"sizes": [0, 0, 0]}, f"{DATE_CHAIN}.sizes[2]: {UNPROVED}"),
        ({"sizes": [0, 2, 1]}, NOT_NESTED),
        ({"sizes": [0, 2]}, NOT_NESTED),
        ({"order": ["a", "b", "b"]}, f"{DATE_CHAIN}.order: it does not hold each job once"),
        ({"shares": []}, f"{DATE_CHAIN}.shares: there must be one for each term of the penalty"),
    ],
)
def test_a_forged_chain_is_refused(changes, message):
    written = example()
    written["certificate"]["dates"][0] |= changes
    assert refusal(verify, FOUR_THIRDS, read(written)) == message


def test_the_example_at_a_quarter_of_the_size_has_a_quarter_of_the_bound():
    half = "1/2"
    small = modular(a=(0, half, "1/4"), b=(half, half, "1/4"), c=(half, 0, "9/4"))
    times = {"0.end": half, "1.start": half, "1.end": 1, "2.start": 1, "2.end": 1}
    changes = {f"schedule.{place}": time for place, time in times.items()}
    changes |= {"objective": 1, "makespan": 1, "lower_bound": "3/4", "certificate.dates.0.r": half}
    assert verify(small, forged(read(example()), changes)) == Verdict(CHECKED)


def test_a_plan_that_runs_nothing_ends_at_0():
    free = modular(a=(5, 5, 0))
    assert verify(free, replace(plan(free), makespan=0, ratio=1)) == Verdict(CHECKED)


@pytest.mark.parametrize(("below", "bound"), [((1, 4, 4), 1 + 5), ((1, 4, 9), 1 + 7)])
def test_a_step_of_a_chain_adds_the_larger_of_its_two_bounds(below, bound):
    assert chain_bound([0, 1], [below, (3, 1, 5)]) == bound


def test_a_date_may_have_only_one_chain():
    written = example()
    written["certificate"]["dates"] *= 2
    with pytest.raises(VerificationError, match=r"dates\[1\].r"):
        verify(FOUR_THIRDS, read(written))


def test_cheapest_sets_that_are_not_nested_are_refused():
    instance = modular(a=(0, 0, 0))
    written = json.loads(dumps(plan(instance)))
    written["certificate"]["speeds"][-1]["sizes"] = [0]
    last = len(written["certificate"]["speeds"]) - 1
    message = f"{SPEEDS}[{last}]: at some date its set does not hold that of the speed before"
    assert refusal(verify, instance, read(written)) == message


def test_shares_that_fall_short_of_the_penalty_prove_nothing():
    instance = contested(30, random.Random(0))
    result = plan(instance)
    entry, *others = result.certificate.dates
    weights, groups, edges = entry.chain.shares
    shares = weights, replace(groups, splits=({},) * len(groups.splits)), edges
    dates = replace(entry, chain=replace(entry.chain, shares=shares)), *others
    with pytest.raises(VerificationError, match="do not prove that set cheapest"):
        verify(instance, replace(result, certificate=replace(result.certificate, dates=dates)))


def claims_hold(truth, result):
    """The file's claims, decided by enumeration."""
    assert result.accepted == truth.everything - result.rejected
    assert sorted(slot.id for slot in result.schedule) == sorted(result.accepted)
    free = dict.fromkeys(range(result.machines), 0)
    for slot in result.schedule:
        assert slot.start >= max(free[slot.machine], truth.release[slot.id])
        assert slot.end == slot.start + truth.processing[slot.id]
        free[slot.machine] = slot.end
    assert (result.makespan, result.penalty) == (max(free.values()), truth.pi[result.rejected])
    assert result.objective == result.makespan + result.penalty
    assert result.lower_bound <= truth.optimum_on(result.machines)
    return result.objective <= result.ratio * result.lower_bound


@pytest.mark.slow
@settings(max_examples=30)
@given(documents(3) | near_four_thirds(3), st.sampled_from([1, 1, 2]))
def test_a_change_to_any_field_is_refused_unless_every_claim_stays_true(document, machines):
    instance, truth = instance_of(document), BruteForce(document)
    written = json.loads(dumps(plan(instance, machines=machines)))
    for path, changed in tampered(written, list(instance.ids)):
        try:
            verify(instance, read(changed))
        except (VerificationError, InvalidSolutionError):
            continue
        assert claims_hold(truth, read(changed)), path


@given(instances(6, min_jobs=1), st.integers(1, 3), st.integers(0, 99))
def test_each_prefix_gets_the_makespan_of_its_definition(instance, machines, seed):
    order = random.Random(seed).sample(instance.ids, len(instance.ids))
    load = Workload(instance, machines)
    sizes = range(len(order) + 1)
    planners = workload.ScaledJobs(instance, machines).accepting(order, sizes)
    r, q = instance.release, {job: p / machines for job, p in instance.processing.items()}
    dates = [max(map(load.release.get, order[size:]), default=0) for size in sizes]
    for size, (_, work, end) in enumerate(load.tiers(order, sizes, sizes, dates)):
        rest = order[size:]
        ends = [r[j] + sum(q[k] for k in rest if r[k] >= r[j]) for j in rest]
        assert Fraction(work, load.unit) == sum(q[job] for job in rest)
        assert Fraction(end, load.unit) == max(ends, default=0)
        assert planners[size] == (work, end)


@pytest.mark.parametrize(("module", "name"), [(search, "bound_of"), (plans, "chain_bound")])
def test_a_wrong_bound_on_either_side_is_caught_by_the_other(module, name, monkeypatch):
    right = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: right(*arguments) + 1)
    with pytest.raises(InvariantError, match="the verifier refuses the answer: lower_bound"):
        plan(FOUR_THIRDS, ratio=2)


@pytest.mark.parametrize("name", ["ladder", "table", "cut-machines", "ladder-function"])
def test_the_frozen_plans_still_open_verify_and_fit_the_schema(name, cli):
    instance = load(FROZEN / f"instance-1-{name.split('-')[0]}.json")
    file = FROZEN / f"plan-1-{name}.json"
    result = load_solution(file)
    verdict = verify(opaque(instance) if "function" in name else instance, result)
    assert (bool(verdict.assumed), verdict.unchecked) == ("function" in name, ())
    assert read(json.loads(dumps(result))) == result
    schema = Draft202012Validator(json.loads(cli("schema", "plan").out))
    schema.validate(json.loads(file.read_text()))
    assert not schema.is_valid(json.loads(file.read_text()) | {"machines": 0})
    assert not schema.is_valid(json.loads((FROZEN / "solution-1-cut.json").read_text()))
