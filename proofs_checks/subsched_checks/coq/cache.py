"""Compiled files, kept between runs under a hash of all that went into them.

It is only a saving: an entry that is missing, damaged or cannot be written is compiled again.
"""

import hashlib
import os
import time
import uuid
from contextlib import suppress
from pathlib import Path

__all__ = ["digest", "fetch", "store"]

_DIGEST_SIZE = hashlib.sha256().digest_size
_KEPT_SECONDS = 30 * 24 * 3600


def digest(*parts: bytes) -> bytes:
    """Hash a sequence of byte strings, keeping them apart."""
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()


def fetch(key: bytes) -> bytes | None:
    """Return what was stored under a key, if it is there and whole."""
    try:
        entry = _folder() / f"{key.hex()}.entry"
        stored = entry.read_bytes()
    except (OSError, RuntimeError):
        return None
    seal, compiled = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
    if seal != digest(key, compiled):
        return None
    with suppress(OSError):
        os.utime(entry)
    return compiled


def store(key: bytes, compiled: bytes) -> None:
    """Add an entry in one step, so that other runs see all of it or none, and drop stale ones.

    Raises `OSError` if it cannot be written.
    """
    try:
        folder = _folder()
    except RuntimeError as error:
        raise OSError(str(error)) from None
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    draft = folder / f"draft-{uuid.uuid4().hex}.entry"
    try:
        draft.write_bytes(digest(key, compiled) + compiled)
        draft.replace(folder / f"{key.hex()}.entry")
    finally:
        draft.unlink(missing_ok=True)
    with suppress(OSError):
        for entry in folder.glob("*.entry"):
            if entry.stat().st_mtime < time.time() - _KEPT_SECONDS:
                entry.unlink()


def _folder() -> Path:
    """Raises `RuntimeError` for a user who has no home."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "subsched" / "coq"
