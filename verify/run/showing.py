"""From a witness to evidence: replayed, and laid out for a reader."""

from typing import Any

from verify.display.culprits import culprit
from verify.display.exhibits import exhibit
from verify.engines.exact.replay import Replay, replay
from verify.language.claim import Claim
from verify.run.jobs import Evidence, Shown


def laid_out(data: dict[str, Any], result: Replay) -> Shown | None:
    if not result.reproduces:
        return None
    return Shown(data, exhibit(*result.scene) if result.scene else None, result.message, undefined=result.undefined)


def shown_by(claim: Claim, data: dict[str, Any]) -> Shown | None:
    return laid_out(data, replay(claim, data))


def record_violation(claim: Claim, data: dict[str, Any], evidence: Evidence) -> str:
    """A violation refutes the statement, unless the statement only says that some output works."""
    if shown := shown_by(claim, {**data, "shows": "statement"}):
        evidence.refutations[""] = shown
        return f"a counterexample replays: {shown.message}. {culprit(claim, data)}"
    return f"the code's output fails the conclusion: {replay(claim, data).message}. {culprit(claim, data)}"
