"""Lemma 3.2: downsizing for a submodular reward."""

from budget_contracts import Additive, Instance
from claims.downsizing.algorithm_1_bag_filling import algorithm_1, algorithm_1_repaired
from claims.downsizing.guarantee import ONE, TWO, as_repaired, downsizes, runs_in_linear_time
from verify.notation import (
    CHOICE, A, Claim, Example, I, M, Proof, Remark, S, T, for_all_teams, implies, p, psi, run, size,
)  # fmt: skip

lemma_3_2 = claim = Claim(
    "lemma-3.2",
    "Downsizing lemma for submodular rewards",
    """Let f be submodular, ψ a subadditive function into [0, 1], and M ≥ 3. Every team S has a subteam that keeps
    1/(M − 1) of ψ(S), and is a single agent or costs at most 2/M of p(S). Value queries find it in polynomial time.""",
)
downsizes(claim)
claim.exists(T, run(as_repaired, I, S, M, psi, CHOICE))
runs_in_linear_time(claim)

claim.remark(
    Remark(
        "queries",
        """The last sentence promises to find T with value queries to f, and the algorithm needs them to ψ too. Of three
        equal agents, every team that is cheap enough at M = 3 leaves one out, and ψ may value only that one.""",
        "typo",
        "statement",
        for_all_teams(A, lambda X: implies((p(X) <= 2 * p(A) / 3) | (size(X) == 1), X != A)),
        Example(Instance(Additive(["1/3"] * 3), ["1/9"] * 3)),
    )
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.obtain("Run Algorithm 1.", T, algorithm_1(S=S))
    proof.conclude("Its output is the subteam.", {T: T})


@claim.proof
def _ours(proof: Proof) -> None:
    proof.obtain("Run the repaired algorithm.", T, algorithm_1_repaired(S=S))
    proof.conclude("Its output is the subteam.", {T: T})


claim.control("a larger part of the value", {ONE: "3/2"})
claim.control("3/2 of a part's payment", {TWO: "3/2"})
