"""Have the solvers check each step under some claims, once."""

import time
from collections.abc import Sequence

from subsched.progress import Progress
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.methods.smt.axioms import AXIOMS
from subsched_checks.proofs.methods.smt.kernel import Fact
from subsched_checks.proofs.methods.smt.solving import ancestry, check_script, script_of
from subsched_checks.proofs.methods.z3_queries import UnknownError
from subsched_checks.proofs.results import ALL_N, Check, Finding, Ruling, worst

__all__ = ["by_smt", "smt_statement"]


def by_smt(
    claims: Sequence[Claim], solvers: Sequence[str], progress: Progress
) -> dict[str, list[Check]]:
    """Return each solver's check of each claim that has a proof in the chain."""
    steps = _steps([claim.last_step for claim in claims if claim.proofs and solvers])
    solved: dict[str, dict[Fact, tuple[Finding, float]]] = {solver: {} for solver in solvers}
    for done, step in enumerate(steps):
        progress(f"Proving {step.name}", done, len(steps))
        try:
            script = script_of(step)
        except UnknownError as error:
            for findings in solved.values():
                findings[step] = Finding(Ruling.UNDECIDED, f"{step.name}: {error}"), 0
            continue
        for solver, findings in solved.items():
            start = time.monotonic()
            findings[step] = check_script(script, solver), time.monotonic() - start
    return {
        claim.id: [_check(claim, solver, findings) for solver, findings in solved.items()]
        for claim in claims
        if claim.proofs
    }


def smt_statement(claim: Claim) -> str:
    """Write the formula that the chain proves for a claim, as z3 prints it."""
    return str(claim.last_step.formula.sexpr())


def _steps(facts: Sequence[Fact]) -> list[Fact]:
    return [fact for fact in ancestry(facts) if fact.rule == "proof"]


def _check(claim: Claim, solver: str, solved: dict[Fact, tuple[Finding, float]]) -> Check:
    found = [solved[step] for step in _steps([claim.last_step])]
    findings = [finding for finding, _ in found] + [
        Finding(Ruling.REFUTED, f"it assumes {fact.name}, which is not a listed axiom")
        for fact in ancestry(claim.proofs)
        if fact.rule == "axiom" and fact not in AXIOMS
    ]
    faults = "; ".join(finding.detail for finding in findings if finding.verdict != Ruling.HOLDS)
    gap = claim.smt_omits and f"; leaves out {claim.smt_omits}"
    detail = faults or f"steps: {len(found)}, with no premise idle{gap}"
    verdict = worst(finding.verdict for finding in findings)
    return Check(solver, ALL_N, verdict, sum(seconds for _, seconds in found), detail)
