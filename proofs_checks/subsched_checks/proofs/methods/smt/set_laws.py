"""Find the laws of set algebra that a proof needs, so that no proof has to spell them out.

Nothing here is trusted: the kernel checks each law, and the solvers check the proof with them.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

import z3

from subsched_checks.proofs.methods.smt.kernel import Fact, set_law, subterms, truth_table
from subsched_checks.proofs.methods.smt.language import SET, Term
from subsched_checks.proofs.methods.z3_queries import SECONDS, new_solver, satisfiable

__all__ = ["needed_laws"]


def needed_laws(formulas: Sequence[Term]) -> list[Fact]:
    """Return a minimal list of laws with which the formulas contradict each other, or none.

    Raises `UnknownError` if z3 cannot tell.
    """
    parts = list(subterms(*formulas))
    sets = [part for part in parts if part.sort() == SET]
    equations = [
        part if z3.is_eq(part) else part.arg(0) == part.arg(1)
        for part in parts
        if (z3.is_eq(part) or z3.is_distinct(part)) and part.arg(0).sort() == SET
    ]
    table = truth_table(sets)
    solver = new_solver(SECONDS)
    solver.add(*formulas)
    laws: list[Fact] = []
    while satisfiable(solver, *_switches(laws)):
        found = list(_broken_laws(solver.model(), sets, equations, table))
        if not found:
            return []
        for law in found:
            laws.append(law)
            solver.add(z3.Implies(_switches([law])[0], law.formula))
    core = {switch.get_id() for switch in solver.unsat_core()}
    laws = [law for law, on in zip(laws, _switches(laws), strict=True) if on.get_id() in core]
    for law in laws[::-1]:
        others = [other for other in laws if other is not law]
        if not satisfiable(solver, *_switches(others)):
            laws = others
    return laws


def _switches(laws: Sequence[Fact]) -> list[Term]:
    return [z3.Bool(f"law {id(law)}") for law in laws]


def _broken_laws(
    model: Term, sets: list[Term], equations: list[Term], table: dict[int, int]
) -> Iterator[Fact]:
    """Yield laws that the model breaks: it keeps apart sets that its own equations make equal."""
    value = {term.get_id(): model.eval(term, model_completion=True).get_id() for term in sets}

    def differ(one: Term, other: Term) -> int:
        return table[one.get_id()] ^ table[other.get_id()]

    def barred(known: list[tuple[Term, int]]) -> int:
        rows = 0
        for _, more in known:
            rows |= more
        return rows

    stated = [equation.children() for equation in equations]
    for pairs in (stated, [*stated, *combinations(sets, 2)]):
        true = [(x, y) for x, y in pairs if value[x.get_id()] == value[y.get_id()]]
        known = [(x == y, differ(x, y)) for x, y in true]
        allowed = ~barred(known)
        first: dict[int, Term] = {}
        found = False
        for term in sets:
            other: Term = first.setdefault(table[term.get_id()] & allowed, term)
            if value[term.get_id()] != value[other.get_id()]:
                used = known
                for item in reversed(known):
                    fewer = [kept for kept in used if kept is not item]
                    used = used if differ(term, other) & ~barred(fewer) else fewer
                found = True
                yield set_law([equation for equation, _ in used], term == other)
        if found:
            return
