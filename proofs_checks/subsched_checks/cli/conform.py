"""`subsched-check vectors` and `subsched-check conform`."""

from pathlib import Path
from typing import Any

import click

from subsched.cli.output import OUTPUT_FILE, check_target, emit, progress_bar
from subsched.cli.running import Status, seconds
from subsched.files.documents.penalty_json import PENALTY_TYPES
from subsched.values.text import plural, quote
from subsched_checks.cli.judge import LEVEL, NUMBERS, RATIO, TOLERANCE
from subsched_checks.cli.options import FOLDER, JSON, STATUS
from subsched_checks.conformance.cases import fixed
from subsched_checks.conformance.options import OptionError, Options, sized
from subsched_checks.conformance.reporting import records
from subsched_checks.conformance.reporting.text import as_text
from subsched_checks.conformance.running import conforming
from subsched_checks.conformance.solvers.asking import program

__all__ = ["conform", "vectors"]


@click.command()
@click.option("-o", "--output", type=FOLDER, required=True, metavar="DIR", help="Write here.")
def vectors(output: Path) -> None:
    """Write the test vectors and their JSON Schemas."""
    fixed.write_vectors(output)
    emit(f"Wrote {plural(len(fixed.vectors()), 'case')} to {quote(str(output / 'vectors.json'))}\n")


class _ManyValues(click.Command):
    """Lets one option, such as `--run`, take every word up to the next option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        end = args.index("--") if "--" in args else 0
        spread: list[str] = []
        option = ""
        for word in args[:end]:
            if word.startswith("-"):
                name = word.partition("=")[0]
                option = name if name in ("--run", "--skip", "--penalties", "--case") else ""
            elif option and spread[-1] != option:
                spread.append(option)
            spread.append(word)
        return super().parse_args(ctx, spread + args[end:])


@click.command(cls=_ManyValues, context_settings={"show_default": True})
@click.argument("command", metavar="-- COMMAND...", nargs=-1, required=True)
@click.option(
    "--search",
    type=seconds,
    metavar="SECONDS",
    help="After the usual cases, look for a failure for this long, on ever larger instances.",
)
@NUMBERS
@click.option(
    "--penalties",
    type=click.Choice(PENALTY_TYPES),
    multiple=True,
    metavar="TYPE...",
    help="Send only these types. With table alone, every small case is sent as one table.",
)
@click.option("--lines", is_flag=True, help="Start COMMAND once, and send it an instance a line.")
@click.option(
    "--case",
    "files",
    type=click.Path(),
    multiple=True,
    metavar="PATH...",
    help="Run your own instance files, or folders of them, in place of ours.",
)
@LEVEL
@RATIO
@click.option("--seed", default=0, metavar="S", help="Picks the random cases.")
@click.option(
    "--max-jobs", type=int, metavar="N", help="The largest case. [default: 12; searching, 100000]"
)
@click.option("--run", multiple=True, metavar="ID...", help="Only these ids, patterns or flags.")
@click.option("--skip", multiple=True, metavar="ID...", help="Not these ids, patterns or flags.")
@click.option("--integers", is_flag=True, help="Send only whole numbers, as JSON numbers.")
@TOLERANCE
@click.option("--invalid", is_flag=True, help="Also send invalid instances; COMMAND must exit 3.")
@click.option(
    "--timeout", type=seconds, default=Options.timeout, metavar="S", help="For each case."
)
@click.option("--fail-fast", is_flag=True, help="Stop at the first failure.")
@JSON
@click.option("--junit", type=OUTPUT_FILE, help="Also write JUnit XML.")
@click.option(
    "--save", type=FOLDER, default="subsched-failures", metavar="DIR", help="For shrunk failures."
)
def conform(
    command: tuple[str, ...],
    as_json: bool,
    junit: Path | None,
    save: Path,
    max_jobs: int | None,
    search: float | None,
    **chosen: Any,
) -> Status:
    """Test another implementation.

    COMMAND is started once for each case, with no shell. It reads an instance on standard input,
    and prints a JSON object with at least objective and rejected.
    """
    check_target(junit, *chosen["files"])
    try:
        usual, searching = sized(max_jobs, search, chosen["files"])
        options = Options(max_jobs=usual, search=searching, **chosen)
        with (
            progress_bar("Choosing cases") as progress,
            program(command, options.timeout, options.lines) as solver,
        ):
            report = conforming.conform(solver, options, save, progress)
    except OptionError as error:
        raise click.UsageError(str(error)) from None
    try:
        emit((records.as_json if as_json else as_text)(report, command))
    finally:
        if junit:
            emit(records.as_junit(report, command), junit)
    return STATUS[report.verdict]
