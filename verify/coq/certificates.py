"""From contradictory ground facts to a proof of False: a small core of them, and a certificate for Refute.v."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from math import floor

from verify.coq import conflicts, oracle
from verify.coq.arithmetic import Arithmetic
from verify.coq.cases import Form, Search, Tree, joined
from verify.coq.evidence import Evidence
from verify.coq.polynomials import Poly, Row, constant_text, degree, plus, times
from verify.coq.stored import UntranslatableError
from verify.language.terms import Term, number

_CONNECTIVES = {"not": "not", "and": "and", "or": "or", "implies": "=>", "iff": "="}
_CONSTRUCTORS = {"not": "Not", "and": "And", "or": "Or", "implies": "Imp", "iff": "Iff"}
_OPERATIONS = {"Rplus": "Add", "Rmult": "Mul", "Ropp": "Neg"}
_ROUNDS_OF_CUTS = 30


def _constant(expression: Term) -> Fraction | None:
    digits = [int(found) for found in re.findall(r"IZR (\d+)", expression.data)]
    return Fraction(*digits) if digits else None


def _is_inequality(atom: Term) -> bool:
    return atom.op == "coq" and atom.data == "Rle"


def _listing(items: Iterable[str]) -> str:
    return f"[{'; '.join(items)}]"


def _as_list(kind: str, items: Sequence[Evidence]) -> Evidence:
    result: Evidence = f"(@nil {kind})"
    for item in reversed(items):
        result = (f"@cons {kind}", item, result)
    return result


class _Facts:
    """Ground facts, with a number for each atom and each real."""

    def __init__(self) -> None:
        self.atoms: dict[Term, int] = {}
        self.reals: dict[Term, int] = {}
        self.gaps: dict[int, Poly] = {}  # each inequality says that its gap is not negative
        self.poly, self.text, self.form = cache(self._poly), cache(self._text), cache(self._form)

    def _poly(self, expression: Term) -> Poly:
        if (value := _constant(expression)) is not None:
            return {(): value} if value else {}
        if expression.data not in _OPERATIONS:
            return {(self.reals.setdefault(expression, len(self.reals)),): Fraction(1)}
        parts = [self.poly(arg) for arg in expression.args]
        return plus({}, parts[0], -1) if len(parts) == 1 else (plus if expression.data == "Rplus" else times)(*parts)

    def atom(self, term: Term) -> int:
        if term not in self.atoms:
            self.atoms[term] = len(self.atoms) + 1
            if _is_inequality(term):
                self.gaps[self.atoms[term]] = plus(self.poly(term.args[1]), self.poly(term.args[0]), -1)
        return self.atoms[term]

    def _text(self, term: Term) -> str:
        if term.op in _CONNECTIVES:
            return f"({_CONNECTIVES[term.op]} {' '.join(map(self.text, term.args))})"
        if term.op in ("lt", "bool"):
            return f"(not {self.text(term.args[1] <= term.args[0])})" if term.op == "lt" else str(term.data).lower()
        atom = self.atom(term)
        return f"(>= {oracle.sum_text(self.gaps[atom])} 0.0)" if atom in self.gaps else f"a{atom}"

    def _form(self, term: Term, true: bool) -> Form:
        args = term.args
        match term.op:
            case "bool":
                return bool(term.data == true)
            case "not" | "lt":
                return self.form(args[0] if term.op == "not" else args[1] <= args[0], not true)
            case "and" | "or":
                return joined((term.op == "and") == true, [self.form(arg, true) for arg in args])
            case "implies":
                return joined(not true, [self.form(args[0], not true), self.form(args[1], true)])
            case "iff":
                cases = ([self.form(args[0], side), self.form(args[1], side != true)] for side in (False, True))
                return joined(True, [joined(False, case) for case in cases])
        return self.atom(term) if true else -self.atom(term)

    def problem(self, facts: Sequence[Term], *, linear: bool) -> oracle.Problem:
        formulas = list(map(self.text, facts))
        flags = "".join(f"(declare-const a{atom} Bool)" for atom in self.atoms.values() if atom not in self.gaps)
        return oracle.Problem(flags + oracle.declarations(self.gaps.values(), linear=linear), formulas, linear=linear)

    def conflict(self, literals: Sequence[int]) -> Row:
        rows = [
            Row(self.gaps[k], ">=", ("Given", k)) if k > 0 else Row(plus({}, self.gaps[-k], -1), ">", ("Given", k))
            for k in literals
            if abs(k) in self.gaps
        ]
        found = conflicts.linear(rows)
        if found is None and (needed := oracle.contradictory(rows)):
            found = conflicts.nonlinear(needed, rows)
            found = found or conflicts.nonlinear(oracle.contradictory(rows, gently=True) or ())
            if found is None:
                raise UntranslatableError(f"no certificate was found for {len(needed)} nonlinear inequalities")
        if found is None:
            raise UntranslatableError("z3 could not decide a set of nonlinear inequalities")
        return found


def _cut(grounder: Arithmetic, facts: _Facts, problem: oracle.Problem) -> bool:
    """Rule out the fractional values that the model gives to whole quantities. Returns whether there were any."""
    before = len(grounder.facts)
    for term in list(grounder.integers):
        var = facts.reals.get(grounder.reading(term)[0])
        if var is not None and (value := problem.value(var)) is not None and value.denominator > 1:
            grounder.apart(number(floor(value)), term)
    return len(grounder.facts) > before


def core(grounder: Arithmetic, *, whole: bool, gently: bool = False) -> list[Term] | None:
    """A few facts that contradict each other. With `whole`, it also branches on the values of integers."""
    facts = _Facts()
    for _ in range(_ROUNDS_OF_CUTS if whole else 1):
        listed = list(grounder.facts)
        problem = facts.problem(listed, linear=True)
        found = problem.core()
        if found is None and any(degree(gap) > 1 for gap in facts.gaps.values()):
            problem = facts.problem(listed, linear=False)
            found = problem.core(gently=gently)
        if found is not None:
            return [listed[k] for k in found]
        if not whole or problem.status != "sat" or not _cut(grounder, facts, problem):
            break
    return None


class _Certificate:
    """Refute.v numbers the atoms from 0, with the inequalities first."""

    def __init__(self, chosen: Sequence[Term]) -> None:
        self._facts, self._chosen = _Facts(), chosen
        rows: dict[frozenset[int], Row] = {}

        def conflict(literals: Sequence[int]) -> frozenset[int]:
            row = self._facts.conflict(literals)
            rows[frozenset(row.literals())] = row
            return frozenset(row.literals())

        self._tree, used = Search(conflict).tree([self._facts.form(fact, True) for fact in chosen])
        self._conflicts = {tuple(sorted(literals)): rows[literals] for literals in used}
        self.atoms = sorted(self._facts.atoms, key=lambda atom: not _is_inequality(atom))
        self._place = {self._facts.atoms[atom]: k for k, atom in enumerate(self.atoms)}

    @property
    def reals(self) -> list[Term]:
        return list(self._facts.reals)

    def _expression(self, term: Term) -> str:
        if (value := _constant(term)) is not None:
            return constant_text(value)
        if term.data in _OPERATIONS:
            return f"({_OPERATIONS[term.data]} {' '.join(map(self._expression, term.args))})"
        return f"(Var {self._facts.reals[term]})"

    def _formula(self, term: Term) -> str:
        if term.op in _CONSTRUCTORS:
            return f"({_CONSTRUCTORS[term.op]} {' '.join(map(self._formula, term.args))})"
        if term.op in ("lt", "bool"):
            return f"(Not {self._formula(term.args[1] <= term.args[0])})" if term.args else ("Bot", "Top")[term.data]
        return f"(At {self._place[self._facts.atoms[term]]})"

    def _cases(self, tree: Tree) -> str:
        return (
            "Leaf" if tree is None else f"(Split {self._place[tree[0]]} {self._cases(tree[1])} {self._cases(tree[2])})"
        )

    def _conflict(self, literals: tuple[int, ...], row: Row) -> str:
        given = _listing(f"{'Yes' if k > 0 else 'No'} {self._place[abs(k)]}" for k in literals)
        return f"Conflict {given} {row.text({k: position for position, k in enumerate(literals)})}"

    def text(self) -> str:
        inequalities = filter(_is_inequality, self.atoms)
        sides = _listing(f"Sides {' '.join(map(self._expression, atom.args))}" for atom in inequalities)
        shown = _listing(self._conflict(literals, row) for literals, row in self._conflicts.items())
        whole = "Top"
        for fact in reversed(self._chosen):
            whole = f"(And {self._formula(fact)} {whole})"
        return f"Certificate\n  {sides}\n  {shown}\n  {self._cases(self._tree)}\n  {whole}"


def contradiction(grounder: Arithmetic, chosen: Sequence[Term], store: dict[str, str]) -> Evidence:
    """A proof of False. `store` gives each certificate's text a name, under which the file must define it."""
    certificate = _Certificate(chosen)
    name = store.setdefault(certificate.text(), f"certificate{len(store) + 1}")
    flags = [atom for atom in certificate.atoms if not _is_inequality(atom)]
    meanings = (_as_list("R", certificate.reals), _as_list("Prop", flags))
    checked = (f"Certificates.{name}", f"Certificates.{name}_valid")
    return "Refute.refute", *meanings, *checked, *(grounder.facts[fact] for fact in chosen)
