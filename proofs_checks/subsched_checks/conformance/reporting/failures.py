"""One failure in full, with the commands that repeat it."""

import shlex
from collections.abc import Iterator, Sequence

from subsched.values.text import plural, show_number
from subsched_checks.conformance.cases.sizes import EVERY_SIZE
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.running.outcomes import Example, Outcome, Report
from subsched_checks.conformance.solvers.replies import Failure, Kind

__all__ = ["claim_lines", "details", "fails_from", "repeat"]

_LONGEST_INSTANCE, _WIDEST_INSTANCE = 30, 4000
# A solver that cannot take this many jobs is broken, whatever it was meant for.
_FEW_JOBS = 4


def details(outcome: Outcome, report: Report, command: Sequence[str]) -> Iterator[str]:
    """Yield the lines of a failure, or none for a case that passed."""
    example = outcome.example
    if not (failure := example.failure if example else outcome.failure):
        return
    yield f"FAILED {outcome.case.id}: {failure.kind}"
    yield f"  purpose:  {outcome.case.purpose}"
    if example:
        yield from _instance(example, outcome.case.jobs)
    yield from claim_lines(failure)
    for name, printed in (example or outcome).printed.items():
        log = example and example.logs.get("stderr" if name == "raised" else name)
        yield f"  {name}:" + (f"   saved in full as {log}" if log else "")
        yield from (f"    {line}" for line in printed)
    if size := fails_from(outcome, report):
        flag = f"--max-jobs {size - 1}" if command else f"max_jobs={size - 1}"
        yield f"  size:     it fails from {size:,} jobs on; if it is meant for fewer, give {flag}"
    if example and example.stateful:
        yield "  state:    it passes this case alone, so state is kept between cases"
        if example.earlier:
            yield f"            it fails after {plural(len(example.earlier), 'other instance')}"
    else:
        yield f"  repeat:   {repeat(outcome, report.options, command)}"
    if command and example and example.file and (example.earlier or not example.stateful):
        label = "repeat:  " if example.stateful else "or alone:"
        yield f"  {label} {shlex.join(command)} < {shlex.quote(str(example.file))}"


def claim_lines(failure: Failure) -> Iterator[str]:
    """Yield the claim that fails, what was expected, and what came."""
    if failure.claim:
        when = "" if failure.date is None else f" at r = {show_number(failure.date)}"
        yield f"  claim:    {failure.claim}{when}"
    yield f"  expected: {failure.expected}"
    yield f"  got:      {failure.got}"


def fails_from(outcome: Outcome, report: Report) -> int | None:
    """Return the size from which a solver crashes or refuses, if no smaller case failed at all."""
    example = outcome.example
    if not example or example.stateful or not example.case.document:
        return None
    failure, size = example.failure, example.case.jobs
    gave_up = failure.kind in (Kind.CRASH, Kind.UNREADABLE) or "exit status 3" in failure.got
    failed = (other.example or other for other in report.outcomes if other.failure)
    first = all(other.case.jobs >= size for other in failed)
    # A limit on nodes or arcs is met at different sizes. One on few jobs is met by all.
    passed = max((other.case.jobs for other in report.outcomes if not other.failure), default=0)
    by_size = size > _FEW_JOBS and (passed < size or size > EVERY_SIZE)
    return size if gave_up and first and by_size else None


def repeat(outcome: Outcome, options: Options, command: Sequence[str]) -> str:
    """Return the command that runs this case alone."""
    case = outcome.case
    if not command:
        return f"the same call, with {'case' if case.file else 'run'}=[{case.id!r}]"
    words = ["subsched-check", "conform", "--case" if case.file else "--run", case.id]
    words += ["--level", options.level] if options.level != Options.level else []
    words += ["--ratio", show_number(options.ratio)] if options.ratio else []
    words += ["--penalties", *options.penalties] if options.penalties else []
    words += ["--integers"] if options.integers else []
    words += ["--numbers", options.numbers] if options.numbers else []
    words += ["--tolerance", show_number(options.tolerance)] if options.tolerance else []
    words += ["--invalid"] if case.file and not case.document else []
    words += ["--lines"] if options.lines else []
    words += ["--timeout", f"{options.timeout:g}"] if options.timeout != Options.timeout else []
    return shlex.join([*words, "--", *command])


def _instance(example: Example, jobs_before: int) -> Iterator[str]:
    case = example.case
    shrunk = f", shrunk from {jobs_before:,}" if case.jobs < jobs_before else ""
    saved = f", saved as {example.file}" if example.file else ""
    yield f"  instance: {plural(case.jobs, 'job')}{shrunk}{saved}"
    lines, short = case.text.splitlines(), len(case.text) <= _WIDEST_INSTANCE
    if (short and len(lines) <= _LONGEST_INSTANCE) or (
        not example.file and len(case.text) <= 10 * _WIDEST_INSTANCE
    ):
        yield from (f"    {line}" for line in lines)
