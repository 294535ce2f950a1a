"""Lemma 4.6 keeps its printed constant for welfare."""

from claims.model.class_hierarchy import class_inclusions
from claims.model.xos_marginal_sum import xos_marginal_sum
from claims.objectives.lemma_3_12_key_property import lemma_3_12_repaired
from claims.objectives.welfare_is_best import welfare_is_best
from claims.reductions.lemma_4_6_repairs import for_one_objective
from claims.reductions.to_light import FORTY, S1, compare_with_light, downsized_is_cheap, take_the_better
from verify.notation import (
    Claim, Fuzz, L, Proof, S, Term, axioms, best, c, constant, cost, draws, f, finite, finite_sum, for_some, gamma, i,
    j, marginal, p, ratio, share, single, termwise, total, welfare, xos,
)  # fmt: skip

light_cost = claim = Claim(
    "light-cost",
    "A cheap team of light agents has small costs",
    "With an XOS reward, the costs of a light team that is paid at most 4/5 add up to at most 3/5 of its reward.",
)
PART = constant("part of the reward", "3/5", tighter="1/4")
cheap = p(S) <= ratio(4, 5)
claim.assume(xos=xos(), light=S <= L, cheap=cheap)
claim.conclude(bound=cost(S) <= PART * f(S))


def _marginals(group: Term) -> Term:
    return total(group, lambda member: marginal(member, S))


def _share(agent: Term) -> Term:
    """As a sum, so that it can be compared with p(S) term by term."""
    return total(single(agent), lambda member: share(member, S))


def _one_large_share(proof: Proof, costs: Term, whole: Term) -> None:
    proof.pick("Call that member i.", i, S, where=share(i, S) > ratio(3, 5))
    with proof.take("Take another member.", j, S - i):
        small = proof.step(
            "Its share is at most 1/5.", share(j, S) <= ratio(1, 5), by=[termwise(_share(i) + _share(j) <= p(S))]
        )
        proof.step("So its cost is at most a fifth of its marginal.", c(j) <= marginal(j, S) / 5, only=[small, costs])
    others = cost(S - i) <= _marginals(S - i) / 5
    proof.step("Add up.", others, by=[termwise(others)], only=[proof.last])
    sums = cost(S) == cost(S - i) + cost(single(i)), _marginals(S) == _marginals(S - i) + _marginals(single(i))
    split = proof.step("Split i off both sums.", sums[0] & sums[1], by=list(map(termwise, sums)), only=[])
    light = proof.step("Agent i is light.", c(i) <= f(single(i)) / 2, by=[share], only=[S <= L])
    alone = proof.step("The reward is monotone.", f(single(i)) <= f(S), by=[axioms.monotone(T=single(i), S=S)], only=[])
    proof.step("Its share is at most 4/5.", share(i, S) <= ratio(4, 5), by=[termwise(_share(i) <= p(S))], only=[cheap])
    own = proof.step("That bounds its cost again.", c(i) <= ratio(4, 5) * marginal(i, S), only=[proof.last, costs])
    proof.conclude("Mix the two bounds on its cost.", only=[others, split, light, alone, own, whole])


@claim.proof
def _light_cost(proof: Proof) -> None:
    with proof.take("Take a member.", j, S):
        proof.step("Its share is finite.", finite(share(j, S)), by=[finite_sum(p(S))])
        proof.step(
            "Its cost is its share times its marginal.",
            finite(share(j, S)) & (c(j) == share(j, S) * marginal(j, S)) & (marginal(j, S) >= 0),
            by=[share, axioms.monotone(T=S - j, S=S)],
        )
    costs = proof.last
    whole = proof.step("The marginals add up to at most f(S).", _marginals(S) <= f(S), by=[xos_marginal_sum(T=S, S=S)])
    with proof.case("Some share is above 3/5.", for_some(S, lambda j: share(j, S) > ratio(3, 5))):
        _one_large_share(proof, costs, whole)
    with proof.take("Otherwise take a member.", j, S):
        proof.step("Its cost is at most 3/5 of its marginal.", c(j) <= ratio(3, 5) * marginal(j, S))
    proof.conclude("Add up.", by=[termwise(cost(S) <= ratio(3, 5) * _marginals(S))], only=[proof.last, whole])


claim.control("a quarter of the reward", {PART: "1/4"})
claim.check(Fuzz(draws.xos(5), {S: draws.feasible(ratio(4, 5), L)}, cases=25))


for_welfare = for_one_objective("welfare", welfare, FORTY, "With S′ from Lemma 3.4, welfare keeps the printed 40γ + 1.")


@for_welfare.proof
def _welfare(proof: Proof) -> None:
    downsized_is_cheap(proof)
    proof.step(
        "S′ keeps 1/8 of the reward, and 2/5 of that as welfare.", f(S) <= 20 * welfare(S1), by=[light_cost(S=S1)]
    )
    compare_with_light(proof, welfare, ratio(20, 1))
    proof.step("Welfare is BEST.", best(welfare), by=[class_inclusions, welfare_is_best])
    take_the_better(proof, welfare, 40 * gamma, by=[lemma_3_12_repaired(phi=welfare)])
