"""`subsched plan`."""

from fractions import Fraction
from pathlib import Path

import click

import subsched as api
from subsched.cli.options import JSON, Input, ends_in, output_option, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.cli.running import needing_extra, number
from subsched.planner import METHODS, promise
from subsched.views.plan_summary import plan_summary

__all__ = ["plan"]


@click.command()
@reads_instance()
@click.option(
    "--ratio",
    type=number,
    metavar="Q",
    help="Cost at most Q times the optimum; a larger Q is quicker. By default 4/3 up to 200 jobs, "
    "18/13 above, and 2 on several machines.",
)
@click.option("--machines", type=int, default=1, metavar="M", help="Use M identical machines.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    show_default=True,
    help="paced also runs the process of ratio 4/3 itself, with its invariants checked.",
)
@JSON
@output_option("Write to OUT; .json implies --json, and .html gives a page with charts.")
def plan(
    source: Input,
    ratio: Fraction | None,
    machines: int,
    method: str,
    as_json: bool,
    output: Path | None,
) -> None:
    """Find a schedule within 4/3 of the optimum, or 2 on several machines."""
    try:
        promise(0, ratio, machines, paced=method == "paced")
    except ValueError as error:
        raise click.UsageError(str(error)) from None
    render = plan_summary
    if not as_json and ends_in(output, ".html", ".htm"):
        with needing_extra("report"):
            from subsched.views.plan_page import plan_page
        render = plan_page
    with progress_bar() as progress:
        instance = source.load(output)
        result = api.plan(instance, ratio, machines, method=method, progress=progress)
        progress("Writing", 0, 1)
        as_json = as_json or ends_in(output, ".json")
        text = api.dumps(result) if as_json else render(instance, result)
    emit(text, output)
