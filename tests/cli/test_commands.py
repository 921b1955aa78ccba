import errno
import json
import os
import signal
import subprocess
import sys

import pytest

import subsched
from subsched import dumps, generate, loads
from subsched.files.documents.penalty_json import PENALTY_TYPES
from subsched.paper import process
from tests.samples import PAPER_FILE

COMMAND = [sys.executable, "-m", "subsched"]
POSIX = pytest.mark.skipif(os.name != "posix", reason="needs signals and a terminal")


def test_version_and_help(cli):
    assert cli("--version").out == f"subsched {subsched.__version__}\n"
    assert (cli("--help").status, cli("solve", "-h").status) == (0, 0)


def test_help_imports_no_slow_library():
    program = "import subsched.cli, sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"sympy", "numpy", "highspy", "matplotlib", "z3"}.intersection(loaded)


def test_a_trace_from_standard_input(cli):
    ran = cli("solve", "-", "--json", "--trace", stdin=PAPER_FILE.read_bytes())
    runs = [
        (run["forced"], run["rejected"], [*run["alpha"].values()])
        for run in json.loads(ran.out)["runs"]
    ]
    everything = ["J1", "J2", "J3"]
    assert runs == [
        (everything, everything, ["0", "0", "0"]),
        (["J3"], everything, ["2", "1", "0"]),
        ([], ["J2"], ["2", "1", "0"]),
    ]
    assert "t = 1, Case 1: J2" in cli("solve", PAPER_FILE, "--trace").out


@pytest.mark.parametrize("command", ["solve", "optimum"])
def test_what_is_written_verifies_and_a_change_does_not(cli, command, tmp_path):
    out = tmp_path / "out.json"
    assert (cli(command, PAPER_FILE, "-o", out).out, cli("verify", PAPER_FILE, out).status) == (
        "",
        0,
    )
    text = out.read_text()
    out.write_text(json.dumps(json.loads(text) | {"objective": "3"}))
    assert cli("verify", PAPER_FILE, out).status == 4
    out.write_text(text[:-9])
    assert cli("verify", PAPER_FILE, out).status == 3


def test_a_time_limit_exits_5_with_the_best_so_far(cli):
    ran = cli("optimum", PAPER_FILE, "--time-limit", "0", "--json")
    assert (ran.status, json.loads(ran.out)["optimal"]) == (5, False)


@pytest.mark.parametrize("kind", PENALTY_TYPES)
@pytest.mark.parametrize("count", [0, 1, 6])
def test_generate_gives_a_valid_instance_of_the_type(cli, kind, count):
    ran = cli("generate", "--jobs", count, "--penalty", kind, "--seed", 5)
    assert (len(loads(ran.out).jobs), json.loads(ran.out)["penalty"]["type"]) == (count, kind)


def test_the_schema_command(cli):
    assert json.loads(cli("schema", "instance").out)["required"] == ["jobs", "penalty"]


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ([], 2),
        (["solve"], 2),
        (["solve", PAPER_FILE, "--trace", "--method", "sweep"], 2),
        (["solve", PAPER_FILE, "-o", PAPER_FILE], 2),
        (["solve", PAPER_FILE, "-o", "no/such/folder"], 2),
        (["verify", "-", "-"], 2),
        (["optimum", PAPER_FILE, "--time-limit", "nan"], 2),
        (["explain", PAPER_FILE, "--date", "2"], 2),
        (["solve", "missing.json"], 3),
        (["solve", PAPER_FILE.parent], 3),
        (["solve", "-"], 3),
        (["generate", "--jobs", "17", "--penalty", "table"], 3),
        (["generate", "--jobs", "1000001"], 3),
    ],
)
def test_exit_statuses(cli, words, status):
    ran = cli(*words)
    assert (ran.status, ran.out, bool(ran.err)) == (status, "", True)


def test_a_failed_invariant_exits_1(cli, monkeypatch):
    monkeypatch.setattr(process, "advance", lambda state, t: state)
    ran = cli("solve", PAPER_FILE)
    assert (ran.status, ran.err.startswith("invariant failed: eq-1 fails at r = 1")) == (1, True)


def test_warnings_go_to_standard_error(cli):
    ran = cli("solve", "-", "--json", stdin=b"id,r,p,w,note\na,0,1,2,x")
    assert (json.loads(ran.out)["objective"], ran.err) == (
        "1",
        'warning: ignored columns: "note"\n',
    )


@pytest.mark.parametrize("command", [["solve", "--trace"], ["optimum"], ["explain"]])
@pytest.mark.parametrize("numbers", ["0,1,2", "0,x,2"])
def test_ids_cannot_drive_the_terminal(cli, command, numbers):
    row = f"\x1b[2J[red]\u202e,{numbers}\n"
    ran = cli(*command, "-", stdin=f"id,r,p,w\n{row}{row * ('x' in numbers)}".encode())
    assert "[2J[red]" in ran.out + ran.err
    assert all(line.isprintable() for line in (ran.out + ran.err).split("\n"))


@pytest.mark.parametrize(
    ("fault", "status"), [(OSError(errno.ENOSPC, "No space"), 3), (KeyboardInterrupt(), 130)]
)
def test_a_write_that_fails_leaves_the_old_file(cli, fault, status, tmp_path, monkeypatch):
    def fail(_):
        raise fault

    (tmp_path / "out").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    assert cli("solve", PAPER_FILE, "-o", tmp_path / "out").status == status
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out", "old")]


@POSIX
def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "generate", "--jobs", "3000"], **pipes) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


@POSIX
def test_a_terminal_shows_progress_and_ctrl_c_stops_cleanly(tmp_path):
    (tmp_path / "in.json").write_text(dumps(generate(300)))
    reader, terminal = os.openpty()
    words = [*COMMAND, "solve", tmp_path / "in.json", "--method", "paper"]
    environment = os.environ | {"TERM": "xterm"}
    child = subprocess.Popen(
        words,
        stderr=terminal,
        env=environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    shown = b""
    while b"Process A(r)" not in shown:
        shown += os.read(reader, 4096)
    child.send_signal(signal.SIGINT)
    while b"interrupted" not in shown:
        shown += os.read(reader, 4096)
    assert (child.wait(), b"Traceback" in shown) == (130, False)
