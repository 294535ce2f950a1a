"""Square roots in each reading. Exact comparisons are checked against sympy."""

import operator
from fractions import Fraction
from math import ceil, floor
from random import Random

import pytest
import sympy

from budget_contracts import Additive, Instance
from budget_contracts.errors import TooLargeError
from verify.engines.exact.roots import square_root
from verify.engines.exact.world import UndefinedError, World
from verify.language.render import latex, text
from verify.notation import (
    INFINITY,
    A,
    I,
    Max,
    S,
    Search,
    c,
    f,
    is_subadditive,
    objective,
    ratio,
    reward,
    sqrt,
    total,
    variable,
)  # fmt: skip

x, y = variable("x"), variable("y")


def root(value):
    return square_root(Fraction(value))


def both(dice, depth):
    if depth == 0:
        value = Fraction(dice.randint(0, 12), dice.randint(1, 4))
        return square_root(value), sympy.sqrt(sympy.Rational(value.numerator, value.denominator))
    (one, first), (other, second) = both(dice, depth - 1), both(dice, depth - 1)
    if dice.random() < 0.2 and one >= 0:
        return square_root(one), sympy.sqrt(first)
    operation = dice.choice((operator.add, operator.sub, operator.mul, *[operator.truediv] * bool(other)))
    return operation(one, other), operation(first, second)


@pytest.mark.parametrize("seed", range(40))
def test_signs_and_rounding_agree_with_sympy(seed):
    mine, theirs = both(Random(seed), 1 + seed % 3)
    near = sympy.re(theirs.evalf(60, chop=True)).round(40)
    assert (mine > 0, mine < 0, floor(mine), ceil(mine)) == (near > 0, near < 0, sympy.floor(near), sympy.ceiling(near))


def test_equal_numbers_are_found_equal_and_near_ones_apart():
    assert root(2) + root(8) == root(18)
    assert root(2) + root(3) == square_root(5 + 2 * root(6))
    assert 1 / (root(3) - root(2)) == root(3) + root(2)
    assert floor(root(2) * root(8)) == ceil(root(2) * root(8)) == 4
    assert root(2) + root(8) + Fraction(1, 10**200) > root(18)
    assert root(10**40 + 1) + root(10**40 - 1) < 2 * 10**20


def test_a_tie_that_is_too_deep_to_decide_is_not_guessed():
    many = [root(prime) for prime in sympy.primerange(80)]
    with pytest.raises(TooLargeError):
        _ = sum(many) == sum(reversed(many))


@pytest.mark.parametrize("value", [Fraction(-1), float("inf")])
def test_a_root_of_no_real_or_of_a_negative_number_is_undefined(value):
    with pytest.raises(UndefinedError):
        World({x: value}).value(sqrt(x))


def test_a_root_mixes_with_infinity_budgets_and_objectives():
    world = World({I: Instance(Additive(["1/3", "1/2"]), ["1/5", "1/10"])})
    assert world.value((sqrt(2) < INFINITY) & (-sqrt(2) * INFINITY == -INFINITY) & (INFINITY / sqrt(2) == INFINITY))
    assert world.value(Max(reward, sqrt(ratio(1, 2)))) == Fraction(1, 2)
    assert world.value(is_subadditive(objective("root", lambda X, on: sqrt(f(X, on)))))


def test_powers_and_absolute_values_are_written_as_usual():
    assert x ** ratio(1, 2) is x ** Fraction(1, 2) is sqrt(x)
    assert x ** ratio(3, 2) is sqrt(x) ** 3
    assert [text(term) for term in (sqrt(x + 1), sqrt(x), abs(x - y))] == ["√(x + 1)", "√x", "|x − y|"]
    assert latex(sqrt(x)) == r"\sqrt{x}"


def test_true_statements_about_roots_are_proved(proving, accepted):
    assert accepted(proving(sqrt(x) <= sqrt(y), ordered=(0 <= x) & (x <= y)))
    assert accepted(proving(sqrt(x * x) == abs(x)))
    assert accepted(proving(f(S) <= sqrt(f(S))))


@pytest.mark.parametrize(
    "false",
    [sqrt(x) * sqrt(x) == x, sqrt(x) >= 0, sqrt(x * x) == x, sqrt(f(S)) <= f(S), abs(x) <= x, sqrt(INFINITY) >= 0],
    ids=text,
)
def test_what_is_false_or_undefined_is_not_proved(proving, accepted, false):
    assert not accepted(proving(false))


def test_a_root_in_a_hypothesis_assumes_nothing(proving, accepted):
    assert not accepted(proving(x >= 0, real=sqrt(x) >= 0))


def test_a_search_refutes_with_roots_that_are_irrational(stating, judged):
    claim = stating(total(A, lambda who: sqrt(c(who) + 2)) <= ratio(7, 5), free=total(A, c) == 0)
    claim.check(Search(1))
    result = judged(claim)
    assert result.statement == "refuted"
    assert "≈1.41421" in str(result.findings[0].exhibit)
