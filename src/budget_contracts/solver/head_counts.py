"""A good team for a typed reward, by hill climbing on how many of each type work. The cheapest of a type go first.

Floats rank the head counts, and the team is only a start for local moves. The climb is seeded.
"""

from fractions import Fraction
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from budget_contracts.exact import NOBODY, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.solver.allowance import Allowance
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.search.floats import Floats, loads_of
from budget_contracts.typed import Curve, Typed

Counts = NDArray[np.int64]

_WORK = 60_000_000
_ROUNDS = 60
_CLIMBERS = 16
_MAX_TRIES = 100
_HIGH = Fraction(2)
"""No reward is above 1, so a line can be cut down to this, which fits a float."""


def climbed_team(
    instance: Instance, reward: Typed, budget: Fraction, objective: Objective, allowance: Allowance
) -> Team:
    """Nobody, if the types and curves are too many for the work that it may do."""
    queues: dict[int, list[int]] = {}
    for agent in sorted(instance.affordable_agents(budget), key=lambda i: (instance.costs[i], i)):
        queues.setdefault(reward.types[agent], []).append(agent)
    each = (len(queues) + 1) * (len(queues) + sum(len(curve.lines) + 2 for part in reward.parts for curve in part))
    tries = min(_MAX_TRIES, _WORK // (_ROUNDS * _CLIMBERS * each))
    if not queues or not tries:
        return NOBODY
    landscape, rng = _Landscape(instance, reward, budget, objective, queues), np.random.RandomState(0)
    most, climbers = np.array(list(map(len, queues.values()))), np.arange(_CLIMBERS)
    counts = np.zeros((_CLIMBERS, len(queues)), dtype=np.int64)
    for _ in range(_ROUNDS):
        if allowance.is_late:
            break
        # A step changes about three types, by amounts on any scale. Each climber's first try is to stay.
        shape = (_CLIMBERS, tries + 1, len(queues))
        scales = float(most.max()) ** rng.random_sample((*shape[:2], 1)) ** 2
        steps = rng.standard_normal(shape) * scales * (rng.random_sample(shape) < 3 / len(queues))
        steps[:, 0] = 0
        tried = np.clip(counts[:, None] + steps.round().astype(np.int64), 0, most)
        counts = tried[climbers, landscape.values(tried).argmax(axis=1)]
    best = counts[landscape.values(counts).argmax()].tolist()
    return frozenset(agent for queue, count in zip(queues.values(), best, strict=True) for agent in queue[:count])


class _Landscape:
    """The objective over arrays of head counts, whose last axis is the type."""

    def __init__(
        self, instance: Instance, reward: Typed, budget: Fraction, objective: Objective, queues: dict[int, list[int]]
    ) -> None:
        self._parts, self._types = reward.parts, list(queues)
        self._drag, self._thrift = (float(weight * budget) for weight in penalties(objective))
        self._bills = [
            np.array([0, *accumulate(float(instance.costs[agent] / budget) for agent in queue)])
            for queue in queues.values()
        ]

    def values(self, counts: Counts) -> Floats:
        """−1 where the team is over the budget."""
        # The team itself, and then without one member of each type.
        teams = counts[..., None, :] - np.eye(len(self._types) + 1, len(self._types), -1, dtype=np.int64)
        nothing = np.zeros(teams.shape[:-1])
        rewards = np.max([sum((self._at(curve, teams) for curve in part), nothing) for part in self._parts], axis=0)
        costs = np.stack([bill[counts[..., k]] for k, bill in enumerate(self._bills)], axis=-1)
        loads = loads_of(costs, rewards[..., :1] - rewards[..., 1:]).sum(axis=-1)
        return np.where(loads <= 1, (1 - self._drag * loads) * rewards[..., 0] - self._thrift * costs.sum(axis=-1), -1)

    def _at(self, curve: Curve, teams: Counts) -> Floats:
        count = teams @ np.array([kind in curve.types for kind in self._types], dtype=np.int64)
        return np.asarray(np.min([float(min(a, _HIGH)) * count + float(min(b, _HIGH)) for a, b in curve.lines], axis=0))
