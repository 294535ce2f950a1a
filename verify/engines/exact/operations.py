"""The operations whose value follows from the values of their arguments, with ±∞."""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor
from typing import Any

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import INFINITY, ZERO, Extended
from verify.engines.exact.roots import square_root


class UndefinedError(ArithmeticError):
    """A formula divides by 0 or ∞, or rounds ∞, or a variable has no value."""


class UnspecifiedError(TooLargeError):
    """The term has a value, but the instance at hand does not say which."""


def add(one: Extended, other: Extended) -> Extended:
    if isinstance(one, float) or isinstance(other, float):
        return -INFINITY if -INFINITY in (one, other) else INFINITY
    return one + other


def _multiply(one: Extended, other: Extended) -> Extended:
    return one * other if one and other else ZERO


def _divide(one: Extended, other: Extended) -> Extended:
    if other == 0 or isinstance(other, float):
        raise UndefinedError(f"a formula divides by {other}")
    return one / other


def _rounded(rounding: Callable[[Extended], int]) -> Callable[[Extended], Fraction]:
    def apply(value: Extended) -> Fraction:
        if isinstance(value, float):
            raise UndefinedError("a formula rounds ∞")
        return Fraction(rounding(value))

    return apply


def _root(value: Any) -> Any:
    if isinstance(value, float) or value < 0:
        raise UndefinedError(f"a formula takes the square root of {value}")
    return square_root(value)


STRICT: dict[str, Callable[..., Any]] = {
    **{op: getattr(operator, op) for op in ("neg", "le", "lt", "ge", "gt", "eq")},
    **dict.fromkeys(("same", "is", "iff"), operator.eq),
    "add": add,
    "mul": _multiply,
    "div": _divide,
    "min": min,
    "max": max,
    "sqrt": _root,
    "ceil": _rounded(ceil),
    "floor": _rounded(floor),
    "not": operator.not_,
    "finite": lambda value: not isinstance(value, float),
    "infinity": lambda: INFINITY,
    "union": operator.or_,
    "inter": operator.and_,
    "minus": operator.sub,
    "subset": operator.le,
    "single": lambda who: frozenset({who}),
    "member": lambda who, team: who in team,
    "first": lambda count: frozenset(range(int(count))),
    "agent": lambda position: int(position) - 1,
    "index": lambda who: Fraction(who + 1),
    "agents": lambda on: on.agents,
    "f": lambda on, team: on.reward_of(team),
    "c": lambda on, who: on.cost_of(who),
    "weight": lambda values, who: values[who],
    "item": lambda family, position: family[position],
}
