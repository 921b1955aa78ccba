"""`optimum`: start from the plan, and close the gap by the method that fits."""

from dataclasses import replace
from fractions import Fraction

from subsched.certificate import Changes, Close, Tree
from subsched.inputs.arguments import limit_argument
from subsched.instance import Instance
from subsched.invariants.certified import verify_own
from subsched.invariants.diagnosis import diagnosed
from subsched.invariants.theorems import released_together
from subsched.minimisers import MINIMISERS
from subsched.optimiser.cases import changes_between
from subsched.optimiser.first_bound import first_bound
from subsched.optimiser.search import OutOfTimeError, Search
from subsched.penalties import Modular
from subsched.planner import make_plan
from subsched.plans import Plan
from subsched.progress import Progress, silent
from subsched.solution import Optimum, OptimumCertificate, Solution
from subsched.sweep import nested_minima
from subsched.sweep.answer import run_in_order, sweep
from subsched.sweep.cuts import one_wave
from subsched.values.exact import narrow

__all__ = ["optimum"]


def optimum(
    instance: Instance,
    time_limit: float | None = None,
    *,
    certify: bool = False,
    progress: Progress = silent,
    keep_on_interrupt: bool = False,
) -> Optimum:
    """Find the true optimum Z*. The problem is NP-hard, so this can take exponential time.

    Parameters
    ----------
    instance : Instance
    time_limit : float, optional
        After this many seconds, return the best schedule so far and a proven lower bound.
    certify : bool
        Whether to add a certificate, from which `verify` proves the bound. Writing and checking it
        come on top of the time limit.
    progress : Progress, optional
        Called now and then, to report on a long run.
    keep_on_interrupt : bool
        Whether Ctrl-C acts as the time limit does, instead of raising.

    Returns
    -------
    Optimum
        Its objective is Z* only if `optimal` is true.

    Raises
    ------
    ValueError
        If `time_limit` is no number of seconds.
    InvariantError
        If a run-time check fails, as it may for a function that is not submodular.

    Examples
    --------
    >>> from subsched import Job
    >>> from subsched.penalties import Modular
    >>> best = optimum(Instance([Job("a", 0, 1), Job("b", 1, 0)], Modular({"a": 2, "b": 2})))
    >>> best.objective, best.optimal
    (Fraction(1, 1), True)
    """
    if time_limit is not None:
        time_limit = limit_argument("time_limit", time_limit, "seconds")
    search = Search(instance, time_limit, progress, certify)
    modular = all(isinstance(term, Modular) for term in instance.penalty.summands())
    method = "dynamic-program" if modular else "branch-and-bound"
    if released_together(instance):
        method = "theorem-2"
    try:
        with diagnosed(instance):
            _start(search)
            if search.lower < search.upper and modular:
                # numpy and HiGHS are slow to import, and no other command needs them.
                from subsched.optimiser.dynamic import dynamic_program

                dynamic_program(search)
            if search.lower < search.upper:
                from subsched.optimiser.branching import branch_and_bound

                method = "branch-and-bound"
                branch_and_bound(search)
    except OutOfTimeError:
        pass
    except KeyboardInterrupt:
        if not keep_on_interrupt:
            raise
    with diagnosed(instance):
        result = _result(search, method)
        if certify:
            progress("Writing and checking the certificate", 0, 1)
            result = replace(result, certificate=_certificate(search))
        verify_own(instance, result)
    return result


def _start(search: Search) -> None:
    """Take the polynomial methods, quickest first, for as long as they leave a gap."""
    if search.lower < search.upper:
        search.tick()
        first_bound(search)
    for method in (sweep, make_plan):
        if search.lower < search.upper:
            search.tick()
            _adopt(search, method(search.problem, search.minimise, search.tick))


def _adopt(search: Search, result: Solution | Plan) -> None:
    search.offer(result.rejected)
    verify_own(search.problem, result)
    search.prove(narrow(result.lower_bound * search.scale), lambda _: result)


def _certificate(search: Search) -> OptimumCertificate:
    """The shares that show π ≥ 0 also prove a bound of 0."""
    problem, (bound, evidence), count = search.problem, search.proven, len(search.ids)
    nonnegative: Changes = {}
    if not problem.penalty.plainly_nonnegative:
        [least] = nested_minima(problem, one_wave(count), [[0] * count], MINIMISERS["wolfe"])
        nonnegative = changes_between(None, least.chain.shares)
    proof = evidence(bound) if evidence else Tree(None, (Close((), nonnegative),))
    return OptimumCertificate(proof, nonnegative)


def _result(search: Search, method: str) -> Optimum:
    problem, (cost, rejected) = search.problem, search.best
    schedule, end = run_in_order((job for job in search.jobs if job.id not in rejected), 0)
    return Optimum(
        method=method,
        optimal=search.lower == cost,
        objective=Fraction(cost, search.scale),
        lower_bound=Fraction(search.lower, search.scale),
        accepted=problem.everything - rejected,
        rejected=rejected,
        schedule=schedule,
        makespan=Fraction(end),
        penalty=problem.penalty(rejected),
        submodularity=problem.submodularity,
        input_order=problem.ids,
    )
