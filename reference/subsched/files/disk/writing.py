"""Write a file as a shell's `>` would, but so that a failure leaves the old one whole.

A finished draft is moved into place if nobody could tell it from the old file by its owner, its
permissions or its other names. Otherwise the file is overwritten where it is.
"""

import errno
import os
import re
import secrets
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

__all__ = ["check_writable", "write_file", "writing_to"]

_MOST_LINKS = 40
# The folders that list a process's open streams. /dev/stdout is a link into one.
_STREAMS = re.compile(r"/dev/fd|/proc/(?P<process>[0-9]+)(/task/[0-9]+)?/fd")


def write_file(path: Path, content: bytes | Iterable[str]) -> None:
    """Write bytes, or text as UTF-8, to a file, a device or a stream. An `OSError` names `path`."""
    data = memoryview(content if isinstance(content, bytes) else _encoded(content))
    with writing_to(str(path)):
        target, old = _found(path)
        if _is_stream(target) or (old and not stat.S_ISREG(old.st_mode)):
            with _joined(target) as stream:
                stream.write(data)
        elif (old and old.st_nlink > 1) or not _replaced(target, old, data):
            _overwrite(target, data)


def check_writable(path: Path) -> None:
    """Raise the `OSError` that `write_file` would, as far as that can be known without writing."""
    with writing_to(str(path)):
        target, old = _found(path)
        if old is None:
            with _draft(target, 0o600):
                pass


@contextmanager
def writing_to(name: str) -> Iterator[None]:
    """Make an `OSError` say that `name` cannot be written, whichever file it came from."""
    try:
        yield
    except OSError as error:
        cause = "it is not open for writing" if error.errno == errno.EBADF else error.strerror
        raise OSError(error.errno, f"cannot be written: {cause or error}", name) from None


def _encoded(text: Iterable[str]) -> bytearray:
    """Encode a text, which may come in pieces."""
    data = bytearray()
    for piece in [text] if isinstance(text, str) else text:
        data += piece.encode("utf-8", "backslashreplace")
    return data


def _found(path: Path) -> tuple[Path, os.stat_result | None]:
    """Return where the links lead, and what is there. Raises if that is a file barred to us."""
    target = path
    for _ in range(_MOST_LINKS):
        if _is_stream(target) or not target.is_symlink():
            break
        target = target.parent / target.readlink()
    if (descriptor := _descriptor(target)) is not None:
        return target, os.fstat(descriptor)
    try:
        old = path.stat()
    except FileNotFoundError:
        return target, None
    if stat.S_ISREG(old.st_mode):
        # A move needs only the folder's permission, so ask for the file's.
        open(target, "wb", opener=_without_truncating).close()
    return target, old


def _is_stream(target: Path) -> re.Match[str] | None:
    return _STREAMS.fullmatch(os.path.realpath(target.parent))


def _descriptor(target: Path) -> int | None:
    """Return the number of the stream, if the path names one of this process's."""
    folder = _is_stream(target)
    ours = folder and folder["process"] in (None, str(os.getpid()))
    return int(target.name) if ours and re.fullmatch("[0-9]{1,9}", target.name) else None


def _joined(target: Path) -> BinaryIO:
    """Open a stream or a device to go on from where it is. Opening by name would lose the place."""
    if (descriptor := _descriptor(target)) is not None:
        return open(descriptor, "wb", closefd=False)
    return target.open("ab" if _is_stream(target) else "wb")


def _without_truncating(name: str, flags: int) -> int:
    return os.open(name, flags & ~os.O_TRUNC, 0o666)


@contextmanager
def _draft(target: Path, mode: int) -> Iterator[BinaryIO]:
    """Open a new file beside the target, and remove it afterwards unless it was moved."""
    draft = target.parent / f".subsched-{secrets.token_hex(8)}.tmp"
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
            yield stream
    finally:
        with suppress(OSError):
            draft.unlink()


def _replaced(target: Path, old: os.stat_result | None, data: memoryview) -> bool:
    """Move a whole draft into place, or return False if the folder or the old file forbids it."""
    try:
        with _draft(target, 0o600 if old else 0o666) as stream:
            if old:
                _dress_as(target, old, stream.name)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
            stream.close()
            os.replace(stream.name, target)
    except OSError as error:
        # With no room or a bad disk, overwriting would fail too, and put the old file at risk.
        if old is None or error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO):
            raise
        return False
    return True


def _dress_as(target: Path, old: os.stat_result, draft: str) -> None:
    """Give the draft the old file's owner, group, access lists, other attributes and mode."""
    new = os.stat(draft)
    if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
        os.chown(draft, old.st_uid, old.st_gid)
    wanted, inherited = _attributes(target), _attributes(draft)
    for name in inherited.keys() - wanted.keys():
        os.removexattr(draft, name)
    for name, value in wanted.items() - inherited.items():
        os.setxattr(draft, name, value)
    os.chmod(draft, stat.S_IMODE(old.st_mode))


def _attributes(path: Path | str) -> dict[str, bytes]:
    try:
        names = os.listxattr(path)
    except (AttributeError, OSError):  # this system or this disk has none
        return {}
    return {name: os.getxattr(path, name) for name in names}


def _overwrite(target: Path, data: memoryview) -> None:
    """Write the part past the old end first, so that a full disk is met while nothing is lost."""
    size = target.stat().st_size
    try:
        _write_at(target, size, data[size:])
    except BaseException:
        os.truncate(target, size)
        raise
    _write_at(target, 0, data[:size])
    os.truncate(target, len(data))


def _write_at(target: Path, start: int, data: memoryview) -> None:
    with open(target, "wb", opener=_without_truncating) as stream:
        stream.seek(start)
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
