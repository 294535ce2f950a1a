"""The instances on which bounds tend to be tight: a few crowds of equal agents, rival clauses, and shares at an edge.

A shape has few numbers however many agents it has, so it can be varied one number at a time.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import ceil, prod

from budget_contracts.exact import ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.rewards import XOS, Additive, Reward, Symmetric, Table
from budget_contracts.typed import Curve, Typed

ONE = Fraction(1)
TABLED_AGENTS = 6
STRAIGHT, SQUARED, ALL_OR_NOTHING = 0, 1, -1
"""Any other bend rounds the reward up to that many steps, which keeps it subadditive."""
CONVEX = (SQUARED, ALL_OR_NOTHING)
BASES = ("alone", "among its own", "among all")


@dataclass(frozen=True)
class Crowd:
    """Equal agents. Each is paid `times` the `mark`-th of 1, B and b, or `together` they are, in the team `basis`.

    An algorithm that may choose takes them at even intervals from `start` to `start + span`.
    """

    count: int
    times: Fraction = ZERO
    mark: int = 0
    together: bool = True
    basis: int = 0
    start: int = 0
    span: int = 0


@dataclass(frozen=True)
class Piece:
    """Some crowds earn `worth` between them, in equal steps, once the part `knee` of their members work."""

    crowds: frozenset[int]
    worth: int
    knee: Fraction = ONE


Part = tuple[Piece, ...]


@dataclass(frozen=True)
class Shape:
    """The reward is the best of the parts, scaled so that everyone together earns `top`."""

    crowds: tuple[Crowd, ...]
    parts: tuple[Part, ...]
    budgets: tuple[Fraction, Fraction] = (ONE, ONE)
    top: Fraction = ONE
    bend: int = STRAIGHT

    @property
    def size(self) -> int:
        return sum(crowd.count for crowd in self.crowds)

    @property
    def head_counts(self) -> int:
        return prod(crowd.count + 1 for crowd in self.crowds)

    @property
    def is_linear(self) -> bool:
        return all(self._knee(piece) == self._heads(piece) for part in self.parts for piece in part)

    @property
    def can_bend(self) -> bool:
        """A bent reward is listed: team by team, or for a single crowd, size by size."""
        return self.size <= TABLED_AGENTS or len(self.crowds) == 1

    def belongs_to(self, name: str) -> bool:
        """Whether its form puts it in the class that `draws` knows by this name."""
        one, straight = len(self.parts) == 1, self.bend == STRAIGHT
        return (straight or self.can_bend) and {
            "additive": straight and one and self.is_linear,
            "submodular": straight and one,
            "xos": straight,
            "subadditive": self.bend not in CONVEX,
            "supermodular": self.bend in (STRAIGHT, *CONVEX) and one and self.is_linear,
            "monotone": True,
        }[name]

    def _heads(self, piece: Piece) -> int:
        return sum(self.crowds[kind].count for kind in piece.crowds)

    def _knee(self, piece: Piece) -> int:
        return ceil(piece.knee * self._heads(piece))

    def _reward(self, kinds: Sequence[int]) -> Reward:
        unit = self.top / max(sum(piece.worth for piece in part) for part in self.parts)

        def curve(piece: Piece) -> Curve:
            full, knee = piece.worth * unit, self._knee(piece)
            return Curve(piece.crowds, [(full / knee, 0), *[(0, full)] * (knee < self._heads(piece))])

        parts = [list(map(curve, part)) for part in self.parts]
        if not self.is_linear or (len(parts) > 1 and len(kinds) > TABLED_AGENTS):
            return Typed(kinds, parts)
        slopes = [
            [sum((curve.lines[0][0] for curve in part if kind in curve.types), ZERO) for kind in range(kinds[-1] + 1)]
            for part in parts
        ]
        clauses = [[row[kind] for kind in kinds] for row in slopes]
        return XOS(clauses) if len(clauses) > 1 else Additive(clauses[0])

    def _bent(self, reward: Reward) -> Reward:
        def value(team: Iterable[int]) -> Fraction:
            x = reward(frozenset(team)) / self.top
            if self.bend in CONVEX:
                return self.top * (x * x if self.bend == SQUARED else x // 1)
            return self.top * Fraction(ceil(x * self.bend), self.bend)

        if len(self.crowds) == 1:
            return Symmetric(value(range(count)) for count in range(self.size + 1))
        return Table(value(who for who in range(self.size) if mask >> who & 1) for mask in range(1 << self.size))

    def instance(self, cheap: bool = False) -> Instance:
        """With `cheap`, nobody costs more than it earns alone."""
        kinds = [kind for kind, crowd in enumerate(self.crowds) for _ in range(crowd.count)]
        reward = self._reward(kinds) if self.bend == STRAIGHT else self._bent(self._reward(kinds))
        firsts = list(accumulate((crowd.count for crowd in self.crowds), initial=0))
        costs = []
        for crowd, first in zip(self.crowds, firsts, strict=False):
            cost = crowd.times * (ONE, *self.budgets)[crowd.mark] / (crowd.count if crowd.together else 1)
            if cost:
                alone = reward(frozenset({first}))
                team: Team = frozenset(((first,), range(first, first + crowd.count), range(self.size))[crowd.basis])
                cost *= reward(team) - reward(team - {first}) or alone
                cost = min(cost, alone) if cheap else cost
            costs += [cost] * crowd.count
        return Instance(reward, costs)

    def order(self) -> list[float]:
        """For each agent, how late an algorithm takes it."""
        return [crowd.start + crowd.span * (k + 0.5) / crowd.count for crowd in self.crowds for k in range(crowd.count)]
