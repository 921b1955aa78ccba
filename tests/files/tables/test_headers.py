import io
import re

import pytest

from subsched import InputWarning, InvalidInstanceError, load, loads, solve
from tests.samples import PAPER_FILE, modular

ROWS = "\na,0,21,30\nb,90,8,61\nc,12,33,20\nd,85,40,6\n"
TIMES = [(0, 21, 30), (90, 8, 61), (12, 33, 20), (85, 40, 6)]


def with_ids(ids):
    return modular(**dict(zip(ids, TIMES, strict=True)))


@pytest.mark.parametrize(
    "header",
    [
        "Job,Arrival Time,Processing Time,Weight",
        "Job #,Release Date r_j,Processing Time p_j,Rejection Penalty w_j",
        "jobNumber,arrivalTime,burstTime,rejectionPenalty",
        "No.,TIME OF ARRIVAL,service-time,penalty.cost",
        "J,rⱼ,pⱼ,wⱼ",
        "$J_j$,$r_{j}$,$p_{j}$,$w_{j}$",
        "i,r_i,p_i,w_i",
        "id,r(j),p[j],w(j)",
        "ＩＤ,ｒ,ｐ,ｗ",
        "id,release (in hours),processing (h),penalty",
    ],
)
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " ", "   "])
def test_a_header_is_matched_by_its_words(header, delimiter):
    assert loads((header + ROWS).replace(",", delimiter)) == with_ids("abcd")


def test_the_table_of_these_tests_costs_108():
    # At r = 0, job a is made in 21, and the others are rejected for 61 + 20 + 6.
    assert solve(loads("id r p w" + ROWS.replace(",", " "))).objective == 108


def test_names_of_several_words_among_spaces_leave_other_columns_apart():
    with pytest.warns(InputWarning, match='ignored columns: "Due Date"$'):
        read = loads("Job Arrival Time Due Date Processing Time Weight\na 1 9 3 5")
    assert read == modular(a=(1, 3, 5))


@pytest.mark.parametrize(
    "text",
    [
        "id r p w\norder one 0 3 5",
        "id r p w note\na 0 3 5",
        "id due by r our own note p w\na 1 2 3 4 5 6",
    ],
)
@pytest.mark.filterwarnings("ignore:ignored columns")
def test_spaces_that_do_not_line_up_are_refused(text):
    with pytest.raises(InvalidInstanceError, match="row 2: spaces split it into"):
        loads(text)


@pytest.mark.parametrize(
    ("text", "ids", "note"),
    [
        ("r,p,w\n0,21,30\n90,8,61\n12,33,20\n85,40,6", "1234", "numbered from 1"),
        (",r,p,w" + ROWS, "abcd", "unnamed first column"),
        ("Unnamed: 0,r,p,w" + ROWS, "abcd", "unnamed first column"),
        (",r,p,w" + ROWS.replace("b", "a"), "1234", "numbered from 1"),
        ("   r  p  w\n0  0 21 30\n1 90  8 61\n2 12 33 20\n3 85 40  6", "0123", "unnamed first"),
    ],
)
def test_without_an_id_column_the_index_or_the_row_gives_the_id(text, ids, note):
    with pytest.warns(InputWarning, match=note):
        assert loads(text) == with_ids(ids)


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("Auftrag,Freigabe,Dauer,Strafe", 'columns are "Auftrag", "Freigabe", "Dauer", "Strafe"'),
        ("Orders of May\n\nA,B,C,D", 'row 3: .* are "A", "B", "C", "D"; name one with --column'),
        ("id,r,procesing,w", 'did you mean "processing".* --column processing="procesing"'),
        ("id,r,p,tardiness penalty", 'no penalty.* --column penalty="tardiness penalty"'),
        ("id,arrival time,ready at,p", "could both be release; choose with --column"),
    ],
)
def test_a_missing_column_is_reported_with_the_headers_that_were_found(header, message):
    with pytest.raises(InvalidInstanceError, match=message):
        loads(header + ROWS)


def test_only_a_table_without_a_header_is_said_to_have_none():
    with pytest.raises(InvalidInstanceError, match="no header row"):
        loads(ROWS)
    with pytest.raises(InvalidInstanceError, match=r'row 1: .* are "A", "B", "C"'):
        loads("A;B;C\nx;8:30;3")


def test_beside_a_penalty_file_a_column_that_only_sounds_like_one_is_not_added():
    penalty = io.StringIO('{"type": "modular", "weights": {"a": 1}}')
    with pytest.warns(InputWarning, match='ignored columns: "penalty cost"'):
        assert load(io.StringIO("id,r,p,penalty cost\na,0,3,5"), penalty) == modular(a=(0, 3, 1))


GERMAN = {"id": "Auftrag", "release": "frei ab", "processing": "Dauer", "penalty": "Strafe"}


@pytest.mark.parametrize("delimiter", ", ")
def test_columns_can_be_named(delimiter):
    text = ("Auftrag,Frei ab,Dauer,Strafe" + ROWS).replace(",", delimiter)
    assert loads(text, columns=GERMAN) == with_ids("abcd")


def test_a_named_column_wins_over_a_known_name():
    with pytest.warns(InputWarning, match='ignored columns: "w"'):
        assert loads("id,r,p,w,w2\na,0,1,2,3", columns={"penalty": "w2"}) == modular(a=(0, 1, 3))


@pytest.mark.parametrize("command", ["solve", "optimum", "explain", "plan"])
def test_each_command_takes_column(cli, command):
    options = [f"--column={field}={header}" for field, header in GERMAN.items()]
    ran = cli(command, "-", *options, stdin=("Auftrag,Frei ab,Dauer,Strafe" + ROWS).encode())
    assert (ran.status, ran.err) == (0, "")


@pytest.mark.parametrize(
    ("pairs", "status", "message"),
    [
        (["release"], 2, "is not FIELD=HEADER"),
        (["due=x"], 2, "FIELD is one of id, release"),
        (["r=x", "release=y"], 2, "release is given two columns"),
        (["release=Freigab"], 3, 'no column "Freigab".* did you mean "Freigabe"'),
    ],
)
def test_a_wrong_column_option_says_why(cli, pairs, status, message):
    options = [f"--column={pair}" for pair in pairs]
    ran = cli("solve", "-", *options, stdin=("id,Freigabe,p,w" + ROWS).encode())
    assert ran.status == status
    assert re.search(message, ran.err)


def test_naming_a_column_of_json_draws_a_warning():
    with pytest.warns(InputWarning, match="only to a table"):
        load(PAPER_FILE, columns={"id": "x"})
