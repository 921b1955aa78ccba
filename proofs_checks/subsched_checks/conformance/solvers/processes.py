"""Start a solver's process, bound what it prints, and see that nothing of it outlives its turn."""

import os
import secrets
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import IO

from subsched.values.text import printable
from subsched_checks.conformance.options import OptionError
from subsched_checks.conformance.solvers.replies import Failure, Kind

__all__ = ["LEFT_BEHIND", "MB", "MOST_ERRORS", "Process", "flood", "most_output"]

MB = 2**20
MOST_ERRORS = 128 * MB
LEFT_BEHIND = "it left processes running, which were ended"

_MARK = "SUBSCHED_CONFORM_CASE"


class Process:
    """A command that is running, with no shell. Raises `OptionError` if it cannot start."""

    def __init__(self, arguments: Sequence[str], *streams: IO[bytes] | int) -> None:
        self._mark = secrets.token_hex(16)
        stdin, stdout, stderr = streams
        try:
            self.child = subprocess.Popen(
                arguments,
                stdin=stdin,
                stdout=stdout,
                stderr=stderr,
                env=os.environ | {_MARK: self._mark},
                start_new_session=True,
            )
        except OSError as error:
            name = printable(str(arguments[0]))
            raise OptionError(f"cannot start {name}: {error.strerror}") from None

    def end(self) -> bool:
        """End the command and what it started. Returns whether any of that outlived it."""
        had_ended, found = self.child.poll() is not None, False
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self.child.pid, signal.SIGKILL)
                found = True
            for pid in _marked(self._mark):
                with suppress(OSError):
                    os.kill(pid, signal.SIGKILL)
                    found = True
        self.child.kill()
        self.child.wait()
        return had_ended and found


def _marked(mark: str) -> Iterator[int]:
    """On Linux, a child that left the process group still shows its mark."""
    with suppress(OSError):
        for pid in filter(str.isdigit, os.listdir("/proc")):
            with suppress(OSError), open(f"/proc/{pid}/environ", "rb", buffering=0) as environment:
                if f"{_MARK}={mark}".encode() in environment.readall():
                    yield int(pid)


def most_output(text: str) -> int:
    """Return how long an answer may be. Schedules and certificates grow with the instance."""
    return 16 * MB + 16 * len(text)


def flood(stream: str, limit: int) -> Failure:
    """Return the failure of a solver that printed too much on standard `output` or `error`."""
    got = f"a flood of more than {limit // MB} MB on standard {stream}"
    return Failure(Kind.UNREADABLE, "one JSON object", got)
