"""Raises a tested running time to a proved one, where the proof bounds the rounds of every loop."""

from dataclasses import replace

from verify.coq.rounds import round_bounds
from verify.language.render import text
from verify.record.results import ClaimResult, Run
from verify.run.catalogue import Catalogue


def _judged(result: ClaimResult, known: Catalogue) -> ClaimResult:
    """The bound is on the proof's algorithm, so it counts only if the code has met its own bound too."""
    if (result.statement, result.running_time) != ("proved", "tested"):
        return result
    bounds = round_bounds(known[result.id])
    if bounds is None:
        return result
    shown = f"Each loop of the proof's algorithm is proved to end within {' or '.join(map(text, bounds))} rounds."
    lead = shown if bounds else "The proof's algorithm has no loop, and looks at polynomially many teams."
    return replace(result, running_time="proved", running_time_detail=f"{lead} {result.running_time_detail}")


def judged(run: Run, known: Catalogue) -> Run:
    return replace(run, claims=[_judged(result, known) for result in run.claims])
