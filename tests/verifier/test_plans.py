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
    VerificationError,
    dumps,
    load,
    load_solution,
    plan,
    verify,
)
from subsched.verifier.ladders import Workload
from subsched_checks.brute_force import BruteForce
from subsched_checks.strategies import documents, instances, near_four_thirds
from tests.benchmarks.families import contested
from tests.samples import FOUR_THIRDS, ROOT, instance_of, modular, opaque
from tests.verifier.test_verifier import read, tampered

FROZEN = ROOT / "tests" / "frozen"
SPECIFICATION = (ROOT / "docs" / "plan-certificates.md").read_text("utf-8")


def example():
    return json.loads(re.search(r"```text\n(.*?)```", SPECIFICATION, re.S)[1])


def test_the_example_in_the_specification_verifies_with_nothing_assumed():
    verdict = verify(FOUR_THIRDS, read(example()))
    assert (len(verdict.checked), verdict.assumed, verdict.unchecked) == (2, (), ())


@pytest.mark.parametrize(
    ("path", "value", "refusal"),
    [
        ("ratio", "133/100", "ratio: the certificate does not show it"),
        ("ratio", "1/2", "ratio: it is below 1"),
        ("lower_bound", "4", "lower_bound: says 4, but must be 3"),
        ("objective", "3", "objective: says 3"),
        ("makespan", "3", "makespan: says 3"),
        ("penalty", "-1", "penalty: says -1"),
        ("rejected", ["a"], "do not split"),
        ("machines", 0, "at least one"),
        ("machines", 2, "one for each date"),
        ("schedule.2.id", "b", "each accepted job once"),
        ("schedule.1.machine", 1, "no such machine"),
        ("schedule.1.machine", -1, "no such machine"),
        ("schedule.1.start", "1", "before its release"),
        ("schedule.2.start", "3", "still busy"),
        ("schedule.0.end", "1", r"schedule\[0\].end"),
        ("certificate.dates", [], "lower_bound: says 3, but must be 2"),
        ("certificate.speeds", [], "must rise from 0 to 1"),
        ("certificate.speeds.0.speed", "1/4", "must rise from 0 to 1"),
        ("certificate.speeds.1.speed", "2", "must rise from 0 to 1"),
        ("certificate.speeds.1.sizes", [3, 1], "the shares prove"),
        ("certificate.speeds.0.sizes", [1, 0], "does not hold B"),
        ("certificate.dates.0.r", "1", "not a date"),
        ("certificate.dates.0.r", "0", "does not hold B"),
        ("certificate.dates.0.speeds", ["0", "1", "1"], "must rise from 0 to 1"),
        ("certificate.dates.0.speeds", ["0", "1/3", "1"], "do not prove that set cheapest"),
        ("certificate.dates.0.sizes", [0, 2, 3], "do not prove that set cheapest"),
        ("certificate.dates.0.sizes", [0, 2, 1], "not nested"),
        ("certificate.dates.0.sizes", [0, 2], "one for each speed"),
        ("certificate.dates.0.order", ["a", "b", "b"], "each job once"),
        ("certificate.dates.0.shares", [], "one for each term"),
    ],
)
def test_a_forgery_is_refused(path, value, refusal):
    parent = written = example()
    *above, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in above:
        parent = parent[key]
    parent[last] = value
    with pytest.raises(VerificationError, match=refusal):
        verify(FOUR_THIRDS, read(written))


def test_a_date_may_have_only_one_ladder():
    written = example()
    written["certificate"]["dates"] *= 2
    with pytest.raises(VerificationError, match=r"dates\[1\].r"):
        verify(FOUR_THIRDS, read(written))


def test_cheapest_sets_that_are_not_nested_are_refused():
    instance = modular(a=(0, 0, 0))
    written = json.loads(dumps(plan(instance)))
    written["certificate"]["speeds"][-1]["sizes"] = [0]
    with pytest.raises(VerificationError, match="does not hold that of the speed before"):
        verify(instance, read(written))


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
    r, q = instance.release, {job: p / machines for job, p in instance.processing.items()}
    dates = [max(map(load.release.get, order[size:]), default=0) for size in sizes]
    for size, (_, work, end) in enumerate(load.rungs(order, sizes, sizes, dates)):
        rest = order[size:]
        ends = [r[j] + sum(q[k] for k in rest if r[k] >= r[j]) for j in rest]
        assert Fraction(work, load.unit) == sum(q[job] for job in rest)
        assert Fraction(end, load.unit) == max(ends, default=0)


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
