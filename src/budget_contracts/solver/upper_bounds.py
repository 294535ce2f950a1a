"""Upper bounds on the optimum, for `approx`.

Each comes from a ceiling f(S) ≤ offset + Σ_S gain_i, and from the fact that on a subadditive reward nobody's share
is below their share alone. That leaves a knapsack problem, whose certified bound holds for the instance. Where f is
a maximum of pieces, a team's marginals are at most those in the piece that supports it, so the worst piece bounds f.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from budget_contracts.exact import NOBODY, ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.prices import demand_set
from budget_contracts.rewards import Reward
from budget_contracts.solver.fptas import penalties
from budget_contracts.solver.frontier import Work
from budget_contracts.solver.knapsack import Item, Packed, pack
from budget_contracts.solver.totals import round_up

_EPSILON = Fraction(1, 200)
_WORK = Work(20_000_000)
_OFFSET = -1
_ANCHORS = 4
_DIGITS = 12


@dataclass(frozen=True)
class Ceiling:
    """f(S) ≤ offset + the members' gains, for every team S of the agents listed."""

    offset: Fraction
    gains: Mapping[int, Fraction]


@dataclass(frozen=True)
class Relaxation:
    """The knapsack view of one subadditive reward: the instance's own, or a piece of it."""

    instance: Instance
    reward: Reward
    budget: Fraction
    objective: Objective

    @cached_property
    def alone(self) -> dict[int, Fraction]:
        """f({i}), for the agents who add something and could be within the budget."""
        values = {agent: self.reward(frozenset({agent})) for agent in sorted(self.instance.agents)}
        return {i: value for i, value in values.items() if value and self.instance.costs[i] <= self.budget * value}

    @cached_property
    def shares(self) -> dict[int, Fraction]:
        return {agent: self.instance.costs[agent] / value for agent, value in self.alone.items()}

    @cached_property
    def additive(self) -> Packed:
        """The knapsack in which every agent adds all that it is worth alone."""
        return self.solve(Ceiling(ZERO, self.alone))

    def solve(self, ceiling: Ceiling) -> Packed:
        a, b = penalties(self.objective)
        items: dict[int, Item] = {_OFFSET: (*ceiling.offset.as_integer_ratio(), 0, 1)}
        for agent, share in self.shares.items():
            value = ceiling.gains[agent] - b * self.instance.costs[agent] if b else ceiling.gains[agent]
            items[agent] = (*value.as_integer_ratio(), *share.as_integer_ratio())
        return pack(items, min(self.budget, 1 / a) if a else self.budget, a, _EPSILON, _WORK, insist=False)

    def submodular_ceilings(self, team: Team) -> Iterator[Ceiling]:
        """f(S) ≤ f(T) + Σ_S f(i | T), for T growing into the team, and the mean of these."""
        members = sorted(team.intersection(self.alone), key=lambda i: (self.shares[i] / self.alone[i], i))
        anchors = {frozenset(members[: len(members) * k // _ANCHORS]) for k in range(1, _ANCHORS + 1)} - {NOBODY}
        ceilings = [Ceiling(ZERO, self.alone)]
        for anchor in sorted(anchors, key=len):
            base = self.reward(anchor)
            gains = {agent: round_up(self.reward(anchor | {agent}) - base, _DIGITS) for agent in self.alone}
            ceilings.append(Ceiling(round_up(base, _DIGITS), gains))
            yield ceilings[-1]
        mean = {agent: sum((one.gains[agent] for one in ceilings), ZERO) / len(ceilings) for agent in self.alone}
        yield Ceiling(sum((one.offset for one in ceilings), ZERO) / len(ceilings), mean)

    def demand_ceilings(self, team: Team) -> Iterator[Ceiling]:
        """At any prices, no team has more surplus than a demand set. These are multiples of the shares alone."""
        rate = self.reward(team) / self.budget
        for multiple in (Fraction(1, 4), Fraction(1, 2), Fraction(1), Fraction(2)):
            prices = {agent: round_up(multiple * rate * share, _DIGITS) for agent, share in self.shares.items()}
            bought = demand_set(self.reward, prices)
            yield Ceiling(self.reward(bought) - sum(prices[agent] for agent in bought), prices)
