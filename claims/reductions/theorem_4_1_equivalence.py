"""Theorem 4.1: on XOS rewards, any BEST objective and budget reduce to any other."""

from budget_contracts.equivalence import reduction_ratio
from claims.reductions.full_reduction import (
    LOSS, REDUCTION_QUERIES, factor_in, full_reduction, fuzzed, phi1, reduced, reduces,
)  # fmt: skip
from claims.reductions.lemma_4_6_reduction_to_light import lemma_4_6
from claims.reductions.lemma_4_6_repairs import lemma_4_6_as_argued, lemma_4_6_repaired
from claims.reductions.lemma_4_7_as_argued import lemma_4_7_as_argued
from claims.reductions.lemma_4_7_reduction_from_light import lemma_4_7
from claims.reductions.scaling import budgets, scaled, scaled_class
from claims.reductions.to_light import S1
from verify.notation import (
    A, Algebra, B, Claim, Proof, R, S, T, approximates, draws, gamma, gap, i, phi, single, size, termwise, xos,
)  # fmt: skip

from_light = lemma_4_7(S=S, phi=phi1)


theorem_4_1 = claim = Claim(
    "theorem-4.1",
    "All BEST objectives and budgets are equivalent",
    """Let f be XOS, let φ and φ′ be BEST, and let B and B′ be budgets. Keep the light agents and multiply their costs
    by B′/B, which gives another XOS instance. If S is a γ-approximation of Max-φ′(B′) there, then a subteam of S or a
    single agent is an (800γ + 1)-approximation of Max-φ(B) in the original instance. Value queries find it in
    polynomial time. The paper names no constant: this one is what its two lemmas state.""",
)
claim.exists(T, reduced(S))
reduces(claim, LOSS, reduced, REDUCTION_QUERIES)
claim.conclude(still_xos=xos(on=scaled))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.step("[The scaled instance has the same reward.]", xos(on=scaled), by=[scaled_class])
    light_team = proof.obtain("By Lemma 4.7, S or a single agent approximates Max-Reward-Light(B).", R, from_light)
    downsized = proof.obtain(
        "Apply Lemma 4.6 to that team. (The paper does not multiply the constants out.)",
        S1,
        lemma_4_6(S=R, gamma=factor_in(light_team)),
        flaw=gap(
            "lemma-4.6",
            """The proof cites Lemma 4.6, whose constant is too small. The theorem names no constant, so the paper's
            argument stands with a larger one, and lemma-4.6/repaired restores 800γ + 1.""",
        ),
    )
    factor, kept = factor_in(downsized), [xos(on=scaled), budgets]
    fewer = proof.step("[Downsizing adds nobody.]", size(S1) <= size(R), by=[termwise(size(S1) <= size(R))], only=[])
    with proof.case("The downsized team is good enough.", approximates(S1, phi, B, factor)) as good:
        proof.conclude("Take it.", {T: S1}, only=[good, fewer, light_team["candidate"], *kept])
    good = proof.pick("Otherwise a single agent is.", i, A, where=approximates(single(i), phi, B, factor))
    proof.conclude("Take it.", {T: single(i)}, only=[good, *kept])


@claim.proof
def _ours(proof: Proof) -> None:
    proof.obtain("Run the reduction with the best bag in place of downsizing.", T, full_reduction(S=S))
    proof.conclude("[The scaled instance has the same reward.]", {T: T}, by=[scaled_class])


@claim.closed_form("The factor of Lemma 4.6, at the factor of Lemma 4.7.", LOSS * gamma + 1)
def _composed(algebra: Algebra) -> object:
    inner = factor_in(from_light.giving(R))
    return algebra(factor_in(lemma_4_6_repaired(S=R, gamma=inner).giving(S1)))


@claim.closed_form("The factor of the paper's own reduction, with 1/8 in both lemmas.", 3200 * gamma + 1)
def _as_argued(algebra: Algebra) -> object:
    inner = factor_in(lemma_4_7_as_argued(S=S, phi=phi1).giving(R))
    return algebra(factor_in(lemma_4_6_as_argued(S=R, gamma=inner).giving(S1)))


@claim.closed_form("The factor that the library promises.", LOSS * gamma + 1)
def _promised(algebra: Algebra) -> object:
    return reduction_ratio(algebra(gamma))


claim.check(fuzzed(draws.xos(6), 10))
