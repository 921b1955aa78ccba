import json
from fractions import Fraction

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from subsched import (
    Instance,
    InvalidInstanceError,
    dumps,
    load,
    load_solution,
    loads,
    optimum,
    solve,
    verify,
)
from subsched_checks.strategies import instances
from tests.samples import EXAMPLES, PAPER, PAPER_FILE, ROOT, opaque

TEXT = PAPER_FILE.read_text()
FROZEN = ROOT / "tests" / "frozen"
SCHEMAS = {
    name: jsonschema.Draft202012Validator(
        json.loads((ROOT / "reference/subsched/schemas" / f"{name}.schema.json").read_text())
    )
    for name in ("instance", "solution")
}


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        TEXT.replace("\n", "\r"),
        TEXT.upper(),
        TEXT.replace('"release"', '"Release date"').replace('"processing"', '"p"'),
        json.dumps(json.loads(TEXT), sort_keys=True),
    ],
    ids=range(7),
)
def test_json_from_any_editor_gives_the_same_instance(data):
    assert loads(data) == PAPER


def test_a_number_is_read_from_its_digits():
    text = TEXT.replace('"processing": 2', '"processing": 0.1000000000000000000001')
    assert loads(text).jobs[0].processing == Fraction(10**21 + 1, 10**22)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"release": 4', '"release": -4', r"jobs\[2\].release: must not be negative"),
        ('"release": 4', '"release": NaN', r"jobs\[2\].release: .*not a number"),
        ('"release": 4', '"release": null', "expected a number, found null"),
        ('"release": 4', '"relase": 4', 'unknown key "relase"; did you mean "release"'),
        ('"release": 4', '"release": 4, "release": 5', 'key "release" is repeated'),
        ('"release": 4', '"release": 4, "R": 5', 'key "release" is repeated, as "R"'),
        ('"id": "J3"', '"id": "J2"', r'jobs\[2\].id: "J2" is also the id of jobs\[1\]'),
        ('"id": "J3"', '"id": 1.5', "an id is text or an integer"),
        ('["J2"]', '["j2"]', r'values\[1\].jobs\[0\]: no job has the id "j2"; did you mean "J2"'),
        ('"table"', '"tabel"', 'penalty.type: unknown type "tabel"; did you mean "table"'),
        ('"value": 13', '"value": 15', r"penalty.values: not submodular: X = \{"),
        ('"value": 13}', '"value": 13},', r"line 1[78], column \d+: .*remove the comma"),
        ('"name"', '"format": "subsched-instance/2", "name"', "format: expected"),
        ('"name"', "// note\n", "JSON has no comments"),
    ],
)
def test_a_fault_names_its_place_and_cause(old, new, message):
    with pytest.raises(InvalidInstanceError, match=message):
        loads(TEXT.replace(old, new))


def test_all_faults_come_at_once_up_to_twenty():
    def faults(count):
        jobs = [{"id": k, "release": "x", "processing": 1} for k in range(count)]
        with pytest.raises(InvalidInstanceError) as caught:
            loads(json.dumps({"jobs": jobs, "penalty": {"type": "modular", "weights": {"z": 1}}}))
        return [fault.place for fault in caught.value.faults]

    assert faults(2) == ["jobs[0].release", "jobs[1].release", "penalty.weights.z"]
    assert len(faults(500)) == 21


@given(instances(4))
def test_what_we_write_reads_back_and_meets_the_schemas(instance):
    assert loads(dumps(instance)) == instance
    SCHEMAS["instance"].validate(json.loads(dumps(instance)))
    for result in (solve(instance, trace=True), solve(opaque(instance)), optimum(instance)):
        SCHEMAS["solution"].validate(json.loads(dumps(result)))


def test_the_schemas_refuse_a_wrong_file():
    assert not SCHEMAS["instance"].is_valid(json.loads(TEXT.replace("release", "relase")))
    assert not SCHEMAS["solution"].is_valid(json.loads(dumps(solve(PAPER))) | {"r": 4})


@pytest.mark.parametrize("name", ["solution-1", "solution-1-trace", "optimum-1"])
@pytest.mark.parametrize("kind", ["cut", "table"])
def test_the_frozen_files_still_open_and_verify(name, kind):
    instance = load(FROZEN / f"instance-1-{kind}.json")
    assert verify(instance, load_solution(FROZEN / f"{name}-{kind}.json")).checked


def test_the_frozen_certificate_of_a_function_still_verifies():
    assert verify(opaque(PAPER), load_solution(FROZEN / "solution-1-function.json")).assumed


SEEDS = [TEXT.encode(), (EXAMPLES / "orders.csv").read_bytes()]
SEEDS.append((FROZEN / "instance-1-cut.json").read_bytes())
PIECES = [
    *(bytes([byte]) for byte in b'[]{}",;\n\0\xff-/e.0'),
    b"null",
    b"\\ud800",
    b"1e9999",
    b"[]",
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SEEDS))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data = data[:at] + draw(st.sampled_from(PIECES)) + data[at + draw(st.integers(0, 4)) :]
    return data


@st.composite
def reshaped(draw):
    document = parent = json.loads(SEEDS[2])
    while True:
        key = draw(
            st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent)))
        )
        if not (parent[key] and isinstance(parent[key], dict | list) and draw(st.integers(0, 5))):
            break
        parent = parent[key]
    parent[key] = draw(st.sampled_from([None, True, -1, 1.5, "", "a", [], [[]], {}, {"type": []}]))
    return json.dumps(document)


@pytest.mark.filterwarnings("ignore::subsched.InputWarning")
@settings(max_examples=10 * settings().max_examples)
@given(st.binary() | st.text() | damaged() | reshaped())
def test_any_bytes_give_an_instance_or_invalid_instance_error(data):
    try:
        result = loads(data)
    except InvalidInstanceError as error:
        assert all(str(fault).isprintable() for fault in error.faults)
    else:
        assert isinstance(result, Instance)
