"""`subsched-check certify`."""

import textwrap
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import click

import subsched as api
from subsched.cli.options import Input, output_option, reads_instance
from subsched.cli.output import check_target, emit
from subsched.cli.running import Status, seconds
from subsched.cli.verify import Examined, examine, takes_requirement
from subsched.errors import warn
from subsched.files.saving import json_text
from subsched.progress import Progress
from subsched.values.text import quote
from subsched.verifier.verdicts import Requirement
from subsched.views.verdict import headline, verdict_to_json
from subsched_checks.certify import (
    CHECKER,
    SECONDS,
    NoProofError,
    Theorem,
    prove,
    theorem_of,
)
from subsched_checks.certify.clock import Clock
from subsched_checks.certify.hashing import HashedFile
from subsched_checks.certify.standalone import Origin, coqc_takes, standalone_file
from subsched_checks.cli.options import JSON
from subsched_checks.coq import CoqError, Library, build

__all__ = ["certify"]

_TRUSTED = """\
Left on trust: Coq; its definitions of these words; and that D and R in the file are your instance
and your result. -o writes the file for you to read.
"""
_LEFT_OUT = """\
Not in the theorem: `method`, `submodularity` and any traces. The Python verifier checked those.
"""
_CACHE = "Also trusted: the compiled files in your cache. --rebuild does without them.\n"
# Once the Python verifier has refuted a result, Coq's opinion is not worth a longer wait.
_SECOND_OPINION = 20.0
# However short the limit, the files are read, and -o is written.
_LEAST_FOR_PYTHON = 5.0


@click.command()
@reads_instance("INSTANCE")
@click.argument("result")
@takes_requirement
@output_option("Write a file that Coq checks by itself to OUT, such as result.v.")
@click.option(
    "--time-limit",
    type=seconds,
    default=SECONDS,
    metavar="S",
    help=f"Give up after S seconds in all. By default {SECONDS:g}.",
)
@click.option("--rebuild", is_flag=True, help="Compile the checker afresh, and trust no cache.")
@JSON
def certify(
    source: Input,
    result: str,
    required: Requirement,
    output: Path | None,
    time_limit: float,
    rebuild: bool,
    as_json: bool,
) -> Status:
    """Have Coq prove what a result claims about an instance.

    The status is that of `subsched verify --strict`, or 5 if Coq is missing or runs out of time.
    """
    if as_json and str(output) == "-":
        raise click.UsageError("--json and -o - cannot both have standard output")
    check_target(output, result, source.file, source.penalty)
    clock, found = Clock(), None
    try:
        with clock.stage("Reading", max(time_limit, _LEAST_FOR_PYTHON)) as progress:
            found, origin = _examined(source, result, required, progress)
        if found.result is None or (found.error and found.verdict.checked):
            return found.report(as_json)
        theorem = theorem_of(found.instance, found.result, None if found.error else required.ratio)
        if output:
            _write(theorem, origin, output)
        limit = min(time_limit, clock.spent + _SECOND_OPINION) if found.error else time_limit
        with (
            clock.stage("Loading the checker", limit) as progress,
            build(CHECKER, reuse=not rebuild, progress=progress) as coq,
        ):
            [statement] = prove(coq, theorem, seconds=time_limit + 1)
        if found.error:
            raise api.VerificationError("Coq proves the theorem, but the result claims more")
    except (CoqError, NoProofError, api.VerificationError) as error:
        if found is None:
            raise api.UnprovedError(str(error)) from None
        unproved = replace(found.verdict, checked=(), ratio=None)
        return replace(found, verdict=unproved, error=_outcome(error, found.error)).report(as_json)

    if as_json:
        proved = {"theorem": statement, "words": list(theorem.meaning), "coq": coq.origin()}
        emit(json_text(verdict_to_json("proved", found.verdict) | proved))
    elif str(output) == "-":
        click.echo(_summary(found, theorem, statement, coq), err=True, nl=False)
    else:
        emit(_summary(found, theorem, statement, coq))
    return Status.DONE


def _examined(
    source: Input, result: str, required: Requirement, progress: Progress
) -> tuple[Examined, Origin]:
    roles = {"instance": source.file, "penalty": source.penalty, "result": result}
    with ExitStack() as stack:
        files = {role: HashedFile(name, stack) for role, name in roles.items() if name is not None}
        found = examine(source, result, required, progress, lambda role, _: files[role])
    options = [f"--{name} {x}" for name in ("encoding", "decimal") if (x := getattr(source, name))]
    options += [f"--column {field}={header}" for field, header in source.columns.items()]
    hashes = {role: (file.name, file.digest.hexdigest()) for role, file in files.items()}
    return found, Origin(hashes, tuple(options))


def _write(theorem: Theorem, origin: Origin, output: Path) -> None:
    emit(standalone_file(theorem, origin, output.name), output)
    if output.is_file() and not coqc_takes(output.name):
        warn(
            f"coqc may refuse the name {quote(output.name)}: it wants letters, digits and _, and "
            "then .v. The commands at the top of the file check a copy"
        )


def _outcome(coq: Exception, python: api.VerificationError | None) -> api.VerificationError:
    """A false claim outranks a missing proof. Coq names a rule, and Python the faulty entry."""
    if not isinstance(coq, api.VerificationError):
        return python or api.UnprovedError(str(coq))
    return api.VerificationError(f"{coq}. The Python verifier says: {python}") if python else coq


def _summary(found: Examined, theorem: Theorem, statement: str, coq: Library) -> str:
    meaning = "".join(f"  - {sentence}\n" for sentence in theorem.meaning)
    return (
        f"{headline(found.verdict, found.instance.decimals)}\n"
        f"Coq proved this, with no axioms ({coq.origin()}):\n\n"
        f"{textwrap.indent(statement, '  ')}\n\nIn words:\n{meaning}\n"
        f"{_TRUSTED}{_CACHE if coq.reused else ''}{_LEFT_OUT}"
    )
