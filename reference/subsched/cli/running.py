"""What both commands share: exit statuses, and errors and warnings without a traceback."""

import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum
from fractions import Fraction

import click

from subsched.cli.streams import prepare_streams, settle
from subsched.errors import Fault, InputError, InputWarning, InvariantError, VerificationError
from subsched.exact import parse_number
from subsched.text import printable, quote

__all__ = ["CONTEXT", "Status", "needing_extra", "number", "run", "seconds"]

CONTEXT = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
_LONGEST_WAIT = 10**9


class Status(IntEnum):
    """The exit statuses. The last two are what a shell reports for SIGINT and SIGPIPE."""

    DONE = 0
    OUR_FAULT = 1
    USAGE = 2
    BAD_INPUT = 3
    REFUTED = 4
    UNDECIDED = 5
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def run(group: click.Group, name: str, arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status."""
    prepare_streams()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: _say("warning", str(message))
            with group.make_context(
                name, list(sys.argv[1:] if arguments is None else arguments)
            ) as context:
                status = group.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        with suppress(OSError):
            error.show()
        return Status.USAGE
    except BrokenPipeError:
        return Status.CLOSED_PIPE
    except KeyboardInterrupt:
        _say("stopped", "interrupted")
        return Status.INTERRUPTED
    except Exception as error:
        return _report(error)
    finally:
        settle(sys.stdout)
        settle(sys.stderr)
    return int(status or Status.DONE)


def _report(error: Exception) -> Status:
    if isinstance(error, InputError):
        for fault in error.faults:
            _say("error", str(fault))
        return Status.BAD_INPUT
    if isinstance(error, VerificationError):
        _say("refuted", str(error))
        return Status.REFUTED
    if isinstance(error, OSError):
        place = error.filename or ("" if settle(sys.stdout) else "standard output")
        _say("error", str(Fault(str(place), error.strerror or str(error))))
        return Status.BAD_INPUT
    if isinstance(error, MemoryError):
        _say("error", "the input needs more memory than this process may have")
        return Status.BAD_INPUT
    kind = "invariant failed" if isinstance(error, InvariantError) else "internal error"
    _say(kind, str(error) if isinstance(error, InvariantError) else repr(error))
    _say("note", "this is a fault in subsched; please report it with the input")
    return Status.OUR_FAULT


def _say(kind: str, message: str) -> None:
    """A message that cannot be shown must cost neither the result nor the exit status."""
    with suppress(OSError):
        print(f"{kind}: {printable(message)}", file=sys.stderr)


@contextmanager
def needing_extra(extra: str) -> Iterator[None]:
    """Turn a failed import into advice on which extra to install."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise click.ClickException(
            f"this needs {error.name}, from the `{extra}` extra. In a checkout of subsched, run: "
            f"python -m pip install '.[{extra}]'"
        ) from None


def number(text: str | Fraction) -> Fraction:
    """Read an exact number from the command line."""
    try:
        return Fraction(parse_number(str(text)))
    except ValueError as error:
        # Some versions of click drop the message of a plain ValueError.
        raise click.BadParameter(str(error)) from None


def seconds(text: str | float) -> float:
    """Read a time limit from the command line."""
    with suppress(ValueError):
        if 0 <= (value := float(text)) <= _LONGEST_WAIT:
            return value
    raise click.BadParameter(
        f"{quote(str(text))} is not a number of seconds between 0 and {_LONGEST_WAIT:,}"
    )
