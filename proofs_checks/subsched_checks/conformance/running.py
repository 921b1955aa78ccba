"""One conformance run: send the cases, judge the replies, and shrink the first failures."""

import os
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from subsched.files.writing import write_file
from subsched.progress import Progress, silent
from subsched_checks.brute_force import Document
from subsched_checks.conformance.cases import Case, Options, select
from subsched_checks.conformance.command import Command
from subsched_checks.conformance.judging import judge
from subsched_checks.conformance.replies import Failure, Kind, Reply, Solver
from subsched_checks.conformance.shrinking import shrink
from subsched_checks.proofs.results import Verdict

__all__ = ["Example", "Outcome", "Report", "conform"]

_SHOWN = 3
_SHRINK_SECONDS = 15
_TIMEOUTS_IN_A_ROW = 4


@dataclass(frozen=True)
class Example:
    """The smallest instance found that fails as a case did, and the file that holds it."""

    case: Case
    failure: Failure
    file: Path | None = None


@dataclass(frozen=True)
class Outcome:
    """How one case went."""

    case: Case
    failure: Failure | None
    seconds: float
    note: str
    example: Example | None = None


@dataclass(frozen=True)
class Report:
    """The cases that ran, those that were skipped, and those that an early stop left out."""

    options: Options
    outcomes: Sequence[Outcome]
    skipped: Sequence[Case]
    not_run: Sequence[Case]

    @property
    def verdict(self) -> Verdict:
        """Refuted by any failure but a timeout, which leaves the run undecided."""
        kinds = {outcome.failure.kind for outcome in self.outcomes if outcome.failure}
        if kinds - {Kind.TIMEOUT}:
            return Verdict.REFUTED
        return Verdict.UNDECIDED if kinds else Verdict.HOLDS


def conform(
    solver: Solver, options: Options, folder: Path | None, progress: Progress = silent
) -> Report:
    """Test a solver, and save the shrunk failures in `folder`."""
    cases, skipped = select(options)
    outcomes: list[Outcome] = []
    timeouts = 0
    with _replies(solver, cases) as replies:
        for case, (reply, seconds) in zip(cases, replies, strict=True):
            failure = judge(case, reply, options)
            outcomes.append(Outcome(case, failure, seconds, reply.note))
            progress("Cases", len(outcomes), len(cases))
            timeouts = timeouts + 1 if failure and failure.kind == Kind.TIMEOUT else 0
            if (failure and options.fail_fast) or timeouts == _TIMEOUTS_IN_A_ROW:
                break
    for index in _worth_showing(outcomes):
        progress(f"Shrinking {outcomes[index].case.id}", 0, 1)
        outcomes[index] = _with_example(outcomes[index], solver, options, folder)
    return Report(options, outcomes, skipped, cases[len(outcomes) :])


@contextmanager
def _replies(solver: Solver, cases: Sequence[Case]) -> Iterator[Iterator[tuple[Reply, float]]]:
    """Run a command on every core. A Python function may not be safe to run so."""
    if not isinstance(solver, Command):
        yield map(partial(_ask, solver), cases)
        return
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(cores)
    try:
        yield pool.map(partial(_ask, solver), cases)
    finally:
        solver.stop.set()
        pool.shutdown(cancel_futures=True)
        solver.stop.clear()


def _ask(solver: Solver, case: Case) -> tuple[Reply, float]:
    start = time.monotonic()
    return solver(case.text), time.monotonic() - start


def _worth_showing(outcomes: Sequence[Outcome]) -> list[int]:
    """Pick the first failure of each kind and claim."""
    first: dict[tuple[Kind, str], int] = {}
    for index, outcome in enumerate(outcomes):
        if outcome.failure:
            first.setdefault((outcome.failure.kind, outcome.failure.claim), index)
    return list(first.values())[:_SHOWN]


def _with_example(
    outcome: Outcome, solver: Solver, options: Options, folder: Path | None
) -> Outcome:
    case, failure = outcome.case, outcome.failure
    if failure is None:
        return outcome
    found, kind = [Example(case, failure)], failure.kind

    def still_fails(document: Document) -> bool:
        smaller = case.rewritten(document, options)
        again = judge(smaller, solver(smaller.text), options)
        if again and again.kind == kind:
            found.append(Example(smaller, again))
        return found[-1].case is smaller

    # Each try at a timeout would take the whole limit.
    if case.document and kind != Kind.TIMEOUT:
        deadline = time.monotonic() + _SHRINK_SECONDS
        shrink(case.document, still_fails, lambda: time.monotonic() < deadline)
    example = found[-1]
    if folder is not None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            write_file(folder / f"{case.id}.json", example.case.text)
        except OSError as error:
            outcome = replace(
                outcome, note=f"the instance was not saved: {error.filename}: {error.strerror}"
            )
        else:
            example = replace(example, file=folder / f"{case.id}.json")
    return replace(outcome, example=example)
