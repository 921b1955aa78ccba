"""Each claim's English beside its formal statements, as someone last compared them.

After changing either, run `python -m tests.proofs.pinning`, and read the difference.
"""

import textwrap
from pathlib import Path

import z3

from subsched.progress import silent
from subsched_checks.proofs.by_coq import by_coq
from subsched_checks.proofs.registry import CLAIMS

PINNED = Path(__file__).with_name("pinned.txt")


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
    proved = by_coq(CLAIMS, silent)
    for name, claim in CLAIMS.items():
        lines = [name, _wrapped(f"- English: {claim.statement}")]
        lines += ["- Coq:", textwrap.indent(proved[name].formal, "  ")]
        lines += [_wrapped(f"- SMT: {prefix(claim.last_step.formula)}")] if claim.proofs else []
        yield "\n".join(lines) + "\n"


if __name__ == "__main__":
    PINNED.write_text("\n".join(_blocks()), "utf-8")
