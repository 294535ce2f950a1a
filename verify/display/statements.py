"""A claim's formal statement, as the formulas of its record."""

from dataclasses import replace

from verify.display.exhibits import formula
from verify.display.glossary import variables
from verify.language.claim import Claim
from verify.language.model import approximates, approximates_light
from verify.language.render import text
from verify.language.terms import Term, subterms
from verify.record.results import ClaimResult


def _factor(conclusion: Term) -> str:
    uses = (
        part for part in subterms(conclusion) if part.op == "def" and part.data in (approximates, approximates_light)
    )
    factors = {text(use.args[-1]) for use in uses}
    return factors.pop() if len(factors) == 1 else ""


def with_statement(result: ClaimResult, claim: Claim) -> ClaimResult:
    statement = claim.statement
    return replace(
        result,
        hypotheses=[formula(term, name) for name, term in statement.hypotheses.items()],
        given=[formula(code, var.data.name) for var, code in {**statement.results, **statement.outputs}.items()],
        variables=variables(statement),
        quantifier="every" if statement.every_run or not statement.outputs else "some",
        conclusions=[formula(term, name) for name, term in statement.conclusions.items()],
        factor=_factor(statement.conclusion),
    )
