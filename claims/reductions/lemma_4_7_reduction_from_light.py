"""Lemma 4.7: from an approximation of Max-φ(B′) in a scaled instance to one of Max-Reward-Light(B)."""

from fractions import Fraction

from budget_contracts import Instance, reduce_from_light
from budget_contracts.exact import Team
from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import share_alone
from claims.reductions.best_bag import bag_cover
from claims.reductions.lemma_4_6_reduction_to_light import LOSES_MORE_THAN_A_QUARTER, not_searched
from claims.reductions.worst_instances import A_FREE_RIVAL
from verify.notation import (
    EMPTY, MRL, A, Algebra, B, Citation, Claim, Example, Fuzz, I, L, M, Max, Proof, R, S, Search, T, Term, U,
    approximates, approximates_light, at, axioms, best, c, chain, constant, draws, f, g, gamma, gap, i, if_else,
    implies, instance, is_budget, named, objective, optimum, p, phi, profit, ratio, reward, run, share, single, size,
    smallest, termwise, typo, valid, variable, xos,
)  # fmt: skip

B1 = variable("B′")
scaled = instance("I′", L, reward=f, cost=lambda i: c(i) * (B1 / B))
star = named("S*", optimum(reward, B, L))
TWENTY = constant("factor", 20, tighter=1)

scaled_payments = claim = Claim(
    "scaled-payments",
    "Scaling the costs scales the payments",
    "Keep the light agents and multiply their costs by B′/B. The instance is valid, and each payment grows by B′/B.",
)
claim.assume(budgets=(B > 0) & (B1 > 0))
claim.conclude(valid=valid(on=scaled), payment=implies(S <= L, p(S, on=scaled) == B1 / B * p(S)))


@claim.proof
def _scaled(proof: Proof) -> None:
    proof.step(
        "The reward is unchanged, and no cost turns negative.", valid(on=scaled), by=[valid(on=scaled), axioms.monotone]
    )
    with proof.take("Take a member.", i, S):
        proof.step(
            "Its marginal is unchanged.",
            share(i, S, on=scaled) == B1 / B * share(i, S),
            by=[share],
            only=[B > 0, B1 > 0],
        )
    proof.conclude("Add up.", by=[termwise(p(S, on=scaled) == B1 / B * p(S))])


claim.control("payments do not change", {B1 / B * p(S): p(S)})
claim.check(Search(2), Fuzz(draws.monotone(), {B: draws.budget(), B1: draws.budget(), S: draws.subteam(L)}, cases=24))


scaled_profit = claim = Claim(
    "scaled-profit",
    "A cheap light team is profitable in the scaled instance",
    """Let T be a light team within the budget B. In the scaled instance it is within B′, and keeps at least the part
    1 − p(T)/B of its reward as profit. This carries Lemmas 4.7 and A.2, and unlike them can fail with one agent.""",
)
KEPT = constant("part kept", 1, tighter="11/10")
claim.assume(budgets=is_budget(B) & is_budget(B1), light=T <= L, cheap=p(T) <= B)
claim.conclude(feasible=p(T, on=scaled) <= B1, profit=B * g(T, on=scaled) >= (KEPT * B - p(T)) * f(T))


@claim.proof
def _profitable(proof: Proof) -> None:
    paid = proof.step(
        "Its payment grows by B′/B, and B′ ≤ 1.",
        (p(T, on=scaled) <= B1) & (B * p(T, on=scaled) <= p(T)),
        by=[scaled_payments(S=T).just("payment")],
    )
    proof.conclude("The rest is profit.", by=[g], only=[paid, is_budget(B), is_budget(B1), p(T) <= B])


claim.control("a tenth more is kept", {KEPT: "11/10"})
claim.check(Search(3), Fuzz(draws.xos(), {B: draws.budget(), B1: draws.budget(), T: draws.feasible(B, L)}, cases=15))


def _with_answer(on: Instance, budget: Fraction, other_budget: Fraction, answer: Team) -> Team:
    return reduce_from_light(on, budget, other_budget, lambda *_: answer)


def reduces_from_light(
    claim: Claim, factor: Term, structure: Term, instances: draws.Instances, many: draws.Instances
) -> None:
    """The statement that Lemmas 4.7 and A.2 share, for a class of rewards and a factor."""
    claim.assume(
        structure=structure,
        budgets=is_budget(B) & is_budget(B1),
        factor=gamma >= 1,
        best=best(phi, on=scaled),
        solved=approximates(S, phi, B1, gamma, on=scaled),
    )
    claim.exists(R, run(_with_answer, I, B, B1, S))
    claim.conclude(candidate=(R == S) | (size(R) == 1), approximate=approximates_light(R, B, factor * gamma))
    claim.control("the better candidate loses nothing", {factor: 1})
    claim.trivial_if_true_with({R: run(_with_answer, I, B, B1, EMPTY)}, judged_by="approximate")
    drawn: dict[Term, draws.Draw | Term] = {
        B: draws.budget(),
        B1: draws.budget(),
        phi: draws.best_objective,
        S: draws.any_of(optimum(phi, B1, on=scaled), draws.feasible(B1, L, scaled)),
        gamma: if_else(phi(S, scaled) > 0, Max(phi, B1, on=scaled) / phi(S, scaled), 1),
    }
    seen = (MRL(B) / f(R), factor * gamma)
    claim.check(Fuzz(instances, drawn, ratio=seen, cases=24), Fuzz(many, drawn, ratio=seen, cases=5))


lemma_4_7 = claim = Claim(
    "lemma-4.7",
    "Reduction from Max-Reward-Light",
    """Let f be XOS and φ BEST. Keep the light agents, multiply their costs by B′/B, and let S be a γ-approximation of
    Max-φ(B′) there. Then S or a single agent is a 20γ-approximation of Max-Reward-Light(B) in the first instance.""",
)
reduces_from_light(claim, TWENTY, xos(), draws.xos(), draws.typed())
solved = claim.statement.hypotheses["solved"]
budgets = is_budget(B) & is_budget(B1)


def a_single_agent_suffices(proof: Proof, team: Term, factor: Term) -> None:
    """Within a case where the team is one member of S*, with MRL ≤ factor·f(team)."""
    enough = proof.step("It earns enough.", MRL(B) <= factor * f(team))
    proof.pick("Call it i.", i, team, where=team == single(i), by=[axioms.singleton(S=team)])
    cheap = proof.step(
        "By subadditivity it is within the budget.", p(team) <= B, by=[class_inclusions, share_alone(i=i, S=star)]
    )
    proof.conclude("It is light.", {R: team}, only=[enough, cheap, size(team) == 1, gamma >= 1, budgets])


def the_answer_suffices(proof: Proof, team: Term, factor: Term) -> None:
    """From a team within B whose profit in the scaled instance is at least MRL/factor."""
    earns = proof.last
    proof.step(
        "It is within B′ in the scaled instance.",
        p(team, on=scaled) <= B1,
        by=[scaled_payments(S=team)],
        only=[p(team) <= B, budgets],
    )
    beaten = proof.step(
        "So the optimum there is at least its profit.",
        Max(phi, B1, on=scaled) >= g(team, on=scaled),
        by=[scaled_payments(S=team).just("valid"), Max(phi, B1, on=scaled), at(best(phi, on=scaled), team)],
        only=[proof.last, budgets, best(phi, on=scaled)],
    )
    below = proof.step("φ is at most the reward.", phi(S, scaled) <= f(S), by=[at(best(phi, on=scaled), S)])
    enough = proof.step(
        "So S earns enough.", MRL(B) <= factor * gamma * f(S), only=[earns, beaten, below, solved, gamma >= 1]
    )
    cheap = proof.step("Scaling back, S is within B.", p(S) <= B, by=[scaled_payments(S=S)], only=[solved, budgets])
    proof.conclude("Take S.", {R: S}, only=[enough, cheap, solved, gamma >= 1])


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


def _worth(group: Term, on: Term) -> Term:
    """Capped at 1, so that it is never ∞, even on a team outside the instance."""
    return smallest(if_else(size(group) == 1, f(group, on), (1 - p(group, on=on) / B) * f(group, on)), 1)


worth = objective("worth", _worth)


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


def chain_gives(algebra: Algebra, downsizing: Citation) -> object:
    """The ratio when each inequality of the printed chain is tight, at B = B′ = 1 and f(S) = 1."""
    cited = downsizing.giving(T)
    facts = [cited["value"], cited["payment"], p(star) <= 1, gamma * f(S) >= (1 - p(T)) * f(T)]
    return algebra.at_equality(facts, MRL(B), {f(S): 1})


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
