"""Shows that some inequalities cannot all hold, by a sum of their products that would be both positive and not."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import combinations, combinations_with_replacement, islice
from operator import add

from verify.coq import oracle
from verify.coq.polynomials import (
    UNIT,
    Monomial,
    Poly,
    Row,
    degree,
    derivative,
    leading,
    plus,
    positive,
    square,
    variables,
)  # fmt: skip

_MOST_PRODUCTS = 4000
_MOST_TERMS = 150


def linear(rows: Sequence[Row]) -> Row | None:
    """A combination with constant weights, if there is one."""
    rows = [*rows, positive(Fraction(1))]
    weights = oracle.weights(rows)
    return None if weights is None else reduce(add, (rows[k].scaled(weight) for k, weight in weights.items()))


def _with_equations(rows: Sequence[Row]) -> list[Row]:
    """p ≥ 0 and −p ≥ 0 become p = 0."""
    found: list[Row] = []
    for row in rows:
        twin = next((old for old in found if old.sign == row.sign == ">=" and not plus(old.poly, row.poly)), None)
        found = [old for old in found if old is not twin]
        found.append(row if twin is None else Row(twin.poly, "=", ("Zero", twin, row)))
    return found


def _positive_multiple(poly: Poly, rows: Sequence[Row]) -> tuple[Row, Fraction] | None:
    """A row that is positive and is k times the polynomial, with k."""
    if degree(poly) == 0:
        return positive(Fraction(1)), 1 / poly[()]
    monomial = next(iter(poly))
    for row in (row for row in rows if row.sign == ">" and monomial in row.poly):
        if not plus(row.poly, poly, -(ratio := row.poly[monomial] / poly[monomial])):
            return row, ratio
    return None


def _without(row: Row, var: int, equation: Row, factor: Row) -> Row:
    """`factor` is positive, and is the coefficient of the variable in the equation."""
    while degree(row.poly, var):
        cancelling = equation.multiple(plus({}, leading(row.poly, var), -1))
        row = (row if factor.poly == UNIT else factor * row) + cancelling
    return row


def _eliminated(rows: list[Row]) -> list[Row]:
    """Solve each equation for a variable whose coefficient has a known sign, the simplest first."""
    while True:
        options = [
            (degree(found[0].poly), sum(degree(row.poly, var) for row in rows), -var, equation, *found)
            for equation in rows
            if equation.sign == "="
            for var in sorted(variables(equation.poly))
            if degree(equation.poly, var) == 1 and (found := _positive_multiple(leading(equation.poly, var), rows))
        ]
        if not options:
            return rows
        _, _, var, equation, factor, ratio = min(options, key=lambda option: option[:3])
        solved = equation.scaled(ratio)
        fewer = [_without(row, -var, solved, factor) for row in rows if row is not equation]
        if any(len(row.poly) > _MOST_TERMS for row in fewer):
            return rows
        rows = [row for row in fewer if row.poly or row.sign == ">"]


def _squares(rows: Sequence[Row]) -> list[Row]:
    curved = sorted({var for row in rows for monomial in row.poly if len(monomial) > 1 for var in monomial})
    bases: list[Poly] = [{(var,): Fraction(1)} for var in curved]
    bases += [plus(one, other, -1) for one, other in combinations(bases, 2)] if len(curved) < 7 else []
    # Completing the square in a variable gives the square of the derivative.
    bases += [derivative(row.poly, var) for row in rows for var in curved if degree(row.poly, var) == 2]
    return list(map(square, bases))


def _products(rows: Sequence[Row], factors: int, highest: int) -> Iterator[Row]:
    """Of at most so many factors and so high a degree. A square counts as two."""
    bounds = [row for row in rows if row.sign != "=" and degree(row.poly)]
    letters = sorted({var for row in rows for var in variables(row.poly)})
    yield from rows
    for equation in (row for row in rows if row.sign == "="):
        for count in range(1, min(factors, highest - degree(equation.poly) + 1)):
            monomials: Iterator[Monomial] = combinations_with_replacement(letters, count)
            yield from (equation.multiple({monomial: Fraction(1)}) for monomial in monomials)
    squares = [row for row in _squares(rows) if degree(row.poly) <= highest]
    yield from squares
    level = list(enumerate(bounds))
    for count in range(1, factors + 1):
        if count > 1:
            level = [
                (k, row * bounds[k])
                for last, row in level
                for k in range(last, len(bounds))
                if degree(row.poly) + degree(bounds[k].poly) <= highest
            ]
            yield from (row for _, row in level)
        if count + 2 <= factors:
            yield from (
                row * one for _, row in level for one in squares if degree(row.poly) + degree(one.poly) <= highest
            )


def nonlinear(*systems: Sequence[Row], most_factors: int = 6) -> Row | None:
    """Each system is a choice of the same inequalities. Few factors and low degrees come first."""
    forms = [form for rows in map(_with_equations, systems) for form in (_eliminated(rows), rows)]
    forms = [form for k, form in enumerate(forms) if not any(form is earlier for earlier in forms[:k])]
    tried: set[tuple[int, int]] = set()
    for factors in range(1, most_factors + 1):
        for extra in (0, 1, 2):
            for position, rows in enumerate(forms):
                highest = max((degree(row.poly) for row in rows), default=0) + extra
                products = list(islice(_products(rows, factors, highest), _MOST_PRODUCTS + 1))
                if len(products) <= _MOST_PRODUCTS and (position, len(products)) not in tried:
                    tried.add((position, len(products)))
                    if found := linear(products):
                        return found
    return None
