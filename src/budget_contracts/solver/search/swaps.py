"""A tabu search for covering teams in which one member leaves and another agent joins in a single step.

Where covers are dense, every single move from a good team is a bad one, and only a swap stays among good teams.
Numbers here are shares and not loads, so the walk is the same at every budget that it does not reach.
"""

from dataclasses import dataclass
from math import inf
from random import Random
from typing import TypeVar

import numpy as np

from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.search.covers import Cover, Covers
from budget_contracts.solver.search.floats import WEIGHTLESS, Flags, Floats, Indices, sum_by, to_floats
from budget_contracts.solver.search.model import Record, Steps

MAX_MEMBERS = 100
"""A step takes work for each member and each agent, so larger teams are left to single moves."""

_NEARLY = 1 + 1e-9
_BINDING = 0.9
_SHORTLIST = 100
_STAY_OUT, _STAY_IN = 10, 3
_FADING, _GROWTH = 0.97, 0.01
_PRICE_STEP = 1.05
_PRICE_RANGE = 100

_Numbers = TypeVar("_Numbers", float, Floats)


@dataclass(frozen=True)
class _Leavers:
    """For each member, and last for nobody: its cost, marginal and share, and the team's payment once it has left.

    `holders` has for each item the member who covers it alone, or else the team's size if nobody covers it, or else
    one more than that.
    """

    costs: Floats
    marginals: Floats
    shares: Floats
    payments: Floats
    holders: Indices


class Swaps:
    """An item gains weight while it is left uncovered, as in row-weighting searches for set cover."""

    def __init__(self, record: Record, covers: Covers, pool: Indices) -> None:
        model = record.model
        self._record, self._pool, self._rng = record, pool, Random(0)
        self._covers = covers.priced(to_floats(model.instance.costs))
        self._budget, (self._drag, self._thrift) = float(model.budget), map(float, penalties(model.objective))
        self._who, self._what = covers.entries(pool)
        self._entry_weights, self._costs = covers.weights[self._what], self._covers.costs[pool]
        self._neglect, self._price = np.zeros(len(covers.weights)), 1.0
        self._step_work = 220 + len(self._who) // 100 + len(pool) // 50 + len(covers.weights) // 50

    def walk(self, start: Indices, patience: float = inf) -> Steps:
        """Until so many steps bring no record. It crosses the budget at a price, which rises while it is over."""
        record, pool, rng = self._record, self._pool, self._rng
        inside, free_at = np.isin(pool, start), np.zeros(len(pool), dtype=int)
        step, last_step, self._price = 0, patience, 1.0
        while (step := step + 1) <= last_step:
            places = inside.nonzero()[0]
            if max(len(places), len(record.members)) > MAX_MEMBERS:
                return
            cover = self._covers.of(pool[places])
            if cover.load <= self._budget * _NEARLY and self._value(cover.load, cover.reward, cover.cost) > record.high:
                record.offer(pool[places])
                last_step = step + patience
            price = self._price * (_PRICE_STEP if cover.load > self._budget else 1 / _PRICE_STEP)
            self._price = min(max(price, 1 / _PRICE_RANGE), _PRICE_RANGE)
            self._neglect = _FADING * self._neglect + _GROWTH * self._covers.weights * (cover.times == 0)
            for place in self._best_move(places, cover, free_at < step):
                free_at[place] = step + (rng.randint(1, _STAY_OUT) if inside[place] else rng.randint(0, _STAY_IN))
                inside[place] ^= True
            yield self._step_work + len(places) * (len(pool) + 15 * _SHORTLIST) // 400

    def _best_move(self, places: Indices, cover: Cover, is_free: Flags) -> list[int]:
        """The places in the pool of who leaves and of who joins. Either may be nobody."""
        size, leavers = len(places), self._leavers(places, cover)
        rows = (leavers.holders * len(self._pool))[self._what] + self._who
        held = sum_by(rows, self._entry_weights, (size + 2) * len(self._pool)).reshape(size + 2, -1)
        may_leave, may_join = np.append(is_free[places], True), is_free.copy()
        may_join[places] = False
        joiners = self._shortlist(held, leavers, cover, may_join)
        scores = self._scores(joiners, held[: size + 1, joiners], leavers, cover)
        scores[~may_leave] = scores[size, -1] = -np.inf
        leaver, joiner = divmod(int(scores.argmax()), len(joiners) + 1)
        return [*places[leaver : leaver + 1].tolist(), *joiners[joiner : joiner + 1].tolist()]

    def _leavers(self, places: Indices, cover: Cover) -> _Leavers:
        size, weights = len(places), self._covers.weights
        costs, marginals = np.append(self._costs[places], 0), np.append(cover.marginals, 0)
        shares, owners = _shares(costs, marginals), sum_by(cover.what, cover.who, len(weights)).astype(np.intp)
        # An item of exactly two members goes to the marginal of the one who stays.
        twice = cover.times[cover.what] == 2
        who, what = cover.who[twice], cover.what[twice]
        freed = sum_by(who * (size + 1) + owners[what] - who, weights[what], (size + 1) ** 2).reshape(size + 1, -1)
        payments = _shares(costs, marginals + freed).sum(axis=1) - shares
        return _Leavers(
            costs, marginals, shares, payments, np.where(cover.times == 1, owners, size + (cover.times > 0))
        )

    def _shortlist(self, held: Floats, leavers: _Leavers, cover: Cover, may_join: Flags) -> Indices:
        """Those who do best, to first order, in the place of the member whom they overlap most."""
        size = len(held) - 2
        most = held[:size].max(axis=0, initial=0)
        gains, rates = held[size] + most, leavers.shares / np.maximum(leavers.marginals, WEIGHTLESS)
        rises = (held[:size].sum(axis=0) - most) * (rates.sum() / max(1, size))
        price = cover.reward * (self._drag + self._price / self._budget * (cover.load > _BINDING * self._budget))
        promise = (1 - self._drag * min(1, cover.load)) * gains - price * (_shares(self._costs, gains) + rises)
        if self._thrift:
            promise -= self._thrift * self._costs
        free: Indices = may_join.nonzero()[0]
        if len(free) <= _SHORTLIST:
            return free
        promise = promise[free]
        is_listed: Flags = promise >= np.partition(promise, -_SHORTLIST)[-_SHORTLIST]
        return free[is_listed][: 2 * _SHORTLIST]

    def _scores(self, joiners: Indices, held: Floats, leavers: _Leavers, cover: Cover) -> Floats:
        """A row for each leaver and a column for each joiner, with nobody last. What a leaver frees, and what a
        joiner takes, are each counted as if the other were not to happen."""
        size, count = len(held) - 1, len(joiners) + 1
        taken, costs = np.zeros((size + 1, count)), np.append(self._costs[joiners], 0)
        taken[:, :-1] = held
        fresh, taken[size] = taken[size].copy(), 0
        gains = fresh + taken
        rises = _shares(leavers.costs[:, None], leavers.marginals[:, None] - taken) - leavers.shares[:, None]
        payments = leavers.payments[:, None] + rises.sum(axis=0) - rises + _shares(costs, gains)
        rewards = (cover.reward - leavers.marginals)[:, None] + gains
        scores: Floats = self._value(payments, rewards, (cover.cost - leavers.costs)[:, None] + costs)
        scores -= self._price * max(cover.reward, fresh.max()) / self._budget * np.maximum(0, payments - self._budget)
        who, what = self._covers.entries(self._pool[joiners])
        pulls = sum_by(leavers.holders[what] * count + who, self._neglect[what], (size + 2) * count).reshape(-1, count)
        scores += pulls[size]
        scores[:size] += pulls[:size] - sum_by(leavers.holders, self._neglect, size + 2)[:size, None]
        return scores

    def _value(self, payment: _Numbers, reward: _Numbers, cost: _Numbers) -> _Numbers:
        return (1 - self._drag * payment) * reward - self._thrift * cost


def _shares(costs: Floats, marginals: Floats) -> Floats:
    """But no more than is well over any budget: an infinite one could not be taken off again."""
    return costs / np.maximum(marginals, costs / 2 + WEIGHTLESS)
