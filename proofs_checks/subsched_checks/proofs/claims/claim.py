"""A claim: a statement, with the code, the checks and the proofs that bear on it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from subsched_checks.proofs.methods.departures import Example
from subsched_checks.proofs.methods.smt.kernel import Fact, prove
from subsched_checks.proofs.methods.smt.statements import STATED
from subsched_checks.proofs.results import Finding

__all__ = ["Claim"]


@dataclass(frozen=True)
class Claim:
    """One claim. Its theorems in Coq are those whose names start with its id."""

    id: str
    # Its name in words, where it stands in the paper, and what it says.
    title: str
    place: str
    statement: str
    # The code that mirrors it, its run-time checks, and the titles of the runs that call them all.
    mirror: Callable[..., object] | None = None
    checks: tuple[Callable[..., object], ...] = ()
    runs: tuple[str, ...] = ()
    example: Example | None = None
    # The ids of other run-time checks whose failure is this claim's.
    fails_as: tuple[str, ...] = ()
    # The theorems of Coq's Code/Statements.v that carry it over to the Python. A claim that is
    # `code_only` has no others.
    of_code: tuple[str, ...] = ()
    code_only: bool = False
    # The facts that prove its formula in the SMT chain, and what that formula leaves out.
    proofs: tuple[Fact, ...] = ()
    smt_omits: str = ""
    # Whether the paper's wording, or ours, speaks of time. No running time is proved.
    timed: bool = False
    # For sympy: keys of `algebra.DERIVATIONS`, and a family of instances.
    derivations: tuple[str, ...] = ()
    family: Callable[[], Finding] | None = None

    @cached_property
    def last_step(self) -> Fact:
        """The last step of its SMT proof, from `proofs` to its formula. It is not yet checked."""
        return prove(f"claim-{self.id}", show=STATED[self.id], by=self.proofs)

    def owns(self, check: str) -> bool:
        """Whether the run-time check with this id belongs to the claim."""
        return check in (self.id, *self.fails_as)
