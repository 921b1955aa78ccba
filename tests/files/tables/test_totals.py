import io

import pytest

from subsched import InputWarning, load, loads
from tests.samples import modular

TABLE = "id,r,p,w\na,0,3,5\nb,1,4.5,2\n"
EXPECTED = modular(a=(0, 3, 5), b=(1, "4.5", 2))


@pytest.mark.parametrize(
    "row",
    [
        "Total,1,7.5,7",
        "sum,,7.5,7",
        "TOTAL (2 jobs),-,7.5,7",
        ",,7.5,7",
        "Summe:,,7.5,",
        "合計,1,7.5,7",
    ],
)
def test_a_row_of_sums_is_no_job(row):
    with pytest.warns(InputWarning, match="row 4 holds totals, and was left out"):
        assert loads(TABLE + row) == EXPECTED


def test_totals_may_come_first_or_after_each_group():
    with pytest.warns(InputWarning, match="row 2 holds totals"):
        assert loads(TABLE.replace("\n", "\ntotal,1,7.5,7\n", 1)) == EXPECTED
    with pytest.warns(InputWarning, match="as were 2 more rows"):
        read = loads(TABLE + "Subtotal,,7.5,7\nc,2,1,1\nSubtotal,,1,1\nGrand total,,8.5,8")
    assert read.ids == ("a", "b", "c")


def test_a_table_without_ids_may_have_totals_too():
    with pytest.warns(InputWarning) as caught:
        assert loads("r,p,w\n0,3,5\n1,4,2\nTotal,7,7").ids == ("1", "2")
    assert "row 4 holds totals" in str(caught[0].message)


@pytest.mark.parametrize(
    ("rows", "last"), [("total,1,8,7", "total"), ("c,0,1,1\nall,1,8.5,8", "all")]
)
def test_the_label_alone_or_the_sums_alone_leave_a_job_with_a_warning(rows, last):
    with pytest.warns(InputWarning, match="was read as a job; if it holds the totals"):
        assert loads(TABLE + rows).ids[-1] == last


@pytest.mark.parametrize(("named", "ids"), [("sum", ("a", "b", "sum")), ("a", ("a", "b"))])
def test_a_row_that_the_penalty_file_names_is_a_job(named, ids):
    penalty = f'{{"type": "sum", "terms": [{{"type": "modular", "weights": {{"{named}": 1}}}}]}}'
    with pytest.warns(InputWarning, match="totals"):
        assert load(io.StringIO(TABLE + "sum,1,7.5,7"), io.StringIO(penalty)).ids == ids
