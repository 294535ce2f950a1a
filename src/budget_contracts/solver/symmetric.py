"""The optimum for a symmetric reward: of each head count, the cheapest agents are the best team."""

from fractions import Fraction
from itertools import accumulate

from budget_contracts.exact import NOBODY, ZERO, Team
from budget_contracts.instance import Instance, share_of
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Symmetric
from budget_contracts.solver.comparison import beats, feasible_value
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.solution import Progress
from budget_contracts.solver.totals import whole_units

_REPORT_EVERY = 4096


def cheapest_few(
    instance: Instance, reward: Symmetric, budget: Fraction, objective: Objective, progress: Progress
) -> Team:
    """Costs are rounded down if their sums would be long. That gives each head count a ceiling, often its value."""
    a, b = penalties(objective)
    agents = [agent for agent in sorted(instance.agents) if instance.costs[agent] <= budget]
    costs, scale, _ = whole_units([instance.costs[agent] for agent in agents])
    order = sorted(range(len(agents)), key=lambda k: (costs[k], instance.costs[agents[k]]))
    ceilings: dict[int, Fraction] = {}
    for count, units in enumerate(accumulate(costs[k] for k in order), 1):
        cost, whole = Fraction(units, scale), reward.values[count]
        payment = share_of(cost, whole - reward.values[count - 1])
        if payment <= budget:
            ceilings[count] = (1 - a * Fraction(payment)) * whole - b * cost
        if count % _REPORT_EVERY == 0:
            progress("comparing head counts", count, len(order))
    best, lower = NOBODY, ZERO
    while ceilings and ceilings[count := max(ceilings, key=ceilings.__getitem__)] > lower:
        del ceilings[count]
        team = frozenset(agents[k] for k in order[:count])
        value = feasible_value(instance, budget, objective, team)
        if value and ((not best and value.lower > 0) or beats(instance, budget, objective, team, best)):
            best, lower = team, value.lower
    return best
