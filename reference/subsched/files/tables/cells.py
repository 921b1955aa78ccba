"""Numbers as spreadsheets write them: with a decimal comma or point, and grouped digits."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction

from subsched.values.exact import Exact, narrow, parse_number
from subsched.values.text import quote

__all__ = ["both_readings", "marks_shown", "plain_integers", "read_cell"]

_OTHER = {".": ",", ",": "."}
# Python's `int` takes this many digits, whatever limit the process has set.
_PLAIN_DIGITS = 600
_PLAIN_DECIMAL = re.compile(r"([0-9]{1,300})[.,]([0-9]{1,300})")
_SPACED = re.compile(r"[+-]?[0-9]{1,3}(?:[ \u00a0\u2009\u202f'’][0-9]{3})+(?:[.,][0-9]*)?")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_WITH_MARK = {
    mark: re.compile(
        rf"[+-]?(?:[1-9][0-9]{{0,2}}(?:\{group}[0-9]{{3}})+|[0-9]*)"
        rf"(?:\{mark}[0-9]*)?(?:[eE][+-]?[0-9]+)?"
    )
    for mark, group in _OTHER.items()
}
_CALENDAR = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?![0-9])"  # 2024-03-07, 7/3/24, 7.3.2024
    r"|0[1-9]/[0-9]{1,4}$|[0-9]{1,2}/0[1-9]$"  # 07/03
    r"|[0-9]{1,2}:[0-9]{2}"  # 8:30
    r"|(?:[0-9]{1,2}[-. /]+)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b",
    re.IGNORECASE,
)
# Not all of Unicode's compatibility forms: those would make 102 of 10².
_SIGNS = str.maketrans("\u2212－＋．，／：ｅＥ\u066b", "--+.,/:eE.")
_SHAPE = str.maketrans("23456789", "11111111")


def plain_integers(cells: Sequence[str]) -> list[int] | None:
    """Read many cells at once, if each is only digits."""
    joined = "".join(cells)
    plain = joined.isascii() and joined.isdigit() and all(cells)
    return list(map(int, cells)) if plain and max(map(len, cells)) <= _PLAIN_DIGITS else None


def marks_shown(cells: Iterable[str]) -> set[str]:
    """Return the decimal marks of the cells that can be read in only one way."""
    shapes = set("\n".join(cells).translate(_SHAPE).split("\n"))
    possible = (_possible_marks(_tidy(shape)) for shape in shapes)
    return {marks[0] for marks in possible if len(marks) == 1}


def both_readings(cell: str) -> str:
    """Say what a cell such as `1,234` could mean, or return nothing if it has one meaning."""
    if not _EITHER.fullmatch(text := _tidy(cell)):
        return ""
    whole = re.sub("[.,]", "", text)
    return f"{quote(cell)} could be {text.replace(',', '.')} as a decimal or {whole}"


def read_cell(cell: str, mark: str | None) -> Exact:
    """Read one number, or raise `ValueError` with the cause.

    `mark` settles a cell such as `1,234`. If it is empty, only a point is taken as decimal.
    """
    if plain := _PLAIN_DECIMAL.fullmatch(cell):
        before, after = plain.groups()
        if len(after) != 3 or cell[len(before)] == mark:
            return narrow(Fraction(int(before + after), 10 ** len(after)))
    text = _tidy(cell)
    if text.isdigit():
        return parse_number(text)
    if not text:
        raise ValueError("the cell is empty; write 0 if that is what it means")
    if _CALENDAR.match(text):
        raise ValueError(
            f"{quote(cell)} looks like a calendar date or a time of day; write a number instead, "
            "such as the days since the first order"
        )
    marks = _possible_marks(text)
    if _EITHER.fullmatch(text):
        if mark is None or (not mark and "," in text):
            raise ValueError(
                f"{both_readings(cell)}; nothing in the file settles it, so give --decimal point "
                "or --decimal comma"
            )
        marks = [mark or "."]
    elif len(marks) == 2 and "," in text:
        marks = [mark or ","]  # as in 1,234E+05: digits are seldom grouped before an exponent
    if marks:
        text = text.replace(_OTHER[marks[0]], "").replace(",", ".")
    return parse_number(text)


def _tidy(cell: str) -> str:
    """Write the digits of any script in ASCII, and drop spaces that group them."""
    if not cell.isascii():
        cell = re.sub(r"\d", lambda x: str(unicodedata.decimal(x.group())), cell).translate(_SIGNS)
    return re.sub(r"[^0-9.,+-]", "", cell) if _SPACED.fullmatch(cell) else cell


def _possible_marks(text: str) -> list[str]:
    return [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(text)]
