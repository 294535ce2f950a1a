"""A knapsack whose shares and gains are small whole multiples of two units, solved by a table over the weights.

The table holds a core of the agents nearest the relaxation's slope, which grows until it has all who could depart.
"""

from collections.abc import Callable
from fractions import Fraction
from math import floor

import numpy as np

from budget_contracts.solver.search.floats import Floats, Indices, margin
from budget_contracts.solver.search.model import Record
from budget_contracts.solver.search.relaxation import Relaxation
from budget_contracts.solver.totals import whole_units

FIRST_CORE = 16
GROWTH = 4
MAX_CELLS = 10_000_000


def proved_by_table(
    relaxation: Relaxation,
    gains: Floats,
    share: Callable[[int], Fraction],
    ceiling: Callable[[float], float],
    record: Record,
) -> bool:
    """Whether this proved the record optimal. A team's value must be the sum of its `gains`, each a number of grains.

    `ceiling` bounds the teams that reach a target. The target runs ahead of the record, since the room in a table is
    rounded up. What was ruled out on the way stands if the record, on being offered the last team, catches up.
    """
    model, best, target = record.model, record.members, record.target
    line = relaxation.line(target)
    gaps = relaxation.gaps(line)
    nearest = (gaps <= line.slack).nonzero()[0]
    nearest, size = nearest[gaps[nearest].argsort(kind="stable")], FIRST_CORE
    while True:
        team = _best_team(relaxation, line.split, nearest[:size], gains, share, record)
        if team is None:
            record.offer(best)
            return False
        if (next_up := model.next_value(int(np.rint(gains[team] / model.grain).sum()))) > target:
            best, target = team, next_up
        nearest = nearest[gaps[nearest] <= relaxation.slack(line, target)]
        if len(nearest) <= size or (size > FIRST_CORE and len(nearest) > GROWTH * size and ceiling(target) < target):
            record.offer(best)
            return record.target >= target
        size *= GROWTH


def _best_team(
    relaxation: Relaxation, split: int, core: Indices, gains: Floats, share: Callable[[int], Fraction], record: Record
) -> Indices | None:
    """The best of the teams that depart from the relaxation only in the core, unless the table would be too large."""
    is_fixed = np.ones(len(relaxation.agents), dtype=bool)
    is_fixed[split:] = is_fixed[core] = False
    agents, model = relaxation.agents[core], record.model
    weights, scale, is_exact = whole_units([share(agent) for agent in agents.tolist()])
    left = 1 + margin(split) - float(relaxation.weights[is_fixed].sum())
    room = min(sum(weights), floor(Fraction(left) * model.budget * scale))
    if not is_exact or not 0 <= room * len(core) <= MAX_CELLS:
        return None
    record.work += 150 + len(is_fixed) // 50 + len(core) * (8 + room // 500)
    taken = _best_set(weights, np.rint(gains[agents] / model.grain).astype(np.int64).tolist(), room)
    return np.concatenate((relaxation.agents[is_fixed], agents[taken]))


def _best_set(weights: list[int], gains: list[int], room: int) -> Indices:
    """The positions of a set with the most gain within the room."""
    most, choices = np.zeros(room + 1, dtype=np.int64), []
    for position, (weight, gain) in enumerate(zip(weights, gains, strict=True)):
        if weight <= room:
            with_it, without = most[: room + 1 - weight] + gain, most[weight:]
            choices.append((position, with_it > without))
            np.maximum(without, with_it, out=without)
    taken = []
    for position, is_better in reversed(choices):
        if room >= weights[position] and is_better[room - weights[position]]:
            taken.append(position)
            room -= weights[position]
    return np.array(taken, dtype=np.intp)
