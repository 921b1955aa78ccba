"""What the page shows under each claim: its Python, the translation, and its theorems in Coq."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from subsched_checks.coq import THEORIES, TRANSLATED
from subsched_checks.coq.lexicon import Lexicon, Passage
from subsched_checks.coq.library import sources
from subsched_checks.coq.source import theorems
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.methods.by_coq import claim_of
from subsched_checks.proofs.reporting.page.glossary import Glossary
from subsched_checks.proofs.reporting.page.python_source import Installed, Translation, installed
from subsched_checks.proofs.reporting.page.typesetting import Line
from subsched_checks.proofs.reporting.wording import full_name
from subsched_checks.proofs.results import Ruling
from subsched_checks.proofs.running.checking import Result

__all__ = ["Exhibit", "exhibits"]

# A theorem about the code that more claims than this share is shown open under only one of them.
_MOST_COPIES = 2


@dataclass(frozen=True)
class ShownFunction:
    """A function, and the lines of its translation, if it has one."""

    python: Installed
    translation: list[Line]


@dataclass(frozen=True)
class ShownTheorem:
    """A theorem, as Coq `printed` it in this run, or else as its file has it.

    Its `verdict` is that of Coq's check of its claim, if there was one. It is shown folded if it
    is `open_under` another claim.
    """

    name: str
    passage: Passage
    lines: list[Line]
    printed: bool
    verdict: Ruling | None
    open_under: str


@dataclass(frozen=True)
class Exhibit:
    """A claim's result, with the texts that a referee compares."""

    result: Result
    mirror: ShownFunction | None
    run_time_checks: list[ShownFunction]
    on_definitions: list[ShownTheorem]
    on_code: list[ShownTheorem]


def exhibits(
    results: Sequence[Result], translation: Translation, glossary: Glossary
) -> dict[str, Exhibit]:
    """Map each claim's id to its exhibit, and enter each definition that one uses."""
    texts = {module: file.read_text("utf-8") for module, file in sources().items()}
    lexicon, home = Lexicon(texts | {TRANSLATED: translation.text}), theorems(THEORIES)
    claims = [result.claim for result in results]

    def function(claim: Claim, shown: Callable[..., object]) -> ShownFunction:
        python = installed(full_name(shown))
        name = translation.coq_names.get(python.name)
        lines = glossary.cite(lexicon.passage_of(TRANSLATED, name), claim.id) if name else []
        return ShownFunction(python, lines)

    def stated(result: Result, method: str, names: Iterable[str], text: str) -> list[ShownTheorem]:
        printed = {theorem.partition(" ")[0]: theorem for theorem in re.split(r"\n(?=\S)", text)}
        verdict = next((check.verdict for check in result.checks if check.method == method), None)
        shown = []
        for name in names:
            passage = lexicon.passage_of(home[name], name)
            passage = lexicon.printed(home[name], printed[name]) if name in printed else passage
            lines = glossary.cite(passage, result.claim.id)
            under = _open_under(name, result.claim, claims)
            shown.append(ShownTheorem(name, passage, lines, name in printed, verdict, under))
        return shown

    return {
        claim.id: Exhibit(
            result,
            claim.mirror and function(claim, claim.mirror),
            [function(claim, check) for check in claim.checks],
            stated(result, "coq", [x for x in home if claim_of(x) == claim.id], result.in_coq),
            stated(result, "coq-code", claim.of_code, result.of_code),
        )
        for claim, result in zip(claims, results, strict=True)
    }


def _open_under(theorem: str, claim: Claim, claims: Sequence[Claim]) -> str:
    """Return the claim that a much shared theorem is named for, or else the first to cite it."""
    citing = [other.id for other in claims if theorem in other.of_code]
    if len(citing) <= _MOST_COPIES:
        return claim.id
    named_for = claim_of(theorem.removeprefix("code_"))
    return named_for if named_for in citing else citing[0]
