"""What a claim's author wrote besides the formal statement: its prose, and the transcription of a printed proof.

Nothing that the engine derives is in here, so a ledger outlives a change of the proof rules.
"""

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from inspect import ismethod, signature
from textwrap import shorten
from typing import Any

from verify.language.claim import Claim, citation_of, prose
from verify.language.plans import Citable, Fact, Flaw, Refutation, Remark
from verify.language.proof import Proof, build
from verify.run.fingerprints import digest

_TRANSCRIBED = ("printed", "disproof")
_TEXT_WIDTH = 70


def _written(value: Any) -> Any:
    """A scheme counts by its axiom, since the engine makes its formula. A flaw's text belongs to `wording`."""
    match value:
        case str():
            return "".join(value.split())
        case Fact():
            return "fact", value.axiom
        case Citable():
            return citation_of(value)
        case Flaw():
            return value.slug, value.kind, value.instead, value.by is None, _reasons(value.by or ())
    return value


def _reasons(by: Collection[Any]) -> set[str]:
    return {digest(_written(reason)) for reason in by}


class _Stenographer:
    """Stands between the author and a proof, so that it sees the author's calls and none of the engine's own."""

    def __init__(self, proof: Proof) -> None:
        self._proof, self._depth = proof, 0
        self.lines: list[str] = []

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._proof, name)
        if not ismethod(found):
            return found

        def noted(*args: Any, **keywords: Any) -> Any:
            answer = found(*args, **keywords)
            self._note(name, dict(signature(found).bind(*args, **keywords).arguments))
            return self._nested(answer) if isinstance(answer, AbstractContextManager) else answer

        return noted

    def _note(self, call: str, arguments: dict[str, Any]) -> None:
        # `only` narrows what the solver is shown, and often lists facts that the engine made.
        arguments.pop("only", None)
        reasons = _reasons(arguments.pop("by", ()))
        given = {name: _written(value) for name, value in arguments.items() if value is not None}
        said = shorten(prose(arguments.get("text", "")), _TEXT_WIDTH, placeholder=" …") or f"({call})"
        self.lines.append(f"{digest((self._depth, call, given, reasons))} {said}")

    @contextmanager
    def _nested(self, block: AbstractContextManager[Any]) -> Iterator[Any]:
        with block as assumed:
            self._depth += 1
            yield assumed
            self._depth -= 1


def transcripts(claim: Claim, built: Collection[str]) -> dict[str, list[str]]:
    """For the printed proof and the disproof, if they are among those `built`: each line's fingerprint and words."""
    found = {}
    for name in (name for name in _TRANSCRIBED if name in built):
        stenographer = _Stenographer(Proof(claim, name))
        claim.proofs[name](stenographer)
        found[name] = stenographer.lines
    return found


def wording(claim: Claim, built: Collection[str]) -> dict[str, str]:
    """The prose that a reader takes on trust, by where it stands."""
    flaws = [form.flaw for form in claim.closed_forms]
    flaws += [step.flaw for step in build(claim, "printed").steps] if "printed" in built else []
    explained: dict[str, set[str]] = {}
    holders: list[Refutation | Remark | Flaw] = [*claim.refutations, *claim.remarks, *filter(None, flaws)]
    for holder in holders:
        explained.setdefault(holder.slug, set()).add(prose(holder.text))
    return {
        "title": prose(claim.title),
        "statement": claim.says,
        "limits": " ".join(sorted([*claim.not_checked, *filter(None, [claim.assumed_from])])),
        **{f"finding {slug}": " ".join(sorted(texts)) for slug, texts in sorted(explained.items())},
    }
