"""`subsched online`."""

from pathlib import Path

import click

import subsched as api
from subsched.cli.options import JSON, MINIMISER, TO_FILE, Input, ends_in, reads_instance
from subsched.cli.output import emit, progress_bar
from subsched.files.saving import dumped
from subsched.scheduler import METHODS
from subsched.values.text import number_style
from subsched.views.online_summary import online_summary

__all__ = ["online"]


@click.command()
@reads_instance()
@JSON
@click.option(
    "--trace",
    is_flag=True,
    help="Add to the summary the total price, and the set that forced each rejection. "
    "JSON always has both.",
)
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    show_default=True,
    help="The rule with its invariants checked, or its fast twin. All make the same decisions.",
)
@MINIMISER
@TO_FILE
def online(
    source: Input, as_json: bool, trace: bool, method: str, minimiser: str, output: Path | None
) -> None:
    """Decide each job as it arrives, within twice the optimum.

    Jobs arrive by release date, and in the file's order among equals. The penalty must be monotone:
    rejecting more never costs less. Exits 3 if it is not.
    """
    with progress_bar() as progress:
        instance = source.load(output)
        result = api.online(instance, method, minimiser=minimiser, progress=progress)
    if as_json or ends_in(output, ".json"):
        emit(dumped(result), output)
    else:
        emit(online_summary(result, number_style(instance.decimals), trace=trace), output)
