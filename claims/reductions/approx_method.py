"""What `solve(method="approx")` promises. Its local moves and its bounds compute in floats, so it is only fuzzed."""

from fractions import Fraction

from budget_contracts import Instance, Objective, Solution, solve
from budget_contracts.exact import Team
from budget_contracts.peeling import peeled_team
from budget_contracts.solver.buyers import buyer_for, established_class
from claims.reductions.guaranteed_core import SIX_ALIKE
from verify.notation import (
    B, Claim, Example, Fuzz, I, Max, Sort, T, U, best, constant, draws, is_budget, p, phi, reward, run, variable,
    xos,
)  # fmt: skip

ceiling = variable("upper bound")


def _solved(on: Instance, budget: Fraction, goal: Objective) -> Solution:
    return solve(on, budget, goal, method="approx")


def _team(on: Instance, budget: Fraction, goal: Objective) -> Team:
    return _solved(on, budget, goal).team


def _upper_bound(on: Instance, budget: Fraction, goal: Objective) -> Fraction:
    return _solved(on, budget, goal).upper_bound


def _core(on: Instance, budget: Fraction, goal: Objective) -> Team:
    buyer = buyer_for(on.reward, established_class(on))
    assert buyer is not None
    return peeled_team(on, budget, goal, buyer)


approx_method = claim = Claim(
    "approx-method",
    "The solver's approx method keeps the guarantee",
    """On an XOS reward, the team T that `solve` returns with the method approx is within the budget, and at least as
    good as the team U that peeling finds. The upper bound that it reports is at least the optimum.""",
)
ONE = constant("multiple of the optimum", 1, tighter="11/10")
claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
claim.returns(T, run(_team, I, B, phi))
claim.returns(ceiling, run(_upper_bound, I, B, phi, gives=Sort.REAL))
claim.returns(U, run(_core, I, B, phi))
claim.conclude(feasible=p(T) <= B, improves=phi(T) >= phi(U), bound=ceiling >= ONE * Max(phi, B))
claim.control("the bound has a tenth to spare", {ONE: "11/10"}, example=Example(SIX_ALIKE, {B: 1, phi: reward}))
claim.leaves_unchecked(
    "Rewards that are given as a table or as the user's own function are not drawn.",
    "With hundreds of agents `solve` skips peeling where its upper bound already shows the ratio. T may then be worse.",
)
claim.check(
    Fuzz(draws.xos(8, at_least=3), {phi: draws.standard_objective}, ratio=(Max(phi, B) / ceiling, ONE), cases=20)
)
