"""An instance that meets the hypotheses of the main theorems, so that none of them is true for want of one."""

from budget_contracts import XOS, Instance
from verify.notation import (
    MRL, Claim, Example, Max, Proof, agents, approximates, approximates_light, best, constant, fixed, light, profit,
    ratio, reward, submodular, team, valid, welfare, xos,
)  # fmt: skip

E = fixed("example", Instance(XOS([["2/5", "2/5", "1/5"], [0, 0, "2/5"]]), ["1/10", "1/10", "1/40"]))
BUDGET, PAIR = ratio(1, 2), team(1, 2)
GAMMA = constant("factor", "3/2", tighter="1/2")

claim = Claim(
    "hypotheses-can-hold",
    "The main hypotheses can hold together",
    """Take three agents with the clauses (2, 2, 1)/5 and (0, 0, 2)/5, and the costs 1/10, 1/10 and 1/40. The instance
    is valid, and XOS but not submodular. Profit, reward and welfare are BEST on it, and every agent is light. At the
    budget 1/2 the optima are positive and the budget binds, and the first two agents approximate both Max-Profit and
    Max-Reward-Light within 3/2.""",
)
claim.conclude(
    instance=valid(on=E) & xos(on=E) & ~submodular(on=E) & (light(on=E) == agents(E)),
    objectives=best(profit, on=E) & best(reward, on=E) & best(welfare, on=E),
    optima=(Max(profit, BUDGET, on=E) > 0) & (MRL(BUDGET, on=E) < MRL(1, on=E)),
    answers=approximates(PAIR, profit, BUDGET, GAMMA, on=E) & approximates_light(PAIR, BUDGET, GAMMA, on=E),
)


@claim.proof
def _proof(proof: Proof) -> None:
    for formula in claim.statement.conclusions.values():
        proof.compute("Evaluate the instance.", formula)


claim.control("the pair is twice as good as the optimum", {GAMMA: "1/2"}, example=Example())
