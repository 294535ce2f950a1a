"""XOS rewards, clause by clause.

No member adds more to a team than its value in the clause that gives the team's reward. So the additive optimum of a
clause bounds the teams that it supports. Where that team is as good in the real reward, the clause is settled.
Otherwise every team that the clause cannot rule out is priced.
"""

from bisect import bisect_left
from fractions import Fraction

import numpy as np

from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import XOS, Additive
from budget_contracts.solver.search.additive import AdditiveModel
from budget_contracts.solver.search.floats import Indices, loads_of, margin
from budget_contracts.solver.search.model import Estimate, Model, Moves, Record, Steps
from budget_contracts.solver.search.sums import CoreSearch

_MOVERS = 60


class XOSModel(Model):
    def __init__(self, instance: Instance, budget: Fraction, objective: Objective) -> None:
        super().__init__(instance, budget, objective)
        assert isinstance(instance.reward, XOS)
        self._clauses = [
            AdditiveModel(_under(clause, instance), budget, objective) for clause in instance.reward.clauses
        ]
        self._values = np.vstack([clause.values for clause in self._clauses])
        self._open = dict.fromkeys(self._clauses, 1.0)
        self.grain = self.grain_of(value for clause in instance.reward.clauses for value in clause)

    def estimate(self, members: Indices) -> Estimate:
        values, costs, error = self._values.take(members, axis=1), self.costs[members], margin(len(members))
        totals = values.sum(axis=1, keepdims=True)
        reward = float(totals.max())
        # Without an agent, a clause falls short of f by its lag plus that agent's value in it.
        lags = reward * (1 + error) - totals, np.maximum(0, reward * (1 - error) - totals)
        light, heavy = (float(loads_of(costs, (lag + values).min(axis=0)).sum()) for lag in lags)
        return self.enclose((light, heavy), reward, float(costs.sum()), error)

    def moves(self, members: Indices, *, is_bold: bool) -> Moves:
        """Of the members and of the others, those nearest the margin of the team's clause."""
        totals = self._values[:, members].sum(axis=1)
        order = self._clauses[int(totals.argmax())].relaxation.agents
        inside = np.isin(order, members)
        leavers = np.concatenate((order[inside], np.setdiff1d(members, order)))[-_MOVERS:]
        agents = np.concatenate((leavers, order[~inside][:_MOVERS]))
        signs = np.where(np.arange(len(agents)) < len(leavers), -1, 1)
        after = totals[:, None] + self._values[:, agents] * signs
        rewards = after.max(axis=0)
        lags = rewards - after
        near = np.flatnonzero(lags.min(axis=1, initial=1) <= self._values[:, members].max(initial=0))
        marginals = np.ones((len(agents), len(members)))
        for clause in near.tolist():
            np.minimum(marginals, lags[clause, :, None] + self._values[clause, members], out=marginals)
        loads = (loads_of(self.costs[members], marginals) * (agents[:, None] != members)).sum(axis=1)
        loads += (signs > 0) * loads_of(self.costs[agents], (lags + self._values[:, agents]).min(axis=0))
        values = self.value(loads, rewards, self.costs[members].sum() + signs * self.costs[agents])
        return Moves(agents, loads, values, 200 + len(order) // 50 + marginals.size * (len(near) + 3) // 500)

    def prove(self, record: Record) -> Steps:
        promise = {}
        for clause in self._clauses:
            greedy = Record(clause)
            clause.offer_greedy(clause.relaxation.agents, greedy)
            promise[clause] = greedy.high
            if greedy.high >= record.target:
                self._offer_trimmed(greedy.members, record)
            yield 500 + len(self.costs)
        for clause in sorted(self._clauses, key=promise.__getitem__, reverse=True):
            yield from self._solve_alone(clause, record)
        for clause, ceiling in sorted(self._open.items(), key=lambda entry: -entry[1]):
            for work in CoreSearch(clause, clause.narrowed(record.target)[0], record, None).steps():
                if ceiling < record.target:
                    break
                yield work
            del self._open[clause]

    def bound(self, record: Record) -> float:
        bounds = (min(ceiling, clause.relaxation.bound(record.target)) for clause, ceiling in self._open.items())
        return max(bounds, default=0.0)

    def _solve_alone(self, clause: AdditiveModel, record: Record) -> Steps:
        best = Record(clause, record.target)
        offered = best.members
        for work in clause.prove(best):
            yield work + best.collect_work()
            if best.members is not offered:
                record.offer(offered := best.members)
        record.offer(best.members)
        team, own, real = best.team, clause.instance, self.instance
        # A team with the same reward and shares in both has been offered at its full value.
        if not team or (own.reward(team) == real.reward(team) and own.shares(team) == real.shares(team)):
            del self._open[clause]
        else:
            self._open[clause] = best.high
            self._offer_trimmed(best.members, record)
        yield 30 * len(team)

    def _offer_trimmed(self, members: Indices, record: Record) -> None:
        """A long prefix that is within the budget when the other clauses count too."""
        record.offer(members)
        if self.estimate(members).load_high > 1:
            over = bisect_left(range(len(members)), True, key=lambda k: self.estimate(members[: k + 1]).load_high > 1)
            record.offer(members[:over])


def _under(clause: tuple[Fraction, ...], instance: Instance) -> Instance:
    return Instance(Additive(clause), instance.costs, instance.names, agents=instance.agents)
