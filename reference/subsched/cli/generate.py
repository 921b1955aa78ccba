"""`subsched generate`."""

from pathlib import Path

import click

import subsched as api
from subsched.cli.options import output_option
from subsched.cli.output import check_target, emit, progress_bar
from subsched.files.documents.penalty_json import PENALTY_TYPES

__all__ = ["generate"]


@click.command()
@click.option("--jobs", type=click.IntRange(min=0), required=True, metavar="N", help="How many.")
@click.option(
    "--penalty",
    type=click.Choice(PENALTY_TYPES),
    default="sum",
    show_default=True,
    help="Its type; sum is modular + coverage + cut.",
)
@click.option("--seed", type=int, default=0, show_default=True, help="Picks the instance.")
@output_option("Write to OUT.")
def generate(jobs: int, penalty: str, seed: int, output: Path | None) -> None:
    """Print a random valid instance."""
    check_target(output)
    with progress_bar("Generating"):
        text = api.dumps(api.generate(jobs, penalty, seed))
    emit(text, output)
