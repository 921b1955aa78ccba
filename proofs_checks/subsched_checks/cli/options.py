"""What the subcommands of `subsched-check` share."""

from pathlib import Path

import click

from subsched.cli.running import Status

__all__ = ["FOLDER", "JSON", "STATUS"]

STATUS = {"holds": Status.DONE, "refuted": Status.REFUTED, "undecided": Status.UNDECIDED}
FOLDER = click.Path(file_okay=False, path_type=Path)
JSON = click.option("--json", "as_json", is_flag=True, help="Print JSON, not text.")
