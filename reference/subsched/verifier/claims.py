"""What every result claims, and which check takes the rest."""

from dataclasses import dataclass

from subsched.certificate import Frontiers, Tree
from subsched.errors import VerificationError
from subsched.exact import narrow
from subsched.penalties.function import check_steady
from subsched.plans import Plan
from subsched.problem import Problem
from subsched.solution import Optimum, Proof, Result, Solution
from subsched.verifier.demands import equal, require
from subsched.verifier.frontiers import check_frontiers
from subsched.verifier.optima import check_optimum
from subsched.verifier.plans import check_plan
from subsched.verifier.schedules import Times, end_of
from subsched.verifier.signs import check_cheapest, check_shares_nonnegative
from subsched.verifier.solutions import check_solution
from subsched.verifier.tree import check_tree

__all__ = ["Verdict", "verify"]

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
    """Check a solution, a plan or an optimum without solving.

    Raises `VerificationError` at the first false claim. Any tie-break of the paper's algorithm
    passes. For a built-in penalty nothing is assumed; the orders that certify a Python function
    assume it submodular. The bound of an optimum is left unchecked unless it has a certificate.
    """
    check_steady(instance.penalty)
    assumed = _ASSUMED[instance.submodularity]
    stray = solution.accepted ^ solution.rejected ^ instance.everything
    stray |= solution.accepted & solution.rejected
    require(not stray, "accepted, rejected", "they do not split the jobs in two; see {}", stray)
    equal("penalty", solution.penalty, instance.penalty.value(solution.rejected))
    equal("submodularity", solution.submodularity, instance.submodularity)
    if isinstance(solution, Plan):
        checked = check_plan(instance, solution)
        check_cheapest(instance, solution.certificate.speeds[0].chain)
        return Verdict(checked, assumed)

    times = Times.of(instance)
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
    check_shares_nonnegative(instance, solution.certificate.nonnegative)
    _check_proof(instance, solution, solution.certificate.proof, times)
    bound = "No schedule costs less than lower_bound"
    return Verdict(
        (feasible, bound + (", so Z* = objective." if solution.optimal else ".")), assumed
    )


def _check_proof(instance: Problem, optimum: Optimum, proof: Proof, times: Times) -> None:
    if isinstance(proof, Tree):
        check_tree("certificate.tree", instance, proof, optimum.lower_bound, times)
    elif isinstance(proof, Frontiers):
        check_frontiers("certificate.frontiers", instance, proof, optimum.lower_bound, times)
    else:
        if isinstance(proof, Plan):
            equal("certificate.result.machines", proof.machines, 1)
        try:
            verify(instance, proof)
        except VerificationError as error:
            raise VerificationError(f"certificate.result.{error}") from None
        enough = proof.lower_bound >= optimum.lower_bound
        require(enough, "certificate.result", "it proves only {}", proof.lower_bound)
