"""Reads a `.tex` file, a folder or a source archive into a `Paper`."""

import re
from collections import Counter
from pathlib import Path

from budget_contracts.errors import InputError
from verify.paper.decoding import printable
from verify.paper.expansion import expanded
from verify.paper.hashing import digest
from verify.paper.model import Paper, Passage, Statement, Target
from verify.paper.outline import Label, Outline
from verify.paper.proofs import attached
from verify.paper.sources import open_source
from verify.paper.tokens import Token
from verify.paper.vocabulary import REFERENCES

__all__ = ["Paper", "Passage", "Statement", "read"]

_CONTEXT = 30


def _statements(outline: Outline) -> list[Statement]:
    proofs, statements = attached(outline), []
    seen: Counter[str] = Counter()
    for entry in outline.entries:
        if entry.text is None:
            continue
        name = printable(f"{entry.kind} {entry.number}".strip())
        id = re.sub(r"[^\w.']+", "-", name.lower()).strip("-")
        seen[id] += 1
        id += f"-{seen[id]}" if seen[id] > 1 else ""
        statements.append(Statement(id, name, tuple(entry.labels), entry.text, tuple(proofs.get(entry, ()))))
    return statements


def _letters(tokens: list[Token]) -> str:
    """The first letters and digits, leaving out the names of labels."""
    letters, in_label = "", False
    for token in tokens:
        in_label = token.text in REFERENCES or token.text == "\\label" or (in_label and token.text != "}")
        if not in_label and token.text.isalnum():
            letters += token.text
    return letters


def _target(label: Label, tokens: list[Token]) -> Target:
    """A statement, a heading or an equation is known by its text, and anything else by the text around its label."""
    if label.entry and label.entry.text:
        return Target(label.entry.kind, label.entry.number, label.entry.text.digest[:8])
    if label.target.identity:
        return label.target
    before = _letters(tokens[max(0, label.position - 8 * _CONTEXT) : label.position])[-_CONTEXT:]
    after = _letters(tokens[label.position : label.position + 8 * _CONTEXT])[:_CONTEXT]
    return Target(label.target.kind, label.target.number, digest((label.target.kind, before, after), 8))


def read(path: Path) -> Paper:
    """Raises `InputError`, naming the cause, if the path is no LaTeX source or is past a limit."""
    try:
        source = open_source(path)
        outline = Outline(expanded(source))
        statements = _statements(outline)
        targets = {name: _target(label, outline.tokens) for name, label in outline.labels.items()}
        # An unclosed argument is refused here, and not when a hash is first asked for.
        for statement in statements:
            for passage in (statement.text, *statement.proofs):
                _ = passage.digest
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
    return Paper(source.main, statements, targets, tuple(outline.tokens), frozenset(outline.declared.algorithm_options))
