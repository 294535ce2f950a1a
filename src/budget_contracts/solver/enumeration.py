"""The best of all 2ⁿ teams: integer bounds on every team at once, then exact arithmetic on those that could win."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from math import floor, lcm

import numpy as np

from budget_contracts.errors import InputError
from budget_contracts.exact import NOBODY, Extended, Team, quoted
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import RewardClass
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.queries import float_noise
from budget_contracts.solver.solution import Progress
from budget_contracts.solver.value_table import TABLE_BITS, Integers, ValueTable, subset_sums

_SHARE_BITS = 30
_WHOLE = 1 << _SHARE_BITS
_REPORT_EVERY = 4096


def best_of_all(
    instance: Instance, budget: Fraction, objective: Objective, agents: Sequence[int], progress: Progress
) -> Team:
    """An optimal team among these agents."""
    table = ValueTable(instance.reward, agents, progress)
    loads = _load_floors(instance, budget, table, progress)
    masks = np.flatnonzero(loads <= _WHOLE)
    if objective.weights is not None:
        masks = _without_twins(instance, agents, masks)
    ceilings = _value_ceilings(instance, budget, objective, table, masks, loads[masks])
    order = np.lexsort((loads[masks], -ceilings))
    below_reward = objective.weights is not None or (
        objective.best and instance.reward.known_class <= RewardClass.SUBADDITIVE
    )
    judge = _Judge(instance, budget, objective, table)
    best, value = 0, objective(instance, NOBODY)
    for done, (mask, ceiling) in enumerate(zip(masks[order].tolist(), ceilings[order].tolist(), strict=True)):
        if below_reward and isinstance(value, Fraction):
            if ceiling * value.denominator <= value.numerator * table.scale or value == table.whole:
                break
            top, bottom = table.ratio(mask)
            if top * value.denominator <= value.numerator * bottom:
                continue
        if (better := judge.value_above(mask, value)) is not None:
            best, value = mask, better
        if done % _REPORT_EVERY == _REPORT_EVERY - 1:
            progress("comparing close teams", done, len(masks))
    return table.team(best)


def _load_floors(instance: Instance, budget: Fraction, table: ValueTable, progress: Progress) -> Integers:
    """For each team, at most its payment over the budget, in units of 1/_WHOLE."""
    loads = np.zeros(len(table.low), dtype=np.int64)
    for bit, agent in enumerate(table.agents):
        halves = table.low.reshape(-1, 2, 1 << bit)
        marginals = halves[:, 1] - halves[:, 0] + table.error
        if int(marginals.min()) < -float_noise(instance.reward) * table.scale:
            raise InputError(f"the reward is not monotone: adding agent {quoted(instance.names[agent])} can lower it")
        cost = min(floor(instance.costs[agent] * table.scale / budget), 4 << TABLE_BITS)
        # The cost is rounded down and the marginal up, to as many bits as leave room for the quotient.
        cut = max(0, cost.bit_length() - 32)
        divisors = np.maximum(1, -(-marginals >> cut))
        loads.reshape(-1, 2, 1 << bit)[:, 1] += np.minimum((cost >> cut << _SHARE_BITS) // divisors, 2 * _WHOLE)
        progress("pricing teams", bit + 1, len(table.agents))
    return loads


def _without_twins(instance: Instance, agents: Sequence[int], masks: Integers) -> Integers:
    """Of teams that differ only by swapping interchangeable agents, the one with the earliest."""
    previous: dict[Hashable, int] = {}
    for bit, agent in enumerate(agents):
        kind = instance.reward.kind_of(agent), instance.costs[agent]
        if kind in previous:
            masks = masks[masks >> bit & 1 <= masks >> previous[kind] & 1]
        previous[kind] = bit
    return masks


def _value_ceilings(
    instance: Instance, budget: Fraction, objective: Objective, table: ValueTable, masks: Integers, loads: Integers
) -> Integers:
    """For each team, at least scale·(f − a·p·f − b·c)."""
    a, b = penalties(objective)
    low = table.low[masks]
    paid = loads * floor(a * budget * _WHOLE) >> _SHARE_BITS
    ceilings = low + table.error - (low >> _SHARE_BITS) * paid - ((low & _WHOLE - 1) * paid >> _SHARE_BITS)
    if b:
        # No feasible team costs more than the whole reward, so the cap changes nothing that matters.
        costs = [min(floor(b * instance.costs[agent] * table.scale), 2 << TABLE_BITS) >> 4 for agent in table.agents]
        ceilings -= np.minimum(subset_sums(costs)[masks], 1 << TABLE_BITS - 3) << 4
    return np.asarray(ceilings, dtype=np.int64)


class _Judge:
    """One team's exact value, in unreduced integers: a reward with many ties brings 100,000s of teams here."""

    def __init__(self, instance: Instance, budget: Fraction, objective: Objective, table: ValueTable) -> None:
        self.instance, self.objective, self.table = instance, objective, table
        self.unit = lcm(*(instance.costs[agent].denominator for agent in table.agents))
        costs = [int(instance.costs[agent] * self.unit) for agent in table.agents]
        self.paid = [(1 << bit, cost) for bit, cost in enumerate(costs) if cost]
        self.budget = (budget * self.unit).as_integer_ratio()
        self.a, self.b = ((weight / self.unit).as_integer_ratio() for weight in penalties(objective))

    def value_above(self, mask: int, record: Extended) -> Extended | None:
        """The team's value, if it is within the budget and beats the record."""
        ratio = self.table.ratio
        top, bottom = ratio(mask)
        payment, payment_unit, total_cost = 0, 1, 0
        for bit, cost in self.paid:
            if mask & bit:
                rest, rest_bottom = ratio(mask ^ bit)
                marginal = top * rest_bottom - rest * bottom
                if marginal <= 0:
                    return None
                payment = payment * marginal + cost * rest_bottom * payment_unit
                payment_unit *= marginal
                total_cost += cost
        payment *= bottom
        if payment * self.budget[1] > self.budget[0] * payment_unit:
            return None
        if self.objective.weights is None:
            own = self.objective(self.instance, self.table.team(mask))
            return own if own > record else None
        (a, a_unit), (b, b_unit) = self.a, self.b
        unit = a_unit * payment_unit * bottom
        value, unit = (a_unit * payment_unit - a * payment) * top * b_unit - b * total_cost * unit, unit * b_unit
        record_top, record_unit = record.as_integer_ratio()
        return Fraction(value, unit) if value * record_unit > record_top * unit else None
