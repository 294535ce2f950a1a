"""Every method, on every kind of reward, against the optimum by enumeration."""

from fractions import Fraction as F

import pytest

from budget_contracts import InputError, RewardClass, is_equilibrium
from budget_contracts.equivalence import reduction_ratio
from budget_contracts.grid_core import BY_DEMAND, BY_VALUE, candidates, core_team
from budget_contracts.paper_route import paper_route
from budget_contracts.peeling import peeled_team
from budget_contracts.solver import approx, solve
from budget_contracts.solver.buyers import buyer_for
from budget_contracts.solver.plain_fptas import additive_objective_fptas, profit_fptas


def check(solution, instance, budget, objective, optimum):
    team = solution.team
    assert team <= instance.agents
    assert solution.payment == instance.payment(team) == sum(solution.contract.values()) <= budget
    assert is_equilibrium(instance, {i: solution.contract[instance.names[i]] for i in team}, team)
    assert solution.reward == instance.reward(team)
    assert (solution.profit, solution.welfare) == (instance.profit(team), instance.welfare(team))
    assert solution.value == objective(instance, team) <= optimum <= solution.upper_bound
    assert solution.guarantee is None or optimum <= solution.guarantee * solution.value


def test_exact_is_optimal(cases, kind):
    for instance, budget, objective, optimum in cases(kind, 40):
        solution = solve(instance, budget, objective, method="exact")
        check(solution, instance, budget, objective, optimum)
        assert (solution.guarantee, solution.value, solution.upper_bound) == (1, optimum, optimum)


@pytest.mark.parametrize("is_searched", [True, False])
def test_approx_is_feasible_and_its_bounds_hold(cases, kind, is_searched, monkeypatch):
    if not is_searched:
        monkeypatch.setattr(approx, "_searched", lambda *_: None)
    for instance, budget, objective, optimum in cases(kind, 30):
        solution = solve(instance, budget, objective, method="approx")
        check(solution, instance, budget, objective, optimum)
        if instance.reward.known_class <= RewardClass.XOS:
            assert solution.guarantee <= F(40, 3)
        assert (solution.guarantee is None) == ("no guarantee" in solution.note)


@pytest.mark.parametrize("epsilon", [F(1, 2), F(1, 20), F(1, 1000)])
def test_fptas_is_within_epsilon(cases, epsilon):
    for instance, budget, objective, optimum in cases("additive", 100, 8):
        try:
            solution = solve(instance, budget, objective, method="fptas", epsilon=epsilon)
        except InputError:
            assert {"profit", "welfare"} <= objective.weights.keys()
            continue
        check(solution, instance, budget, objective, optimum)
        assert solution.guarantee <= 1 / (1 - epsilon)


def test_plain_fptas_is_within_epsilon_and_under_the_fast_bound(cases):
    epsilon = F(1, 4)
    for instance, budget, objective, optimum in cases("additive", 80, 6):
        if objective.name == "profit":
            team = profit_fptas(instance, budget, epsilon)
        elif "profit" not in objective.weights:
            team = additive_objective_fptas(instance, budget, objective, epsilon)
        else:
            continue
        fast = solve(instance, budget, objective, method="fptas", epsilon=epsilon)
        assert instance.payment(team) <= budget
        assert (1 - epsilon) * optimum <= objective(instance, team) <= fast.upper_bound
        assert fast.value >= (1 - epsilon) * objective(instance, team)


@pytest.mark.parametrize("kind", ["additive", "independent", "coverage", "xos", "typed"])
def test_peeling_and_the_papers_route_are_feasible_and_within_their_ratios(cases, kind):
    for instance, budget, objective, optimum in cases(kind, 20):
        peeler = buyer_for(instance.reward, instance.reward.known_class)
        peeled = peeled_team(instance, budget, objective, peeler)
        assert instance.payment(peeled) <= budget
        assert optimum <= peeler.ratio * objective(instance, peeled)
        buyer = BY_VALUE if instance.reward.known_class == RewardClass.SUBMODULAR else BY_DEMAND
        assert all(instance.payment(team) <= budget for team in candidates(instance, budget, buyer))
        assert optimum <= buyer.ratio * objective(instance, core_team(instance, budget, objective, buyer))
        team = paper_route(instance, budget, objective, buyer)
        assert instance.payment(team) <= budget
        assert optimum <= reduction_ratio(buyer.ratio) * objective(instance, team)
