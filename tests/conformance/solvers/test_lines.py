import json
import shlex
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from subsched_checks.conformance.solvers.lines import Lines
from subsched_checks.conformance.solvers.replies import Kind
from tests.conformance.modular import answer, command

# They have 1, 2, 3 and 2 jobs.
FOUR = ["--run", "first-event", "tight", "exchange-lowers-date", "keys-reordered"]


@pytest.fixture
def conform(check):
    def call(*words, bugs=()):
        ran = check("conform", "--lines", "--json", *words, "--", *command("lines", *bugs))
        return ran.status, json.loads(ran.out)["cases"], len(Path("starts.txt").read_text().split())

    return call


def python(program):
    return closing(Lines([sys.executable, "-S", "-c", program], timeout=60))


def test_one_process_answers_every_case(conform):
    status, cases, starts = conform("--penalties", "modular")
    assert (status, starts) == (0, 1)
    assert sum(case["result"] == "passed" for case in cases) > 90


@pytest.mark.parametrize(
    ("bug", "result", "status"), [("crashes", "crash", 4), ("hangs", "timeout", 5)]
)
def test_after_a_crash_or_a_timeout_it_is_started_again(conform, bug, result, status):
    found, cases, _ = conform(*FOUR, "--timeout", "3", bugs=[bug])
    assert (found, [case["result"] for case in cases]) == (
        status,
        ["passed", "passed", result, "passed"],
    )
    assert "state_kept" not in cases[2]
    assert ("three jobs" in cases[2]["got"]) == (bug == "crashes")


def test_a_failure_that_does_not_repeat_alone_is_put_down_to_state(check):
    ran = check("conform", "--lines", *FOUR, "--", *command("lines", "remembers"))
    assert (ran.status, "state is kept between cases" in ran.out) == (4, True)
    [repeat] = [line for line in ran.out.splitlines() if "repeat:" in line]
    *words, _, file = shlex.split(repeat)[1:]
    before, last = Path(file).read_text().splitlines()
    printed = subprocess.run(
        words, input=f"{before}\n{last}\n", capture_output=True, text=True
    ).stdout
    assert json.loads(printed.splitlines()[1]) != answer(last)
    assert len(json.loads(last)["jobs"]) == 1


def test_an_answer_on_several_lines_does_not_spill_into_the_next_case(conform):
    _, cases, _ = conform("--run", "first-event", "tight", bugs=["indents"])
    assert [(case["result"], case["stdout"]) for case in cases] == [("unreadable", ["{"])] * 2


def test_an_instance_is_refused_by_a_line_with_an_error(conform):
    assert conform("--run", "invalid-not-json", "tight")[::2] == (0, 1)
    assert conform("--run", "invalid-negative-release")[0] == 4


def test_a_process_that_reads_nothing_cannot_block_us():
    with python("import time; time.sleep(600)") as solver:
        assert solver("x" * 10**7, 0.1).failure.kind == Kind.TIMEOUT


@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_flood_is_ended(stream):
    with python(f"import sys\nwhile True: sys.{stream}.write('x' * 10**6)") as solver:
        reply = solver("{}")
    assert (reply.flooded, len(reply.output + reply.errors)) == (True, 2**20)
