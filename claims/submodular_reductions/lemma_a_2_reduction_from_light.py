"""Lemma A.2: Lemma 4.7 with the factor 6γ, for a submodular reward."""

from budget_contracts import Additive, Instance
from claims.downsizing.lemma_3_2_submodular_downsizing import lemma_3_2
from claims.model.shares import submodular_payments
from claims.model.subadditive_singles import reward_is_subadditive
from claims.reductions.from_light import (
    a_single_agent_suffices, chain_gives, reduces_from_light, star, the_answer_suffices,
)  # fmt: skip
from claims.reductions.scaling import B1, budgets, scaled, scaled_payments, scaled_profit
from claims.reductions.to_light import not_searched
from claims.reductions.worst_instances import THREE_EQUALS
from verify.notation import (
    MRL, Algebra, B, Claim, Example, M, Proof, S, T, chain, constant, draws, f, g, gamma, p, phi, profit, ratio,
    reward, size, submodular, typo,
)  # fmt: skip

SIX = constant("factor", 6, tighter=1)

lemma_a_2 = claim = Claim(
    "lemma-a.2",
    "Reduction from Max-Reward-Light, for submodular rewards",
    """Let f be submodular and φ BEST. Keep the light agents, multiply their costs by B′/B, and let S be a
    γ-approximation of Max-φ(B′) there. Then S or a single agent is a 6γ-approximation of Max-Reward-Light(B) in the
    original instance.""",
)
reduces_from_light(claim, SIX, submodular(), draws.submodular(), draws.typed(parts=1))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.obtain(
        "Downsize an optimal light team S*, with M = 3.",
        T,
        lemma_3_2(S=star, M=3, psi=reward),
        by=reward_is_subadditive,
    )
    half = proof.step("T keeps half of the reward.", f(T) >= f(star) / 2)
    proof.step(
        "T is a single agent, or costs at most 2/3 of the payment.",
        (size(T) == 1) | (p(T) <= ratio(2, 3) * p(S)),
        flaw=typo(
            "star",
            "The bound on p(T) has p(S) in place of p(S*). (Likewise, S ⊆ L in the first sentence stands for S* ⊆ L.)",
            instead=(size(T) == 1) | (p(T) <= ratio(2, 3) * p(star)),
            example=Example(
                Instance(Additive(["1/4"] * 4), ["1/20"] * 4), {B: 1, B1: 1, gamma: 4, S: [1], phi: reward}
            ),
        ),
    )
    proof.step("In either case T is within the budget.", chain(p(T), p(star), B), by=[submodular_payments(T=T, S=star)])
    with proof.case("T is a single agent.", size(T) == 1):
        a_single_agent_suffices(proof, T, ratio(2, 1))
    cheap = proof.step("Otherwise T costs at most 2/3 of B.", (p(T) <= ratio(2, 3) * B) & (p(T) <= B))
    scaled_pay = proof.step(
        "In the scaled instance that is at most 2/3 of B′, and so at most 2/3.",
        chain(p(T, on=scaled), ratio(2, 3) * B1, ratio(2, 3)),
        by=[scaled_payments(S=T)],
        only=[cheap, budgets],
    )
    proof.step(
        "So there it keeps 1/3 of its reward as profit.",
        MRL(B) <= 6 * g(T, on=scaled),
        by=[g],
        only=[scaled_pay, half, budgets],
    )
    the_answer_suffices(proof, T, ratio(6, 1))


@claim.proof
def _ours(proof: Proof) -> None:
    downsizing = lemma_3_2(S=star, M=3, psi=reward)
    proof.obtain("Downsize an optimal light team S*, with M = 3.", T, downsizing, by=reward_is_subadditive)
    with proof.case("T is a single agent.", size(T) == 1):
        a_single_agent_suffices(proof, T, ratio(2, 1))
    cheap = proof.step(
        "Otherwise T keeps half of the reward for 2/3 of B.",
        (p(T) <= ratio(2, 3) * B) & (p(T) <= B) & (f(T) >= MRL(B) / 2),
    )
    proof.step(
        "In the scaled instance it keeps 1/3 of that as profit.",
        MRL(B) <= 6 * g(T, on=scaled),
        by=[scaled_profit(T=T).just("profit")],
        only=[cheap, budgets],
    )
    the_answer_suffices(proof, T, ratio(6, 1))


@claim.closed_form("The constant that the printed chain gives, from Lemma 3.2 at M = 3.", SIX * gamma)
def _constant(algebra: Algebra) -> object:
    return chain_gives(algebra, lemma_3_2(S=star, M=3, psi=reward))


@claim.closed_form("No other M gives a better constant in this chain.", SIX * gamma)
def _best_parts(algebra: Algebra) -> object:
    general = chain_gives(algebra, lemma_3_2(S=star, M=M, psi=reward))
    return algebra.least_over_integers(general / algebra(gamma), M, 3) * algebra(gamma)


claim.reaches(3, Example(THREE_EQUALS, {B: 1, B1: 1, gamma: 1, S: [1], phi: profit}))
claim.leaves_unchecked(not_searched("scaled-profit"))
