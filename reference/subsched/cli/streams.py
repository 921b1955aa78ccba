"""The standard streams, made to behave alike in every locale, and when closed or broken."""

import errno
import io
import os
import sys
from typing import NoReturn, TextIO

__all__ = ["prepare_streams", "settle"]


class _Closed(io.RawIOBase):
    """Stands for a stream that was closed before the command started."""

    def __init__(self, name: str) -> None:
        self.name = name

    def readable(self) -> bool:
        return True

    def readinto(self, _: object) -> NoReturn:
        raise OSError(errno.EBADF, "it is closed", self.name)

    writable, write = readable, readinto


def prepare_streams() -> None:
    """Give every standard stream an object, and make redirected text UTF-8 with LF line ends."""
    for key, name in (("stdin", "input"), ("stdout", "output"), ("stderr", "error")):
        if getattr(sys, key) is None:
            # Take up the stream's number, or the next file to be opened would pass for it.
            os.open(os.devnull, os.O_RDONLY)
            closed = _Closed(f"standard {name}")
            setattr(sys, key, io.TextIOWrapper(closed, "utf-8", write_through=True))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if not stream.isatty():
                stream.reconfigure(encoding="utf-8", newline="\n")
            stream.reconfigure(errors="backslashreplace")


def settle(stream: TextIO) -> bool:
    """Flush a stream, and return whether that worked.

    If not, what it holds is dropped: Python would try again as it exits, and change the status.
    """
    try:
        stream.flush()
    except OSError:
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        return False
    return True
