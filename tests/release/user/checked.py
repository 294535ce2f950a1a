"""A claim about the user's own code, with searches, fuzzing, controls and a closed form."""

from budget_contracts import optimal_team
from verify.notation import B, Claim, Fuzz, I, S, Search, T, constant, draws, f, is_budget, p, ratio, reward, run


def best_within(on, team, budget):
    return team if on.payment(team) <= budget else frozenset()


def richest(on, budget, goal):
    return optimal_team(on, budget, goal)


claim = Claim("my-filter", "Keep a team that is affordable", "The result is within the budget.")
WHOLE = constant("part of the budget", 1, tighter="1/2")
claim.assume(budget=is_budget(B))
claim.returns(T, run(best_within, I, S, B))
claim.conclude(cheap=p(T) <= WHOLE * B)
claim.control("half of the budget is enough", {WHOLE: "1/2"})
claim.check(
    Search(2, deep=3),
    Search(1, values={B: [ratio(1, 2)]}),
    Fuzz(draws.xos(3), {B: draws.budget(), S: draws.subteam()}, ratio=(p(T) / B, WHOLE), cases=8),
)


@claim.closed_form("Two halves make the budget.", WHOLE * B)
def _halves(algebra):
    return algebra(B / 2) + algebra(B / 2)


other = Claim("my-optimum", "The optimum is best", "No affordable team earns more than the optimal one.")
other.assume(budget=is_budget(B), affordable=p(S) <= B)
other.returns(T, run(richest, I, B, reward))
other.conclude(best=f(T) >= f(S))
other.control("every team is as good", {f(T) >= f(S): f(T) <= f(S)})
other.check(Fuzz(draws.mixed(draws.additive(3), draws.submodular(3)), {B: draws.budget(), S: draws.feasible(B)}))
