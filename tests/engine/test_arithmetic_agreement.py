"""The solver's arithmetic and the exact evaluator give the same value to random terms, ±∞ included."""

import operator
import random
from fractions import Fraction

import pytest

from verify.engines.exact.world import UndefinedError, UnspecifiedError, World
from verify.engines.search.finite import Finite
from verify.engines.smt import script as smt
from verify.engines.smt import solver
from verify.language.definitions import infinities, plain, well_defined
from verify.language.terms import number
from verify.notation import INFINITY, ceil, finite, floor, if_else, implies, largest, smallest, variable

TERMS_PER_SEED = 40
INF = float("inf")
REALS = [Fraction(text) for text in ("0", "1", "-1", "1/2", "-3/2", "7/3")]
VARIABLES = {
    variable("x"): REALS,
    variable("y"): REALS,
    variable("high", above=True): [INF, INF, *REALS[:3]],
    variable("low", below=True): [-INF, -INF, *REALS[:3]],
    variable("wild", above=True, below=True): [INF, -INF, *REALS[2:4]],
}
BINARY = (operator.add, operator.sub, operator.mul, operator.mul, operator.truediv, smallest, largest)
COMPARISONS = (operator.le, operator.lt, operator.eq, operator.ne, operator.gt)


def random_number(dice, depth):
    if depth == 0:
        return dice.choice([*VARIABLES, *VARIABLES, INFINITY, *map(number, REALS)])
    one, other = (random_number(dice, dice.randrange(depth)) for _ in range(2))
    match dice.randrange(8):
        case 0:
            return dice.choice((ceil, floor, operator.neg))(one)
        case 1:
            return if_else(random_formula(dice, depth - 1), one, other)
    return dice.choice(BINARY)(one, other)


def random_formula(dice, depth):
    atom = dice.choice(COMPARISONS)(random_number(dice, depth), random_number(dice, depth))
    if depth and dice.random() < 0.3:
        return dice.choice((operator.and_, operator.or_, implies))(atom, random_formula(dice, depth - 1))
    return atom if dice.random() < 0.9 else finite(random_number(dice, depth))


def literal(value):
    return number(value) if isinstance(value, Fraction) else INFINITY if value > 0 else -INFINITY


def forced(values, formula):
    """Whether the solver must find the formula true, with each variable held at its value by an equation."""
    encoding = Finite(0, {})
    for var, value in values.items():
        encoding.assume(plain(var == literal(value)))
    holds = encoding.formula(plain(formula))
    answers = [solver.decide(solver.under(encoding.script, [side])).status for side in (holds, smt.negate(holds))]
    return answers == ["sat", "unsat"]


@pytest.mark.parametrize("seed", range(4))
def test_random_terms_have_the_same_value(seed):
    dice, defined, infinite = random.Random(seed), 0, 0
    for _ in range(TERMS_PER_SEED):
        term = random_number(dice, 4)
        values = {var: dice.choice(options) for var, options in VARIABLES.items()}
        try:
            value = World(values, literal=True).value(term)
        except (UndefinedError, UnspecifiedError):
            assert forced(values, ~well_defined(plain(term))), (term, values)
            continue
        assert forced(values, well_defined(plain(term)) & (term == literal(value))), (term, values, value)
        above, below = infinities(plain(term))
        assert {INF: above, -INF: below}.get(value, True), (term, values)
        defined, infinite = defined + 1, infinite + isinstance(value, float)
    assert TERMS_PER_SEED > defined > infinite > 0
