"""The worst price of frugality for an XOS reward: an upper bound that is exact for few agents, and bad instances.

Each agent alone works within the small budget, as in Definition 5.1. `docs/xos-price.md` has the proofs.
"""

from fractions import Fraction
from math import ceil, isqrt

from budget_contracts.errors import InputError
from budget_contracts.exact import ZERO, NumberLike, brief
from budget_contracts.frugality.price import check_agent_count, checked_budgets, checked_epsilon
from budget_contracts.instance import Instance
from budget_contracts.rewards import XOS
from budget_contracts.typed import Curve, Typed

_HALF = Fraction(1, 2)
_ROOT_PRECISION = 10**6


def xos_price_bound(small: NumberLike, large: NumberLike, agents: int) -> Fraction:
    """No XOS instance with this many agents, at least 3, has a higher price for reward.

    It is the supremum if 2·large > (agents − 1)·small, and so always for three agents.
    """
    low, high = checked_budgets(small, large, distinct=True)
    check_agent_count(agents, 3)
    if 2 * high <= (agents - 1) * low:
        return agents * _HALF + high / low
    return agents - 1 + low / ((agents + 1) * low - min(2 * high, agents * low))


def weak_agent_instance(
    small: NumberLike, large: NumberLike, agents: int = 3, epsilon: NumberLike = "1/100"
) -> Instance:
    """An XOS instance whose price for reward is within epsilon of `xos_price_bound`, where that is the supremum.

    Each agent alone earns the same, but the first adds less than the others to a team. No pair is within the small
    budget, and everyone is within the large one.
    """
    low, high = checked_budgets(small, large, distinct=True)
    check_agent_count(agents, 3)
    slack, others = checked_epsilon(epsilon, below=1), agents - 1
    if 2 * high <= others * low:
        raise InputError(
            f"with {agents} agents the large budget must be above {brief(others * _HALF)} times the small one, "
            f"and they are {brief(high)} and {brief(low)}"
        )
    room = min(high, agents * low / 2) - others * low / 2
    weak_share, strong_share = (1 - slack) * room, low / 2 + slack * room / others
    unit = Fraction(1, agents)
    weak = unit * low / (2 * (low - weak_share))
    reward = XOS([[weak, *[unit] * others], [unit, *[ZERO] * others]])
    return Instance(reward, [weak * weak_share, *[unit * strong_share] * others])


def four_agent_instance(small: NumberLike, large: NumberLike, epsilon: NumberLike = "1/1000") -> Instance:
    """An XOS instance whose price for reward beats every three-agent one, if large ≤ 3/2·small and epsilon is small.

    A fourth agent works for free, and cuts the marginals of the others in pairs and triples. This is the best of a
    few instances of that shape, and is not known to be the worst case. Epsilon is the part of large − small that
    makes teams too dear for the small budget, and the rest of it raises the price.
    """
    low, high = checked_budgets(small, large, distinct=True)
    _check_close(low, high)
    load = 1 + (1 - checked_epsilon(epsilon, below=1)) * (high / low - 1)
    shapes = (_shape(Fraction(percent, 100), load) for percent in range(50, 39, -1))
    second, third, fourth = max(shapes, key=sum)
    gains, values = (_HALF, second, third), (Fraction(1), _HALF + second, _HALF + third)
    clauses = [[*values, fourth]]
    for agent in range(4):
        clauses.append([Fraction(agent == other) for other in range(4)])
    for agent in range(3):
        clauses.append([*(values[agent] * (agent == other) for other in range(3)), _HALF])
    reward = XOS([value / 4 for value in clause] for clause in clauses)
    return Instance(reward, [*(gain * high / load / 4 for gain in gains), ZERO])


def _shape(second: Fraction, load: Fraction) -> tuple[Fraction, Fraction, Fraction]:
    """Agents 2 and 3 are worth 1/2 + `second` and 1/2 + `third`, which uses up the load, and agent 4 `fourth`.

    The triple of these three stays too dear while fourth² ≤ second·third.
    """
    left = min(_HALF, load - _HALF - second / (second + _HALF))
    third = left / (2 * (1 - left))
    return second, third, Fraction(isqrt(int(second * third * _ROOT_PRECISION**2)), _ROOT_PRECISION)


def free_rival_instance(small: NumberLike, large: NumberLike) -> Instance:
    """An XOS instance with ⌈4·large/small⌉ agents, whose price for reward is at least (16·large/small − 3)/7.

    The first agent is free. With it or in company, the others add so little that only one is within the small budget.
    """
    low, high = checked_budgets(small, large, distinct=True)
    agents = ceil(4 * high / low)
    check_agent_count(agents, 5)
    unit, pair = Fraction(1, agents), min(4 * high / (agents - 1), 2 * low)
    return _free_rival(agents, unit, unit / 7, 4 * unit / 7, pair * unit / 7)


def equal_trio_instance(small: NumberLike, large: NumberLike, epsilon: NumberLike = "1/1000") -> Instance:
    """Three equal agents and a free one, whose price for reward is within epsilon of 3/2 + 2/(3·small/large − 1).

    It needs large ≤ 3/2·small. At equality that price is 7/2, which no four agents exceed.
    """
    low, high = checked_budgets(small, large, distinct=True)
    _check_close(low, high)
    unit = Fraction(1, 4)
    added = unit * (1 - checked_epsilon(epsilon, below=1) / 2) * high / (6 * low - 2 * high)
    rate = unit / 2 + added
    return _free_rival(4, unit, added, rate, high * rate / 3)


def _free_rival(agents: int, alone: Fraction, added: Fraction, rate: Fraction, cost: Fraction) -> Instance:
    """Two paid agents earn alone + 2·added, and more earn `rate` each. The free one adds `added` to any of them."""
    free, paid, two = frozenset({0}), frozenset({1}), alone + 2 * added
    crowds = ([(alone, ZERO), (ZERO, alone)], [(two / 2, ZERO), (ZERO, two)], [(rate, ZERO)])
    parts = [[Curve(free, [(added, ZERO)]), Curve(paid, lines)] for lines in crowds]
    reward = Typed([0, *[1] * (agents - 1)], [[Curve(free, [(alone, ZERO)])], *parts])
    return Instance(reward, [ZERO, *[cost] * (agents - 1)])


def _check_close(low: Fraction, high: Fraction) -> None:
    if 2 * high > 3 * low:
        raise InputError(
            f"the large budget must be at most 3/2 times the small one, and they are {brief(high)} and {brief(low)}: "
            "past that, weak_agent_instance comes near the worst case"
        )
