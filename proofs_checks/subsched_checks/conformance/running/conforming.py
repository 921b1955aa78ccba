"""One conformance run: send the cases, search if they all pass, and shrink the first failures."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from subsched.progress import Progress, silent
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.judging.verdicts import judge_reply
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.running.examples import example_of, symptom
from subsched_checks.conformance.running.outcomes import Outcome, Report
from subsched_checks.conformance.running.saving import saved
from subsched_checks.conformance.running.searching import Searcher
from subsched_checks.conformance.solvers.asking import ask_all
from subsched_checks.conformance.solvers.replies import Kind, Reply, Solver

__all__ = ["conform"]

_SHOWN = 3
_TIMEOUTS_IN_A_ROW = 4


def conform(
    solver: Solver, options: Options, folder: Path | None, progress: Progress = silent
) -> Report:
    """Test a solver, and save the shrunk failures in `folder`."""
    cases, skipped = select(options)
    outcomes: list[Outcome] = []
    shown: dict[object, tuple[int, Reply]] = {}

    def record(results: Iterable[tuple[Outcome, Reply]]) -> None:
        for outcome, reply in results:
            if (failure := outcome.failure) and len(shown) < _SHOWN:
                shown.setdefault((symptom(failure, reply), failure.claim), (len(outcomes), reply))
            outcomes.append(outcome)

    with ask_all(solver, [case.text for case in cases]) as replies:
        record(_judged(cases, replies, options, progress))
    not_run, searched = cases[len(outcomes) :], None
    refuted = any(outcome.failure and outcome.failure.kind.refutes for outcome in outcomes)
    if options.search and not refuted and not not_run:
        searcher = Searcher(solver, options, options.search, outcomes)
        record(searcher.run(progress))
        searched = searcher.summary()
    taken = {case.file.resolve() for case in cases if case.file}
    for index, reply in shown.values():
        progress(f"Shrinking {outcomes[index].case.id}", 0, 1)
        example, reply = example_of(outcomes[index], reply, solver, options)
        outcomes[index] = saved(outcomes[index], example, reply, folder, taken, options.lines)
    return Report(options, outcomes, skipped, not_run, searched)


def _judged(
    cases: Sequence[Case],
    replies: Iterable[tuple[Reply, float]],
    options: Options,
    progress: Progress,
) -> Iterator[tuple[Outcome, Reply]]:
    timeouts = 0
    for done, (case, (reply, seconds)) in enumerate(zip(cases, replies, strict=True), 1):
        outcome = Outcome.of(case, reply, judge_reply(case, reply, options), seconds)
        yield outcome, reply
        progress("Cases", done, len(cases))
        timeouts = timeouts + 1 if outcome.failure and outcome.failure.kind == Kind.TIMEOUT else 0
        if (outcome.failure and options.fail_fast) or timeouts == _TIMEOUTS_IN_A_ROW:
            return
