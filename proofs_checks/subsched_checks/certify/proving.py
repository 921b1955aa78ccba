"""Have Coq prove theorems, or say which rules a result breaks."""

import re
import textwrap

from subsched.errors import InvariantError, VerificationError
from subsched_checks.certify.theorems import PRELUDE, Theorem, coq_file
from subsched_checks.coq import Library, RefusedError

__all__ = ["SECONDS", "broken_rules", "prove"]

SECONDS = 3600.0
_CLOSED = "Closed under the global context\n"


def prove(library: Library, *theorems: Theorem, seconds: float = SECONDS) -> list[str]:
    """Have Coq check `coq_file(*theorems)`, and return each statement as Coq prints it.

    Raises `VerificationError` if the checker finds a rule broken, and `UnfinishedError` if Coq runs
    out of time or memory.
    """
    try:
        printed = library.check(coq_file(*theorems), seconds=seconds, name="Certified")
    except RefusedError as error:
        for index, rules in enumerate(broken_rules(library, *theorems, seconds=seconds)):
            if rules:
                which = "the result" if len(theorems) == 1 else f"result {index}"
                raise VerificationError(f"Coq refuses {which}, at: {', '.join(rules)}") from None
        raise InvariantError("checker", f"no rule is broken, but Coq says: {error}") from None
    statements = re.split(r"^certified\s+: ", printed.removesuffix(_CLOSED), flags=re.MULTILINE)[1:]
    if not printed.endswith(_CLOSED) or len(statements) != len(theorems):
        raise InvariantError("checker", f"Coq's proof is not free of assumptions: {printed}")
    return [textwrap.dedent(" " * 7 + statement).rstrip() for statement in statements]


def broken_rules(library: Library, *theorems: Theorem, seconds: float = SECONDS) -> list[list[str]]:
    """Run the checker on each result, and return the names of the rules that it breaks."""
    text = PRELUDE + "Import String.StringSyntax.\nDelimit Scope string_scope with string.\n"
    for index, theorem in enumerate(theorems):
        text += f"Module Result{index}.{theorem.data}{theorem.evidence}End Result{index}.\n"
        text += f"Eval vm_compute in Result{index}.Evidence.faults.\n"
    answers = library.check(text, seconds=seconds, name="Faults").split(" = ")[1:]
    if len(answers) != len(theorems):
        raise InvariantError("checker", "Coq did not give one answer for each result")
    return [_names(answer) for answer in answers]


def _names(answer: str) -> list[str]:
    """Read a list of strings as Coq prints it. Only `[]` is a yes."""
    names = list(dict.fromkeys(re.findall(r'"([^"]*)"', answer)))
    if not names and answer.split()[:2] != ["[]", ":"]:
        raise InvariantError("checker", f"Coq's answer is not a list of names: {answer[:200]}")
    return names
