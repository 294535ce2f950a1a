"""A tree of cases that refutes some formulas. Where they can all hold as logic, arithmetic supplies another."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeAlias

from budget_contracts.errors import TooLargeError

Form: TypeAlias = bool | int | tuple[bool, tuple["Form", ...]]
"""A truth value, a literal (atom k is k, and its negation −k), or (True, conjuncts), or (False, disjuncts)."""

Tree: TypeAlias = tuple[int, "Tree", "Tree"] | None
_Open: TypeAlias = list[tuple[Form, frozenset[int]]]
_MOST_VISITS = 60_000


def joined(conjunctive: bool, parts: Sequence[Form]) -> Form:
    kept: list[Form] = []
    for part in parts:
        if isinstance(part, bool) and part != conjunctive:
            return part
        if isinstance(part, tuple) and part[0] == conjunctive:
            kept += part[1]
        elif not isinstance(part, bool):
            kept.append(part)
    return (conjunctive, tuple(kept)) if len(kept) > 1 else kept[0] if kept else conjunctive


def _literals(form: Form) -> frozenset[int]:
    return _inside(form) if isinstance(form, tuple) else frozenset(() if isinstance(form, bool) else (form,))


@lru_cache(maxsize=1 << 16)
def _inside(form: tuple[bool, tuple[Form, ...]]) -> frozenset[int]:
    return frozenset().union(*map(_literals, form[1]))


def _given(form: Form, literal: int) -> Form:
    if isinstance(form, tuple):
        return joined(form[0], [_given(part, literal) for part in form[1]])
    return form if isinstance(form, bool) or abs(form) != abs(literal) else form == literal


def _narrowed(forms: _Open, literal: int) -> _Open:
    """Each formula comes with the literals on which its present form depends."""
    result: _Open = []
    for form, reasons in forms:
        present = _literals(form)
        if literal not in present and -literal not in present:
            result.append((form, reasons))
        elif (rest := _given(form, literal)) is not True:
            reasons = reasons | {literal} if -literal in present else reasons
            result += ((part, reasons) for part in (rest[1] if isinstance(rest, tuple) and rest[0] else (rest,)))
    return result


class Search:
    """`conflict` takes literals that satisfy every formula, and gives some of them that cannot hold together."""

    def __init__(self, conflict: Callable[[Sequence[int]], frozenset[int]]) -> None:
        self._conflict, self._visits = conflict, 0
        self._learnt: list[frozenset[int]] = []

    def tree(self, forms: Sequence[Form]) -> tuple[Tree, list[frozenset[int]]]:
        """With the conflicts that its leaves use."""
        whole = joined(True, forms)
        parts = whole[1] if isinstance(whole, tuple) and whole[0] else (whole,)
        tree, _, used = self._refuted([(part, frozenset()) for part in parts if part is not True], {})
        return tree, [conflict for conflict in self._learnt if conflict in used]

    def _choice(self, forms: _Open, path: dict[int, None]) -> int | None:
        """A literal to try first. The opposite of a forced one comes first, since that fails at once."""
        for form, _ in forms:
            if isinstance(form, int):
                return -form
        for conflict in self._learnt:
            if len(rest := conflict - path.keys()) == 1 and -(last := next(iter(rest))) not in path:
                return last
        if not forms:
            return None
        shortest = min((_literals(form) for form, _ in forms), key=len)
        return max(sorted(shortest), key=lambda literal: sum(-literal in _literals(form) for form, _ in forms))

    def _refuted(self, forms: _Open, path: dict[int, None]) -> tuple[Tree, frozenset[int], frozenset[frozenset[int]]]:
        """A tree, the literals of the path that it needs, and the conflicts that it uses."""
        self._visits += 1
        if self._visits > _MOST_VISITS:
            raise TooLargeError("the step has too many cases")
        for form, reasons in forms:
            if form is False:
                return None, reasons, frozenset()
        conflict = next((known for known in self._learnt if known <= path.keys()), None)
        literal = self._choice(forms, path) if conflict is None else None
        if literal is None:
            if conflict is None:
                self._learnt.append(conflict := self._conflict(list(path)))
            return None, conflict, frozenset({conflict})
        sides = {}
        for side in (literal, -literal):
            sides[side] = self._refuted(_narrowed(forms, side), {**path, side: None})
            if side not in sides[side][1]:
                return sides[side]
        (yes, one, these), (no, other, those) = sides[abs(literal)], sides[-abs(literal)]
        return (abs(literal), yes, no), (one | other) - {literal, -literal}, these | those
