"""The record's ids and verdict words, as a reader sees them."""

import re
from dataclasses import dataclass

from verify.record.results import KERNEL_MEANINGS

_NUMBERED = re.compile(r"([a-z]+)-((?:[a-z]\.)?\d+(?:\.\d+)?)(?:/(.+))?")


@dataclass(frozen=True)
class Mark:
    """A verdict's sign, its words and its tone. The sign alone tells it from the others of its kind."""

    sign: str
    words: str
    tone: str
    meaning: str = ""


STATEMENTS = {
    "proved": Mark("✓", "proved", "good", "True for every number of agents, by checked steps: the paper's or ours."),
    "refuted": Mark("✗", "false as printed", "bad", "A counterexample replays in exact arithmetic."),
    "bounded": Mark("≤", "bounded", "open", "Not proved. No counterexample exists up to the stated number of agents."),
    "tested": Mark("≈", "tested", "open", "Not proved. Random testing found no counterexample."),
    "assumed": Mark("†", "assumed", "open", "Taken from another paper, and not checked here."),
    "unknown": Mark("?", "undecided", "lost", "A check gave no answer, or none could have failed."),
}
PROOFS = {
    "valid": Mark("✓", "valid", "good", "Every step follows, once slips of notation are corrected."),
    "gap": Mark("!", "gap", "warn", "A step does not follow, or leans on a statement that is false as printed."),
    "none": Mark("–", "none", "plain", "The paper gives no proof."),
    "unknown": Mark("?", "undecided", "lost", "A step could not be decided."),
}
KERNELS = {
    "proved": Mark("✓", "proved", "good", KERNEL_MEANINGS["proved"]),
    "existence": Mark("∃", "existence only", "open", KERNEL_MEANINGS["existence"]),
    "refuted": Mark("✗", "refuted", "bad", KERNEL_MEANINGS["refuted"]),
    "none": Mark("–", "not checked", "plain", KERNEL_MEANINGS["none"]),
}
OUTCOMES = {
    "holds": Mark("✓", "passes", "good"),
    "fails": Mark("✗", "fails", "bad"),
    "unknown": Mark("?", "undecided", "lost"),
}
CAUGHT = {"replay": Mark("✓", "reproduces", "good"), "control": Mark("✓", "caught", "good")}
"""These checks pass by showing that something is false."""
KINDS = {
    "false-statement": "false as printed",
    "proof-gap": "gap in the proof",
    "construction": "faulty construction",
    "convention": "unstated convention",
    "typo": "typo",
}


def is_numbered(id: str) -> bool:
    return bool((match := _NUMBERED.fullmatch(id)) and not match[3])


def label(id: str) -> str:
    """The paper's name for a numbered statement, and the id of any other."""
    match = _NUMBERED.fullmatch(id)
    if not match:
        return id
    return f"{match[1].capitalize()} {match[2].upper()}" + (f" ({match[3].replace('-', ' ')})" if match[3] else "")


def first_sentence(text: str) -> str:
    head, stop, _ = text.partition(". ")
    return head + stop.strip()


def listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
