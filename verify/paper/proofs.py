"""Which statement each proof proves."""

import re
from collections import defaultdict
from collections.abc import Sequence

from verify.paper.hashing import wording
from verify.paper.model import Passage
from verify.paper.outline import Entry, Outline
from verify.paper.tokens import SPACE, Token
from verify.paper.vocabulary import REFERENCES, SPACES

# What stands between a statement and its proof without taking the proof for itself.
_ASIDES = {"Definition", "Remark", "Example", "Notation", "Assumption"}
# A title that only mentions a statement, as in "Proof, using Lemma 2", does not name what is proved.
_MENTIONS = {"using", "assuming", "given", "via", "by", "from", "with", "cf", "see"}
_NAME = re.compile(r"([^\W\d_]+) ((?:[A-Z]\.?)?[0-9]+(?:\.[0-9]+)*|[A-Z]\b)")


def _first_mention(title: Sequence[Token]) -> int:
    in_label = False
    for at, token in enumerate(title):
        in_label = token.text in REFERENCES or (in_label and token.text != "}")
        if not in_label and token.text.lower() in _MENTIONS:
            return at
    return len(title)


def _named(title: Sequence[Token], outline: Outline) -> list[Entry]:
    """The statements that a title names, by reference or as in "Theorem 2"."""
    kept = title[: _first_mention(title)]
    labels = [outline.labels[name] for name in wording(kept).references if name in outline.labels]
    if entries := [label.entry for label in labels if label.entry]:
        return entries
    names = _NAME.findall("".join(SPACE if token.text in SPACES else token.text for token in kept))
    return [entry for entry in outline.entries if (entry.kind, entry.number) in names]


def _preceding(recent: list[list[Entry]], proved: dict[Entry, list[Passage]]) -> list[Entry]:
    """The last statement, unless it is an aside after one that still waits for its proof."""
    for entries in reversed(recent):
        if not any(entry.kind in _ASIDES for entry in entries):
            return recent[-1] if any(entry in proved for entry in entries) else entries
    return recent[-1] if recent else []


def attached(outline: Outline) -> dict[Entry, list[Passage]]:
    proved: dict[Entry, list[Passage]] = defaultdict(list)
    recent: list[list[Entry]] = []
    section: list[Entry] = []
    open_proofs: list[tuple[list[Entry], list[list[Entry]]]] = []
    for event in outline.events:
        if event.kind == "heading":
            is_proof = any(token.text.lower() in ("proof", "proofs") for token in event.title)
            recent, section = [], _named(event.title, outline) if is_proof else []
        elif event.entry:
            restated = [] if event.entry.number else _named(event.title, outline)
            recent.append(restated or [event.entry])
        elif event.kind == "start":
            owners = _named(event.title, outline) or _preceding(recent, proved) or section
            is_second = not event.title and any(entry in proved for entry in owners)
            open_proofs.append((section if is_second and section else owners, recent))
            recent = []
        elif event.proof:
            owners, recent = open_proofs.pop()
            for entry in dict.fromkeys(owners):
                proved[entry].append(event.proof)
    return dict(proved)
