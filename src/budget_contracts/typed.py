"""XOS rewards over a few types of agent, which stay small however many agents there are."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import lcm, prod

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import INFINITY, ZERO, Extended, NumberLike, Team
from budget_contracts.given import Several, column, members
from budget_contracts.given_rewards import line_pairs, lists_of, type_labels
from budget_contracts.rewards import Reward, RewardClass

MAX_DEMAND_COMBINATIONS = 1_000_000
_WholePart = list[tuple[frozenset[int], list[tuple[int, int]]]]


def _total(part: _WholePart, counts: Mapping[int, int]) -> int:
    total = 0
    for types, lines in part:
        count = sum([counts.get(kind, 0) for kind in types])
        total += min([slope * count + start for slope, start in lines])
    return total


@dataclass(frozen=True, init=False)
class Curve:
    """A concave, non-decreasing function of how many members belong to some types: the lowest of a few lines."""

    types: frozenset[int]
    lines: tuple[tuple[Fraction, Fraction], ...]

    def __init__(self, types: Iterable[int], lines: Iterable[tuple[NumberLike, NumberLike]]) -> None:
        """Each line is (slope, intercept)."""
        object.__setattr__(self, "types", frozenset(type_labels(members(types, "types"))))
        object.__setattr__(self, "lines", line_pairs(lines))
        if any(slope < 0 for slope, _ in self.lines):
            raise InputError("a curve has a negative slope")
        if not self.lines or min(intercept for _, intercept in self.lines) != 0:
            raise InputError("a curve must start at 0: its lowest intercept has to be 0")

    def at(self, counts: Mapping[int, int]) -> Fraction:
        count = sum(counts.get(kind, 0) for kind in self.types)
        return min(slope * count + intercept for slope, intercept in self.lines)


@dataclass(frozen=True, init=False)
class Typed(Reward):
    """f(S) is the best part, and a part is a sum of curves. Each part is submodular, so f is XOS."""

    types: tuple[int, ...]
    parts: tuple[tuple[Curve, ...], ...]
    _values: dict[frozenset[tuple[int, int]], Fraction] = field(compare=False, repr=False)

    def __init__(self, types: Several[int], parts: Iterable[Iterable[Curve]]) -> None:
        listed = column(types, "types")
        object.__setattr__(self, "types", type_labels(listed.values))
        object.__setattr__(self, "agent_keys", listed.keys)
        object.__setattr__(self, "parts", lists_of(Curve, parts, "parts"))
        object.__setattr__(self, "_values", {})
        if not self.parts:
            raise InputError("a typed reward needs at least one part")

    @property
    def size(self) -> int:
        return len(self.types)

    @property
    def known_class(self) -> RewardClass:
        return RewardClass.SUBMODULAR if len(self.parts) == 1 else RewardClass.XOS

    def __call__(self, team: Team) -> Fraction:
        return self._at(self._count(team))

    def marginals(self, team: Team) -> dict[int, Fraction]:
        counts = self._count(team)
        whole = self._at(counts)
        loss = {kind: whole - self._at({**counts, kind: count - 1}) for kind, count in counts.items()}
        return {agent: loss[self.types[agent]] for agent in team}

    def demand(self, prices: Sequence[Extended]) -> Team:
        return self._best_buy((self._part_demand(part, prices) for part in self.parts), prices)

    def kind_of(self, agent: int) -> Hashable:
        return self.types[agent]

    def _count(self, team: Iterable[int]) -> dict[int, int]:
        return Counter(map(self.types.__getitem__, team))

    def _at(self, counts: Mapping[int, int]) -> Fraction:
        key = frozenset(counts.items())
        if key not in self._values:
            self._values[key] = Fraction(max(_total(part, counts) for part in self._whole_parts), self._unit)
        return self._values[key]

    @cached_property
    def _unit(self) -> int:
        lines = (line for part in self.parts for curve in part for line in curve.lines)
        return lcm(*(number.denominator for line in lines for number in line))

    @cached_property
    def _whole_parts(self) -> list[_WholePart]:
        """Over one denominator, since integers add many times faster than fractions."""

        def whole(number: Fraction) -> int:
            return number.numerator * (self._unit // number.denominator)

        return [
            [(curve.types, [(whole(slope), whole(start)) for slope, start in curve.lines]) for curve in part]
            for part in self.parts
        ]

    def _part_demand(self, part: Sequence[Curve], prices: Sequence[Extended]) -> Team:
        """Curves that share no type are independent purchases; within a type, the cheapest agents come first."""
        groups: list[tuple[frozenset[int], list[Curve]]] = []
        for curve in part:
            touching = [group for group in groups if group[0] & curve.types]
            groups = [group for group in groups if not group[0] & curve.types]
            kinds = curve.types.union(*(kinds for kinds, _ in touching))
            groups.append((kinds, [curve, *(other for _, curves in touching for other in curves)]))
        offered = sorted((agent for agent in range(self.size) if prices[agent] != INFINITY), key=prices.__getitem__)
        team: set[int] = set()
        for kinds, curves in groups:
            pools = [kinds] if len(curves) == 1 else [frozenset({kind}) for kind in kinds]
            queues = [[agent for agent in offered if self.types[agent] in pool] for pool in pools]
            if prod(len(queue) + 1 for queue in queues) > MAX_DEMAND_COMBINATIONS:
                raise TooLargeError(f"overlapping curves need more than {MAX_DEMAND_COMBINATIONS:,} head counts")
            baskets = (
                [agent for queue, count in zip(queues, counts, strict=True) for agent in queue[:count]]
                for counts in product(*(range(len(queue) + 1) for queue in queues))
            )
            team.update(max(baskets, key=lambda basket: self._surplus(curves, basket, prices)))
        return frozenset(team)

    def _surplus(self, curves: Sequence[Curve], basket: Sequence[int], prices: Sequence[Extended]) -> Extended:
        counts = self._count(basket)
        return sum((curve.at(counts) for curve in curves), ZERO) - sum(prices[agent] for agent in basket)
