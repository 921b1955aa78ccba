"""Write each proof as SMT-LIB, and have both solvers read that same text."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import cvc5
import z3

from subsched_checks.proofs.methods.smt.kernel import Fact, subterms
from subsched_checks.proofs.methods.smt.set_laws import needed_laws
from subsched_checks.proofs.methods.z3_queries import SECONDS, new_solver
from subsched_checks.proofs.results import Finding, Ruling

__all__ = ["SOLVERS", "Script", "ancestry", "check_script", "script_of"]


def ancestry(facts: Iterable[Fact]) -> list[Fact]:
    """List the facts and all that they rest on, each after its premises."""
    ordered: dict[Fact, None] = {}

    def visit(fact: Fact) -> None:
        if fact not in ordered:
            for premise in fact.premises:
                visit(premise)
            ordered[fact] = None

    for fact in facts:
        visit(fact)
    return list(ordered)


@dataclass(frozen=True)
class Script:
    """One proof. Each premise is where it comes from, and its formula; `denial` denies the goal."""

    name: str
    declarations: tuple[str, ...]
    premises: tuple[tuple[str, str], ...]
    denial: str

    def text(self, without: int | None = None) -> str:
        """Write the script, leaving out one assertion by its index if asked. The last is -1."""
        assertions = [*self.premises, ("the conclusion, denied", self.denial)]
        if without is not None:
            del assertions[without]
        lines = [f"; {source}\n(assert {formula})" for source, formula in assertions]
        return "\n".join(["(set-logic QF_UFLRA)", *self.declarations, *lines, "(check-sat)\n"])


def script_of(proof: Fact) -> Script:
    """Add the laws of sets that a proof needs, and write it out. May raise `UnknownError`."""
    cited = [("hypothesis", formula) for formula in proof.given]
    cited += [(_source(fact), fact.formula) for fact in proof.premises]
    denial = z3.Not(proof.goal)
    laws = needed_laws([*(formula for _, formula in cited), denial])
    cited += [(_source(law), law.formula) for law in laws]
    parts = subterms(*(formula for _, formula in cited), denial)
    symbols = {
        part.decl().sexpr() for part in parts if part.decl().kind() == z3.Z3_OP_UNINTERPRETED
    }
    sorts = [f"(declare-sort {sort} 0)" for sort in ("Job", "Jobs", "Vector")]
    premises = tuple((source, formula.sexpr()) for source, formula in cited)
    return Script(proof.name, (*sorts, *sorted(symbols)), premises, denial.sexpr())


def _source(fact: Fact) -> str:
    while fact.rule == "instance":
        fact = fact.premises[0]
    return f"{fact.rule} {fact.name}"


def _z3(text: str) -> str:
    solver = new_solver(SECONDS)
    solver.from_string(text)
    return str(solver.check())


def _cvc5(text: str) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(1000 * SECONDS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "proof")
    answer = ""
    while not (command := parser.nextCommand()).isNull():
        answer += command.invoke(solver, parser.getSymbolManager())
    return answer.strip()


SOLVERS: Mapping[str, Callable[[str], str]] = {"z3": _z3, "cvc5": _cvc5}


def check_script(script: Script, solver: str) -> Finding:
    """Check that the proof holds, that its premises are satisfiable, and that each is needed."""
    decide = SOLVERS[solver]
    if (answer := decide(script.text())) != "unsat":
        verdict = Ruling.REFUTED if answer == "sat" else Ruling.UNDECIDED
        return Finding(verdict, f"{script.name}: the step does not follow ({answer})")
    if (answer := decide(script.text(without=-1))) != "sat":
        return Finding(Ruling.UNDECIDED, f"{script.name}: its premises are {answer}")
    for index, (source, _) in enumerate(script.premises):
        if (answer := decide(script.text(without=index))) != "sat":
            detail = f"{script.name}: {answer} without premise {index + 1}, {source}"
            return Finding(Ruling.UNDECIDED, detail)
    return Finding(Ruling.HOLDS)
