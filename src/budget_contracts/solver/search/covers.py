"""A coverage reward as arrays."""

from copy import copy
from dataclasses import dataclass
from itertools import chain

import numpy as np

from budget_contracts.rewards import Coverage
from budget_contracts.solver.search.floats import Floats, Indices, loads_of, sum_by, to_floats


@dataclass(frozen=True)
class Cover:
    """What a team covers. `who` and `what` are its entries, and `times` counts the members on each item."""

    who: Indices
    what: Indices
    times: Indices
    marginals: Floats
    reward: float
    load: float
    cost: float


class Covers:
    def __init__(self, reward: Coverage, costs: Floats) -> None:
        self.weights, self.costs = to_floats(reward.weights), costs
        self._sizes = np.fromiter(map(len, reward.covers), np.intp, reward.size)
        self._ends = self._sizes.cumsum()
        self._items = np.fromiter(chain.from_iterable(map(sorted, reward.covers)), np.intp)
        self.mean_size = 1 + len(self._items) // max(1, reward.size)
        who, what = self.entries(np.arange(reward.size))
        self.alone = sum_by(who, self.weights[what], reward.size)

    def priced(self, costs: Floats) -> "Covers":
        """The same covers at other costs."""
        other = copy(self)
        other.costs = costs
        return other

    def entries(self, agents: Indices) -> tuple[Indices, Indices]:
        """For each item of each of these agents: the agent's place among them, and the item."""
        sizes = self._sizes[agents]
        who = np.arange(len(agents)).repeat(sizes)
        return who, self._items[np.arange(len(who)) + (self._ends[agents] - sizes.cumsum())[who]]

    def of(self, members: Indices) -> Cover:
        who, what = self.entries(members)
        times, costs = np.bincount(what, minlength=len(self.weights)), self.costs[members]
        marginals = sum_by(who, self.weights[what] * (times[what] == 1), len(members))
        totals = self.weights[times > 0].sum(), loads_of(costs, marginals).sum(), costs.sum()
        return Cover(who, what, times, marginals, *map(float, totals))
