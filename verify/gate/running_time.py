"""Raises a tested running time to a proved one, where the proof bounds the rounds of every loop."""

from collections.abc import Iterable
from dataclasses import replace

from verify.coq.rounds import round_bounds
from verify.language.claim import Claim
from verify.language.render import text
from verify.record.results import ClaimResult, Run
from verify.run.ahead import Ask, Question, directly
from verify.run.catalogue import Catalogue


def _bounds(claim: Claim) -> list[str] | None:
    bounds = round_bounds(claim)
    return None if bounds is None else list(map(text, bounds))


def questions(claims: Iterable[Claim]) -> list[Question]:
    """What `judged` may ask."""
    return [(_bounds, claim) for claim in claims if claim.running_time or claim.query_bound is not None]


def _judged(result: ClaimResult, known: Catalogue, ask: Ask) -> ClaimResult:
    """The bound is on the proof's algorithm, so it counts only if the code has met its own bound too."""
    if (result.statement, result.running_time) != ("proved", "tested"):
        return result
    bounds = ask(_bounds, known[result.id])
    if bounds is None:
        return result
    shown = f"Each loop of the proof's algorithm is proved to end within {' or '.join(bounds)} rounds."
    lead = shown if bounds else "The proof's algorithm has no loop, and looks at polynomially many teams."
    return replace(result, running_time="proved", running_time_detail=f"{lead} {result.running_time_detail}")


def judged(run: Run, known: Catalogue, ask: Ask = directly) -> Run:
    return replace(run, claims=[_judged(result, known, ask) for result in run.claims])
