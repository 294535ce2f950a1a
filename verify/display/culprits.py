"""Which code ran on a failing case, and the case itself, in one line."""

import json
from collections.abc import Callable, Mapping
from textwrap import shorten
from typing import Any

from verify.language.claim import Claim
from verify.language.terms import subterms

_WIDTH = 400


def _names(function: Callable[..., Any]) -> list[str]:
    """A claim's adapter is named with the library functions that it calls."""

    def name(value: Any) -> str:
        return f"{getattr(value, '__module__', '')}.{getattr(value, '__qualname__', value)}".lstrip(".")

    if name(function).startswith("budget_contracts.") or not hasattr(function, "__code__"):
        return [name(function)]
    used = (function.__globals__.get(word) for word in function.__code__.co_names)
    shipped = [name(value) for value in used if hasattr(value, "__code__")]
    return [*(found for found in shipped if found.startswith("budget_contracts.")), name(function)]


def culprit(claim: Claim, witness: Mapping[str, Any]) -> str:
    ran = (name for part in subterms(*claim.statement.terms) if part.op == "run" for name in _names(part.data))
    code = ", ".join(dict.fromkeys(ran))
    case = {key: witness[key] for key in ("instance", "parameters", "choices") if witness.get(key)}
    shown = shorten(json.dumps(case, ensure_ascii=False), _WIDTH, placeholder=" … (--json has all of it)")
    return f"It ran {code} on {shown}" if code else f"The case is {shown}"
