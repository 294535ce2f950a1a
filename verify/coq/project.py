"""The Coq project for some claims: the model, the statements, the library, and one generated file for each claim."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from budget_contracts.errors import TooLargeError
from verify.coq import oracle
from verify.coq.refutations import Refuter
from verify.coq.statements import Document
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import cited_in, theorem
from verify.coq.writer import Writer
from verify.language.claim import Claim
from verify.language.proof import build


def module(claim: Claim, written: Document) -> str:
    return "Proof_" + written.claims[claim].statement.encode("ascii", "backslashreplace").decode().replace("\\", "_").replace("'", "_")


def needed(claim: Claim) -> list[Claim]:
    """The claims whose theorems this one's file uses."""
    proof = build(claim, "disproof") if claim.refutations and "disproof" in claim.proofs else theorem(claim).proof
    return cited_in(proof) if proof else []


def proof_file(claim: Claim, written: Document) -> str:
    oracle.context.cache_clear()
    stated, cited = theorem(claim), needed(claim)
    lemmas = {other: f"{module(other, written)}.certified" for other in cited}
    if claim.refutations:
        script = Refuter(stated, lemmas)
        script.refutation(written.claims[claim])
    else:
        script = Writer(stated, lemmas)
        script.theorem(written.claims[claim], stated.proof.nodes)
    return script.file([module(other, written) for other in cited])
