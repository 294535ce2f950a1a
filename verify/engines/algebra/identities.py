"""Identities of a proof. sympy is trusted with the four operations, and with nothing else."""

from functools import cache
from typing import Any

import sympy

from verify.language.terms import ClaimError, Term

_FIELD = {"add": sympy.Add, "mul": sympy.Mul, "neg": lambda x: -x, "div": lambda x, y: x / y}


@cache
def cancelling(equation: Term) -> list[Term] | None:
    """If a plain equation holds whatever real numbers its other parts are, those parts. Divisors must not be 0."""
    if equation.op != "eq":
        raise ClaimError(f"an identity is an equation between numbers, and {equation!r} is not")
    symbols: dict[Term, Any] = {}

    def convert(term: Term) -> Any:
        if term.op == "num":
            return sympy.Rational(term.data.numerator, term.data.denominator)
        if term.op in _FIELD:
            return _FIELD[term.op](*map(convert, term.args))
        return symbols.setdefault(term, sympy.Dummy())

    left, right = map(convert, equation.args)
    return list(symbols) if sympy.cancel(sympy.together(left - right)) == 0 else None
