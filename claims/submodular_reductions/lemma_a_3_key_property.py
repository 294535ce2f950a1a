"""Lemma A.3: with a submodular reward, a BEST optimum is at most the light optimum plus one agent."""

from budget_contracts import Additive, Instance
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from claims.model.shares import submodular_payments
from claims.objectives.single_agents import (
    NOBODY_PROFITABLE, best_feasible_single, best_single, feasible_singles_earn, star, the_heavy_agent,
)  # fmt: skip
from claims.objectives.without_losses import holds_without_losses
from verify.notation import (
    MRL, B, Claim, Example, Fuzz, L, Max, Proof, Search, Term, at, best, chain, constant, draws, f, g, gap, i,
    is_budget, p, phi, single, subadditive, submodular, typo,
)  # fmt: skip

ONCE = constant("multiple of MRL", 1, tighter="9/10")


def _with_a_heavy_agent(dice: draws.Dice) -> Instance:
    """Few random instances have a heavy agent in the optimal team. Here the first agent is just heavy."""
    drawn = draws.submodular(6)(dice)
    return Instance(drawn.reward, (drawn.reward(frozenset({0})) * 11 / 20, *(cost / 4 for cost in drawn.costs[1:])))


def _key_property(claim: Claim, single_agent: Term) -> None:
    claim.assume(submodular=submodular(), budget=is_budget(B), best=best(phi))
    claim.conclude(bounded=Max(phi, B) <= ONCE * MRL(B) + single_agent)
    claim.control("Max-Reward-Light is not needed", {ONCE: 0})
    facts = [submodular_payments(S=star), profit_floor(t=1)]
    claim.check(
        Search(6, deep=7, direct=1, relax=facts, opaque=[g], fix=[star]),
        Fuzz(
            draws.mixed(_with_a_heavy_agent, draws.submodular()),
            ratio=((Max(phi, B) - single_agent) / MRL(B), ONCE),
            cases=16,
        ),
    )


lemma_a_3 = claim = Claim(
    "lemma-a.3",
    "Key property of BEST objectives, for submodular rewards",
    """With a submodular reward, the optimum of a BEST objective within a budget is at most Max-Reward-Light(B) plus the
    largest value of a single agent.""",
)
_key_property(claim, best_single)
claim.refuted_by(
    """The edge case of Lemma 3.12: the bound is negative when every agent alone makes a loss. The empty team still
    earns 0. The lemma holds for the non-negative objectives of Definition 2.1, which profit and welfare are not. It
    holds for every BEST objective once the maximum runs over the agents within the budget (lemma-a.3/repaired).""",
    NOBODY_PROFITABLE,
    severity="minor",
)


def _light_part_competes(proof: Proof) -> None:
    proof.step(
        "By submodularity, the light part of S* is within the budget.",
        chain(p(star & L), p(star), B),
        by=[submodular_payments(T=star & L, S=star)],
    )
    proof.step("So it competes for Max-Reward-Light.", f(star & L) <= MRL(B), by=[MRL(B)])


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.case("The optimal team S* has no heavy member.", star <= L):
        proof.step("By property (i).", phi(star) <= f(star), by=[at(best(phi), star)])
        proof.step("S* competes for Max-Reward-Light.", f(star) <= MRL(B), by=[MRL(B)])
        proof.conclude(
            "That is enough.",
            flaw=gap(
                "negative-single",
                """This takes the value of the best single agent to be at least 0. That holds only once the maximum runs
                over the agents within the budget.""",
                example=NOBODY_PROFITABLE,
            ),
        )
    proof.step("[A submodular reward is subadditive.]", subadditive(), by=[class_inclusions])
    the_heavy_agent(proof, star)
    proof.step(
        "By the definition of BEST.",
        phi(star) <= phi(star & L) + phi(single(i)),
        by=[at(best(phi), star, i)],
        flaw=typo(
            "property",
            """The display starts with φ(S* ∩ L), where property (ii) gives f(S* ∩ L). It credits property 1, which does
            not imply the line as printed. The next line needs only the version with f. (In the last line, P stands for
            the payment p.)""",
            instead=phi(star) <= f(star & L) + phi(single(i)),
            example=Example(
                Instance(Additive(["1/2", "1/2"]), ["1/8", "1/3"]),
                {B: 1, phi: {"table": [0, "3/8", "1/6", "2/3"]}},
            ),
        ),
    )
    proof.step("Agent i is one of the single agents.", phi(star) <= f(star & L) + best_single, by=[best_single])
    _light_part_competes(proof)


lemma_a_3_repaired = claim = Claim(
    "lemma-a.3/repaired",
    "Key property for submodular rewards, with feasible agents",
    """With a submodular reward, the optimum of a BEST objective within a budget is at most Max-Reward-Light(B) plus the
    largest value of an agent who alone is within the budget, or 0 if there is none.""",
    repairs=lemma_a_3,
)
_key_property(claim, best_feasible_single)


@claim.proof
def _repaired(proof: Proof) -> None:
    feasible_singles_earn(proof)
    _light_part_competes(proof)
    with proof.case("S* has no heavy member.", star <= L):
        proof.conclude("By property (i).", by=[at(best(phi), star)])
    the_heavy_agent(proof, star)
    proof.step("It is within the budget alone.", p(single(i)) <= B, by=[submodular_payments(T=single(i), S=star)])
    proof.conclude("By property (ii).", by=[at(best(phi), star, i), best_feasible_single])


holds_without_losses(lemma_a_3, lemma_a_3_repaired)
