"""Reward functions, each with a value oracle and a demand oracle."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain
from math import prod

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import INFINITY, ZERO, Extended, NumberLike, Team, exact, subteams
from budget_contracts.given import Keys, Numbers, Several, team_of
from budget_contracts.given_rewards import (
    chances,
    check_oracle,
    clause_rows,
    levels,
    member_of,
    summands,
    weights_and_covers,
)
from budget_contracts.units import Units

MAX_ENUMERATED_DEMAND = 20
MAX_PAIRED_SIZES = 500  # testing a symmetric reward for subadditivity takes quadratic time


class RewardClass(IntEnum):
    """The complement-free hierarchy. Each class lies inside all the later ones."""

    ADDITIVE = 1
    SUBMODULAR = 2
    XOS = 3
    SUBADDITIVE = 4
    GENERAL = 5


class Reward(ABC):
    """The probability f(S) that the project succeeds when the team S works."""

    agent_keys: Keys | None = None
    """The keys under which the agents were given, if they were, by which an instance finds their costs."""

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of agents."""

    @abstractmethod
    def __call__(self, team: Team) -> Fraction:
        """The value oracle."""

    @property
    def known_class(self) -> RewardClass:
        """The smallest class that the representation guarantees, with no enumeration."""
        return RewardClass.GENERAL

    @property
    def has_own_demand(self) -> bool:
        """Whether a demand query is answered by something other than trying every team."""
        return type(self).demand is not Reward.demand

    def marginals(self, team: Team) -> dict[int, Fraction]:
        """f(S) − f(S∖i) for each member i."""
        whole = self(team)
        return {agent: whole - self(team - {agent}) for agent in team}

    def demand(self, prices: Sequence[Extended]) -> Team:
        """The demand oracle: a team that maximises value less price. An infinite price excludes an agent."""
        offered = _offered(prices)
        if len(offered) > MAX_ENUMERATED_DEMAND:
            raise TooLargeError(
                f"a demand query on this reward enumerates teams, which stops at {MAX_ENUMERATED_DEMAND} agents;"
                f" {len(offered)} are on offer"
            )
        return self._best_buy(subteams(offered), prices)

    def kind_of(self, agent: int) -> Hashable:
        """Agents of one kind can be swapped without changing any value."""
        return agent

    def _best_buy(self, teams: Iterable[Team], prices: Sequence[Extended]) -> Team:
        return max(teams, key=lambda team: self(team) - sum(prices[agent] for agent in team))


def _offered(prices: Sequence[Extended]) -> list[int]:
    return [agent for agent, price in enumerate(prices) if price != INFINITY]


@dataclass(frozen=True, init=False)
class _Listed(Reward):
    """A reward that one list of numbers determines."""

    values: tuple[Fraction, ...]

    def __init__(self, values: Numbers) -> None:
        numbers, keys = self._read(values)
        object.__setattr__(self, "values", numbers)
        object.__setattr__(self, "agent_keys", keys)

    @staticmethod
    def _read(given: object) -> tuple[tuple[Fraction, ...], Keys | None]:
        return levels(given)

    @property
    def size(self) -> int:
        return len(self.values)


class Additive(_Listed):
    """f(S) is the sum of the members' values."""

    known_class = RewardClass.ADDITIVE
    _read = staticmethod(summands)

    def __call__(self, team: Team) -> Fraction:
        return self._units.number(self._units.totals(team)[0])

    def marginals(self, team: Team) -> dict[int, Fraction]:
        return {agent: self.values[agent] for agent in team}

    def demand(self, prices: Sequence[Extended]) -> Team:
        return frozenset(agent for agent, value in enumerate(self.values) if value > prices[agent])

    def kind_of(self, agent: int) -> Hashable:
        return self.values[agent]

    @cached_property
    def _units(self) -> Units:
        return Units([self.values])


class Independent(_Listed):
    """Each member succeeds independently with its value, and one success is enough."""

    known_class = RewardClass.SUBMODULAR
    _read = staticmethod(chances)

    def __call__(self, team: Team) -> Fraction:
        return 1 - self._all_fail(team)

    def marginals(self, team: Team) -> dict[int, Fraction]:
        failure = self._all_fail(team)
        if type(failure) is not Fraction or failure == 0:
            return super().marginals(team)
        return {agent: failure * (self.values[agent] / (1 - self.values[agent])) for agent in team}

    def kind_of(self, agent: int) -> Hashable:
        return self.values[agent]

    def _all_fail(self, team: Team) -> Fraction:
        if self._failures is None:
            return prod((1 - self.values[agent] for agent in team), start=Fraction(1))
        above, below = (prod(map(side.__getitem__, team)) for side in self._failures)
        return Fraction(above, below)

    @cached_property
    def _failures(self) -> tuple[list[int], list[int]] | None:
        """The numerators and denominators of each 1 − value, unless some value is symbolic."""
        if any(type(value) is not Fraction for value in self.values):
            return None
        below = [value.denominator for value in self.values]
        return [whole - value.numerator for whole, value in zip(below, self.values, strict=True)], below


class Symmetric(_Listed):
    """f(S) is the value at position |S|, so there are n + 1 values."""

    @property
    def size(self) -> int:
        return len(self.values) - 1

    @cached_property
    def known_class(self) -> RewardClass:
        values, sizes = self.values, range(1, len(self.values))
        if values[0] != 0 or any(values[k] < values[k - 1] for k in sizes):
            return RewardClass.GENERAL
        if all(values[k] == k * values[1] for k in sizes):
            return RewardClass.ADDITIVE
        if all(values[k + 1] - values[k] <= values[k] - values[k - 1] for k in sizes[:-1]):
            return RewardClass.SUBMODULAR
        if all(k * values[k + 1] <= (k + 1) * values[k] for k in sizes[:-1]):
            return RewardClass.XOS
        if self.size <= MAX_PAIRED_SIZES and all(
            values[k] <= values[j] + values[k - j] for k in sizes for j in range(1, k // 2 + 1)
        ):
            return RewardClass.SUBADDITIVE
        return RewardClass.GENERAL

    def __call__(self, team: Team) -> Fraction:
        return self.values[len(team)]

    def marginals(self, team: Team) -> dict[int, Fraction]:
        return dict.fromkeys(team, self.values[len(team)] - self.values[len(team) - 1]) if team else {}

    def demand(self, prices: Sequence[Extended]) -> Team:
        order = sorted(_offered(prices), key=prices.__getitem__)
        bills = [ZERO, *accumulate(prices[agent] for agent in order)]
        return frozenset(order[: max(range(len(bills)), key=lambda count: self.values[count] - bills[count])])

    def kind_of(self, agent: int) -> Hashable:
        return 0


class Table(_Listed):
    """Any set function, as 2ⁿ values. Bit i of the position says whether agent i works."""

    @property
    def size(self) -> int:
        return len(self.values).bit_length() - 1

    def __call__(self, team: Team) -> Fraction:
        return self.values[sum(1 << agent for agent in team)]


@dataclass(frozen=True, init=False)
class Coverage(Reward):
    """f(S) is the weight of the items that some member covers."""

    weights: tuple[Fraction, ...]
    covers: tuple[frozenset[int], ...]
    known_class = RewardClass.SUBMODULAR

    def __init__(self, weights: Numbers, covers: Several[Iterable[Hashable]]) -> None:
        """Each agent's cover is a list of items, or a row of a matrix with a truth value for each item."""
        numbers, covered, keys = weights_and_covers(weights, covers)
        object.__setattr__(self, "weights", numbers)
        object.__setattr__(self, "covers", covered)
        object.__setattr__(self, "agent_keys", keys)

    @property
    def size(self) -> int:
        return len(self.covers)

    def __call__(self, team: Team) -> Fraction:
        return self._weight(set().union(*map(self.covers.__getitem__, team)))

    def marginals(self, team: Team) -> dict[int, Fraction]:
        times = Counter(chain.from_iterable(map(self.covers.__getitem__, team)))
        once = {item for item, count in times.items() if count == 1}
        return {agent: self._weight(self.covers[agent] & once) for agent in team}

    def kind_of(self, agent: int) -> Hashable:
        return self.covers[agent]

    def _weight(self, items: Iterable[int]) -> Fraction:
        return self._units.number(self._units.total(items))

    @cached_property
    def _units(self) -> Units:
        return Units([self.weights])


@dataclass(frozen=True, init=False)
class XOS(Reward):
    """f(S) is the largest of several additive clauses."""

    clauses: tuple[tuple[Fraction, ...], ...]
    known_class = RewardClass.XOS

    def __init__(self, clauses: Several[Numbers]) -> None:
        rows, keys = clause_rows(clauses)
        object.__setattr__(self, "clauses", rows)
        object.__setattr__(self, "agent_keys", keys)
        if not self.clauses:
            raise InputError("an XOS reward needs at least one clause")

    @property
    def size(self) -> int:
        return len(self.clauses[0])

    def __call__(self, team: Team) -> Fraction:
        return self._units.number(max(self._units.totals(team)))

    def marginals(self, team: Team) -> dict[int, Fraction]:
        totals = self._units.totals(team)
        whole = max(totals)
        # Without an agent, a clause falls short of f(team) by its present lag plus that agent's value in it.
        lags = [(whole - total, clause) for total, clause in zip(totals, self._units.rows, strict=True)]
        if team and self._units.non_negative:
            largest = max(map(self._units.rows[totals.index(whole)].__getitem__, team))
            lags = [(lag, clause) for lag, clause in lags if lag <= largest]
        return {agent: self._units.number(min(lag + clause[agent] for lag, clause in lags)) for agent in team}

    def demand(self, prices: Sequence[Extended]) -> Team:
        offered = _offered(prices)
        gains = [{i: clause[i] - prices[i] for i in offered if clause[i] > prices[i]} for clause in self.clauses]
        return frozenset(max(gains, key=lambda gain: sum(gain.values())))

    def kind_of(self, agent: int) -> Hashable:
        return tuple(clause[agent] for clause in self.clauses)

    @cached_property
    def _units(self) -> Units:
        return Units(self.clauses)


class Oracle(Reward):
    """A reward given by your own functions. The class that you promise is trusted, not checked."""

    def __init__(
        self,
        size: int,
        value: Callable[[Team], NumberLike],
        *,
        demand: Callable[[Sequence[Extended]], Iterable[int]] | None = None,
        promised_class: RewardClass | str = RewardClass.GENERAL,
    ) -> None:
        self._size, self._class = check_oracle(size, value, demand), member_of(RewardClass, promised_class)
        self._value, self._demand = value, demand
        self.value_queries = 0
        self.demand_queries = 0
        self.result_types: set[type] = set()

    @property
    def size(self) -> int:
        return self._size

    @property
    def known_class(self) -> RewardClass:
        return self._class

    @property
    def has_own_demand(self) -> bool:
        return self._demand is not None

    def __call__(self, team: Team) -> Fraction:
        self.value_queries += 1
        value = self._value(team)
        self.result_types.add(type(value))
        return exact(value)

    def demand(self, prices: Sequence[Extended]) -> Team:
        self.demand_queries += 1
        return team_of(self._demand(prices), "the demand function") if self._demand else super().demand(prices)
