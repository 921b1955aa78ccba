"""The last check on any answer of ours: the independent verifier must accept it."""

from subsched.errors import InvariantError, VerificationError
from subsched.problem import Problem
from subsched.solution import Result, Solution
from subsched.verifier import verify

__all__ = ["verify_own"]


def verify_own(problem: Problem, answer: Result) -> None:
    """D3. The certificate proves each Z_r, and with them Theorems 1 and 2 for this instance."""
    try:
        verify(problem, answer)
    except VerificationError as error:
        date = answer.r if isinstance(answer, Solution) else None
        raise InvariantError("d3", f"the verifier refuses the answer: {error}", date) from error
