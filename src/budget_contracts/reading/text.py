"""From a file's bytes to its text, whatever the encoding."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from budget_contracts.errors import InputError, InputWarning, TooLargeError, warn
from budget_contracts.exact import quoted
from budget_contracts.reading.code_pages import guess_code_page

__all__ = ["InputWarning", "PathLike", "decode_text", "located", "read_bytes", "read_text"]

PathLike: TypeAlias = str | os.PathLike[str]

MAX_FILE_BYTES = 64 * 2**20

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF-": "a PDF document",
}
_BINARY = "the file is not text: it holds zero bytes"
_LARGE_EXPONENT = re.compile(r"[eE](?<=[\d.][eE])[-+]?0*([1-9]\d\d|1000)\b")
_FENCE = re.compile(r"\s*```\w*")


@contextmanager
def located(place: PathLike) -> Iterator[None]:
    """Put the place in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{os.fspath(place)}: {error}") from None


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """The text of a file, or of standard input for "-"."""
    return decode_text(read_bytes(path), encoding)


def read_bytes(path: PathLike) -> bytes:
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read the file: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    return data


def decode_text(data: bytes, encoding: str | None = None) -> str:
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"the file is {kind}, not text: save it as CSV or JSON")
    # Old Windows programs end a file with Ctrl-Z, and a failed copy pads it with zeros.
    text = _decode(data, encoding or _encoding_of(data)).lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError(_BINARY)
    if (fence := _FENCE.match(text)) and text.rstrip().endswith("```"):
        # Text that was copied from a Markdown page keeps its line numbers, and loses its code fence.
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise InputError("the file is empty")
    _check_exponents(text)
    return text


def _check_exponents(text: str) -> None:
    """1e-999 is short to write and long to hold, so it counts towards the size limit as if written out."""
    size = len(text)
    for match in _LARGE_EXPONENT.finditer(text):
        size += int(match[1])
        if size > MAX_FILE_BYTES:
            raise TooLargeError(
                f"with its exponents written out, the file passes the limit of {MAX_FILE_BYTES >> 20} MiB"
            )


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line}: the text is not valid {encoding}; retype it, or give the file's encoding"
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {quoted(encoding)}") from None


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Digits and separators are ASCII, so wide encodings show as zero bytes in fixed positions.
    head = data[:4096]
    zeros = tuple(8 * head[offset::4].count(0) > len(head) for offset in range(4))
    wide = {(0, 1, 0, 1): "utf-16-le", (1, 0, 1, 0): "utf-16-be", (0, 1, 1, 1): "utf-32-le", (1, 1, 1, 0): "utf-32-be"}
    for pattern, encoding in wide.items():
        if zeros == pattern:
            return encoding
    if 0 in head.rstrip(b"\0"):
        raise InputError(_BINARY)
    if _is_mostly_utf8(data):
        return "utf-8"
    if (page := guess_code_page(data)) is None:
        raise InputError("cannot tell the file's encoding: give it, or save the file as UTF-8")
    example = next(word for word in re.findall(r"[^\0- ,;\"|]+", data.decode(page)) if not word.isascii())
    warn(f"the file is not UTF-8, and was read as {page}; if {quoted(example)} is misread, give the file's encoding")
    return page


def _is_mostly_utf8(data: bytes) -> bool:
    """A damaged UTF-8 file is refused at the damage, since reading it as a code page would garble every name."""
    text = data.decode("utf-8", "ignore")
    stray, accented = len(data) - len(text.encode()), len(text) - len(text.encode("ascii", "ignore"))
    return 2 * stray <= accented
