"""Ask Coq what each theorem says and what it assumes, and look for anything taken on trust."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from subsched_checks.coq.installation import RefusedError, UnfinishedError
from subsched_checks.coq.library import ROOT, Library, sources
from subsched_checks.coq.source import forbidden

__all__ = ["NOTHING_UNDER", "Statement", "ask", "coqchk_faults", "faults_of", "query"]

_CLOSED = "Closed under the global context"
_MARK = "-----"
_RULE = f'Goal True. idtac "{_MARK}". Abort.'
# The other parts' definitions in which a part's theorems are stated.
_BORROWED = {
    "Online": ("Beyond.Definitions",),
    "Code": ("Code.Prelude", "Beyond.Definitions", "Online.Definitions"),
    "Checker": ("Beyond.Definitions", "Online.Definitions"),
}
# The headings of coqchk's summary under which there must be nothing.
NOTHING_UNDER = (
    "Axioms",
    "Constants/Inductives relying on type-in-type",
    "Constants/Inductives relying on unsafe (co)fixpoints",
    "Inductives whose positivity is assumed",
)


@dataclass(frozen=True)
class Statement:
    """A theorem as Coq prints it. `assumptions` is empty only if Coq says that it is closed."""

    name: str
    text: str
    assumptions: str


def query(module: str, names: Sequence[str], *, jointly: bool = False) -> str:
    """Write a file that prints theorems and their assumptions, in the definitions' words alone.

    `jointly` prints the assumptions once, for the tuple of all the theorems. That is much quicker.
    """
    shared = ["Definitions", *_BORROWED.get(module.partition(".")[0], ())]
    definitions = dict.fromkeys([*shared, module.replace("Statements", "Definitions")])
    lines = [
        "From Coq Require Import String.",
        "From Coq Require Import List Arith NArith ZArith QArith Qminmax.",
        "Import ListNotations.",
        f"Require Import {' '.join(f'{ROOT}.{name}' for name in definitions)}.",
        f"Require {ROOT}.{module}.",
        "Open Scope Q_scope.",
        "Set Printing Width 80.",
        "Set Printing Depth 10000.",
    ]
    full = [f"{ROOT}.{module}.{name}" for name in names]
    for name in full:
        lines.append(f"{_RULE} Check @{name}.")
        lines += [] if jointly else [f"{_RULE} Print Assumptions {name}."]
    if jointly:
        lines.append(f"Definition all_theorems := ({', '.join(f'@{name}' for name in full)}).")
        lines.append(f"{_RULE} Print Assumptions all_theorems.")
    return "\n".join(lines) + "\n"


def ask(library: Library, wanted: Mapping[str, str]) -> list[Statement]:
    """Return Coq's answer for each theorem, given with its module."""
    statements: list[Statement] = []
    for module in dict.fromkeys(wanted.values()):
        names = [name for name, home in wanted.items() if home == module]
        *printed, shared = _answers(library, query(module, names, jointly=True))
        closed = shared == _CLOSED
        assumed = [shared] * len(names) if closed else _answers(library, query(module, names))[1::2]
        statements += map(_statement, names, printed, assumed)
    return statements


def _answers(library: Library, text: str) -> list[str]:
    answers = library.check(text, name="Assumptions").split(f"{_MARK}\n")[1:]
    if len(answers) != text.count(_RULE):
        raise UnfinishedError("Coq's answer about the theorems cannot be read")
    return [answer.strip() for answer in answers]


def _statement(name: str, printed: str, assumed: str) -> Statement:
    body = textwrap.indent(textwrap.dedent(" " * 7 + printed.partition(": ")[2]), "  ")
    assumptions = "" if assumed == _CLOSED else assumed or "no answer"
    return Statement(name, f"{name} :\n{body}", assumptions)


def faults_of(library: Library, *, with_standard_library: bool = False) -> list[str]:
    """List what a scan of the sources, and then coqchk, object to in the modules built."""
    files = sources(library.folder / "theories")
    scanned = [
        f"{module} has {words} at line {line}"
        for module in library.modules
        for line, words in forbidden(files[module])
    ]
    return scanned + coqchk_faults(library, with_standard_library=with_standard_library)


def coqchk_faults(library: Library, *, with_standard_library: bool = False) -> list[str]:
    """Have coqchk check the compiled proofs again, and list what it takes on trust."""
    flag = [] if with_standard_library else ["-norec"]
    try:
        summary = library.recheck(
            [x for name in library.modules for x in (*flag, f"{ROOT}.{name}")]
        )
    except RefusedError as error:
        return [f"coqchk refuses the compiled files: {error}"]
    listed = dict(re.findall(r"^\* ([^:\n]+):([^*]*)", summary, re.MULTILINE))
    if not with_standard_library and "Axioms" in listed:
        # It then lists sealed lemmas of Coq's library too. Print Assumptions sees into those.
        ours = [
            name
            for name in listed["Axioms"].split()
            if not name.startswith(("Coq.", "Stdlib.", "Corelib."))
        ]
        listed["Axioms"] = " ".join(ours) or "<none>"
    return [
        f"coqchk lists {heading}: {listed.get(heading, 'no answer').strip()}"
        for heading in NOTHING_UNDER
        if listed.get(heading, "").strip() != "<none>"
    ]
