"""Both commands, with their output redirected in the ways that a shell allows."""

import io
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from subsched.cli.commands import subsched
from subsched.cli.running import run
from subsched_checks.cli import subsched_check
from tests.samples import PAPER_FILE, ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
FULL = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
NOTED = "id,r,p,w,nöte\n注文,0,1,2,x\n"
CONFORM = "subsched_checks conform --run invalid-not-submodular"
REFUSER = "-- sh -c 'exit 3'"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("noted.csv").write_text(NOTED, "utf-8")


def shell(line, **variables):
    """Run `python -m LINE`, with buffered streams unless `variables` says otherwise."""
    path = os.pathsep.join(str(ROOT / name) for name in ("reference", "proofs_checks"))
    ran = subprocess.run(
        f"{shlex.quote(sys.executable)} -m {line}",
        shell=True,
        capture_output=True,
        env=os.environ | {"PYTHONUNBUFFERED": "", "PYTHONPATH": path} | variables,
    )
    return ran.returncode, ran.stdout.decode(), ran.stderr.decode()


def test_a_log_named_as_standard_output_keeps_its_lines(cli):
    Path("log").write_text("earlier\n")
    assert shell("subsched generate --jobs 1 -o /dev/stdout >> log") == (0, "", "")
    assert Path("log").read_text() == "earlier\n" + cli("generate", "--jobs", 1).out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("subsched solve - <&-", "standard input: cannot be read: it is closed"),
        ("subsched schema instance >&-", "standard output: cannot be written: it is not open"),
        ("subsched schema instance -o /dev/stdout >&-", "/dev/stdout: cannot be written: it is"),
        ("subsched_checks --version >&-", "standard output: it is closed"),
        pytest.param("subsched --help >/dev/full", "standard output: No space", marks=FULL),
    ],
)
def test_a_stream_that_is_needed_and_fails_exits_3(line, message):
    status, _, said = shell(line)
    assert (status, said.startswith(f"error: {message}"), said.count("\n")) == (3, True, 1), said


def test_streams_that_are_not_needed_may_be_closed(cli):
    assert shell("subsched solve noted.csv -o out <&- >&- 2>&-")[0] == 0
    assert Path("out").read_text("utf-8") == cli("solve", "noted.csv").out


@pytest.mark.parametrize("lost", ["2>&-", pytest.param("2>/dev/full", marks=FULL)])
@pytest.mark.parametrize("words", ["solve noted.csv", "solve missing.csv", "solve"])
def test_messages_that_cannot_be_shown_change_nothing_else(cli, words, lost):
    usual = cli(*words.split())
    assert shell(f"subsched {words} {lost}") == (usual.status, usual.out, "")


@pytest.mark.parametrize(
    "variables",
    [{"PYTHONIOENCODING": "utf-16"}, {"LC_ALL": "C", "PYTHONUTF8": "0"}],
    ids=["utf-16", "ascii"],
)
def test_redirected_text_is_utf_8_in_any_locale(cli, variables):
    usual = cli("explain", "noted.csv")
    assert ("注文" in usual.out, "nöte" in usual.err) == (True, True)
    assert shell("subsched explain noted.csv", **variables) == (0, usual.out, usual.err)


@pytest.mark.parametrize(
    ("group", "words", "text"),
    [(subsched, ["explain", "noted.csv"], "π"), (subsched_check, ["conform", "-h"], "·")],
)
def test_a_stream_set_up_as_on_windows_gets_the_same_bytes(monkeypatch, group, words, text):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n"))
    assert run(group, "name", words) == 0
    written = sys.stdout.buffer.getvalue()
    assert (text.encode() in written, b"\r" in written) == (True, False)


def test_a_terminal_keeps_its_own_encoding(monkeypatch):
    reader, terminal = os.openpty()
    with open(terminal, "w", encoding="latin-1") as stream, open(reader, "rb", 0) as screen:
        monkeypatch.setattr(sys, "stderr", stream)
        assert run(subsched, "subsched", ["é注"]) == 2
        shown = b""
        while b"No such command" not in shown or not shown.endswith(b"\n"):
            shown += screen.read(4096)
    assert b"\xe9\\u6ce8" in shown


def test_a_loop_of_links_exits_3_before_any_work(cli, invoke):
    os.symlink("loop", "loop")
    for ran in (
        cli("solve", "missing.csv", "-o", "loop"),
        cli("solve", PAPER_FILE, "-o", "loop/out"),
        cli("solve", "loop"),
        invoke(subsched_check, "check", "conform", "--junit", "loop", "--", "missing"),
        invoke(subsched_check, "check", "vectors", "-o", "loop/vectors"),
    ):
        assert (ran.status, ran.err[:11], "symbolic links" in ran.err) == (3, "error: loop", True)


def test_the_name_of_an_output_file_means_what_it_does_to_a_shell(cli):
    ran = cli("schema", "instance", "-o", "results/")
    assert (ran.status, "names a folder" in ran.err, os.path.exists("results")) == (2, True, False)
    assert cli("schema", "instance", "-o", "./-").out == ""
    assert Path("-").read_text("utf-8") == cli("schema", "instance", "-o", "-").out


@FULL
def test_either_report_of_a_run_survives_the_loss_of_the_other():
    status, _, said = shell(f"{CONFORM} --junit /dev/full {REFUSER} > report")
    assert (status, said) == (3, "error: /dev/full: cannot be written: No space left on device\n")
    assert Path("report").read_text().endswith("\nConforms at level paper: 1 passed.\n")
    assert shell(f"{CONFORM} --junit out.xml {REFUSER} > /dev/full")[0] == 3
    assert 'tests="1"' in Path("out.xml").read_text()
