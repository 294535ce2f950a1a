"""The files of a paper's source, whether it is a `.tex` file, a folder or an archive. None outside it is read."""

import os
import posixpath
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from budget_contracts.errors import InputError, TooLargeError
from verify.paper.archives import LARGEST_ARCHIVE, MOST_FILES, Member, inside, is_archive, unpack
from verify.paper.decoding import declared_codec, decode, printable

MOST_TEXT = 3_000_000
_MOST_INCLUSIONS, _LONGEST_CHAIN = 1_000, 8
_SUFFIXES = (".tex", ".ltx", ".latex")
_COMMENT = re.compile(r"(?<!\\)%.*")
_CLASS = re.compile(r"\\document(?:class|style)\s*(?:\[[^\]]{0,2000}\]\s*)?\{\s*([^{}\s]*)")

_Fetch = Callable[[str], bytes | None]


class Source:
    """Names are relative to the source's folder. A file that is included twice counts twice towards the limit."""

    def __init__(self, fetch: _Fetch, main: str) -> None:
        self._fetch, self.main = fetch, main
        self._codec = declared_codec(fetch(main) or b"")
        self._bytes = self._files = 0

    def resolve(self, name: str) -> str:
        """TeX looks for a file from the main file's folder, whichever file asks for it."""
        short = inside(name if name.startswith("~") else posixpath.join(posixpath.dirname(self.main), name))
        if short is None or name.startswith(("~", "|")):
            raise InputError(f"{printable(name)} lies outside the source's folder")
        return short

    def text(self, name: str) -> str | None:
        if (data := self._fetch(name)) is None:
            return None
        self._bytes += len(data)
        self._files += 1
        if self._bytes > MOST_TEXT:
            raise TooLargeError(f"the source has more than {MOST_TEXT // 10**6} MB of LaTeX")
        if self._files > _MOST_INCLUSIONS:
            raise TooLargeError(f"the source includes files more than {_MOST_INCLUSIONS} times")
        return decode(data, printable(name), self._codec)


def _head(path: Path, size: int) -> bytes:
    with path.open("rb") as stream:
        return stream.read(size)


def _from_folder(folder: Path, name: str) -> bytes | None:
    path = Path(os.path.realpath(folder / name))
    if not path.is_relative_to(folder):
        raise InputError(f"{printable(name)} is a link that leads outside the source's folder")
    try:
        return _head(path, MOST_TEXT + 1) if os.path.isfile(path) else None
    except OSError as error:
        raise InputError(f"cannot read {printable(name)}: {error.strerror}") from None


def _from_archive(members: dict[str, Member], name: str) -> bytes | None:
    for _ in range(_LONGEST_CHAIN):
        if (member := members.get(name)) is None:
            return None
        if not member.link:
            return member.read(MOST_TEXT + 1)
        name = posixpath.normpath(member.link)
    raise InputError(f"the archive's link {printable(name)} leads in a circle")


def _walk(folder: Path) -> Iterator[str]:
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (Path(parent, name).relative_to(folder).as_posix() for name in (*files, *folders))


def _is_main(data: bytes, name: str) -> bool:
    try:
        match = _CLASS.search(_COMMENT.sub("", decode(data, name)))
    except InputError:
        return False
    return match is not None and match[1] not in ("subfiles", "standalone")


def _main_file(names: Iterable[str], fetch: _Fetch) -> str:
    """The one file with a document class, among those nearest to the top."""
    candidates = [name for name in names if name.lower().endswith(_SUFFIXES) and not Path(name).name.startswith(".")]
    found: list[str] = []
    searched = 0
    for name in sorted(candidates, key=lambda name: (name.count("/"), name)):
        if found and name.count("/") > found[0].count("/"):
            break
        data = fetch(name) or b""
        searched += len(data)
        if searched > 10 * MOST_TEXT:
            raise TooLargeError("there is too much LaTeX to search for the main file; name the .tex file")
        if _is_main(data, name):
            found.append(name)
    if not found:
        raise InputError("there is no .tex file with a \\documentclass")
    if len(found) > 1:
        raise InputError(f"several files have a \\documentclass ({printable(', '.join(found))}); name the main one")
    return found[0]


def _archive(path: Path) -> Source:
    if path.stat().st_size > LARGEST_ARCHIVE:
        raise TooLargeError(f"the archive is larger than {LARGEST_ARCHIVE // 10**6} MB")
    content = unpack(path.read_bytes())
    if isinstance(content, bytes):
        name = path.name.removesuffix(".gz").removesuffix(".tex") + ".tex"
        return Source({name: content[: MOST_TEXT + 1]}.get, name)
    fetch = partial(_from_archive, content)
    return Source(fetch, _main_file(content, fetch))


def open_source(path: Path) -> Source:
    try:
        real = Path(os.path.realpath(path, strict=True))
        if real.is_dir():
            fetch = partial(_from_folder, real)
            return Source(fetch, _main_file(islice(_walk(real), 10 * MOST_FILES), fetch))
        if not real.is_file():
            raise InputError("this is neither a file nor a folder")
        if is_archive(_head(real, 512)):
            return _archive(real)
        return Source(partial(_from_folder, real.parent), real.name)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None
