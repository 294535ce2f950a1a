"""Names for places in the text that hold none of the text, and that survive re-wrapping and splitting into files."""

import re
from collections import defaultdict
from zlib import crc32

from budget_contracts.errors import InputError
from verify.paper.hashing import digest
from verify.paper.tokens import Token

_LEAD, _LENGTHS = 4, (12, 24, 48, 96, 192)
_ANCHOR = re.compile(r"([0-9a-f]{4})([0-9a-f]{8})-([0-9]{1,4})(?:-([0-9]{1,7}))?")


class Anchors:
    """An anchor is a hash of the words from a place on, and how many it takes to tell the place from all others.

    It starts with a hash of the first few, to look them up by. A passage that is repeated in full adds its turn.
    """

    def __init__(self, words: list[Token]) -> None:
        self._words, self._texts = words, [word.text for word in words]
        self._starts: dict[str, list[int]] = defaultdict(list)
        for at in range(len(words)):
            self._starts[self._lead(at)].append(at)

    def _lead(self, at: int) -> str:
        return f"{crc32(' '.join(self._texts[at : at + _LEAD]).encode()) & 0xFFFF:04x}"

    def _hash(self, at: int, length: int) -> str:
        return digest(self._texts[at : at + length], 8)

    def _matches(self, lead: str, hash: str, length: int) -> list[int]:
        return [at for at in self._starts.get(lead, ()) if self._hash(at, length) == hash]

    def anchor(self, file: str, line: int) -> str:
        start = next((at for at, word in enumerate(self._words) if word.line >= line and word.file == file), None)
        if start is None:
            raise InputError(f"the paper has no text at or after {file}:{line}")
        for length in _LENGTHS:
            lead, hash = self._lead(start), self._hash(start, length)
            matches = self._matches(lead, hash, length)
            if len(matches) == 1:
                return f"{lead}{hash}-{length}"
        return f"{lead}{hash}-{length}-{matches.index(start)}"

    def locate(self, anchor: str) -> tuple[str, int] | None:
        if (parts := _ANCHOR.fullmatch(anchor)) is None:
            return None
        matches, turn = self._matches(parts[1], parts[2], int(parts[3])), int(parts[4] or 0)
        if turn >= len(matches):
            return None
        word = self._words[matches[turn]]
        return word.file, word.line
