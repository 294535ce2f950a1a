"""Closed forms: terms as sympy expressions, and the few derivations that claims need."""

from collections.abc import Mapping, Sequence
from itertools import islice, product
from typing import Any

import sympy

from verify.language.definitions import plain, unfold
from verify.language.render import text
from verify.language.terms import NUMERIC, ClaimError, Sort, Term, lift, subterms
from verify.record.results import Outcome

_OPERATIONS = {
    "add": sympy.Add,
    "mul": sympy.Mul,
    "neg": lambda x: -x,
    "div": lambda x, y: x / y,
    "min": sympy.Min,
    "max": sympy.Max,
    "sqrt": sympy.sqrt,
    "ceil": sympy.ceiling,
    "floor": sympy.floor,
    "le": sympy.Le,
    "lt": sympy.Lt,
    "eq": sympy.Eq,
    "and": sympy.And,
    "or": sympy.Or,
    "not": sympy.Not,
    "implies": sympy.Implies,
    "ite": lambda test, then, otherwise: sympy.Piecewise((then, test), (otherwise, True)),
}
_PROBES = [sympy.Rational(*pair) for pair in ((3, 7), (2, 11), (5, 1), (9, 10), (3, 1))]


class Algebra:
    """Each quantity that is not built by arithmetic, such as f(S), becomes one real symbol."""

    sympy = sympy

    def __init__(self) -> None:
        self._symbols: dict[Term, Any] = {}

    def __call__(self, value: Any, known: Mapping[Term, Any] | None = None) -> Any:
        """A term as an expression. `known` gives the values of some quantities or conditions in it."""
        if isinstance(value, sympy.Basic):
            if value.has(sympy.Float):
                raise ClaimError(f"{value} holds a float, which is not exact")
            return value
        values = {
            plain(term): sympy.sympify(v) if isinstance(v, bool) else self(v) for term, v in (known or {}).items()
        }

        def convert(term: Term) -> Any:
            if term in values:
                return values[term]
            if term.op in ("num", "infinity", "bool"):
                return sympy.oo if term.op == "infinity" else sympy.sympify(term.data)
            if term.op in _OPERATIONS:
                return _OPERATIONS[term.op](*map(convert, term.args))
            if term not in self._symbols:
                name, taken = text(term), {symbol.name for symbol in self._symbols.values()}
                # To sympy, two symbols with one name are one symbol.
                while name in taken:
                    name += "'"
                kind = {Sort.INT: {"integer": True}, Sort.REAL: {"real": True}}.get(term.sort, {})
                self._symbols[term] = sympy.Symbol(name, **kind)
            return self._symbols[term]

        return convert(plain(lift(value)))

    def definition(self, use: Term, known: Mapping[Term, Any] | None = None) -> Any:
        """The body of an opaque word, such as g(S) or share(i, S)."""
        return self(unfold(use), known)

    def at_equality(self, facts: Sequence[Term], target: Term, given: Mapping[Term, Any]) -> Any:
        """The most that a chain of inequalities allows: the value of `target` when every one of them is tight.

        A fact with alternatives contributes its first comparison.
        """
        comparisons = [next(part for part in subterms(plain(fact)) if part.op in ("le", "lt", "eq")) for fact in facts]
        equations = [self(fact.args[0], given) - self(fact.args[1], given) for fact in comparisons]
        unknowns = [symbol for term, symbol in self._symbols.items() if term.op != "var" or term in target.free]
        present = [symbol for symbol in unknowns if any(equation.has(symbol) for equation in equations)]
        solutions = sympy.solve(equations, present, dict=True)
        if len(solutions) != 1:
            raise ClaimError(f"the tight chain has {len(solutions)} solutions, not one")
        return sympy.simplify(self(target, given).subs(solutions[0]))

    def least_over_integers(self, expression: Any, var: Term, start: int) -> Any:
        """The minimum of a rational function of one variable, over the whole numbers from `start` on."""
        symbol, x = self(var), sympy.Symbol("x", real=True)
        function = sympy.cancel(expression.subs(symbol, x))
        if any(pole >= start for pole in sympy.solve(sympy.denom(function), x)):
            raise ClaimError(f"{function} has a pole at or past {start}")
        turns = [point for point in sympy.solve(sympy.diff(function, x), x) if point > start]
        points = {start, *map(sympy.floor, turns), *map(sympy.ceiling, turns)}
        return sympy.Min(sympy.limit(function, x, sympy.oo), *(function.subs(x, point) for point in points))

    def compare(self, one: Any, other: Any) -> tuple[Outcome, str]:
        """Equal if the difference simplifies to 0, different if it is non-zero at a rational point, else unknown."""
        if one == other or (difference := sympy.simplify(one - other)) == 0:
            return "holds", ""
        symbols = sorted(difference.free_symbols, key=str)
        options = [
            [3, 5, 8] if symbol.is_integer else _PROBES[k % 5 :] + _PROBES[: k % 5] for k, symbol in enumerate(symbols)
        ]
        for point in islice(product(*options), 200):
            value = sympy.simplify(difference.subs(dict(zip(symbols, point, strict=True))))
            if value.is_real and value.is_nonzero:
                where = ", ".join(f"{symbol} = {number}" for symbol, number in zip(symbols, point, strict=True))
                return "fails", f"they differ by {value}" + (f" at {where}" if where else "")
        return "unknown", f"sympy leaves the difference as {difference}"

    def identity(self, equation: Term) -> tuple[Outcome, str]:
        if equation.op != "eq" or equation.args[0].sort not in NUMERIC:
            raise ClaimError(f"an identity is an equation between numbers, and {equation!r} is not")
        if any(part.op == "infinity" for part in subterms(equation)):
            raise ClaimError(f"sympy has its own rules for ∞, so {equation!r} needs proof.step")
        return self.compare(*map(self, equation.args))
