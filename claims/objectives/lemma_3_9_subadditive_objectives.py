"""Lemma 3.9: a subadditive objective between profit and reward is BEST."""

from budget_contracts import REWARD, WELFARE
from verify.notation import (
    A, Claim, Fuzz, Proof, S, Search, at, best, chain, draws, f, for_all_teams, g, i, is_subadditive, phi, single,
)  # fmt: skip

lemma_3_9 = claim = Claim(
    "lemma-3.9",
    "Subadditive objectives are BEST",
    "An objective that is subadditive, and lies between profit and reward on every team, is BEST.",
)
claim.assume(subadditive=is_subadditive(phi), between=for_all_teams(A, lambda X: chain(g(X), phi(X), f(X))))
claim.conclude(best=best(phi))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.take("Take a team.", S, A):
        with proof.take("Take a member.", i, S):
            proof.step(
                "By subadditivity.",
                phi(S) <= phi(S - i) + phi(single(i)),
                by=[at(is_subadditive(phi), S - i, single(i))],
            )
            proof.step("And φ is at most f.", phi(S) <= f(S - i) + phi(single(i)))
    proof.conclude("That is property (ii), and property (i) is assumed.", by=[best])


claim.control("any objective between profit and reward", drop="subadditive")
claim.check(
    Search(6, deep=7, relax=[], opaque=[g]),
    Fuzz(draws.subadditive(), {phi: lambda case: case.choice((REWARD, WELFARE))}, cases=24),
)
