"""Sums of many fractions: exact while that is short, and otherwise between outward-rounded bounds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, lcm

MAX_EXACT_BITS = 3_300
"""A number whose denominator is longer than this, about 1,000 digits, is reported as bounds."""

WORKING_BITS = 192
REPORTED_DIGITS = 30


@dataclass(frozen=True)
class Bounds:
    """A number that is known to lie between two fractions."""

    lower: Fraction
    upper: Fraction

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)


def magnitude(number: Fraction) -> int:
    """The binary logarithm of a non-zero number's size, to within 1."""
    return number.numerator.bit_length() - number.denominator.bit_length()


def sum_bounds(terms: Iterable[Fraction]) -> Bounds:
    """Bounds on a sum, each term rounded at WORKING_BITS below the largest. They coincide if the sum is short."""
    groups = _by_denominator(terms)
    if common := common_denominator(groups, MAX_EXACT_BITS):
        whole = Fraction(sum(top * (common // bottom) for bottom, top in groups.items()), common)
        return Bounds(whole, whole)
    shift = max(0, WORKING_BITS - max(top.bit_length() - bottom.bit_length() for bottom, top in groups.items()))
    low = sum((top << shift) // bottom for bottom, top in groups.items())
    return Bounds(Fraction(low, 1 << shift), Fraction(low + len(groups), 1 << shift))


def sum_at_most(terms: Iterable[Fraction], limit: Fraction) -> bool:
    """Whether the exact sum is within the limit. The long sum is formed only if its bounds straddle the limit."""
    listed = list(terms)
    bounds = sum_bounds(listed)
    if not bounds.lower <= limit < bounds.upper:
        return bounds.upper <= limit
    # Adding in pairs, with no reduction, keeps the factors balanced and avoids quadratic gcds.
    parts = list(_by_denominator([*listed, -limit]).items())
    while len(parts) > 1:
        pairs = zip(parts[::2], parts[1::2], strict=False)
        parts = [(b * d, a * d + c * b) for (b, a), (d, c) in pairs] + parts[len(parts) // 2 * 2 :]
    return parts[0][1] <= 0


def whole_units(numbers: Sequence[Fraction]) -> tuple[list[int], int, bool]:
    """The numbers times a scale, rounded down; that scale; and whether nothing was lost in rounding.

    If something was, every number but 0 still has WORKING_BITS bits.
    """
    ratios = [number.as_integer_ratio() for number in numbers]
    scale = common_denominator({bottom for _, bottom in ratios}, 2 * WORKING_BITS)
    is_exact = scale is not None
    if scale is None:
        scale = 1 << WORKING_BITS + max(0, *(bottom.bit_length() - top.bit_length() for top, bottom in ratios))
    return [top * scale // bottom for top, bottom in ratios], scale, is_exact


def common_denominator(denominators: Iterable[int], max_bits: int) -> int | None:
    """The least common multiple, unless it is longer than that."""
    common = 1
    for denominator in denominators:
        common = lcm(common, denominator)
        if common.bit_length() > max_bits:
            return None
    return common


def round_up(number: Fraction, digits: int = REPORTED_DIGITS) -> Fraction:
    """The number itself if it is short, and otherwise a decimal just above it, of about that many digits."""
    if number.denominator < 10**digits:
        return number
    scale = _decimal_scale(number, digits)
    return Fraction(ceil(number * scale), scale)


def reported(bounds: Bounds) -> Fraction | Bounds:
    """The exact number if it is known and short enough to print, and otherwise decimal bounds."""
    if bounds.lower == bounds.upper and bounds.lower.denominator.bit_length() <= MAX_EXACT_BITS:
        return bounds.lower
    # Comparing two very long fractions takes far longer than rounding them.
    ends = (bounds.lower,) if bounds.lower == bounds.upper else (bounds.lower, bounds.upper)
    scale = _decimal_scale(max(map(abs, ends)), REPORTED_DIGITS)
    return Bounds(Fraction(floor(bounds.lower * scale), scale), Fraction(ceil(bounds.upper * scale), scale))


def _decimal_scale(number: Fraction, digits: int) -> int:
    return int(10 ** max(0, digits - magnitude(number) * 30103 // 100_000))


def _by_denominator(terms: Iterable[Fraction]) -> dict[int, int]:
    groups: dict[int, int] = {}
    for term in terms:
        top, bottom = term.as_integer_ratio()
        groups[bottom] = groups.get(bottom, 0) + top
    return groups
