"""Explore a contract at each size in turn, so that a counterexample has the fewest jobs."""

from dataclasses import replace
from enum import Enum, auto

from subsched_checks.proofs.methods.symbolic import by_z3
from subsched_checks.proofs.methods.symbolic.contracts import Contract
from subsched_checks.proofs.methods.z3_queries import polynomial_solver
from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["Explorer", "each_size"]


class Explorer(Enum):
    """Who keeps track of the paths, and on what numbers."""

    Z3 = auto()
    Z3_POLYNOMIAL = auto()
    CROSSHAIR = auto()
    CROSSHAIR_TRACED = auto()


def each_size(explorer: Explorer, contract: Contract, seconds: float) -> Finding:
    """Go from no jobs up to the contract's number, and stop at the first size not confirmed."""
    for jobs in range(contract.jobs + 1):
        found = _explore(explorer, replace(contract, jobs=jobs), seconds)
        if found.verdict != Ruling.HOLDS:
            break
    note = ", traced through Fraction" if explorer == Explorer.CROSSHAIR_TRACED else ""
    return replace(found, detail=f"{found.detail} at n = {jobs}{note}")


def _explore(explorer: Explorer, contract: Contract, seconds: float) -> Finding:
    if explorer == Explorer.Z3:
        return by_z3.explore(contract, seconds)
    if explorer == Explorer.Z3_POLYNOMIAL:
        return by_z3.explore(contract, seconds, polynomial_solver)
    # Importing CrossHair is slow, and only the worker that uses it should.
    from subsched_checks.proofs.methods.symbolic.by_crosshair import confirm, on_forms, on_fractions

    return confirm(contract, seconds, on_forms if explorer == Explorer.CROSSHAIR else on_fractions)
