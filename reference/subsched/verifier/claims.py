"""What every result claims, and which check takes the rest."""

from dataclasses import dataclass

from subsched.certificate import Frontiers, Tree
from subsched.errors import VerificationError
from subsched.exact import narrow
from subsched.problem import Problem
from subsched.solution import Optimum, Proof, Result, Solution
from subsched.verifier.changes import changed, zero_shares
from subsched.verifier.demands import equal, require
from subsched.verifier.frontiers import check_frontiers
from subsched.verifier.optima import check_optimum
from subsched.verifier.schedules import Times, end_of
from subsched.verifier.shares import vector_below
from subsched.verifier.solutions import check_solution
from subsched.verifier.tree import check_tree

__all__ = ["Verdict", "proves_nonnegative", "verify"]

_ASSUMED = {
    "proved": (),
    "enumerated": ("The penalty function is submodular, as Instance checked.",),
    "sampled": ("The penalty function is submodular; it was only sampled.",),
}


@dataclass(frozen=True)
class Verdict:
    """What `verify` established, what it assumed, and what it left unchecked, in sentences."""

    checked: tuple[str, ...]
    assumed: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()


def verify(instance: Problem, solution: Result) -> Verdict:
    """Check a result without solving. Raises `VerificationError` at the first false claim.

    Any tie-break of the paper's algorithm passes. For a built-in penalty nothing is assumed; the
    orders that certify a Python function assume it submodular. The bound of an optimum is left
    unchecked unless it has a certificate.
    """
    times, assumed = Times.of(instance), _ASSUMED[instance.submodularity]
    stray = solution.accepted ^ solution.rejected ^ instance.everything
    stray |= solution.accepted & solution.rejected
    require(not stray, "accepted, rejected", "they do not split the jobs in two; see {}", stray)
    equal("penalty", solution.penalty, instance.penalty.value(solution.rejected))
    equal("submodularity", solution.submodularity, instance.submodularity)
    start = narrow(solution.r) if isinstance(solution, Solution) else 0
    end = end_of("schedule", solution.schedule, start, solution.accepted, times)
    equal("makespan", solution.makespan, end)
    equal("objective", solution.objective, solution.makespan + solution.penalty)
    if isinstance(solution, Solution):
        return Verdict(check_solution(instance, solution, times), assumed)

    check_optimum(instance, solution, times)
    feasible = "The schedule is feasible and costs what it says, so Z* ≤ objective."
    if solution.certificate is None:
        unchecked = "Optimality and lower_bound were NOT checked: this file carries no proof."
        return Verdict((feasible,), unchecked=(unchecked,))
    signed = proves_nonnegative(instance, solution)
    require(signed, "certificate.nonnegative", "it does not give shares with y ≥ 0")
    _check_proof(instance, solution, solution.certificate.proof, times)
    bound = "No schedule costs less than lower_bound"
    return Verdict(
        (feasible, bound + (", so Z* = objective." if solution.optimal else ".")), assumed
    )


def proves_nonnegative(instance: Problem, result: Result) -> bool:
    """Whether the result has shares with y ≥ 0. Then π(S) ≥ y(S) ≥ 0 for every S."""
    try:
        if not isinstance(result, Optimum):
            shares = result.certificate.forced.shares
        elif result.certificate:
            shares = changed("", zero_shares(instance), result.certificate.nonnegative)
        else:
            return False
        return all(entry >= 0 for entry in vector_below("", instance, shares).values())
    except VerificationError:
        return False


def _check_proof(instance: Problem, optimum: Optimum, proof: Proof, times: Times) -> None:
    if isinstance(proof, Tree):
        check_tree("certificate.tree", instance, proof, optimum.lower_bound, times)
    elif isinstance(proof, Frontiers):
        check_frontiers("certificate.frontiers", instance, proof, optimum.lower_bound, times)
    else:
        try:
            verify(instance, proof)
        except VerificationError as error:
            raise VerificationError(f"certificate.result.{error}") from None
        enough = proof.lower_bound >= optimum.lower_bound
        require(enough, "certificate.result", "it proves only {}", proof.lower_bound)
