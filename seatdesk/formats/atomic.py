"""Writing a file so that a full disk or a kill leaves the old one whole."""

import os
import stat
import uuid
from contextlib import suppress
from pathlib import Path

from seatdesk.domain.errors import InputError


def check_writable(path: Path) -> None:
    """Refuse a path that plainly cannot be written, before any work is spent on it."""
    if path.is_dir():
        raise InputError("cannot be written: it is a folder", path)
    if not path.absolute().parent.is_dir():
        raise InputError("cannot be written: its folder does not exist", path)
    if not os.access(path.absolute().parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        raise InputError("cannot be written: permission denied", path)


def write_atomically(path: Path, data: bytes, private: bool = False) -> None:
    """Write beside the target, flush to the disk, and only then replace it."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        check_writable(path)
        flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
        with os.fdopen(os.open(draft, flags, 0o600 if private else 0o666), "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists() and not private:
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(draft, target)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(f"cannot be written: {error.strerror or error}", path) from None
