"""Which claims have a statement in Coq, and in what order a reader meets them."""

import re
from collections.abc import Iterable

from verify.coq.statements import Document
from verify.language.claim import Claim
from verify.run import catalogue
from verify.run.catalogue import Catalogue
from verify.run.runner import builds

COMMITTED = catalogue.ROOT / catalogue.PACKAGE / "Statements.v"
_NUMBERED = re.compile(
    r"(lemma|theorem|corollary|proposition|observation|remark|conjecture|algorithm|figure)-[a-z]?[\d.]+"
)


def has_statement(claim: Claim) -> bool:
    return bool(claim.refutations or claim.proofs) and all(builds(claim, name) for name in claim.proofs)


def document(claims: Iterable[Claim], known: Catalogue) -> Document:
    """The paper's statements come first, then their repairs, then the lemmas that are ours."""
    chosen, written = set(filter(has_statement, claims)), Document()
    listed = [claim for claim in known.claims.values() if claim in chosen]

    def heading(claim: Claim) -> str:
        if claim.id in known.own:
            return "Your claims"
        return (
            "The paper's statements"
            if _NUMBERED.fullmatch(claim.id)
            else "Repairs"
            if claim.repairs
            else "Other results"
        )

    for title in ("The paper's statements", "Repairs", "Other results", "Your claims"):
        if group := [claim for claim in listed if heading(claim) == title]:
            written.heading(title)
        for claim in group:
            written.add(claim)
    return written


def shipped_text(known: Catalogue) -> str:
    return document((known[id] for id in known.shipped), known).text
