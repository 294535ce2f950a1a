"""Results kept by the hash of what they depend on. A missing, corrupt or read-only cache costs only time."""

import hashlib
import os
import secrets
from contextlib import suppress
from pathlib import Path

MAX_BYTES = 1 << 30
_CHECKSUM = 32


def key(*parts: str | bytes) -> str:
    digests = (hashlib.sha256(part.encode() if isinstance(part, str) else part).digest() for part in parts)
    return hashlib.sha256(b"".join(digests)).hexdigest()


class Cache:
    """With `fresh`, it stores and never answers."""

    def __init__(self, *, fresh: bool = False) -> None:
        home = os.environ.get("XDG_CACHE_HOME", "")
        self._folder = (Path(home) if os.path.isabs(home) else Path.home() / ".cache") / "budget-contracts"
        self._fresh = fresh

    def get(self, name: str) -> bytes | None:
        with suppress(OSError):
            stored = b"" if self._fresh else (self._folder / name).read_bytes()
            if stored[:_CHECKSUM] == hashlib.sha256(name.encode() + stored[_CHECKSUM:]).digest():
                with suppress(OSError):
                    os.utime(self._folder / name)
                return stored[_CHECKSUM:]
        return None

    def put(self, name: str, data: bytes) -> None:
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            scratch = self._folder / f"{name}.{secrets.token_hex(4)}"
            scratch.write_bytes(hashlib.sha256(name.encode() + data).digest() + data)
            scratch.replace(self._folder / name)

    def trim(self) -> None:
        """Drop what was used longest ago, down to the limit."""
        with suppress(OSError):
            entries = sorted(
                ((path.stat(), path) for path in self._folder.iterdir()), key=lambda entry: -entry[0].st_mtime
            )
            room = MAX_BYTES
            for status, path in entries:
                room -= status.st_size
                if room < 0:
                    path.unlink()
