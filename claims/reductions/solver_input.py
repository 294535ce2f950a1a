"""What the library's reduction from light agents hands to the solver, and which single agents it tries."""

from fractions import Fraction

from budget_contracts import Instance, reduce_from_light
from budget_contracts.exact import NOBODY, Team
from claims.reductions.scaling import B1
from verify.notation import (
    B, Claim, Fuzz, I, J, L, R, Search, Sort, agents, c, constant, draws, f, for_all, for_all_teams, is_budget, p,
    run,
)  # fmt: skip


def solver_input(on: Instance, budget: Fraction, other_budget: Fraction) -> Instance:
    """The instance that the reduction asks the solver about."""
    asked = []

    def solve(scaled: Instance, _: Fraction) -> Team:
        asked.append(scaled)
        return NOBODY

    reduce_from_light(on, budget, other_budget, solve)
    return asked[0]


def fallback_team(on: Instance, budget: Fraction, other_budget: Fraction) -> Team:
    """What the reduction returns if the solver finds no one."""
    return reduce_from_light(on, budget, other_budget, lambda *_: NOBODY)


claim = Claim(
    "solver-input",
    "The reduction from light agents poses the right problem",
    """The library hands the solver the instance I′ of Lemma 4.7: the light agents, with their costs multiplied by B′/B.
    The single agent that it may return instead is light and within the budget.""",
)
ONCE = constant("multiple of the budget", 1, tighter="1/2")
claim.assume(budgets=is_budget(B) & is_budget(B1))
claim.returns(J, run(solver_input, I, B, B1, gives=Sort.INSTANCE))
claim.returns(R, run(fallback_team, I, B, B1))
claim.conclude(
    agents=agents(J) == L,
    costs=for_all(L, lambda i: c(i, J) * B == c(i) * B1),
    reward=for_all_teams(L, lambda S: f(S, J) == f(S)),
    single=(R <= L) & (p(R) <= ONCE * B),
)
claim.control("the single agent takes half of the budget", {ONCE: "1/2"})
claim.check(Search(2), Fuzz(draws.monotone(5), cases=20))
claim.leaves_unchecked("This is a statement about code, so it is not proved for every n.")
