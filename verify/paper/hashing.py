"""What a run of tokens says once its spacing and its labels' names are set aside, and hashes of that."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from hashlib import sha256

from verify.paper.tokens import NUMBER, VERBATIM, Stream, Token, environment, listed
from verify.paper.vocabulary import DISPLAYS, LAYOUT, LENGTHS, REFERENCES, SPACES

_SILENT = SPACES | LAYOUT
_SYNONYMS = {
    **{"\\le": "\\leq", "\\ge": "\\geq", "\\ne": "\\neq", "\\to": "\\rightarrow", "\\gets": "\\leftarrow"},
    **{"\\dots": "\\ldots", "\\cref": "\\Cref", "\\(": "$", "\\)": "$", "\\[": "$$", "\\]": "$$"},
}


def digest(words: Iterable[str], length: int = 16) -> str:
    return sha256("\0".join(words).encode()).hexdigest()[:length]


@dataclass(frozen=True)
class Wording:
    """`words` has a blank for each label that is referred to, and `references` has those labels in order."""

    words: list[Token]
    references: list[str]


class _Mode:
    """Follows where mathematics begins and ends. Text within a formula counts as part of the formula."""

    def __init__(self) -> None:
        self.closing, self.depth = "", 0

    def see(self, text: str) -> None:
        if not self.closing:
            if text in ("$", "$$"):
                self.closing = text
            elif text == "\\ensuremath":
                self.closing = "}"
            elif text.startswith("\\begin{") and environment(text).rstrip("*") in (*DISPLAYS, "math"):
                self.closing = text.replace("begin", "end", 1)
            return
        self.depth += (text == "{") - (text == "}")
        if text == self.closing and self.depth <= 0:
            self.closing, self.depth = "", 0


def wording(tokens: Sequence[Token]) -> Wording:
    """Prose is kept as words, so that "a symmetric" is not "asymmetric". A formula is kept letter by letter."""
    stream, mode = Stream(tokens), _Mode()
    words: list[Token] = []
    references: list[str] = []
    while stream:
        token = stream.pop()
        text = _SYNONYMS.get(token.text, token.text)
        if token.text == "$" and mode.closing in ("", "$$") and mode.depth == 0 and stream.take("$"):
            text = "$$"
        mode.see(text)
        if text in _SILENT or text[0] == NUMBER:
            continue
        if text in LENGTHS or text == "\\label":
            stream.take("*")
            stream.optional()
            stream.argument()
        elif text in REFERENCES:
            stream.take("*")
            labels = listed(stream.argument())
            references += labels
            words += token.saying(text, *"?" * len(labels))
        elif text[0] == VERBATIM:
            words += token.saying(VERBATIM, *text[1:].split())
        elif mode.closing and text.isalpha():
            words += token.saying(*text)
        else:
            words.append(token if text == token.text else token._replace(text=text))
    return Wording(words, references)
