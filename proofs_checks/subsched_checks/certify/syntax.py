"""Numbers, lists and records as Coq text. A user's text gets in only through `commentable`."""

import textwrap
from collections.abc import Iterable, Mapping
from urllib.parse import quote

from subsched.errors import VerificationError
from subsched.values.exact import Exact
from subsched.values.text import digits, show_number

__all__ = ["Numbering", "comment", "commentable", "listed", "natural", "rational", "record"]

# Coq's time to read one list grows faster than its length, and so does its stack.
_LONGEST_LIST = 100
_WIDTH = 88


def rational(number: Exact) -> str:
    """Write a number of type Q.

    >>> from fractions import Fraction
    >>> rational(4), rational(Fraction(-7, 3))
    ('4', '(-7/3)')
    """
    text = show_number(number)
    return text if text.isdigit() else f"({text})"


def natural(number: int) -> str:
    """Write a count or a place in a list, which has the type N."""
    if number < 0:
        raise VerificationError(f"a count or a place in a list is {digits(number)}")
    return digits(number)


def comment(text: str) -> str:
    """Write a comment that cannot end early.

    >>> comment('café *) "x')
    '(* café%20%2A%29%20%22x *)'
    """
    return f"(* {commentable(text)} *)"


def commentable(text: str, safe: str = "") -> str:
    """Percent-encode all but letters, digits, `_.-~` and the `safe` characters."""
    return "".join(c if c.isalnum() else quote(c, safe, errors="surrogatepass") for c in text)


def listed(items: Iterable[str], *, one_a_line: bool = False) -> str:
    """Write a list. A long one is joined from pieces.

    >>> listed(["1", "2"])
    '[1; 2]'
    """
    entries = list(items)
    if len(entries) > _LONGEST_LIST:
        starts = range(0, len(entries), _LONGEST_LIST)
        pieces = (listed(entries[i : i + _LONGEST_LIST], one_a_line=one_a_line) for i in starts)
        return f"(concat {listed(pieces)})"
    lines: list[str] = []
    for entry in entries:
        if lines and not one_a_line and len(lines[-1]) + len(entry) < _WIDTH:
            lines[-1] += f"; {entry}"
        else:
            lines.append(entry)
    text = ";\n".join(lines)
    return f"[\n{textwrap.indent(text, '  ')}]" if "\n" in text else f"[{text}]"


def record(**fields: str) -> str:
    """Write a record, a field to a line."""
    text = ";\n".join(f"{name} := {value}" for name, value in fields.items())
    return f"{{|\n{textwrap.indent(text, '  ')} |}}"


class Numbering:
    """Jobs by their places in the instance. An id that is no job's comes after the last."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._places = {job: place for place, job in enumerate(ids)}

    def place(self, job: str) -> int:
        return self._places.get(job, len(self._places))

    def jobs(self, jobs: Iterable[str]) -> str:
        """Write a list of type `list N`."""
        return listed(str(self.place(job)) for job in jobs) + "%N"

    def weights(self, weights: Mapping[str, Exact]) -> str:
        """Write a list of (job, number)."""
        return listed(f"Weight {self.place(job)} {rational(w)}" for job, w in weights.items())
