"""The words in which every form of the report says what was found, and how far it reaches."""

from collections import Counter
from collections.abc import Callable, Iterable

from subsched.values.text import plural
from subsched_checks.proofs.methods.by_smt import smt_statement
from subsched_checks.proofs.methods.smt.solving import SOLVERS
from subsched_checks.proofs.results import (
    ALL_N,
    METHODS,
    ONE_INSTANCE,
    SAMPLED,
    About,
    Check,
    Ruling,
)
from subsched_checks.proofs.running.checking import Report, Result

__all__ = [
    "CODE_WORDS",
    "NO_TIMES",
    "full_name",
    "in_smt",
    "left_out",
    "of_code",
    "of_theorem",
    "totals",
    "verdict_word",
]

NO_TIMES = "Running times are not part of what is proved; counts of events and of calls are."
_NOT_CHECKED = "not checked"
_NOT_APPLICABLE = "does not apply"
CODE_WORDS = {Ruling.HOLDS: "agrees", Ruling.UNDECIDED: "undecided", Ruling.REFUTED: "departs"}
_ONLY_DEEP = "hypothesis-crosshair"


def verdict_word(check: Check) -> str:
    """Say that a theorem holds or is refuted, but that code agrees or departs."""
    return CODE_WORDS[check.verdict] if check.about == About.CODE else check.verdict


def of_theorem(result: Result) -> str:
    """Say what is known of a claim's mathematics. Sympy checks only the algebra of a proof."""
    if result.claim.code_only:
        return _NOT_APPLICABLE
    if result.theorem != Ruling.HOLDS:
        return result.theorem or _NOT_CHECKED
    claim, methods = result.claim, {check.method for check in result.checks}
    whole = "coq" in methods or claim.family or (methods & set(SOLVERS) and not claim.smt_omits)
    return "proved for every n" if whole else "proved in part"


def of_code(result: Result) -> str:
    """Say what is known of a claim's Python, by the check that reaches furthest."""
    if result.code is None:
        return _NOT_CHECKED if result.claim.mirror else _NOT_APPLICABLE
    if result.code != Ruling.HOLDS:
        return CODE_WORDS[result.code]
    scopes = {check.scope for check in result.checks if check.about == About.CODE}
    if ALL_N in scopes:
        return "proved for every n"
    if bounded := scopes - {SAMPLED, ONE_INSTANCE}:
        return f"agrees on all paths for {max(bounded)}"
    return "agrees on samples" if SAMPLED in scopes else "agrees on one instance"


def totals(report: Report) -> str:
    """Count the claims by verdict. Unless the code agrees throughout, count it apart."""
    results = report.results
    claims = plural(len(results), "claim")
    if all(result.code in (None, Ruling.HOLDS) for result in results):
        return f"{claims}: {_counts(result.verdict for result in results)}"
    theorems = _counts(result.theorem for result in results if result.theorem)
    code = _counts(CODE_WORDS[result.code] for result in results if result.code)
    return f"{claims}. The theorem: {theorems}. The code: {code}"


def _counts(words: Iterable[str]) -> str:
    counted = Counter(words).most_common()
    return ", ".join(f"{n} {x if n == 1 else x.removesuffix('s')}" for x, n in counted) or "none"


def left_out(report: Report) -> dict[str, list[str]]:
    """Map each reason for leaving methods out to those methods. A default run has none."""
    reasons: dict[str, list[str]] = {}
    for method in METHODS:
        if method in report.skipped:
            reasons.setdefault(report.skipped[method], []).append(method)
        elif report.asked and method not in report.asked and (report.deep or method != _ONLY_DEEP):
            reasons.setdefault("not asked for", []).append(method)
    return reasons


def in_smt(result: Result) -> str:
    """Return the formula that the SMT solvers were given for a claim, if either ran."""
    checked = any(check.method in SOLVERS for check in result.checks)
    return smt_statement(result.claim) if checked else ""


def full_name(function: Callable[..., object]) -> str:
    """Return the dotted name of a function."""
    return f"{function.__module__}.{function.__name__}"
