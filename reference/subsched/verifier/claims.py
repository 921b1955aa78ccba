"""`verify`: check what all results claim, then call the checks of its own kind."""

from dataclasses import replace
from fractions import Fraction

from subsched.certificate import Frontiers, Tree
from subsched.errors import VerificationError
from subsched.penalties.function import check_steady
from subsched.plans import Plan
from subsched.problem import Problem
from subsched.progress import Progress, silent
from subsched.solution import Online, Optimum, Proof, Result, Solution
from subsched.values.exact import NumberLike, narrow
from subsched.verifier.demands import equal, require
from subsched.verifier.frontiers import check_frontiers
from subsched.verifier.online import check_online
from subsched.verifier.optima import check_optimum
from subsched.verifier.plans import check_plan
from subsched.verifier.schedules import Times, end_of
from subsched.verifier.signs import check_cheapest, check_shares_nonnegative
from subsched.verifier.solutions import check_solution
from subsched.verifier.tree import check_tree
from subsched.verifier.verdicts import Requirement, Verdict, claimed_by

__all__ = ["verify"]

_ASSUMED = {
    "proved": (),
    "enumerated": ("The penalty function is submodular, as Instance checked.",),
    "sampled": ("The penalty function is submodular; it was only sampled.",),
}


def verify(
    instance: Problem,
    solution: Result,
    *,
    machines: int | None = None,
    ratio: NumberLike | None = None,
    progress: Progress = silent,
) -> Verdict:
    """Check a stored result against its instance, without solving.

    Any tie-break of the paper's algorithm passes. For a built-in penalty nothing is assumed; the
    orders that certify a Python function assume it submodular. The bound of an optimum is left
    unchecked unless it has a certificate.

    Parameters
    ----------
    instance : Instance
    solution : Solution, Plan, Optimum or Online
    machines : int, optional
        Also require that the result is for this many machines.
    ratio : number, optional
        Also require a proof that objective ≤ `ratio`·Z*. So 1 requires an optimal schedule. Without
        `machines`, this requires one machine.
    progress : callable, optional
        Called now and then with a task, how much of it is done, and how much there is.

    Returns
    -------
    Verdict
        What kind of result it is, its numbers, the ratio that they prove, and what was assumed.

    Raises
    ------
    VerificationError
        At the first false claim, or if `machines` or `ratio` is not met. It is an `UnprovedError`
        if the numbers meet `ratio` but the bound has no proof.
    InvalidSolutionError
        If the certificate is larger than any that this instance could need.
    ValueError
        If `machines` or `ratio` is below 1, or is no exact number.

    Examples
    --------
    >>> from subsched import Instance, Job, solve
    >>> from subsched.penalties import Modular
    >>> instance = Instance([Job("a", 0, 1), Job("b", 1, 0)], Modular({"a": 2, "b": 2}))
    >>> verify(instance, solve(instance), machines=1, ratio=2).ratio
    Fraction(2, 1)
    >>> verify(instance, solve(instance), ratio="4/3")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    subsched.errors.VerificationError: required ratio: ... 2 is above 4/3 × the bound 1
    """
    required = Requirement.of(machines, ratio)
    progress("Verifying", 0, 1)
    said = _check(instance, solution, progress)
    verdict = replace(
        claimed_by(solution),
        checked=said.checked,
        assumed=said.assumed,
        unchecked=said.unchecked,
        ratio=None if said.unchecked else _ratio(solution),
    )
    return required.met_by(verdict)


def _ratio(solution: Result) -> Fraction | None:
    if solution.objective == solution.lower_bound:
        return Fraction(1)
    return Fraction(solution.objective, solution.lower_bound) if solution.lower_bound else None


def _check(instance: Problem, solution: Result, progress: Progress) -> Verdict:
    """Refuse the first false claim, or return the sentences of the verdict."""
    check_steady(instance.penalty)
    assumed = _ASSUMED[instance.submodularity]
    stray = solution.accepted ^ solution.rejected ^ instance.everything
    stray |= solution.accepted & solution.rejected
    require(not stray, "accepted, rejected", "they do not split the jobs in two; see {}", stray)
    equal("penalty", solution.penalty, instance.penalty.value(solution.rejected))
    if not isinstance(solution, Online):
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
    if isinstance(solution, Online):
        return Verdict(check_online(instance, solution, times), assumed)

    check_optimum(instance, solution, times)
    feasible = "The schedule is feasible and costs what it says, so Z* ≤ objective."
    if solution.certificate is None:
        unchecked = "Optimality and lower_bound were NOT checked: this file carries no proof."
        return Verdict((feasible,), unchecked=(unchecked,))
    check_shares_nonnegative(instance, solution.certificate.nonnegative)
    _check_proof(instance, solution, solution.certificate.proof, times, progress)
    bound = "No schedule costs less than lower_bound"
    return Verdict(
        (feasible, bound + (", so Z* = objective." if solution.optimal else ".")), assumed
    )


def _check_proof(
    instance: Problem, optimum: Optimum, proof: Proof, times: Times, progress: Progress
) -> None:
    if isinstance(proof, Tree):
        check_tree("certificate.tree", instance, proof, optimum.lower_bound, times, progress)
    elif isinstance(proof, Frontiers):
        check_frontiers("certificate.frontiers", instance, proof, optimum.lower_bound, times)
    else:
        if isinstance(proof, Plan):
            equal("certificate.result.machines", proof.machines, 1)
        try:
            _check(instance, proof, progress)
        except VerificationError as error:
            raise VerificationError(f"certificate.result.{error}") from None
        enough = proof.lower_bound >= optimum.lower_bound
        require(enough, "certificate.result", "it proves only {}", proof.lower_bound)
