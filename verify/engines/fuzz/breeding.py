"""Where shapes come from: drawn at random, varied a little, or made simpler."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd
from random import Random
from typing import TypeVar

from budget_contracts.exact import ZERO
from verify.engines.fuzz.shapes import BASES, CONVEX, ONE, STRAIGHT, TABLED_AGENTS, Crowd, Part, Piece, Shape

_T = TypeVar("_T")
_EDGES = ("1", "1", "1/2", "1/2", "51/100", "49/100", "99/100", "101/100")
_TIMES = tuple(map(Fraction, (*_EDGES, "0", "0", "0", "1/3", "2/3", "1/4", "1/5", "2/5", "2")))
_BUDGETS = tuple(map(Fraction, ("1", "1", "1", "1/2", "1/2", "3/4", "1/3", "2/3", "1/5", "9/10", "1/10")))
_KNEES = tuple(map(Fraction, ("1/2", "1/4", "3/4", "1/3", "1/200")))
_WORTHS = (1, 10, 10, 20, 30, 40, 100, 300)
_SIMPLE = (1, 2, 3, 4, 5, 10, 20, 100)
_MOST_CROWDS, _MOST_PARTS, _MOST_WORTH, _ORDERS = 5, 3, 10_000, 6
_TRIES = 50


def _with(entries: tuple[_T, ...], position: int, *new: _T) -> tuple[_T, ...]:
    """With the entry at the position replaced, or left out."""
    return (*entries[:position], *new, *entries[position + 1 :])


def _without_crowd(shape: Shape, gone: int) -> Shape:
    def kept(piece: Piece) -> Piece:
        return replace(piece, crowds=frozenset(kind - (kind > gone) for kind in piece.crowds - {gone}))

    parts = (tuple(piece for piece in map(kept, part) if piece.crowds) for part in shape.parts)
    return replace(shape, crowds=_with(shape.crowds, gone), parts=tuple(filter(None, parts)))


def _rescaled(shape: Shape, worth: Callable[[int], int]) -> Shape:
    parts = (tuple(replace(piece, worth=max(1, worth(piece.worth))) for piece in part) for part in shape.parts)
    return replace(shape, parts=tuple(parts))


def _worths(shape: Shape) -> list[int]:
    return [piece.worth for part in shape.parts for piece in part]


def _whole(shape: Shape) -> int:
    return max(sum(piece.worth for piece in part) for part in shape.parts)


def _refined(shape: Shape) -> Shape:
    """The same instance, in units small enough for fine changes."""
    return _rescaled(shape, lambda worth: 10 * worth) if max(_worths(shape)) < 200 else shape


def _split(shape: Shape, kind: int, moved: int) -> Shape:
    """Nearly the same instance, with some members in a crowd of their own, which can then be varied by itself."""
    crowd, new = shape.crowds[kind], len(shape.crowds)
    if moved >= crowd.count:
        return shape
    portions = {kind: Fraction(crowd.count - moved, crowd.count), new: Fraction(moved, crowd.count)}

    def pieces(piece: Piece) -> list[Piece]:
        if piece.crowds == {kind} and piece.knee == 1:
            return [Piece(frozenset({k}), max(1, round(piece.worth * part))) for k, part in portions.items()]
        return [replace(piece, crowds=piece.crowds | {new}) if kind in piece.crowds else piece]

    stays, goes = (
        replace(crowd, count=int(crowd.count * part), times=crowd.times * (part if crowd.together else 1))
        for part in portions.values()
    )
    parts = tuple(tuple(half for piece in part for half in pieces(piece)) for part in shape.parts)
    return replace(shape, crowds=(*_with(shape.crowds, kind, stays), goes), parts=parts)


@dataclass(frozen=True)
class Range:
    """The shapes that may be tried: in one of these classes, of one of these sizes, and with few enough head counts."""

    classes: Sequence[str]
    sizes: Sequence[int]
    head_counts: int

    def admits(self, shape: Shape) -> bool:
        if not shape.parts or not all(shape.parts) or shape.size not in self.sizes:
            return False
        few = len(shape.crowds) <= _MOST_CROWDS and len(shape.parts) <= _MOST_PARTS
        small = shape.head_counts <= max(self.head_counts, shape.size + 1) and max(_worths(shape)) <= _MOST_WORTH
        return few and small and any(map(shape.belongs_to, self.classes))


class Breeder:
    """The order of the agents is varied only if it is `ordered` to matter."""

    def __init__(self, within: Range, dice: Random, *, ordered: bool) -> None:
        self._within, self._dice = within, dice
        self._changes = {self._new_count: 5, self._new_share: 6, self._new_worth: 6, self._new_form: 5}
        self._changes |= {self._new_rival: 3, self._new_order: 3 * ordered, self._new_budget: 1}

    def drawn(self) -> Shape:
        for _ in range(_TRIES):
            if self._within.admits(shape := self._any()):
                return shape
        return Shape((self._crowd(self._within.sizes[0]),), ((Piece(frozenset({0}), 1),),))

    def varied(self, shape: Shape) -> Shape:
        for _ in range(_TRIES):
            other = self._dice.choices(list(self._changes), list(self._changes.values()))[0](shape)
            if other != shape and self._within.admits(other):
                return other
        return shape

    def _any(self) -> Shape:
        dice, sizes = self._dice, self._within.sizes
        size = dice.choice(sizes[: dice.choices((TABLED_AGENTS, 24, len(sizes)), (10, 8, 2))[0]])
        counts = [dice.choice((1, 1, 2, 3, 5, max(1, size // 3))) for _ in range(dice.choice((0, 0, 1, 1, 1, 2, 2, 3)))]
        while sum(counts) >= size:
            counts.pop()
        counts.insert(dice.randint(0, len(counts)), size - sum(counts))
        name, kinds = dice.choice(self._within.classes), range(len(counts))
        curved = name not in ("additive", "supermodular") and dice.random() < 0.4
        rivals = 0 if name in ("additive", "submodular", "supermodular") else dice.choice((0, 1, 1, 1, 2))
        main = [kind for kind in kinds if not rivals or dice.random() < 0.75] or [0]
        parts = [self._part(main, curved)]
        parts += [self._part(dice.sample(kinds, dice.randint(1, len(kinds))), False) for _ in range(rivals)]
        bends = {"subadditive": (2, 3), "supermodular": CONVEX * 2, "monotone": (*CONVEX, 2)}.get(name, ())
        bend = dice.choice((STRAIGHT, *bends)) if size <= TABLED_AGENTS or (bends and len(counts) == 1) else STRAIGHT
        top = dice.choice((ONE, ONE, ONE, Fraction(1, 2), Fraction(1, 10)))
        return self._new_budget(Shape(tuple(map(self._crowd, counts)), tuple(parts), top=top, bend=bend))

    def _crowd(self, count: int) -> Crowd:
        dice = self._dice
        share = dice.choice(_TIMES), dice.choice((0, 1, 1, 2)), dice.random() < 0.65, dice.randrange(len(BASES))
        return Crowd(count, *share, dice.randrange(_ORDERS), dice.choice((0, _ORDERS)))

    def _part(self, kinds: Sequence[int], curved: bool) -> Part:
        dice = self._dice
        own = [Piece(frozenset({kind}), dice.choice(_WORTHS)) for kind in kinds if not curved or dice.random() < 0.7]
        shared = frozenset(dice.sample(kinds, dice.randint(1, len(kinds))))
        return (*own, *[Piece(shared, dice.choice(_WORTHS), dice.choice(_KNEES))] * curved)

    def _nudged(self, value: Fraction) -> Fraction:
        grid = self._dice.choice((10, 20, 100, 1000))
        return max(ZERO, Fraction(round(value * grid) + self._dice.choice((-3, -1, -1, 1, 1, 3)), grid))

    def _a_crowd(self, shape: Shape, change: Callable[[Crowd], Crowd]) -> Shape:
        kind = self._dice.randrange(len(shape.crowds))
        return replace(shape, crowds=_with(shape.crowds, kind, change(shape.crowds[kind])))

    def _a_piece(self, shape: Shape, change: Callable[[Piece], Sequence[Piece]]) -> Shape:
        part, place = self._dice.choice([(k, j) for k, part in enumerate(shape.parts) for j in range(len(part))])
        changed = _with(shape.parts[part], place, *change(shape.parts[part][place]))
        return replace(shape, parts=_with(shape.parts, part, *filter(None, [changed])))

    def _new_count(self, shape: Shape) -> Shape:
        def change(crowd: Crowd) -> Crowd:
            count = crowd.count
            return replace(
                crowd, count=max(1, self._dice.choice((count + 1, count - 1, 2 * count, count * 3 // 2, count // 2)))
            )

        if self._dice.random() < 0.15:
            return replace(shape, crowds=tuple(replace(crowd, count=2 * crowd.count) for crowd in shape.crowds))
        return self._a_crowd(shape, change)

    def _new_share(self, shape: Shape) -> Shape:
        def change(crowd: Crowd) -> Crowd:
            if self._dice.random() < 0.5:
                return replace(crowd, times=self._nudged(crowd.times))
            fresh = replace(self._crowd(crowd.count), start=crowd.start, span=crowd.span)
            return self._dice.choice((fresh, replace(crowd, times=fresh.times), replace(crowd, basis=fresh.basis)))

        return self._a_crowd(shape, change)

    def _new_worth(self, shape: Shape) -> Shape:
        def change(piece: Piece) -> list[Piece]:
            factor = self._dice.lognormvariate(0, self._dice.choice((0.02, 0.1, 0.5, 1.5)))
            return [replace(piece, worth=max(1, round(piece.worth * factor)))]

        return self._a_piece(_refined(shape), change)

    def _new_form(self, shape: Shape) -> Shape:
        dice, kinds = self._dice, range(len(shape.crowds))
        shape = _refined(shape)
        kind, worth = (
            dice.choice(kinds),
            max(1, round(_whole(shape) * dice.choice((dice.random(), dice.random() / 2, 0.01)))),
        )
        match dice.randrange(9):
            case 0:
                return _without_crowd(shape, kind)
            case 1 | 2:
                piece, home = Piece(frozenset({len(kinds)}), worth), dice.choice((0, len(shape.parts)))
                parts = _with(shape.parts, home, (*(shape.parts[home] if home < len(shape.parts) else ()), piece))
                crowd = self._crowd(dice.choice((1, 1, 2, 4, 8)))
                return replace(
                    shape, crowds=(*shape.crowds, dice.choice((crowd, replace(crowd, times=ZERO)))), parts=parts
                )
            case 7:
                return _split(shape, kind, dice.randint(1, max(1, shape.crowds[kind].count // 2)))
            case 3:
                return replace(shape, parts=(*shape.parts, (Piece(frozenset({kind}), worth),)))
            case 4:
                return self._a_piece(shape, lambda piece: [piece, Piece(frozenset({kind}), worth)])
            case 5:
                return self._a_piece(shape, lambda piece: [])
            case 6:
                return self._a_piece(
                    shape, lambda piece: [replace(piece, crowds=piece.crowds ^ {kind} or piece.crowds)]
                )
        return self._a_piece(shape, lambda piece: [replace(piece, knee=dice.choice((ONE, *_KNEES)))])

    def _new_rival(self, shape: Shape) -> Shape:
        """Free agents with a clause of their own."""
        shape = _refined(shape)
        piece = Piece(frozenset({len(shape.crowds)}), max(1, round(_whole(shape) * self._dice.random() ** 1.5)))
        crowd = replace(self._crowd(self._dice.choice((1, 1, 1, 4))), times=ZERO)
        return replace(shape, crowds=(*shape.crowds, crowd), parts=(*shape.parts, (piece,)))

    def _new_order(self, shape: Shape) -> Shape:
        start, span = self._dice.randrange(_ORDERS), self._dice.randint(0, _ORDERS)
        return self._a_crowd(shape, lambda crowd: replace(crowd, start=start, span=span))

    def _new_budget(self, shape: Shape) -> Shape:
        larger, smaller = sorted((self._dice.choice(_BUDGETS) for _ in range(2)), reverse=True)
        return replace(shape, budgets=(larger, smaller))


def _rounder(value: Fraction) -> Iterator[Fraction]:
    for grid in (grid for grid in _SIMPLE if grid < value.denominator):
        yield from (Fraction(steps, grid) for steps in (value * grid // 1, value * grid // 1 + 1))


def simpler(shape: Shape) -> Iterator[Shape]:
    """Shapes with fewer agents, then with fewer pieces, then with smaller numbers."""
    yield from (_without_crowd(shape, kind) for kind in range(len(shape.crowds)))
    for kind, crowd in enumerate(shape.crowds):
        counts = dict.fromkeys(count for count in (1, crowd.count // 2, crowd.count * 3 // 4, crowd.count - 1))
        for count in (count for count in counts if 0 < count < crowd.count):
            for times in dict.fromkeys((crowd.times, crowd.times * crowd.count / count)):
                yield replace(shape, crowds=_with(shape.crowds, kind, replace(crowd, count=count, times=times)))
    for position, part in enumerate(shape.parts):
        yield replace(shape, parts=_with(shape.parts, position))
        for place, piece in enumerate(part):
            for others in ([], *[[replace(piece, knee=ONE)]] * (piece.knee < 1)):
                yield replace(shape, parts=_with(shape.parts, position, _with(part, place, *others)))
    plainer = (replace(shape, bend=STRAIGHT), replace(shape, top=ONE), replace(shape, budgets=(ONE, ONE)))
    yield from (other for other in plainer if other != shape)
    most, common = max(_worths(shape)), gcd(*_worths(shape))
    for top in (top for top in (*_SIMPLE, most // common) if top < most):
        yield _rescaled(shape, lambda worth: round(worth * top / most))  # noqa: B023
    for kind, crowd in enumerate(shape.crowds):
        options = [replace(crowd, times=times) for times in (*[ZERO] * bool(crowd.times), *_rounder(crowd.times))]
        options += [replace(crowd, basis=0)] * bool(crowd.basis)
        yield from (replace(shape, crowds=_with(shape.crowds, kind, other)) for other in options)
