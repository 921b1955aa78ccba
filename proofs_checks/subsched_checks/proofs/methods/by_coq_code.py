"""Translate the installed Python, and have Coq check the theorems about that text."""

import re
import time
from collections.abc import Mapping, Sequence

from subsched.progress import Progress
from subsched_checks.coq import TRANSLATED, BuildError, CoqError, build
from subsched_checks.coq.library import sources
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.methods.by_coq import Audited, Proved, audited, joined
from subsched_checks.proofs.results import About, Finding, Ruling
from subsched_checks.translator import OutsideSubsetError, translate

__all__ = ["by_coq_code", "translated_functions"]

_STATEMENTS = "Code.Statements"
_PLACE = re.compile(r'File "[^"]*Code[/\\](\w+)\.v", line (\d+)[^\n]*\nError')
_ITEM = re.compile(r"^(?:Lemma|Definition|Record|Theorem|Fixpoint) ([\w']+)", re.MULTILINE)
_FUNCTION = re.compile(r"^\(\* ([\w.]+) \*\)\n(\w+ ([\w']+).*?\.)\n\n", re.MULTILINE | re.DOTALL)


def by_coq_code(
    claims: Sequence[Claim], progress: Progress, *, afresh: bool = False
) -> dict[str, Proved]:
    """Check each claim that has theorems about the code."""
    start = time.monotonic()
    wanted = {name: _STATEMENTS for claim in claims for name in claim.of_code}
    found = _audit(wanted, afresh, progress) if wanted else {}
    seconds = time.monotonic() - start
    return {
        claim.id: joined("coq-code", About.CODE, [found[x] for x in claim.of_code], seconds)
        for claim in claims
        if claim.of_code
    }


def translated_functions(translation: str) -> dict[str, tuple[str, str]]:
    """Map the name in Coq of each function or class to its full name in Python, and its text."""
    return {name: (full, text) for full, text, name in _FUNCTION.findall(translation)}


def _audit(wanted: Mapping[str, str], afresh: bool, progress: Progress) -> dict[str, Audited]:
    """Whatever goes wrong leaves the code undecided. Only an instance shows that it departs."""
    try:
        translation = translate()
        given = {TRANSLATED: translation}
        with build(_STATEMENTS, given=given, reuse=not afresh, progress=progress) as library:
            return audited(library, wanted, afresh=afresh)
    except OutsideSubsetError as error:
        cause = f"the source is refused: {error}"
    except BuildError as error:
        function = _blamed(str(error), translation)
        cause = f"the proof about {function} no longer goes through. " * bool(function) + str(error)
    except CoqError as error:
        cause = str(error)
    return dict.fromkeys(wanted, (Finding(Ruling.UNDECIDED, cause), ""))


def _blamed(message: str, translation: str) -> str:
    """Name the function that the failing lemma is named for, or else the first that it mentions."""
    if not (place := _PLACE.search(message)):
        return ""
    module, functions = f"Code.{place[1]}", translated_functions(translation)
    text = translation if module == TRANSLATED else sources()[module].read_text("utf-8")
    before = "\n".join(text.splitlines()[: int(place[2])])
    for item in [*_ITEM.finditer(before)][-1:]:
        named = [name for name in functions if f"{item[1]}_".startswith(f"{name}_")]
        mentioned = [
            word for word in re.findall(r"\w+", before[item.start() :]) if word in functions
        ]
        for name in [*sorted(named, key=len, reverse=True), *mentioned]:
            return functions[name][0]
    return ""
