"""Under `--json`, whatever stops a command of either program leaves its cause in JSON."""

import errno
import json

import click
import pytest

from subsched import InvariantError, UnprovedError, VerificationError
from subsched.cli.commands import subsched
from subsched.cli.output import emit
from subsched_checks.cli import subsched_check
from tests.samples import PAPER_FILE

WITH_JSON = [
    pytest.param(group, name, id=name)
    for group in (subsched, subsched_check)
    for name, command in group.commands.items()
    if any("--json" in option.opts for option in command.params)
]
FAILURES = [
    (click.UsageError("no good"), "usage", 2, "no good"),
    (OSError(errno.ENOSPC, "No space", "out"), "bad-input", 3, "out: No space"),
    (MemoryError(), "bad-input", 3, "the input needs more memory than this process may have"),
    (VerificationError("r: wrong"), "refuted", 4, "r: wrong"),
    (UnprovedError("no proof"), "undecided", 5, "no proof"),
    (InvariantError("eq-4", "too high"), "our-fault", 1, "eq-4 fails: too high"),
    (KeyError("x"), "our-fault", 1, "KeyError('x')"),
    (KeyboardInterrupt(), "interrupted", 130, "interrupted"),
]


@pytest.mark.parametrize(("group", "name"), WITH_JSON)
@pytest.mark.parametrize(("error", "word", "status", "reason"), FAILURES)
def test_every_command_fails_in_json(invoke, monkeypatch, group, name, error, word, status, reason):
    def fail(**_):
        raise error

    command = group.commands[name]
    monkeypatch.setattr(command, "callback", fail)
    needed = ["x" for one in command.params if isinstance(one, click.Argument) and one.required]
    ran = invoke(group, "program", name, "--json", *needed)
    said = json.loads(ran.out)
    assert (said["error"], said["status"], said["reason"]) == (word, status, reason)
    assert (ran.status, reason in ran.err) == (status, True)


@pytest.mark.parametrize(("group", "name"), WITH_JSON)
def test_so_does_a_command_line_that_cannot_be_parsed(invoke, group, name):
    ran = invoke(group, "program", name, "--no-such-option", "--json")
    assert (ran.status, "--no-such-option" in json.loads(ran.out)["reason"]) == (2, True)


@pytest.mark.parametrize("words", [["solve", "--json"], ["optimum", "--certify"]])
def test_each_fault_of_an_input_has_its_place(cli, words):
    text = b'{"jobs": [{"id": "a", "release": -1, "processing": 1}], "penalty": 7}'
    assert json.loads(cli(*words, "-", stdin=text).out)["faults"] == [
        {"place": "jobs[0].release", "cause": "must not be negative, but is -1"},
        {"place": "penalty", "cause": "expected an object, found a number"},
    ]


def test_a_failure_leaves_the_output_file_alone(cli, tmp_path):
    (tmp_path / "out.json").write_text("old")
    ran = cli("solve", "missing.json", "--json", "-o", tmp_path / "out.json")
    assert (json.loads(ran.out)["status"], (tmp_path / "out.json").read_text()) == (3, "old")


def test_after_a_report_the_cause_ends_standard_error(cli, monkeypatch):
    def report_and_fail(**_):
        emit("{}\n")
        raise OSError(errno.ENOSPC, "No space", "log")

    monkeypatch.setattr(subsched.commands["solve"], "callback", report_and_fail)
    ran = cli("solve", PAPER_FILE, "--json")
    assert (ran.out, json.loads(ran.err.splitlines()[-1])["reason"]) == ("{}\n", "log: No space")


def test_the_flags_of_a_solver_under_test_are_not_ours(invoke):
    ran = invoke(subsched_check, "program", "conform", "--max-jobs", "x", "--", "solver", "--json")
    assert (ran.status, ran.out) == (2, "")
