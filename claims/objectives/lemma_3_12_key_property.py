"""Lemma 3.12: a BEST optimum is at most twice the light optimum plus one agent."""

from budget_contracts import Additive, Instance
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone, share_comparison
from claims.objectives.light_part import TWO, halve_the_light_part, light_part
from claims.objectives.single_agents import (
    NOBODY_PROFITABLE, best_feasible_single, best_single, feasible_singles_earn, star, the_heavy_agent,
)  # fmt: skip
from claims.objectives.without_losses import holds_without_losses
from verify.notation import (
    MRL, B, Claim, Example, Fuzz, L, Max, Proof, Search, Term, at, best, draws, f, g, gap, i, is_budget, p, phi,
    profit, single, typo, xos,
)  # fmt: skip


def _key_property(claim: Claim, single_agent: Term) -> None:
    claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
    claim.conclude(bounded=Max(phi, B) <= TWO * MRL(B) + single_agent)
    claim.check(
        Search(4, relax=[share_alone(S=star), share_comparison(S=star), profit_floor(t=1)], opaque=[g], fix=[star]),
        Fuzz(draws.xos(), ratio=((Max(phi, B) - single_agent) / MRL(B), TWO)),
    )


lemma_3_12 = claim = Claim(
    "lemma-3.12",
    "Key property of BEST objectives",
    """With an XOS reward, the optimum of a BEST objective within a budget is at most twice Max-Reward-Light(B) plus
    the largest value of a single agent.""",
)
_key_property(claim, best_single)
claim.refuted_by(
    """An edge case: the bound is negative when every agent alone makes a loss. The empty team still earns 0. The lemma
    holds for the non-negative objectives of Definition 2.1, but profit and welfare are not among those. Taking the
    maximum over the agents within the budget repairs it, and is the form that Lemma 4.6 needs.""",
    NOBODY_PROFITABLE,
    severity="minor",
)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.case("The optimal team S* has no heavy member.", star <= L):
        proof.step("By property (i).", phi(star) <= f(star), by=[at(best(phi), star)])
        proof.step(
            "S* competes for Max-Reward-Light.",
            f(star) == MRL(B),
            by=[MRL(B)],
            flaw=typo(
                "equality",
                "f(S*) = Max-Reward-Light(B) should be ≤, since S* maximises φ and not the reward.",
                instead=f(star) <= MRL(B),
                example=Example(Instance(Additive(["1/2", "1/2"]), [0, "1/4"]), {B: 1, phi: profit}),
            ),
        )
        proof.conclude(
            "That is enough.",
            flaw=gap(
                "negative-single",
                "This takes the value of the best single agent to be at least 0.",
                example=NOBODY_PROFITABLE,
            ),
        )
    the_heavy_agent(proof, star)
    proof.step(
        "By the definition of BEST.",
        phi(star) <= phi(star & L) + phi(single(i)),
        by=[at(best(phi), star, i)],
        flaw=typo(
            "property",
            """The first line of the display has φ(S* ∩ L), credited to property 1, and BEST objectives need not satisfy
            it. Property (ii) gives the line with f(S* ∩ L), which is all that the proof uses. (Further down, c_i stands
            for the cost of i*.)""",
            instead=phi(star) <= f(star & L) + phi(single(i)),
            example=Example(
                Instance(Additive(["1/2", "1/2"]), ["1/20", "3/10"]), {B: 1, phi: {"table": [0, "9/20", "1/5", "7/10"]}}
            ),
        ),
    )
    proof.step("Agent i is one of the single agents.", phi(star) <= f(star & L) + best_single, by=[best_single])
    halve_the_light_part(proof, star)


claim.control("Max-Reward-Light is not needed", {TWO: 0})


lemma_3_12_repaired = claim = Claim(
    "lemma-3.12/repaired",
    "Key property of BEST objectives, with feasible agents",
    """The same bound holds when the maximum runs over the agents who alone are within the budget, and is 0 if there
    are none.""",
    repairs=lemma_3_12,
)
_key_property(claim, best_feasible_single)


@claim.proof
def _repaired(proof: Proof) -> None:
    feasible_singles_earn(proof)
    proof.step("Bound the light part of the optimal team S*.", f(star & L) <= 2 * MRL(B), by=[light_part(S=star)])
    with proof.case("S* has no heavy member.", star <= L):
        proof.conclude("By property (i).", by=[at(best(phi), star)])
    the_heavy_agent(proof, star)
    proof.step("It is within the budget alone.", p(single(i)) <= B, by=[class_inclusions, share_alone(i=i, S=star)])
    proof.conclude("By property (ii).", by=[at(best(phi), star, i), best_feasible_single])


claim.control("Max-Reward-Light is not needed", {TWO: 0})


holds_without_losses(lemma_3_12, lemma_3_12_repaired)
