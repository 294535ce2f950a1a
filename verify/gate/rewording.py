"""Words how a claim's prose, or the transcription of its proofs, differs from what the ledger holds."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from textwrap import shorten

from verify.gate.ledger import Entry

_WIDTH = 90
_PROOFS = {"printed": "printed proof", "disproof": "disproof"}


def _first_change(old: Sequence[str], new: Sequence[str]) -> tuple[slice, slice]:
    edits = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return next((slice(a, b), slice(c, d)) for kind, a, b, c, d in edits if kind != "equal")


def _replacement(gone: Sequence[str], added: Sequence[str]) -> str:
    before, after = (f"“{shorten(' '.join(part), _WIDTH, placeholder=' …')}”" for part in (gone, added))
    if gone == added:
        return f"{before} has another formula, reason, flaw or place"
    return f"{before} became {after}" if gone and added else f"{before} was removed" if gone else f"{after} was added"


def of_prose(old: Entry, new: Entry, strict: bool) -> Iterator[str]:
    recorded = old.wording or {}
    if strict and old.wording is None:
        yield "the ledger does not hold its prose"
        return
    for place, text in (new.wording or {}).items():
        if place not in recorded:
            if strict:
                yield f"the ledger does not hold the prose of its {place}"
        elif "".join(recorded[place].split()) != "".join(text.split()):
            before, after = recorded[place].split(), text.split()
            gone, added = _first_change(before, after)
            yield f"the prose of its {place} changed: {_replacement(before[gone], after[added])}"


def _columns(lines: Sequence[str]) -> tuple[list[str], list[str]]:
    parts = [line.partition(" ") for line in lines]
    return [part[0] for part in parts], [part[2] for part in parts]


def of_transcripts(old: Entry, new: Entry, strict: bool) -> Iterator[str]:
    """A proof that comes or goes is told by the verdicts and the checks."""
    recorded, checked = old.transcripts or {}, {check.name for check in old.checks}
    for name, lines in (new.transcripts or {}).items():
        if name not in recorded:
            if strict and f"proof {name}" in checked:
                yield f"the ledger does not hold the transcription of its {_PROOFS[name]}"
            continue
        (before, old_texts), (after, new_texts) = _columns(recorded[name]), _columns(lines)
        if before != after:
            gone, added = _first_change(before, after)
            length = f" from {len(before)} lines to {len(after)}" * (len(before) != len(after))
            change = _replacement(old_texts[gone], new_texts[added])
            yield f"the transcription of its {_PROOFS[name]} changed{length}: {change}"
