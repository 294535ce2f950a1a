"""What `solve(method="fptas")` promises. It is built for speed on arrays of integers, so it is only fuzzed."""

from fractions import Fraction

from budget_contracts import PROFIT, REWARD, WELFARE, Instance, Objective, mix, solve
from budget_contracts.exact import Team
from claims.fptas.cases import LOST_TO_ROUNDING, uneven
from claims.fptas.table import ACCURACY
from verify.notation import (
    B, Claim, Example, Fuzz, I, Max, Sort, T, additive, best, constant, draws, epsilon, is_budget, p, phi, ratio,
    reward, run, variable,
)  # fmt: skip

ceiling = variable("upper bound")
COVERED = (PROFIT, REWARD, WELFARE, mix(profit="1/2", reward="1/2"), mix(reward="1/3", welfare="2/3"))


def _team(on: Instance, budget: Fraction, goal: Objective, accuracy: Fraction) -> Team:
    return solve(on, budget, goal, method="fptas", epsilon=accuracy).team


def _upper_bound(on: Instance, budget: Fraction, goal: Objective, accuracy: Fraction) -> Fraction:
    return solve(on, budget, goal, method="fptas", epsilon=accuracy).upper_bound


fptas_method = claim = Claim(
    "fptas-method",
    "The solver's fptas method keeps the guarantee",
    """On an additive reward, the team that `solve` returns with the method fptas is within the budget, and has 1 − ε of
    the optimum. The upper bound that it reports is at least the optimum.""",
)
ONE = constant("multiple of the optimum", 1, tighter="11/10")
claim.assume(additive=additive(), budget=is_budget(B), accuracy=(epsilon > 0) & (epsilon < 1), best=best(phi))
claim.returns(T, run(_team, I, B, phi, epsilon))
claim.returns(ceiling, run(_upper_bound, I, B, phi, epsilon, gives=Sort.REAL))
claim.conclude(feasible=p(T) <= B, value=phi(T) >= (1 - epsilon) * Max(phi, B), bound=ceiling >= ONE * Max(phi, B))
claim.control(
    "the bound has a tenth to spare",
    {ONE: "11/10"},
    example=Example(LOST_TO_ROUNDING, {B: 1, epsilon: "1/100", phi: reward}),
)
claim.leaves_unchecked(
    """The objectives drawn are profit, reward, welfare, and mixes of reward with one of the others. The method may
    refuse the rest."""
)
claim.check(
    Fuzz(
        draws.mixed(uneven(9), draws.additive(9)),
        {
            B: draws.any_of(draws.between(ratio(1, 20), ratio(1, 4)), draws.budget()),
            phi: lambda case: case.choice(COVERED),
            epsilon: draws.any_of(ACCURACY, ratio(1, 1000)),
        },
        ratio=((1 - phi(T) / Max(phi, B)) / epsilon, 1),
        cases=30,
    )
)
