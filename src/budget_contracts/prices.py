"""Square-root prices, and the teams that are worth them."""

from collections.abc import Mapping
from fractions import Fraction
from math import isqrt

from budget_contracts.downsizing import Chooser
from budget_contracts.exact import INFINITY, ZERO, Team
from budget_contracts.instance import LIGHT_LIMIT, Instance
from budget_contracts.rewards import Reward

ROOT_BITS = 20
ROOT_ERROR = Fraction(1, 2**ROOT_BITS)

Prices = Mapping[int, Fraction]
"""The price of each agent on offer."""


def root_above(number: Fraction) -> Fraction:
    """A fraction between √number and (1 + ROOT_ERROR)·√number. It is the one step that needs concrete numbers."""
    if number == 0:
        return ZERO
    shift = max(0, ROOT_BITS + 1 + (number.denominator.bit_length() - number.numerator.bit_length() + 1) // 2)
    return Fraction(isqrt((number.numerator << 2 * shift) // number.denominator) + 1, 1 << shift)


def eligible_agents(instance: Instance, budget: Fraction) -> Team:
    return instance.affordable_agents(min(budget, LIGHT_LIMIT))


def square_root_prices(
    instance: Instance, eligible: Team, budget: Fraction, target: Fraction, factor: Fraction
) -> dict[int, Fraction]:
    return {agent: factor * root_above(instance.costs[agent] * target / budget) for agent in sorted(eligible)}


def demand_set(reward: Reward, prices: Prices) -> Team:
    """One demand query, with every agent who is not on offer out of reach."""
    return reward.demand([prices.get(agent, INFINITY) for agent in range(reward.size)])


def prune(reward: Reward, team: Team, prices: Prices, choose: Chooser = min) -> Team:
    """Drop members whose marginal is below their price, one at a time. Each drop raises the surplus."""
    while True:
        marginals = reward.marginals(team)
        overpriced = [agent for agent in sorted(team) if marginals[agent] < prices[agent]]
        if not overpriced:
            return team
        team -= {choose(overpriced)}
