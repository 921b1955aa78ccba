"""`online` and `OnlineScheduler`: check the input, and hand each job to a `History`."""

from operator import itemgetter
from typing import Literal

from subsched.errors import invalid, warn
from subsched.inputs.faults import Faults, did_you_mean
from subsched.instance import TOO_MANY_JOBS, Instance
from subsched.instance.assumptions import check_function, check_newcomer
from subsched.invariants.diagnosis import diagnosed
from subsched.penalties import Function, Penalty, Sum
from subsched.penalties.denominator import check_denominator
from subsched.penalties.function import functions_in
from subsched.penalties.monotonicity import check_monotone
from subsched.penalties.sums import PenaltyLike, as_penalty
from subsched.problem import Job, Problem
from subsched.progress import Progress, silent
from subsched.scheduler.history import History
from subsched.solution import Decision, Online
from subsched.sweep.pausing import without_cycle_collection
from subsched.values.exact import common_denominator, kind_of
from subsched.values.limits import MAX_JOBS
from subsched.values.text import quote, show_number

__all__ = ["OnlineScheduler", "online"]

_REPORTS = 200


def online(
    instance: Instance,
    method: Literal["auto", "rule", "flow"] | str = "auto",
    *,
    minimiser: Literal["wolfe", "schrijver", "enumeration"] | str = "wolfe",
    progress: Progress = silent,
) -> Online:
    """Decide each job of an instance as it arrives, at a cost of at most twice the optimum.

    Jobs arrive by release date, and in input order among equals. No decision depends on a later
    job. The penalty must be monotone: rejecting more never costs less.

    Parameters
    ----------
    instance : Instance
    method : {"auto", "rule", "flow"}
        `rule` takes one minimisation for each job, and checks its invariants each time. `flow`
        makes the same decisions far more quickly, for a built-in penalty. `auto` is `rule` up to
        10 jobs and `flow` above. For a function or a large table it stays with the rule, but keeps
        settled jobs out of the minimisations.
    minimiser : {"wolfe", "schrijver", "enumeration"}
    progress : callable, optional
        Called now and then with a task, how much of it is done, and how much there is.

    Returns
    -------
    Online
        With a certificate that has been verified.

    Raises
    ------
    NotMonotoneError
        If the penalty is not monotone. `plan` takes such a penalty.
    ValueError
        If there is no such method or minimiser, or `flow` is given a function.

    Examples
    --------
    >>> from subsched.penalties import Modular
    >>> result = online(Instance([Job("a", 0, 2), Job("b", 1, 4)], Modular({"a": 5, "b": 3})))
    >>> print(*result.accepted, result.objective, result.lower_bound)
    a 5 5
    """
    with diagnosed(instance), without_cycle_collection(instance):
        check_monotone(instance.penalty, instance.ids)
        scale = common_denominator([*instance.releases, *instance.processings])
        history = History(instance.penalty, method, minimiser, scale)
        arrivals = sorted(zip(instance.releases, instance.jobs, strict=True), key=itemgetter(0))
        for done, (_, job) in enumerate(arrivals):
            if not done % (len(arrivals) // _REPORTS + 1):
                progress("Deciding", done, len(arrivals))
            history.add(job)
        return history.result(history.problem(), progress)


class OnlineScheduler:
    """Accepts or rejects jobs one at a time, for good, within twice the optimum at every moment.

    `offer(job)` returns a `Decision`. `result()` returns an `Online` for the jobs so far, and
    `instance()` the `Instance` that it is for. Calls must come from one thread at a time.

    Parameters
    ----------
    penalty : a built-in type, or a function of a frozenset of ids
        It must be submodular and monotone, with π(∅) = 0. A function is asked only about jobs that
        have been offered, and is checked as they come. A built-in type is checked here, whole.
    method, minimiser : str
        As for `online`.

    Raises
    ------
    NotMonotoneError
        If a built-in penalty is not monotone.
    InvalidInstanceError
        If `penalty` is no penalty, or π(∅) is not 0.

    Examples
    --------
    >>> scheduler = OnlineScheduler(lambda rejected: 3 if rejected else 0)
    >>> [scheduler.offer(Job(k, release=0, processing=1)).accepted for k in range(5)]
    [True, True, True, False, False]
    >>> print(scheduler.result().objective, scheduler.result().lower_bound)
    6 3
    """

    def __init__(
        self,
        penalty: PenaltyLike,
        method: Literal["auto", "rule", "flow"] | str = "auto",
        *,
        minimiser: Literal["wolfe", "schrijver", "enumeration"] | str = "wolfe",
    ) -> None:
        faults = Faults()
        self._penalty = _unused(as_penalty(penalty, faults, "penalty"))
        faults.raise_any()
        check_denominator([self._penalty.numbers()], "penalty")
        named = dict.fromkeys(self._penalty.named())
        if self._penalty.opaque:
            check_function(Problem((), self._penalty))
        else:
            check_monotone(self._penalty, tuple(named))
        self._history = History(self._penalty, method, minimiser)
        # The ids that a job is expected to have, until one has drawn the warning.
        any_id = any(not function.named() for function in functions_in(self._penalty))
        self._expected = None if any_id else named

    def offer(self, job: Job) -> Decision:
        """Decide one job, for good. If this raises, the scheduler is as it was.

        Parameters
        ----------
        job : Job
            With a new id, and released no sooner than the job before.

        Returns
        -------
        Decision

        Raises
        ------
        NotMonotoneError
            If this job shows a function not to be monotone.
        InvalidInstanceError
            If the job is out of order or repeats an id; or if a function raises, returns no exact
            number, or shows itself not to be submodular. Its own exception is the `__cause__`.
        """
        self._check(job)
        if not self._penalty.opaque:
            return self._history.add(job)
        try:
            problem = self._history.problem(job)
            check_newcomer(problem)
            check_monotone(self._penalty, problem.ids)
            with diagnosed(problem):
                decision = self._history.add(job)
        except BaseException:
            self._history.take_back(job)
            for function in functions_in(self._penalty):
                function.forget(job.id)
            raise
        return decision

    def result(self) -> Online:
        """Return the result for the jobs so far. It takes about as long as `verify` and one solve.

        Returns
        -------
        Online
            With a certificate that has been verified, against `instance()`.
        """
        problem = self._history.problem()
        with diagnosed(problem), without_cycle_collection(problem):
            return self._history.result(problem, silent)

    def instance(self) -> Instance:
        """Return the jobs so far, under the penalty with the jobs still to come left out.

        Returns
        -------
        Instance
            What to give `verify`, `dumps` or `optimum` beside `result()`.
        """
        problem = self._history.problem()
        all_came = problem.everything.issuperset(problem.penalty.named())
        return Instance(problem.jobs, problem.penalty if all_came else problem.penalty.value)

    def _check(self, job: object) -> None:
        if not isinstance(job, Job):
            raise invalid("job", f"expected a Job, found {kind_of(job)}")
        entries = self._history.entries
        if job.id in entries:
            raise invalid("job.id", f"{quote(job.id)} has been decided already")
        if len(entries) >= MAX_JOBS:
            raise invalid("job", TOO_MANY_JOBS)
        if entries and job.release < (last := next(reversed(entries.values())).job).release:
            raise invalid(
                "job.release",
                f"{quote(job.id)} is released at {show_number(job.release)}, before "
                f"{quote(last.id)} at {show_number(last.release)}. "
                "Jobs must come in order of release",
            )
        if self._expected is not None and job.id not in self._expected:
            warn(
                f"the penalty does not name the job {quote(job.id)}, which can be rejected at no "
                f"cost{did_you_mean(job.id, self._expected)} (later ones draw no warning)"
            )
            self._expected = None


def _unused(penalty: Penalty) -> Penalty:
    """Give each function a cache of its own. An old one would have it asked again about any job."""
    if isinstance(penalty, Function):
        return penalty.afresh()
    return Sum(map(_unused, penalty.summands())) if penalty.opaque else penalty
