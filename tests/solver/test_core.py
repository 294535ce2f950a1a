"""The steps of the proof for the paper's route, which fail long before its ratio would."""

from fractions import Fraction as F
from random import Random

import pytest

from budget_contracts import PROFIT, REWARD, XOS, Additive, Instance, RewardClass, optimal_team
from budget_contracts import grid_core as core
from budget_contracts.equivalence import reduce_between
from budget_contracts.exact import subteams
from budget_contracts.paper_route import paper_route
from budget_contracts.prices import ROOT_ERROR, eligible_agents, root_above, square_root_prices


def test_roots_are_rounded_up_by_little():
    rng = Random(0)
    numbers = [
        F(rng.randint(1, 10 ** rng.randint(1, 40)), rng.randint(1, 10 ** rng.randint(1, 40))) for _ in range(500)
    ]
    for number in (F(0), F(1), F(1, 4), *numbers):
        assert number <= root_above(number) ** 2 <= (1 + ROOT_ERROR) ** 2 * number


@pytest.mark.parametrize("buyer", [core.BY_DEMAND, core.BY_VALUE])
def test_the_ratios_follow_from_the_constants(buyer):
    factor = buyer.price_factor
    assert buyer.ratio == 1 + 1 / min(factor * (1 - ROOT_ERROR) / 2, F(3, 50) * factor**2 / core.GRID_RATIO)


@pytest.mark.parametrize("kind", ["additive", "independent", "coverage", "xos", "typed"])
def test_each_purchase_has_its_surplus_and_covers_its_prices(cases, kind):
    bought = 0
    for instance, budget, _, _ in cases(kind, 20):
        f, eligible = instance.reward, eligible_agents(instance, budget)
        buyer = core.BY_VALUE if f.known_class == RewardClass.SUBMODULAR else core.BY_DEMAND
        for target in core.targets(instance, eligible):
            prices = square_root_prices(instance, eligible, budget, target, buyer.price_factor)
            team = buyer.buy(f, prices)
            rivals = (2 * buyer.price_factor * f(R) - sum(prices[i] for i in R) for R in subteams(eligible))
            assert f(team) - sum(prices[i] for i in team) >= max(rivals)
            assert all(marginal >= prices[i] for i, marginal in f.marginals(team).items())
            bought += len(team) > 1
    assert bought


def test_pruning_drops_a_member_whom_a_later_one_replaces():
    reward = XOS([["1/10", "1/10"], [0, 1]])
    prices = {0: F(1, 100), 1: F(1, 100)}
    assert core.greedy_pass(reward, prices) == {0, 1}
    assert core.demand_substitute(reward, prices) == {1}


@pytest.mark.parametrize("buyer", [core.BY_DEMAND, core.BY_VALUE])
def test_far_better_than_any_single_agent(buyer):
    """Everyone together is just within the budget, and one agent has 1/600 of that: outside both ratios."""
    size, budget = 600, F(1, 2)
    instance = Instance(Additive([F(1, size)] * size), [budget / size**2] * size)
    for team in (core.core_team(instance, budget, REWARD, buyer), paper_route(instance, budget, REWARD, buyer)):
        assert instance.payment(team) <= budget
        assert instance.reward(team) >= F(1, 10)


def test_reduce_between_asks_once_about_the_light_agents_at_the_other_budget():
    instance = Instance(Additive([F(1, 4)] * 4), [F(1, 400), F(1, 400), F(1, 400), F(3, 20)])
    asked = []

    def solver(scaled, budget):
        asked.append((scaled.agents, scaled.costs[0], budget))
        return optimal_team(scaled, budget, PROFIT)

    assert reduce_between(instance, F(3, 4), REWARD, F(1, 4), solver) == {0, 1, 2}
    assert asked == [({0, 1, 2}, F(1, 1200), F(1, 4))]
