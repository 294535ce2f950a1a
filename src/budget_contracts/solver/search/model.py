"""What the search needs to know of a reward, and the best team so far."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from math import ceil
from operator import attrgetter
from typing import TypeAlias

import numpy as np

from budget_contracts.exact import Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.solver.comparison import beats
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.recheck import feasible_shares
from budget_contracts.solver.search.floats import Flags, Floats, Indices, margin, to_floats
from budget_contracts.solver.totals import common_denominator

Steps: TypeAlias = Iterator[int]
"""A computation that pauses now and then, to say how much work it has done since the last pause."""

_GRAIN_BITS = 44
_DENOMINATOR = attrgetter("denominator")


@dataclass(frozen=True)
class Estimate:
    """A team's load and, should it be within the budget, its value lie between these."""

    load_low: float
    load_high: float
    low: float
    high: float


@dataclass(frozen=True)
class Moves:
    """Roughly the load and the value after each of some agents joins or leaves a team, and the work to tell.

    `pulls` is a bonus for each move, which steers a walk and is no part of any value.
    """

    agents: Indices
    loads: Floats
    values: Floats
    work: int
    pulls: Floats | float = 0.0


class Model(ABC):
    """An instance in floats. A *load* is a payment over the budget, and `costs` are over the budget too.

    So a team is within the budget if its load is at most 1, and its value is (1 − drag·load)·f − thrift·costs.
    """

    def __init__(self, instance: Instance, budget: Fraction, objective: Objective) -> None:
        self.instance, self.budget, self.objective = instance, budget, objective
        self.drag, self.thrift = (float(weight * budget) for weight in penalties(objective))
        self.costs: Floats = to_floats(instance.costs) / to_floats([budget]).item()
        self.present: Flags = np.ones(len(self.costs), dtype=bool)
        if len(instance.agents) < len(self.costs):
            self.present = np.isin(np.arange(len(self.costs)), list(instance.agents))
        self.grain = 0.0

    @abstractmethod
    def estimate(self, members: Indices) -> Estimate: ...

    @abstractmethod
    def moves(self, members: Indices, *, is_bold: bool) -> Moves:
        """A bold walk looks further afield."""

    @abstractmethod
    def prove(self, record: "Record") -> Steps:
        """Offer teams to the record. If this comes to its end, no team is better than the record's."""

    @abstractmethod
    def bound(self, record: "Record") -> float:
        """At least the value of every team that is better than the record's."""

    def own_walks(self, record: "Record") -> list[tuple[int, Steps]]:
        """Heuristics for this reward alone, each with how many times the work of the plain tabu search it gets."""
        return []

    def affordable(self, alone: Floats, error: float = 0.0) -> Indices:
        """The agents who add something and may be within the budget. Nobody's share in a team is below that alone."""
        return np.flatnonzero(self.present & (alone > 0) & (self.costs <= alone * (1 + error + margin(0))))

    def value(self, load: Floats, reward: Floats, cost: Floats) -> Floats:
        return (1 - self.drag * load) * reward - self.thrift * cost

    def enclose(self, loads: tuple[float, float], reward: float, cost: float, error: float) -> Estimate:
        """From figures whose relative error is well within `error`. A feasible team costs less than its reward."""
        light, heavy = loads[0] * (1 - error), loads[1] * (1 + error)
        low, high = ((1 - self.drag * min(1.0, load)) * reward - self.thrift * cost for load in (heavy, light))
        return Estimate(light, heavy, low - 2 * error * reward, high + 2 * error * reward)

    def next_value(self, grains: int) -> float:
        """At most any value that is above so many grains."""
        return (grains + 1) * self.grain * (1 - margin(0))

    def grain_of(self, terms: Iterable[Fraction]) -> float:
        """A number that divides every team's value, if f is a sum of some of these terms. It is 0 if none is known."""
        a, b = penalties(self.objective)
        if a:
            return 0.0
        numbers = chain(terms, (b * cost for cost in self.instance.costs)) if b else terms
        common = common_denominator(set(map(_DENOMINATOR, numbers)), _GRAIN_BITS)
        return 1 / common if common else 0.0


class Record:
    """The best team so far, which is certainly within the budget. Any better team is worth at least `target`.

    `work` counts what the offers have taken, until someone collects it.
    """

    def __init__(self, model: Model, target: float = 0.0) -> None:
        self.model, self.target = model, target
        self.members: Indices = np.empty(0, dtype=np.intp)
        self.low = self.high = 0.0
        self.work = 0

    @property
    def team(self) -> Team:
        return frozenset(self.members.tolist())

    def collect_work(self) -> int:
        work, self.work = self.work, 0
        return work

    def offer(self, members: Indices) -> None:
        model, estimate = self.model, self.model.estimate(members)
        self.work += 40 + len(members) // 4
        if estimate.load_low > 1 or estimate.high < self.target:
            return
        if estimate.low <= self.high or estimate.load_high > 1:
            self.work += 50 + 15 * len(members)
            team = frozenset(members.tolist())
            if estimate.low <= self.high:
                if not beats(model.instance, model.budget, model.objective, team, self.team):
                    return
            elif feasible_shares(model.instance, team, model.budget) is None:
                return
        self.members, self.low, self.high = members, max(self.low, estimate.low), estimate.high
        self.target = max(self.target, self.low)
        if model.grain:
            self.target = max(self.target, model.next_value(ceil(self.low / model.grain * (1 - margin(0)))))
