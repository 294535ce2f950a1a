"""The fast FPTAS on instances too large to enumerate, against dynamic programming on integer weights."""

from fractions import Fraction as F
from random import Random

import pytest

from budget_contracts import Additive, Independent, InputError, Instance, TooLargeError
from budget_contracts.exact import subteams
from budget_contracts.solver import Bounds, solve
from budget_contracts.solver.frontier import Frontier, Work
from budget_contracts.solver.knapsack import pack

TOO_SMALL_TO_SEARCH = F(1, 10**200)


def additive(values, shares):
    return Instance(Additive(values), [value * share for value, share in zip(values, shares, strict=True)])


def knapsack(seed):
    """Correlated items, some large and many small, so that greedy is rarely enough."""
    rng = Random(seed)
    capacity = rng.randint(100, 400)
    low = rng.choice([0, 1, capacity // 8, capacity // 4])
    weights = [rng.randint(low, low + rng.choice([3, 10, capacity // 2])) for _ in range(rng.randint(20, 150))]
    noise = rng.choice([1, 30, 3000])
    return [100 * weight + rng.randint(1, noise) for weight in weights], weights, capacity


@pytest.mark.parametrize("seed", range(60))
def test_within_epsilon_of_dynamic_programming(seed):
    values, weights, capacity = knapsack(seed)
    best = [0] * (capacity + 1)
    for value, weight in zip(values, weights, strict=True):
        best = best[:weight] + [max(skip, rest + value) for skip, rest in zip(best[weight:], best, strict=False)]
    total, budget, epsilon = sum(values), F(1, 1 + seed % 3), F(1, (30, 300, 3000, 30)[seed % 4])
    instance = additive([F(value, total) for value in values], [budget * weight / capacity for weight in weights])
    profit = max((1 - budget * weight / capacity) * value for weight, value in enumerate(best))
    for objective, optimum in (("reward", F(best[-1], total)), ("profit", profit / total)):
        solution = solve(instance, budget, objective, method="fptas", epsilon=epsilon)
        assert (1 - epsilon) * solution.upper_bound <= solution.value <= optimum <= solution.upper_bound


@pytest.mark.parametrize("seed", range(60))
def test_frontier_covers_every_set_and_each_row_is_real(seed):
    rng = Random(seed)
    scale = 2 ** (0 if seed % 2 else 70)
    pairs = [(rng.randint(1, rng.choice([60, 1000])), scale * rng.randint(0, 30)) for _ in range(9)]
    items = dict(enumerate(sorted(pairs, key=lambda pair: F(pair[1], pair[0]))))
    room, span, loss = scale * rng.randint(30, 120), rng.randint(300, 3000), rng.randint(40, 400)
    frontier = Frontier(items, room, span, loss, Work(10**9))

    def totals(chosen):
        return sum(items[item][0] for item in chosen), sum(items[item][1] for item in chosen)

    assert frontier.slack <= loss
    for value, weight in frontier.rows:
        real_value, real_weight = totals(set(frontier.items(value)))
        assert real_value >= value
        assert real_weight == weight <= room
    for value, weight in map(totals, subteams(items)):
        if weight <= room and value <= span:
            assert any(w <= weight and v + frontier.slack >= value for v, w in frontier.rows)


@pytest.mark.parametrize(("excess", "hired"), [(0, 3), (F(1, 10**25), 2), (F(1, 10**300), 2)])
def test_a_payment_at_the_budget_is_allowed_and_one_just_above_is_not(excess, hired):
    instance = additive([F(1, 3)] * 3, [F(1, 3), F(1, 3), F(1, 3) + excess])
    solution = solve(instance, 1, "reward", method="fptas")
    assert len(solution.team) == hired
    assert solution.upper_bound * F(99, 100) <= F(hired, 3)


def test_profit_that_is_a_sliver_of_the_reward():
    solution = solve(additive([F(1, 2), F(1, 10**50)], [1 - F(1, 10**40), F(1, 2)]), 1, method="fptas")
    assert solution.team == {0}
    assert solution.value == F(1, 2 * 10**40) >= solution.upper_bound * F(99, 100)


def test_long_totals_are_bounds_around_the_exact_ones():
    rng = Random(0)
    values, costs = ([F(rng.randrange(top), rng.randrange(10**8, 10**9)) for _ in range(400)] for top in (10**5, 50))
    instance = Instance(Additive(values), costs)
    solution = solve(instance, "1/10", "profit")
    team = solution.team
    totals = {
        "payment": instance.payment,
        "reward": instance.reward,
        "profit": instance.profit,
        "welfare": instance.welfare,
    }
    for name, total in totals.items():
        bounds = getattr(solution, name)
        assert isinstance(bounds, Bounds)
        assert bounds.lower <= total(team) <= bounds.upper <= bounds.lower * (1 + F(1, 10**25))


def test_a_mix_of_profit_and_welfare_is_certified_or_refused():
    goal = "profit=1/2,welfare=1/2"
    assert solve(additive([F(1, 50)] * 50, [F(1, 500)] * 50), 1, goal, method="fptas").guarantee <= F(100, 99)
    dear = additive([F(1, 50)] * 50, [F(2, 5)] * 50)
    with pytest.raises(InputError, match="do not cover"):
        solve(dear, 1, goal, method="fptas")
    assert solve(dear, 1, goal).guarantee == 1
    assert (
        solve(
            additive([F(1, 50)] * 49 + [TOO_SMALL_TO_SEARCH], [F(2, 5) + F(k, 10**6) for k in range(50)]), 1, goal
        ).method
        == "approx"
    )


def test_auto_settles_for_the_reached_ratio_where_approx_cannot_take_over():
    values = [F(1, 6000)] * 5999 + [TOO_SMALL_TO_SEARCH]
    solution = solve(additive(values, [F(2, 5)] * 6000), 1, "profit=1/2,welfare=1/2")
    assert (solution.method, len(solution.team)) == ("fptas", 2)
    assert F(6, 5) <= solution.guarantee < F(121, 100)
    assert "out of reach" in solution.note


def test_refusals():
    with pytest.raises(InputError, match="additive"):
        solve(Instance(Independent(["1/2"]), [0]), 1, method="fptas")
    with pytest.raises(TooLargeError, match="ε"):
        solve(additive([F(1)], [0]), 1, method="fptas", epsilon="1e-9")
    items = dict.fromkeys(range(5), (1, 5, 2, 5))
    with pytest.raises(TooLargeError, match="cells"):
        pack(items, F(1), F(0), F(1, 100), Work(10))
    assert pack(items, F(1), F(0), F(1, 100), Work(10), insist=False).upper >= F(2, 5)
