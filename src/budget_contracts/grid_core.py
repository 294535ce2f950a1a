"""Theorem 4.2 by square-root prices and bags, at any budget. It serves the paper's route, and `solve` uses peeling.

Call an agent eligible if p({i}) ≤ min(B, 1/2), and let v be the largest eligible f({i}). For each target
x = v, 2v, 4v, … ≤ nv, price the eligible agents at q_i = κ·s_i, where √(c_i·x/B) ≤ s_i ≤ (1 + η)·√(c_i·x/B), buy a
team T at those prices, and collect its best-bag candidates. Return the best of these, the feasible singletons and ∅.

A purchase has two properties, for its own ρ:
  (a) f(T) − q(T) ≥ ρ·f(R) − q(R) for every team R of eligible agents;
  (b) f_T(i) ≥ q_i for every member i.
A demand query has them with ρ = 1, and is used with κ = 1/2. For submodular f, one greedy pass and pruning have them
with ρ = 1/2, and are used with κ = 1/4. In both cases κ = ρ/2.

The ratio, for XOS f and a BEST objective φ. Let S be optimal, R its eligible members, and F = f(R).
1. S has at most one other member, who is feasible alone. By property (ii), the optimum is at most F + the result.
2. If F < v, a singleton has profit at least v/2 > F/2; if v = 0 then F = 0. Otherwise F ≤ nv gives a target with
   x ≤ F < 2x.
3. Σ_R c_i/f_S(i) ≤ B and Σ_R f_S(i) ≤ F, so Cauchy–Schwarz gives Σ_R √(c_i/B) ≤ √F, and q(R) ≤ κ(1 + η)F.
4. By (a), the surplus σ = f(T) − q(T) is at least κ(1 − η)F.
5. By (b) and q_i² ≥ κ²·c_i·x/B, a member's load is at most q_i/(κ²x). So T's load Λ is at most q(T)/(κ²x).
6. The best bag has profit G ≥ f(T)/(50Λ/3 + 2) ≥ (σ + q(T))/(2 + 50·q(T)/(3κ²x)) ≥ min(σ/2, 3κ²x/50).
7. So G ≥ F·min(κ(1 − η)/2, 3κ²/100), and by property (i) the result is at least G.
The ratio is 1 + 100/(3κ²): 403/3 with demand queries, and 1603/3 with value queries. The roots are rounded up, so η
enters only the first term of step 7, which is the larger one for every η ≤ 97/100: rounding costs nothing.

There are at most log₂(n) + 1 targets. Each takes one demand query or O(n²) value queries, and O(n²) more for the bags.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from budget_contracts.bags import bag_candidates
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import NOBODY, ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.prices import Prices, demand_set, eligible_agents, prune, square_root_prices
from budget_contracts.rewards import Reward

GRID_RATIO = 2
DEMAND_PRICE_FACTOR = Fraction(1, 2)
VALUE_PRICE_FACTOR = Fraction(1, 4)
DEMAND_RATIO = Fraction(403, 3)
VALUE_RATIO = Fraction(1603, 3)


def targets(instance: Instance, eligible: Team) -> list[Fraction]:
    """v, 2v, 4v, … up to nv, where n counts the eligible agents. There are none if v = 0."""
    largest = max((instance.reward(frozenset({agent})) for agent in sorted(eligible)), default=ZERO)
    multiples = []
    multiple = 1
    while multiple <= len(eligible):
        multiples.append(multiple)
        multiple *= GRID_RATIO
    return [multiple * largest for multiple in multiples] if largest > 0 else []


def greedy_pass(reward: Reward, prices: Prices) -> Team:
    """Take each agent who adds at least twice its price, in the order in which the prices are listed."""
    team, value = NOBODY, ZERO
    for agent in prices:
        larger = reward(team | {agent})
        if larger - value >= 2 * prices[agent]:
            team, value = team | {agent}, larger
    return team


def demand_substitute(reward: Reward, prices: Prices) -> Team:
    """What stands in for a demand query on a submodular reward, from value queries alone."""
    return prune(reward, greedy_pass(reward, prices), prices)


@dataclass(frozen=True)
class Buyer:
    """A way to buy a team, the price factor κ that goes with it, and the ratio that the two guarantee."""

    buy: Callable[[Reward, Prices], Team]
    price_factor: Fraction
    ratio: Fraction


BY_DEMAND = Buyer(demand_set, DEMAND_PRICE_FACTOR, DEMAND_RATIO)
BY_VALUE = Buyer(demand_substitute, VALUE_PRICE_FACTOR, VALUE_RATIO)


def candidates(instance: Instance, budget: Fraction, buyer: Buyer, choose: Chooser | None = None) -> Iterator[Team]:
    """∅, the feasible singletons, and each target's best-bag candidates. For XOS rewards all are within the budget."""
    yield NOBODY
    yield from (frozenset({agent}) for agent in sorted(instance.affordable_agents(budget)))
    eligible = eligible_agents(instance, budget)
    for target in targets(instance, eligible):
        prices = square_root_prices(instance, eligible, budget, target, buyer.price_factor)
        yield from bag_candidates(instance, buyer.buy(instance.reward, prices), budget, choose)


def core_team(
    instance: Instance, budget: Fraction, objective: Objective, buyer: Buyer, choose: Chooser | None = None
) -> Team:
    """A team within the budget, whose value for a BEST objective is at least the optimum over `buyer.ratio`."""
    return max(candidates(instance, budget, buyer, choose), key=lambda team: objective(instance, team))
