"""`subsched online`."""

import json
import os
import random
import subprocess
import sys

import pytest

from subsched import dumps
from subsched.cli.commands import subsched
from tests.benchmarks import families
from tests.samples import EXAMPLES
from tests.scheduler.enumerated import FOUR

TEXT = dumps(FOUR).encode()


def words_of(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_it_prints_each_decision_with_its_reason_and_then_the_cost(cli):
    assert words_of(cli("online", "-", stdin=TEXT).out)[:8] == [
        "job decision reason price start end",
        "b accept bid 2 ≤ room 4 2 0 2",
        "c reject bid 3 > room 2 2",
        "d reject bid 4 > room 2 2",
        "a accept bid 1 ≤ room 5 1 6 7",
        "",
        "Objective 12 makespan 7 + penalty 5",
        "Lower bound 7 the sum of the prices; no schedule costs less",
    ]


def test_a_trace_adds_the_total_and_the_tight_set(cli):
    rows = words_of(cli("online", "-", "--trace", stdin=TEXT).out)[2:5]
    assert [row.split(" room ")[1] for row in rows] == ["2 2 4 b, c", "2 2 6 d", "5 1 6 7 7"]


def test_no_decision_is_left_out(cli):
    text = dumps(families.covered(300, random.Random(0))).encode()
    assert cli("online", "-", stdin=text).out.count(" bid ") == 300


def test_it_has_every_option_of_solve():
    options = ([one.opts for one in subsched.commands[x].params] for x in ("online", "solve"))
    assert next(options) == next(options)


def test_it_reads_a_table_with_a_penalty_beside_it(cli, tmp_path):
    (tmp_path / "jobs.csv").write_bytes("nr;when;p\né;0;1,5\nb;0;1,5\n".encode("cp1252"))
    penalty = '{"type": "coverage", "groups": [{"jobs": ["é", "b"], "weight": 2}]}'.encode()
    options = "--encoding cp1252 --decimal comma --column id=nr --column release=when --penalty -"
    reading = tmp_path / "jobs.csv", *options.split()
    assert "b reject bid 1.5 > room 0.5 0.5" in words_of(cli("online", *reading, stdin=penalty).out)
    assert cli("online", *reading, "-o", tmp_path / "out.json", stdin=penalty).out == ""
    ran = cli("verify", *reading, tmp_path / "out.json", "--ratio", "7/4", "--json", stdin=penalty)
    assert (ran.status, json.loads(ran.out)["kind"]) == (0, "online")


def test_a_penalty_that_is_not_monotone_exits_3_with_a_witness(cli):
    files = EXAMPLES / "orders.csv", "--penalty", EXAMPLES / "goodwill.json"
    ran = cli("online", *files, "--json")
    assert (ran.status, ran.err) == (3, f"error: {json.loads(ran.out)['reason']}\n")
    assert all(x in ran.err for x in ('without the job "museum-covers"', "`subsched plan`"))


def test_ids_cannot_drive_the_terminal(cli):
    ran = cli("online", "-", "--trace", stdin=b"id,r,p,w\n\x1b[2J,0,2,1\n")
    assert (ran.out.count("\\x1b[2J"), "\x1b" in ran.out) == (2, False)


@pytest.mark.parametrize("method", ["rule", "flow"])
def test_the_bytes_do_not_depend_on_the_hash_seed(method):
    text = dumps(families.made_monotone(families.with_tables(12, random.Random(1))))
    command = [sys.executable, "-m", "subsched", "online", "-", "--json", "--method", method]
    first, second = (
        subprocess.check_output(
            command, input=text.encode(), env=os.environ | {"PYTHONHASHSEED": x}
        )
        for x in "12"
    )
    assert first == second
