"""A penalty that lists its value for every set."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from subsched.inputs.faults import Faults
from subsched.penalties.base import Penalty
from subsched.penalties.denominator import check_denominator
from subsched.penalties.submodularity import search_everywhere
from subsched.penalties.subsets import subsets
from subsched.values.exact import Exact, NumberLike
from subsched.values.limits import MAX_TABLE_JOBS
from subsched.values.text import plural, show_number, show_set

__all__ = ["Table"]


@dataclass(frozen=True, init=False)
class Table(Penalty):
    """The cost of each set is listed.

    Jobs that the table does not name change nothing.

    Parameters
    ----------
    values : mapping, or iterable of (ids, NumberLike)
        The cost of each non-empty set of the jobs that it names, which are 16 at most.

    Raises
    ------
    InvalidInstanceError
        If a set is missing or repeated, or the table is not submodular.

    Examples
    --------
    >>> Table({("a",): 3, ("b",): 1, ("a", "b"): 3})({"b", "c"})
    Fraction(1, 1)
    """

    values: Mapping[frozenset[str], Exact]
    jobs: tuple[str, ...]

    def __init__(
        self,
        values: Mapping[frozenset[str], NumberLike]
        | Mapping[tuple[str, ...], NumberLike]
        | Iterable[tuple[Iterable[str], NumberLike]],
    ) -> None:
        faults = Faults()
        listed = _read(list(values.items()) if isinstance(values, Mapping) else values, faults)
        jobs = tuple(sorted(frozenset().union(*listed)))
        if len(jobs) > MAX_TABLE_JOBS:
            cause = f"names {len(jobs):,} jobs, past the limit of {MAX_TABLE_JOBS} jobs a table"
            faults.add(cause, "values")
        faults.raise_any()
        if missing := 2 ** len(jobs) - len(listed):
            first = next(subset for subset in subsets(jobs) if subset not in listed)
            others = f" and {plural(missing - 1, 'other set')}" if missing > 1 else ""
            faults.add(f"no value for {show_set(first)}{others}", "values")
        faults.raise_any()
        check_denominator([listed.values()], "values", weight=len(jobs) ** 2 // 4 + 1)
        if violation := search_everywhere(listed.__getitem__, jobs):
            faults.add(str(violation), "values")
        faults.raise_any()
        object.__setattr__(self, "values", listed)
        object.__setattr__(self, "jobs", jobs)

    def value(self, jobs: frozenset[str]) -> Exact:
        return self.values[jobs.intersection(self.jobs)]

    def gains(self, order: Sequence[str], given: frozenset[str]) -> list[Exact]:
        inside = [job for job in order if job in self.jobs]
        gains = dict(zip(inside, super().gains(inside, given.intersection(self.jobs)), strict=True))
        return [gains.get(job, 0) for job in order]

    def named(self) -> Iterable[str]:
        return self.jobs

    def numbers(self) -> Iterable[Exact]:
        return self.values.values()

    @property
    def plainly_nonnegative(self) -> bool:
        return min(self.values.values()) >= 0


def _read(rows: object, faults: Faults) -> dict[frozenset[str], Exact]:
    listed: dict[frozenset[str], Exact] = {}
    for index, (jobs, value) in faults.rows(rows, "values", "jobs", "value"):
        subset = frozenset(faults.ids(jobs, "values", index, "jobs"))
        if subset in listed:
            faults.add(f"{show_set(subset)} is listed twice", "values", index, "jobs")
        listed[subset] = faults.number(value, "values", index, "value")
        if not subset and listed[subset]:
            cause = f"π({{}}) must be 0, not {show_number(listed[subset])}"
            faults.add(cause, "values", index, "value")
    return {frozenset(): 0} | listed
