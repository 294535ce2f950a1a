"""The fuzzing plan of a claim that has none of its own."""

from verify.engines.fuzz.hypotheses import Hypotheses
from verify.language import draws
from verify.language.claim import Claim
from verify.language.plans import Fuzz

_AGENTS = 5


def read_plan(claim: Claim) -> Fuzz | None:
    """A plan read off the hypotheses. None if some variable cannot be drawn."""
    reading = Hypotheses(claim.statement)
    drawn = reading.draws()
    if len(drawn) < len(claim.statement.inputs):
        return None
    instances = draws.mixed(*(getattr(draws, name)(_AGENTS) for name in reading.classes))
    return Fuzz(instances if claim.statement.uses_instance else draws.blank(1), drawn)


def default_plan(claim: Claim) -> Fuzz | None:
    """None for a claim that is fuzzed anyway, is known to be false, or has a variable that cannot be drawn."""
    return None if claim.fuzzes or claim.refutations or claim.assumed_from else read_plan(claim)
