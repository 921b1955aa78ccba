"""What both commands share: running a command line, with errors and warnings but no traceback."""

import json
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import takewhile

import click

from subsched.cli.failures import Failure, Status, failure_of, say
from subsched.cli.output import emit, has_printed
from subsched.cli.streams import prepare_streams, settle
from subsched.errors import InputWarning
from subsched.files.saving import json_text
from subsched.values.exact import parse_number
from subsched.values.text import quote

__all__ = ["CONTEXT", "Status", "needing_extra", "number", "run", "seconds"]

CONTEXT = {"help_option_names": ["-h", "--help"], "max_content_width": 100}
_LONGEST_WAIT = 10**9
# With one of these, a command prints JSON. They are looked for in the words themselves, since a
# command line that cannot be parsed must fail in JSON too.
_JSON_FLAGS = frozenset({"--json", "--certify"})


def run(group: click.Group, name: str, arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status."""
    prepare_streams()
    words = list(sys.argv[1:] if arguments is None else arguments)
    context = None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: say("warning", str(message))
            with group.make_context(name, words.copy()) as context:
                status = group.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except BrokenPipeError:
        return Status.CLOSED_PIPE
    except (Exception, KeyboardInterrupt) as error:
        failure = failure_of(error)
        with suppress(OSError):
            error.show() if isinstance(error, click.ClickException) else failure.tell()
        if not _JSON_FLAGS.isdisjoint(takewhile(lambda word: word != "--", words)):
            _print_as_json(failure, output_is_free=not (context and has_printed(context)))
        return failure.status
    finally:
        settle(sys.stdout)
        settle(sys.stderr)
    return int(status or Status.DONE)


def _print_as_json(failure: Failure, output_is_free: bool) -> None:
    """Standard output holds one document at most. Otherwise this ends standard error."""
    if output_is_free:
        with suppress(OSError):
            return emit(json_text(failure.to_json()))
    with suppress(OSError):
        print(json.dumps(failure.to_json()), file=sys.stderr)
    return None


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
