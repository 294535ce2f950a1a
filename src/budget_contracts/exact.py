"""Exact numbers and teams: the two kinds of value that the whole library passes around."""

import math
import re
from collections.abc import Iterable, Iterator
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from itertools import combinations
from typing import TypeAlias, cast

from budget_contracts.errors import InputError, TooLargeError

Team: TypeAlias = frozenset[int]
"""A set of agents, numbered from 0."""

Extended: TypeAlias = Fraction | float
"""A fraction or ±∞. The only floats that the model ever holds are the two infinities."""

NumberLike: TypeAlias = Fraction | int | float | Decimal | str

INFINITY = math.inf
ZERO = Fraction(0)
NOBODY: Team = frozenset()

MAX_DIGITS = 1000
"""The most digits that a written number may have on either side of its slash, and its largest exponent."""

_TOO_LONG = 10**MAX_DIGITS
_DECIMAL = re.compile(r"([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?")


def exact(number: NumberLike) -> Fraction:
    """Read a number exactly: 0.1, "0.1", "1/10" and "10%" are all 1/10. Symbolic numbers pass through unchanged."""
    if type(number) is Fraction:
        return number
    if isinstance(number, str):
        return _from_text(number)
    if isinstance(number, int):
        if abs(number) >= _TOO_LONG:
            raise TooLargeError(f"a number may have at most {MAX_DIGITS:,} digits")
        return Fraction(number)
    if isinstance(number, float | Decimal) or type(number).__module__.partition(".")[0] == "numpy":
        return _from_text(str(number))
    unknown = cast(object, number)
    if unknown is None or isinstance(unknown, bytes | complex | list | tuple | dict | set | frozenset):
        raise InputError(f"expected a number, not {type(unknown).__name__}")
    return cast(Fraction, unknown)


def _from_text(text: str) -> Fraction:
    above, slash, below = text.partition("/")
    if len(text) <= MAX_DIGITS:
        # Large files consist of these two spellings, which need no regular expression.
        if above.isdecimal() and below.isdecimal() and (denominator := int(below)):
            return Fraction(int(above), denominator)
        whole, _, decimals = text.partition(".")
        if whole.isdecimal() and decimals.isdecimal():
            return Fraction(int(whole + decimals), 10 ** len(decimals))
    if not slash:
        body = text.strip()
        return _decimal(body[:-1], text) / 100 if body.endswith("%") else _decimal(body, text)
    numerator, divisor = _decimal(above, text), _decimal(below, text)
    if divisor == 0:
        raise InputError(f"{quoted(text)} divides by zero")
    return numerator / divisor


def _decimal(part: str, text: str) -> Fraction:
    match = _DECIMAL.fullmatch(part.strip())
    if not match:
        raise InputError(f"{quoted(text)} is not a number")
    sign, whole, decimals, exponent = match.groups("")
    if max(len(whole + decimals), len(exponent)) > MAX_DIGITS or abs(int(exponent or 0)) > MAX_DIGITS:
        raise TooLargeError(f"{quoted(text)} is too long a number: digits and exponents stop at {MAX_DIGITS:,}")
    digits, shift = int(sign + whole + decimals), int(exponent or 0) - len(decimals)
    return Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)


def quoted(text: str) -> str:
    """A user's text for a message: in quotes, short, and with control characters spelled out."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def brief(number: Fraction) -> str:
    """A number for a message: exact where that is short, and otherwise marked as rounded."""
    shift = (number.denominator.bit_length() - number.numerator.bit_length()) * 3 // 10 + 20
    leading = Decimal(f"{math.trunc(number * Fraction(10) ** shift)}e{-shift}")
    rounded = Context(prec=12, Emin=MIN_EMIN, Emax=MAX_EMAX).normalize(leading)
    text = format(rounded, "f" if -7 < rounded.adjusted() < 12 else "e")
    if Fraction(rounded) == number:
        return text
    return str(number) if max(abs(number.numerator), number.denominator) < 10**24 else f"about {text}"


def subteams(agents: Iterable[int]) -> Iterator[Team]:
    """Every subset, smallest first."""
    members = sorted(agents)
    for size in range(len(members) + 1):
        yield from map(frozenset, combinations(members, size))
