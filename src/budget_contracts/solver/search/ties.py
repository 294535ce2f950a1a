"""The bound of a node again, in fractions, for when floats cannot tell it from the record.

Round data has many equally good teams, and without this each of them would be visited.
"""

from fractions import Fraction

from budget_contracts.exact import ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.search.floats import Indices
from budget_contracts.solver.search.model import Record


def at_best_a_tie(record: Record, members: Indices, free: Indices) -> bool:
    """Whether no team of the members and some free agents beats the record's. The reward must be submodular."""
    model, team = record.model, frozenset(members.tolist())
    record.work += 100 + (len(free) + 4) * (25 + len(members) + len(record.members))
    instance, (a, b) = model.instance, penalties(model.objective)
    payment = instance.payment(team)
    if payment > model.budget or a * payment == 1:
        return True
    paid, reward = Fraction(payment), instance.reward(team)
    for share, gain in _offers(instance, team, free, b / (1 - a * paid)):
        part = min(Fraction(1), (model.budget - paid) / share) if share else Fraction(1)
        # Along this agent the bound is a parabola, and past its peak every later agent lowers it too.
        if a * share:
            part = min(part, max(ZERO, ((1 - a * paid) / (a * share) - reward / gain) / 2))
        paid, reward = paid + part * share, reward + part * gain
        if part < 1:
            break
    return reward * (1 - a * paid) - b * instance.cost(team) <= model.objective(instance, record.team)


def _offers(instance: Instance, team: Team, free: Indices, thrift: Fraction) -> list[tuple[Fraction, Fraction]]:
    """Each free agent's share and gain on joining, best ratio first."""
    reward, offers = instance.reward(team), []
    for agent in free.tolist():
        marginal, cost = instance.reward(team | {agent}) - reward, instance.costs[agent]
        if marginal > thrift * cost:
            offers.append((cost / marginal, marginal - thrift * cost))
    return sorted(offers, key=lambda offer: offer[0] / offer[1])
