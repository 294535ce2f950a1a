"""Additive rewards. An agent weighs its load, which is the same in every team.

With t = 1 − drag·load, a team is worth t·(f − thrift·costs/t). So if t is at most t₁ in every team that matters, an
agent gains at most value − thrift·cost/t₁. Unless the objective mixes profit and welfare, that is exact with t₁ = 1.
"""

from fractions import Fraction
from functools import cache, partial
from math import fsum, inf, sqrt

import numpy as np

from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Additive
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.search.floats import Floats, Indices, loads_of, margin, to_floats
from budget_contracts.solver.search.model import Estimate, Record, Steps
from budget_contracts.solver.search.relaxation import Hyperbola, Relaxation, head_count_bound
from budget_contracts.solver.search.sums import CoreSearch, SumModel
from budget_contracts.solver.search.whole_numbers import proved_by_table

_Range = tuple[Fraction, Fraction]

_NARROWINGS = 6
_FLAT = 2**20
_COUNT_HEADS_AFTER = 2_000


class AdditiveModel(SumModel):
    def __init__(self, instance: Instance, budget: Fraction, objective: Objective) -> None:
        super().__init__(instance, budget, objective)
        assert isinstance(instance.reward, Additive)
        self._exact_values = instance.reward.values
        self.values = to_floats(self._exact_values)
        self.pool = self.affordable(self.values)
        self.terms = np.vstack((np.minimum(2, loads_of(self.costs, self.values)), self.values, self.costs))
        self.grain = self.grain_of(self._exact_values)
        self.relaxation = self._relax(1.0)
        self._ceiling = inf

    def outcome(self, sums: Floats) -> tuple[Floats, Floats]:
        return sums[0], sums[1]

    def estimate(self, members: Indices) -> Estimate:
        load, reward, cost = map(fsum, self.terms.take(members, axis=1).tolist())
        return self.enclose((load, load), reward, cost, margin(0))

    def prove(self, record: Record) -> Steps:
        if self.grain and len(self.relaxation.agents):
            gains = self.values - self.thrift * self.costs
            if proved_by_table(self.relaxation, gains, cache(self._share), self._count_heads, record):
                return
        self.offer_greedy(self.relaxation.agents, record)
        yield 300 + len(self.costs)
        relaxation, kept = self.narrowed(record.target)
        search = CoreSearch(self, relaxation, record, partial(self._exact_terms, kept))
        yield 10 * len(search.core)
        done = 0
        for work in search.steps():
            yield work
            if done < _COUNT_HEADS_AFTER <= done + work and not self.drag:
                self._ceiling = self._count_heads(record.target)
            done += work
            if self._ceiling < record.target:
                return

    def bound(self, record: Record) -> float:
        return min(self._ceiling, self.narrowed(record.target)[0].bound(record.target))

    def narrowed(self, target: float) -> tuple[Relaxation, _Range]:
        """A relaxation that holds only for the teams that reach the target, and the range of their t.

        Below a line, a team has at most t·(top − fall·t), which reaches the target between two roots.
        """
        relaxation, kept = self.relaxation, (1 - penalties(self.objective)[0] * self.budget, Fraction(1))
        for _ in range(_NARROWINGS if self.drag and self.thrift and target else 0):
            line = relaxation.line(target)
            fall = line.slope / self.drag
            top = (line.height + fall) * (1 + margin(0))
            if line.slack < 0 or not 0 < top < _FLAT * fall:
                break
            middle = top / (2 * fall)
            reach = sqrt(max(0, middle**2 * (1 + margin(0)) - target / fall)) + margin(0) * middle
            kept = max(kept[0], Fraction(middle - reach)), min(kept[1], Fraction(middle + reach))
            relaxation = self._relax(float(kept[1]))
        return relaxation, kept

    def _relax(self, most_kept: float) -> Relaxation:
        loads, gains, costs = self.terms.take(self.pool, axis=1)
        if self.thrift:
            gains = gains * (1 + margin(0)) - self.thrift / most_kept * (1 - margin(0)) * costs
        return Relaxation(self.pool, loads, gains, Hyperbola(self.drag))

    def _share(self, agent: int) -> Fraction:
        cost, per = self.instance.costs[agent].as_integer_ratio()
        value, unit = self._exact_values[agent].as_integer_ratio()
        return Fraction(cost * unit, per * value)

    def _exact_terms(self, kept: _Range, agent: int) -> list[Fraction]:
        """A gain for each end of the range of t, since a team that is ahead at both is ahead in between."""
        value, cost = self._exact_values[agent], self.instance.costs[agent]
        if not (b := penalties(self.objective)[1]):
            return [self._share(agent), value]
        return [self._share(agent), *(value * end - b * cost for end in dict.fromkeys(reversed(kept)))]

    def _count_heads(self, target: float) -> float:
        relaxation = self.relaxation
        line = relaxation.line(target)
        open_ = relaxation.gaps(line) <= line.slack
        taken = np.flatnonzero(~open_[: line.split])
        room = max(0.0, 1 + margin(0) - fsum(relaxation.weights[taken].tolist()))
        gain = fsum(relaxation.gains[taken].tolist())
        more = head_count_bound(relaxation.weights[open_], relaxation.gains[open_], room, target - gain)
        return (gain + more) * (1 + margin(0))
