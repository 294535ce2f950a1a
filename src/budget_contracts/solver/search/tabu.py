"""Heuristics, which find good teams where the proof is too long to get to them. They are seeded."""

from itertools import cycle
from random import Random

import numpy as np

from budget_contracts.solver.search.floats import WEIGHTLESS
from budget_contracts.solver.search.model import Model, Record, Steps

_NEARLY = 1 + 1e-9
_BATCH = 40
_PATIENCE = 60
_STAY_OUT, _STAY_IN = 8, 2
_PRICE_STEP = 1.05
_PRICE_RANGE = 100


def grow(model: Model, record: Record) -> Steps:
    """From nobody, whoever adds most for the rise in load joins, while that helps. A large team grows in batches."""
    members, load, value = record.members[:0], 0.0, 0.0
    while True:
        moves = model.moves(members, is_bold=True)
        helps = np.flatnonzero((moves.loads <= _NEARLY) & (moves.values > value) & ~np.isin(moves.agents, members))
        ratios = (moves.values[helps] - value) / np.maximum(moves.loads[helps] - load, WEIGHTLESS)
        joiners = moves.agents[helps[(-ratios).argsort(kind="stable")[: 1 + len(members) // _BATCH]]]
        while len(joiners):
            estimate = model.estimate(larger := np.concatenate((members, joiners)))
            if estimate.load_low <= 1 and estimate.low > value:
                break
            joiners = joiners[: len(joiners) // 2]
        else:
            return
        members, load, value = larger, estimate.load_low, estimate.high
        record.offer(members)
        yield moves.work + 100 + len(members)


def wander(model: Model, record: Record) -> Steps:
    """The plain tabu search and the model's own walks in turn, without end. If one ends, the rest get its work."""
    spent = dict.fromkeys([*model.own_walks(record), (1, _walks(model, record))], 0.0)
    while True:
        part, walk = turn = min(spent, key=spent.__getitem__)
        if (work := next(walk, None)) is None:
            del spent[turn]
        else:
            work += record.collect_work()
            spent[turn] += work / part
            yield work


def _walks(model: Model, record: Record) -> Steps:
    """Tabu search, without end: walks from a part of the record's team. Every third is bold."""
    rng = Random(0)
    for is_bold in cycle((False, True, False)):
        part = max(rng.choice((1, 0.9, 0.7, 0.3)), 1 - _PATIENCE / 2 / max(1, len(record.members)))
        start = [agent for agent in record.members.tolist() if rng.random() < part]
        yield from _walk(model, record, start, is_bold, rng)


def _walk(model: Model, record: Record, start: list[int], is_bold: bool, rng: Random) -> Steps:
    """One agent joins or leaves at a time, and then stays put for a while, until there is long no new record.

    The walk crosses the budget freely. Load has a price, which rises while the team is over it, and otherwise falls.
    """
    inside, free_at = np.zeros(len(model.costs), dtype=bool), np.zeros(len(model.costs), dtype=int)
    inside[start] = True
    price, step, last_step = record.high / 2, 0, _PATIENCE
    while (step := step + 1) <= last_step:
        members, high = inside.nonzero()[0], record.high
        moves = model.moves(members, is_bold=is_bold)
        yield moves.work + 40
        if not len(moves.agents):
            return
        within = np.where(moves.loads <= _NEARLY, moves.values, -1)
        best = int(within.argmax())
        if within[best] > high:
            record.offer(np.setxor1d(members, moves.agents[best : best + 1]))
        if record.high > high:
            last_step = step + _PATIENCE
        else:
            scores = moves.values + moves.pulls - price * moves.loads
            best = int(np.where(free_at[moves.agents] < step, scores, -np.inf).argmax())
        agent = moves.agents[best]
        free_at[agent] = step + rng.randint(1, _STAY_OUT if inside[agent] else _STAY_IN)
        inside[agent] ^= True
        price *= _PRICE_STEP if moves.loads[best] > 1 else 1 / _PRICE_STEP
        price = min(max(price, record.high / _PRICE_RANGE), record.high * _PRICE_RANGE)
