"""Lemma 3.3: recovering the marginals of an XOS reward."""

from budget_contracts import Additive, Instance
from claims.downsizing.algorithm_2_recover_marginals import algorithm_2
from claims.downsizing.recovery import recovered, recovers
from verify.notation import A, Claim, Example, Proof, Remark, S, T, U, all_of

lemma_3_3 = claim = Claim(
    "lemma-3.3",
    "Recovering marginals of XOS rewards",
    """Let f be XOS and T a subteam of S. Some team U has half the reward of T, and each of its members has at least
    half the marginal that it has in S. Value queries find it in polynomial time.""",
)
recovers(claim)
claim.exists(U, recovered)

claim.remark(
    Remark(
        "subset",
        """The statement promises only U ⊆ A, so U = S would always do. Lemmas 3.4 and 3.12 need U ⊆ T, and
        Algorithm 2 provides it.""",
        "typo",
        "statement",
        shows=all_of(*claim.statement.hypotheses.values(), claim.statement.conclusion, ~(U <= T)),
        example=Example(Instance(Additive(["1/2", "1/2"]), [0, 0]), {S: A, T: [1], U: A}),
    )
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.obtain("Run Algorithm 2.", U, algorithm_2(T=T, S=S))
    proof.conclude("Its output is the team.", {U: U})
