"""Results kept by the hash of what they depend on. A missing, corrupt or read-only cache costs only time."""

import hashlib
import io
import os
import pickle
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any

MAX_BYTES, MAX_ENTRIES = 1 << 30, 10_000
_CHECKSUM = 32
_RECORDS = ("verify.record.results", "verify.run.jobs")


def key(*parts: str | bytes) -> str:
    encoded = (part.encode(errors="surrogatepass") if isinstance(part, str) else part for part in parts)
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in encoded)).hexdigest()


class _RecordReader(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        """An entry may build records, and call nothing else."""
        found = super().find_class(module, name) if module in _RECORDS and name.isidentifier() else None
        if not (isinstance(found, type) and found.__module__ == module):
            raise pickle.UnpicklingError(f"{module}.{name} is no record")
        return found


class Cache:
    """With `fresh`, it stores and never answers."""

    def __init__(self, *, fresh: bool = False) -> None:
        home = os.environ.get("XDG_CACHE_HOME", "")
        home = home if os.path.isabs(home) else os.path.expanduser("~/.cache")
        self._folder = Path(home) / "budget-contracts"
        self._exists, self._fresh = os.path.isabs(home), fresh

    def get(self, name: str) -> bytes | None:
        with suppress(OSError):
            stored = (self._folder / name).read_bytes() if self._exists and not self._fresh else b""
            if stored[:_CHECKSUM] == hashlib.sha256(name.encode() + stored[_CHECKSUM:]).digest():
                with suppress(OSError):
                    os.utime(self._folder / name)
                return stored[_CHECKSUM:]
        return None

    def put(self, name: str, data: bytes) -> None:
        if self._exists:
            with suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
                scratch = self._folder / f"{name}.{secrets.token_hex(4)}"
                scratch.write_bytes(hashlib.sha256(name.encode() + data).digest() + data)
                scratch.replace(self._folder / name)

    def get_record(self, name: str) -> Any:
        """None if there is none that can be read."""
        with suppress(Exception):
            return _RecordReader(io.BytesIO(self.get(name) or b"")).load()

    def put_record(self, name: str, record: object) -> None:
        self.put(name, pickle.dumps(record))

    def trim(self) -> None:
        """Drop what was used longest ago, down to the limits. Another run may be doing the same."""
        entries = []
        with suppress(OSError):
            for path in self._folder.iterdir() if self._exists else ():
                with suppress(OSError):
                    entries.append((path.stat(), path))
        room = MAX_BYTES
        for count, (status, path) in enumerate(sorted(entries, key=lambda entry: -entry[0].st_mtime), 1):
            room -= status.st_size
            if room < 0 or count > MAX_ENTRIES:
                with suppress(OSError):
                    path.unlink()
