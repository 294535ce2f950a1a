"""Lemma 4.7 with the constant that its printed proof gives."""

from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.reductions.from_light import a_single_agent_suffices, reduces_from_light, star, the_answer_suffices
from claims.reductions.lemma_4_7_reduction_from_light import lemma_4_7
from claims.reductions.scaling import budgets, scaled, scaled_payments
from verify.notation import MRL, B, Claim, Proof, T, constant, draws, f, g, p, ratio, size, xos

lemma_4_7_as_argued = claim = Claim(
    "lemma-4.7/as-argued",
    "Reduction from Max-Reward-Light, with the constant that its proof gives",
    "With 1/8 in place of 1/4, the printed proof shows that S or a single agent is a 40γ-approximation.",
    repairs=lemma_4_7,
)
reduces_from_light(claim, constant("factor", 40, tighter=1), xos(), draws.xos(6), draws.typed(100))


@claim.proof
def _proof(proof: Proof) -> None:
    proof.obtain("Downsize an optimal light team S*.", T, lemma_3_4(S=star, M=5))
    with proof.case("T is a single agent.", size(T) == 1):
        a_single_agent_suffices(proof, T, ratio(8, 1))
    cheap = proof.step(
        "Otherwise T costs at most 4/5 of B.", (p(T) <= ratio(4, 5) * B) & (p(T) <= B) & (f(T) >= MRL(B) / 8)
    )
    proof.step(
        "In the scaled instance it keeps 1/5 of its reward.",
        MRL(B) <= 40 * g(T, on=scaled),
        by=[scaled_payments(S=T), g],
        only=[cheap, budgets],
    )
    the_answer_suffices(proof, T, ratio(40, 1))
