"""`solve`: run a method, attach the certificate, and check the result before it is returned."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from subsched.certificate import Certificate
from subsched.instance import Instance
from subsched.invariants.certified import verify_own
from subsched.invariants.diagnosis import diagnosed
from subsched.invariants.monitor import Outcome, run_checked
from subsched.minimisers import MINIMISERS, ProvingMinimiser, certified
from subsched.paper.events import JobPaid, Run, SetTight
from subsched.paper.lemma1_erd import makespan
from subsched.paper.lemma3_next_event import slack_at
from subsched.problem import Problem
from subsched.progress import Progress, silent
from subsched.solution import Compacted, DateResult, Solution, Trace, TraceEvent
from subsched.sweep.answer import sweep
from subsched.sweep.mixtures import shares_of
from subsched.sweep.pausing import without_cycle_collection

__all__ = ["METHODS", "solve"]

METHODS = ("auto", "paper", "sweep")

# Up to this many jobs, `auto` runs the paper's own process.
PAPER_JOBS = 10


def solve(
    instance: Instance,
    method: Literal["auto", "paper", "sweep"] | str = "auto",
    *,
    trace: bool = False,
    minimiser: Literal["wolfe", "schrijver", "enumeration"] | str = "wolfe",
    progress: Progress = silent,
) -> Solution:
    """Run Liu and Li's algorithm, whose schedule costs at most twice the optimum.

    Every method and minimiser gives the same sets and values.

    Parameters
    ----------
    instance : Instance
    method : {"auto", "paper", "sweep"}
        `paper` is the primal-dual process with every invariant checked, in O(n^3) minimisations.
        `sweep` takes one maximum flow, or O(n) minimisations. `auto` is `paper` up to 10 jobs.
    trace : bool
        Whether to keep the events of each date. That needs the paper's method, and implies it.
    minimiser : {"wolfe", "schrijver", "enumeration"}
        How submodular functions are minimised. Wolfe's method is the quickest, Schrijver's is
        strongly polynomial, and enumeration takes up to 20 jobs.
    progress : Progress, optional
        Called now and then, to report on a long run.

    Returns
    -------
    Solution
        With a certificate that has been verified.

    Raises
    ------
    ValueError
        If there is no such method or minimiser, or `sweep` is asked for a trace.
    InvalidInstanceError
        If a penalty function raises or changes its answer, or enumeration gets too many jobs.
    InvariantError
        If a run-time check fails, as it may for a function that is not submodular.

    Examples
    --------
    >>> from subsched import Job
    >>> jobs = [Job("a", release=0, processing=3), Job("b", release=1, processing="7/3")]
    >>> solution = solve(Instance(jobs, penalty=lambda rejected: min(len(rejected), 1) * 4))
    >>> solution.objective, sorted(solution.rejected)
    (Fraction(4, 1), ['a', 'b'])
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    if minimiser not in MINIMISERS:
        raise ValueError(f"minimiser must be one of {', '.join(MINIMISERS)}, not {minimiser!r}")
    if trace and method == "sweep":
        raise ValueError("a trace needs the paper's method: the sweep has no events")
    minimise = MINIMISERS[minimiser]
    with diagnosed(instance), without_cycle_collection(instance):
        if trace or method == "paper" or (method == "auto" and len(instance.jobs) <= PAPER_JOBS):
            outcome = run_checked(instance, certified(minimise), progress)
            runs = [_result(instance, run, minimise if trace else None) for run in outcome.runs]
            certificate = sweep(instance, minimise, progress).certificate
            solution = _solution(instance, outcome, runs, certificate)
        else:
            solution = sweep(instance, minimise, progress)
        progress("Checking the certificate", 0, 1)
        verify_own(instance, solution)
    return solution


def _solution(
    problem: Problem, outcome: Outcome, runs: Sequence[DateResult], certificate: Certificate
) -> Solution:
    end = outcome.best.end
    penalty = problem.penalty(end.state.rejected)
    return Solution(
        method="paper",
        objective=end.objective,
        r=end.state.r,
        accepted=end.accepted,
        rejected=end.state.rejected,
        schedule=end.schedule,
        makespan=end.objective - penalty,
        penalty=penalty,
        lower_bound=Fraction(outcome.lower_bound),
        compacted=Compacted(makespan(outcome.compacted) + penalty, outcome.compacted),
        runs=tuple(runs),
        submodularity=problem.submodularity,
        certificate=certificate,
        input_order=problem.ids,
    )


def _result(problem: Problem, run: Run, minimise: ProvingMinimiser | None) -> DateResult:
    """Summarise a run; given a minimiser, trace it too, with a witness of (4) for its last α."""
    state = run.end.state
    if minimise is None:
        return DateResult(state.r, run.end.objective)
    events = tuple(
        TraceEvent(event.state.t, 1, event.tight_set)
        if isinstance(event, SetTight)
        else TraceEvent(event.state.t, 2, frozenset({event.job}))
        for event in run.events
        if isinstance(event, SetTight | JobPaid)
    )
    witness = minimise(slack_at(problem, state, state.t)).witness
    shares = shares_of(problem.penalty, [((1, problem.in_order(state.forced)),), witness])
    trace = Trace(state.forced, state.rejected, state.alpha, events, shares)
    return DateResult(state.r, run.end.objective, trace)
