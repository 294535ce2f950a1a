"""Remark 4.4: without a budget, maximising welfare is a demand query, and the paper cites that as hard."""

from budget_contracts import Additive, Instance
from budget_contracts.exact import Team
from verify.notation import (
    A, B, Claim, Example, Fuzz, I, Max, Proof, S, Search, Term, c, constant, cost, draws, f, for_all_teams, i,
    marginal, n, p, run, share, single, submodular, termwise, welfare,
)  # fmt: skip

PER_AGENT = constant("budget for each agent", 1, tighter="1/2")


def _demand_at_cost(on: Instance) -> Team:
    """A demand set when each agent is priced at its cost."""
    return on.reward.demand(on.costs)


def _is_a_demand_query(claim: Claim) -> None:
    claim.assume(demanded=for_all_teams(A, lambda X: welfare(X) <= welfare(S)), loose=B >= PER_AGENT * n)
    claim.conclude(feasible=p(S) <= B, optimal=Max(welfare, B) == f(S) - cost(S))
    dear = Example(Instance(Additive([1]), ["3/4"]), {S: A, B: "1/2"})
    claim.control("half as large a budget will do", {PER_AGENT: "1/2"}, example=dear)


demanded: dict[Term, draws.Draw | Term] = {S: run(_demand_at_cost, I), B: draws.any_of(n, 10 * n)}

unbudgeted_welfare = claim = Claim(
    "unbudgeted-welfare",
    "Without a budget, welfare is a demand query",
    """Let S be a demand set when each agent is priced at its cost. Each member's share is then at most 1, so S
    maximises the welfare under every budget of n or more.""",
)
_is_a_demand_query(claim)


@claim.proof
def _proof(proof: Proof) -> None:
    with proof.take("Take a member.", i, S):
        apart = cost(S) == cost(S - i) + cost(single(i))
        proof.step("Leaving it out does not help.", c(i) <= marginal(i, S), by=[termwise(apart)])
        proof.step("So its share is at most 1.", share(i, S) <= 1, by=[share], only=[proof.last])
    proof.step("Add up.", p(S) <= n, by=[termwise(p(S) <= n)])
    proof.conclude("S is within the budget, and no team has more welfare.", by=[Max(welfare, B)])


claim.check(Search(2), Fuzz(draws.monotone(6), demanded, cases=15))


remark_4_4 = claim = Claim(
    "remark-4.4",
    "Welfare is hard without a budget",
    """Without a budget, approximating the best welfare amounts to approximating a demand query with the costs as
    prices. For a submodular reward given by value queries, no polynomial-time algorithm does that unless P = NP. The
    formula is the part that can be checked: the two problems have the same optimum (proved as unbudgeted-welfare).
    A budget of n or more stands for none.""",
)
claim.assume(submodular=submodular())
_is_a_demand_query(claim)
claim.cited_from("That demand queries are hard to approximate is cited from another paper, and is not checked here.")
claim.check(Fuzz(draws.submodular(), demanded, cases=15))
