"""Exact results as JSON, and rounded ones for people."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from budget_contracts.exact import Extended
from budget_contracts.solver import Bounds, Solution
from budget_contracts.solver.totals import reported, round_up

Figure: TypeAlias = Extended | Bounds

TOTALS = ("payment", "reward", "profit", "welfare", "value")

_MAX_PRINTED_BITS = 14_000
"""Python neither prints nor reads an integer of more than 4,300 digits."""

_SHORT = 10**12


def _printable(number: Figure) -> Figure:
    if isinstance(number, Fraction) and max(map(int.bit_length, number.as_integer_ratio())) > _MAX_PRINTED_BITS:
        return reported(Bounds(number, number))
    return number


def as_json(number: Figure | None) -> str | dict[str, str] | None:
    number = None if number is None else _printable(number)
    if isinstance(number, Bounds):
        return {"lower": str(number.lower), "upper": str(number.upper)}
    return None if number is None else str(number)


def contract_json(contract: Mapping[str, Extended]) -> dict[str, Any]:
    return {"team": list(contract), "contract": {name: as_json(share) for name, share in contract.items()}}


def solution_json(solution: Solution) -> dict[str, Any]:
    totals = {name: as_json(getattr(solution, name)) for name in TOTALS}
    bound = as_json(solution.upper_bound)
    return {
        **contract_json(solution.contract),
        **totals,
        "method": solution.method,
        "guarantee": as_json(solution.guarantee),
        "upper_bound": bound if isinstance(bound, str) else str(round_up(solution.upper_bound)),
        "note": solution.note,
        "value_queries": solution.value_queries,
        "demand_queries": solution.demand_queries,
    }


def rounded(number: Figure, rounding: str = ROUND_HALF_EVEN) -> str:
    """Six significant digits."""
    number = _printable(number)
    if isinstance(number, Bounds):
        number = number.lower if rounding == ROUND_FLOOR else number.upper
    if isinstance(number, float):
        return "infinite"
    context = Context(prec=6, rounding=rounding)
    decimal = context.normalize(context.divide(Decimal(number.numerator), Decimal(number.denominator)))
    return format(decimal, "f" if -7 < decimal.adjusted() < 6 else "e")


def rounded_up(number: Figure) -> str:
    """For a bound or a share, which would no longer hold if it were rounded down."""
    return rounded(number, ROUND_CEILING)


def interval(number: Figure) -> str:
    if isinstance(number, Bounds):
        return f"{rounded(number, ROUND_FLOOR)} to {rounded_up(number)}"
    return rounded(number)


def if_short(number: Figure) -> str:
    """The exact fraction, or nothing if it would not fit in a table."""
    short = isinstance(number, Fraction) and max(abs(number.numerator), number.denominator) < _SHORT
    return str(number) if short else ""


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
