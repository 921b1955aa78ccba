"""A case of the search: the jobs decided so far, and how late the last accepted one must be."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

__all__ = ["ACCEPTED", "OPEN", "REJECTED", "Region"]

ACCEPTED, REJECTED, OPEN = range(3)


@dataclass(frozen=True, slots=True)
class Region:
    """A decision for each job in release order. A job released at `reach` or later is accepted."""

    decisions: bytes
    reach: int

    def deciding(
        self, release: Sequence[int], accept: Sequence[int] = (), reject: Iterable[int] = ()
    ) -> "Region":
        """Return the part of the region that accepts some jobs and rejects some others."""
        decisions = bytearray(self.decisions)
        for job in accept:
            decisions[job] = ACCEPTED
        for job in reject:
            decisions[job] = REJECTED
        return Region(bytes(decisions), max([self.reach, *(release[job] for job in accept)]))

    def split_by_job(self, release: Sequence[int], job: int) -> list["Region"]:
        """Return the part that accepts the job, and the part that rejects it."""
        return [self.deciding(release, accept=[job]), self.deciding(release, reject=[job])]

    def split_by_date(self, release: Sequence[int], date: int) -> list["Region"]:
        """Return the part that rejects every job from the date on, and the other part."""
        late = range(bisect_left(release, date), len(release))
        return [self.deciding(release, reject=late), Region(self.decisions, max(self.reach, date))]

    def jobs(self, decision: int) -> list[int]:
        """List the jobs that have one decision."""
        return [job for job, own in enumerate(self.decisions) if own == decision]
