"""A paper as it was read."""

from dataclasses import dataclass, field
from functools import cached_property

from verify.paper.anchors import Anchors
from verify.paper.hashing import Wording, digest, wording
from verify.paper.tokens import Token


@dataclass(frozen=True)
class Passage:
    """The inside of one environment. `kind` is "statement", "proof", "algorithm" or "figure"."""

    kind: str
    file: str
    line: int
    last_line: int
    title: tuple[Token, ...] = field(repr=False)
    body: tuple[Token, ...] = field(repr=False)

    @cached_property
    def _wording(self) -> Wording:
        """A proof's title only says what it proves, and changes when the proof moves to an appendix."""
        title = (Token("["), *self.title, Token("]")) if self.title and self.kind != "proof" else ()
        return wording((*title, *self.body))

    @property
    def references(self) -> list[str]:
        return self._wording.references

    @cached_property
    def digest(self) -> str:
        """A hash of all but the labels that it refers to, since a label may be renamed."""
        return digest(word.text for word in self._wording.words)

    @property
    def place(self) -> str:
        return Token("", self.file, self.line).place


@dataclass(frozen=True)
class Statement:
    id: str
    name: str
    labels: tuple[str, ...]
    text: Passage
    proofs: tuple[Passage, ...] = ()


@dataclass(frozen=True)
class Target:
    """What a label stands for, as in ("Lemma", "3.2"). `identity` hashes its text, and not its label or number."""

    kind: str
    number: str
    identity: str = ""


@dataclass(frozen=True)
class Paper:
    main: str
    statements: list[Statement]
    targets: dict[str, Target] = field(repr=False)
    body: tuple[Token, ...] = field(repr=False)
    algorithm_options: frozenset[str] = frozenset()

    @cached_property
    def _anchors(self) -> Anchors:
        return Anchors(wording(self.body).words)

    def anchor(self, file: str, line: int) -> str:
        """A short name, free of the paper's text, for the words that start on this line."""
        return self._anchors.anchor(file, line)

    def locate(self, anchor: str) -> tuple[str, int] | None:
        """The file and the line at which an anchor's words start, if they are still there."""
        return self._anchors.locate(anchor)
