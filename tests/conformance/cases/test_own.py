import json
import shlex
from pathlib import Path

import pytest

from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.options import Options
from tests.conformance.modular import command


def instance(jobs, time=3):
    return json.dumps(
        {
            "jobs": [{"id": f"j{k}", "release": k % 2, "processing": time} for k in range(jobs)],
            "penalty": {"type": "modular", "weights": {f"j{k}": k for k in range(jobs)}},
        }
    )


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "mine" / "more").mkdir(parents=True)
    for name, text in {
        "small.json": instance(3, 1.5),
        "more/large.json": instance(300),
        "sheet.csv": "job;r;p;w\na;0;1,5;4\n",
        "synonyms.json": instance(2).replace("release", "r").replace("weights", "Weights"),
        "answer.json": '{"objective": 1, "rejected": [], "penalty": 0}',
        ".hidden.json": "{",
        "notes.txt": "{",
    }.items():
        (tmp_path / "mine" / name).write_text(text)
    return tmp_path / "mine"


def test_a_folder_is_run_in_place_of_our_cases_at_any_size(check, folder):
    ran = check("conform", "--case", "mine", "--json", "--", *command())
    results = {Path(case["id"]).name: case["result"] for case in json.loads(ran.out)["cases"]}
    assert (ran.status, results.pop("answer.json")) == (0, "skipped")
    assert results == dict.fromkeys(
        ["large.json", "sheet.csv", "small.json", "synonyms.json"], "passed"
    )


def test_a_file_in_plain_json_is_sent_as_it_is(folder):
    [case], _ = select(Options(files=[folder / "small.json"]))
    assert case.text == instance(3, 1.5)
    assert '"processing": 1.5' in case.rewritten(case.document, Options()).text


def test_a_failure_is_shrunk_and_never_saved_over_an_input(check, folder):
    (folder / "small.shrunk.json").write_text(instance(1))
    words = ["conform", "--case", "mine/small.json", "mine/small.shrunk.json", "--save", "mine"]
    ran = check(*words, "--", *command("crashes"))
    assert (ran.status, (folder / "small.shrunk.json").read_text()) == (4, instance(1))
    assert len(json.loads((folder / "small.shrunk-again.json").read_text())["jobs"]) == 3
    [repeat] = [line for line in ran.out.splitlines() if "repeat:" in line]
    assert check(*shlex.split(repeat)[2:]).status == 4


@pytest.mark.parametrize("text", ["{", instance(2, -1)])
def test_a_faulty_file_is_named_unless_the_solver_is_to_refuse_it(check, folder, text):
    (folder / "bad.json").write_text(text)
    ran = check("conform", "--case", "mine", "--", *command())
    assert (ran.status, "bad.json" in ran.err) == (3, True)
    ran = check("conform", "--case", "mine/bad.json", "--invalid", "--", *command())
    assert (ran.status, "as the instance is invalid" in ran.out) == (4, True)


def test_options_that_leave_none_of_the_files_say_why(check, folder):
    ran = check("conform", "--case", "mine/small.json", "--numbers", "int64", "--", *command())
    assert (ran.status, "--numbers int64 does not hold" in ran.err) == (2, True)
    assert check("conform", "--case", "missing.json", "--", *command()).status == 3
