"""An instance ⟨A, f, c⟩, and what each team costs and earns in it."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from budget_contracts.errors import InputError
from budget_contracts.exact import INFINITY, ZERO, Extended, Team
from budget_contracts.given import Numbers, Several, costs_and_names, team_of
from budget_contracts.rewards import Reward

LIGHT_LIMIT = Fraction(1, 2)


def share_of(cost: Fraction, marginal: Fraction) -> Extended:
    """cost / marginal, where 0/0 is 0 and a positive cost over 0 is ∞. A negative marginal counts as 0."""
    if marginal <= 0:
        return ZERO if cost == 0 else INFINITY
    return cost / marginal


@dataclass(frozen=True, init=False)
class Instance:
    """Agents 0 to n − 1 with their costs and a reward. `agents` may be a subset, which keeps the numbering."""

    reward: Reward
    costs: tuple[Fraction, ...]
    names: tuple[str, ...]
    agents: Team

    def __init__(
        self,
        reward: Reward,
        costs: Numbers,
        names: Several[str] | None = None,
        *,
        agents: Iterable[int] | None = None,
    ) -> None:
        if not isinstance(reward, Reward):
            raise InputError(
                f"the reward must be one such as Additive(values) or an Oracle, not {type(reward).__name__}"
            )
        everyone = range(reward.size)
        exact_costs, names = costs_and_names(costs, names, reward.size, reward.agent_keys)
        object.__setattr__(self, "reward", reward)
        object.__setattr__(self, "costs", exact_costs)
        object.__setattr__(self, "names", tuple((str(agent + 1) for agent in everyone) if names is None else names))
        object.__setattr__(self, "agents", frozenset(everyone) if agents is None else team_of(agents, "agents"))
        for what, listed in (("costs", self.costs), ("names", self.names)):
            if len(listed) != reward.size:
                raise InputError(f"the reward has {reward.size} agents, but there are {len(listed)} {what}")

    def shares(self, team: Team) -> dict[int, Extended]:
        """The cheapest contract under which the team works: each member's fraction of the reward."""
        marginals = self.reward.marginals(team)
        return {agent: share_of(self.costs[agent], marginals[agent]) for agent in team}

    def payment(self, team: Team) -> Extended:
        """p(S), the sum of the shares."""
        shares = self.shares(team).values()
        # Adding ∞ would turn the other shares into floats, which a huge one does not fit.
        return INFINITY if any(share is INFINITY for share in shares) else sum(shares, ZERO)

    def cost(self, team: Team) -> Fraction:
        return sum((self.costs[agent] for agent in team), ZERO)

    def profit(self, team: Team) -> Extended:
        """g(S) = (1 − p(S))·f(S), and −∞ for a team that no contract motivates."""
        payment = self.payment(team)
        return -INFINITY if payment == INFINITY else (1 - payment) * self.reward(team)

    def welfare(self, team: Team) -> Fraction:
        return self.reward(team) - self.cost(team)

    def light_agents(self) -> Team:
        """The agents who work alone for at most half of the reward."""
        return self.affordable_agents(LIGHT_LIMIT)

    def affordable_agents(self, budget: Fraction) -> Team:
        """The agents who work alone within the budget."""
        return frozenset(agent for agent in sorted(self.agents) if self.payment(frozenset({agent})) <= budget)

    def restricted(self, agents: Team, cost_factor: Fraction = Fraction(1)) -> "Instance":
        """The same reward over fewer agents, with every cost multiplied by the factor."""
        return Instance(self.reward, (cost * cost_factor for cost in self.costs), self.names, agents=agents)
