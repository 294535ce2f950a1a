"""Exact numbers as floats, and how far sums of those can be off."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import starmap
from operator import truediv
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from budget_contracts.errors import TooLargeError

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

SMALLEST = 1e-100
"""Products and quotients of a few numbers between this and 2 neither overflow nor lose digits by underflow."""

WEIGHTLESS = 1e-150
"""Stands in for a weight of 0 in a ratio. Every margin is far larger."""


def margin(terms: int) -> float:
    """Four times the relative error of adding that many non-negative floats, each the result of a few dozen steps."""
    return (terms + 64) * 2.0**-51


def to_floats(numbers: Sequence[Fraction]) -> Floats:
    """The nearest floats, except that anything above 2 is 2: no such cost is affordable."""
    try:
        floats = np.fromiter(starmap(truediv, map(Fraction.as_integer_ratio, numbers)), float, len(numbers))
    except OverflowError:
        return to_floats([min(number, Fraction(2)) for number in numbers])
    if any(numbers[position] for position in np.flatnonzero(floats < SMALLEST).tolist()):
        raise TooLargeError(f"exact stops at 20 agents if some number is above 0 and below {SMALLEST}: use auto")
    return np.asarray(np.minimum(floats, 2.0))


def loads_of(costs: Floats, marginals: Floats) -> Floats:
    """cost / marginal, where 0/0 is 0 and a positive cost over nothing is too much for any budget."""
    return costs / np.maximum(marginals, WEIGHTLESS)


def sum_by(groups: Indices, terms: Floats | Indices, count: int) -> Floats:
    """The sum of the terms in each group, where groups count from 0."""
    return np.bincount(groups, terms, count).astype(float, copy=False)
