import hashlib
import json
from itertools import count

import jsonschema
import pytest

from subsched import InvalidInstanceError, loads, optimum, solve
from subsched_checks import random_instances
from subsched_checks.conformance.cases import fixed, selecting
from subsched_checks.conformance.cases.fixed import vectors, write_vectors
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.documents import instance_of, numbers_in, types_in
from subsched_checks.conformance.options import OptionError, Options
from subsched_checks.proofs.claims.registry import CLAIMS
from tests.conformance.build_vectors import answers
from tests.samples import ROOT

VECTORS = vectors()
EVERY = {case.id: case for case in select(Options(invalid=True))[0]}
FROZEN = {
    name: digest
    for file in sorted(ROOT.glob("tests/frozen/case-ids-*.json"))
    for name, digest in json.loads(file.read_text()).items()
}
pytestmark = pytest.mark.filterwarnings("ignore::subsched.InputWarning")


@pytest.mark.parametrize("vector", [v for v in VECTORS if v["valid"]], ids=lambda v: v["id"])
def test_the_stored_answers_are_the_references_and_the_enumerations(vector):
    stored, instance = vector["answers"], loads(EVERY[vector["id"]].text)
    assert instance == instance_of(vector["instance"])
    assert stored == answers(vector["instance"])
    found = solve(instance, trace=True)
    assert (str(found.objective), str(found.lower_bound)) == (
        stored["objective"],
        stored["lower_bound"],
    )
    assert str(optimum(instance).objective) == stored["optimum"]
    for run, row in zip(found.runs, stored["runs"], strict=True):
        assert (str(run.r), str(run.objective)) == (row["r"], row["objective"])
        assert {job: str(value) for job, value in run.trace.alpha.items()} == row["alpha"]
        assert (run.trace.forced, run.trace.rejected) == (
            {*row["forced"][0]},
            {*row["rejected"][-1]},
        )


@pytest.mark.parametrize("vector", [v for v in VECTORS if not v["valid"]], ids=lambda v: v["id"])
def test_the_reference_refuses_each_invalid_case(vector):
    with pytest.raises(InvalidInstanceError):
        loads(vector["text"])


def test_the_written_vectors_meet_their_schemas(tmp_path):
    write_vectors(tmp_path)

    def read(name):
        return json.loads((tmp_path / name).read_text("utf-8"))

    jsonschema.validate(read("vectors.json"), read("vectors.schema.json"))
    validator = jsonschema.Draft202012Validator(read("instance.schema.json"))
    valid = [vector["id"] for vector in VECTORS if vector["valid"]]
    assert len(set(valid)) == len(valid) >= 200
    assert all(validator.is_valid(read(f"instances/{name}.json")) for name in valid)
    assert not validator.is_valid(read("instances/invalid-negative-release.json"))
    assert {vector["tests"] for vector in VECTORS} <= {*CLAIMS, "input", "step-4"}


def changed_ids(names):
    found = {case.id: case.text for case in select(Options(run=names))[0]}
    return {n for n in names if hashlib.sha256(found[n].encode()).hexdigest()[:12] != FROZEN[n]}


def test_every_released_case_id_still_names_the_same_instance():
    assert changed_ids(list(FROZEN)) == set()
    assert {vector["id"] for vector in VECTORS} <= FROZEN.keys()


def test_a_changed_vector_a_lost_one_and_a_changed_generator_are_noticed(monkeypatch):
    names = ["tight", "one-tied", "random-0-7-n3"]
    edited = {vector["id"]: vector for vector in vectors()}
    edited["tight"]["instance"]["jobs"][0]["processing"] += 1
    monkeypatch.setattr(fixed, "vectors", edited.values)
    assert changed_ids(names) == {"tight"}
    monkeypatch.setattr(random_instances, "counting", lambda: count(1))
    assert changed_ids(names) == {"tight", "random-0-7-n3"}
    del edited["one-tied"]
    with pytest.raises(OptionError, match="one-tied"):
        changed_ids(names)


def test_no_case_is_adapted_twice(monkeypatch):
    adapt, seen = selecting._adapted, []
    monkeypatch.setattr(selecting, "_adapted", lambda c, o: seen.append(c.id) or adapt(c, o))
    chosen, _ = select(Options(max_jobs=3, run=["random-0-*", "random-9-1-n3", "tight"]))
    assert sorted(seen) == sorted(case.id for case in chosen)
    assert len(set(seen)) == len(seen) == 42


def test_the_options_filter_what_is_sent():
    def sent(**options):
        return [json.loads(case.text) for case in select(Options(**options))[0]]

    assert {len(document["jobs"]) for document in sent(max_jobs=2)} == {0, 1, 2}
    assert max(len(document["jobs"]) for document in sent(max_jobs=70)) == 70
    kinds = {kind for d in sent(penalties=["cut", "sum"]) for kind in types_in(d["penalty"])}
    assert kinds == {"cut", "sum"}
    tables = sent(penalties=["table"], max_jobs=4)
    assert {document["penalty"]["type"] for document in tables} == {"table"}
    assert len(tables) == len(sent(max_jobs=4))
    whole = sent(integers=True)
    assert {type(job["processing"]) for document in whole for job in document["jobs"]} == {int}
    assert all(x.denominator == 1 for document in whole for x in numbers_in(document))


def test_cases_are_named_by_id_pattern_or_flag():
    chosen, skipped = select(Options(run=["near-cases-*", "tight"], skip=["large-numbers"]))
    assert [case.id for case in chosen] == ["tight", "near-cases-1e-4"]
    assert len(skipped) == 7


def test_the_seed_changes_only_the_random_cases_which_come_last():
    one, other = ([case.text for case in select(Options(seed=seed))[0]] for seed in (1, 2))
    assert one[:-50] == other[:-50]
    assert not set(one[-50:]) & set(other[-50:])


def test_the_default_run_has_random_cases_of_every_size_up_to_12():
    drawn = [case for case in EVERY.values() if case.id.startswith("random-")]
    assert {case.jobs for case in drawn} == set(range(2, 13))
    assert all(len(set(case.instance.releases)) <= 4 for case in drawn if case.jobs > 7)


def test_cases_go_past_200_jobs_if_asked():
    sizes = {case.jobs for case in select(Options(max_jobs=600, run=["random-*"]))[0]}
    assert {200, 257, 513, 600} <= sizes


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"run": ["tigth"]}, 'did you mean "tight"'),
        ({"skip": ["*"]}, "no case to run"),
        ({"level": "best"}, "level"),
        ({"max_jobs": -1}, "most jobs"),
        ({"tolerance": 1}, "tolerance"),
        ({"numbers": "float"}, "int32, int64, double"),
    ],
)
def test_senseless_options_are_refused(options, message):
    with pytest.raises(OptionError, match=message):
        select(Options(**options))
