"""The fuzzing plan of a claim that has none of its own."""

from fractions import Fraction

from verify.language import draws
from verify.language.claim import Claim
from verify.language.plans import Fuzz
from verify.language.terms import Sort, Term

_CASES = 30
_AGENTS = 5
_NUMBERS = map(Fraction, ("1", "1/2", "0", "1/4", "2", "3/4", "1/10", "-1", "1/3", "3", "-2", "9/10", "-1/2", "10"))
_BY_SORT: dict[Sort, draws.Draw] = {
    Sort.TEAM: draws.subteam(),
    Sort.AGENT: draws.member_of(),
    Sort.INT: draws.any_of(1, 3, 2, 0, 4, 5, -1, 8),
    Sort.REAL: draws.any_of(*_NUMBERS),
}


def _draw(var: Term) -> draws.Draw | None:
    if var.sort is Sort.WEIGHTS:
        return draws.numbers(infinite=var.data.above)
    if var.sort is Sort.OBJECTIVE:
        return draws.best_objective if var.data.below else draws.subadditive_function
    return _BY_SORT.get(var.sort)


def default_plan(claim: Claim) -> Fuzz | None:
    """None for a claim that is fuzzed anyway, is known to be false, or has a variable that cannot be drawn."""
    drawn = {var: draw for var in claim.statement.inputs if (draw := _draw(var))}
    if claim.fuzzes or claim.refutations or claim.assumed_from or len(drawn) < len(claim.statement.inputs):
        return None
    families = (draws.additive, draws.submodular, draws.xos, draws.subadditive, draws.monotone)
    instances = draws.mixed(*(family(_AGENTS) for family in families))
    return Fuzz(instances if claim.statement.uses_instance else draws.blank(1), drawn, cases=_CASES)
