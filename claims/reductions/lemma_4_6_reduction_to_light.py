"""Lemma 4.6: from an approximation of Max-Reward-Light(B) to one of Max-φ(B)."""

from budget_contracts import Additive, Instance
from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.model.profit_bounds import profit_floor
from claims.objectives.lemma_3_12_key_property import lemma_3_12
from claims.objectives.single_agents import best_feasible_single, best_single
from claims.reductions.irregular_objective import crowded_instance, irregular, irregular_is_best
from claims.reductions.to_light import (
    FORTY, S1, check_reduction, compare_as_printed, downsized_is_cheap, given_a_light_team, needs_a_light_team,
    not_searched, some_candidate, take_the_better,
)  # fmt: skip
from claims.reductions.worst_instances import LOSES_MORE_THAN_A_QUARTER
from verify.notation import (
    MRL, A, Algebra, B, BestObjective, Claim, Example, M, Max, Proof, S, Term, at, best, f, gamma, gap, p, phi, ratio,
    reward, typo,
)  # fmt: skip

lemma_4_6 = claim = Claim(
    "lemma-4.6",
    "Reduction to Max-Reward-Light",
    """Let f be XOS and φ BEST, let S be a γ-approximation of Max-Reward-Light(B), and let S′ come from downsizing S by
    Lemma 3.4 with M = 5. Then S′ or a single agent is a (40γ + 1)-approximation of Max-φ(B).""",
)
given_a_light_team(claim)
claim.assume(best=best(phi))
downsized = claim.result(S1, of=lemma_3_4(S=S, M=5))
claim.conclude(approximate=some_candidate(phi, FORTY * gamma + 1))

claim.refuted_by(
    """For a purpose-built objective the constant 40γ + 1 is too small: the proof gives 80γ + 1. With 162 agents,
    γ = 101/100 allows a ratio of 41.4, and the best candidate is off by 200990/4729 ≈ 42.5. That instance breaks the
    bound only for γ below 1.0375, and only if Algorithm 1 takes the agents in an unlucky order. For reward, profit
    and welfare the printed constant does hold (lemma-4.6/reward, lemma-4.6/profit, lemma-4.6/welfare). For every
    BEST objective it holds with the best bag as S′ (lemma-4.6/repaired). Theorem 4.1 and Corollary 4.3 name no
    constant, so their statements stand.""",
    Example(
        crowded_instance(),
        {B: 1, gamma: "101/100", S: range(1, 62), phi: BestObjective(irregular, irregular_is_best)},
    ),
    severity="major",
)


needs_a_light_team(claim, FORTY * gamma + 1, free_agents=42)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.step(
        "By Lemma 3.4, S′ keeps a quarter of the reward.",
        f(S1) >= f(S) / 4,
        only=[downsized["value"]],
        flaw=gap(
            "quarter",
            """Lemma 3.4 keeps 1/(2M − 2) of the reward, which at M = 5 is 1/8. The 1/4 used here is 1/(M − 1), the
            guarantee of the submodular Lemma 3.2. With 1/8, the rest of the proof gives 80γ + 1
            (lemma-4.6/as-argued).""",
            severity="major",
            example=Example(LOSES_MORE_THAN_A_QUARTER, {B: 1, gamma: "101/100", S: A, phi: reward}),
        ),
    )
    unnamed = proof.undefined("S*")
    proof.step(
        "S approximates Max-Reward-Light.",
        f(unnamed) / 4 >= MRL(B) / (4 * gamma),
        flaw=typo(
            "star",
            "The first display has S*, which this proof never defines, in place of S.",
            instead=f(S) / 4 >= MRL(B) / (4 * gamma),
        ),
    )
    downsized_is_cheap(proof)
    proof.step(
        "φ is at least the profit.",
        phi(S1) >= f(S) / 20,
        by=[at(best(phi), S1), profit_floor(S=S1, t=ratio(4, 5))],
    )
    compare_as_printed(proof, 20)
    proof.step("By Lemma 3.12.", Max(phi, B) <= 40 * gamma * phi(S1) + best_single, by=[lemma_3_12])
    proof.step(
        "[The best single agent is a candidate.]",
        best_single <= best_feasible_single,
        by=[best_single, best_feasible_single],
        flaw=gap(
            "feasible-single",
            """The best single agent of Lemma 3.12 may be over the budget, and then it approximates nothing. The proof
            needs that lemma with the maximum over the agents within the budget (lemma-3.12/repaired).""",
            example=Example(Instance(Additive([1]), ["3/4"]), {B: "1/2", gamma: "101/100", S: [], phi: reward}),
        ),
    )
    take_the_better(proof, phi, 40 * gamma)


def _chain_gives(algebra: Algebra, parts: Term) -> object:
    """The ratio when each inequality of the printed chain is tight, and both candidates are worth 1."""
    cited = lemma_3_4(S=S, M=parts).giving(S1)
    facts = [
        cited["value"],
        cited["payment"],
        p(S) <= 1,
        gamma * f(S) >= MRL(B),
        phi(S1) >= (1 - p(S1)) * f(S1),
        lemma_3_12()["bounded"],
    ]
    return algebra.at_equality(facts, Max(phi, B), {phi(S1): 1, best_single: 1})


@claim.closed_form(
    "The constant that the printed chain gives, from Lemma 3.4 at M = 5 and Lemma 3.12.",
    FORTY * gamma + 1,
    gap(
        "constant",
        "A consequence of the 1/4: with 1/8 the printed chain gives 80γ + 1, and at best 56γ + 1 (M = 7 or 8).",
    ),
)
def _constant(algebra: Algebra) -> object:
    return _chain_gives(algebra, ratio(5, 1))


@claim.closed_form("The best constant that any M gives in this chain.", 56 * gamma + 1)
def _best_parts(algebra: Algebra) -> object:
    general = _chain_gives(algebra, M)
    return algebra.least_over_integers(algebra.sympy.diff(general, algebra(gamma)), M, 5) * algebra(
        gamma
    ) + algebra.sympy.limit(general, algebra(gamma), 0)


claim.control("the better candidate is optimal", {FORTY: 0})
check_reduction(claim, FORTY * gamma + 1)
claim.leaves_unchecked(not_searched("downsized-profit"))
