"""Write an example, and what the solver printed on it, to files."""

from dataclasses import replace
from pathlib import Path

from subsched.files.disk.writing import write_file
from subsched_checks.conformance.running.outcomes import Example, Outcome, streams
from subsched_checks.conformance.solvers.lines import one_line
from subsched_checks.conformance.solvers.replies import Reply

__all__ = ["saved"]


def saved(
    outcome: Outcome,
    example: Example,
    reply: Reply,
    folder: Path | None,
    taken: set[Path],
    lines: bool,
) -> Outcome:
    """Return the outcome with its example. No file that is `taken` is written over.

    A solver that reads `lines` gets a file that it can read.
    """
    if folder is None:
        return replace(outcome, example=example)
    case, suffix = example.case, "jsonl" if example.earlier else "json"
    name = f"{case.file.stem}.shrunk" if case.file else case.id
    while (file := folder / f"{name}.{suffix}").resolve() in taken:
        name += "-again"
    taken.add(file.resolve())
    try:
        folder.mkdir(parents=True, exist_ok=True)
        write_file(file, map(one_line, (*example.earlier, case.text)) if lines else case.text)
        example = replace(example, file=file)
        for stream, printed in streams(example.failure, reply).items():
            log = folder / f"{name}.{stream}.txt"
            if printed:
                write_file(log, printed)
                example = replace(example, logs={**example.logs, stream: log})
            else:
                log.unlink(missing_ok=True)  # an earlier run's would pass for this one's
    except OSError as error:
        note = f"saving failed at {error.filename}: {error.strerror}"
        outcome = replace(outcome, notes=[*outcome.notes, note])
    return replace(outcome, example=example)
