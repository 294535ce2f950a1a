"""What each agent's joining or leaving does to a covering team, all at once."""

import numpy as np

from budget_contracts.solver.search.covers import Covers
from budget_contracts.solver.search.floats import WEIGHTLESS, Floats, Indices, loads_of, sum_by
from budget_contracts.solver.search.model import Model, Moves

_SHORTLIST, _PER_MEMBER = 100, 4
_FADING, _GROWTH = 0.9, 0.05
_AVERSION, _BOLD_AVERSION = 0.2, 2.0


class CoverMoves:
    """Moves are pulled towards items that were long left uncovered, and away from overlap.

    An ordinary walk keeps to the agents who are best alone. A bold one takes anyone and shuns overlap far more, which
    finds teams whose members are poor alone and fit together well.
    """

    def __init__(self, model: Model, covers: Covers, pool: Indices) -> None:
        self._model, self._covers, self._neglect = model, covers, np.zeros(len(covers.weights))
        alone = covers.alone[pool]
        self._ranked = pool[(-alone * alone / np.maximum(covers.costs[pool], WEIGHTLESS)).argsort(kind="stable")]

    def around(self, members: Indices, is_bold: bool) -> Moves:
        covers, size = self._covers, len(members)
        cover, weights, is_outside = covers.of(members), covers.weights, np.ones(len(covers.costs), dtype=bool)
        is_outside[members] = False
        listed = self._ranked if is_bold else self._ranked[: _SHORTLIST + _PER_MEMBER * size]
        agents = np.concatenate((members, listed[is_outside[listed]]))
        signs, costs = np.where(is_outside[agents], 1, -1), covers.costs[agents]
        who, what = covers.entries(agents)
        others = cover.times[what] - (who < size)
        lone, shared = (others == 0).nonzero()[0], (others == 1).nonzero()[0]
        own = sum_by(who[lone], weights[what[lone]], len(agents))
        self._neglect = _FADING * self._neglect + _GROWTH * weights * (cover.times == 0)
        pulls = sum_by(who[lone], self._neglect[what[lone]], len(agents))
        pulls -= (_BOLD_AVERSION if is_bold else _AVERSION) * (covers.alone[agents] - own)
        # An item that exactly one other member covers moves into or out of that member's marginal.
        movers, items = who[shared], what[shared]
        owners = sum_by(cover.what, cover.who, len(weights)).astype(np.intp)[items] - movers * (movers < size)
        pairs, pair_of = np.unique(movers * size + owners, return_inverse=True)
        movers, owners = np.divmod(pairs, max(1, size))
        after = cover.marginals[owners] - signs[movers] * sum_by(pair_of, weights[items], len(pairs))
        now = _capped(costs[:size], cover.marginals)
        loads = now.sum() + sum_by(movers, _capped(costs[owners], after) - now[owners], len(agents))
        loads += signs * _capped(costs, own)
        values = self._model.value(loads, cover.reward + signs * own, cover.cost + signs * costs)
        return Moves(
            agents, loads, values, 150 + len(who) // 30 + len(shared) // 15 + len(weights) // 100, signs * pulls
        )


def _capped(costs: Floats, marginals: Floats) -> Floats:
    """Loads, but no more than is needed to be well over the budget: an infinite one could not be taken off again."""
    return np.minimum(2, loads_of(costs, marginals))
