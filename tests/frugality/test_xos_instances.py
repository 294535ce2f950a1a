import random
from fractions import Fraction
from itertools import combinations

import pytest

from budget_contracts import XOS, InputError, Instance, validate
from budget_contracts.frugality import price_of_frugality
from budget_contracts.frugality.xos_instances import four_agent_instance, weak_agent_instance, xos_price_bound
from claims.xos_price.supremum import fraction
from verify.engines.exact.world import World
from verify.notation import B, I, b

CLOSE = [Fraction(2, 3) + Fraction(step, 60) for step in range(20)] + [1 - Fraction(1, 10**9)]


def price(instance, small, large):
    validate(instance)
    assert all(instance.payment(frozenset({agent})) <= small for agent in instance.agents)
    return price_of_frugality(instance, small, large, "reward")


@pytest.mark.parametrize(
    ("small", "agents", "bound"),
    [
        ("1/100", 3, "3"),
        ("2/3", 3, "3"),
        ("3/4", 3, "11/4"),
        ("9/10", 3, "41/16"),
        ("1/2", 4, "4"),
        ("3/5", 4, "18/5"),
        ("2/3", 4, "7/2"),
        ("4/5", 4, "13/4"),
    ],
)
def test_bound_depends_on_the_ratio_alone(small, agents, bound):
    assert xos_price_bound(small, 1, agents) == Fraction(bound)
    assert xos_price_bound(Fraction(small) / 7, "1/7", agents) == Fraction(bound)


@pytest.mark.parametrize("agents", [3, 4, 6])
@pytest.mark.parametrize("percent", [1, 50, 70, 90, 99])
def test_weak_agent_comes_within_epsilon_of_the_proved_bound(agents, percent):
    large, epsilon = Fraction(4, 5), Fraction(1, 1000)
    small = 2 * large / (agents - 1) * Fraction(percent, 100)
    instance, bound = weak_agent_instance(small, large, agents, epsilon), xos_price_bound(small, large, agents)
    assert bound == agents - 1 + World({I: instance, b: small, B: large}).value(fraction)
    assert bound - epsilon <= price(instance, small, large) < bound


@pytest.mark.parametrize("quotient", CLOSE, ids=str)
def test_a_fourth_agent_beats_any_three(quotient):
    small, large = quotient / 2, Fraction(1, 2)
    reached = price(four_agent_instance(small, large), small, large)
    assert xos_price_bound(small, large, 3) + Fraction(1, 25) < reached <= xos_price_bound(small, large, 4)


def test_perturbed_worst_cases_stay_below_the_bound():
    dice, tightest = random.Random(0), 0

    def shaken(number):
        return number * Fraction(dice.randint(97, 100), 100)

    for _ in range(150):
        start = dice.choice(
            (weak_agent_instance("4/5", 1), weak_agent_instance("3/5", 1, 4), four_agent_instance("4/5", 1))
        )
        instance = Instance(
            XOS(map(shaken, clause) for clause in start.reward.clauses), [shaken(cost) / 2 for cost in start.costs]
        )
        large = instance.payment(instance.agents)
        small = min(instance.payment(frozenset(pair)) for pair in combinations(instance.agents, 2)) * Fraction(
            999, 1000
        )
        if small < large <= 1 and all(instance.payment(frozenset({agent})) <= small for agent in instance.agents):
            tightest = max(
                tightest, price(instance, small, large) / xos_price_bound(small, large, len(instance.agents))
            )
    assert Fraction(95, 100) < tightest <= 1


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (xos_price_bound, (1, 1, 3), "below the large one"),
        (xos_price_bound, ("1/2", 1, 2), "at least 3"),
        (weak_agent_instance, ("2/3", 1, 4), "above 1.5 times"),
        (weak_agent_instance, ("1/2", 1, 3, 0), "epsilon"),
        (weak_agent_instance, ("1/2", 2), "at most 1"),
        (four_agent_instance, ("1/2", 1), "at most 3/2 times"),
        (four_agent_instance, ("3/4", 1, 1), "epsilon"),
    ],
)
def test_bad_input_names_its_cause(function, arguments, cause):
    with pytest.raises(InputError, match=cause):
        function(*arguments)
