"""Find the table in a text file: its delimiter, its header and its rows."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import dropwhile

from subsched.errors import InvalidInstanceError, invalid
from subsched.files.tables.header import Header, Wanted
from subsched.files.tables.rows import SPACES, Row, split_rows
from subsched.files.tables.spaced_header import aligned

__all__ = ["Sheet", "has_header", "open_sheet"]

_DELIMITERS = (*",;\t|，；", SPACES)
_HEADER_WITHIN = 200
_DECLARED = re.compile(r'[\r\n]*"?sep=([^\r\n"])"?[,;\t]*(?:\r|\n|$)', re.IGNORECASE)
_NUMBER = re.compile(r"[+-]?[.,]?(?:\d[\d.,/eE+-]{0,50})?\d")
_RULE = re.compile(r"[\s:+|]*[-=─][-=─\s:+|]*")


@dataclass(frozen=True)
class Sheet:
    """A header, and the delimiter that splits it. `fits` if there are numbers under it."""

    text: str
    delimiter: str
    header: Header
    fits: bool

    def rows(self) -> Iterator[Row]:
        """Yield the rows below the header, and below any line that is drawn under it."""
        rows = split_rows(self.text, self.delimiter)
        return dropwhile(lambda row: row[0] <= self.header.line or _is_rule(row[1]), rows)


def open_sheet(text: str, wanted: Wanted) -> Sheet:
    """Take the first plain header under a delimiter, or else the row that is most like one."""
    sheets = []
    for sheet in _candidates(text, wanted):
        if sheet.header.plain and sheet.delimiter != SPACES:
            return sheet
        sheets.append(sheet)
    best = max(sheets, key=_likeness, default=None)
    if best and (len(best.header.found) > 1 or _numbers(best.header.cells) < 2):
        return best
    if not best:
        list(split_rows(text, ","))  # says why, if no row could be read
    cause = "no header row" if best else "the file is empty"
    raise invalid("", f"{cause}; expected JSON, or CSV with the columns id, release, processing")


def has_header(text: str) -> bool:
    """Whether a text has the header of a table of jobs, with a delimiter other than spaces."""
    sheets = (sheet for sheet in _candidates(text, Wanted()) if sheet.delimiter != SPACES)
    return any(sheet.header.plain or (sheet.fits and not sheet.header.missing) for sheet in sheets)


def _likeness(sheet: Sheet) -> tuple[object, ...]:
    header = sheet.header
    named = len(header.found)
    # Prose has the fields' words too, but with other words between and no numbers under them.
    return (
        named > 1,
        sheet.fits and _numbers(header.cells) < 2,
        not header.missing,
        named,
        not named and _numbers(header.cells) >= 2,
        -len(header.cells) if named else len(header.cells),
    )


def _candidates(text: str, wanted: Wanted) -> Iterator[Sheet]:
    declared = _DECLARED.match(text)
    for delimiter in [declared.group(1)] if declared else _DELIMITERS:
        rows = _first_rows(text, delimiter)
        for index, (line, cells) in enumerate(rows):
            below = [row for _, row in rows[index + 1 : index + 4]]
            fits = bool(below) and _numbers(below[0]) >= 2
            if delimiter == SPACES and fits and _numbers(cells) < 2:
                cells = aligned(cells, below, wanted)
            yield Sheet(text, delimiter, Header(line, cells, wanted), fits)


def _first_rows(text: str, delimiter: str) -> list[Row]:
    """List the rows that could be a header; a wrong delimiter may make later ones unreadable."""
    rows: list[Row] = []
    with suppress(InvalidInstanceError):
        for _, (line, cells) in zip(
            range(_HEADER_WITHIN), split_rows(text, delimiter), strict=False
        ):
            if not _is_rule(cells):
                rows.append((line, [cell.strip() for cell in cells]))
    return rows


def _numbers(cells: list[str]) -> int:
    return sum(1 for cell in cells if _NUMBER.fullmatch(cell))


def _is_rule(cells: list[str]) -> bool:
    return _RULE.fullmatch("".join(cells)) is not None
