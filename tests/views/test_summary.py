import json

import pytest

from subsched import load, loads
from tests.samples import PAPER_FILE

# One job is made in 4.5, and the other is rejected for 1/4, so Z = 4.75.
DECIMALS = b"id,r,p,w\na,0,4.5,9\nb,0,2,1/4\n"
FRACTIONS = DECIMALS.replace(b"4.5", b"9/2")


@pytest.mark.parametrize(
    ("command", "name"),
    [("solve", "a.txt"), ("plan", "a.txt"), ("explain", "a.txt"), ("explain", "a.html")],
)
def test_numbers_are_shown_as_they_were_typed(cli, tmp_path, command, name):
    for table, shown, other in ((DECIMALS, "4.75", "19/4"), (FRACTIONS, "19/4", "= 4.75")):
        cli(command, "-", "-o", tmp_path / name, stdin=table)
        text = (tmp_path / name).read_text("utf-8")
        assert shown in text
        assert other not in text


def test_json_keeps_its_fractions(cli):
    assert json.loads(cli("solve", "-", "--json", stdin=DECIMALS).out)["objective"] == "19/4"


def test_a_sum_with_no_exact_decimal_stays_a_fraction(cli):
    out = cli("solve", "-", stdin=DECIMALS.replace(b"1/4", b"1/3")).out
    assert "29/6  makespan 4.5 + penalty 1/3" in out


@pytest.mark.parametrize(
    ("job", "decimals"),
    [
        ('"id": "a", "processing": 4.5', True),
        ('"id": "a", "processing": "4.5"', True),
        ('"id": "a", "processing": "9/2"', False),
        ('"id": "1.5", "processing": 4.0', False),
    ],
)
@pytest.mark.filterwarnings("ignore:the penalty does not name")
def test_decimals_are_noticed_in_json_too(job, decimals):
    text = f'{{"jobs": [{{{job}, "release": 0}}], "penalty": {{"type": "sum", "terms": []}}}}'
    assert loads(text).decimals is decimals


def test_decimals_in_the_penalty_file_count(tmp_path):
    (tmp_path / "jobs.csv").write_text("id,r,p\na,0,1")
    (tmp_path / "w.json").write_text('{"type": "modular", "weights": {"a": 0.5}}')
    assert load(tmp_path / "jobs.csv", tmp_path / "w.json").decimals


def test_only_a_gap_points_to_plan(cli):
    assert "`subsched plan`" in cli("solve", PAPER_FILE).out
    assert "`subsched plan`" not in cli("solve", "-", stdin=DECIMALS).out
