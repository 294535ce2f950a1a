"""Which of two teams is better, decided exactly."""

from collections import Counter
from collections.abc import Hashable
from fractions import Fraction

from budget_contracts.exact import Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.solver.recheck import accounts, feasible_shares
from budget_contracts.solver.totals import Bounds


def feasible_value(instance: Instance, budget: Fraction, objective: Objective, team: Team) -> Bounds | None:
    """The team's value, if it is within the budget."""
    shares = feasible_shares(instance, team, budget)
    return None if shares is None else accounts(instance, team, shares.values(), objective).value


def beats(instance: Instance, budget: Fraction, objective: Objective, team: Team, holder: Team) -> bool:
    """Whether the team is within the budget and strictly better than the holder, which is within it."""
    if _kinds(instance, team - holder) == _kinds(instance, holder - team):
        return False
    ours = feasible_value(instance, budget, objective, team)
    if ours is None:
        return False
    theirs = feasible_value(instance, budget, objective, holder)
    assert theirs is not None
    if ours.lower > theirs.upper or ours.upper <= theirs.lower:
        return ours.lower > theirs.upper
    return objective(instance, team) > objective(instance, holder)


def _kinds(instance: Instance, agents: Team) -> Counter[Hashable]:
    return Counter((instance.reward.kind_of(agent), instance.costs[agent]) for agent in agents)
