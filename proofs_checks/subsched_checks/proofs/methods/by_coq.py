"""Have Coq check the theorems that belong to some claims, and say how it reads them."""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from subsched.progress import Progress
from subsched_checks.coq import THEORIES, BuildError, CoqError, Library, build
from subsched_checks.coq.audit import Statement, ask, faults_of
from subsched_checks.coq.source import theorems
from subsched_checks.proofs.claims.registry import CLAIMS
from subsched_checks.proofs.results import ALL_N, About, Check, Finding, Ruling

__all__ = ["Audited", "Proved", "audited", "by_coq", "claim_of", "joined"]

# What Coq finds of one theorem, and the theorem as Coq prints it.
Audited: TypeAlias = tuple[Finding, str]


@dataclass(frozen=True)
class Proved:
    """Coq's check of a claim, and the claim's theorems as Coq prints them."""

    check: Check
    formal: str = ""


def claim_of(theorem: str) -> str | None:
    """Return the claim with the longest id that a theorem's name starts with."""
    name = f"{theorem.replace('_', '-')}-"
    return max((claim for claim in CLAIMS if name.startswith(f"{claim}-")), key=len, default=None)


def by_coq(
    claims: Iterable[str],
    progress: Progress,
    *,
    afresh: bool = False,
    theories: Path = THEORIES,
) -> dict[str, Proved]:
    """Check each claim. `afresh` uses nothing compiled before, and rechecks Coq's library too."""
    start = time.monotonic()
    home = theorems(theories)
    owned = {claim: [name for name in home if claim_of(name) == claim] for claim in claims}
    wanted = {name: home[name] for names in owned.values() for name in names}
    found = _audit(wanted, theories, afresh, progress) if wanted else {}
    seconds = time.monotonic() - start
    return {
        claim: joined("coq", About.THEOREM, [found[name] for name in owned[claim]], seconds)
        for claim in owned
    }


def _audit(
    wanted: Mapping[str, str], theories: Path, afresh: bool, progress: Progress
) -> dict[str, Audited]:
    """Map each theorem, given with its module, to a finding and its statement."""
    modules = list(dict.fromkeys(wanted.values()))
    try:
        with build(*modules, theories=theories, reuse=not afresh, progress=progress) as library:
            return audited(library, wanted, afresh=afresh)
    except CoqError as error:
        if isinstance(error, BuildError) and len(modules) > 1:
            # One part's failure says nothing of the others.
            parts = [{x: at for x, at in wanted.items() if at == module} for module in modules]
            audits = (_audit(part, theories, afresh, progress) for part in parts)
            return {name: found for audit in audits for name, found in audit.items()}
        # A proof that fails refutes nothing: this Coq may be broken, or lack a tactic.
        return dict.fromkeys(wanted, (Finding(Ruling.UNDECIDED, str(error)), ""))


def audited(library: Library, wanted: Mapping[str, str], *, afresh: bool) -> dict[str, Audited]:
    """Ask about each theorem, given with its module, of a library that is built."""
    statements = ask(library, wanted)
    faults = faults_of(library, with_standard_library=afresh)
    return {x.name: (_judged(x, faults, library.origin()), x.text) for x in statements}


def _judged(statement: Statement, faults: Sequence[str], origin: str) -> Finding:
    if statement.assumptions:
        return Finding(Ruling.REFUTED, f"{statement.name} assumes: {statement.assumptions}")
    if faults:
        return Finding(Ruling.UNDECIDED, "; ".join(faults))
    return Finding(Ruling.HOLDS, f"closed under the global context; coqchk agrees; {origin}")


def joined(method: str, about: About, found: Sequence[Audited], seconds: float) -> Proved:
    """Make one check of all the theorems of a claim."""
    missing = Finding(Ruling.UNDECIDED, "no statements file has a theorem of this name")
    findings = [finding for finding, _ in found]
    worst = max(findings, key=lambda x: list(Ruling).index(x.verdict), default=missing)
    check = Check(method, ALL_N, worst.verdict, seconds, " ".join(worst.detail.split()), about)
    return Proved(check, "\n".join(text for _, text in found if text))
