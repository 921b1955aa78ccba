"""`subsched-check vectors` and `subsched-check conform`."""

from pathlib import Path
from typing import Any

import click

from subsched.cli.output import OUTPUT_FILE, check_target, emit, progress_bar
from subsched.cli.running import Status, number, seconds
from subsched.files.penalty_json import PENALTY_TYPES
from subsched.text import plural, quote
from subsched_checks.cli.options import FOLDER, JSON, STATUS
from subsched_checks.conformance.cases import selecting as cases
from subsched_checks.conformance.reporting import text as reports
from subsched_checks.conformance.running import conforming as running
from subsched_checks.conformance.solvers.command import Command

__all__ = ["conform", "vectors"]


@click.command()
@click.option("-o", "--output", type=FOLDER, required=True, metavar="DIR", help="Write here.")
def vectors(output: Path) -> None:
    """Write the test vectors and their JSON Schemas."""
    cases.write_vectors(output)
    emit(f"Wrote {plural(len(cases.vectors()), 'case')} to {quote(str(output / 'vectors.json'))}\n")


class _ManyValues(click.Command):
    """Lets one `--run`, `--skip` or `--penalties` take every word up to the next option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        end = args.index("--") if "--" in args else 0
        spread: list[str] = []
        option = ""
        for word in args[:end]:
            if word.startswith("-"):
                name = word.partition("=")[0]
                option = name if name in ("--run", "--skip", "--penalties") else ""
            elif option and spread[-1] != option:
                spread.append(option)
            spread.append(word)
        return super().parse_args(ctx, spread + args[end:])


@click.command(cls=_ManyValues, context_settings={"show_default": True})
@click.argument("command", metavar="-- COMMAND...", nargs=-1, required=True)
@click.option(
    "--level",
    type=click.Choice(cases.LEVELS),
    default=cases.Options.level,
    help="The paper's Z under any tie-break; any answer within Q·Z*; or Z*.",
)
@click.option(
    "--ratio", type=number, metavar="Q", help="For --level approx, such as 4/3. [default: 2]"
)
@click.option("--seed", default=0, metavar="S", help="Picks the random cases.")
@click.option("--max-jobs", default=cases.Options.max_jobs, metavar="N", help="The largest case.")
@click.option("--run", multiple=True, metavar="ID...", help="Only these ids, patterns or flags.")
@click.option("--skip", multiple=True, metavar="ID...", help="Not these ids, patterns or flags.")
@click.option(
    "--penalties",
    type=click.Choice(PENALTY_TYPES),
    multiple=True,
    metavar="TYPE...",
    help="Send only these types. With table alone, every small case is sent as a table.",
)
@click.option("--integers", is_flag=True, help="Send only whole numbers, as JSON numbers.")
@click.option(
    "--tolerance",
    type=number,
    default="0",
    metavar="EPS",
    help="The relative error allowed to a floating-point solver.",
)
@click.option("--invalid", is_flag=True, help="Also send invalid instances; COMMAND must exit 3.")
@click.option(
    "--timeout", type=seconds, default=cases.Options.timeout, metavar="S", help="For each case."
)
@click.option("--fail-fast", is_flag=True, help="Stop at the first failure.")
@JSON
@click.option("--junit", type=OUTPUT_FILE, help="Also write JUnit XML.")
@click.option(
    "--save", type=FOLDER, default="subsched-failures", metavar="DIR", help="For shrunk failures."
)
def conform(
    command: tuple[str, ...], as_json: bool, junit: Path | None, save: Path, **chosen: Any
) -> Status:
    """Test another implementation.

    COMMAND is started once for each case, with no shell. It reads an instance on standard input,
    and prints a JSON object with at least objective and rejected.
    """
    check_target(junit)
    try:
        options = cases.Options(**chosen)
        with progress_bar("Choosing cases") as progress:
            report = running.conform(Command(command, options.timeout), options, save, progress)
    except cases.OptionError as error:
        raise click.UsageError(str(error)) from None
    try:
        emit((reports.as_json if as_json else reports.as_text)(report, command))
    finally:
        if junit:
            emit(reports.as_junit(report, command), junit)
    return STATUS[report.verdict]
