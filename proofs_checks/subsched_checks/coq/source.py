"""Read the text of the theories: which theorems they state, and what they must not contain."""

import re
from collections.abc import Iterator
from pathlib import Path

from subsched_checks.coq.library import sources

__all__ = ["forbidden", "theorems"]

_THEOREM = re.compile(
    r"(?<![\w.'])(?:Theorem|Lemma|Corollary|Proposition|Property|Fact|Remark|Example)\s+([\w']+)"
)
# What assumes something, switches a check off, or brings in code or text from elsewhere. A stray
# Variable or Hypothesis is an axiom too; only Coq can tell it from one in a section, and does.
_FORBIDDEN = re.compile(
    r"(?<![\w'])(Axioms?|Parameters?|Conjectures?|Admitted|Admit|admit|give_up|Primitive|Load"
    r"|Unset\s+(Guard|Positivity|Universe)\s+Checking|Set\s+Definitional\s+UIP|bypass_check"
    r"|native_compute|native_cast_no_check|Declare\s+(ML\s+Module|Module|Instance))(?![\w'])"
)
_TOKEN = re.compile(r'"[^"]*"|\(\*|\*\)|[^"(*]+|.', re.DOTALL)


def theorems(theories: Path) -> dict[str, str]:
    """Map each theorem of the files named Statements.v to its module."""
    return {
        name: module
        for module, file in sorted(sources(theories).items(), key=lambda item: "." in item[0])
        if file.stem == "Statements"
        for name in _THEOREM.findall(_code(file))
    }


def forbidden(file: Path) -> Iterator[tuple[int, str]]:
    """Yield the line and the words of each forbidden command."""
    code = _code(file)
    for found in _FORBIDDEN.finditer(code):
        yield code.count("\n", 0, found.start()) + 1, " ".join(found[0].split())


def _code(file: Path) -> str:
    """Blank out strings and comments, but keep the lines. Comments nest, and may hold strings."""
    kept, depth = [], 0
    for token in _TOKEN.findall(file.read_text("utf-8", "replace")):
        depth += token == "(*"
        kept.append(" " + "\n" * token.count("\n") if depth or token[0] == '"' else token)
        depth -= token == "*)" and depth > 0
    return "".join(kept)
