"""What `solve` promises its caller: the choice of method, the use of oracles, and its refusals."""

from fractions import Fraction as F
from random import Random

import pytest

from budget_contracts import (
    PROFIT,
    XOS,
    Additive,
    Coverage,
    Curve,
    Independent,
    InputError,
    Instance,
    Objective,
    Oracle,
    RewardClass,
    Symmetric,
    TooLargeError,
    Typed,
    optimal_team,
)
from budget_contracts.exact import subteams
from budget_contracts.solver import approx, solve
from budget_contracts.solver.totals import sum_at_most

SMALL = Instance(Additive(["2/5", "2/5", "1/5"]), ["1/20", "1/25", 0], ["ann", "bo", "cy"])


def distinct_costs(reward):
    return Instance(reward, [F(1 + agent, 200 * reward.size**2) for agent in range(reward.size)])


def capped(team):
    return F(min(len(team), 20), 20)


def test_a_contract_by_name():
    solution = solve(SMALL, 0.2, "reward")
    assert solution.contract == {"bo": F(1, 10), "cy": 0}
    assert (solution.method, solution.value, solution.payment) == ("exact", F(3, 5), F(1, 10))


@pytest.mark.parametrize(
    ("reward", "method", "guaranteed"),
    [
        (Additive([F(1, 30)] * 30), "exact", True),
        (Independent([F(1, 30)] * 30), "exact", True),
        (Oracle(30, lambda team: F(len(team), 30), promised_class=RewardClass.ADDITIVE), "fptas", True),
        (Oracle(30, Independent([F(1, 30)] * 30), promised_class=RewardClass.SUBMODULAR), "approx", True),
        (Symmetric([F(k * k, 900) for k in range(31)]), "exact", True),
        (Oracle(18, capped, promised_class=RewardClass.SUBMODULAR), "approx", True),
        (Oracle(30, capped, promised_class=RewardClass.XOS), "approx", False),
        (Oracle(30, capped, promised_class=RewardClass.SUBADDITIVE), "approx", False),
        (Oracle(30, lambda team: F(len(team) == 30)), "approx", False),
    ],
)
def test_auto_says_what_it_chose(reward, method, guaranteed):
    solution = solve(distinct_costs(reward), "1/2")
    assert solution.method == method
    assert solution.note.startswith(f"auto chose {method}: ")
    assert (solution.guarantee is not None) == guaranteed == ("no guarantee" not in solution.note)
    assert solution.value > 0
    assert solution.demand_queries == 0


def test_a_submodular_oracle_gets_few_value_queries_and_all_are_counted():
    rng, calls = Random(0), []
    cover = Coverage([F(1, 100)] * 100, [rng.sample(range(100), 5) for _ in range(40)])
    oracle = Oracle(
        40, lambda team: calls.append(team) or cover(team), demand=pytest.fail, promised_class=RewardClass.SUBMODULAR
    )
    solution = solve(distinct_costs(oracle), "1/10", method="approx")
    assert solution.value_queries == len(calls) < 40**3
    assert len(solution.team) > 5


def test_an_xos_oracle_has_its_demand_queries_counted():
    rng = Random(0)
    clauses = XOS([F(rng.randrange(10), 300) for _ in range(30)] for _ in range(3))
    oracle = Oracle(30, clauses, demand=clauses.demand, promised_class=RewardClass.XOS)
    solution = solve(distinct_costs(oracle), "1/10")
    assert (solution.value_queries, solution.demand_queries) == (oracle.value_queries, oracle.demand_queries)
    assert 0 < solution.demand_queries < 30


def test_overlapping_curves_are_not_enumerated():
    lines = [(F(1, 100), 0), (0, F(1, 10))]
    reward = Typed([agent % 10 for agent in range(50)], [[Curve([k, k + 1], lines) for k in range(9)]] * 2)
    solution = solve(distinct_costs(reward), "1/100", method="approx")
    assert solution.guarantee is not None
    assert solution.demand_queries == 0


def test_a_deferred_core_runs_when_local_moves_fall_short(monkeypatch):
    monkeypatch.setattr(approx, "CORE_FIRST", 0)
    monkeypatch.setattr(approx.LocalSearch, "improve", lambda self, starts: frozenset())
    hidden = Instance(Oracle(3, SMALL.reward, promised_class=RewardClass.ADDITIVE), SMALL.costs)
    assert solve(hidden, 1, method="approx").value > 0


def test_exact_with_many_agents_of_few_kinds():
    instance = Instance(Independent(["1/10"] * 15 + ["1/5"] * 15), ["1/500"] * 15 + ["1/100"] * 15)
    teams = (frozenset([*range(few), *range(15, 15 + many)]) for few in range(16) for many in range(16))
    assert solve(instance, 1, method="exact").value == max(map(instance.profit, teams))


def test_an_objective_of_your_own():
    smallest = Objective("pair", lambda instance, team: F(len(team) == 2) - instance.cost(team))
    assert solve(SMALL, 1, smallest).team == optimal_team(SMALL, F(1), smallest) == {1, 2}
    with pytest.raises(InputError, match="BEST"):
        solve(SMALL, 1, smallest, method="approx")
    own = Objective("own", PROFIT.evaluate, best=True)
    assert solve(SMALL, 1, own, method="approx").value == max(map(SMALL.profit, subteams(range(3))))


@pytest.mark.parametrize("method", ["exact", "approx"])
@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (lambda team: F(1, 2), "empty team"),
        (lambda team: len(team), "probability"),
        (lambda team: -len(team), "probability"),
        (lambda team: (0, "1/2", "1/4", "1/8")[len(team)], "not monotone"),
        (lambda team: object(), "must be a number"),
    ],
)
def test_a_broken_oracle_is_named(method, value, cause):
    with pytest.raises(InputError, match=cause):
        solve(Instance(Oracle(3, value), ["1/100"] * 3), 1, method=method)


def test_a_demand_function_may_not_choose_an_excluded_agent():
    oracle = Oracle(3, capped, demand=lambda prices: [0, 2], promised_class=RewardClass.XOS)
    with pytest.raises(InputError, match="finite price"):
        solve(Instance(oracle, [0, 0, 1]), 1, method="approx")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"budget": 0}, "budget"),
        ({"budget": "101%"}, "budget"),
        ({"budget": float("nan")}, "budget"),
        ({"budget": 1, "epsilon": 1}, "ε"),
        ({"budget": 1, "time_limit": 0}, "time limit"),
        ({"budget": 1, "time_limit": "soon"}, "time limit"),
        ({"budget": 1, "time_limit": 1, "method": "fptas"}, "for exact and auto"),
        ({"budget": 1, "method": "best"}, "unknown method"),
        ({"budget": 1, "objective": "fame"}, "unknown objective"),
        ({"budget": 1, "objective": len}, "Objective"),
    ],
)
def test_bad_arguments(options, cause):
    with pytest.raises(InputError, match=cause):
        solve(SMALL, **options)


@pytest.mark.parametrize(("method", "size"), [("exact", 21), ("approx", 5001)])
def test_limits_are_refused_before_any_search(method, size):
    oracle = Oracle(size, capped)
    with pytest.raises(TooLargeError, match=f"{method} stops at"):
        solve(Instance(oracle, [0] * size), 1, method=method)
    assert oracle.value_queries <= 1


@pytest.mark.parametrize("method", ["exact", "approx"])
def test_progress_stays_within_its_total(method):
    reports = []
    solve(SMALL, 1, method=method, progress=lambda *report: reports.append(report))
    assert all(0 <= done <= total for _, done, total in reports)
    assert reports[-1][1] == reports[-1][2]


def test_a_long_sum_at_its_limit_is_decided_exactly():
    terms = [F(1, 10**9 + k) for k in range(301)]
    assert sum_at_most(terms, sum(terms))
    assert not sum_at_most(terms, sum(terms) - F(1, 10**5000))


@pytest.mark.parametrize(("method", "overlap"), [("fptas", 0), ("approx", 0), ("approx", 2), ("exact", 2)])
def test_a_function_that_computes_in_floats(method, overlap):
    for seed in range(25):
        rng = Random(seed)
        raw = [rng.random() for _ in range(7)]
        weights = [number / sum(raw) for number in raw]
        covers = [[agent, *rng.sample(range(7), overlap)] for agent in range(7)]

        def value(team, covers=covers, weights=weights):
            return sum(weights[item] for item in dict.fromkeys(item for agent in team for item in covers[agent]))

        promise = RewardClass.SUBMODULAR if overlap else RewardClass.ADDITIVE
        costs = [weight / rng.choice([10, 10, 100]) for weight in weights]
        solution = solve(Instance(Oracle(7, value, promised_class=promise), costs), 0.5, "reward", method=method)
        assert solution.payment <= F(1, 2)
        assert 0 < solution.value <= solution.upper_bound <= 1 + F(1, 10**12)


def test_a_false_promise_is_reported_when_it_shows():
    oracle = Oracle(4, lambda team: F(len(team) ** 2, 16), promised_class=RewardClass.SUBMODULAR)
    with pytest.raises(InputError, match="promise"):
        solve(Instance(oracle, ["1/1000"] * 4), 1, method="approx")
