import json
import shlex
import shutil
import sys
import time
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from subsched_checks import assert_conforms
from subsched_checks.cli import subsched_check
from subsched_checks.conformance.solvers import command
from subsched_checks.conformance.solvers.command import Command
from subsched_checks.conformance.solvers.replies import Kind
from tests.samples import EXAMPLES

OURS = [sys.executable, "-m", "subsched", "solve", "-", "--json"]
ZERO = """print('{"objective": 0, "rejected": []}')"""


def python(program):
    return [sys.executable, "-S", "-c", program]


@pytest.fixture
def conform(check):
    return partial(check, "conform")


def is_running(pid):
    for _ in range(500):
        try:
            if Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z":
                return False
        except OSError:
            return False
        time.sleep(0.01)
    return True


def test_our_own_command_conforms_and_refuses_invalid_input(conform):
    ran = conform("--run", "tight", "ids-*", "invalid-not-*", "--invalid", "--", *OURS)
    assert (ran.status, ran.out.splitlines()[-1]) == (0, "Conforms at level paper: 9 passed.")


@pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")
def test_the_javascript_example_conforms():
    assert_conforms(["node", EXAMPLES / "solver.mjs"])


def test_a_failure_says_how_to_repeat_it(conform):
    ran = conform("--run", "paper-example", "--level", "approx", "--", *python(ZERO))
    assert ran.status == 4
    assert "1 job, shrunk from 3, saved as subsched-failures/paper-example.json" in ran.out
    assert len(json.loads(Path("subsched-failures/paper-example.json").read_text())["jobs"]) == 1
    [repeat] = [line for line in ran.out.splitlines() if "repeat:" in line]
    assert conform(*shlex.split(repeat)[3:]) == ran


@pytest.mark.parametrize(
    ("program", "result", "status"),
    [
        (ZERO, "wrong-answer", 4),
        ("raise SystemExit(1)", "crash", 4),
        ("import os; os.abort()", "crash", 4),
        ("print('hello')", "unreadable", 4),
        ("while True: print('x' * 10**6)", "unreadable", 4),
    ],
)
def test_the_kinds_of_failure_are_told_apart(conform, program, result, status):
    ran = conform("--run", "first-event", "--json", "--", *python(program))
    assert (ran.status, json.loads(ran.out)["cases"][0]["result"]) == (status, result)


def test_a_command_that_hangs_is_undecided_and_ends_the_run_early(conform):
    ran = conform("--timeout", "0.05", "--json", "--", *python("import time; time.sleep(600)"))
    counts = json.loads(ran.out)["counts"]
    assert (ran.status, counts["timeout"], counts["passed"]) == (5, 4, 0)
    assert counts["not-run"] > 200


@pytest.mark.skipif(sys.platform != "linux", reason="this reads /proc")
@pytest.mark.parametrize("escapes", [False, True])
def test_children_are_ended_and_reported(escapes):
    child = python("import time; time.sleep(600)")
    program = (
        f"import subprocess; print(subprocess.Popen({child}, start_new_session={escapes}).pid)"
    )
    reply = Command(python(program), timeout=60)("")
    assert "left processes" in reply.note
    assert not is_running(int(reply.output))


def test_a_flood_of_errors_is_ended():
    reply = Command(python("import sys\nwhile True: sys.stderr.write('x' * 10**6)"), 60)("")
    assert (reply.failure.kind, len(reply.errors)) == (Kind.UNREADABLE, 2**20)


def test_all_of_a_long_standard_error_is_kept():
    reply = Command(python("import sys; sys.exit('first' + 'x' * 3 * 10**6 + 'last')"), 60)("")
    assert reply.errors.strip() == b"first" + b"x" * 3 * 10**6 + b"last"


def test_an_answer_from_a_command_that_does_not_exit_is_reported(conform, monkeypatch):
    answer = """print('{"objective": 7, "rejected": ["J2"]}', flush=True)"""
    program = f"import time; {answer}; open('printed', 'w'); time.sleep(600)"
    # Time runs out once it has printed, however slow the machine is.
    clock = SimpleNamespace(monotonic=lambda: 99 * Path("printed").exists())
    monkeypatch.setattr(command, "time", clock)
    ran = conform("--run", "paper-example", "--", *python(program))
    assert (ran.status, "got:      a right answer, then no exit\n" in ran.out) == (5, True)


def test_no_shell_is_involved(conform):
    ran = conform("--run", "tight", "--", "echo hello > made")
    assert (ran.status, Path("made").exists()) == (2, False)
    assert "cannot start" in ran.err


@pytest.mark.parametrize(
    "words", [[], ["--skip", "*"], ["--run", "nothing"], ["--tolerance", "x"], ["--timeout", "0"]]
)
def test_wrong_usage_exits_2(conform, words):
    assert conform(*words, "--", *(OURS if words else [])).status == 2


def test_junit_is_well_formed_whatever_the_solver_prints(conform):
    program = r"import sys; sys.exit('\x1b[2J<b>&\x00]]>')"
    words = ["--run", "no-jobs", "tight", "one-tied", "--skip", "tight", "--fail-fast"]
    ran = conform(*words, "--junit", "out.xml", "--", *python(program))
    suite = ElementTree.parse("out.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "errors", "skipped")] == ["3", "1", "2"]
    assert r"\x1b[2J<b>&\x00]]>" in suite.find("testcase/error").text
    assert "\x1b" not in ran.out


def test_vectors_are_written_out(invoke, tmp_path):
    assert invoke(subsched_check, "subsched-check", "vectors", "-o", tmp_path / "new").status == 0
    assert (tmp_path / "new" / "instances" / "paper-example.json").exists()
