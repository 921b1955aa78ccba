"""Coq and the Python verifier must give one verdict, on honest and on forged results."""

import json
import random
from functools import partial

import pytest

from subsched import (
    InvalidSolutionError,
    VerificationError,
    dumps,
    load,
    online,
    optimum,
    plan,
    solve,
    verify,
)
from subsched.files.loading import load_solution
from subsched_checks.certify import broken_rules, prove, theorem_of
from subsched_checks.conformance.documents import types_in
from subsched_checks.random_instances import NUMBERS, Dice, random_document, seeded
from tests.samples import FOUR_THIRDS, PAPER, ROOT, instance_of
from tests.scheduler.enumerated import made_monotone
from tests.verifier.forging import read, tampered

FROZEN = ROOT / "tests" / "frozen"
CERTIFIED = partial(optimum, certify=True)
MAKERS = {
    "solution": solve,
    "plan": plan,
    "plan on two machines": partial(plan, machines=2),
    "optimum": CERTIFIED,
    "online": online,
}
# They say how a result was found, and so are in no theorem.
LABELS = ("method", "submodularity")


def drawn(seed, size):
    return random_document(Dice(seeded(f"certify {seed}"), NUMBERS[seed % len(NUMBERS)]), size)


def python_accepts(instance, result):
    try:
        verify(instance, result)
    except VerificationError:
        return False
    return True


def coq_accepts(library, instance, results):
    stated = {}
    for index, result in enumerate(results):
        try:
            stated[index] = theorem_of(instance, result)
        except VerificationError:
            continue
    broken = dict(zip(stated, broken_rules(library, *stated.values()), strict=True))
    return [broken.get(index) == [] for index in range(len(results))]


def forgeries(instance, result, changes, count, rng):
    """Return results that differ in some places, each with those places."""
    found = []
    for _ in range(1 if changes == 1 else count):
        written, places = json.loads(dumps(result)), []
        for _ in range(changes - 1):
            total = sum(1 for _ in tampered(written, instance.ids))
            pick = rng.randrange(total)
            place, written = next(
                x for k, x in enumerate(tampered(written, instance.ids)) if k == pick
            )
            places.append(place)
        last = [(place, json.dumps(x)) for place, x in tampered(written, instance.ids)]
        for place, text in rng.sample(last, min(len(last), count) if changes == 1 else 1):
            if not any(key in LABELS for path in (*places, place) for key in path):
                try:
                    found.append(([*places, place], read(json.loads(text))))
                except (InvalidSolutionError, VerificationError):
                    continue
    return found


@pytest.mark.parametrize("make", MAKERS)
def test_coq_proves_honest_results_for_every_penalty_and_kind_of_number(library, make):
    documents = [drawn(seed, seed % 7) for seed in range(24)]
    assert {"modular", "coverage", "cut", "concave", "table", "sum"} <= set().union(
        *(types_in(document["penalty"]) for document in documents)
    )
    documents = map(made_monotone, documents) if make == "online" else documents
    instances = [*map(instance_of, documents), PAPER, FOUR_THIRDS]
    theorems = [theorem_of(instance, MAKERS[make](instance)) for instance in instances]
    assert len(prove(library, *theorems)) == len(instances)


def test_coq_proves_every_frozen_result_that_has_a_proof(library):
    theorems = [
        theorem_of(load(FROZEN / f"instance-1-{name}.json"), load_solution(FROZEN / file))
        for name in ("cut", "table", "sum", "modular", "ladder", "monotone")
        for kind in ("solution-1", "plan-1", "optimum-2", "online-1")
        for file in (f"{kind}-{name}.json", f"{kind}-{name}-machines.json")
        if (FROZEN / file).exists()
    ]
    assert len(prove(library, *theorems)) == 10


SUBJECTS = [
    ("cut", "solution"),
    ("table", "solution"),
    ("sum", "plan"),
    ("ladder", "plan"),
    ("cut", "plan on two machines"),
    ("table", "optimum"),
    ("sum", "optimum"),
    ("modular", "optimum"),
    ("monotone", "online"),
]


def disagreements(library, name, make, changes, count):
    instance = load(FROZEN / f"instance-1-{name}.json")
    rng = random.Random(f"{name} {make} {changes}")
    places, results = zip(
        *forgeries(instance, MAKERS[make](instance), changes, count, rng), strict=True
    )
    by_python = [python_accepts(instance, result) for result in results]
    assert not all(by_python)
    verdicts = zip(places, by_python, coq_accepts(library, instance, results), strict=True)
    return [(place, python, coq) for place, python, coq in verdicts if python != coq]


@pytest.mark.parametrize("changes", [1, 3])
@pytest.mark.parametrize(("name", "make"), SUBJECTS)
def test_both_give_one_verdict_on_a_few_forgeries(library, name, make, changes):
    assert disagreements(library, name, make, changes, 10) == []


@pytest.mark.slow
@pytest.mark.parametrize(("changes", "count"), [(1, 120), (2, 30)])
@pytest.mark.parametrize(("name", "make"), SUBJECTS)
def test_both_give_one_verdict_on_many_forgeries(library, name, make, changes, count):
    assert disagreements(library, name, make, changes, count) == []
