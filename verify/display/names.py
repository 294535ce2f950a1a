"""The record's ids, lists and counts, as a reader sees them."""

import re
from collections.abc import Sequence

from verify.record.results import StepResult

_NUMBERED = re.compile(r"([a-z]+)-((?:[a-z]\.)?\d+(?:\.\d+)?)(?:/(.+))?")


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


def listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}{'es' if noun.endswith('h') else 's'}"


def numbers(steps: Sequence[int]) -> str:
    return f"step{'s' * (len(steps) > 1)} {listed([str(step) for step in steps])}"


def is_folded(step: StepResult) -> bool:
    """A side condition that the engine adds is of interest only if it does not hold."""
    return step.generated and step.outcome == "holds"
