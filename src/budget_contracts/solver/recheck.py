"""The exact recheck that every answer passes, whichever method found it."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from budget_contracts.equilibria import is_equilibrium
from budget_contracts.errors import InputError
from budget_contracts.exact import ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Additive
from budget_contracts.solver.queries import float_noise
from budget_contracts.solver.solution import Answer, Solution
from budget_contracts.solver.totals import Bounds, reported, round_up, sum_at_most, sum_bounds

GUARANTEE_DIGITS = 9
BOUND_DIGITS = 15


@dataclass(frozen=True)
class Accounts:
    """A feasible team's totals."""

    payment: Bounds
    reward: Bounds
    profit: Bounds
    welfare: Bounds
    value: Bounds


def feasible_shares(instance: Instance, team: Team, budget: Fraction) -> dict[int, Fraction] | None:
    """The team's cheapest contract, if that is within the budget."""
    shares = {}
    for agent, marginal in instance.reward.marginals(team).items():
        # Integers take a third of the time of Fraction's own operators.
        (cost, per), (gain, unit) = instance.costs[agent].as_integer_ratio(), marginal.as_integer_ratio()
        if cost and gain <= 0:
            return None
        shares[agent] = Fraction(cost * unit, per * gain) if cost else ZERO
    return shares if sum_at_most(shares.values(), budget) else None


def accounts(instance: Instance, team: Team, shares: Collection[Fraction], objective: Objective) -> Accounts:
    """The totals of a team whose shares add up to at most 1."""
    f = instance.reward
    reward = sum_bounds((f.values[agent] for agent in team) if isinstance(f, Additive) else [f(team)])
    payment, cost = sum_bounds(shares), sum_bounds(instance.costs[agent] for agent in team)
    profit = Bounds(max(ZERO, 1 - payment.upper) * reward.lower, (1 - payment.lower) * reward.upper)
    welfare = Bounds(reward.lower - cost.upper, reward.upper - cost.lower)
    if objective.weights is None:
        own = Fraction(objective(instance, team))
        return Accounts(payment, reward, profit, welfare, Bounds(own, own))
    totals = {"profit": profit, "reward": reward, "welfare": welfare}
    if len(objective.weights) == 1 and 1 in objective.weights.values():
        return Accounts(payment, reward, profit, welfare, totals[next(iter(objective.weights))])
    value = Bounds(
        sum((weight * totals[name].lower for name, weight in objective.weights.items()), ZERO),
        sum((weight * totals[name].upper for name, weight in objective.weights.items()), ZERO),
    )
    return Accounts(payment, reward, profit, welfare, value)


def recheck(instance: Instance, budget: Fraction, objective: Objective, answer: Answer, method: str) -> Solution:
    """Price the team afresh, confirm the budget and the equilibrium, and let each bound tighten the other."""
    shares = feasible_shares(instance, answer.team, budget)
    if shares is None or not answer.team <= instance.agents or not is_equilibrium(instance, shares, answer.team):
        raise InputError(
            f"the team that {method} found fails its recheck: the reward gave two different values for one team,"
            " or is not of its promised class"
        )
    totals = accounts(instance, answer.team, shares.values(), objective)
    value = reported(totals.value)
    low, high = (value.lower, value.upper) if isinstance(value, Bounds) else (value, value)
    guarantee = answer.guarantee
    bounds = [] if answer.upper_bound is None else [round_up(answer.upper_bound, BOUND_DIGITS)]
    upper_bound = min(bounds if guarantee is None else [*bounds, guarantee * high])
    if upper_bound < low - float_noise(instance.reward):
        raise InputError("a team is worth more than the reward's promised class allows, so that promise is wrong")
    upper_bound = max(upper_bound, low)
    if answer.is_partial and low > 0:
        guarantee = round_up(upper_bound / low, GUARANTEE_DIGITS)
    elif guarantee is not None and low > 0:
        guarantee = min(guarantee, round_up(upper_bound / low, GUARANTEE_DIGITS))
    elif guarantee is not None and upper_bound == 0:
        guarantee = Fraction(1)
    payment = reported(totals.payment)
    return Solution(
        team=answer.team,
        contract={instance.names[agent]: shares[agent] for agent in sorted(answer.team)},
        payment=Bounds(payment.lower, min(payment.upper, budget)) if isinstance(payment, Bounds) else payment,
        reward=reported(totals.reward),
        profit=reported(totals.profit),
        welfare=reported(totals.welfare),
        value=value,
        method=method,
        guarantee=guarantee,
        upper_bound=upper_bound,
        note=answer.note,
    )
