"""Values that are at most 1 but for float rounding, as half of all `v / v.sum()` are not."""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import fsum

from budget_contracts.errors import warn
from budget_contracts.exact import ZERO

WRITTEN_SLACK = Fraction(5, 10**7)
"""The excess that counts as rounding. It covers numbers that were once 32-bit floats."""

_STEPS = {"float32": 2.0**-23, "float16": 2.0**-10}
_ROUND_DENOMINATOR = 10**6


def float_step(types: Iterable[type]) -> Fraction:
    """The gap above 1 in the narrowest of these types, if that is a float narrower than Python's, and otherwise 0."""
    return Fraction(max((_STEPS.get(kind.__name__, 0) for kind in types), default=0))


def slack_of(given: Iterable[object]) -> Fraction:
    """The excess to forgive in these numbers: none if they are all fractions, which are meant exactly."""
    types = set(map(type, given))
    if not any(issubclass(kind, float | str | Decimal) or kind.__module__ == "numpy" for kind in types):
        return ZERO
    return max(WRITTEN_SLACK, 2 * float_step(types))


def total_within_one(
    numbers: tuple[Fraction, ...], slack: Fraction, what: str, counted: Collection[int] | None = None
) -> tuple[Fraction, ...]:
    """The numbers, with an excess of their total over 1, up to the slack, taken off one of them."""
    positions = range(len(numbers)) if counted is None else sorted(set(counted).intersection(range(len(numbers))))
    if not slack or not _are_probabilities(terms := [numbers[position] for position in positions], slack):
        return numbers
    if not 1 - 1e-12 < fsum(term.numerator / term.denominator for term in terms) < 1 + 2 * slack:
        return numbers
    # The solver's package imports the rewards, which import this module.
    from budget_contracts.solver.totals import sum_at_most, sum_bounds

    if sum_at_most(terms, Fraction(1)) or (excess := sum_bounds(terms).upper - 1) > slack:
        return numbers
    # A round number is kept if it can be, since its share may be meant to meet a budget exactly.
    noisy = [k for k in positions if numbers[k].denominator > _ROUND_DENOMINATOR and numbers[k] > 1000 * excess]
    chosen = max(noisy or positions, key=numbers.__getitem__)
    if numbers[chosen] < 100 * excess:
        lowered = tuple(number / (1 + excess) for number in numbers)
    else:
        lowered = (*numbers[:chosen], numbers[chosen] - excess, *numbers[chosen + 1 :])
    warn(f"{what} add up to 1 + {float(excess):.1e}, which was taken for rounding and taken off")
    return lowered


def each_within_one(numbers: tuple[Fraction, ...], slack: Fraction, what: str) -> tuple[Fraction, ...]:
    """The numbers, with 1 in place of any that is above it by at most the slack."""
    over = slack and [n for n in numbers if type(n) is Fraction and n.numerator > n.denominator]
    if not over or max(over) > 1 + slack or not _are_probabilities(numbers, slack):
        return numbers
    warn(f"{what} reach 1 + {float(max(over) - 1):.1e}, which was taken for rounding and read as 1")
    return tuple(min(number, Fraction(1)) for number in numbers)


def _are_probabilities(numbers: Sequence[Fraction], slack: Fraction) -> bool:
    return all(type(n) is Fraction and (0 <= n.numerator <= n.denominator or 1 < n <= 1 + slack) for n in numbers)
