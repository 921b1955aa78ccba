"""From a path or a stream to what it holds, within the limit on size."""

import os
import stat
from typing import IO, Any, TypeAlias

from subsched.errors import invalid
from subsched.values.limits import MAX_FILE_BYTES
from subsched.values.text import printable

__all__ = ["Source", "check_size", "name_of", "read_source"]

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
"""A path, or a file that is open for reading."""

_PIECE = 2**20


def name_of(source: Source) -> str:
    """Return the name of a source for messages, if it has one."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return printable(os.fspath(name)) if isinstance(name, str | os.PathLike) else ""


def read_source(source: Source, max_bytes: int = MAX_FILE_BYTES) -> bytes | str:
    """Read a file or a stream, but never more than the limit."""
    try:
        if not isinstance(source, str | os.PathLike):
            return _read_stream(source, max_bytes)
        with open(source, "rb") as stream:
            status = os.fstat(stream.fileno())
            check_size(status.st_size if stat.S_ISREG(status.st_mode) else 0, max_bytes)
            return _read_stream(stream, max_bytes)
    except OSError as error:
        raise invalid("", f"cannot be read: {error.strerror or error}") from None
    except UnicodeError as error:
        raise invalid("", f"cannot be read: {error}") from None


def check_size(size: int, max_bytes: int = MAX_FILE_BYTES) -> None:
    """Refuse a file that is too large."""
    if size > max_bytes:
        raise invalid("", f"past the limit of {max_bytes // 2**20:,} MB a file")


def _read_stream(stream: IO[Any], max_bytes: int) -> bytes | str:
    pieces, size = [], 0
    while piece := stream.read(_PIECE):
        pieces.append(piece)
        size += len(piece)
        check_size(size, max_bytes)
    return "".join(pieces) if isinstance(piece, str) else b"".join(pieces)
