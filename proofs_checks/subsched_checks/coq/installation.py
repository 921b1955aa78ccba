"""Find Coq's programs, and run them with a time limit."""

import re
import shutil
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from subsched.errors import SubschedError

__all__ = [
    "INSTALL",
    "Coq",
    "CoqError",
    "MissingError",
    "Process",
    "RefusedError",
    "UnfinishedError",
    "find_coq",
]

INSTALL = "apt-get install coq libcoq-stdlib"
# From version 9, Coq is called Rocq, and may come as one program with these commands.
_IN_ROCQ = {"coqc": "compile", "coqdep": "dep", "coqchk": "check"}
_GAVE_UP = re.compile(
    r"^(Error:|Fatal [Ee]rror:)\s+(exception |Failure: )?"
    r"(Stack.overflow|(Out.of|Not.enough).memory|Timeout!|User interrupt|Anomaly|System error)",
    re.MULTILINE | re.IGNORECASE,
)


class CoqError(SubschedError):
    """Coq did not accept something. Only `RefusedError` means that it found a fault."""


class MissingError(CoqError):
    """Coq is not installed."""


class UnfinishedError(CoqError):
    """Coq ran out of time or memory, or was stopped, so nothing is decided."""


class RefusedError(CoqError):
    """Coq found an error. The message is Coq's own."""


@dataclass(frozen=True)
class Process:
    """One of Coq's programs at work."""

    _child: "subprocess.Popen[bytes]"
    _streams: tuple[IO[bytes], IO[bytes]]
    _seconds: float
    _started: float

    def over(self) -> bool:
        """Say whether it has ended, or used up its time."""
        return self._child.poll() is not None or self._time_left() == 0

    def output(self) -> tuple[str, str]:
        """Wait for it to succeed, and return its standard output and standard error."""
        try:
            status = self._child.wait(self._time_left())
        except subprocess.TimeoutExpired:
            raise UnfinishedError(f"Coq did not finish within {self._seconds:g} s") from None
        out, err = map(_read, self._streams)
        if status == 0:
            return out, err
        message = err.strip() or out.strip()
        if status != 1 or _GAVE_UP.search(message):
            raise UnfinishedError(f"Coq stopped with status {status}. {message}".strip())
        raise RefusedError(message)

    def _time_left(self) -> float:
        return max(0, self._started + self._seconds - time.monotonic())


@dataclass(frozen=True)
class Coq:
    """An installation. Its `signature` tells it from others whose compiled files may differ."""

    folder: Path
    version: str = ""
    signature: str = ""

    @contextmanager
    def start(
        self, program: str, arguments: Sequence[str], *, within: Path, seconds: float
    ) -> Iterator[Process]:
        """Start coqc, coqdep or coqchk in a folder. It is stopped when the block is left."""
        path, *command = self._command(program)
        with TemporaryFile() as out, TemporaryFile() as err:
            try:
                child = subprocess.Popen(
                    [path, *command, *arguments],
                    cwd=within,
                    stdin=subprocess.DEVNULL,
                    stdout=out,
                    stderr=err,
                )
            except OSError as error:
                raise UnfinishedError(f"{path} cannot be run: {error.strerror}") from None
            try:
                yield Process(child, (out, err), seconds, time.monotonic())
            finally:
                child.kill()
                child.wait()

    def run(
        self, program: str, arguments: Sequence[str], *, within: Path, seconds: float
    ) -> tuple[str, str]:
        """Run a program to its end, and return its standard output and standard error."""
        with self.start(program, arguments, within=within, seconds=seconds) as process:
            return process.output()

    def _command(self, program: str) -> list[str]:
        for folder in (self.folder, None):
            if path := shutil.which(program, path=folder):
                return [path]
            if path := shutil.which("rocq", path=folder):
                return [path, _IN_ROCQ[program]]
        raise MissingError(f"Coq's {program} is not installed ({INSTALL})")


def find_coq() -> Coq:
    """Return the Coq on the PATH. Raises `MissingError`, or `UnfinishedError` if it is broken."""
    if not (coqc := shutil.which("coqc") or shutil.which("rocq")):
        raise MissingError(f"Coq is not installed ({INSTALL})")
    path = Path(coqc).absolute()
    try:
        banner, _ = Coq(path.parent).run("coqc", ["--version"], within=path.parent, seconds=60)
    except RefusedError as error:
        raise UnfinishedError(f"{path} does not work: {error}") from None
    if not (version := re.search(r"version (\S+)", banner)):
        raise UnfinishedError(f"{path} does not say which version of Coq it is")
    binary = path.stat()
    return Coq(path.parent, version[1], f"{banner}{binary.st_size} {binary.st_mtime_ns}")


def _read(stream: IO[bytes]) -> str:
    stream.seek(0)
    return stream.read().decode(errors="replace").replace("\r\n", "\n")
