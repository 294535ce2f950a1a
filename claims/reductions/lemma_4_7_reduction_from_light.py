"""Lemma 4.7: from an approximation of Max-φ(B′) in a scaled instance to one of Max-Reward-Light(B)."""

from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.reductions.best_bag import bag_cover
from claims.reductions.from_light import (
    a_single_agent_suffices, chain_gives, reduces_from_light, star, the_answer_suffices, worth,
)  # fmt: skip
from claims.reductions.scaling import B1, budgets, scaled, scaled_payments, scaled_profit
from claims.reductions.to_light import not_searched
from claims.reductions.worst_instances import A_FREE_RIVAL, LOSES_MORE_THAN_A_QUARTER
from verify.notation import (
    MRL, A, Algebra, B, Claim, Example, M, Proof, S, T, U, axioms, chain, constant, draws, f, g, gamma, gap, i, p,
    phi, profit, ratio, reward, share, single, size, smallest, typo, xos,
)  # fmt: skip

TWENTY = constant("factor", 20, tighter=1)


lemma_4_7 = claim = Claim(
    "lemma-4.7",
    "Reduction from Max-Reward-Light",
    """Let f be XOS and φ BEST. Keep the light agents, multiply their costs by B′/B, and let S be a γ-approximation of
    Max-φ(B′) there. Then S or a single agent is a 20γ-approximation of Max-Reward-Light(B) in the first instance.""",
)
reduces_from_light(claim, TWENTY, xos(), draws.xos(), draws.typed())


@claim.printed_proof
def _printed(proof: Proof) -> None:
    downsized = proof.obtain(
        "Downsize an optimal light team S*, by Lemma 3.4 as it is stated.", T, lemma_3_4(S=star, M=5)
    )
    proof.step(
        "T keeps a quarter of the reward.",
        f(T) >= f(star) / 4,
        only=[downsized["value"]],
        flaw=gap(
            "quarter",
            """Lemma 3.4 at M = 5 keeps 1/8 of the reward, not 1/4, so this proof gives 40γ. The printed 20γ is true
            all the same: the best bag in place of downsizing gives 56γ/3.""",
            severity="moderate",
            example=Example(LOSES_MORE_THAN_A_QUARTER, {B: 1, B1: 1, gamma: "101/100", S: A, phi: reward}),
        ),
    )
    proof.step(
        "T is a single agent, or costs at most 4/5 of the payment.",
        (size(T) == 1) | (p(T) <= ratio(4, 5) * p(S)),
        flaw=typo(
            "star",
            "The bound on p(T) has p(S) in place of p(S*). (In the next paragraph, T ∈ L stands for T ⊆ L.)",
            instead=(size(T) == 1) | (p(T) <= ratio(4, 5) * p(star)),
        ),
    )
    with proof.case("T is a single agent.", size(T) == 1):
        proof.step(
            "It too costs no more than S*.",
            chain(p(T), p(star), B),
            by=[class_inclusions, axioms.singleton(S=T), share_alone(S=star)],
        )
        a_single_agent_suffices(proof, T, ratio(4, 1))
    cheap = proof.step(
        "Otherwise T costs at most 4/5 of B.", (p(T) <= ratio(4, 5) * B) & (p(T) <= B) & (f(T) >= MRL(B) / 4)
    )
    proof.step(
        "In the scaled instance it keeps 1/5 of its reward.",
        MRL(B) <= 20 * g(T, on=scaled),
        by=[scaled_payments(S=T), g],
        only=[cheap, budgets],
    )
    the_answer_suffices(proof, T, ratio(20, 1))


@claim.proof
def _ours(proof: Proof) -> None:
    with proof.take("Value a single agent by its reward, and a bag by (1 − p/B)·f. Take a team.", T, A):
        proof.step(
            "Its worth is enough.",
            worth(T) >= (1 - p(T) / B) * f(T),
            only=[budgets],
        )
    with proof.take("Take a member of an optimal light team S*.", i, star):
        proof.step(
            "Its worth is enough.",
            worth(single(i)) >= (1 - smallest(share(i, star) / B, ratio(1, 2))) * f(single(i)),
            only=[budgets],
        )
    bagged = proof.obtain("Take the best bag of S*.", U, bag_cover(T=star, phi=worth))
    covers = proof.step(
        "S* has load at most 1.", MRL(B) <= ratio(56, 3) * worth(U), only=[bagged["cover"], bagged["worth"], budgets]
    )
    with proof.case("U is a single agent.", size(U) == 1):
        a_single_agent_suffices(proof, U, ratio(56, 3))
    cheap = proof.step("Otherwise U is within the budget.", (p(U) <= B) & (size(U) != 1))
    proof.step(
        "Since B′ ≤ 1, its profit in the scaled instance is at least its worth.",
        MRL(B) <= ratio(56, 3) * g(U, on=scaled),
        by=[scaled_profit(T=U).just("profit")],
        only=[covers, cheap, budgets],
    )
    the_answer_suffices(proof, U, ratio(56, 3))


@claim.closed_form(
    "The constant that the printed chain gives, from Lemma 3.4 at M = 5.",
    TWENTY * gamma,
    gap(
        "constant",
        "A consequence of the 1/4: with the true 1/8, the printed chain gives 40γ, and at best 28γ (M = 7 or 8).",
    ),
)
def _constant(algebra: Algebra) -> object:
    return chain_gives(algebra, lemma_3_4(S=star, M=5))


@claim.closed_form("The best constant that any M gives in this chain.", 28 * gamma)
def _best_parts(algebra: Algebra) -> object:
    general = chain_gives(algebra, lemma_3_4(S=star, M=M))
    return algebra.least_over_integers(general / algebra(gamma), M, 5) * algebra(gamma)


claim.reaches("25/6", Example(A_FREE_RIVAL, {B: 1, B1: 1, gamma: 1, S: [6], phi: profit}))
claim.leaves_unchecked(not_searched("best-bag/rates and scaled-profit"))
