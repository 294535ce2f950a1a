"""The game that a contract sets up among the agents."""

from collections.abc import Mapping
from fractions import Fraction

from budget_contracts.exact import ZERO, Team, subteams
from budget_contracts.instance import Instance


def is_equilibrium(instance: Instance, contract: Mapping[int, Fraction], team: Team) -> bool:
    """Whether no member gains by shirking and no outsider gains by working. Agents not listed are paid nothing."""
    marginals = instance.reward.marginals(team)
    if any(contract.get(agent, ZERO) * marginals[agent] < instance.costs[agent] for agent in team):
        return False
    listed = filter(contract.__contains__, instance.agents - team)
    paid_outsiders = [agent for agent in listed if contract.get(agent, ZERO) != 0]
    return all(
        contract[agent] * (instance.reward(team | {agent}) - instance.reward(team)) <= instance.costs[agent]
        for agent in paid_outsiders
    )


def equilibria(instance: Instance, contract: Mapping[int, Fraction]) -> list[Team]:
    """Every pure Nash equilibrium, by enumeration."""
    return [team for team in subteams(instance.agents) if is_equilibrium(instance, contract, team)]
