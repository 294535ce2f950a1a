"""The branch and bound, against brute force and against the comparison of all teams."""

from fractions import Fraction as F
from itertools import count
from random import Random

import numpy as np
import pytest

from budget_contracts import (
    PROFIT,
    REWARD,
    WELFARE,
    XOS,
    Additive,
    Coverage,
    Curve,
    Independent,
    Instance,
    Oracle,
    Symmetric,
    TooLargeError,
    Typed,
    mix,
    solve,
)
from budget_contracts.solver import allowance, methods
from budget_contracts.solver.allowance import Allowance
from budget_contracts.solver.search import Search, additive, driver, independent, sums, whole_numbers

OBJECTIVES = [PROFIT, REWARD, WELFARE, mix(profit="1/2", welfare="1/2"), mix(profit="1/4", reward="3/4")]
SEARCHED = ["additive", "xos", "independent", "coverage"]

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def searched(instance, budget, objective, **limits):
    search = Search(instance, budget, objective)
    search.run(Allowance(**limits))
    return search.answer()


def reward_of(kind, rng, size):
    """Values that are round, so that teams tie, or that differ only in digits beyond a float's."""
    levels, noise = rng.choice([2, 6, 1000]), rng.choice([0, 0, F(1, 10**20)])

    def numbers(many):
        return [F(rng.randint(1, levels), levels * many) * (1 - noise * rng.randrange(3)) for _ in range(many)]

    if kind == "additive":
        return Additive(numbers(size))
    if kind == "independent":
        return Independent(3 * value for value in numbers(size))
    if kind == "coverage":
        items = rng.choice([12, 30, 80])
        return Coverage(numbers(items), [set(rng.sample(range(items), rng.randint(2, 5))) for _ in range(size)])
    base = numbers(size)
    return XOS([value * F(rng.randint(2, 4), 4) for value in base] for _ in range(3))


def medium_case(kind, seed, size=14):
    rng = Random(f"{kind} {seed}")
    reward, top, noise = reward_of(kind, rng, size), rng.choice([1, 3, 50]), rng.choice([0, 0, F(1, 10**19)])
    shares = [F(rng.randint(top // 3, top), 10 * top) * (1 + noise * rng.randint(-1, 1)) for _ in range(size)]
    instance = Instance(reward, [share * reward(frozenset({agent})) for agent, share in enumerate(shares)])
    return instance, rng.choice([F(1, 5), F(1, 2), F(1)]), OBJECTIVES[seed % len(OBJECTIVES)]


@pytest.mark.parametrize("kind", SEARCHED)
def test_against_brute_force(cases, kind):
    for instance, budget, objective, optimum in cases(kind, 120):
        answer = searched(instance, budget, objective)
        assert instance.payment(answer.team) <= budget
        assert (answer.guarantee, objective(instance, answer.team)) == (1, optimum)


@pytest.mark.parametrize("kind", SEARCHED)
@pytest.mark.parametrize("is_cramped", [False, True])
def test_against_all_teams(kind, is_cramped, monkeypatch):
    """Cramped, it splits its arrays, counts heads and walks from the start, as it otherwise does only when large."""
    if is_cramped:
        for module, name, value in (
            (sums, "MAX_HELD_TEAMS", 0),
            (sums, "MIN_BATCH", 4),
            (driver, "HEAD_START", 0),
            (additive, "_COUNT_HEADS_AFTER", 1),
            (whole_numbers, "FIRST_CORE", 1),
        ):
            monkeypatch.setattr(module, name, value)
    for seed in range(is_cramped, 70, 2):
        instance, budget, objective = medium_case(kind, seed)
        optimum, team = solve(instance, budget, objective, method="exact"), searched(instance, budget, objective).team
        assert instance.payment(team) <= budget
        assert objective(instance, team) == optimum.value


@pytest.mark.parametrize("kind", SEARCHED)
def test_a_stopped_search_bounds_the_optimum(kind, monkeypatch):
    monkeypatch.setattr(driver, "HEAD_START", 0)
    short = 0
    for seed in range(30):
        instance, budget, objective = medium_case(kind, seed)
        optimum = solve(instance, budget, objective, method="exact").value
        answer = searched(instance, budget, objective, work=(1, 1000, 4000)[seed % 3])
        assert instance.payment(answer.team) <= budget
        assert optimum <= (answer.upper_bound if answer.is_partial else objective(instance, answer.team))
        short += objective(instance, answer.team) < optimum
    assert short


@pytest.mark.parametrize("offset", [0, 10])
def test_a_knapsack_against_its_table(offset):
    rng, capacity = Random(offset), 1501
    weights = [2 * rng.randint(1, 50) for _ in range(300)]
    values = [weight + (offset or rng.randint(0, 20)) for weight in weights]
    best = [0] * (capacity + 1)
    for weight, value in zip(weights, values, strict=True):
        best[weight:] = [max(old, rest + value) for old, rest in zip(best[weight:], best, strict=False)]
    parts = [F(value, sum(values)) for value in values]
    instance = Instance(Additive(parts), [part * F(w, capacity) for part, w in zip(parts, weights, strict=True)])
    solution = solve(instance, 1, REWARD)
    assert (solution.method, solution.guarantee, solution.value * sum(values)) == ("exact", 1, best[-1])


@pytest.mark.parametrize(
    "reward",
    [Additive([F(1, 200)] * 200), XOS([[F(1, 200)] * 200] * 2), Coverage([F(1, 200)] * 200, [{k} for k in range(200)])],
)
def test_equal_teams_are_not_all_visited(reward):
    answer = searched(Instance(reward, [F(1, 4000)] * 200), F(1), PROFIT, work=2_000_000)
    assert (answer.guarantee, len(answer.team)) == (1, 10)


def test_a_symmetric_reward_whose_costs_have_a_long_sum():
    rng = Random(0)
    costs = [F(1, rng.randrange(10**5, 10**6)) for _ in range(200)]
    instance = Instance(Symmetric(F(k, k + 30) for k in range(201)), costs)
    order = sorted(range(200), key=costs.__getitem__)
    budget = instance.payment(frozenset(order[:90]))
    assert len(solve(instance, budget, REWARD).team) == 90
    assert len(solve(instance, budget * (1 - F(1, 10**200)), REWARD).team) == 89


def hard_cover():
    rng = Random(0)
    reward = Coverage([F(1, 100)] * 100, [rng.sample(range(100), 6) for _ in range(150)])
    return Instance(reward, [F(rng.randint(30, 60), 10**5) for _ in range(150)])


def test_auto_is_bounded_by_work_and_never_reads_the_clock(monkeypatch):
    monkeypatch.setattr(methods, "FIRST_WORK", 100_000)
    monkeypatch.setattr(methods, "AUTO_WORK", 300_000)
    for module in (methods, allowance):
        monkeypatch.setattr(module, "monotonic", pytest.fail)
    solution = solve(hard_cover(), "1/2")
    assert solution == solve(hard_cover(), "1/2")
    assert (solution.method, "did not finish" in solution.note) == ("approx", True)
    assert solution.value < solution.upper_bound <= solution.guarantee * solution.value < 2 * solution.value


def test_auto_certifies_an_additive_reward_that_it_cannot_prove(monkeypatch):
    monkeypatch.setattr(methods, "FIRST_WORK", 1)
    monkeypatch.setattr(methods, "AUTO_WORK", 1)
    rng = Random(0)
    shares = [F(rng.uniform(1000, 1050)) / 5750 for _ in range(100)]
    values = [(share + F(rng.randrange(50), 10**5)) / 20 for share in shares]
    solution = solve(Instance(Additive(values), map(F.__mul__, values, shares)), 1, REWARD)
    assert 1 < solution.guarantee < F(1005, 1000)


def few_kinds():
    reward = Typed([agent % 3 for agent in range(45)], [[Curve([k], [(F(1, 40), 0), (0, F(1, 3))]) for k in range(3)]])
    return Instance(Oracle(45, reward, promised_class="submodular"), [F(1, 1000)] * 45)


@pytest.mark.parametrize("method", ["auto", "exact"])
@pytest.mark.parametrize(
    "instance", [hard_cover(), few_kinds().restricted(frozenset(range(16)), F(5))], ids=["searched", "enumerated"]
)
def test_a_time_limit_gives_the_best_so_far(instance, method, monkeypatch):
    ticks = count()
    for module in (methods, allowance):
        monkeypatch.setattr(module, "monotonic", lambda: next(ticks))
    solution = solve(instance, "0.3", REWARD, method=method, time_limit=30)
    assert "time limit" in solution.note
    assert 0 < solution.value < solution.upper_bound <= solution.guarantee * solution.value
    assert solution.value_queries < 2**16 // 10


def test_approx_keeps_money_back_for_a_function_that_hires_hundreds():
    rng = Random(0)
    values = [rng.uniform(0.001, 0.004) for _ in range(400)]
    instance = Instance(
        Independent(round(v, 4) for v in values), [round(v * rng.uniform(2e-4, 2e-3), 9) for v in values]
    )
    hidden = Instance(Oracle(400, instance.reward, promised_class="submodular"), instance.costs)
    optimum = solve(instance, 1)
    assert (optimum.guarantee, len(optimum.team) > 100) == (1, True)
    assert float(solve(hidden, 1, method="approx").value) > 0.99 * float(optimum.value)


def test_limits_are_named():
    with pytest.raises(TooLargeError, match="5,000 agents for this reward"):
        solve(Instance(Independent([0] * 5001), [0] * 5001), 1, method="exact")
    with pytest.raises(TooLargeError, match="below 1e-100"):
        solve(Instance(Additive([F(k, 10**200) for k in range(30)]), [0] * 30), 1, method="exact")


def test_agents_who_all_but_never_fail_stay_within_the_budget():
    """The one who costs something adds 10⁻³⁰⁰ beside the others, which is far less than that cost."""
    nearly = 1 - F(1, 10**99)
    instance = Instance(Independent([nearly] * 3), [F(1, 10**99), 0, 0])
    model = independent.IndependentModel(instance, F(1), REWARD)
    assert model.estimate(np.arange(3)).load_low > 1
    assert searched(instance, F(1), REWARD).team == {1, 2}
