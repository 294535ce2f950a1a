"""Two facts about budgets that the paper states in passing, in Sections 1.2 and 4."""

from claims.model.profit_bounds import profit_floor
from verify.notation import (
    EMPTY, A, B, Claim, Fuzz, Max, Proof, S, Search, Term, axioms, c, constant, draws, f, g, i, instance, is_budget,
    optimum, p, profit, reward, share, termwise, valid, variable,
)  # fmt: skip

unbudgeted_profit = claim = Claim(
    "unbudgeted-profit",
    "Profit needs no budget above 1",
    "No team, whatever it is paid, has more profit than Max-Profit(1). A footnote before Theorem 4.2 says so.",
)
ONE = constant("budget", 1, tighter="1/2")
claim.conclude(enough=g(S) <= Max(profit, ONE))


@claim.proof
def _unbudgeted(proof: Proof) -> None:
    with proof.case("The team is paid at most 1.", p(S) <= 1):
        proof.conclude("It is a candidate.", by=[Max(profit, ONE)])
    proof.step("Otherwise it makes no profit.", g(S) <= 0, by=[g])
    proof.conclude("The empty team does as well.", by=[Max(profit, ONE), profit_floor(S=EMPTY, t=0)])


claim.control("a budget of 1/2 is enough", {ONE: "1/2"})
claim.check(Search(2), Fuzz(draws.monotone(7), cases=15))


B1 = variable("B′")
rescaled = instance("I′", A, reward=f, cost=lambda i: c(i) * (B1 / B))
budget_scaling = claim = Claim(
    "budget-scaling",
    "For reward, all budgets are equivalent",
    """Multiply every cost by B′/B. A team is then within B′ exactly when it was within B, so Max-Reward(B′) there is
    Max-Reward(B) here. The introduction argues this.""",
)
claim.assume(budgets=is_budget(B) & is_budget(B1))
claim.conclude(
    same_teams=(p(S, on=rescaled) <= B1) == (p(S) <= B), same_optimum=Max(reward, B1, on=rescaled) == Max(reward, B)
)


def _same_team(proof: Proof, team: Term) -> Term:
    with proof.take("Take a member.", i, team):
        scales = share(i, team, on=rescaled) == B1 / B * share(i, team)
        proof.step("Its marginal is unchanged.", scales, by=[share], only=[B > 0, B1 > 0])
    scales = p(team, on=rescaled) == B1 / B * p(team)
    proof.step("Add up.", scales, by=[termwise(scales)], only=[proof.last, B > 0, B1 > 0])
    return proof.step("Divide.", (p(team, on=rescaled) <= B1) == (p(team) <= B), only=[scales, B > 0, B1 > 0])


@claim.proof
def _scaling(proof: Proof) -> None:
    sound = proof.step("No cost turns negative.", valid(on=rescaled), by=[valid(on=rescaled), axioms.monotone])
    optima = [optimum(reward, B), optimum(reward, B1, on=rescaled)]
    facts = [_same_team(proof, team) for team in (S, *optima)]
    proof.conclude("Each optimum competes for the other.", by=optima, only=[sound, *facts, B > 0, B1 > 0])


claim.control("the costs need no scaling", {Max(reward, B): Max(reward, B1)})
claim.check(Fuzz(draws.monotone(6), cases=15))
