"""The arguments and options that several subcommands share."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Any

import click

import subsched as api
from subsched.cli.output import check_target
from subsched.files.source import Source

__all__ = ["JSON", "TO_FILE", "Input", "ends_in", "output_option", "reads_instance", "source_of"]


@dataclass(frozen=True)
class Input:
    """An instance on the command line: its file, and the options for reading it."""

    file: str
    penalty: str | None
    encoding: str | None
    decimal: str | None

    def load(self, output: Path | None = None, other: str | None = None) -> api.Instance:
        if [self.file, self.penalty, other].count("-") > 1:
            raise click.UsageError("only one file can be standard input")
        check_target(output, self.file, self.penalty)
        penalty = None if self.penalty is None else source_of(self.penalty)
        return api.load(source_of(self.file), penalty, encoding=self.encoding, decimal=self.decimal)


def source_of(name: str) -> Source:
    """Return a path, or standard input for -."""
    return sys.stdin.buffer if name == "-" else name


def reads_instance(metavar: str = "FILE") -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Give a command the instance argument and its options, as one `Input`."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @click.argument("file", metavar=metavar)
        @click.option("--penalty", metavar="FILE", help="A JSON penalty, added to any in the file.")
        @click.option("--encoding", metavar="NAME", help="The file's encoding, if it is not UTF.")
        @click.option(
            "--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark of a CSV."
        )
        @wraps(command)
        def gathered(file: str, penalty: str, encoding: str, decimal: str, **rest: Any) -> Any:
            return command(Input(file, penalty, encoding, decimal), **rest)

        return gathered

    return decorate


def output_option(text: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Return the option -o, with this help."""
    kind = click.Path(dir_okay=False, allow_dash=True, path_type=Path)
    return click.option("-o", "--output", type=kind, metavar="OUT", help=text)


def ends_in(output: Path | None, *suffixes: str) -> bool:
    """Whether the output is a file with one of these suffixes."""
    return output is not None and output.suffix.casefold() in suffixes


JSON = click.option("--json", "as_json", is_flag=True, help="Print JSON, not a summary.")
TO_FILE = output_option("Write to OUT; a name that ends in .json implies --json.")
