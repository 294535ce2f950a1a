"""A source file's bytes as text, whatever its encoding and its line ends."""

import codecs
import re
import unicodedata

from budget_contracts.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_INPUTENC = re.compile(rb"(?:^|\r)[^%\r\n]{0,200}?\\usepackage\s*\[\s*(\w+)\s*\]\s*\{\s*inputenc\s*\}", re.MULTILINE)
_CODECS = {"latin2": "iso8859-2", "latin5": "iso8859-9", "latin9": "iso8859-15", "applemac": "mac-roman"} | {
    page: page for page in ("cp437", "cp850", "cp1250", "cp1251", "cp1257")
}
_WESTERN = "cp1252"
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff]")


def declared_codec(main: bytes) -> str:
    """The code page that the main file gives to `inputenc`. It serves only for files that are not Unicode."""
    match = _INPUTENC.search(main)
    return _CODECS.get(match[1].decode(), _WESTERN) if match else _WESTERN


def _wide_codec(data: bytes) -> str | None:
    for mark, codec in _MARKS.items():
        if data.startswith(mark):
            return codec
    head = data[:400]
    for codec, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if high.count(0) > len(high) * 0.7 and low.count(0) < len(low) * 0.1:
            return codec
    return None


def decode(data: bytes, name: str, codec: str = _WESTERN) -> str:
    if data.startswith(b"%PDF-"):
        raise InputError(f"{name} is a PDF, not LaTeX source")
    if wide := _wide_codec(data):
        text = data.decode(wide, errors="replace")
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.removeprefix(codecs.BOM_UTF8).decode(codec, errors="replace")
    if "\0" in text:
        raise InputError(f"{name} is a binary file, not LaTeX source")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def printable(text: str, longest: int = 120) -> str:
    """Text from the source, made fit for one line of a message."""
    shown = "".join(letter if letter.isprintable() else "?" for letter in text[:longest])
    return shown + "…" * (len(text) > longest)
