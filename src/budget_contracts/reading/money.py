"""Amounts of money, which become costs once it is known what success is worth."""

import re
from fractions import Fraction

from budget_contracts.errors import InputError
from budget_contracts.exact import NumberLike, brief, exact, quoted
from budget_contracts.reading.numbers import CURRENCY, read_number

_AMOUNT = re.compile(rf"\s*(?:({CURRENCY})\s*)?(.*?)(?:\s*({CURRENCY}))?\s*", re.IGNORECASE | re.DOTALL)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_SIGNS = {"$": "usd", "us$": "usd", "€": "eur", "£": "gbp", "₹": "inr", "dollars": "usd", "euros": "eur"}


def split_currency(text: str) -> tuple[str, str]:
    """The amount, and its currency or nothing."""
    match = _AMOUNT.fullmatch(text)
    assert match is not None
    return match[2], match[1] or match[3] or ""


def read_amount(text: str, marks: frozenset[str] = frozenset()) -> Fraction:
    """`marks` are the decimal marks of the numbers around it. In money, the other mark groups thousands."""
    amount = split_currency(text)[0] or text
    if "%" in amount:
        raise InputError(f"{quoted(text)} is a percentage, but with --worth a cost is an amount of money")
    if grouped := _THOUSANDS.fullmatch(amount):
        whole = amount.replace(grouped[1], "")
        if len(marks) != 1:
            raise InputError(f"{quoted(text)} is ambiguous: write {whole} for thousands, or {amount}0 for decimals")
        if grouped[1] not in marks:
            return exact(whole)
    return read_number(amount, marks)


def check_one_currency(currencies: set[str]) -> None:
    """A sign such as $ or ¥ stands for several currencies, so it clashes only with another sign or a known code."""
    written = {currency.lower() for currency in currencies if currency}
    meant = {_SIGNS.get(currency, currency) for currency in written}
    is_shared = meant in ({"usd", "cad"}, {"usd", "aud"}, {"usd", "nzd"}) and not written & {"usd", "us$"}
    if len(meant) > 1 and not is_shared and meant not in ({"¥", "jpy"}, {"¥", "cny"}):
        raise InputError(f"the amounts are in several currencies: {', '.join(map(quoted, sorted(currencies - {''})))}")


def read_worth(given: NumberLike) -> Fraction:
    """What success is worth. Nobody writes 10,000 for ten, so a comma before three zeros groups thousands."""
    if isinstance(given, str):
        worth = read_amount(given, frozenset("." if split_currency(given)[0].endswith(",000") else ""))
    else:
        worth = exact(given)
    if not isinstance(worth, Fraction):
        raise InputError(f"what success is worth must be a number, not {type(worth).__name__}")
    if worth <= 0:
        raise InputError(f"what success is worth must be above 0, and {brief(worth)} is not")
    return worth
