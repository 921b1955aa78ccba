"""Each claim's English beside its formal statements, as someone last compared them.

After changing either, run `python -m tests.regenerate`, and read the difference.
"""

import re
import textwrap
from pathlib import Path

import z3

from subsched.progress import silent
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.methods.by_coq import by_coq
from subsched_checks.proofs.methods.by_coq_code import by_coq_code

PINNED = Path(__file__).with_name("pinned.txt")
OF_CODE = "the theorems about the code"


def pinned():
    """Map each claim to its parts, with white space made plain."""
    claims = {}
    for block in PINNED.read_text("utf-8").strip().split("\n\n"):
        name, *parts = block.split("\n- ")
        claims[name] = dict(plain(part).split(": ", 1) for part in parts)
    return claims


def plain(text):
    return " ".join(text.split())


def prefix(term):
    """z3's own layout changes between versions."""
    if z3.is_const(term):
        return str(term)
    return f"({' '.join([term.decl().name(), *map(prefix, term.children())])})"


def _wrapped(text):
    return textwrap.fill(
        text, 100, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False
    )


def _blocks():
    proved = by_coq([name for name, claim in CLAIMS.items() if not claim.code_only], silent)
    coded = by_coq_code(list(CLAIMS.values()), silent)
    for name, claim in CLAIMS.items():
        lines = [name, _wrapped(f"- English: {claim.statement}")]
        lines += ["- Coq:", textwrap.indent(proved[name].formal, "  ")] if name in proved else []
        lines += [_wrapped(f"- Code: {' '.join(claim.of_code)}")] if claim.of_code else []
        lines += [_wrapped(f"- SMT: {prefix(claim.last_step.formula)}")] if claim.proofs else []
        yield "\n".join(lines) + "\n"
    stated = {x: None for found in coded.values() for x in re.split(r"\n(?=\S)", found.formal)}
    yield "\n".join([OF_CODE, "- Coq:", *(textwrap.indent(x, "  ") for x in stated)]) + "\n"


def text():
    return "\n".join(_blocks())
