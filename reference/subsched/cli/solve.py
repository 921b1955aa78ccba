"""`subsched solve`."""

from pathlib import Path

import click

import subsched as api
from subsched.cli.options import JSON, MINIMISER, TO_FILE, Input, ends_in, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.files.saving import dumped
from subsched.solver import METHODS
from subsched.values.text import number_style
from subsched.views.summary import solution_summary

__all__ = ["solve"]


@click.command()
@reads_instance()
@JSON
@click.option("--trace", is_flag=True, help="Add each run's sets, dual values and events.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    show_default=True,
    help="The paper's process, or its fast twin. All give the same answer.",
)
@MINIMISER
@TO_FILE
def solve(
    source: Input, as_json: bool, trace: bool, method: str, minimiser: str, output: Path | None
) -> None:
    """Run Liu and Li's 2-approximation, with its invariants checked."""
    if trace and method == "sweep":
        raise click.UsageError("--trace needs the paper's method: the sweep has no events")
    with progress_bar() as progress:
        instance = source.load(output)
        solution = api.solve(instance, method, trace=trace, minimiser=minimiser, progress=progress)
    if as_json or ends_in(output, ".json"):
        del instance  # the text of a large answer needs the room
        emit(dumped(solution), output)
    else:
        emit(solution_summary(solution, number_style(instance.decimals)), output)
