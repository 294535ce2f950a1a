"""The fractional knapsack behind every bound of the search.

Each agent has a weight and a gain, and a *region* says what the totals (W, V) of a team must be for it to reach a
target. At any slope s ≥ 0 the region has a least V − s·W, and no team has more than the sum of the positive
gain − s·weight. The difference is the *slack*. If it is negative the target is out of reach; otherwise a team that
reaches it departs from those signs only on agents whose |gain − s·weight| add up to at most the slack.
"""

from bisect import bisect_left
from dataclasses import dataclass
from math import sqrt
from typing import Protocol

import numpy as np

from budget_contracts.solver.search.floats import WEIGHTLESS, Floats, Indices, margin

_HALVINGS = 44


class Region(Protocol):
    """Its teams have W ≤ 1."""

    def least(self, slope: float, target: float) -> tuple[float, float]:
        """At most V − slope·W for every team that reaches the target, and roughly the W at which that is least."""


@dataclass(frozen=True)
class Hyperbola:
    """The totals with W ≤ 1 and (1 − drag·W)·V ≥ target."""

    drag: float

    def least(self, slope: float, target: float) -> tuple[float, float]:
        drag, error = self.drag * (1 - margin(0)), margin(0)
        if slope * (1 - drag) ** 2 >= target * drag:
            return target / (1 - drag) * (1 - error) - slope * (1 + error), 1.0
        if slope <= target * drag:
            return target * (1 - error), 0.0
        # V is above its tangent at any W, and this one has the slope, but for rounding that the margin covers.
        kept = sqrt(target * drag / slope)
        weight = (1 - kept) / drag
        return target / kept * (1 - error) - slope * min(1 + error, weight + error / drag), weight


@dataclass(frozen=True)
class Line:
    """The first `split` agents are those whose gain − slope·weight is positive.

    No team has V − slope·W above `height`, which includes the `tolerance` for rounding.
    """

    slope: float
    split: int
    height: float
    slack: float
    tolerance: float


class Relaxation:
    """Agents in falling order of gain/weight, on top of a `base` weight and gain. Those who gain nothing are left out.

    `error` is the relative error of the numbers given, beyond that of a few steps of arithmetic.
    """

    def __init__(
        self,
        agents: Indices,
        weights: Floats,
        gains: Floats,
        region: Region,
        base: tuple[float, float] = (0.0, 0.0),
        error: float = 0.0,
    ) -> None:
        ratios = gains / np.maximum(weights, WEIGHTLESS)
        order = (-ratios).argsort(kind="stable")[: np.count_nonzero(gains > 0)]
        self.agents, self.weights, self.gains, self.ratios = agents[order], weights[order], gains[order], ratios[order]
        self.region, self._error = region, error
        self.total_weights: Floats = np.concatenate(([base[0]], self.weights)).cumsum()
        self.total_gains: Floats = np.concatenate(([base[1]], self.gains)).cumsum()

    def line(self, target: float) -> Line:
        """The slope with about the least slack."""
        least, ratio, weight = self.region.least, self.ratios.item, self.total_weights.item
        size = len(self.ratios)
        split = bisect_left(range(size), True, key=lambda k: weight(k + 1) > least(ratio(k), target)[1])
        slope = ratio(split) if split < size else 0.0
        if split and least(slope, target)[1] < weight(split):
            # The region touches the relaxation at a corner, so the slope lies between two agents' ratios.
            slope, steep = max(slope, WEIGHTLESS), ratio(split - 1)
            while steep > slope * (1 + 1e-9):
                middle = sqrt(slope) * sqrt(steep)
                slope, steep = (middle, steep) if least(middle, target)[1] < weight(split) else (slope, middle)
            slope = min(slope, steep)
        gain, price = self.total_gains.item(split), slope * weight(split)
        tolerance = (self._error + margin(split)) * (gain + abs(price) + slope)
        height = gain - price + tolerance
        return Line(slope, split, height, height - least(slope, target)[0], tolerance)

    def slack(self, line: Line, target: float) -> float:
        """The line's slack at another target."""
        return line.height - self.region.least(line.slope, target)[0]

    def gaps(self, line: Line) -> Floats:
        """At most each agent's |gain − slope·weight|."""
        prices = line.slope * self.weights
        return np.abs(self.gains - prices) - (self._error + margin(0)) * (self.gains + prices)

    def bound(self, target: float) -> float:
        """A value, from the target up, that no team exceeds."""
        low, high = target, min(1.0, 2 * self.total_gains.item(-1))
        for _ in range(_HALVINGS):
            middle = sqrt(low * high) if low else high / 2
            low, high = (low, middle) if self.line(middle).slack < 0 else (middle, high)
        return max(target, high)


def head_count_bound(weights: Floats, gains: Floats, room: float, enough: float) -> float:
    """At least the gain of any agents within the room, which counts that only so many of them fit.

    Charge each agent a fee, and refund it for the most that fit. Any fee gives a bound, and halving finds a good one.
    It stops at a bound below `enough`.
    """
    error = margin(len(weights))
    most = int(np.sort(weights).cumsum().searchsorted(room * (1 + error), side="right"))
    low, high, bound = 0.0, float(gains.max(initial=0)), np.inf
    divisors = np.maximum(weights, WEIGHTLESS)
    for _ in range(_HALVINGS // 2):
        fee = (low + high) / 2
        ratios = np.maximum(0, gains - fee) / divisors
        order = (-ratios).argsort(kind="stable")
        taken = int(weights[order].cumsum().searchsorted(room, side="right"))
        slope = ratios.item(order[taken]) if taken < len(order) else 0.0
        surplus = np.maximum(0, gains * (1 + error) - fee - slope * weights).sum()
        bound = min(bound, (fee * most + slope * room + surplus) * (1 + error))
        if bound < enough:
            break
        low, high = (fee, high) if slope > 0 and taken >= most else (low, fee)
    return float(bound)
