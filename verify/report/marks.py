"""The record's verdict words, as a reader sees them."""

from dataclasses import dataclass, replace

from verify.record.results import KERNEL_MEANINGS, TIME_MEANINGS


@dataclass(frozen=True)
class Mark:
    """A verdict's sign, its words and its tone. The sign alone tells it from the others of its kind."""

    sign: str
    words: str
    tone: str
    meaning: str = ""


STATEMENTS = {
    "proved": Mark(
        "✓",
        "proved",
        "good",
        "True for every number of agents, by checked steps: the paper's or ours. Running time has its own mark.",
    ),
    "refuted": Mark("✗", "false as printed", "bad", "A counterexample replays in exact arithmetic."),
    "bounded": Mark("≤", "bounded", "open", "Not proved. No counterexample exists up to the stated number of agents."),
    "tested": Mark("≈", "tested", "open", "Not proved. Random testing found no counterexample."),
    "assumed": Mark("†", "assumed", "open", "Taken from another paper, and not checked here."),
    "unknown": Mark("?", "undecided", "lost", "A check gave no answer, or none could have failed."),
}
PROOFS = {
    "valid": Mark("✓", "valid", "good", "Every step follows, once slips of notation are corrected."),
    "gap": Mark("!", "gap", "warn", "A step does not follow, or leans on a statement that is refuted."),
    "none": Mark("–", "none", "plain", "The paper gives no proof."),
    "unknown": Mark("?", "undecided", "lost", "A step could not be decided."),
}
KERNELS = {
    "proved": Mark("✓", "proved", "good", KERNEL_MEANINGS["proved"]),
    "existence": Mark("∃", "existence only", "open", KERNEL_MEANINGS["existence"]),
    "refuted": Mark("✗", "refuted", "bad", KERNEL_MEANINGS["refuted"]),
    "none": Mark("–", "not checked", "plain", KERNEL_MEANINGS["none"]),
}
TIMES = {
    "proved": Mark("✓", "proved", "good", TIME_MEANINGS["proved"]),
    "tested": Mark("≈", "tested", "open", TIME_MEANINGS["tested"]),
    "unchecked": Mark("–", "not checked", "plain", TIME_MEANINGS["unchecked"]),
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
OWN_KINDS = KINDS | {"false-statement": "false"}
OWN_STATEMENTS = STATEMENTS | {"refuted": replace(STATEMENTS["refuted"], words="refuted")}
"""A reader's own claim was never printed."""
