"""`subsched schema`."""

from importlib.resources import files
from pathlib import Path

import click

from subsched.cli.options import output_option
from subsched.cli.output import check_target, emit

__all__ = ["schema"]


@click.command()
@click.argument("name", type=click.Choice(["instance", "solution"]))
@output_option("Write to OUT.")
def schema(name: str, output: Path | None) -> None:
    """Print the JSON Schema of an instance or a solution, for editors."""
    check_target(output)
    emit(files("subsched").joinpath("schemas", f"{name}.schema.json").read_text("utf-8"), output)
