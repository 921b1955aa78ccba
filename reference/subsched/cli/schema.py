"""`subsched schema`."""

import json
from importlib.resources import files
from pathlib import Path

import click

from subsched.cli.options import output_option
from subsched.cli.output import check_target, emit
from subsched.files.saving import json_text

__all__ = ["schema"]


@click.command()
@click.argument("name", type=click.Choice(["instance", "solution", "plan", "online"]))
@output_option("Write to OUT.")
def schema(name: str, output: Path | None) -> None:
    """Print the JSON Schema of an instance, of any result, or of one kind alone, for editors."""
    check_target(output)
    stored = "instance" if name == "instance" else "solution"
    text = files("subsched").joinpath("schemas", f"{stored}.schema.json").read_text("utf-8")
    if name != stored:
        root = {"title": f"subsched {name}", "oneOf": [{"$ref": f"#/$defs/{name}"}]}
        text = json_text(json.loads(text) | root)
    emit(text, output)
