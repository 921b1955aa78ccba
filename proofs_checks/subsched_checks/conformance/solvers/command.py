"""A solver that is started afresh for each instance."""

import os
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from tempfile import TemporaryFile
from typing import IO

from subsched_checks.conformance.solvers.processes import (
    LEFT_BEHIND,
    MB,
    MOST_ERRORS,
    Process,
    flood,
    most_output,
)
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply

__all__ = ["Command"]

# A compiled solver is done in a millisecond, so the first looks come quickly.
_FIRST_PAUSE, _LONGEST_PAUSE = 0.0005, 0.01


@dataclass(frozen=True)
class Command:
    """A solver that is a program. Its streams are files, so it cannot block us or fill our memory.

    Setting `stop` ends every call that is under way.
    """

    arguments: Sequence[str]
    timeout: float
    stop: threading.Event = field(default_factory=threading.Event)

    def __call__(self, text: str, timeout: float | None = None) -> Reply:
        with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
            stdin.write(text.encode())
            stdin.seek(0)
            streams = {"output": (stdout, most_output(text)), "error": (stderr, MOST_ERRORS)}
            process = Process(self.arguments, stdin, stdout, stderr)
            try:
                failure = self._wait(process, streams, timeout or self.timeout)
            finally:
                left_behind = process.end()
            return Reply(
                process.child.returncode,
                _contents(*streams["output"]),
                _contents(*streams["error"]),
                failure,
                LEFT_BEHIND if left_behind else "",
                flooded=failure is not None and failure.kind == Kind.UNREADABLE,
            )

    def _wait(
        self, process: Process, streams: Mapping[str, tuple[IO[bytes], int]], timeout: float
    ) -> Failure | None:
        deadline, pause = time.monotonic() + timeout, _FIRST_PAUSE
        while True:
            ended = process.child.poll() is not None
            for name, (stream, limit) in streams.items():
                if _size(stream) > limit:
                    return flood(name, limit)
            if ended:
                return None
            if self.stop.wait(pause) or time.monotonic() > deadline:
                return Failure(
                    Kind.TIMEOUT, f"an answer and an exit within {timeout:g} s", "no exit"
                )
            pause = min(pause * 1.25, _LONGEST_PAUSE)


def _size(stream: IO[bytes]) -> int:
    return os.fstat(stream.fileno()).st_size


def _contents(stream: IO[bytes], limit: int) -> bytes:
    """Return all that was written, or only the start of a flood."""
    stream.seek(0)
    return stream.read(size if (size := _size(stream)) <= limit else MB)
