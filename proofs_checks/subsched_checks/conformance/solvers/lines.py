"""A solver that stays alive, reads an instance a line, and prints an answer a line."""

import subprocess
import threading
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from io import BufferedReader
from typing import IO, cast

from subsched_checks.conformance.solvers.processes import (
    LEFT_BEHIND,
    MB,
    MOST_ERRORS,
    Process,
    flood,
    most_output,
)
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply

__all__ = ["Lines", "one_line"]

# How long a process gets to exit, or to finish a message, once it is clear that it should.
_GRACE_SECONDS = 1
_QUIT_EARLY = "it had exited, though --lines needs it to read on until its input ends"
# So much of what a process was sent is kept, to show a fault that takes several instances.
_KEPT_LINES, _KEPT_LENGTH = 512, 64 * MB


def one_line(text: str) -> str:
    """Put JSON on one line. A line break can stand only between its tokens."""
    return text.strip().replace("\r", " ").replace("\n", " ") + "\n"


class Lines:
    """Starts the command when it is first needed, and again after it has ended or been ended."""

    def __init__(self, arguments: Sequence[str], timeout: float) -> None:
        self.arguments, self.timeout = arguments, timeout
        self._talk: _Conversation | None = None

    def __call__(self, text: str, timeout: float | None = None) -> Reply:
        talk = self._talk = self._talk or _Conversation(self.arguments)
        reply = talk.ask(text, timeout or self.timeout)
        if talk.over:
            self._talk = None
        return reply

    def close(self) -> None:
        """End the process, if there is one. It may first see the end of its input and leave."""
        if talk := self._talk:
            self._talk = None
            talk.close()


class _Conversation:
    """One process. A thread serves each stream, so that none of them can block us."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self.over = False
        self._process = Process(arguments, *[subprocess.PIPE] * 3)
        child = self._process.child
        self._stdin = cast(IO[bytes], child.stdin)
        self._stdout, self._stderr = (cast(BufferedReader, s) for s in (child.stdout, child.stderr))
        self._earlier: deque[str] = deque(maxlen=_KEPT_LINES)
        self._errors = bytearray()
        self._heard = threading.Event()
        self._threads = [_started(self._collect_errors)]

    def ask(self, text: str, timeout: float) -> Reply:
        earlier, limit, lines = tuple(self._earlier), most_output(text), list[bytes]()
        self._remember(text)
        self._heard.clear()
        self._threads = [
            *filter(threading.Thread.is_alive, self._threads),
            _started(lambda: self._write(text)),
            _started(lambda: self._read(lines, limit)),
        ]
        try:
            self._heard.wait(min(timeout, threading.TIMEOUT_MAX))
            failure = self._trouble(lines, limit, timeout)
        except BaseException:
            self._end()
            raise
        reply = Reply(failure=failure, earlier=earlier)
        # After anything but one object on one line, we could not tell which line answers what.
        if failure or not _is_whole_object(lines[0]):
            reply = self._last_reply(reply, lines)
        errors = bytes(self._errors)
        del self._errors[: len(errors)]
        output = b"".join(lines)
        if reply.flooded:
            output, errors = output[:MB], errors[:MB]
        return replace(reply, output=output, errors=errors)

    def close(self) -> None:
        try:
            if not any(map(threading.Thread.is_alive, self._threads[1:])):
                with suppress(OSError, subprocess.TimeoutExpired):
                    self._stdin.close()
                    self._process.child.wait(_GRACE_SECONDS)
        finally:
            self._end()

    def _trouble(self, lines: list[bytes], limit: int, timeout: float) -> Failure | None:
        if len(self._errors) > MOST_ERRORS:
            return flood("error", MOST_ERRORS)
        if not lines:
            expected = f"an answer on one line, flushed, within {timeout:g} s"
            return Failure(Kind.TIMEOUT, expected, "no end of line")
        return flood("output", limit) if len(lines[0]) > limit else None

    def _last_reply(self, reply: Reply, lines: list[bytes]) -> Reply:
        """End the process. If it was on its way out, its own status is the one to report."""
        child, status = self._process.child, 0
        if not reply.failure:
            with suppress(subprocess.TimeoutExpired):
                status = child.wait(0.02 if lines[0].endswith(b"\n") else _GRACE_SECONDS)
        left_behind = self._end()
        flooded = reply.failure is not None and reply.failure.kind == Kind.UNREADABLE
        quit_early = reply.earlier and not (reply.failure or status or lines[0])
        note = LEFT_BEHIND if left_behind else _QUIT_EARLY if quit_early else ""
        return replace(reply, status=status, flooded=flooded, note=note)

    def _end(self) -> bool:
        self.over = True
        left_behind = self._process.end()
        for thread in self._threads:
            thread.join(_GRACE_SECONDS)
        # A stream that a thread still holds, for a process that escaped us, would not close.
        if not any(map(threading.Thread.is_alive, self._threads)):
            for stream in (self._stdin, self._stdout, self._stderr):
                with suppress(OSError):
                    stream.close()
        return left_behind

    def _remember(self, text: str) -> None:
        self._earlier.append(text)
        while self._earlier and sum(map(len, self._earlier)) > _KEPT_LENGTH:
            self._earlier.popleft()

    def _write(self, text: str) -> None:
        with suppress(OSError):  # the process has ended, which the reader will find
            self._stdin.write(one_line(text).encode())
            self._stdin.flush()

    def _read(self, lines: list[bytes], limit: int) -> None:
        while (line := self._stdout.readline(limit + 1)).isspace():
            pass
        lines.append(line)
        self._heard.set()

    def _collect_errors(self) -> None:
        while piece := self._stderr.read1(MB):
            self._errors += piece
            if len(self._errors) > MOST_ERRORS:
                self._heard.set()
                return


def _started(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread


def _is_whole_object(line: bytes) -> bool:
    body = line.removeprefix(b"\xef\xbb\xbf").strip()
    return line.endswith(b"\n") and body.startswith(b"{") and body.endswith(b"}")
