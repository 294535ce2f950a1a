"""Shows that some inequalities cannot all hold, by a sum of their products that would be both positive and not."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import combinations, combinations_with_replacement, islice, product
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

_MOST_PRODUCTS = (100, 500, 3000)
_MOST_FACTORS = 6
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
    for ratio in (Fraction(1), Fraction(-1)) if degree(poly) == 1 else ():
        bounds = [*(row for row in rows if degree(row.poly) == 1), positive(Fraction(1))]
        weights = oracle.weights([*bounds, Row(plus({}, poly, -ratio), ">=", ("denied",))]) or {}
        if scale := weights.pop(len(bounds), 0):
            return reduce(add, (bounds[k].scaled(weight / scale) for k, weight in weights.items())), ratio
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
            (degree(leading(equation.poly, var)), sum(degree(row.poly, var) for row in rows), -var, equation)
            for equation in rows
            if equation.sign == "="
            for var in sorted(variables(equation.poly))
            if degree(equation.poly, var) == 1
        ]
        for _, _, var, equation in sorted(options, key=lambda option: option[:3]):
            if found := _positive_multiple(leading(equation.poly, -var), rows):
                break
        else:
            return rows
        factor, ratio = found
        solved = equation.scaled(ratio)
        fewer = [_without(row, -var, solved, factor) for row in rows if row is not equation]
        if any(len(row.poly) > _MOST_TERMS for row in fewer):
            return rows
        rows = [row for row in fewer if row.poly or row.sign == ">"]


def _squares(rows: Sequence[Row]) -> list[Row]:
    curved = sorted({var for row in rows for monomial in row.poly if len(monomial) > 1 for var in monomial})
    bases: list[Poly] = [{(var,): Fraction(1)} for var in curved]
    even = dict.fromkeys(m[::2] for row in rows for m in row.poly if m and m[::2] == m[1::2])
    roots: list[Poly] = [{root: Fraction(1)} for root in even]
    bases += [root for root in roots if root not in bases]
    bases += [plus(one, other, -1) for one, other in combinations(bases, 2)] if len(bases) < 9 else []
    bases += [plus(one, other) for one, other in combinations(bases[: len(curved)], 2)] if len(curved) < 4 else []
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
            longer = (
                (k, row * bounds[k])
                for last, row in level
                for k in range(last, len(bounds))
                if degree(row.poly) + degree(bounds[k].poly) <= highest
            )
            level = []
            for entry in longer:
                level.append(entry)
                yield entry[1]
        if count + 2 <= factors:
            yield from (
                row * one for _, row in level for one in squares if degree(row.poly) + degree(one.poly) <= highest
            )


def _projected(rows: list[Row]) -> list[Row]:
    """Without each variable that is in no product, wherever pairing its bounds gives no more rows."""
    curved = {var for row in rows for monomial in row.poly if len(monomial) > 1 for var in monomial}
    for var in sorted({var for row in rows for var in variables(row.poly)} - curved):
        lower, upper = ([row for row in rows if sign * row.poly.get((var,), 0) > 0] for sign in (1, -1))
        if all(row.sign != "=" for row in (*lower, *upper)) and len(lower) * len(upper) <= len(lower) + len(upper):
            pairs = (x.scaled(-y.poly[var,]) + y.scaled(x.poly[var,]) for x, y in product(lower, upper))
            rows = [*(row for row in rows if (var,) not in row.poly), *pairs]
    return rows


def _forms(given: Sequence[Row]) -> Iterator[list[Row]]:
    rows = _with_equations(given)
    fewer = _eliminated(rows)
    yield _projected(fewer)
    if fewer is not rows:
        yield _projected(rows)


def nonlinear(*systems: Sequence[Row]) -> Row | None:
    """Each system is a choice of the same inequalities. The attempts with few products come first."""
    forms = cache(lambda which: list(_forms(systems[which])))
    tried: set[tuple[int, int, int]] = set()
    for most, which in product(_MOST_PRODUCTS, range(len(systems))):
        for factors, extra, (position, rows) in product(range(1, _MOST_FACTORS + 1), range(3), enumerate(forms(which))):
            highest = max((degree(row.poly) for row in rows), default=0) + extra
            products = list(islice(_products(rows, factors, highest), most + 1))
            if len(products) <= most and (which, position, len(products)) not in tried:
                tried.add((which, position, len(products)))
                if found := linear(products):
                    return found
    return None
