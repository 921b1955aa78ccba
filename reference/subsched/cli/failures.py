"""Why a command failed: its exit status, and its cause for people and for programs."""

import sys
from contextlib import suppress
from dataclasses import asdict, dataclass
from enum import IntEnum

import click

from subsched.cli.streams import settle
from subsched.errors import Fault, InputError, InvariantError, UnprovedError, VerificationError
from subsched.values.text import printable

__all__ = ["Failure", "Status", "failure_of", "say"]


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


@dataclass(frozen=True)
class Failure:
    """A status, the `label` that its lines get on standard error, and a fault for each line."""

    status: Status
    label: str
    faults: tuple[Fault, ...]

    @property
    def reason(self) -> str:
        """All the faults as one text."""
        return "\n".join(map(str, self.faults))

    def tell(self) -> None:
        """Write the faults on standard error."""
        for fault in self.faults:
            say(self.label, str(fault))
        if self.status == Status.OUR_FAULT:
            say("note", "this is a fault in subsched; please report it with the input")

    def to_json(self) -> dict[str, object]:
        """Return what `--json` prints in place of a result."""
        return {
            "error": self.status.name.lower().replace("_", "-"),
            "status": self.status.value,
            "reason": self.reason,
            "faults": list(map(asdict, self.faults)),
        }


def failure_of(error: BaseException) -> Failure:
    """Say what an exception means to the user of a command."""

    def because(status: Status, label: str, cause: str, place: str = "") -> Failure:
        return Failure(status, label, (Fault(place, cause),))

    if isinstance(error, click.ClickException):
        return because(Status.USAGE, "error", error.format_message())
    if isinstance(error, KeyboardInterrupt):
        return because(Status.INTERRUPTED, "stopped", "interrupted")
    if isinstance(error, InputError):
        return Failure(Status.BAD_INPUT, "error", error.faults)
    if isinstance(error, UnprovedError):
        return because(Status.UNDECIDED, "undecided", str(error))
    if isinstance(error, VerificationError):
        return because(Status.REFUTED, "refuted", str(error))
    if isinstance(error, OSError):
        place = error.filename or ("" if settle(sys.stdout) else "standard output")
        return because(Status.BAD_INPUT, "error", error.strerror or str(error), str(place))
    if isinstance(error, MemoryError):
        cause = "the input needs more memory than this process may have"
        return because(Status.BAD_INPUT, "error", cause)
    if isinstance(error, InvariantError):
        return because(Status.OUR_FAULT, "invariant failed", str(error))
    return because(Status.OUR_FAULT, "internal error", repr(error))


def say(label: str, message: str) -> None:
    """A message that cannot be shown must cost neither the result nor the exit status."""
    with suppress(OSError):
        print(f"{label}: {printable(message)}", file=sys.stderr)
