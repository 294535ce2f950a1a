"""Figures 1 and 2, with every curve and number computed by the library."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import pairwise

from budget_contracts import PROFIT, REWARD, WELFARE, Instance, Objective, optimal_team
from budget_contracts.frugality import additive_reward_instance, price_of_frugality, worst_submodular_price
from budget_contracts.frugality.profit_instances import equal_team_instance, unequal_pair_instance
from budget_contracts.frugality.profit_price import worst_profit_price
from budget_contracts.optima import feasible_teams
from verify.record.overview import Drawing, Panel, Point, Series

ONE = Fraction(1)
_SAMPLES = 200
_TINY = Fraction(1, 10**9)


def _ticks(values: Iterable[Fraction], written: Callable[[Fraction], str] = str) -> dict[float, str]:
    return {float(value): written(value) for value in (Fraction(0), *values, ONE)}


def _decimal(value: Fraction) -> str:
    return f"{float(value):.3g}"


def _limit(value: Fraction) -> Fraction:
    """The simple fraction that a value at a tiny ε tends to."""
    return value.limit_denominator(1000)


def _optimum(instance: Instance, objective: Objective, budget: Fraction) -> Fraction:
    return Fraction(objective(instance, optimal_team(instance, budget, objective)))


def _jumps(instance: Instance) -> list[Fraction]:
    """The budgets at which another team becomes affordable, and 1."""
    return sorted({ONE, *(Fraction(instance.payment(team)) for team in feasible_teams(instance, ONE))})


def _optima(instance: Instance) -> list[Series]:
    def steps(objective: Objective) -> list[Point]:
        return [(float(budget), float(_optimum(instance, objective, budget))) for budget in _jumps(instance)]

    return [Series(f"Max-{goal.name.capitalize()}", [steps(goal)], "steps") for goal in (REWARD, WELFARE)]


def _worst_prices(agents: int) -> Panel:
    jumps = [Fraction(2, parts) for parts in range(agents + 1, 1, -1)]
    kept = [(float(b), 1 / worst_submodular_price(b or _TINY, ONE, agents)) for b in (Fraction(0), *jumps[1:])]
    budgets = (_TINY, *(Fraction(step, _SAMPLES) for step in range(1, _SAMPLES)), ONE - _TINY)
    profit = [(float(b), float(1 / worst_profit_price(b, ONE, agents))) for b in budgets]
    return Panel(
        "The least part of the optimum that a budget b keeps.",
        f"""This is 1 over the worst price of frugality, for submodular rewards with B = 1 and n = {agents}. The paper
        draws the profit curve as a bound, and conjecture-5.10/repaired says that it is the exact value.""",
        "budget b",
        [
            Series("reward and welfare", [kept], "steps"),
            Series("profit", [profit]),
            Series("b/2", [[(0, 0), (1, 0.5)]], "guide"),
        ],
        _ticks((jumps[1], *jumps[-4:])),
        _ticks(Fraction(1, parts) for parts in (2, 3, 4, 5, agents)),
    )


def _equal_agents(agents: int, small: Fraction) -> Panel:
    instance = additive_reward_instance(small, ONE, agents)
    prices = (price_of_frugality(instance, small, ONE, goal) for goal in (REWARD, WELFARE))
    return Panel(
        f"The instance of Lemma 5.6, with M = {agents} and B = 1.",
        "At b = {}, the price of frugality is {} for reward and {} for welfare.".format(small, *prices),
        "budget b",
        [*_optima(instance), Series(f"b = {small}", [[(float(small), 0), (float(small), 1)]], "guide")],
        _ticks((small, *_jumps(instance))),
        _ticks((_optimum(instance, WELFARE, small), *(_optimum(instance, REWARD, b) for b in _jumps(instance)))),
    )


def _profits(title: str, drawn: Instance, limiting: Instance, small: Fraction) -> Panel:
    """`drawn` has an ε large enough to see, and `limiting` has a tiny one."""
    kept = [
        [(float(payment), float((1 - payment) * _optimum(drawn, REWARD, start))) for payment in (start, end)]
        for start, end in pairwise(_jumps(drawn))
    ]
    lavish, frugal = (_optimum(drawn, PROFIT, budget) for budget in (ONE, small))
    limits = [_limit(_optimum(limiting, PROFIT, budget)) for budget in (ONE, small)]
    return Panel(
        title,
        f"""As drawn, the best profit is {_decimal(lavish)} at B = 1 and {_decimal(frugal)} at b, so the price of
        frugality is {_decimal(lavish / frugal)}. As ε → 0 these tend to {limits[0]} and {limits[1]}, and the price to
        {_decimal(limits[0] / limits[1])}.""",
        "payment p",
        [
            *_optima(drawn),
            Series("(1 − p)·Max-Reward", kept),
            Series(f"b = {small}", [[(float(small), 0), (float(small), 1)]], "guide"),
        ],
        _ticks(_jumps(drawn), lambda value: f"{float(value):.2g}".removeprefix("0") or "0"),
        _ticks((lavish, frugal, *(_optimum(drawn, REWARD, b) for b in _jumps(drawn)[-3:])), _decimal),
    )


def drawings() -> list[Drawing]:
    pair_budget, team_budget, size = Fraction(2, 5), Fraction(1, 3), 3
    pair_epsilon, team_epsilon = Fraction(1, 6), Fraction(1, 50)
    pair = _profits(
        f"The instance of Lemma C.3, with b = {pair_budget} and ε = {pair_epsilon}.",
        unequal_pair_instance(pair_budget, ONE, 2, pair_epsilon),
        unequal_pair_instance(pair_budget, ONE, 2, _TINY),
        pair_budget,
    )
    team = _profits(
        f"The instance of Lemma C.4, with b = {team_budget}, k = {size} and ε = {team_epsilon}.",
        equal_team_instance(team_budget, ONE, size, size, team_epsilon),
        equal_team_instance(team_budget, ONE, size, size, _TINY),
        team_budget,
    )
    first = [_worst_prices(10), _equal_agents(4, Fraction(2, 5))]
    return [
        Drawing("figure-1", first, ("theorem-5.3", "conjecture-5.10/repaired", "lemma-5.6")),
        Drawing("figure-2", [pair, team], ("lemma-c.3/repaired", "lemma-c.4/repaired")),
    ]
