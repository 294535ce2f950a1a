"""Independent rewards, which are additive in logarithms.

With u = cost·(1 − value)/value and ℓ = −ln(1 − value), a team has f = 1 − exp(−Σℓ) and the load Σu/(1 − f).

Let y be f less the weighted costs, and z the target. By convexity, −ln(1 − y) ≤ Σℓ − thrift·costs/(1 − z) for y ≥ z,
so an agent gains ℓ − thrift·cost/(1 − z). It weighs u, and without a drag also thrift·cost: the budget then says that
the weight is at most 1 − y. A higher Σℓ can break the budget, so no team dominates another.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import exp, expm1, fsum, inf, log1p

import numpy as np

from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Independent
from budget_contracts.solver.search.floats import Floats, Indices, loads_of, margin, to_floats
from budget_contracts.solver.search.model import Estimate, Record, Steps
from budget_contracts.solver.search.relaxation import Relaxation
from budget_contracts.solver.search.sums import CoreSearch, SumModel

_HOPELESS = 500.0
"""Past this Σℓ, any positive Σu is over the budget: u is a product of two numbers that are at least 10⁻¹⁰⁰."""

_HALVINGS = 50


@dataclass(frozen=True)
class _Region:
    """The totals with V ≥ −ln(1 − y) and W ≤ (1 − y)·min(1, (1 − target/y)/drag), for some y from the target up."""

    drag: float

    def least(self, slope: float, target: float) -> tuple[float, float]:
        """V − slope·W is convex in y, and rises once W has met the budget. Halving brackets its lowest point."""
        error = margin(0)
        drag, low = self.drag * (1 - error), target * (1 - error)
        if low >= 1 - 2 * error:
            low = 1 - 2 * error
        target, weight = low, 1 - low
        if drag > 0 and target > 0:
            high = min(1 - error, target / (1 - drag) * (1 + error))
            for _ in range(_HALVINGS):
                middle = (low + high) / 2
                rising = drag >= slope * (target / middle / middle - 1) * (1 - middle)
                low, high = (low, middle) if rising else (middle, high)
            weight = (1 - low) * min(1.0, (1 - target / high + error) / drag)
        return -log1p(-low) * (1 - error) - slope * weight * (1 + error), weight


class IndependentModel(SumModel):
    def __init__(self, instance: Instance, budget: Fraction, objective: Objective) -> None:
        super().__init__(instance, budget, objective)
        assert isinstance(instance.reward, Independent)
        values, failures = to_floats(instance.reward.values), to_floats([1 - v for v in instance.reward.values])
        useful, self._is_sure = self.affordable(values), failures == 0
        # Beside an agent who cannot fail, others add nothing. So the cheapest such agent counts, and only alone.
        self._sure = sorted(useful[self._is_sure[useful]].tolist(), key=instance.costs.__getitem__)[:1]
        self.pool = useful[~self._is_sure[useful]]
        failures[self._is_sure] = 1
        hazards = np.where(values < 0.5, -np.log1p(-np.minimum(values, 0.5)), -np.log(failures))
        self.terms = np.vstack((np.minimum(2, loads_of(self.costs, values)) * failures, hazards, self.costs))

    def outcome(self, sums: Floats) -> tuple[Floats, Floats]:
        return sums[0] * np.exp(np.minimum(sums[1], _HOPELESS)), -np.expm1(-sums[1])

    def estimate(self, members: Indices) -> Estimate:
        weight, hazard, cost = map(fsum, self.terms.take(members, axis=1).tolist())
        if len(members) == 1 and self._is_sure[members[0]]:
            return self.enclose((cost, cost), 1.0, cost, margin(0))
        load = weight * exp(min(hazard, _HOPELESS))
        return self.enclose((load, load), -expm1(-hazard), cost, margin(0) * (1 + min(hazard, _HOPELESS)))

    def prove(self, record: Record) -> Steps:
        for agent in self._sure:
            record.offer(np.array([agent]))
        for _ in range(2 if self.thrift else 1):
            self.offer_greedy(self._relax(record.target).agents, record)
        yield 500 + 3 * len(self.costs)
        search = CoreSearch(self, self._relax(record.target), record, None)
        for work in search.steps():
            yield work + (40 if self.drag else 0)

    def bound(self, record: Record) -> float:
        return self._relax(record.target).bound(record.target) if len(self.pool) else -inf

    def _relax(self, target: float) -> Relaxation:
        weights, gains, costs = self.terms.take(self.pool, axis=1)
        if self.thrift:
            gains = gains * (1 + margin(0)) - self.thrift / (1 + margin(0) - target) * (1 - margin(0)) * costs
            weights = weights if self.drag else weights + self.thrift * costs
        return Relaxation(self.pool, weights, gains, _Region(self.drag))
