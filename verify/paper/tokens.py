"""LaTeX as tokens that know their place, without its comments, and a stream from which arguments are taken."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from budget_contracts.errors import InputError, TooLargeError
from verify.paper.decoding import printable

SPACE, PARAGRAPH = " ", "\\par"
# Decoding removes control characters, so no source can forge a token that starts with one of these.
VERBATIM = "\x01"  # then text to be shown as it is
NUMBER = "\x02"  # then the number that LaTeX prints here
MEANING = "\x03"  # then a hash of the definition of the command before it, which is not expanded
END_OF_FILE = "\x04"

_MOST_TOKENS = 500_000
_TOKEN = re.compile(
    r"""(?P<plain>[^\W\d_]+|[^\\%\s\#]|\#+[1-9]?)
    |(?P<gap>(?:\s|%[^\n]*)+)
    |\\verb\*?(?P<fence>[^a-zA-Z\s*])(?P<verb>[^\n]{0,2000}?)(?P=fence)
    |\\(?:url|href)\s*\{(?P<url>[^{}\n]*)\}
    |\\begin\s*\{(?P<raw>comment|[vV]erbatim\*?|lstlisting|minted|filecontents\*?)\}
    |(?P<command>\\[a-zA-Z@]+)
    |(?P<symbol>\\.?)""",
    re.VERBOSE | re.DOTALL,
)
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


class Token(NamedTuple):
    """A command, a word, a space or one other character. After expansion, `\\begin{name}` is one token."""

    text: str
    file: str = ""
    line: int = 0

    @property
    def place(self) -> str:
        return f"{printable(self.file)}:{self.line}"

    def saying(self, *texts: str) -> list["Token"]:
        """Other tokens at the same place."""
        return [Token(text, self.file, self.line) for text in texts]


def is_command(text: str) -> bool:
    return text[:1] == "\\" and text[-1].isalpha()


def _gap(gap: str, after_command: bool) -> str:
    """What a run of spaces and comments stands for."""
    if _BLANK_LINE.search(gap):
        return PARAGRAPH
    return "" if after_command or gap[0] == "%" else SPACE


def tokenise(text: str, file: str, already: int) -> list[Token]:
    """`already` counts the tokens of the files that were read before."""
    tokens: list[Token] = []
    at, line = 0, 1
    while match := _TOKEN.match(text, at):
        if already + len(tokens) > _MOST_TOKENS:
            raise TooLargeError(f"the source has more than {_MOST_TOKENS:,} words and symbols")
        kind, said, end = match.lastgroup, match[0], match.end()
        if kind == "gap":
            said = _gap(said, bool(tokens) and is_command(tokens[-1].text))
        elif kind == "symbol" and not said[1:].strip():
            said = "\\ "
            end -= match[0].endswith("\n")
        elif kind in ("verb", "url"):
            said = VERBATIM + match[kind]
        elif kind == "raw":
            closing = re.compile(rf"\\end\s*\{{{re.escape(match['raw'])}\}}").search(text, end)
            if closing is None:
                raise InputError(f"{printable(file)}:{line}: \\begin{{{match['raw']}}} is never closed")
            hidden = match["raw"].startswith(("comment", "filecontents"))
            said, end = "" if hidden else VERBATIM + text[end : closing.start()], closing.end()
        if said:
            tokens.append(Token(said, file, line))
        if kind != "plain":
            line += text.count("\n", at, end)
        at = end
    return tokens


def spelled(tokens: Iterable[Token] | None) -> str:
    """A name, a label or a number that was given as an argument."""
    return " ".join("".join(token.text for token in tokens or ()).split())


def listed(tokens: Iterable[Token] | None) -> list[str]:
    return [part.strip() for part in spelled(tokens).split(",") if part.strip()]


def options(tokens: Iterable[Token] | None) -> dict[str, str]:
    """An argument of the form `key=value, key`."""
    pairs = (part.partition("=") for part in listed(tokens))
    return {key.strip(): value.strip().removeprefix("{").removesuffix("}") for key, _, value in pairs}


def environment(text: str) -> str:
    """The name in a `\\begin{name}` or `\\end{name}` token."""
    return text[text.index("{") + 1 : -1]


class Stream:
    """Tokens still to be read. They are kept last first, so that putting some back is cheap."""

    def __init__(self, tokens: Sequence[Token] = ()) -> None:
        self.pending = list(reversed(tokens))

    def __bool__(self) -> bool:
        return bool(self.pending)

    def push(self, tokens: Sequence[Token]) -> None:
        self.pending.extend(reversed(tokens))

    def pop(self) -> Token:
        return self.pending.pop()

    def peek(self) -> str:
        """The next token that is no space."""
        return next((token.text for token in reversed(self.pending) if token.text != SPACE), "")

    def skip_spaces(self) -> None:
        while self.pending and self.pending[-1].text == SPACE:
            self.pending.pop()

    def take(self, text: str) -> Token | None:
        if self.peek() != text:
            return None
        self.skip_spaces()
        return self.pop()

    def _until(self, closing: str, opening: Token) -> list[Token]:
        depth = 0
        for at in range(len(self.pending) - 1, -1, -1):
            text = self.pending[at].text
            if text == closing and depth == 0:
                inner = self.pending[:at:-1]
                del self.pending[at:]
                return inner
            depth += (text == "{") - (text == "}")
        raise InputError(f"{opening.place}: this {opening.text} is never closed")

    def optional(self) -> list[Token] | None:
        opening = self.take("[")
        return self._until("]", opening) if opening else None

    def argument(self) -> list[Token]:
        while self.take(PARAGRAPH):
            pass
        if self.peek() in ("", "}", END_OF_FILE):
            return []
        self.skip_spaces()
        first = self.pop()
        if first.text == "{":
            return self._until("}", first)
        if len(first.text) > 1 and first.text.isalpha():
            self.push(first.saying(first.text[1:]))
            return first.saying(first.text[0])
        return [first]

    def word(self) -> str:
        return spelled(self.argument())
