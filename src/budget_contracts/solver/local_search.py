"""Greedy and local moves. Floats rank the moves; whether a team is within the budget is decided exactly."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import inf

from budget_contracts.exact import NOBODY, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import RewardClass
from budget_contracts.solver.allowance import Allowance
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.queries import Counted
from budget_contracts.solver.recheck import feasible_shares

MAX_EFFORT = 300_000
POLISHED_STARTS = 3

_SMALL_POOL = 100
_NEAR = 1e-9
_FREE = 1e-18


@dataclass(frozen=True)
class Point:
    """A team, roughly. A load is a share over the budget, and the score is −∞ past the budget."""

    team: Team
    reward: float
    load: float
    score: float


class LocalSearch:
    """Improves teams until no move helps, or until the reward's queries have taken MAX_EFFORT."""

    def __init__(
        self, instance: Instance, reward: Counted, budget: Fraction, objective: Objective, allowance: Allowance
    ) -> None:
        self.instance, self.reward, self.budget, self.objective = instance, reward, budget, objective
        self._allowance, self._start = allowance, reward.effort
        self._points: dict[Team, Point] = {}
        subadditive = reward.known_class <= RewardClass.SUBADDITIVE
        self.pool = sorted(instance.affordable_agents(budget) if subadditive else instance.agents)
        # Rewards and costs are measured against the whole pool's reward, which keeps tiny ones within a float's range.
        self._unit = reward(frozenset(self.pool)) or Fraction(1)
        self._costs = {agent: _quotient(instance.costs[agent] / budget, self._unit) for agent in self.pool}
        self._most = {agent: self._value(frozenset({agent})) if subadditive else 1.0 for agent in self.pool}
        self._drag, self._cost_weight = (float(weight * budget) for weight in penalties(objective))

    def improve(self, starts: Iterable[Team]) -> Team:
        """The best team found from these starts, from nobody, from the best agents alone, and from everybody.

        The last is costly in a large pool, but agents who complement each other may be found in no other way.
        """
        points = [self.point(NOBODY), *(self._shed(self._trim(team.intersection(self.pool))) for team in starts)]
        points.append(self._best_prefix())
        self._start = self.reward.effort
        points += sorted((self.point(frozenset({agent})) for agent in self.pool), key=_rank)[:POLISHED_STARTS]
        seeds = _leaders(points, 2 * POLISHED_STARTS)
        points += [self._grow(seed) for seed in (seeds[0], points[0], *seeds[1:])]
        if len(self.pool) <= _SMALL_POOL or self.reward.known_class > RewardClass.SUBADDITIVE:
            points.append(self._grow(self._trim(frozenset(self.pool))))
        polished = [self._polish(point) for point in _leaders(points, POLISHED_STARTS)]
        self._allowance.progress("local moves", MAX_EFFORT, MAX_EFFORT)
        return min(polished, key=_rank).team

    def point(self, team: Team) -> Point:
        if team not in self._points:
            value = self._value(team)
            load = sum(self._load(agent, gain) for agent, gain in self._marginals(team).items())
            if load > 1 + _NEAR or (load > 1 - _NEAR and feasible_shares(self.instance, team, self.budget) is None):
                score = -inf
            elif self.objective.weights is None:
                score = _quotient(Fraction(self.objective(self.instance, team)), self._unit)
            else:
                score = (1 - self._drag * load) * value - self._cost_weight * sum(map(self._costs.__getitem__, team))
            self._points[team] = Point(team, value, load, score)
        return self._points[team]

    def _best_prefix(self) -> Point:
        """The agents who are best alone, as many as a search by doubling and halving finds to be best."""
        order = sorted(self.pool, key=lambda agent: -self._yield(agent, self._most[agent]))
        count, step, growing, best = 0, 1, True, self.point(NOBODY)
        while step and not self._allowance.is_late:
            for other in (count + step, count - step):
                if 0 < other <= len(order) and (point := self.point(frozenset(order[:other]))).score > best.score:
                    count, best = other, point
                    break
            else:
                growing = False
            step = 2 * step if growing else step // 2
        return best

    def _shed(self, point: Point) -> Point:
        """Drop the members who give least for their share while that helps: a profit need not spend the budget."""
        count = len(point.team) // 4 if self._drag else 0
        while count and not self._allowance.is_late:
            smaller = self.point(point.team.difference(self._worst_first(point.team)[:count]))
            point, count = (smaller, count) if smaller.score > point.score else (point, count // 2)
        return point

    def _polish(self, point: Point) -> Point:
        while True:
            before = point
            for agent in self._worst_first(point.team):
                if agent in point.team and not self._spent():
                    point = _better(point, self._grow(self._trim(point.team - {agent}), barred=agent))
            for agent in sorted(self.pool, key=lambda agent: -self._yield(agent, self._most[agent])):
                if agent not in point.team and not self._spent():
                    point = _better(point, self._grow(self._trim(point.team | {agent}, kept=agent)))
            if point is before:
                return point

    def _grow(self, point: Point, barred: int | None = None) -> Point:
        """Add whoever gives the most reward for the rise in payment, while that helps.

        An agent's place in the queue is an earlier or rougher estimate, which is refined when it reaches the front.
        """
        outside = [agent for agent in self.pool if agent not in point.team and agent != barred]
        queue = [(-self._yield(agent, self._most[agent]), agent, self._most[agent], -1, False) for agent in outside]
        heapify(queue)
        self.reward.effort += len(queue) // 4
        while queue and not self._spent():
            _, agent, gain, size, priced = heappop(queue)
            if not self._promising(point, agent, gain):
                continue
            team = point.team | {agent}
            if size != len(team):
                gain = self._value(team) - point.reward
                heappush(queue, (-self._yield(agent, gain), agent, gain, len(team), False))
            elif (larger := self.point(team)).score > point.score:
                if priced:
                    point = larger
                else:
                    heappush(queue, (-gain / max(_FREE, larger.load - point.load), agent, gain, size, True))
        return point

    def _trim(self, team: Team, kept: int | None = None) -> Point:
        """Drop the members who give least for their share, in batches while far over the budget, until it is met."""
        while (point := self.point(team)).score == -inf:
            if self._allowance.is_late:
                return self.point(NOBODY)
            order = [agent for agent in self._worst_first(team) if agent != kept] or list(team)
            team = team.difference(order[: max(1, int(len(team) * (1 - 1 / point.load) / 8))])
        return point

    def _promising(self, point: Point, agent: int, gain: float) -> bool:
        """Whether the agent could fit and help, if nobody else's share rose."""
        load = self._load(agent, gain)
        if point.load + load > 1 + _NEAR:
            return False
        return gain * (1 - self._drag * point.load) > self._drag * load * (point.reward + gain)

    def _worst_first(self, team: Team) -> list[int]:
        gains = self._marginals(team)
        return sorted(team, key=lambda i: (self._yield(i, gains[i]), self._yield(i, self._most[i]), i))

    def _yield(self, agent: int, gain: float) -> float:
        return gain / max(_FREE, self._load(agent, gain))

    def _load(self, agent: int, gain: float) -> float:
        if gain > 0 and self._costs[agent] > 0:
            return self._costs[agent] / gain
        return inf if self.instance.costs[agent] else 0.0

    def _value(self, team: Team) -> float:
        return _quotient(self.reward(team), self._unit)

    def _marginals(self, team: Team) -> dict[int, float]:
        return {agent: _quotient(gain, self._unit) for agent, gain in self.reward.marginals(team).items()}

    def _spent(self) -> bool:
        done = self.reward.effort - self._start
        self._allowance.progress("local moves", min(done, MAX_EFFORT), MAX_EFFORT)
        return done >= MAX_EFFORT or self._allowance.is_late


def _quotient(number: Fraction, unit: Fraction) -> float:
    try:
        return number.numerator * unit.denominator / (number.denominator * unit.numerator)
    except OverflowError:
        return inf


def _rank(point: Point) -> tuple[float, float]:
    return -point.score, point.load


def _better(point: Point, other: Point) -> Point:
    return other if other.score > point.score * (1 + _NEAR) and other.score > point.score else point


def _leaders(points: Iterable[Point], count: int) -> list[Point]:
    return sorted((point for point in dict.fromkeys(points) if point.score > -inf), key=_rank)[:count]
