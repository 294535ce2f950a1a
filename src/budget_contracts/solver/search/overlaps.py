"""A bound for coverage rewards that counts how the joiners overlap with each other.

If k joiners cover one new item, it adds its weight once, and for k ≥ 2 it counts in none of their marginals. So beyond
the first, each of them loses the item's weight and adds some rise to the load. For any part between 0 and 1, it is
then safe to charge every one of them that part of both, and to refund one charge. Subgradient steps tune the parts.
"""

from dataclasses import dataclass

import numpy as np

from budget_contracts.solver.search.floats import Floats, Indices, sum_by
from budget_contracts.solver.search.relaxation import Line, Region, Relaxation

_FIRST_STEP = 1.5
_MOMENTUM = 0.5
_SHORTENING = 0.95


@dataclass(frozen=True)
class Charged:
    """The knapsack at some parts, with each joiner's gain − slope·load and at most the size of that."""

    parts: Floats
    relaxation: Relaxation
    line: Line
    surpluses: Floats
    gaps: Floats


@dataclass(frozen=True)
class Overlaps:
    """`gains` and `loads` are the joiners' before any charge. `who` and `what` list the items that several cover."""

    gains: Floats
    loads: Floats
    who: Indices
    what: Indices
    weights: Floats
    rises: Floats
    base: tuple[float, float]
    region: Region
    error: float

    def tuned(self, parts: Floats, target: float, rounds: int) -> tuple[Charged, int]:
        """The charges with the least slack that was seen, and the rounds that it took."""
        best = now = self._charged(parts, target)
        direction, length = np.zeros(len(parts)), _FIRST_STEP
        for done in range(rounds):
            if best.line.slack < 0:
                return best, done
            slope, parts = now.line.slope, now.parts
            excess = sum_by(self.what, self._taken(now, target)[self.who], len(parts)) - 1
            excess[((parts == 0) & (excess < 0)) | ((parts == 1) & (excess > 0))] = 0
            direction = excess + _MOMENTUM * direction
            if not excess.any() or not (norm := (direction * direction).sum()):
                return best, done
            step = length * now.line.slack / norm
            now = self._charged(np.clip(parts + step * direction / (self.weights + slope * self.rises), 0, 1), target)
            if now.line.slack < best.line.slack:
                best = now
            else:
                length *= _SHORTENING
        return best, rounds

    def _charged(self, parts: Floats, target: float) -> Charged:
        size, lost, added = len(self.gains), parts * self.weights, parts * self.rises
        gains = self.gains * (1 + self.error) - sum_by(self.who, lost[self.what], size) * (1 - self.error)
        loads = self.loads + sum_by(self.who, added[self.what], size)
        refund = float(added.sum())
        base, error = (self.base[0] - refund, self.base[1] + float(lost.sum())), self.error * (2 + 4 * refund)
        relaxation = Relaxation(np.arange(size), loads, gains, self.region, base, error)
        line = relaxation.line(target)
        prices = line.slope * loads
        return Charged(parts, relaxation, line, gains - prices, np.abs(gains - prices) - error * (abs(gains) + prices))

    def _taken(self, charged: Charged, target: float) -> Floats:
        """How much of each joiner the fractional knapsack takes."""
        relaxation, split = charged.relaxation, charged.line.split
        taken = np.zeros(len(self.gains))
        taken[relaxation.agents[:split]] = 1
        if split < len(relaxation.agents) and (weight := relaxation.weights.item(split)):
            room = self.region.least(charged.line.slope, target)[1] - relaxation.total_weights.item(split)
            taken[relaxation.agents[split]] = min(1, max(0, room / weight))
        return taken
