"""A claim's formal statement, as the formulas of its record."""

from dataclasses import replace

from verify.display.exhibits import formula
from verify.display.glossary import variables
from verify.language.claim import Claim
from verify.record.results import ClaimResult


def with_statement(result: ClaimResult, claim: Claim) -> ClaimResult:
    statement = claim.statement
    return replace(
        result,
        hypotheses=[formula(term, name) for name, term in statement.hypotheses.items()],
        given=[formula(code, var.data.name) for var, code in {**statement.results, **statement.outputs}.items()],
        variables=variables(statement),
        quantifier="every" if statement.every_run or not statement.outputs else "some",
        conclusions=[formula(term, name) for name, term in statement.conclusions.items()],
    )
