"""The lines worth showing of what a solver printed, in whatever language it was written.

Python names its exception last, Java first, and Node.js between a line of source and its version.
All of them indent the frames of a stack, and leave the exception at the margin.
"""

import re
from itertools import groupby

from subsched.values.text import printable

__all__ = ["exception_name", "excerpt", "headline"]

_READ = 2**18
_WIDEST = 200
_GAP = "[...]"
_EXCEPTION = re.compile(r"\b[\w.$]{0,99}(?:Error|Exception)\b(?=:| \[|$)")
_ALARM = re.compile(r"error|exception|fatal|panic", re.IGNORECASE)


def excerpt(printed: bytes, frames: int = 3) -> list[str]:
    """Return the start and the end. Stacks are cut first, to so many lines at each end."""
    lines: list[str] = []
    for indented, run in groupby(_lines(printed), _is_frame):
        block = list(run)
        lines += _ends(block, frames, frames) if indented else block
    return _ends(lines, frames + 7, frames + 12)


def headline(printed: bytes) -> str:
    r"""Return the line that is likeliest to say what went wrong.

    >>> headline(b"throw err;\n^\n\nTypeError: no terms\n    at f (a.js:2:38)\n\nNode.js v20")
    'TypeError: no terms'
    """
    lines = _lines(printed)[::-1]
    margin = [line for line in lines if not _is_frame(line)]
    likely = (line for sign in (_EXCEPTION, _ALARM) for line in margin if sign.search(line))
    return next(likely, (margin or lines or [""])[0]).strip()


def exception_name(printed: bytes) -> str:
    """Return the class of the exception in the headline, if it names one."""
    found = _EXCEPTION.search(headline(printed))
    return found.group() if found else ""


def _lines(printed: bytes) -> list[str]:
    """Return the lines that are not blank, each short and safe to show."""
    if len(printed) > 2 * _READ:
        printed = b"\n".join([printed[:_READ], _GAP.encode(), printed[-_READ:]])
    lines = (line.decode(errors="replace").rstrip() for line in printed.splitlines())
    return [
        printable(line[:_WIDEST].expandtabs(4)) + (_GAP if line[_WIDEST:] else "")
        for line in lines
        if line[:_WIDEST].strip()
    ]


def _is_frame(line: str) -> bool:
    """Node.js numbers the frames of a native stack, and from the tenth they reach the margin."""
    return bool(re.match(r"\s|\d+: 0x", line))


def _ends(lines: list[str], first: int, last: int) -> list[str]:
    return [*lines[:first], _GAP, *lines[-last:]] if len(lines) > first + last + 1 else lines
