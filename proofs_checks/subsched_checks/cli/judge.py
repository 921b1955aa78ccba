"""`subsched-check judge`, and the options that say how strictly to judge."""

from typing import Any

import click

from subsched import InvalidSolutionError
from subsched.cli.options import Input, reads_instance, source_of
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import Status, number, seconds
from subsched.errors import Fault, InputError
from subsched.files.disk.source import name_of, read_source
from subsched.values.limits import max_solution_bytes
from subsched_checks.cli.options import JSON, STATUS
from subsched_checks.conformance.judging.verdicts import judge_answer
from subsched_checks.conformance.number_types import NUMBER_TYPES
from subsched_checks.conformance.options import LEVELS, PATIENCE, OptionError, Options
from subsched_checks.conformance.reporting.records import judgement_as_json
from subsched_checks.conformance.reporting.text import judgement_as_text
from subsched_checks.conformance.solvers.replies import Kind

__all__ = ["LEVEL", "NUMBERS", "RATIO", "TOLERANCE", "judge"]

LEVEL = click.option(
    "--level",
    type=click.Choice(LEVELS),
    default=Options.level,
    help="The paper's Z under any tie-break; any answer within Q·Z*; or Z*.",
)
RATIO = click.option(
    "--ratio", type=number, metavar="Q", help="For --level approx, such as 4/3. [default: 2]"
)
TOLERANCE = click.option(
    "--tolerance",
    type=number,
    default="0",
    metavar="EPS",
    help="The relative error allowed to a floating-point solver.",
)
NUMBERS = click.option(
    "--numbers",
    type=click.Choice(NUMBER_TYPES),
    help="The solver's number type. A double may be off by 1e-9 of the sum of all the numbers.",
)


@click.command(context_settings={"show_default": True})
@reads_instance("INSTANCE")
@click.argument("answer")
@LEVEL
@RATIO
@TOLERANCE
@NUMBERS
@click.option(
    "--time-limit",
    "patience",
    type=seconds,
    default=PATIENCE,
    metavar="S",
    help="For finding Z*, which the level paper does not need.",
)
@JSON
def judge(source: Input, answer: str, as_json: bool, **chosen: Any) -> Status:
    """Say whether one answer is right, and why not.

    ANSWER is a JSON object with at least objective and rejected. It needs no certificate. Exits 0
    if it is right, 4 if wrong, 5 if Z* was not found in time, and 3 if a file cannot be read.
    """
    try:
        options = Options(**chosen)
    except OptionError as error:
        raise click.UsageError(str(error)) from None
    with progress_bar() as progress:
        instance = source.load(other=answer)
        jobs, stream = len(instance.jobs), source_of(answer)
        try:
            output = read_source(stream, max_solution_bytes(jobs))
        except InputError as error:
            raise InvalidSolutionError(Fault(name_of(stream), str(error))) from None
        progress("Judging", 0, 1)
        printed = output if isinstance(output, bytes) else output.encode()
        judgement = judge_answer(instance, printed, options)
    if (failure := judgement.failure) and failure.kind == Kind.UNREADABLE:
        cause = f"expected {failure.expected}; got {failure.got}"
        raise InvalidSolutionError(Fault(name_of(stream), cause))
    emit((judgement_as_json if as_json else judgement_as_text)(judgement, options, jobs))
    return STATUS[judgement.verdict]
