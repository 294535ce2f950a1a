"""Writes files whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from budget_contracts.errors import InputError

_STANDARD_STREAMS = ("/dev/stdout", "/dev/stderr")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Reports a failure of the file system as bad input that names the path."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def _is_stream(path: Path) -> bool:
    return path.exists() and not path.is_dir() and (not path.is_file() or str(path) in _STANDARD_STREAMS)


def _scratch(path: Path) -> Path:
    return Path(os.path.realpath(path)).with_name(f".verify-{secrets.token_hex(6)}.tmp")


def require_writable(path: Path) -> None:
    """Refuse now what `write_text` would refuse after a long run. Leaves nothing behind."""
    with writing(path):
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a folder")
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(f"cannot write {path}: it is read-only")
        if not _is_stream(path):
            probe = _scratch(path)
            probe.touch(exist_ok=False)
            probe.unlink()


def require_folder(path: Path) -> None:
    """Refuse now a folder that could not be made or written into."""
    with writing(path):
        nearest = next(folder for folder in (path, *path.absolute().parents) if folder.exists())
        if not nearest.is_dir():
            raise InputError(f"cannot write into {path}: {nearest} is not a folder")
        probe = _scratch(nearest / "probe")
        probe.touch(exist_ok=False)
        probe.unlink()


def write_text(path: Path, text: str) -> None:
    """A reader sees the old file or the new one, whenever this is interrupted."""
    data = text.encode("utf-8", "backslashreplace")
    with writing(path):
        if _is_stream(path):
            with path.open("ab") as stream:
                stream.write(data)
            return
        scratch = _scratch(path)
        try:
            with scratch.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if path.exists():
                shutil.copymode(path, scratch)
            scratch.replace(os.path.realpath(path))
        finally:
            scratch.unlink(missing_ok=True)
