"""z3 as a source of hints for certificates. A wrong hint gives a certificate that Coq rejects."""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any

import z3

from verify.coq.polynomials import Monomial, Poly, Row
from verify.engines.smt import solver
from verify.engines.smt.script import show

_LINEAR_WORK, _NONLINEAR_WORK = 200_000_000, 30_000
_MINIMISED = 400


@cache
def context() -> Any:
    """Cleared for each claim, so that its proof does not depend on the claims before it."""
    return z3.Context()


@cache
def _switch(number: int, owner: Any) -> Any:
    return z3.Bool(f"k{number}", owner)


def _name(monomial: Monomial) -> str:
    return "m" + "_".join(map(str, monomial))


def sum_text(poly: Poly) -> str:
    terms = (f"(* {show(k)} {_name(m)})" if m else show(k) for m, k in poly.items())
    return f"(+ 0.0 0.0 {' '.join(terms)})"


def declarations(polys: Iterable[Poly], *, linear: bool) -> str:
    """If `linear`, each product is a variable of its own."""
    monomials = dict.fromkeys(monomial for poly in polys for monomial in poly if monomial)
    letters = dict.fromkeys((var,) for monomial in monomials for var in monomial)
    lines = [f"(declare-const {_name(monomial)} Real)" for monomial in letters]
    for monomial in (monomial for monomial in monomials if len(monomial) > 1):
        product = f"(* {' '.join(_name((var,)) for var in monomial)})"
        name = _name(monomial)
        lines.append(f"(declare-const {name} Real)" if linear else f"(define-fun {name} () Real {product})")
    return "\n".join(lines)


class Problem:
    """Some formulas, of which any part can be tested for a contradiction."""

    def __init__(self, head: str, formulas: Sequence[str], *, linear: bool) -> None:
        self._head, self._formulas, self._linear = head, formulas, linear
        self._solver = z3.SimpleSolver(ctx=context())
        switched = (f"(declare-const k{k} Bool)(assert (=> k{k} {formula}))" for k, formula in enumerate(formulas))
        self._solver.from_string("\n".join((head, *switched)))
        self.status: solver.Status = "unknown"

    def value(self, var: int) -> Fraction | None:
        """In the model of the last test, if that was satisfiable and the value is rational."""
        found = self._solver.model().eval(z3.Real(_name((var,)), self._solver.ctx), model_completion=True)
        return Fraction(found.as_fraction()) if z3.is_rational_value(found) else None

    def _assuming(self, chosen: Sequence[int]) -> list[int] | None:
        size = sum(len(self._formulas[k]) for k in chosen)
        self._solver.set("rlimit", _LINEAR_WORK if self._linear else _NONLINEAR_WORK + 8 * size, "ctrl_c", False)
        switches = (z3.Ast * len(chosen))(*(_switch(k, context()).ast for k in chosen))
        answer = z3.Z3_solver_check_assumptions(self._solver.ctx.ref(), self._solver.solver, len(chosen), switches)
        self.status = "unsat" if answer < 0 else "sat" if answer > 0 else "unknown"
        return sorted(int(switch.decl().name()[1:]) for switch in self._solver.unsat_core()) if answer < 0 else None

    def _text(self, chosen: Iterable[int]) -> str:
        return "\n".join((self._head, *(f"(assert {self._formulas[k]})" for k in chosen)))

    def core(self, *, gently: bool = False) -> list[int] | None:
        """A small contradictory part, if z3 finds one. The strategy that finds it is the one that shrinks it.

        `gently` keeps each formula that z3 can spare only by its complete nonlinear procedure.
        """
        everything = list(range(len(self._formulas)))
        if (found := self._assuming(everything)) is not None:
            if gently:
                self._solver.set("arith.nl.nra", False)
            return _minimised(found, self._assuming, 1 if len(found) < 60 else 4)
        attempts = solver.attempts(solver.PATIENCE[:3], context()) if self.status == "unknown" else ()
        for _, attempt in attempts:
            if (status := attempt(self._text(everything)).status) == "unsat":
                return _minimised(everything, partial(self._shown_by, attempt), len(everything) // 2)
            if status == "sat":
                break
        return None

    def _shown_by(self, attempt: Callable[[str], solver.Answer], chosen: list[int]) -> list[int] | None:
        return chosen if attempt(self._text(chosen)).status == "unsat" else None


def _minimised(core: list[int], smaller: Callable[[list[int]], list[int] | None], run: int) -> list[int]:
    """Drop ever shorter runs, for a bounded number of tests."""
    tests = 0
    while run > 0:
        for start in core[::run][::-1]:
            if start in core and (tests := tests + 1) <= _MINIMISED:
                at = core.index(start)
                core = smaller(core[:at] + core[at + run :]) or core
        run = min(run // 2, max(len(core) // 4, 1))
    return core


def contradictory(rows: Sequence[Row], *, gently: bool = False) -> list[Row] | None:
    """A small part of the rows that cannot hold."""
    head = declarations((row.poly for row in rows), linear=False)
    problem = Problem(head, [f"({row.sign} {sum_text(row.poly)} 0.0)" for row in rows], linear=False)
    found = problem.core(gently=gently)
    return None if found is None else [rows[k] for k in found]


def weights(rows: Sequence[Row]) -> dict[int, Fraction] | None:
    """Weights, not negative but on equations, under which the rows add up to 0 and some positive row counts."""
    columns: dict[Monomial, list[str]] = {}
    for k, row in enumerate(rows):
        for monomial, coefficient in row.poly.items():
            columns.setdefault(monomial, []).append(f"(* {show(coefficient)} w{k})")
    lines = [f"(declare-const w{k} Real)" + f"(assert (>= w{k} 0.0))" * (row.sign != "=") for k, row in enumerate(rows)]
    lines += [f"(assert (= (+ 0.0 {' '.join(terms)}) 0.0))" for terms in columns.values()]
    lines.append(f"(assert (= (+ 0.0 {' '.join(f'w{k}' for k, row in enumerate(rows) if row.sign == '>')}) 1.0))")
    program = z3.SimpleSolver(ctx=context())
    program.set("rlimit", _LINEAR_WORK // 10, "ctrl_c", False)
    program.from_string("\n".join(lines))
    if program.check() != z3.sat:
        return None
    # Reading the model's text is several times as fast as asking for each value.
    values = {}
    for k, written in re.findall(r"w(\d+) \(\) Real([^w]*?)(?=\(define-fun|\Z)", program.model().sexpr()):
        values[int(k)] = Fraction(*map(int, re.findall(r"(\d+)\.0", written))) * (-1 if "-" in written else 1)
    return {k: value for k, value in sorted(values.items()) if value}
