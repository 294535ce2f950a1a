"""Every numbered statement has a claim, and no claim goes without evidence that can fail."""

import re
from pathlib import Path

import pytest

from verify.gate import ledger
from verify.language.proof import build
from verify.run import catalogue
from verify.run.runner import closure

NUMBERED = {
    "algorithm": "1 2",
    "conjecture": "5.10",
    "corollary": "4.3",
    "figure": "1 2",
    "lemma": "3.2 3.3 3.4 3.9 3.10 3.12 4.6 4.7 5.5 5.6 5.7 5.8 5.11 a.1 a.2 a.3 c.1 c.2 c.3 c.4",
    "observation": "3.6 3.11",
    "proposition": "3.13 b.2",
    "remark": "4.4 5.4 b.1",
    "theorem": "4.1 4.2 5.2 5.3 5.9",
}
KNOWN = catalogue.load()


def test_every_numbered_statement_has_a_claim():
    assert not KNOWN.broken
    assert {f"{kind}-{number}" for kind, numbers in NUMBERED.items() for number in numbers.split()} <= set(KNOWN.claims)


@pytest.mark.parametrize("claim", KNOWN.claims.values(), ids=KNOWN.claims)
def test_a_claim_is_refuted_with_a_repair_or_has_a_control(claim):
    assert KNOWN.repairs_of(claim) if claim.refutations else claim.controls or claim.assumed_from


def test_no_two_findings_of_a_claim_share_a_name():
    for claim in KNOWN.claims.values():
        flaws = {step.flaw for name in claim.proofs for step in build(claim, name).steps if step.flaw}
        flaws |= {form.flaw for form in claim.closed_forms if form.flaw}
        # A step may take a refutation's name, so that one defect is reported once.
        for holders in (flaws, claim.refutations):
            slugs = [holder.slug for holder in (*holders, *claim.remarks)]
            assert len(slugs) == len(set(slugs)), claim.id


LEDGER = ledger.read(ledger.DEFAULT).claims
GUIDE = (Path(__file__).parents[2] / "docs" / "fuzzing.md").read_text(encoding="utf-8")
CARRIERS = {
    name.lower().replace(" ", "-"): re.findall("`(.*?)`", carriers)
    for names, carriers in re.findall(r"(?m)^\| ((?:Lemma|Theorem) [^|]*) \| (`[^|]*) \|$", GUIDE)
    for name in names.split(", ")
}


def can_fail(id):
    return any(check.name.startswith("search") and check.could_fail for check in LEDGER[id].checks)


@pytest.mark.parametrize("kind", [kind for kind in NUMBERED if kind != "figure"])
def test_each_statement_has_a_search_that_could_have_failed(kind):
    """A figure draws fixed instances, and Remark 4.4 is a hardness result that the paper cites."""
    for id in {f"{kind}-{number}" for number in NUMBERED[kind].split()} - {"remark-4.4"}:
        family = [KNOWN[id], *KNOWN.repairs_of(KNOWN[id])]
        if not any(can_fail(claim.id) for claim in family):
            assert set(CARRIERS[id]) <= {claim.id for claim in closure(family)}, id
            assert all(map(can_fail, CARRIERS[id])), id


def test_the_searches_that_cannot_fail_are_the_three_that_run_code():
    idle = {id for id, entry in LEDGER.items() for check in entry.checks if check.could_fail is False}
    assert idle == {"best-bag", "full-reduction", "submodular-reduction"}
