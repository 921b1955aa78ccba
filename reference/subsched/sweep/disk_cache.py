"""Numba's cache of compiled code, kept from stopping a solve.

Numba runs whatever machine code it finds there, so each file gets a checksum beside it.
"""

import hashlib
import warnings
from collections.abc import Iterator
from pathlib import Path

__all__ = ["DiskCache"]


class DiskCache:
    """The files whose names hold `tag`. The first thing that goes wrong draws a warning."""

    def __init__(self, tag: str) -> None:
        self.folder: Path | None = None
        self.failed = False
        self._tag, self._warned = tag, False

    def open(self, folder: str) -> None:
        """Remove every file unless all are whole, so that numba compiles afresh."""
        self.folder = Path(folder)
        sealed = {file: _seal_of(file).exists() for file in self._files()}
        if any(sealed[file] and _seal_of(file).read_bytes() != _digest(file) for file in sealed):
            self._warn("is damaged, so the flow is compiled again")
        elif all(sealed.values()):
            return
        for file in sealed:
            file.unlink(missing_ok=True)
            _seal_of(file).unlink(missing_ok=True)

    def seal(self) -> None:
        """Note the checksums of what numba has just written."""
        for file in self._files():
            _seal_of(file).write_bytes(_digest(file))

    def give_up(self, error: Exception) -> None:
        """Have the rest of this process run the flow as plain Python."""
        self.failed = True
        cause = getattr(error, "strerror", None) or repr(error)
        self._warn(f"cannot be used ({cause}), so the flow runs more slowly, as plain Python")

    def _files(self) -> Iterator[Path]:
        return self.folder.glob(f"*{self._tag}*.nb[ic]") if self.folder else iter(())

    def _warn(self, what: str) -> None:
        if not self._warned:
            self._warned = True
            where = f" in {self.folder}" if self.folder else ""
            message = f"numba's cache{where} {what}. The answer is the same"
            warnings.warn(message, RuntimeWarning, stacklevel=1)


def _seal_of(file: Path) -> Path:
    return file.with_name(f"{file.name}.sha256")


def _digest(file: Path) -> bytes:
    return hashlib.sha256(file.read_bytes()).hexdigest().encode()
