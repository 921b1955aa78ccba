"""What a run found."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.selecting import Skipped
from subsched_checks.conformance.judging.verdicts import Judgement
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.solvers.excerpts import excerpt
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply
from subsched_checks.proofs.results import Ruling, worst

__all__ = ["Example", "Excerpts", "Limit", "Outcome", "Report", "Searched", "excerpts", "streams"]

Excerpts: TypeAlias = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Example:
    """The smallest instance found that fails as a case did, and what the solver printed on it.

    `file` holds the instance, and `logs` the whole of each stream in `printed`. A `stateful`
    failure does not repeat alone. It does after the instances in `earlier`, if there are any, and
    `file` then has those too.
    """

    case: Case
    failure: Failure
    printed: Excerpts
    file: Path | None = None
    logs: Mapping[str, Path] = field(default_factory=dict)
    raised: BaseException | None = None
    stateful: bool = False
    earlier: Sequence[str] = ()


@dataclass(frozen=True)
class Outcome:
    """How one case went. If it failed, `printed` has excerpts of stderr and stdout."""

    case: Case
    failure: Failure | None
    seconds: float
    notes: Sequence[str]
    printed: Excerpts
    example: Example | None = None

    @classmethod
    def of(cls, case: Case, reply: Reply, judgement: Judgement, seconds: float) -> "Outcome":
        """Keep what a report needs."""
        failure, notes = judgement.failure, [*filter(None, [reply.note]), *judgement.notes]
        if not failure:
            return cls(case.emptied(), None, seconds, notes, {})
        return cls(case, failure, seconds, notes, excerpts(failure, reply))


@dataclass(frozen=True)
class Limit:
    """A case of the search that took too long to answer, or to judge. It is no failure.

    Nothing as large was sent afterwards: of any kind, or only `among` those with a shape or dates.
    It is `sudden` if the solver had been quick on all such cases of half the size or more.
    """

    case: Case
    failure: Failure
    among: str
    sudden: bool


@dataclass(frozen=True)
class Searched:
    """What the search did. It `climbed` if it reached the largest size that it was allowed."""

    cases: int
    seconds: float
    limits: Sequence[Limit]
    climbed: bool


@dataclass(frozen=True)
class Report:
    """The cases that ran, those that were skipped, and those that an early stop left out."""

    options: Options
    outcomes: Sequence[Outcome]
    skipped: Sequence[Skipped]
    not_run: Sequence[Case]
    searched: Searched | None = None

    @property
    def counts(self) -> dict[str, int]:
        """How many cases came to each end."""
        results = Counter(o.failure.kind if o.failure else "passed" for o in self.outcomes)
        counts = {str(name): results[name] for name in ("passed", *Kind)}
        return counts | {"skipped": len(self.skipped), "not-run": len(self.not_run)}

    @property
    def verdict(self) -> Ruling:
        """A timeout, or a Z* that was not found, leaves the run undecided. The rest refute it."""
        return worst(Judgement(outcome.failure).verdict for outcome in self.outcomes)


def streams(failure: Failure, reply: Reply) -> dict[str, bytes]:
    """Return what the solver printed, but for an answer that the failure describes."""
    described = failure.kind in (Kind.WRONG, Kind.UNDECIDED)
    return {"stderr": reply.errors, "stdout": b"" if described else reply.output}


def excerpts(failure: Failure, reply: Reply) -> Excerpts:
    """Return the lines worth showing of each stream."""
    if reply.raised:
        return {"raised": excerpt(reply.errors, frames=12)}
    return {name: excerpt(printed) for name, printed in streams(failure, reply).items() if printed}
