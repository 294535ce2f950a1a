"""Peeling: drop the member who adds least for its cost, again and again, and keep the best team on the way.

With square-root prices it approximates any BEST objective within 10 for XOS rewards, by demand queries, and within
40/3 for submodular rewards, by value queries. docs/peeling.md has the proofs.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction

from budget_contracts.downsizing import Chooser
from budget_contracts.exact import NOBODY, ZERO, NumberLike, Team, exact
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, Objective
from budget_contracts.prices import Prices, demand_set, eligible_agents, prune, square_root_prices
from budget_contracts.reductions import reduce_from_light, team_or_single
from budget_contracts.rewards import Reward

PRICE_FACTOR = Fraction(533, 200)
SPENDING = Fraction(7, 2)
"""A purchase stops once its prices add up to so many targets."""
GROWTH = Fraction(129, 128)
DOWNSIZING_LOSS = 9


def peel(instance: Instance, team: Team, budget: Fraction, objective: Objective, choose: Chooser | None = None) -> Team:
    """The best team within the budget that is met on dropping members by least marginal² over cost."""
    best, worth = NOBODY, objective(instance, NOBODY)
    while True:
        if instance.payment(team) <= budget and (value := objective(instance, team)) > worth:
            best, worth = team, value
        costly = [agent for agent in sorted(team) if instance.costs[agent] > 0]
        if instance.reward(team) <= worth or not costly:
            return best
        marginals = instance.reward.marginals(team)
        merits = [marginals[agent] * marginals[agent] / instance.costs[agent] for agent in costly]
        least = min(merits)
        team -= {(choose or min)([agent for agent, merit in zip(costly, merits, strict=True) if merit == least])}


def peeling_prices(instance: Instance, offered: Team, budget: Fraction, target: Fraction) -> dict[int, Fraction]:
    return square_root_prices(instance, offered, budget, target, PRICE_FACTOR)


def first_few(team: Team, prices: Prices, target: Fraction, choose: Chooser | None = None) -> Team:
    """Members, until their prices are enough for the target."""
    waiting, spent = set(team), ZERO
    while waiting and spent < SPENDING * target:
        waiting.remove(agent := (choose or min)(waiting))
        spent += prices[agent]
    return team - waiting


def greedy_few(reward: Reward, prices: Prices, target: Fraction, choose: Chooser | None = None) -> Team:
    """Each agent who adds at least its price, until those prices are enough for the target."""
    waiting, team, value, spent = set(prices), NOBODY, ZERO, ZERO
    while waiting and spent < SPENDING * target:
        waiting.remove(agent := (choose or min)(waiting))
        larger = reward(team | {agent})
        if larger - value >= prices[agent]:
            team, value, spent = team | {agent}, larger, spent + prices[agent]
    return team


@dataclass(frozen=True)
class Buyer:
    """A way to buy the teams to peel, at given prices and for a target, and the ratio that it guarantees."""

    buy: Callable[[Reward, Prices, Fraction, Chooser | None], Iterable[Team]]
    ratio: Fraction


def _by_demand(reward: Reward, prices: Prices, target: Fraction, choose: Chooser | None) -> list[Team]:
    return [first_few(demand_set(reward, prices), prices, target, choose)]


def _by_value(reward: Reward, prices: Prices, target: Fraction, choose: Chooser | None) -> list[Team]:
    return [greedy_few(reward, prices, target, choose)]


BY_DEMAND = Buyer(_by_demand, Fraction(10))
BY_VALUE = Buyer(_by_value, Fraction(40, 3))


def peeled_team(
    instance: Instance, budget: Fraction, objective: Objective, buyer: Buyer, choose: Chooser | None = None
) -> Team:
    """A team within the budget, whose value for a BEST objective is at least the optimum over `buyer.ratio`.

    The reward must be of the buyer's class. Each round but the last raises the value by the factor GROWTH, so there
    are O(log n) of them.
    """
    best, eligible = team_or_single(instance, NOBODY, budget, objective), eligible_agents(instance, budget)
    while (target := GROWTH * Fraction(objective(instance, best))) > 0:
        bought = buyer.buy(instance.reward, peeling_prices(instance, eligible, budget, target), target, choose)
        peeled = (peel(instance, team, budget, objective, choose) for team in bought)
        found = max(peeled, key=lambda team: objective(instance, team))
        if objective(instance, found) <= target:
            break
        best = found
    return best


def downsize_by_peeling(
    instance: Instance, team: Team, budget: NumberLike, objective: Objective = PROFIT, choose: Chooser | None = None
) -> Team:
    """A subteam within the budget. For an XOS reward and a light team within the budget, it or one member alone has
    a ninth of the team's reward as its value for a BEST objective. That gives Lemma 4.6 the factor 15γ + 1.
    """
    budget, target = exact(budget), instance.reward(team) / DOWNSIZING_LOSS
    if target == 0:
        return NOBODY
    prices = peeling_prices(instance, team, budget, target)
    kept = prune(instance.reward, team, prices, choose or min)
    return peel(instance, first_few(kept, prices, target, choose), budget, objective, choose)


def reduce_by_peeling(
    instance: Instance,
    budget: NumberLike,
    objective: Objective,
    other_budget: NumberLike,
    solve: Callable[[Instance, Fraction], Team],
    choose: Chooser | None = None,
) -> Team:
    """Like `reduce_between`, with peeling in place of the best bag.

    For an XOS reward, and a `solve` that is a γ-approximation, it is a (135γ + 1)-approximation of Max-φ(budget).
    """
    light_team = reduce_from_light(instance, budget, other_budget, solve)
    downsized = downsize_by_peeling(instance, light_team, budget, objective, choose)
    return team_or_single(instance, downsized, exact(budget), objective)
