"""The inequality that carries Lemmas 4.6 and A.1. Unlike their bounds, it can fail with three agents."""

from claims.model.profit_bounds import profit_floor
from verify.notation import (
    Claim, Fuzz, L, Proof, S, Search, T, Term, axioms, constant, draws, f, g, i, p, ratio, single, size, submodular,
    xos,
)  # fmt: skip


def _keeps(claim: Claim, structure: Term, rewards: draws.Instances, parts: int, paid: Term, factor: int) -> Claim:
    """T is any team that keeps 1/parts of the reward of S, and is one agent or costs the part `paid` of its payment."""
    kept = constant("factor", factor, tighter=factor - 1)
    claim.assume(
        structure=structure,
        light=(S <= L) & (p(S) <= 1),
        inside=T <= S,
        value=parts * f(T) >= f(S),
        payment=(size(T) == 1) | (p(T) <= paid * p(S)),
    )
    claim.conclude(profit=f(S) <= kept * g(T))

    @claim.proof
    def _proof(proof: Proof) -> None:
        with proof.case("T is a single agent.", size(T) == 1):
            proof.pick("Call it i.", i, T, where=T == single(i), by=[axioms.singleton(S=T)])
            proof.step("It is light.", p(T) <= ratio(1, 2))
        proof.step(f"Either way T costs at most {paid}.", p(T) <= paid)
        proof.conclude("It keeps the rest of its reward.", by=[profit_floor(S=T, t=paid)])

    claim.control(f"a factor of {factor - 1}", {kept: factor - 1})
    claim.check(Search(3, deep=4), Fuzz(rewards, {S: draws.feasible(1, L), T: draws.subteam(S)}, cases=15))
    return claim


downsized_profit = _keeps(
    Claim(
        "downsized-profit",
        "What downsizing leaves as profit",
        """Let f be XOS, and S a light team that is paid at most 1. Any T that meets Lemma 3.4 for S at M = 5 has at
        least 1/40 of the reward of S as profit. The proof of Lemma 4.6 needs 1/20.""",
    ),
    xos(), draws.xos(), 8, ratio(4, 5), 40,
)  # fmt: skip
downsized_submodular_profit = _keeps(
    Claim(
        "downsized-profit/submodular",
        "What downsizing leaves as profit, for submodular rewards",
        """Let f be submodular, and S a light team that is paid at most 1. Any T that meets Lemma 3.2 for S at M = 3 has
        at least 1/6 of the reward of S as profit.""",
    ),
    submodular(), draws.submodular(), 2, ratio(2, 3), 6,
)  # fmt: skip
