"""`subsched-check certify`."""

import textwrap
from pathlib import Path

import click

import subsched as api
from subsched.cli.options import Input, output_option, reads_instance, source_of
from subsched.cli.output import check_target, emit, progress_bar
from subsched.cli.running import Status, seconds
from subsched.limits import max_solution_bytes
from subsched.solution import Result
from subsched.text import printable
from subsched_checks.certify import CHECKER, SECONDS, NoProofError, coq_file, prove, theorem_of
from subsched_checks.coq import CoqError, build

__all__ = ["certify"]

_LEFT = """\
Left on trust: Coq; its definitions of these words; and that D and R in the file are your instance
and your result. -o writes the file for you to read.
Not in the theorem: `method`, `submodularity` and any traces. The Python verifier checked those.
"""


@click.command()
@reads_instance("INSTANCE")
@click.argument("result")
@output_option("Write the Coq file to OUT, before Coq checks it.")
@click.option(
    "--time-limit", type=seconds, default=SECONDS, metavar="S", help="Give Coq S seconds to check."
)
def certify(source: Input, result: str, output: Path | None, time_limit: float) -> Status:
    """Have Coq prove what a solution, a plan or an optimum claims about an instance.

    Exits 4 if Coq refuses, and 5 if it cannot run or the result carries no proof.
    """
    check_target(output, result)
    try:
        report = _certified(source, result, output, time_limit)
    except (CoqError, NoProofError) as error:
        click.echo(f"undecided: {printable(str(error))}", err=True)
        return Status.UNDECIDED
    if str(output) == "-":
        click.echo(report, err=True, nl=False)
    else:
        emit(report)
    return Status.DONE


def _certified(source: Input, result: str, output: Path | None, time_limit: float) -> str:
    with progress_bar() as progress:
        instance = source.load(output, other=result)
        limit = max_solution_bytes(len(instance.jobs))
        claimed = api.load_solution(source_of(result), max_bytes=limit)
        try:
            theorem = theorem_of(instance, claimed)
        except NoProofError:
            api.verify(instance, claimed)  # a claim that is plainly false outranks a missing proof
            raise
    if output:
        emit(coq_file(theorem), output)
    with progress_bar("Loading the checker") as progress, build(CHECKER, progress=progress) as coq:
        progress("Checking in Coq", 0, 1)
        try:
            [statement] = prove(coq, theorem, seconds=time_limit)
        except api.VerificationError as refusal:
            raise api.VerificationError(f"{refusal}{_python_adds(instance, claimed)}") from None
    if fault := _python_adds(instance, claimed):
        raise api.VerificationError(f"Coq proves the theorem, but the result claims more{fault}")
    meaning = "".join(f"  - {sentence}\n" for sentence in theorem.meaning)
    return (
        f"Coq proved this, with no axioms ({coq.origin()}):\n\n"
        f"{textwrap.indent(statement, '  ')}\n\nIn words:\n{meaning}\n{_LEFT}"
    )


def _python_adds(instance: api.Instance, claimed: Result) -> str:
    """Coq names only a rule. The Python verifier can point to the entry that breaks it."""
    try:
        api.verify(instance, claimed)
    except api.VerificationError as error:
        return f". The Python verifier says: {error}"
    return ""
