"""Hash the very bytes that are read, since a pipe cannot be read twice and a file may change."""

import hashlib
import io
import sys
from contextlib import ExitStack
from typing import BinaryIO

__all__ = ["HashedFile"]


class HashedFile(io.BytesIO):
    """A file, or standard input for -. It is opened at the first read, for the life of `stack`."""

    def __init__(self, name: str, stack: ExitStack) -> None:
        self.name = getattr(sys.stdin.buffer, "name", "") if name == "-" else name
        self.digest = hashlib.sha256()
        self._stream: BinaryIO | None = sys.stdin.buffer if name == "-" else None
        self._stack = stack

    def read(self, size: int | None = -1) -> bytes:
        self._stream = self._stream or self._stack.enter_context(open(self.name, "rb"))  # noqa: SIM115
        piece = self._stream.read(-1 if size is None else size)
        self.digest.update(piece)
        return piece
