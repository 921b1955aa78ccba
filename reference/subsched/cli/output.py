"""Where a command's results and progress go."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from subsched.files.disk.writing import check_writable, write_file, writing_to
from subsched.progress import Progress, silent

__all__ = ["OUTPUT_FILE", "check_target", "emit", "has_printed", "progress_bar"]

_PRINTED = "subsched.printed"


class _OutputFile(click.Path):
    """Keeps what `Path` would drop: a final slash names a folder, and ./- names a file."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Path:
        if not os.path.basename(value) or os.path.isdir(value):
            self.fail(f"{os.fspath(value)!r} names a folder, not a file", param, ctx)
        path = Path(value)
        return path.absolute() if str(path) == "-" != os.fspath(value) else path


OUTPUT_FILE = _OutputFile(dir_okay=False)


def check_target(target: Path | None, *inputs: str | None) -> None:
    """Refuse, before any work, an output file that cannot be written or that is an input."""
    if target is None or str(target) == "-":
        return
    for name in inputs:
        if name and os.path.exists(name) and os.path.isfile(target) and target.samefile(name):
            raise click.UsageError(f"writing {str(target)!r} would overwrite the input")
    try:
        check_writable(target)
    except (FileNotFoundError, NotADirectoryError):
        raise click.UsageError(f"the folder of {str(target)!r} does not exist") from None


def emit(text: Iterable[str], target: Path | None = None) -> None:
    """Write a text, or its pieces, to a file or standard output. It has left on return."""
    if target is not None and str(target) != "-":
        write_file(target, text)
        return
    if context := click.get_current_context(silent=True):
        context.meta[_PRINTED] = True
    with writing_to("standard output"):
        for piece in [text] if isinstance(text, str) else text:
            # A little at a time, because an unbuffered stream may drop the tail of a large write.
            for start in range(0, len(piece), 1024):
                sys.stdout.write(piece[start : start + 1024])
        sys.stdout.flush()


def has_printed(context: click.Context) -> bool:
    """Whether the command of this context has begun to `emit` to standard output."""
    return _PRINTED in context.meta


@contextmanager
def progress_bar(first_task: str = "Reading") -> Iterator[Progress]:
    """Show progress on standard error if it is a terminal, and leave nothing behind."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress as bars
    from rich.console import Console

    columns = bars.TextColumn("{task.description}", markup=False), bars.BarColumn()
    display = bars.Progress(
        *columns,
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=Console(stderr=True, markup=False, highlight=False),
        transient=True,
        redirect_stdout=False,
    )
    task = display.add_task(first_task, total=None)
    with display:
        yield lambda name, done, total: display.update(
            task, description=name, completed=done, total=total
        )
