"""Polynomials with rational coefficients, and sign facts about them that carry their certificate."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any, Literal, TypeAlias

Monomial: TypeAlias = tuple[int, ...]
Poly: TypeAlias = Mapping[Monomial, Fraction]
Sign = Literal["=", ">=", ">"]
UNIT: Poly = {(): Fraction(1)}


def plus(one: Poly, other: Poly, scale: Fraction | int = 1) -> Poly:
    total = dict(one)
    for monomial, coefficient in other.items():
        total[monomial] = total.get(monomial, 0) + scale * coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def times(one: Poly, other: Poly) -> Poly:
    total: dict[Monomial, Fraction] = {}
    for left, x in one.items():
        for right, y in other.items():
            monomial = tuple(sorted(left + right))
            total[monomial] = total.get(monomial, 0) + x * y
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def degree(poly: Poly, var: int | None = None) -> int:
    return max((len(monomial) if var is None else monomial.count(var) for monomial in poly), default=0)


def variables(poly: Poly) -> set[int]:
    return {var for monomial in poly for var in monomial}


def leading(poly: Poly, var: int) -> Poly:
    """The part of highest degree in the variable, divided by the variable once."""
    top = degree(poly, var)
    return {m[: m.index(var)] + m[m.index(var) + 1 :]: k for m, k in poly.items() if m.count(var) == top}


def derivative(poly: Poly, var: int) -> Poly:
    return {m[: m.index(var)] + m[m.index(var) + 1 :]: k * m.count(var) for m, k in poly.items() if var in m}


def constant_text(value: Fraction) -> str:
    return f"(Int ({value}))" if value.denominator == 1 else f"(Frac ({value.numerator}) {value.denominator})"


def _expression(poly: Poly) -> str:
    terms = (reduce(lambda text, var: f"(Mul (Var {var}) {text})", m, constant_text(k)) for m, k in poly.items())
    return reduce(lambda text, term: f"(Add {term} {text})", terms, "(Int 0)")


@dataclass(frozen=True, eq=False)
class Row:
    """`poly` has the `sign`. `how` is a constructor of `sum` in Refute.v, with its arguments."""

    poly: Poly
    sign: Sign
    how: tuple[Any, ...]

    def __mul__(self, other: Row) -> Row:
        signs = {self.sign, other.sign}
        sign: Sign = "=" if "=" in signs else ">" if signs == {">"} else ">="
        return Row(times(self.poly, other.poly), sign, ("Times", self, other))

    def __add__(self, other: Row) -> Row:
        signs = {self.sign, other.sign}
        sign: Sign = ">" if ">" in signs else "=" if signs == {"="} else ">="
        return Row(plus(self.poly, other.poly), sign, ("Plus", self, other))

    def multiple(self, factor: Poly) -> Row:
        """Of an equation."""
        return Row(times(factor, self.poly), "=", ("Multiple", factor, self))

    def scaled(self, factor: Fraction) -> Row:
        return self if factor == 1 else self.multiple({(): factor}) if self.sign == "=" else positive(factor) * self

    def literals(self) -> Iterator[int]:
        if self.how[0] == "Given":
            yield self.how[1]
        yield from (literal for part in self.how[1:] if isinstance(part, Row) for literal in part.literals())

    def text(self, position: Mapping[int, int]) -> str:
        """`position` numbers the literals."""

        def shown(part: Any) -> str:
            if isinstance(part, Row):
                return part.text(position)
            return _expression(part) if isinstance(part, Mapping) else str(part)

        kind, *rest = self.how
        return f"(Given {position[rest[0]]})" if kind == "Given" else f"({kind} {' '.join(map(shown, rest))})"


def positive(value: Fraction) -> Row:
    return Row({(): value}, ">", ("Positive", value.numerator, value.denominator))


def square(poly: Poly) -> Row:
    return Row(times(poly, poly), ">=", ("Square", poly))
