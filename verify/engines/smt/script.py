"""SMT-LIB 2 text, with constants folded, denominators cleared and ±∞ carried as flags.

The engines write text rather than solver objects, so what is exported is exactly what was decided.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

Bool: TypeAlias = bool | str
Real: TypeAlias = Fraction | str


def show(value: Bool | Real) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    top, bottom = abs(value.numerator), value.denominator
    size = f"{top}.0" if bottom == 1 else f"(/ {top}.0 {bottom}.0)"
    return f"(- {size})" if value < 0 else size


def _connect(word: str, neutral: bool, parts: Iterable[Bool]) -> Bool:
    kept: dict[str, None] = {}
    for part in parts:
        if isinstance(part, str):
            kept[part] = None
        elif part is not neutral:
            return part
    return f"({word} {' '.join(kept)})" if len(kept) > 1 else next(iter(kept), neutral)


def every(parts: Iterable[Bool]) -> Bool:
    return _connect("and", True, parts)


def some(parts: Iterable[Bool]) -> Bool:
    return _connect("or", False, parts)


def both(*parts: Bool) -> Bool:
    return every(parts)


def either(*parts: Bool) -> Bool:
    return some(parts)


def negate(part: Bool) -> Bool:
    if isinstance(part, bool):
        return not part
    return part[5:-1] if part.startswith("(not ") else f"(not {part})"


def implies(premise: Bool, consequence: Bool) -> Bool:
    return either(negate(premise), consequence)


def iff(one: Bool, other: Bool) -> Bool:
    if isinstance(one, bool) or isinstance(other, bool):
        return both(implies(one, other), implies(other, one))
    return one == other or f"(= {one} {other})"


def choose(test: Bool, then: Bool, otherwise: Bool) -> Bool:
    if isinstance(test, bool) or then == otherwise:
        return then if test else otherwise
    if isinstance(then, bool) or isinstance(otherwise, bool):
        return either(both(test, then), both(negate(test), otherwise))
    return f"(ite {test} {then} {otherwise})"


def _pick(test: str, then: Real, otherwise: Real) -> Real:
    return then if then == otherwise else f"(ite {test} {show(then)} {show(otherwise)})"


def _plus(one: Real, other: Real) -> Real:
    if isinstance(one, Fraction) and isinstance(other, Fraction):
        return one + other
    return other if one == 0 else one if other == 0 else f"(+ {show(one)} {show(other)})"


def _times(*factors: Real) -> Real:
    scale, names = Fraction(1), []
    for factor in factors:
        if isinstance(factor, str):
            names.append(factor)
        else:
            scale *= factor
    if not names or scale == 0:
        return scale
    names = names if scale == 1 else [show(scale), *names]
    return names[0] if len(names) == 1 else f"(* {' '.join(names)})"


def relate(sign: str, one: Real, other: Real) -> Bool:
    if isinstance(one, Fraction) and isinstance(other, Fraction):
        return {"<=": one <= other, "<": one < other, "=": one == other}[sign]
    return sign != "<" if one == other else f"({sign} {show(one)} {show(other)})"


@dataclass(frozen=True)
class Number:
    """top / ∏ bottom, unless a flag says +∞ or −∞. Each factor of `bottom` is positive wherever the value matters.

    −∞ absorbs +∞ in a sum, and 0·∞ is 0.
    """

    top: Real
    bottom: tuple[str, ...] = ()
    above: Bool = False
    below: Bool = False

    @property
    def finite(self) -> Bool:
        return negate(either(self.above, self.below))

    def _common(self, other: Number) -> tuple[Real, Real, tuple[str, ...]]:
        if self.bottom == other.bottom:
            return self.top, other.top, self.bottom
        mine, theirs = Counter(self.bottom), Counter(other.bottom)
        left, right = _times(self.top, *(theirs - mine).elements()), _times(other.top, *(mine - theirs).elements())
        return left, right, tuple(sorted((mine | theirs).elements()))

    def __add__(self, other: Number) -> Number:
        left, right, bottom = self._common(other)
        below = either(self.below, other.below)
        return Number(_plus(left, right), bottom, both(negate(below), either(self.above, other.above)), below)

    def __neg__(self) -> Number:
        return Number(_times(Fraction(-1), self.top), self.bottom, self.below, self.above)

    def __mul__(self, other: Number) -> Number:
        top, bottom = _times(self.top, other.top), tuple(sorted(self.bottom + other.bottom))
        if self.finite is True and other.finite is True:
            return Number(top, bottom)
        up, down = ZERO.less(other), other.less(ZERO)
        rising, falling = ZERO.less(self), self.less(ZERO)
        above = (both(self.above, up), both(self.below, down), both(other.above, rising), both(other.below, falling))
        below = (both(self.above, down), both(self.below, up), both(other.above, falling), both(other.below, rising))
        return Number(top, bottom, some(above), some(below))

    def __truediv__(self, other: Number) -> Number:
        top = _times(self.top, *other.bottom)
        if isinstance(other.top, str):
            return Number(top, tuple(sorted((*self.bottom, other.top))), self.above, self.below)
        return Number(_times(top, 1 / other.top) if other.top else top, self.bottom, self.above, self.below)

    def at_most(self, other: Number) -> Bool:
        left, right, _ = self._common(other)
        return either(self.below, other.above, both(negate(self.above), negate(other.below), relate("<=", left, right)))

    def less(self, other: Number) -> Bool:
        return negate(other.at_most(self))

    def equals(self, other: Number) -> Bool:
        left, right, _ = self._common(other)
        same = either(self.above, self.below, relate("=", left, right))
        return both(iff(self.above, other.above), iff(self.below, other.below), same)

    def when(self, test: Bool, otherwise: Number) -> Number:
        if isinstance(test, bool):
            return self if test else otherwise
        bottom = self.bottom
        if bottom != otherwise.bottom:
            bottom = (show(_pick(test, _times(*bottom), _times(*otherwise.bottom))),)
        flags = choose(test, self.above, otherwise.above), choose(test, self.below, otherwise.below)
        return Number(_pick(test, self.top, otherwise.top), bottom, *flags)


ZERO, ONE = Number(Fraction(0)), Number(Fraction(1))
_LONG = 160


@dataclass
class Script:
    """Declarations and assertions. `meanings` says what each declared name stands for, for readers of an export."""

    lines: list[str] = field(default_factory=list)
    meanings: dict[int, Callable[[], str]] = field(default_factory=dict)
    contradictory: bool = False
    _names: dict[str, str] = field(default_factory=dict)
    _asserted: set[Bool] = field(default_factory=set)

    def copy(self) -> Script:
        return Script([*self.lines], {**self.meanings}, self.contradictory, {**self._names}, {*self._asserted})

    def declare(self, sort: str, meaning: Callable[[], str]) -> str:
        name = f"{sort[0].lower()}{len(self.lines)}"
        self.meanings[len(self.lines)] = meaning
        self.lines.append(f"(declare-const {name} {sort})")
        return f"(to_real {name})" if sort == "Int" else name

    def shorten(self, sort: str, expression: str) -> str:
        """Name a long expression, so that sharing it does not copy it."""
        if len(expression) <= _LONG:
            return expression
        if expression not in self._names:
            name = self._names[expression] = f"t{len(self.lines)}"
            self.lines.append(f"(define-fun {name} () {sort} {expression})")
        return self._names[expression]

    def require(self, formula: Bool) -> None:
        if formula is not True and formula not in self._asserted:
            self._asserted.add(formula)
            self.contradictory |= formula is False
            self.lines.append(f"(assert {show(formula)})")

    def text(self, *, commented: bool = False) -> str:
        if not commented:
            return "\n".join(self.lines)
        notes = {position: f" ; {' '.join(meaning().split())}" for position, meaning in self.meanings.items()}
        return "\n".join(line + notes.get(position, "") for position, line in enumerate(self.lines))
