"""Cut code and prose into pieces with a style. Only the templates write HTML, and escape it."""

import io
import keyword
import re
import tokenize
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

__all__ = ["Line", "Piece", "lines_of", "prose", "python_lines", "unfolded"]

_SOURCE_WIDTH = 100
# A subscript of a one-letter symbol, as in B_r or B_{r*}; or code in a Coq comment, as in [due].
_MARKED = re.compile(r"(?<!\w)([^\W\d_]'?)_(?:\{([^}]*)\}|([^\W_]+))|\[([^\d\]][^\]]*\]?)\]")


class Piece(NamedTuple):
    """Some text, with a CSS class, the id that it links to, and its own id. Each may be empty."""

    text: str
    style: str = ""
    link: str = ""
    anchor: str = ""


class Line(NamedTuple):
    """A line of code. Where a narrow page folds it, the rest hangs below its `indent`."""

    indent: int
    pieces: list[Piece]


def prose(text: str) -> Iterator[Piece]:
    """Yield plain pieces, and those of the styles `sub` and `code`."""
    at = 0
    for found in _MARKED.finditer(text):
        symbol, braced, subscript, code = found.groups()
        yield Piece(text[at : found.start()] + (symbol or ""))
        yield Piece(code, "code") if code else Piece(braced or subscript, "sub")
        at = found.end()
    yield Piece(text[at:])


def lines_of(pieces: Iterable[Piece]) -> list[Line]:
    """Cut pieces at each end of a line."""
    rows: list[list[Piece]] = [[]]
    for piece in pieces:
        first, *others = (piece._replace(text=text) for text in piece.text.split("\n"))
        rows[-1].append(first)
        rows += [[other] for other in others]
    return [Line(_indent("".join(piece.text for piece in row)), row) for row in rows]


def unfolded(text: str, hanging: int) -> str:
    """Join each line that was folded to fit its file, since the page folds it to its own width.

    The rest of such a line is indented by `hanging` more than its start.
    """
    lines: list[str] = []
    before = ""
    for line in text.split("\n"):
        word = line.lstrip().partition(" ")[0]
        hangs = lines and word and _indent(line) == _indent(lines[-1]) + hanging
        if hangs and len(f"{before} {word}") > _SOURCE_WIDTH:
            lines[-1] += f" {line.lstrip()}"
        else:
            lines.append(line)
        before = line
    return "\n".join(lines)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def python_lines(source: str) -> list[Line]:
    """Style the keywords, strings and comments of some Python."""
    return lines_of(_python_pieces(source.rstrip()))


def _python_pieces(source: str) -> Iterator[Piece]:
    starts, at = [0, 0, *accumulate(map(len, io.StringIO(source)))], 0
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type in (tokenize.COMMENT, tokenize.STRING) or keyword.iskeyword(token.string):
            start, end = (starts[row] + column for row, column in (token.start, token.end))
            yield Piece(source[at:start])
            text = unfolded(source[start:end], 0)
            yield Piece(text, "keyword" if token.type == tokenize.NAME else "comment")
            at = end
    yield Piece(source[at:])
