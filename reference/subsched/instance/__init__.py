"""An instance that is known to meet the paper's assumptions."""

from collections.abc import Iterable
from itertools import filterfalse
from operator import attrgetter
from typing import ClassVar, cast

from subsched.errors import invalid, warn
from subsched.inputs.faults import Faults, did_you_mean
from subsched.instance.assumptions import check_function, check_nonnegative
from subsched.penalties.denominator import check_denominator
from subsched.penalties.function import IDS_ARE_TEXT, functions_in
from subsched.penalties.sums import PenaltyLike, as_penalty
from subsched.problem import Job, Problem
from subsched.values.exact import kind_of
from subsched.values.limits import MAX_JOBS
from subsched.values.text import plural, quote, show_set

__all__ = ["TOO_MANY_JOBS", "Instance", "UnsignedInstance"]

TOO_MANY_JOBS = f"past the limit of {MAX_JOBS:,} jobs"


class Instance(Problem):
    """Jobs and a penalty, checked against the paper's assumptions.

    A function is checked on every set up to 12 jobs, and on a sample above. So is a subclass of any
    penalty type.

    Parameters
    ----------
    jobs : iterable of Job
        With distinct ids. Their order breaks ties.
    penalty : PenaltyLike
        π, the cost of rejecting each set of jobs.
    name : str, optional
        A title for summaries and pages.

    Attributes
    ----------
    jobs, penalty, name
        As given. A function is wrapped in a `subsched.penalties.Function`.
    submodularity : {"proved", "enumerated", "sampled"}
        How π is known to be submodular: by its type, by trying every set, or by a sample.

    Raises
    ------
    InvalidInstanceError
        If an id is repeated or unknown, or unless π is submodular, π(∅) = 0 and π ≥ 0. The message
        shows sets that break the assumption.

    Examples
    --------
    >>> jobs = [Job("a", release=0, processing=3), Job("b", release=1, processing="7/3")]
    >>> Instance(jobs, penalty=lambda rejected: min(len(rejected), 1) * 4).submodularity
    'enumerated'
    """

    name: str | None
    # Whether the file that this was read from has decimals. Only summaries and pages look at it.
    decimals: bool = False
    _checks_sign: ClassVar[bool] = True

    def __init__(self, jobs: Iterable[Job], penalty: PenaltyLike, name: str | None = None) -> None:
        faults = Faults()
        read = _read_jobs(jobs, faults), as_penalty(penalty, faults, "penalty")
        if name is not None and not isinstance(name, str):
            faults.add(f"expected text, found {kind_of(name)}", "name")
        faults.raise_any()
        super().__init__(*read)
        object.__setattr__(self, "name", name)
        unnamed = _check_names(self)
        times = (map(attrgetter(time), self.jobs) for time in ("release", "processing"))
        check_denominator([*times, self.penalty.numbers()], "")
        if self.penalty.opaque:
            check_function(self)
        if self._checks_sign and not self.penalty.plainly_nonnegative:
            check_nonnegative(self)
        if unnamed:
            warn(
                f"the penalty does not name {plural(len(unnamed), 'job')}, which can be rejected "
                f"at no cost: {show_set(unnamed)}"
            )
        if self.jobs and any(function.only_zeros for function in functions_in(self.penalty)):
            hint = f"; {IDS_ARE_TEXT}" if any(map(str.isdigit, self.ids)) else ""
            warn(f"the penalty function gave 0 for every set that was tried{hint}")


class UnsignedInstance(Instance):
    """An instance with every check but π ≥ 0, which can take a minimisation."""

    _checks_sign = False


def _read_jobs(jobs: object, faults: Faults) -> tuple[Job, ...]:
    items = faults.items(jobs, "jobs")
    if len(items) > MAX_JOBS:
        raise invalid("jobs", TOO_MANY_JOBS)
    if set(map(type, items)) == {Job} and len(set(map(attrgetter("id"), items))) == len(items):
        return cast(tuple[Job, ...], tuple(items))
    first: dict[str, int] = {}
    read = []
    for index, job in enumerate(items):
        if not isinstance(job, Job):
            faults.add(f"expected a Job, found {kind_of(job)}", "jobs", index)
        elif first.setdefault(job.id, index) != index:
            faults.add(
                f"{quote(job.id)} is also the id of jobs[{first[job.id]}]", "jobs", index, "id"
            )
        else:
            read.append(job)
    return tuple(read)


def _check_names(problem: Problem) -> frozenset[str]:
    """Refuse ids that are no job's, and return the jobs that the penalty leaves out."""
    everything, named = problem.everything, problem.penalty.named
    faults = Faults()
    for job in sorted(set(filterfalse(everything.__contains__, named()))):
        faults.add(f"no job has the id {quote(job)}{did_you_mean(job, problem.ids)}", "penalty")
    faults.raise_any()
    if any(not function.named() for function in functions_in(problem.penalty)):
        return frozenset()
    return everything.difference(named())
