"""Runs claims through the engine in this process."""

from itertools import count

import pytest

from verify.display.statements import with_statement
from verify.language.terms import ClaimError
from verify.notation import Claim
from verify.run import checks, jobs
from verify.run.runner import closure
from verify.run.verdicts import Judge

_serials = count(1)


def _judged(claim):
    claims = closure([claim])
    evidence = {other.id: jobs.Evidence() for other in claims}
    for other in claims:
        for job in jobs.plan(other, supporting=other is not claim):
            evidence[other.id].absorb(checks.perform(other, job, jobs.Settings()))
    return with_statement(Judge(claims, evidence).result(claim.id, "Tests", []), claim)


@pytest.fixture
def judged():
    """A claim's result, as a run would report it."""
    return _judged


@pytest.fixture
def stating():
    """A new claim with one conclusion and some named hypotheses."""

    def state(conclusion, **hypotheses):
        claim = Claim(f"test-{next(_serials)}", "A test", "A test.")
        claim.assume(**hypotheses)
        claim.conclude(holds=conclusion)
        return claim

    return state


@pytest.fixture
def proving(stating):
    """A new claim whose proof is `text`, or else one step with the reasons `by`."""

    def prove(conclusion, text=None, by=(), **hypotheses):
        claim = stating(conclusion, **hypotheses)
        claim.proof(text or (lambda proof: proof.conclude(by=by)))
        return claim

    return prove


@pytest.fixture
def lemma(proving):
    """Like `proving`, for a claim that the test needs to be proved."""

    def prove(*arguments, **keywords):
        claim = proving(*arguments, **keywords)
        assert _judged(claim).statement == "proved"
        return claim

    return prove


@pytest.fixture
def accepted():
    """Whether a claim is proved. The proof builder may also refuse it outright."""

    def accept(claim):
        try:
            result = _judged(claim)
        except ClaimError:
            return False
        return result.statement == "proved" or any(proof.complete for proof in result.proofs)

    return accept
