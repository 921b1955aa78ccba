"""Jobs from a table in a text file. It is read by columns, as it may have a million rows."""

from array import array
from collections.abc import Callable, Iterator
from itertools import compress, islice
from operator import itemgetter
from typing import cast

from subsched.errors import Fault, invalid, warn
from subsched.files.documents.instance_json import Draft
from subsched.files.tables.cells import both_readings, marks_shown, plain_integers, read_cell
from subsched.files.tables.header import Wanted
from subsched.files.tables.rows import SPACES, cells_of_any_length
from subsched.files.tables.sheet import Sheet, open_sheet
from subsched.files.tables.totals import find_totals
from subsched.files.tables.units import conversions
from subsched.inputs.faults import Faults
from subsched.instance import TOO_MANY_JOBS
from subsched.penalties import Modular
from subsched.problem import jobs_from_columns
from subsched.values.exact import Exact, narrow
from subsched.values.limits import MAX_FAULTS, MAX_JOBS
from subsched.values.text import plural, quote, show_decimal

__all__ = ["read_jobs_csv"]

_BATCH = 2000


def read_jobs_csv(
    text: str, decimal: str | None, wanted: Wanted, is_job: Callable[[str], bool]
) -> tuple[Draft, bool]:
    """Read the jobs, any column of penalties, and whether some number is written as a decimal.

    `is_job` says whether an id is known to be a job's, however much its row looks like a total.
    """
    with cells_of_any_length():
        table = _Table(open_sheet(text, wanted))
    mark = decimal or table.decimal_mark()
    decimals = table.read_numbers(mark)
    table.drop_totals(is_job)
    numbers = table.checked_numbers(mark, signed_penalty=not wanted.penalty)
    ids = table.ids()
    if not ids:
        warn("the table has a header but no jobs")
    for name, factor in conversions({name: table.headers[name] for name in numbers}).items():
        converted = {number: narrow(number * factor) for number in set(numbers[name])}
        numbers[name] = list(map(converted.__getitem__, numbers[name]))
    jobs = jobs_from_columns(ids, numbers["release"], numbers["processing"])
    weights = numbers.get("penalty")
    penalty = None if weights is None else Modular(dict(zip(ids, weights, strict=True)))
    return Draft(jobs, penalty), decimals


class _Table:
    """The columns that matter. A number that has not been read, or cannot be, is still text.

    `labels` is the id column, or the first if there is none. `lines` has each row's line.
    `texts` has each column's distinct cells, but for plain integers.
    """

    def __init__(self, sheet: Sheet) -> None:
        columns = sheet.header.columns()
        self.sheet = sheet
        self.headers = {name: sheet.header.cells[index] for name, index in columns.items()}
        self.labels: list[str] = []
        self.numbers: dict[str, list[Exact | str]] = {name: [] for name in columns if name != "id"}
        self.texts: dict[str, dict[str, str]] = {name: {} for name in self.numbers}
        self.lines = array("q")
        self._sound: set[str] = set()
        self._faults: list[tuple[int, Fault]] = []
        rows = self._picked([columns.get("id", 0), *map(columns.__getitem__, self.numbers)])
        while batch := list(islice(rows, _BATCH)):
            labels, *numbers = (list(map(str.strip, cells)) for cells in zip(*batch, strict=True))
            self.labels += labels
            for (name, column), cells in zip(self.numbers.items(), numbers, strict=True):
                column += plain_integers(cells) or map(self.texts[name].setdefault, cells, cells)
            if len(self.labels) > MAX_JOBS + _BATCH:  # a few may be totals
                raise invalid("", TOO_MANY_JOBS)

    def _picked(self, indices: list[int]) -> Iterator[tuple[str, ...]]:
        header, delimiter = self.sheet.header.cells, self.sheet.delimiter
        width = max(index for index, name in enumerate(header) if name) + 1
        pick = itemgetter(*indices)
        for line, cells in self.sheet.rows():
            if len(cells) == width:
                self.lines.append(line)
                yield pick(cells)
            elif delimiter != SPACES and not "".join(cells[width:]).strip():
                self.lines.append(line)
                yield tuple(cells[index] if index < len(cells) else "" for index in indices)
            elif len(self._faults) <= MAX_FAULTS:
                cause = _misfit(len(cells), width, delimiter)
                self._faults.append((line, Fault(f"row {line}", cause)))

    def decimal_mark(self) -> str | None:
        """Return the mark that the cells show, or None if they show both or do not settle it.

        With no evidence, a point is taken as decimal, with a warning, except among semicolons,
        which mostly come from places that group thousands with it.
        """
        texts = self.texts.values()
        if shown := set().union(*map(marks_shown, texts)):
            return shown.pop() if len(shown) == 1 else None
        if self.sheet.delimiter == ";":
            return None
        unclear = (both_readings(cell) for cells in texts for cell in cells if "." in cell)
        if doubt := next(filter(None, unclear), ""):
            warn(
                f"{doubt}, and nothing in the file settles it, so points were read as decimal; "
                "give --decimal comma if they group thousands, or --decimal point if not"
            )
        return ""

    def read_numbers(self, mark: str | None) -> bool:
        """Read each text once, and leave what is wrong. Returns whether any is a decimal."""
        decimals = False
        for name, column in self.numbers.items():
            texts = self.texts.pop(name)
            read: dict[Exact | str, Exact] = {}
            for cell in texts:
                try:
                    read[cell] = number = read_cell(cell, mark)
                except ValueError:
                    continue
                decimals = decimals or (number.denominator > 1 and "/" not in cell)
            if read:
                column[:] = map(read.get, column, column)
            if len(read) == len(texts) and all(x.numerator >= 0 for x in read.values()):
                self._sound.add(name)
        return decimals

    def drop_totals(self, is_job: Callable[[str], bool]) -> None:
        """Remove the rows that hold the sums of others, and warn of those that might."""
        labels = self.labels
        named = labels
        if "id" not in self.headers:  # an empty first cell then sets only the last row apart
            named = [label or "-" for label in labels[:-1]] + labels[-1:]
        totals, doubts = find_totals(named, self.numbers, is_job)
        for row in doubts[-1:]:
            warn(f"row {self.lines[row]} was read as a job; if it holds the totals, remove it")
        if totals:
            more = f", as were {plural(len(totals) - 1, 'more row')}" if totals[1:] else ""
            warn(f"row {self.lines[totals[0]]} holds totals, and was left out{more}")
            gone = set(totals)
            kept = [row not in gone for row in range(len(labels))]
            self.labels = list(compress(labels, kept))
            self.lines = array("q", compress(self.lines, kept))
            self.numbers = {name: list(compress(x, kept)) for name, x in self.numbers.items()}

    def checked_numbers(self, mark: str | None, *, signed_penalty: bool) -> dict[str, list[Exact]]:
        """Return the numbers, or raise the first faults of the whole table, in the file's order."""
        if len(self.labels) > MAX_JOBS:
            raise invalid("", TOO_MANY_JOBS)
        found = {"id": self._id_faults()} if "id" in self.headers else {}
        for name, column in self.numbers.items():
            if name not in self._sound:
                found[name] = _number_faults(column, mark, signed_penalty and name == "penalty")
        for name, causes in found.items():
            for row, cause in islice(causes, MAX_FAULTS + 1):
                place = f"row {self.lines[row]}, column {quote(self.headers[name])}"
                self._faults.append((self.lines[row], Fault(place, cause)))
        faults = Faults()
        faults.extend(fault for _, fault in sorted(self._faults, key=itemgetter(0)))
        faults.raise_any()
        return cast(dict[str, list[Exact]], self.numbers)

    def ids(self) -> list[str]:
        """Return the id column, or else an unnamed index, or else the rows' numbers."""
        if "id" in self.headers:
            return self.labels
        indexed = self.sheet.header.has_index and self._labels_are_ids()
        how = (
            "its unnamed first column gives the ids" if indexed else "its jobs are numbered from 1"
        )
        warn(f"the table has no id column, so {how}; --column id=HEADER names one")
        return self.labels if indexed else list(map(str, range(1, len(self.labels) + 1)))

    def _labels_are_ids(self) -> bool:
        return all(self.labels) and len(set(self.labels)) == len(self.labels)

    def _id_faults(self) -> Iterator[tuple[int, str]]:
        first: dict[str, int] = {}
        for row, job in enumerate(() if self._labels_are_ids() else self.labels):
            if not job:
                yield row, "the cell is empty"
            elif first.setdefault(job, row) != row:
                yield row, f"{quote(job)} is also the id in row {self.lines[first[job]]}"


def _number_faults(
    column: list[Exact | str], mark: str | None, signed: bool
) -> Iterator[tuple[int, str]]:
    for row, cell in enumerate(column):
        if isinstance(cell, str):
            try:
                read_cell(cell, mark)
            except ValueError as error:
                yield row, str(error)
        elif cell.numerator < 0 and not signed:
            yield row, f"must not be negative, but is {show_decimal(cell)}"


def _misfit(cells: int, width: int, delimiter: str) -> str:
    if delimiter == SPACES:
        return (
            f"spaces split it into {plural(cells, 'cell')}, but the header into {width}; fill "
            "every cell, and put quotes around a name or a value that holds a space"
        )
    return (
        f"there are more cells than the header's {width}; name the column, or put quotes around a "
        f"value that holds {quote(delimiter)}"
    )
