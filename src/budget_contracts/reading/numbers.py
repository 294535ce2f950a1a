"""Numbers as spreadsheets and people write them: decimal commas, digit groups, typographic signs."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from budget_contracts.errors import InputError
from budget_contracts.exact import exact, quoted

CURRENCY_SIGN = "[$¢-¥₠-⃀]"
CURRENCY = (
    rf"(?:US|[ACR])\$|{CURRENCY_SIGN}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|ILS|BRL|MXN|ZAR|KRW"
    "|dollars|euros|kr|zł|Kč"
)
WORTH_HINT = "say what success is worth with --worth"

_IS_MONEY = re.compile(rf"(?:{CURRENCY})\s*-?\d|\d\s*(?:{CURRENCY})", re.IGNORECASE)
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "⁄": "/", "∕": "/", "％": "%", "．": ".", "’": "'", "\xa0": " ", "\u202f": " ", "\u2009": " "}
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)
_EITHER_WAY = re.compile(r"\s*[-+]?[1-9]\d{0,2}([.,])\d{3}\s*")
_ONE_MARK = re.compile(r"\s*[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?\s*%?\s*")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")


def decimal_marks(cells: Iterable[str]) -> frozenset[str]:
    """The decimal marks that these cells show beyond doubt: 0,25 does, and 1,250 does not."""
    matches = (_ONE_MARK.fullmatch(cell) for cell in cells if not _EITHER_WAY.fullmatch(cell))
    return frozenset(match[1] for match in matches if match)


def read_number(text: str, marks: frozenset[str] = frozenset()) -> Fraction:
    """Read one number exactly. `marks` are the decimal marks of the numbers around it."""
    if "," not in text and "," not in marks:
        try:
            return exact(text)
        except InputError:
            pass
    plain = _plain_spelling(text.translate(_PLAIN).strip(), marks)
    try:
        return exact(plain)
    except InputError as error:
        if _IS_MONEY.search(text[:40]):
            raise InputError(f"{quoted(text)} is money, which only a cost may be: {WORTH_HINT}") from None
        raise type(error)(str(error).replace(quoted(plain), quoted(text))) from None


def _plain_spelling(text: str, marks: frozenset[str]) -> str:
    """The spelling that `exact` reads."""
    if len(text) == 1 and unicodedata.decomposition(text).startswith("<fraction>"):
        return unicodedata.normalize("NFKC", text).translate(_PLAIN)
    # Spreadsheets protect a fraction from becoming a date by writing '1/20 or ="1/20".
    text = text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    if doubtful := _EITHER_WAY.fullmatch(text):
        if (marks or {"."}) != {doubtful[1]}:
            whole = text.replace(doubtful[1], "")
            raise InputError(f"{quoted(text)} is ambiguous: write {whole} for thousands, or {text}0 for decimals")
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return text.replace(",", ".")
