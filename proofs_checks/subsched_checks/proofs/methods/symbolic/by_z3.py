"""Explore every path of a contract over the real numbers, depth first, with z3 at each branch."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

import z3

from subsched_checks.proofs.methods.symbolic.contracts import Contract
from subsched_checks.proofs.methods.symbolic.linear import Question, inputs, stated
from subsched_checks.proofs.methods.z3_queries import UnknownError, new_solver, satisfiable
from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["explore"]


@dataclass
class _Branch:
    """One comparison on the current path: its outcome, and the other one if that is still to do."""

    outcome: bool
    other: Any = None


def explore(contract: Contract, seconds: float, solver: Callable[[], Any] = new_solver) -> Finding:
    """Run the contract again and again, each time turning off the last path at its last fork."""
    deadline, paths = time.monotonic() + seconds, 0
    walker = _Walker(contract, solver())
    try:
        walker.require_inputs()
        while time.monotonic() < deadline:
            paths += 1
            if contract.failed_claim(inputs(contract.size, walker.decide)):
                return contract.replay(walker.example())
            if not walker.turn_back():
                return Finding(Ruling.HOLDS, f"Confirmed over all paths ({paths:,})")
    except UnknownError as error:
        return Finding(Ruling.UNDECIDED, str(error))
    return Finding(Ruling.UNDECIDED, f"Not confirmed ({paths:,})")


class _Walker:
    """The solver holds the precondition, and one scope for each fork with a side still to do."""

    def __init__(self, contract: Contract, solver: Any) -> None:
        self.variables = [z3.Real(f"x{index}") for index in range(contract.size)]
        self.solver = solver
        self.solver.add(*contract.valid(self.variables))
        self.trail: list[_Branch] = []
        self.depth = 0
        self.sides = cache(self._sides)

    def require_inputs(self) -> None:
        if not satisfiable(self.solver, z3.BoolVal(True)):
            raise UnknownError("no input meets the precondition")

    def decide(self, question: Question) -> bool:
        if self.depth == len(self.trail):
            yes, no = self.sides(question)
            if not satisfiable(self.solver, no):
                self.trail.append(_Branch(True))
            elif not satisfiable(self.solver, yes):
                self.trail.append(_Branch(False))
            else:
                self.solver.push()
                self.solver.add(yes)
                self.trail.append(_Branch(True, no))
        self.depth += 1
        return self.trail[self.depth - 1].outcome

    def turn_back(self) -> bool:
        while self.trail and self.trail[-1].other is None:
            self.trail.pop()
        if self.trail:
            self.solver.pop()
            self.solver.add(self.trail[-1].other)
            self.trail[-1], self.depth = _Branch(False), 0
        return bool(self.trail)

    def example(self) -> list[Fraction]:
        self.require_inputs()
        model = self.solver.model()
        values = [model.eval(x, model_completion=True) for x in self.variables]
        # Polynomials may have irrational roots. The replay decides whether a point nearby fails.
        return [(x.approx() if z3.is_algebraic_value(x) else x).as_fraction() for x in values]

    def _sides(self, question: Question) -> tuple[Any, Any]:
        yes = stated(question, self.variables)
        return yes, z3.Not(yes)
