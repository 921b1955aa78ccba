"""Write the proofs as files that need none of our code: SMT-LIB scripts, and the Coq theories."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from subsched.errors import warn
from subsched.files.disk.writing import write_file
from subsched.progress import Progress
from subsched_checks.coq.exporting import export_theories
from subsched_checks.proofs.claims.claim import Claim
from subsched_checks.proofs.methods.smt.kernel import DEFINED, ForAll, System
from subsched_checks.proofs.methods.smt.language import VARIABLES
from subsched_checks.proofs.methods.smt.solving import ancestry, script_of
from subsched_checks.proofs.methods.z3_queries import UnknownError
from subsched_checks.translator import OutsideSubsetError, translate

__all__ = ["export_proofs"]


def export_proofs(claims: Sequence[Claim], folder: Path, progress: Progress) -> None:
    """Write an SMT-LIB file for each step, and an index with the axioms, and the folder `coq`."""
    try:
        translation = translate()
    except OutsideSubsetError as error:
        translation = None
        warn(f"the proofs about the Python are left out, since it is refused: {error}")
    export_theories(folder / "coq", translation)
    facts = ancestry(claim.last_step for claim in claims if claim.proofs)
    index = [
        "Each .smt2 file is one step, and any QF_UFLRA solver should answer unsat.",
        "Leave out any one assertion, and it should answer sat.",
        "The step named claim-X concludes the claim X.",
        f"Every statement below holds for all values of the variables {' '.join(VARIABLES)}.",
        "cup, cap and minus are ∪, ∩ and ∖; total sums a vector over a set; flat is constant.",
        "A law named set-algebra is a law of sets, and is shown where it is used.",
        "The proofs in Coq are apart from these. To check them: sh coq/check.sh",
    ]
    for defined in dict.fromkeys(DEFINED.values()):
        index += _definition(defined)
    steps = [fact for fact in facts if fact.rule == "proof"]
    for number, fact in enumerate(steps, 1):
        progress(f"Writing {fact.name}", number, len(steps))
        try:
            text = f"; {fact.name}\n{script_of(fact).text()}"
        except UnknownError as error:
            index.append(f"\nThe step {fact.name} has no file, since {error}.")
        else:
            write_file(folder / f"{number:03}-{fact.name}.smt2", text)
    for fact in sorted(facts, key=lambda fact: fact.rule != "axiom"):
        if fact.rule in ("axiom", "proof", "induction"):
            cited = ", ".join(dict.fromkeys(premise.name for premise in fact.premises))
            index.append(f"\n{fact.rule} {fact.name}{cited and ', from '}{cited}")
            index.append(fact.formula.sexpr())
    write_file(folder / "README.txt", "\n".join(index) + "\n")


def _definition(defined: ForAll | System) -> Iterator[str]:
    if isinstance(defined, ForAll):
        head = defined(*defined.parameters).sexpr()
        yield f"\ndefinition {head}: for every {defined.variable},"
        yield defined.body.sexpr()
        return
    yield f"\ndefinition {defined.reached.sexpr()}: the states reached from one with"
    yield from (condition.sexpr() for condition in defined.start)
    for step, conditions in defined.steps.items():
        yield f"by the step {step}, to {defined.next(defined.reached).sexpr()}, if"
        yield from (condition.sexpr() for condition in conditions)
