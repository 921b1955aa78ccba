"""One conformance run: send the cases, judge the replies, and shrink the first failures."""

import os
import time
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TypeAlias

from subsched.files.writing import write_file
from subsched.progress import Progress, silent
from subsched_checks.brute_force import Document
from subsched_checks.conformance.cases.selecting import Case, Options, select
from subsched_checks.conformance.judging.claims import judge
from subsched_checks.conformance.shrinking import shrink
from subsched_checks.conformance.solvers.command import Command
from subsched_checks.conformance.solvers.excerpts import exception_name, excerpt
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply, Solver
from subsched_checks.proofs.results import Verdict

__all__ = ["Example", "Excerpts", "Outcome", "Report", "conform"]

_SHOWN = 3
_SHRINK_SECONDS = 15
_TIMEOUTS_IN_A_ROW = 4
_WAITING_REPLIES = 8

Excerpts: TypeAlias = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Example:
    """The smallest instance found that fails as a case did, and what the solver printed on it.

    `file` holds the instance, and `logs` the whole of each stream in `printed`.
    """

    case: Case
    failure: Failure
    printed: Excerpts
    file: Path | None = None
    logs: Mapping[str, Path] = field(default_factory=dict)


@dataclass(frozen=True)
class Outcome:
    """How one case went. If it failed, `printed` has excerpts of stderr and stdout."""

    case: Case
    failure: Failure | None
    seconds: float
    note: str
    printed: Excerpts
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
    shown: dict[object, tuple[int, Failure, Reply]] = {}
    timeouts = 0
    with _replies(solver, cases) as replies:
        for case, (reply, seconds) in zip(cases, replies, strict=True):
            failure = judge(case, reply, options)
            if failure and len(shown) < _SHOWN:
                shown.setdefault(
                    (_symptom(failure, reply), failure.claim), (len(outcomes), failure, reply)
                )
            printed = _excerpts(failure, reply) if failure else {}
            outcomes.append(Outcome(case, failure, seconds, reply.note, printed))
            progress("Cases", len(outcomes), len(cases))
            timeouts = timeouts + 1 if failure and failure.kind == Kind.TIMEOUT else 0
            if (failure and options.fail_fast) or timeouts == _TIMEOUTS_IN_A_ROW:
                break
    for index, failure, reply in shown.values():
        progress(f"Shrinking {cases[index].id}", 0, 1)
        smallest = _shrunk(cases[index], failure, reply, solver, options)
        outcomes[index] = _with_example(outcomes[index], *smallest, folder)
    return Report(options, outcomes, skipped, cases[len(outcomes) :])


@contextmanager
def _replies(solver: Solver, cases: Sequence[Case]) -> Iterator[Iterator[tuple[Reply, float]]]:
    """Run a command on every core. A Python function may not be safe to run so."""
    if not isinstance(solver, Command):
        yield map(partial(_ask, solver), cases)
        return
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(cores)

    def in_order() -> Iterator[tuple[Reply, float]]:
        """A reply holds all that the solver printed, so only a few may wait to be judged."""
        asked: deque[Future[tuple[Reply, float]]] = deque()
        for case in cases:
            asked.append(pool.submit(_ask, solver, case))
            if len(asked) > (cores or 1) + _WAITING_REPLIES:
                yield asked.popleft().result()
        while asked:
            yield asked.popleft().result()

    try:
        yield in_order()
    finally:
        solver.stop.set()
        pool.shutdown(cancel_futures=True)
        solver.stop.clear()


def _ask(solver: Solver, case: Case) -> tuple[Reply, float]:
    start = time.monotonic()
    return solver(case.text), time.monotonic() - start


def _symptom(failure: Failure, reply: Reply) -> tuple[Kind, str]:
    """Tell failures apart, so that one exception neither hides another nor shrinks into it."""
    return failure.kind, "" if failure.kind == Kind.WRONG else exception_name(reply.errors)


def _streams(failure: Failure, reply: Reply) -> dict[str, bytes]:
    """Return what the solver printed, but for a wrong answer, which the failure describes."""
    return {"stderr": reply.errors, "stdout": b"" if failure.kind == Kind.WRONG else reply.output}


def _excerpts(failure: Failure, reply: Reply) -> Excerpts:
    return {name: excerpt(printed) for name, printed in _streams(failure, reply).items() if printed}


def _shrunk(
    case: Case, failure: Failure, reply: Reply, solver: Solver, options: Options
) -> tuple[Case, Failure, Reply]:
    smallest, symptom = (case, failure, reply), _symptom(failure, reply)

    def still_fails(document: Document) -> bool:
        nonlocal smallest
        smaller = case.rewritten(document, options)
        again = solver(smaller.text)
        if (fault := judge(smaller, again, options)) and _symptom(fault, again) == symptom:
            smallest = smaller, fault, again
        return smallest[0] is smaller

    # Each try at a timeout would take the whole limit.
    if case.document and failure.kind != Kind.TIMEOUT:
        deadline = time.monotonic() + _SHRINK_SECONDS
        shrink(case.document, still_fails, lambda: time.monotonic() < deadline)
    return smallest


def _with_example(
    outcome: Outcome, case: Case, failure: Failure, reply: Reply, folder: Path | None
) -> Outcome:
    example = Example(case, failure, _excerpts(failure, reply))
    if folder is not None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            write_file(file := folder / f"{case.id}.json", case.text)
            example = replace(example, file=file)
            for name, printed in _streams(failure, reply).items():
                log = folder / f"{case.id}.{name}.txt"
                if printed:
                    write_file(log, printed)
                    example = replace(example, logs={**example.logs, name: log})
                else:
                    log.unlink(missing_ok=True)  # an earlier run's would pass for this one's
        except OSError as error:
            outcome = replace(outcome, note=f"saving failed at {error.filename}: {error.strerror}")
    return replace(outcome, example=example)
