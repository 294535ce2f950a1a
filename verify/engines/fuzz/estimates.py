"""A fast optimum for the hunt: floats rank every choice of head counts, and the best that is exactly feasible is taken.

Two teams within rounding of each other may be mistaken, so whatever the hunt reports is replayed without this.
"""

from itertools import groupby
from math import prod
from typing import Any

import numpy as np

from budget_contracts.exact import Extended, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import XOS, Additive, Reward
from budget_contracts.typed import Typed

_FEWEST_AGENTS, _MOST_CHOICES = 4, 50_000
_ROUNDING = 1e-9


def _rewards(reward: Reward, firsts: list[int], counts: list[Any]) -> Any:
    """On the grid of head counts, for the kinds that begin with these agents."""
    if isinstance(reward, Additive | XOS):
        clauses = reward.clauses if isinstance(reward, XOS) else (reward.values,)
        parts = [
            sum(float(clause[who]) * count for who, count in zip(firsts, counts, strict=True)) for clause in clauses
        ]
    else:
        assert isinstance(reward, Typed)
        parts = [0] * len(reward.parts)
        for position, curve in ((k, curve) for k, part in enumerate(reward.parts) for curve in part):
            heads = sum(count for who, count in zip(firsts, counts, strict=True) if reward.types[who] in curve.types)
            parts[position] = parts[position] + np.minimum.reduce([float(a) * heads + float(b) for a, b in curve.lines])
    return np.maximum.reduce(np.broadcast_arrays(*parts, *(0 * count for count in counts)))


def estimated_optimum(on: Instance, budget: Extended, goal: Objective, pool: Team) -> Team | None:
    """None for an instance or an objective of another form."""
    reward = getattr(on, "original", on).reward
    if len(pool) < _FEWEST_AGENTS or goal.weights is None or type(reward) not in (Additive, XOS, Typed):
        return None
    kinds = [list(run) for _, run in groupby(sorted(pool), lambda who: (reward.kind_of(who), on.costs[who]))]
    if prod(len(kind) + 1 for kind in kinds) > _MOST_CHOICES:
        return None
    counts = list(np.ix_(*(np.arange(len(kind) + 1) for kind in kinds)))
    values = _rewards(reward, [kind[0] for kind in kinds], counts)
    payments, costs = np.zeros(values.shape), np.zeros(values.shape)
    for axis, (kind, count) in enumerate(zip(kinds, counts, strict=True)):
        if cost := float(on.costs[kind[0]]):
            payments += cost * count / np.maximum(np.diff(values, axis=axis, prepend=0), 1e-100)
            costs += cost * count
    drag, thrift = (float(goal.weights.get(name, 0)) for name in ("profit", "welfare"))
    worth = (values * (1 - drag * payments) - thrift * costs).ravel()
    within = np.flatnonzero(payments.ravel() <= float(budget) + _ROUNDING)
    for position in within[np.argsort(-worth[within], kind="stable")]:
        hired = np.unravel_index(position, values.shape)
        team = frozenset(who for kind, count in zip(kinds, hired, strict=True) for who in kind[:count])
        if on.payment(team) <= budget:
            return team
    return None
