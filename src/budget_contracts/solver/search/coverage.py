"""Coverage rewards, by depth-first branch and bound.

A node has members, and agents who may still join. By submodularity a joiner adds at most what it adds now, and no
share ever falls. That leaves a fractional knapsack over the present marginals. A joiner also takes items from the
members who covered them alone, which raises their shares, and a part of that rise counts in its weight.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Coverage
from budget_contracts.solver.search.cover_moves import CoverMoves
from budget_contracts.solver.search.covers import Cover, Covers
from budget_contracts.solver.search.floats import Floats, Indices, loads_of, margin, sum_by
from budget_contracts.solver.search.model import Estimate, Model, Moves, Record, Steps
from budget_contracts.solver.search.overlaps import Overlaps
from budget_contracts.solver.search.packings import pack
from budget_contracts.solver.search.relaxation import Hyperbola
from budget_contracts.solver.search.swaps import Swaps
from budget_contracts.solver.search.tabu import grow
from budget_contracts.solver.search.ties import at_best_a_tie

_ROOT_ROUNDS = 200
_NODE_ROUNDS = 8
_MAX_TUNING = 600_000


@dataclass(frozen=True)
class _Node:
    """The members, and those who may still join."""

    members: Indices
    free: Indices


@dataclass(frozen=True)
class _Joiners:
    """Who could join within the budget, with at most the reward and at least the load that each adds.

    `takers` is how many of them a team can have on each new item, and `reach` is the most that they add together.
    """

    agents: Indices
    gains: Floats
    loads: Floats
    who: Indices
    what: Indices
    takers: Indices
    reach: float


class CoverageModel(Model):
    def __init__(self, instance: Instance, budget: Fraction, objective: Objective) -> None:
        super().__init__(instance, budget, objective)
        assert isinstance(instance.reward, Coverage)
        self._covers = covers = Covers(instance.reward, self.costs)
        self._weights, self._error = covers.weights, margin(len(covers.weights) + len(self.costs))
        useful = self.affordable(covers.alone, self._error).tolist()
        # A second agent with the same items adds nothing, so only the cheapest counts.
        cheapest = {instance.reward.covers[i]: i for i in sorted(useful, key=instance.costs.__getitem__)[::-1]}
        self.pool = np.array(sorted(cheapest.values()), dtype=np.intp)
        self.grain = self.grain_of(instance.reward.weights)
        self._moves, self._parts = CoverMoves(self, covers, self.pool), np.zeros(len(self._weights))

    def estimate(self, members: Indices) -> Estimate:
        cover = self._covers.of(members)
        return self.enclose((cover.load, cover.load), cover.reward, cover.cost, self._error)

    def moves(self, members: Indices, *, is_bold: bool) -> Moves:
        return self._moves.around(members, is_bold)

    def own_walks(self, record: Record) -> list[tuple[int, Steps]]:
        covers, pool = self._covers, self.pool
        return [(5, Swaps(record, covers, pool).walk(pool[:0])), (2, pack(record, covers, pool))] if len(pool) else []

    def prove(self, record: Record) -> Steps:
        yield from grow(self, record)
        waiting = [_Node(self.pool[:0], self.pool)]
        while waiting:
            node = waiting.pop()
            waiting += self._branch(node, record)
            yield self._work(len(node.members) + len(node.free))

    def bound(self, record: Record) -> float:
        nobody = self.pool[:0]
        joiners = self._joiners(nobody, self.pool, cover := self._covers.of(nobody))
        items, overlaps = self._overlaps(joiners, cover)
        charged, _ = overlaps.tuned(np.zeros(len(items)), record.target, self._rounds(_ROOT_ROUNDS, len(self.pool)))
        return min(charged.relaxation.bound(record.target), joiners.reach * (1 + self._error))

    def _branch(self, node: _Node, record: Record) -> list[_Node]:
        """Nodes that hold every better team of this one. The last is the most promising."""
        members, cover, error = node.members, self._covers.of(node.members), self._error
        # A member who adds nothing never will, and the team is at least as good without.
        if cover.load * (1 - error) > 1 or not cover.marginals.all():
            return []
        kept, spent = self._kept(cover), self.thrift * cover.cost * (1 - error)
        if kept * cover.reward * (1 + error) - spent >= record.target:
            record.offer(members)
        joiners, target = self._joiners(members, node.free, cover), record.target + spent
        if not len(joiners.agents) or kept * (cover.reward + joiners.reach) * (1 + error) < target:
            return []
        items, overlaps = self._overlaps(joiners, cover)
        rounds = self._rounds(_NODE_ROUNDS if len(members) else _ROOT_ROUNDS // 4, len(joiners.agents))
        charged, rounds = overlaps.tuned(self._parts[items], target, rounds)
        record.work += (rounds + 1) * self._work(len(joiners.agents)) // 3
        self._parts[items], line = charged.parts, charged.line
        if line.slack < 0:
            return []
        if line.slack < 4 * line.tolerance + 8 * error * target and at_best_a_tie(record, members, joiners.agents):
            return []
        settled = charged.gaps > line.slack
        needed, free = joiners.agents[settled & (charged.surpluses > 0)], joiners.agents[~settled]
        if len(needed):
            return [_Node(np.concatenate((members, needed)), free)]
        if not len(free):
            return []
        choice = int((joiners.gains - line.slope * joiners.loads)[~settled].argmax())
        rest = np.delete(free, choice)
        return [_Node(members, rest), _Node(np.append(members, free[choice]), rest)]

    def _joiners(self, members: Indices, free: Indices, cover: Cover) -> _Joiners:
        error, (who, what) = self._error, self._covers.entries(free)
        uncovered = self._weights * (cover.times == 0)
        gains = sum_by(who, uncovered[what], len(free))
        loads = loads_of(self.costs[free], gains)
        sole = (cover.times[cover.what] == 1).nonzero()[0]
        owners, owned = cover.who[sole], cover.what[sole]
        rises = np.zeros(len(self._weights))
        rises[owned] = self._rises(self.costs[members][owners], cover.marginals[owners], self._weights[owned])
        room = 1 + 2 * error - cover.load
        fits = (gains > 0) & (loads + sum_by(who, rises[what], len(free)) <= room)
        most = max(1, int(np.sort(loads[fits]).cumsum().searchsorted(room, side="right")))
        entries = fits[who].nonzero()[0]
        who, what, free, gains = (fits.cumsum() - 1)[who[entries]], what[entries], free[fits], gains[fits]
        takers = np.minimum(np.bincount(what, minlength=len(self._weights)), most)
        # A member loses an item only once, however many joiners cover it.
        loads = loads[fits] + sum_by(who, rises[what] / takers[what], len(free))
        reach = min(uncovered[takers > 0].sum(), np.sort(gains)[-most:].sum())
        return _Joiners(free, gains, loads, who, what, takers * (uncovered > 0), float(reach))

    def _overlaps(self, joiners: _Joiners, cover: Cover) -> tuple[Indices, Overlaps]:
        """The new items that several joiners could cover, and the bound that comes of them."""
        error, contested, costs = self._error, joiners.takers > 1, self.costs[joiners.agents]
        items, entries = contested.nonzero()[0], contested[joiners.what].nonzero()[0]
        who, what = joiners.who[entries], (contested.cumsum() - 1)[joiners.what[entries]]
        weights, takers, rises = self._weights[items], joiners.takers[items], np.ones(len(items))
        np.minimum.at(rises, what, self._rises(costs[who], joiners.gains[who], weights[what]))
        # With k of at most K takers, the rise is k times the least, which is at least K/(K − 1) times k − 1 of them.
        rises *= takers / (takers - 1)
        gains = joiners.gains * (1 + error) - self.thrift / max(self._kept(cover), error) * (1 - error) * costs
        base = cover.load, cover.reward
        return items, Overlaps(gains, joiners.loads, who, what, weights, rises, base, Hyperbola(self.drag), error)

    def _rises(self, costs: Floats, marginals: Floats, weights: Floats) -> Floats:
        """At most the rise of a load when its marginal loses a weight. It is convex, so such rises can be added."""
        return costs / marginals * weights / (marginals * (1 + self._error) - weights)

    def _kept(self, cover: Cover) -> float:
        """At least the part of the reward that the objective keeps, whoever joins."""
        return 1 - self.drag * cover.load * (1 - self._error)

    def _work(self, agents: int) -> int:
        entries = agents * self._covers.mean_size
        return 200 + entries // 25 + agents // 8 + len(self._weights) // 100

    def _rounds(self, wanted: int, agents: int) -> int:
        return min(wanted, _MAX_TUNING // self._work(agents))
