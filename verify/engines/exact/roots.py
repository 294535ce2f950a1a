"""Square roots in exact arithmetic.

A number is kept as the expression that built it, and is compared by integer intervals of growing precision. That it is
0 is decided by the separation bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt: with k different roots, a value
that is not 0 is at least 1/(l·u^(2^k − 1)) in size, for two numbers u and l that follow from the expression.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property, lru_cache
from math import isqrt
from typing import Any, Literal, NoReturn

from budget_contracts.errors import TooLargeError

_FIRST_BITS, _MOST_BITS = 64, 1 << 16
_Operation = Literal["fraction", "add", "mul", "inverse", "root"]


class IrrationalError(TooLargeError):
    """Code that takes only fractions was given a root."""


class Surd:
    """A real number that has a root in it. It mixes with fractions, and with the floats ±∞."""

    def __init__(self, operation: _Operation, *args: Any) -> None:
        self._operation, self._args = operation, args
        self._intervals: dict[int, tuple[int, int] | None] = {}
        self._sizes: tuple[int, int] = self._bit_lengths()
        inner = (arg._roots for arg in args if isinstance(arg, Surd))
        self._roots: frozenset[int] = frozenset([id(self)] if operation == "root" else []).union(*inner)

    def _bit_lengths(self) -> tuple[int, int]:
        """Of u and of l, at most."""
        if self._operation == "fraction":
            return self._args[0].numerator.bit_length(), self._args[0].denominator.bit_length()
        (top, bottom), (other_top, other_bottom) = self._args[0]._sizes, self._args[-1]._sizes
        return {
            "add": (max(top + other_bottom, bottom + other_top) + 1, bottom + other_bottom),
            "mul": (top + other_top, bottom + other_bottom),
            "inverse": (bottom, top),
            "root": ((top + bottom + 1) // 2, bottom),
        }[self._operation]

    def _interval(self, bits: int) -> tuple[int, int] | None:
        """Integers around the number times 2^bits. None if a divisor cannot be told from 0 at this precision."""
        if bits not in self._intervals:
            self._intervals[bits] = self._enclosed(bits)
        return self._intervals[bits]

    def _enclosed(self, bits: int) -> tuple[int, int] | None:
        if self._operation == "fraction":
            low = (self._args[0].numerator << bits) // self._args[0].denominator
            return low, low + 1
        one, other = self._args[0]._interval(bits), self._args[-1]._interval(bits)
        if one is None or other is None:
            return None
        low, high = one
        match self._operation:
            case "add":
                return low + other[0], high + other[1]
            case "mul":
                products = [x * y for x in one for y in other]
                return min(products) >> bits, (max(products) >> bits) + 1
            case "inverse":
                return None if low <= 0 <= high else ((1 << 2 * bits) // high, (1 << 2 * bits) // low + 1)
        return isqrt(max(low, 0) << bits), isqrt(max(high, 0) << bits) + 1

    @cached_property
    def _sign(self) -> int:
        bits, apart = _FIRST_BITS, self._sizes[1] + ((1 << len(self._roots)) - 1) * self._sizes[0]
        while bits <= _MOST_BITS:
            if (interval := self._interval(bits)) is not None:
                low, high = interval
                if low > 0 or high < 0:
                    return 1 if low > 0 else -1
                if max(-low, high).bit_length() < bits - apart:
                    return 0
            bits *= 4
        raise TooLargeError("two sums of square roots are too close to compare exactly")

    def _near(self) -> Fraction:
        """Within 2⁻³² of the number."""
        bits = _FIRST_BITS
        while (interval := self._interval(bits)) is None or (interval[1] - interval[0]).bit_length() > bits - 32:
            bits *= 4
        return Fraction(interval[0], 1 << bits)

    def _against(self, other: Any) -> int:
        return (-1 if other > 0 else 1) if isinstance(other, float) else 0 if other is self else (self - other)._sign

    def __add__(self, other: Any) -> Any:
        return other if isinstance(other, float) else Surd("add", self, _surd(other))

    def __mul__(self, other: Any) -> Any:
        if other is self and self._operation == "root" and self._args[0]._operation == "fraction":
            return self._args[0]._args[0]
        return other * self._sign if isinstance(other, float) else Surd("mul", self, _surd(other))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Any:
        return self * -1

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Any) -> Any:
        if not self:
            raise ZeroDivisionError
        return Surd("inverse", self) * other

    def __bool__(self) -> bool:
        return self._sign != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surd | Fraction | int | float) and self._against(other) == 0

    def __hash__(self) -> int:
        return 0

    def __lt__(self, other: Any) -> bool:
        return self._against(other) < 0

    def __le__(self, other: Any) -> bool:
        return self._against(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self._against(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self._against(other) >= 0

    def __floor__(self) -> int:
        nearest = round(self._near())
        return nearest if self >= nearest else nearest - 1

    def __ceil__(self) -> int:
        return -int((-self).__floor__())

    def __float__(self) -> float:
        return float(self._near())

    def __str__(self) -> str:
        return f"≈{float(self):.6g}" if self else "0"

    @property
    def denominator(self) -> NoReturn:
        raise IrrationalError("the library computes with fractions, and was given a square root")


def _surd(value: Any) -> Surd:
    return value if isinstance(value, Surd) else Surd("fraction", Fraction(value))


@lru_cache(maxsize=4096)
def _rational_root(value: Fraction) -> Fraction | Surd:
    """One object for each value, so that equal roots count as one."""
    top, bottom = isqrt(value.numerator), isqrt(value.denominator)
    is_square = (top * top, bottom * bottom) == (value.numerator, value.denominator)
    return Fraction(top, bottom) if is_square else Surd("root", _surd(value))


def square_root(value: Fraction | Surd) -> Fraction | Surd:
    """Of a number that is not negative."""
    return Surd("root", value) if isinstance(value, Surd) else _rational_root(value)
