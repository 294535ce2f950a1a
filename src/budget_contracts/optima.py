"""Exact optima, by enumerating teams or, where agents are alike, head counts."""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import cache
from heapq import heappop, heappush
from itertools import chain, product

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import INFINITY, NOBODY, ZERO, Extended, NumberLike, Team, exact, subteams
from budget_contracts.instance import Instance, share_of
from budget_contracts.objectives import REWARD, Objective
from budget_contracts.rewards import RewardClass
from budget_contracts.typed import Typed

MAX_ENUMERATED_AGENTS = 20
MAX_HEAD_COUNT_NODES = 200_000
_FEW, _PLAIN_ENUMERATION = 4, 10


def feasible_teams(instance: Instance, budget: Extended, among: Team | None = None) -> Iterator[Team]:
    """Every team whose payment is within the budget, smallest first."""
    pool = instance.agents if among is None else among
    if len(pool) > MAX_ENUMERATED_AGENTS:
        raise TooLargeError(f"enumeration stops at {MAX_ENUMERATED_AGENTS} agents, and there are {len(pool)}")
    return (team for team in subteams(pool) if instance.payment(team) <= budget)


def optimal_team(instance: Instance, budget: NumberLike, objective: Objective, among: Team | None = None) -> Team:
    """A solution of Max-φ(B), drawn from `among` if that is given."""
    limit = INFINITY if budget == INFINITY else exact(budget)
    pool = instance.agents if among is None else among
    if len(pool) <= _FEW or not counts_heads(instance, objective, pool):
        teams = feasible_teams(instance, limit, pool)
    elif len(pool) <= _PLAIN_ENUMERATION:
        teams = (team for team in _representatives(_kinds(instance, pool)) if instance.payment(team) <= limit)
    else:
        return _HeadCounts(instance, limit, objective, _kinds(instance, pool)).solve()
    return max(teams, key=lambda team: objective(instance, team))


def counts_heads(instance: Instance, objective: Objective, pool: Team) -> bool:
    """Whether the agents are of so few kinds that `optimal_team` need not try every team."""
    if not objective.best or instance.reward.known_class > RewardClass.SUBADDITIVE:
        return False
    return 2 * len(_kinds(instance, pool)) <= len(pool)


def _representatives(kinds: list[list[int]]) -> list[Team]:
    """For each choice of head counts, the team that comes first among all subteams, in the same order."""
    choices = product(*([kind[:count] for count in range(len(kind) + 1)] for kind in kinds))
    teams = (sorted(chain.from_iterable(choice)) for choice in choices)
    return [frozenset(team) for team in sorted(teams, key=lambda team: (len(team), team))]


def optimal_light_team(instance: Instance, budget: NumberLike) -> Team:
    """A solution of Max-Reward-Light(B)."""
    return optimal_team(instance, budget, REWARD, instance.light_agents())


def _kinds(instance: Instance, pool: Team) -> list[list[int]]:
    """Groups of interchangeable agents, in the order that prunes best: those with a cost first, then the largest."""
    groups: dict[Hashable, list[int]] = {}
    for agent in sorted(pool):
        groups.setdefault((instance.reward.kind_of(agent), instance.costs[agent]), []).append(agent)
    return sorted(groups.values(), key=lambda group: (instance.costs[group[0]] == 0, -len(group)))


class _HeadCounts:
    """Best-first branch and bound on how many agents of each kind work.

    A node has hired `low` and may still hire up to `high`. Monotonicity bounds each marginal by
    f(high) − f(low∖i), and the BEST properties bound the objective by f(high) and f(high∖i) + φ({i}).
    """

    def __init__(self, instance: Instance, budget: Extended, objective: Objective, kinds: list[list[int]]) -> None:
        self.instance, self.budget, self.objective, self.kinds = instance, budget, objective, kinds
        self.alone = [objective(instance, frozenset(kind[:1])) for kind in kinds]
        self.reward = cache(lambda counts: instance.reward(self._hired(counts)))
        self.team, self.value = NOBODY, objective(instance, NOBODY)

    def solve(self) -> Team:
        reward = self.instance.reward
        for part in reward.parts if isinstance(reward, Typed) else ():
            used = {kind for curve in part for kind in curve.types}
            self._try(frozenset(agent for kind in self.kinds for agent in kind if reward.kind_of(agent) in used))
        queue: list[tuple[Extended, int, tuple[int, ...]]] = [(Fraction(-2), 0, ())]
        nodes = 0
        while queue and -queue[0][0] > self.value:
            counts = heappop(queue)[2]
            if len(counts) == len(self.kinds):
                self._try(self._hired(counts))
                continue
            for count in range(len(self.kinds[len(counts)]) + 1):
                nodes += 1
                bound = self._bound((*counts, count))
                if bound > self.value:
                    heappush(queue, (-bound, -len(counts) - 1, (*counts, count)))
            if nodes > MAX_HEAD_COUNT_NODES:
                raise TooLargeError(f"the search over head counts stops at {MAX_HEAD_COUNT_NODES:,} nodes")
        return self.team

    def _hired(self, counts: tuple[int, ...]) -> Team:
        return frozenset(agent for kind, count in zip(self.kinds, counts, strict=False) for agent in kind[:count])

    def _try(self, team: Team) -> None:
        if self.instance.payment(team) <= self.budget and (value := self.objective(self.instance, team)) > self.value:
            self.team, self.value = team, value

    def _bound(self, counts: tuple[int, ...]) -> Extended:
        undecided = self.kinds[len(counts) :]
        low, high = (*counts, *(0 for _ in undecided)), (*counts, *map(len, undecided))
        top = self.reward(high)
        bound: Extended = top
        payment: Extended = ZERO
        spent = ZERO
        for position, count in enumerate(counts):
            if count and bound > self.value:
                cost, alone = self.instance.costs[self.kinds[position][0]], self.reward((0,) * position + (1,))
                payment += count * share_of(cost, min(alone, top - self.reward(_one_fewer(low, position))))
                spent += count * cost
                if payment > self.budget:
                    return self.value
                bound = min(bound, self.reward(_one_fewer(high, position)) + self.alone[position])
        weights = self.objective.weights or {}
        return min(bound, top - weights.get("profit", ZERO) * payment * top - weights.get("welfare", ZERO) * spent)


def _one_fewer(counts: tuple[int, ...], position: int) -> tuple[int, ...]:
    return (*counts[:position], counts[position] - 1, *counts[position + 1 :])
