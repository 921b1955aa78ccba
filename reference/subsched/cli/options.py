"""The arguments and options that several subcommands share."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import wraps
from pathlib import Path
from typing import Any, TypeAlias

import click

from subsched.cli.output import OUTPUT_FILE, check_target
from subsched.files.disk.source import Source
from subsched.files.loading import load_as
from subsched.files.names import COLUMNS, FIELDS, fold
from subsched.instance import Instance
from subsched.minimisers import MINIMISERS
from subsched.values.text import quote

__all__ = [
    "JSON",
    "MINIMISER",
    "TO_FILE",
    "Input",
    "Opener",
    "as_named",
    "ends_in",
    "output_option",
    "reads_instance",
    "source_of",
]


# Gives a file, from its role (instance, penalty or result) and its name on the command line.
Opener: TypeAlias = Callable[[str, str], Source]


def source_of(name: str) -> Source:
    """Return a path, or standard input for -."""
    return sys.stdin.buffer if name == "-" else name


def as_named(_role: str, name: str) -> Source:
    """The usual `Opener`."""
    return source_of(name)


@dataclass(frozen=True)
class Input:
    """An instance on the command line: its file, and the options for reading it."""

    file: str
    penalty: str | None
    encoding: str | None
    decimal: str | None
    columns: Mapping[str, str]

    def load(
        self,
        output: Path | None = None,
        other: str | None = None,
        kind: type[Instance] = Instance,
        opened: Opener = as_named,
    ) -> Instance:
        if [self.file, self.penalty, other].count("-") > 1:
            raise click.UsageError("only one file can be standard input")
        check_target(output, self.file, self.penalty)
        penalty = None if self.penalty is None else opened("penalty", self.penalty)
        return load_as(
            kind,
            opened("instance", self.file),
            penalty,
            encoding=self.encoding,
            decimal=self.decimal,
            columns=self.columns,
        )


def reads_instance(metavar: str = "FILE") -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Give a command the instance argument and its options, as one `Input`."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @click.argument("file", metavar=metavar)
        @click.option("--penalty", metavar="FILE", help="A JSON penalty, added to any in the file.")
        @click.option("--encoding", metavar="NAME", help="The file's encoding, if it is not UTF.")
        @click.option(
            "--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark of a CSV."
        )
        @click.option(
            "--column",
            "columns",
            metavar="FIELD=HEADER",
            multiple=True,
            callback=lambda _context, _option, pairs: _columns(pairs),
            help=f"The column of a CSV that holds a field: {', '.join(FIELDS)}. May be repeated.",
        )
        @wraps(command)
        def gathered(**given: Any) -> Any:
            source = Input(*(given.pop(field.name) for field in fields(Input)))
            return command(source, **given)

        return gathered

    return decorate


def _columns(pairs: tuple[str, ...]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        name, _, header = pair.partition("=")
        field = COLUMNS.get(fold(name))
        if not field or not header.strip():
            raise click.BadParameter(
                f"{quote(pair)} is not FIELD=HEADER, where FIELD is one of {', '.join(FIELDS)}"
            )
        if columns.setdefault(field, header) != header:
            raise click.BadParameter(f"{field} is given two columns")
    return columns


def output_option(text: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Return the option -o, with this help."""
    return click.option("-o", "--output", type=OUTPUT_FILE, metavar="OUT", help=text)


def ends_in(output: Path | None, *suffixes: str) -> bool:
    """Whether the output is a file with one of these suffixes."""
    return output is not None and output.suffix.casefold() in suffixes


JSON = click.option("--json", "as_json", is_flag=True, help="Print JSON, not a summary.")
TO_FILE = output_option("Write to OUT; a name that ends in .json implies --json.")
MINIMISER = click.option(
    "--minimiser",
    type=click.Choice(list(MINIMISERS)),
    default="wolfe",
    show_default=True,
    help="The submodular minimiser. Schrijver's is strongly polynomial.",
)
