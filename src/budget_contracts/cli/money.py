"""Results in money, for when it is known what success is worth."""

from collections.abc import Mapping
from fractions import Fraction
from math import ceil
from typing import Any

from budget_contracts.cli.numbers import TOTALS, Figure, as_json, rounded, rounded_up
from budget_contracts.exact import Extended
from budget_contracts.solver import Bounds, Solution


def money_json(worth: Fraction | None, contract: Mapping[str, Extended], **totals: Figure) -> dict[str, Any]:
    """The keys that --worth adds."""
    if worth is None:
        return {}
    return {
        "worth": as_json(worth),
        "pay": {name: as_json(_times(share, worth)) for name, share in contract.items()},
        "money": {name: as_json(_times(total, worth)) for name, total in totals.items()},
    }


def solution_money_json(worth: Fraction | None, solution: Solution) -> dict[str, Any]:
    return money_json(worth, solution.contract, **{name: getattr(solution, name) for name in TOTALS})


def in_money(part: Figure, worth: Fraction, *, is_pay: bool = False) -> str:
    """To the cent, or to six digits below 1. Pay is rounded up, since a cent less would not motivate."""
    amount = _times(part, worth)
    amount = amount.upper if isinstance(amount, Bounds) else amount
    if isinstance(amount, float) or not 1 <= amount < 10**15:
        return rounded_up(amount) if is_pay else rounded(amount)
    whole, cents = divmod(ceil(100 * amount) if is_pay else round(100 * amount), 100)
    return f"{whole:,}.{cents:02}"


def with_money(text: str, part: Figure, worth: Fraction | None, meaning: str) -> str:
    return text if worth is None else f"{text} ({in_money(part, worth)} {meaning})"


def _times(part: Figure, worth: Fraction) -> Figure:
    if isinstance(part, Bounds):
        return Bounds(part.lower * worth, part.upper * worth)
    return part if isinstance(part, float) else part * worth
