"""True versions of Lemma 4.6."""

from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.objectives.lemma_3_12_key_property import lemma_3_12_repaired
from claims.objectives.light_part import light_part
from claims.objectives.single_agents import affordable, the_heavy_agent
from claims.objectives.welfare_is_best import welfare_is_best
from claims.reductions.best_bag import best_bag
from claims.reductions.downsized_profit import downsized_profit
from claims.reductions.lemma_4_6_reduction_to_light import lemma_4_6
from claims.reductions.to_light import (
    FORTY, S1, check_reduction, compare_with_light, downsized_is_cheap, given_a_light_team, some_candidate,
    take_the_better,
)  # fmt: skip
from claims.reductions.worst_instances import LOSES_ALL_THAT_DOWNSIZING_MAY, NO_BAG_TO_FILL
from verify.notation import (
    MRL, Algebra, B, Claim, Example, Fuzz, L, Max, Proof, S, Search, Term, at, best, chain, constant, draws, f, g,
    gamma, i, is_budget, maximum, named, optimum, p, phi, profit, ratio, reward, single, subadditive, xos,
)  # fmt: skip

EIGHTY = constant("factor", 80, tighter=0)

lemma_4_6_as_argued = claim = Claim(
    "lemma-4.6/as-argued",
    "Reduction to Max-Reward-Light, with the constant that its proof gives",
    """If S′ is any team that meets Lemma 3.4 at M = 5, then S′ or a single agent is an (80γ + 1)-approximation of
    Max-φ(B).""",
    repairs=lemma_4_6,
)
given_a_light_team(claim)
claim.assume(best=best(phi))
downsized = claim.result(S1, of=lemma_3_4(S=S, M=5))
claim.conclude(approximate=some_candidate(phi, EIGHTY * gamma + 1))


@claim.proof
def _as_argued(proof: Proof) -> None:
    downsized_is_cheap(proof)
    proof.step(
        "S′ keeps 1/8 of the reward, and 1/5 of that as profit.",
        f(S) <= 40 * phi(S1),
        by=[at(best(phi), S1), downsized_profit(S=S, T=S1)],
    )
    compare_with_light(proof, phi, ratio(40, 1))
    take_the_better(proof, phi, 80 * gamma, by=[lemma_3_12_repaired])


claim.control("the better candidate is optimal", {EIGHTY: 0})
check_reduction(claim, EIGHTY * gamma + 1)


lemma_4_6_repaired = claim = Claim(
    "lemma-4.6/repaired",
    "Reduction to Max-Reward-Light, by the best bag",
    "Let S′ be the best bag of S. Then S′ or a single agent is a (40γ + 1)-approximation of Max-φ(B).",
    repairs=lemma_4_6,
)
given_a_light_team(claim)
claim.assume(best=best(phi))
bagged = claim.result(S1, of=best_bag(T=S), by=[class_inclusions, share_alone(S=S)])
claim.conclude(approximate=some_candidate(phi, FORTY * gamma + 1))


@claim.proof
def _repaired(proof: Proof) -> None:
    proof.step("S is within the budget.", f(S) <= ratio(56, 3) * g(S1))
    proof.step("φ is at least the profit.", f(S) <= ratio(56, 3) * phi(S1), by=[at(best(phi), S1)])
    compare_with_light(proof, phi, ratio(56, 3))
    take_the_better(proof, phi, ratio(112, 3) * gamma, by=[lemma_3_12_repaired])


@claim.closed_form("The constant that the best bag gives.", ratio(112, 3) * gamma + 1)
def _constant(algebra: Algebra) -> object:
    facts = [bagged["cover"], gamma * f(S) >= MRL(B), lemma_3_12_repaired()["bounded"]]
    return algebra.at_equality(
        facts, Max(phi, B), {p(S): B, g(S1): 1, maximum(affordable, lambda i: phi(single(i))): 1}
    )


claim.control("the better candidate is optimal", {FORTY: 0})
check_reduction(claim, FORTY * gamma + 1)
claim.reaches("209/13", Example(NO_BAG_TO_FILL, {B: 1, gamma: 1, S: range(1, 16), phi: profit}))


profit_key_property = claim = Claim(
    "profit-key-property",
    "For profit, Max-Reward-Light counts once",
    "With an XOS reward, Max-Profit(B) is at most Max-Reward-Light(B) plus the best profit of a feasible agent.",
)
best_agent = maximum(affordable, lambda i: g(single(i)))
ONCE = constant("multiple of MRL", 1, tighter=0)
claim.assume(xos=xos(), budget=is_budget(B))
claim.conclude(bounded=Max(profit, B) <= ONCE * MRL(B) + best_agent)
richest = named("S*", optimum(profit, B))


@claim.proof
def _profit_key(proof: Proof) -> None:
    proof.step("No feasible agent makes a loss.", best_agent >= 0, by=[best_agent, g])
    with proof.case("The optimal team S* has no heavy member.", richest <= L):
        proof.conclude("It competes for Max-Reward-Light.", by=[MRL(B), g(richest)])
    the_heavy_agent(proof, richest)
    pay = proof.step(
        "It takes more than half of the reward.",
        (p(single(i)) > ratio(1, 2)) & chain(p(single(i)), p(richest), B),
        by=[class_inclusions, share_alone(i=i, S=richest)],
    )
    split = proof.step(
        "Split the reward.",
        f(richest) <= 2 * MRL(B) + f(single(i)),
        by=[light_part(S=richest), class_inclusions, at(subadditive, richest & L, single(i))],
    )
    proof.step(
        "Less than half of the light part is kept.",
        g(richest) <= MRL(B) + g(single(i)),
        by=[g],
        only=[pay, split, is_budget(B)],
    )
    proof.conclude(by=[best_agent])


claim.control("Max-Reward-Light is not needed", {ONCE: 0})
claim.check(Search(2), Fuzz(draws.xos(), ratio=((Max(profit, B) - best_agent) / MRL(B), ONCE), cases=24))


def for_one_objective(name: str, goal: Term, factor: Term, says: str) -> Claim:
    claim = Claim(f"lemma-4.6/{name}", f"Reduction to Max-Reward-Light, for {name}", says, repairs=lemma_4_6)
    given_a_light_team(claim)
    claim.result(S1, of=lemma_3_4(S=S, M=5))
    claim.conclude(approximate=some_candidate(goal, factor * gamma + 1))
    claim.control("the better candidate is optimal", {factor: 0})
    check_reduction(claim, factor * gamma + 1, goal)
    return claim


for_reward = for_one_objective(
    "reward", reward, constant("factor", 16, tighter=0), "With S′ from Lemma 3.4, the reward gets 16γ + 1."
)
for_profit = for_one_objective("profit", profit, FORTY, "With S′ from Lemma 3.4, profit keeps the printed 40γ + 1.")
for_profit.reaches("199575/5022", Example(LOSES_ALL_THAT_DOWNSIZING_MAY, {B: 1, gamma: 1, S: range(1, 51)}))


@for_reward.proof
def _reward(proof: Proof) -> None:
    downsized_is_cheap(proof)
    proof.step("S′ keeps 1/8 of the reward.", f(S) <= 8 * f(S1))
    compare_with_light(proof, reward, ratio(8, 1))
    proof.step("The reward is BEST.", best(reward), by=[class_inclusions, welfare_is_best])
    take_the_better(proof, reward, 16 * gamma, by=[lemma_3_12_repaired(phi=reward)])


@for_profit.proof
def _profit(proof: Proof) -> None:
    downsized_is_cheap(proof)
    proof.step(
        "S′ keeps 1/8 of the reward, and 1/5 of that as profit.",
        f(S) <= 40 * g(S1),
        by=[downsized_profit(S=S, T=S1)],
    )
    compare_with_light(proof, profit, ratio(40, 1))
    take_the_better(proof, profit, 40 * gamma, by=[profit_key_property])
