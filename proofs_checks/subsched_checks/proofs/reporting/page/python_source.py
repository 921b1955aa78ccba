"""The installed Python, and what the translator makes of it in this run."""

import hashlib
import inspect
import pkgutil
import re
import textwrap
from dataclasses import dataclass
from typing import Any

from subsched_checks.proofs.methods.by_coq_code import translated_functions
from subsched_checks.proofs.reporting.page.typesetting import Line, python_lines, unfolded
from subsched_checks.translator import OutsideSubsetError, translate
from subsched_checks.translator.source import function_in

__all__ = ["Installed", "Translation", "installed"]

# Where the translator folds a line, it indents the rest by this much.
_HANGING = 4


@dataclass(frozen=True)
class Installed:
    """A function or a class: its dotted name, its first line's number, and its text, if any."""

    name: str
    line: int
    lines: list[Line]


def installed(name: str) -> Installed:
    """Read a function or a method. Of a class, read only the part before its first method."""
    owner, _, member = name.rpartition(".")
    found: Any = vars(pkgutil.resolve_name(owner))[member]
    try:
        rows, line = inspect.getsourcelines(function_in(found) or found)
    except OSError:
        return Installed(name, 0, [])
    source = textwrap.dedent("".join(rows))
    if inspect.isclass(found):
        source = re.split(r"\n\n    (?:@|def )", source)[0]
    return Installed(name, line, python_lines(source))


class Translation:
    """The Coq text of the installed source. It is empty if there is a `refusal`."""

    def __init__(self) -> None:
        try:
            exact, self.refusal = translate(), ""
        except OutsideSubsetError as error:
            exact, self.refusal = "", str(error)
        self.sha256 = exact and hashlib.sha256(exact.encode()).hexdigest()
        self.text = unfolded(exact, _HANGING)
        self.coq_names = {full: name for name, (full, _) in translated_functions(exact).items()}
