"""Split delimited text into rows of cells."""

import csv
import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import TypeAlias

from subsched.errors import invalid

__all__ = ["SPACES", "Row", "cells_of_any_length", "split_rows"]

# A row's line in the file, and its cells with the space around them.
Row: TypeAlias = tuple[int, list[str]]

# As a delimiter: any run of spaces and tabs.
SPACES = "spaces"

_END = "\0end"
_PIECE = 2**18
_TO_SPACE = str.maketrans("\t\u00a0\u3000", "   ")
_LIMIT_IN_USE = threading.RLock()


@contextmanager
def cells_of_any_length() -> Iterator[None]:
    """Lift the `csv` module's limit on a cell. It belongs to the process, so it is put back."""
    with _LIMIT_IN_USE:
        before = csv.field_size_limit(2**31 - 1)
        try:
            yield
        finally:
            csv.field_size_limit(before)


def split_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Yield the rows that are not empty."""
    pieces = _pieces(text)
    if delimiter == SPACES:
        pieces = (piece.translate(_TO_SPACE) for piece in pieces)
    lines = chain(chain.from_iterable(io.StringIO(x, newline=None) for x in pieces), [_END])
    character = " " if delimiter == SPACES else delimiter
    reader = csv.reader(lines, delimiter=character, skipinitialspace=delimiter != " ")
    line = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells == [_END]:
                    return
                break
            if reader.line_num > line and _swallows_a_row(cells, character):
                break
            if "".join(cells).strip():
                yield line, cells[:-1] if delimiter == SPACES and not cells[-1] else cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise invalid(f"row {line}", f"not valid CSV: {error}") from None
    raise invalid(f"row {line}", 'a quote (") opens in this row and runs on into the next ones')


def _pieces(text: str) -> Iterator[str]:
    """Cut after line ends, as one `StringIO` of a large file takes four times its size."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE) + 1 or len(text)
        yield text[start:end]
        start = end


def _swallows_a_row(cells: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds what looks like the start of another job."""
    job = re.compile(rf"(?:{re.escape(delimiter)} ?[0-9][0-9./]*){{2}}")
    return any(job.search(cell.partition("\n")[2]) for cell in cells)
