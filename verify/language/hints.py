"""What to write instead, for the Python that people try first on a term."""

import sys
from collections.abc import Sequence
from types import FrameType
from typing import NoReturn

_OBJECTIVES = {"f": "reward", "g": "profit"}
_PARENTHESES = "if it stands beside & or |, put each comparison in parentheses, as in (a <= b) & (c <= d)"
_LAMBDA = "only weights and objectives are called. Where a function belongs, write lambda i: …"
_SORTS = {
    ("team", "agent"): "write single(i) for the team of one agent",
    ("agent", "integer"): "write agent(1) for the first agent",
    ("integer", "team"): "write size(S) for a team's size, and (T <= S) & (T != S) for a proper subteam",
    **dict.fromkeys((("statement", "integer"), ("statement", "number")), _PARENTHESES),
    **dict.fromkeys((("objective", "number"), ("objective", "integer"), ("objective", "statement")), _LAMBDA),
}


class ClaimError(Exception):
    """A claim module is malformed."""


class MisuseError(ClaimError, TypeError):
    """Python asked a term for something that it cannot have. Code that probes for that expects a TypeError."""


class Symbolic:
    """Refuses each of Python's protocols that needs a value now, and names the word that does its job."""

    __slots__ = ()

    def __bool__(self) -> NoReturn:
        raise ClaimError(
            "a formula has no truth value in Python. Write &, | and ~ for and, or and not; chain(a, b, c) for"
            " a <= b <= c; largest(a, b) and smallest(a, b) for max and min; and if_else(test, a, b) for if"
        )

    def _iterate(self) -> NoReturn:
        raise MisuseError(
            f"Python cannot loop over {self!r}. Write total(S, lambda i: …) for sum(… for i in S), and likewise"
            " maximum, for_all, for_some and those"
        )

    def _count(self) -> NoReturn:
        raise MisuseError(f"Python cannot count {self!r}: write size(S) for len(S)")

    def _contain(self, element: object) -> NoReturn:
        raise MisuseError(f"Python cannot tell whether {element!r} is in {self!r}: write member(i, S) for i in S")

    def _round(self, *_: object) -> NoReturn:
        raise MisuseError(f"{self!r} is no Python number: take sqrt, ceil and floor from verify.notation, not math")


# Set here, so that a type checker still takes a term for neither a collection nor a number.
for _name, _refusal in {"iter": "iterate", "len": "count", "contains": "contain", "float": "round"}.items():
    setattr(Symbolic, f"__{_name}__", getattr(Symbolic, f"_{_refusal}"))


def wrong_sort(term: object, sort: str, wanted: Sequence[str]) -> ClaimError:
    """The error for a term of one sort where another belongs."""
    advice = _SORTS.get((wanted[0], sort))
    return ClaimError(f"expected {' or '.join(wanted)}, but {term!r} is {sort}" + f": {advice}" * bool(advice))


def _name_of(value: object) -> str:
    """What the code that is running calls it."""
    frame: FrameType | None = sys._getframe()
    while frame:
        if name := next((name for name, known in frame.f_globals.items() if known is value), None):
            return name
        frame = frame.f_back
    return str(getattr(value, "__name__", "this word"))


def not_a_term(value: object, wanted: str = "") -> ClaimError:
    """The error for a value that stands where a term belongs, of the sort `wanted` if that is known."""
    if isinstance(value, set | frozenset | list | tuple):
        return ClaimError(
            f"a Python {type(value).__name__} is no term. Write S - i, S + i, single(i), team(1, 2) or EMPTY for a"
            " team, all_of(a, b) for several formulas, and largest(a, b) for several numbers"
        )
    if isinstance(value, str):
        return ClaimError(f"{value!r} is text: write the formula itself, with no quotation marks")
    if isinstance(value, bool):
        return ClaimError(f"Python has already decided this to be {value}: write TRUE or FALSE, or compare terms")
    if getattr(value, "__name__", "") == "<lambda>" and wanted != "objective":
        return ClaimError("a lambda is no term: write the formula itself, whose free letters stand for all values")
    if hasattr(value, "statement") and callable(value):
        return ClaimError("a claim is no formula: cite it as a reason, as in proof.step(…, by=[claim(S=T)])")
    if not callable(value):
        return ClaimError(
            f"{value!r} is not exact mathematics: write fractions as ratio(1, 2), and formulas with terms"
        )
    name = _name_of(value)
    if wanted == "objective":
        known = _OBJECTIVES.get(name, 'profit, reward, welfare or objective("name", lambda S, on: …)')
        return ClaimError(f"{name} is not an objective: write {known}")
    bare = len(getattr(value, "parameters", "..")) <= 1
    return ClaimError(f"{name} must be called: write {name}({'' if bare else '…'})")
