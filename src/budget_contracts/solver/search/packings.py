"""A tabu search among teams whose members share no item, for starts that no greedy choice leads to.

Overlap costs twice: it wastes reward, and it raises shares. So agents who are poor alone can be the best team if they
fit together. A step here costs a small part of one that prices teams: an agent joins, and whoever it overlaps leaves.
"""

from collections.abc import Generator
from functools import lru_cache
from itertools import cycle
from random import Random

import numpy as np

from budget_contracts.solver.search.covers import Covers
from budget_contracts.solver.search.floats import Flags, Floats, Indices, loads_of
from budget_contracts.solver.search.model import Record, Steps
from budget_contracts.solver.search.swaps import MAX_MEMBERS, Swaps

_DEARER = 3
_ROUND = 1_000
_NOISE = 0.3
_STAY_OUT = 7, 14
_POLISH = 15
_REMEMBERED_BYTES = 20_000_000


def pack(record: Record, covers: Covers, pool: Indices) -> Steps:
    """Rounds seek the most heads and the most reward in turn, and swaps improve on the best packing of each.

    Only agents take part whose share for their reward is not far above the record's. It ends if packings grow far
    dearer than the record, since it is then the payment that limits a team, and not the overlap.
    """
    best, alone = covers.of(record.members), covers.alone[pool]
    agents = pool[loads_of(covers.costs[pool], alone) * best.reward <= _DEARER * best.load * alone]
    if len(agents) < 2:
        return
    packings, swaps = _Packings(record, covers, agents), Swaps(record, covers, pool)
    for merits in cycle((np.ones(len(agents)), covers.alone[agents])):
        team = yield from packings.search(merits)
        if len(team) > MAX_MEMBERS or covers.of(team).load > _DEARER * best.load:
            return
        yield from swaps.walk(team, _POLISH)


class _Packings:
    def __init__(self, record: Record, covers: Covers, agents: Indices) -> None:
        self._record, self._covers, self._agents, self._rng = record, covers, agents, Random(0)
        self._who, self._what = covers.entries(agents)
        self._rivals = lru_cache(_REMEMBERED_BYTES // len(agents))(self._overlapping)

    def search(self, merits: Floats) -> Generator[int, None, Indices]:
        """The packing with the most reward that a round meets, as it seeks the most merit. Noise varies rounds."""
        rng, size, alone = self._rng, len(self._agents), self._covers.alone[self._agents]
        merits = merits * (1 + _NOISE * np.array([rng.random() for _ in range(size)]))
        rises, free_at, inside = merits.copy(), np.zeros(size, dtype=int), np.zeros(size, dtype=bool)
        best, most, reward = self._agents[:0], 0.0, 0.0
        for step in range(1, _ROUND + 1):
            yield 12 + size // 100
            joiner = int(np.where(free_at < step, rises, -np.inf).argmax())
            if free_at[joiner] >= step:
                continue
            rivals = self._rivals(joiner)
            for leaver in (rivals & inside).nonzero()[0].tolist():
                inside[leaver], free_at[leaver] = False, step + rng.randint(*_STAY_OUT)
                rises += merits[leaver] * self._rivals(leaver)
                reward -= alone[leaver]
            inside[joiner], free_at[joiner] = True, _ROUND
            rises -= merits[joiner] * rivals
            if (reward := reward + alone[joiner]) > most:
                best, most = self._agents[inside], reward
                if len(best) > MAX_MEMBERS:
                    break
        return best

    def _overlapping(self, place: int) -> Flags:
        self._record.work += 20 + len(self._who) // 400 + len(self._covers.weights) // 2_000
        is_covered, rivals = np.zeros(len(self._covers.weights), dtype=bool), np.zeros(len(self._agents), dtype=bool)
        is_covered[self._what[slice(*self._who.searchsorted((place, place + 1)))]] = True
        rivals[self._who[is_covered[self._what]]] = True
        return rivals
