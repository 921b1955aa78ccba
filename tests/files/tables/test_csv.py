import csv
import io
from fractions import Fraction

import pytest

from subsched import InputWarning, InvalidInstanceError, load, loads, solve
from tests.samples import modular

CLEAN = "id,release,processing,penalty\ncafé,0,1.5,4\nb,2,3,0.25\n"
EXPECTED = modular(café=(0, "3/2", 4), b=(2, 3, "1/4"))
HEADER = "id,release,processing,penalty\n"

FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": HEADER + 'café,0,"1,5",4\nb,2,3,"0,25"\n',
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "title": "Orders, week 7\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "spaces": CLEAN.replace(",", " , ").replace("\n", "\u00a0\n "),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "case and order": "Penalty,PROCESSING,Id,Release\n4,1.5,café,0\n0.25,3,b,2\n",
    "short synonyms": CLEAN.replace(HEADER, "job,r,p,w\n"),
    "long synonyms": CLEAN.replace(HEADER, "Job ID,Release date (h),processing_time,Weight\n"),
    "spaces as the delimiter": CLEAN.replace(",", "   "),
    "a Markdown fence": f"```csv\n{CLEAN}```\n",
    "a Markdown table": "|id|r|p|w|\n|---|--:|---|:-:|\n| café | 0 | 1.5 | 4 |\n|b|2|3|0.25|\n",
    "full-width digits": CLEAN.translate(str.maketrans("012345.", "０１２３４５．")),
    "full-width commas": CLEAN.replace(",", "，"),
    "fractions and exponents": CLEAN.replace("1.5", "3/2").replace("0.25", "2.5E-01"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_way_of_saving_gives_the_same_instance(form):
    assert loads(FORMS[form]) == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1252", name) for name in ("café", "Hääyö", "ÄÄNI", "Jäätelö", "Größe", "ação")),
        ("cp1251", "заказ клиента"),
        ("cp932", "注文の品物"),
        ("cp932", "注文"),
        ("gb18030", "印刷厂订单和产品"),
        ("cp949", "서울 고객의 주문"),
    ],
)
def test_a_legacy_code_page_is_read_with_a_warning_unless_it_is_named(encoding, name):
    data = CLEAN.replace("café", name).encode(encoding)
    with pytest.warns(InputWarning, match="--encoding"):
        assert loads(data).ids == (name, "b")
    assert loads(data, encoding=encoding).ids == (name, "b")


@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_leaves_the_rest_of_a_utf8_file_alone(start):
    with pytest.warns(InputWarning, match='UTF-8 but for 1 byte, from line 4 on.*"Ann’s"'):
        assert loads(start + CLEAN.encode() + b"Ann\x92s,0,1,1").ids == ("café", "b", "Ann’s")


def test_a_long_cell_in_an_ignored_column_is_passed_over():
    limit = csv.field_size_limit()
    with pytest.warns(InputWarning, match="ignored"):
        assert loads(f"id,r,p,w,note\na,0,3,5,{'x' * 300_000}") == modular(a=(0, 3, 5))
    assert csv.field_size_limit() == limit


def test_words_around_a_fence_are_left_out_and_rows_keep_their_numbers():
    with pytest.warns(InputWarning, match="only the text inside"):
        assert loads(f"Here it is:\n```\n{CLEAN}```\nEnjoy!") == EXPECTED
    with pytest.raises(InvalidInstanceError, match="row 3"):
        loads(f"```\n{HEADER}a,x,1,1\n```")


def test_a_fence_inside_a_cell_is_only_text():
    with pytest.warns(InputWarning, match="ignored"):
        assert loads('id,r,p,w,note\na,0,3,5,"see\n```\ncode\n```\n"') == modular(a=(0, 3, 5))


@pytest.mark.parametrize("delimiter", ",\t| ")
def test_points_that_could_all_group_thousands_draw_a_warning(delimiter):
    text = "id r p w\na 0 900 3.000\nb 10 800 1.200\n".replace(" ", delimiter)
    with pytest.warns(InputWarning, match='"3.000" could be .* 3000.*--decimal'):
        assert loads(text) == modular(a=(0, 900, 3), b=(10, 800, "1.2"))
    assert solve(loads(text, decimal="comma")).objective == 1710


def test_a_header_alone_draws_a_warning():
    with pytest.warns(InputWarning, match="no jobs"):
        assert loads(HEADER).jobs == ()


def test_extra_columns_are_ignored_with_a_note():
    with pytest.warns(InputWarning, match='ignored columns: "customer"'):
        assert loads("customer," + CLEAN.replace("\n", "\nx,").removesuffix("x,")) == EXPECTED


@pytest.mark.parametrize(
    ("rows", "options", "value"),
    [
        ('a,0,"1,234",1', {"decimal": "point"}, 1234),
        ('a,0,"1,234",1', {"decimal": "comma"}, "1.234"),
        ('a,0,"1,234",0.5', {}, 1234),
        ('a,0,"1,234","0,5"', {}, "1.234"),
        ('a,0,"1,234,567",1', {}, 1234567),
        ('a,0,"1,234E+05",1', {}, 123400),
        ("a,0,1 234.5,1", {}, "1234.5"),
        ("a,0,1.234,0.5", {}, "1.234"),
        ("a,0,1.234,1", {"decimal": "point"}, "1.234"),
        ("a,0,1.234,1", {"decimal": "comma"}, 1234),
    ],
)
def test_grouped_digits_are_read_once_something_settles_them(rows, options, value):
    assert loads(HEADER + rows, **options).jobs[0].processing == Fraction(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            HEADER + 'a,0,"1,234",1',
            r'row 2, column "processing": "1,234" could be 1.234 .* or 1234',
        ),
        ("id;r;p;w\na;0;1.234;1", r'row 2, column "p": "1.234" could be'),
        (HEADER + "a,0,,1", r'row 2, column "processing": the cell is empty'),
        (HEADER + "a,2026-03-07,1,1", r'row 2, column "release": .* calendar date'),
        (HEADER + "a,7/3/2026,1,1", "calendar date"),
        (HEADER + "a,7-Mar,1,1", "calendar date"),
        (HEADER + "a,0,1,5,4", "row 2: there are more cells"),
        (HEADER + "a,0,1,1\n\na,0,1,1", 'row 4, column "id": "a" is also the id in row 2'),
        (HEADER + "a,-1,x,1", r"(?s)must not be negative.*not a number"),
        (HEADER + '"a,0,1,1\nb,0,1,1\n', "row 2: a quote"),
        ("id,relase,processing,w\na,0,1,1", 'did you mean "release"'),
        ("id,r,p,duration,w\na,0,1,2,1", "could both be processing"),
        ("id,r,p\na,0,1", "there is no penalty"),
        ("", "the file is empty"),
        (b"PK\x03\x04", "save the sheet as CSV"),
    ],
)
def test_what_is_ambiguous_or_wrong_names_its_place(text, message):
    with pytest.raises(InvalidInstanceError, match=message):
        loads(text)


def test_a_penalty_file_adds_to_the_column():
    shared = '{"type": "coverage", "groups": [{"jobs": ["café", "b"], "weight": 2}]}'
    assert load(io.StringIO(CLEAN), io.StringIO(shared)).penalty({"café"}) == 6
    assert load(io.StringIO("id,r,p\ncafé,0,1\nb,0,1"), io.StringIO(shared)).penalty({"café"}) == 2
