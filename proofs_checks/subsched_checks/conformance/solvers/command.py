"""Run a command on one instance, and see that nothing of it outlives the case."""

import os
import secrets
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from subsched.text import printable
from subsched_checks.conformance.cases.selecting import OptionError
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply

__all__ = ["Command"]

_MB = 2**20
_MOST_OUTPUT, _MOST_ERRORS = 16 * _MB, 128 * _MB
_POLL_SECONDS = 0.01
_MARK = "SUBSCHED_CONFORM_CASE"


@dataclass(frozen=True)
class Command:
    """A solver that is a program. Its streams are files, so it cannot block us or fill our memory.

    Setting `stop` ends every call that is under way.
    """

    arguments: Sequence[str]
    timeout: float
    stop: threading.Event = field(default_factory=threading.Event)

    def __call__(self, text: str) -> Reply:
        with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
            stdin.write(text.encode())
            stdin.seek(0)
            mark = secrets.token_hex(16)
            try:
                process = subprocess.Popen(
                    self.arguments,
                    stdin=stdin,
                    stdout=stdout,
                    stderr=stderr,
                    env=os.environ | {_MARK: mark},
                    start_new_session=True,
                )
            except OSError as error:
                name = printable(str(self.arguments[0]))
                raise OptionError(f"cannot start {name}: {error.strerror}") from None
            try:
                failure = self._wait(process, stdout, stderr)
            finally:
                left_behind = _end(process, mark)
            return Reply(
                process.returncode,
                _contents(stdout, _MOST_OUTPUT),
                _contents(stderr, _MOST_ERRORS),
                failure,
                "it left processes running, which were ended" if left_behind else "",
            )

    def _wait(
        self, process: subprocess.Popen[bytes], stdout: IO[bytes], stderr: IO[bytes]
    ) -> Failure | None:
        deadline = time.monotonic() + self.timeout
        while True:
            ended = process.poll() is not None
            for stream, limit in ((stdout, _MOST_OUTPUT), (stderr, _MOST_ERRORS)):
                if _size(stream) > limit:
                    name = "output" if stream is stdout else "error"
                    flood = f"a flood of more than {limit // _MB} MB on standard {name}"
                    return Failure(Kind.UNREADABLE, "one JSON object", flood)
            if ended:
                return None
            if self.stop.wait(_POLL_SECONDS) or time.monotonic() > deadline:
                expected = f"an answer and an exit within {self.timeout:g} s"
                return Failure(Kind.TIMEOUT, expected, "no exit")


def _size(stream: IO[bytes]) -> int:
    return os.fstat(stream.fileno()).st_size


def _contents(stream: IO[bytes], limit: int) -> bytes:
    """Return all that was written, or only the start of a flood."""
    stream.seek(0)
    return stream.read(size if (size := _size(stream)) <= limit else _MB)


def _end(process: subprocess.Popen[bytes], mark: str) -> bool:
    """End the command and what it started. Returns whether any of that outlived it."""
    had_ended, found = process.poll() is not None, False
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
            found = True
        # On Linux, a child that left the process group still shows this case's mark.
        for environment in Path("/proc").glob("[0-9]*/environ"):
            with suppress(OSError):
                if f"{_MARK}={mark}".encode() in environment.read_bytes():
                    os.kill(int(environment.parent.name), signal.SIGKILL)
                    found = True
    process.kill()
    process.wait()
    return had_ended and found
