"""The data of the problem 1|r_j, reject|Cmax + π(R), as Section 2 of the paper defines it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from subsched.inputs.columns import records
from subsched.inputs.faults import Faults
from subsched.penalties import Penalty
from subsched.values.exact import Exact, NumberLike, all_narrow, widen

__all__ = ["Job", "Problem", "jobs_from_columns"]

# Up to this many jobs, a Python function is checked on every set.
ENUMERATED_FUNCTION_JOBS = 12


@dataclass(frozen=True, init=False, slots=True)
class Job:
    """One job, which is either run on the machine or rejected.

    Parameters
    ----------
    id : str or int
        Its name. An integer is kept as text.
    release : NumberLike
        r_j ≥ 0, the earliest time at which it can start.
    processing : NumberLike
        p_j ≥ 0, how long it takes.

    Raises
    ------
    InvalidInstanceError
        If a time is negative or is no exact number. A float is refused.

    Examples
    --------
    >>> Job("b", release="1.5", processing="7/3")
    Job(id='b', release=Fraction(3, 2), processing=Fraction(7, 3))
    """

    id: str
    release: Fraction
    processing: Fraction

    def __init__(self, id: str | int, release: NumberLike, processing: NumberLike) -> None:
        faults = Faults()
        object.__setattr__(self, "id", faults.id(id, "id"))
        object.__setattr__(self, "release", widen(faults.amount(release, "release")))
        object.__setattr__(self, "processing", widen(faults.amount(processing, "processing")))
        faults.raise_any()


def jobs_from_columns(
    ids: Sequence[str], releases: Iterable[Exact], processings: Iterable[Exact]
) -> list[Job]:
    """Build many jobs from ids and times that a reader has already checked."""
    shared = map(cache(widen), processings)  # processing times repeat far more than dates do
    return records(Job, len(ids), id=ids, release=map(widen, releases), processing=shared)


@dataclass(frozen=True)
class Problem:
    """Jobs and a penalty that have not been checked. Use `Instance`, the subclass that checks them.

    The algorithms and the verifier need only this much, so none of them depends on the code that
    validates a penalty, and a test can hand them one that is not submodular.

    Attributes
    ----------
    jobs : tuple of Job
    penalty : subsched.penalties.Penalty

    Examples
    --------
    >>> from subsched import generate
    >>> isinstance(generate(3), Problem)
    True
    """

    jobs: tuple[Job, ...]
    penalty: Penalty

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """The ids in input order."""
        return tuple(job.id for job in self.jobs)

    @cached_property
    def everything(self) -> frozenset[str]:
        """The set J."""
        return frozenset(self.ids)

    @cached_property
    def releases(self) -> Sequence[Exact]:
        """Each r_j in input order, as an `int` if it is whole."""
        return all_narrow(job.release for job in self.jobs)

    @cached_property
    def processings(self) -> Sequence[Exact]:
        """Each p_j in input order, as an `int` if it is whole."""
        return all_narrow(job.processing for job in self.jobs)

    @cached_property
    def release(self) -> Mapping[str, Fraction]:
        """r_j, by id."""
        return {job.id: job.release for job in self.jobs}

    @cached_property
    def processing(self) -> Mapping[str, Fraction]:
        """p_j, by id."""
        return {job.id: job.processing for job in self.jobs}

    def work(self, jobs: frozenset[str]) -> Fraction:
        """Return p(S), the total processing time of a set of jobs."""
        return sum((self.processing[job] for job in jobs), Fraction(0))

    def in_order(self, jobs: frozenset[str]) -> tuple[str, ...]:
        """List a set of jobs in input order."""
        return tuple(job for job in self.ids if job in jobs)

    @property
    def submodularity(self) -> str:
        """How `Instance` establishes that π is submodular: `proved`, `enumerated` or `sampled`."""
        if not self.penalty.opaque:
            return "proved"
        return "enumerated" if len(self.jobs) <= ENUMERATED_FUNCTION_JOBS else "sampled"
