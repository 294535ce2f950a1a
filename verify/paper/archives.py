"""The members of an archive, read in memory. The kind of archive is told by its content."""

import bz2
import gzip
import io
import lzma
import posixpath
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import PureWindowsPath

from budget_contracts.errors import InputError, TooLargeError
from verify.paper.decoding import printable

LARGEST_ARCHIVE = 100_000_000
MOST_FILES = 5_000
_LONGEST_LINK = 4096
_COMPRESSED: dict[bytes, Callable[[io.BytesIO], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda stream: gzip.GzipFile(fileobj=stream),
    b"BZh": bz2.BZ2File,
    b"\xfd7zXZ": lzma.LZMAFile,
}
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
)


@dataclass(frozen=True)
class Member:
    """`read` takes the most bytes to return. A link has the name of its target instead."""

    read: Callable[[int], bytes]
    link: str = ""


def inside(name: str) -> str | None:
    """The name in its shortest form, or None if it leads out of the folder that it is relative to."""
    short = posixpath.normpath(name.replace("\\", "/"))
    return None if short.startswith("/") or short.split("/")[0] == ".." or PureWindowsPath(name).drive else short


def is_archive(head: bytes) -> bool:
    return head.startswith((*_COMPRESSED, b"PK\x03\x04", b"PK\x05\x06")) or head[257:262] == b"ustar"


def _guarded(read: Callable[[int], bytes], size: int) -> bytes:
    try:
        return read(size)
    except _DAMAGE as error:
        raise InputError(f"the archive is damaged or encrypted: {printable(str(error))}") from None


def _tar_members(data: bytes) -> Iterator[tuple[str, Member]]:
    archive = tarfile.TarFile(fileobj=io.BytesIO(data))

    def read(entry: tarfile.TarInfo, size: int) -> bytes:
        stream = archive.extractfile(entry) if entry.isfile() else None
        return stream.read(size) if stream else b""

    for entry in archive:
        link = posixpath.join(posixpath.dirname(entry.name), entry.linkname) if entry.issym() else entry.linkname
        yield entry.name + "/" * entry.isdir(), Member(partial(_guarded, partial(read, entry)), link)


def _zip_members(data: bytes) -> Iterator[tuple[str, Member]]:
    archive = zipfile.ZipFile(io.BytesIO(data))

    def read(entry: zipfile.ZipInfo, size: int) -> bytes:
        # zipfile unpacks the other methods without a bound on a single read.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("only stored and deflated members of a zip file are read")
        with archive.open(entry) as stream:
            return stream.read(size)

    for entry in archive.infolist():
        link = ""
        if stat.S_ISLNK(entry.external_attr >> 16):
            link = posixpath.join(posixpath.dirname(entry.filename), read(entry, _LONGEST_LINK).decode())
        yield entry.filename, Member(partial(_guarded, partial(read, entry)), link)


def _decompressed(data: bytes) -> bytes:
    for magic, opened in _COMPRESSED.items():
        if data.startswith(magic):
            data = opened(io.BytesIO(data)).read(LARGEST_ARCHIVE + 1)
            break
    if len(data) > LARGEST_ARCHIVE:
        raise TooLargeError(f"the archive unpacks to more than {LARGEST_ARCHIVE // 10**6} MB")
    return data


def _checked(entries: Iterator[tuple[str, Member]]) -> dict[str, Member]:
    members = {}
    for count, (name, member) in enumerate(entries):
        if count == MOST_FILES:
            raise TooLargeError(f"the archive has more than {MOST_FILES} members")
        if (short := inside(name)) is None:
            raise InputError(f"the archive's member {printable(name)} lies outside its folder")
        if member.link and inside(member.link) is None:
            raise InputError(f"the archive's member {printable(name)} is a link that leads outside its folder")
        if not name.endswith("/"):
            members[short] = member
    return members


def unpack(data: bytes) -> dict[str, Member] | bytes:
    """The members by name, or the content of a single compressed file."""
    try:
        data = _decompressed(data)
        if data.startswith(b"PK"):
            return _checked(_zip_members(data))
        return _checked(_tar_members(data)) if data[257:262] == b"ustar" else data
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"the archive is damaged or encrypted: {printable(str(error))}") from None
