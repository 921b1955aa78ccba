"""`optimum --certify`, and `verify` with `--strict` and `--json`."""

import json
import re

import jsonschema
import pytest

from subsched import Instance, Job, dumps, generate, load, load_solution, verify
from subsched.cli import optimum as command
from subsched.files.loading import load_as
from subsched.instance import UnsignedInstance, assumptions
from subsched.penalties import Cut, Modular, Sum
from subsched.sweep import minima
from subsched.verifier.signs import check_likely_sets
from subsched_checks.cli import subsched_check
from tests.samples import PAPER_FILE, ROOT, modular

FROZEN = ROOT / "tests" / "frozen"
SCHEMA = jsonschema.Draft202012Validator(
    json.loads((ROOT / "reference/subsched/schemas/solution.schema.json").read_text())
)
PROVING = [["solve"], ["plan"], ["plan", "--machines", "2"], ["optimum", "--certify"]]
# π is 1 on {a}, 3 on {b} and 0 on both, but one of its terms is negative.
SIGNED = Instance(
    [Job("a", 0, 2), Job("b", 1, 1)], Sum([Modular({"a": -1, "b": 1}), Cut([("a", "b", 2)])])
)


@pytest.fixture
def result(cli, tmp_path):
    def write(file, name, *options):
        assert cli(name, file, *options, "-o", tmp_path / "result.json").status == 0
        return tmp_path / "result.json"

    return write


@pytest.fixture
def signed(tmp_path):
    (tmp_path / "signed.json").write_text(dumps(SIGNED))
    return tmp_path / "signed.json"


@pytest.mark.parametrize("words", PROVING)
def test_a_proved_result_passes_strictly(cli, result, words):
    ran = cli("verify", PAPER_FILE, result(PAPER_FILE, *words), "--strict", "--json")
    said = json.loads(ran.out)
    assert (ran.status, bool(said.pop("checked"))) == (0, True)
    assert said == {
        "verdict": "proved",
        "kind": words[0].replace("solve", "solution"),
        "machines": 2 if "--machines" in words else 1,
        "objective": "7" if words == ["solve"] else "4",
        "lower_bound": "4",
        "ratio": "7/4" if words == ["solve"] else "1",
        "assumed": [],
        "unchecked": [],
    }


@pytest.mark.parametrize(
    ("words", "opening"),
    [
        (["solve"], "solution .* Machines 1 Objective 7 Lower bound 4 no .* Ratio 7/4 "),
        (["plan", "--machines", "4"], "plan .* Machines 4 .* on 4 machines .* Ratio 1 "),
        (["optimum"], "optimum .* Lower bound 4 claimed, NOT proved Ratio none "),
    ],
)
def test_a_verdict_opens_with_what_was_proved(cli, result, words, opening):
    ran = cli("verify", PAPER_FILE, result(PAPER_FILE, *words))
    assert re.match(f"Result {opening}", " ".join(ran.out.split()))


def test_a_long_ratio_is_rounded_up(cli, result, tmp_path):
    """Z = 1001 + 1000, and the bound is 1001: 1.99900099..."""
    (tmp_path / "in.json").write_text(dumps(modular(a=(0, 1000, 5000), b=(1001, 0, 5000))))
    ran = cli("verify", tmp_path / "in.json", result(tmp_path / "in.json", "solve"))
    assert re.search(r"Ratio +1\.9991 ", ran.out)


@pytest.mark.parametrize(
    ("words", "required", "status", "verdict"),
    [
        (["solve"], "--machines 1 --ratio 1.75", 0, "proved"),
        (["solve"], "--ratio 1.74", 4, "refuted"),
        (["plan", "--machines", "4"], "--ratio 2", 4, "refuted"),
        (["plan", "--machines", "4"], "--machines 4 --ratio 2", 0, "proved"),
        (["optimum", "--certify"], "--ratio 1", 0, "proved"),
        (["optimum"], "--ratio 1", 5, "incomplete"),
        (["optimum"], "--machines 1", 0, "incomplete"),
        (["optimum"], "--strict", 5, "incomplete"),
        (["solve"], "--ratio 1/2", 2, None),
        (["solve"], "--machines 0", 2, None),
    ],
)
def test_a_requirement_decides_the_status(cli, result, words, required, status, verdict):
    command = "verify", PAPER_FILE, result(PAPER_FILE, *words), *required.split()
    said = json.loads(cli(*command, "--json").out)
    assert (cli(*command).status, said.get("verdict")) == (status, verdict)
    assert bool(said.get("reason")) == bool(status)


def test_an_optimum_without_a_proof_passes_only_leniently(cli, result):
    file = result(PAPER_FILE, "optimum")
    lenient, strict = (cli("verify", PAPER_FILE, file, *more) for more in ([], ["--strict"]))
    assert (lenient.status, strict.status, strict.out) == (0, 5, lenient.out)
    said = json.loads(cli("verify", PAPER_FILE, file, "--json").out)
    assert (said["verdict"], len(said["unchecked"])) == ("incomplete", 1)


def test_a_refuted_result_still_gives_json(cli, result):
    file = result(PAPER_FILE, "optimum", "--certify")
    file.write_text(json.dumps(json.loads(file.read_text()) | {"makespan": "3"}))
    ran = cli("verify", PAPER_FILE, file, "--json")
    assert (ran.status, ran.err) == (4, "refuted: makespan: says 3, but must be 4\n")
    said = json.loads(ran.out)
    assert (said["verdict"], said["reason"]) == ("refuted", "makespan: says 3, but must be 4")
    assert (said["kind"], said["ratio"], said["checked"]) == ("optimum", None, [])


def test_a_stopped_search_proves_the_bound_that_it_reached(cli):
    ran = cli("optimum", PAPER_FILE, "--certify", "--time-limit", "0")
    assert (ran.status, json.loads(ran.out)["format"]) == (5, "subsched-optimum/2")
    checked = cli("verify", PAPER_FILE, "-", "--strict", stdin=ran.out.encode())
    assert checked.status == 0
    assert "No schedule costs less than lower_bound.\n" in checked.out


def test_a_certificate_that_verify_would_not_open_is_written_with_a_warning(cli, monkeypatch):
    monkeypatch.setattr(command, "max_solution_bytes", lambda jobs: 100)
    ran = cli("optimum", PAPER_FILE, "--certify")
    assert json.loads(ran.out)["certificate"]
    assert "max_bytes" in ran.err


@pytest.mark.parametrize("words", PROVING)
def test_a_certificate_spares_verify_any_minimisation(cli, result, signed, words, monkeypatch):
    file = result(signed, *words)
    monkeypatch.setattr(minima, "nested_minima", None)
    monkeypatch.setattr(assumptions, "cheapest_set", None)
    assert cli("verify", signed, file).status == 0


@pytest.mark.parametrize("words", [*PROVING, ["optimum"]])
def test_both_checkers_blame_a_penalty_that_is_negative_on_one_hidden_set(
    cli, invoke, result, signed, words
):
    """In the input's order, each job's gain points away from {b, c}, where π is −1."""
    edges = Cut([("b", "c", 5), ("a", "d", 9)])
    jobs = [Job(job, 0, 1) for job in "abcd"]
    signed.write_text(
        dumps(Instance(jobs, Sum([edges, Modular({"a": 1, "b": 0, "c": 0, "d": 3})])))
    )
    file = result(signed, *words)
    signed.write_text(signed.read_text().replace('"c": "0"', '"c": "-1"'))
    check_likely_sets(load_as(UnsignedInstance, signed))
    for ran in cli("verify", signed, file), invoke(subsched_check, "x", "certify", signed, file):
        assert (ran.status, "π({b, c}) = -1" in ran.err) == (3, True)


@pytest.mark.parametrize("words", [["solve"], ["optimum"]])
def test_a_negative_penalty_is_the_instances_fault(cli, result, signed, words):
    file = result(signed, *words)
    signed.write_text(signed.read_text().replace('"-1"', '"-3"'))
    ran = cli("verify", signed, file)
    assert (ran.status, ran.err) == (
        3,
        "error: penalty: must not be negative, but π({a, b}) = -2\n",
    )


@pytest.mark.parametrize(
    ("kind", "proof"),
    [("sum", "tree"), ("modular", "frontiers"), ("cut", "result"), ("table", "result")],
)
def test_the_frozen_certified_optima_still_open_and_verify(kind, proof):
    file = FROZEN / f"optimum-2-{kind}.json"
    document = json.loads(file.read_text())
    SCHEMA.validate(document)
    assert proof in document["certificate"]
    verdict = verify(load(FROZEN / f"instance-1-{kind}.json"), load_solution(file))
    assert verdict.checked[-1].endswith("so Z* = objective.")


@pytest.mark.parametrize("kind", ["modular", "sum"])
def test_the_schema_ties_a_certificate_to_its_format(cli, kind):
    text = dumps(generate(12, kind, seed=2)).encode()
    plain, certified = (
        json.loads(cli("optimum", "-", flag, stdin=text).out) for flag in ("--json", "--certify")
    )
    assert SCHEMA.is_valid(plain) and SCHEMA.is_valid(certified)
    assert not SCHEMA.is_valid(plain | {"format": certified["format"]})
    assert not SCHEMA.is_valid(certified | {"format": plain["format"]})
