"""Peeling on more agents than one of them could stand in for."""

from fractions import Fraction as F

import pytest

from budget_contracts import (
    PROFIT,
    REWARD,
    XOS,
    Additive,
    Curve,
    InputError,
    Instance,
    Typed,
    downsize_by_peeling,
    reduce_by_peeling,
)
from budget_contracts.frugality import price_of_frugality
from budget_contracts.frugality.xos_instances import equal_trio_instance, free_rival_instance
from budget_contracts.peeling import peel, peeled_team
from budget_contracts.solver.buyers import buyer_for

SIZE = 300
CROWDS = {
    "additive": Additive([F(1, SIZE)] * SIZE),
    "xos": XOS([[F(1, SIZE)] * SIZE, [F(1, 200), *[0] * (SIZE - 1)]]),
    "second piece": Typed(
        [0] * SIZE, [[Curve({0}, [(F(1, 200), 0), (0, F(1, 200))])], [Curve({0}, [(F(1, SIZE), 0)])]]
    ),
}


@pytest.mark.parametrize("name", CROWDS)
@pytest.mark.parametrize("budget", [F(1), F(1, 10)])
def test_a_crowd_that_just_fits_is_within_the_ratio(name, budget):
    instance = Instance(CROWDS[name], [budget / SIZE**2] * SIZE)
    buyer = buyer_for(instance.reward, instance.reward.known_class)
    team = peeled_team(instance, budget, REWARD, buyer)
    assert instance.payment(instance.agents) == budget
    assert instance.payment(team) <= budget
    assert buyer.ratio * instance.reward(team) >= 1


def test_the_member_who_adds_least_for_its_cost_leaves_first():
    instance = Instance(Additive(["1/4", "1/4", "1/2"]), ["1/10", "1/20", "1/4"])
    assert peel(instance, instance.agents, F(7, 10), REWARD) == {1, 2}


def test_downsizing_keeps_a_ninth_as_profit():
    instance = Instance(CROWDS["xos"], [F(1, SIZE**2)] * SIZE)
    assert instance.profit(instance.agents) == 0
    assert instance.profit(downsize_by_peeling(instance, instance.agents, 1)) >= F(1, 9)


def test_the_reduction_beats_its_ratio_on_a_crowd():
    instance = Instance(CROWDS["additive"], [F(1, SIZE**2)] * SIZE)
    team = reduce_by_peeling(instance, 1, PROFIT, 1, lambda scaled, _: scaled.agents)
    assert instance.profit(team) >= F(1, 9)


@pytest.mark.parametrize(("small", "price"), [("4/5", F(17, 7)), ("1/2", F(29, 7)), ("1/10", F(157, 7))])
def test_the_free_rival_reaches_its_price(small, price):
    assert price_of_frugality(free_rival_instance(small, 1), small, 1, "reward") == price


def test_four_agents_come_near_seven_halves():
    assert price_of_frugality(equal_trio_instance("2/3", 1), "2/3", 1, "reward") == F(7, 2) - F(1, 1000)
    with pytest.raises(InputError, match="at most 3/2 times"):
        equal_trio_instance("1/2", 1)
