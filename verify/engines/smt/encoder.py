"""What the two SMT encodings share: arithmetic and connectives over plain terms."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from fractions import Fraction

from budget_contracts.errors import TooLargeError
from verify.engines.smt import script as smt
from verify.engines.smt.script import Bool, Number, Script
from verify.engines.smt.solver import Answer
from verify.language.definitions import infinities
from verify.language.render import extended, text
from verify.language.terms import NUMERIC, ClaimError, Sort, Term, substitute

_LISTED_VALUES = 8
_ARITHMETIC = ("num", "infinity", "add", "neg", "mul", "div", "min", "max", "ite")


def unknowns(term: Term) -> list[Term]:
    """The numbers in a plain term that are not built by arithmetic."""
    if term.sort in NUMERIC and term.op not in _ARITHMETIC and not term.depth:
        return [term]
    inside = () if term.sort in (Sort.INSTANCE, Sort.OBJECTIVE) else term.args
    return list(dict.fromkeys(part for arg in inside for part in unknowns(arg)))


def _is_real(value: Number) -> Bool:
    return smt.both(smt.every(smt.relate("<", Fraction(0), factor) for factor in value.bottom), value.finite)


class Encoder(ABC):
    """`allowance` bounds the number of terms that are encoded, so that no problem grows without end."""

    def __init__(self, allowance: int) -> None:
        self.script, self.allowance = Script(), allowance
        self.unknowns: dict[Term, Number] = {}
        self._numbers: dict[Term, Number] = {}
        self._formulas: dict[Term, Bool] = {}

    @abstractmethod
    def _quantity(self, term: Term) -> Number:
        """A number that is not built by arithmetic."""

    @abstractmethod
    def _proposition(self, term: Term) -> Bool:
        """A formula that is not a connective or a comparison of numbers."""

    def _condition(self, term: Term) -> Bool:
        return self.formula(term)

    def number(self, term: Term) -> Number:
        if term not in self._numbers:
            self._spend()
            self._numbers[term] = self._short(self._arithmetic(term))
        return self._numbers[term]

    def formula(self, term: Term) -> Bool:
        if term not in self._formulas:
            self._spend()
            self._formulas[term] = self._short_formula(self._logic(term))
        return self._formulas[term]

    def _spend(self) -> None:
        self.allowance -= 1
        if self.allowance < 0:
            raise TooLargeError("the problem is too large to encode")

    def unknown(self, term: Term) -> Number:
        """A solver variable for the term, with a flag for each infinity that it may take."""
        if term not in self.unknowns:
            declare, (above, below) = self.script.declare, infinities(term)
            value = declare("Int" if term.sort is Sort.INT else "Real", lambda: text(term))
            low = below and declare("Bool", lambda: f"{text(term)} = −∞")
            high = above and smt.both(declare("Bool", lambda: f"{text(term)} = ∞"), smt.negate(low))
            self.unknowns[term] = Number(value, (), high, low)
        return self.unknowns[term]

    def rounds_to(self, term: Term, whole: Number) -> Bool:
        """The law of ⌈x⌉ and ⌊x⌋, which is silent where x is undefined."""
        value = self.number(term.args[0])
        low, high = (value, whole) if term.op == "ceil" else (whole, value)
        return smt.implies(_is_real(value), smt.both(low.at_most(high), high.less(low + smt.ONE)))

    def _root(self, term: Term) -> Number:
        """Where x is undefined or negative, nothing is said of √x but its sign."""
        value, root = self.number(term.args[0]), self.unknown(term)
        self.script.require(smt.ZERO.at_most(root))
        self.script.require(smt.implies(smt.both(_is_real(value), smt.ZERO.at_most(value)), value.equals(root * root)))
        return root

    def _separate(self, one: Number, other: Number) -> None:
        """Different integers are at least 1 apart. Solvers can branch for ever before they find that themselves."""
        for low, high in ((one, other), (other, one)):
            self.script.require(smt.either(high.at_most(low), (low + smt.ONE).at_most(high)))

    def _short_formula(self, formula: Bool) -> Bool:
        return self.script.shorten("Bool", formula) if isinstance(formula, str) else formula

    def _short(self, value: Number) -> Number:
        top = self.script.shorten("Real", value.top) if isinstance(value.top, str) else value.top
        return Number(top, value.bottom, self._short_formula(value.above), self._short_formula(value.below))

    def _arithmetic(self, term: Term) -> Number:
        args = term.args
        match term.op:
            case "num":
                return Number(term.data)
            case "infinity":
                return Number(Fraction(0), above=True)
            case "add":
                return self.number(args[0]) + self.number(args[1])
            case "neg":
                return -self.number(args[0])
            case "mul":
                return self.number(args[0]) * self.number(args[1])
            case "div":
                return self.number(args[0]) / self.number(args[1])
            case "min" | "max":
                one, other = map(self.number, args)
                return one.when(one.at_most(other) if term.op == "min" else other.at_most(one), other)
            case "ite":
                test = self._condition(args[0])
                if isinstance(test, bool):
                    return self.number(args[1 if test else 2])
                return self.number(args[1]).when(test, self.number(args[2]))
            case "ceil" | "floor":
                self.script.require(self.rounds_to(term, self.unknown(term)))
                return self.unknown(term)
            case "sqrt":
                return self._root(term)
            case "run":
                raise ClaimError("run(...) may only give the value of an output; a formula cannot contain it")
        return self._quantity(term)

    def _logic(self, term: Term) -> Bool:
        args = term.args
        if term.op in ("le", "lt", "eq") and all(arg.sort is Sort.INT for arg in args):
            self._separate(*map(self.number, args))
        match term.op:
            case "bool":
                return bool(term.data)
            case "not":
                return smt.negate(self.formula(args[0]))
            case "and":
                return smt.every(map(self.formula, args))
            case "or":
                return smt.some(map(self.formula, args))
            case "implies":
                premise = self.formula(args[0])
                return premise is False or smt.implies(premise, self.formula(args[1]))
            case "iff":
                return smt.iff(self.formula(args[0]), self.formula(args[1]))
            case "le":
                return self.number(args[0]).at_most(self.number(args[1]))
            case "lt":
                return self.number(args[0]).less(self.number(args[1]))
            case "eq":
                return self.number(args[0]).equals(self.number(args[1]))
            case "finite":
                return self.number(args[0]).finite
        return self._proposition(term)


def assignment(
    terms: Iterable[Term], encoding: Encoder, answer: Answer, names: Mapping[Term, Term] | None = None
) -> str:
    """The first few values in a model, as text. `names` are put back into the terms."""

    def shown(term: Term) -> str:
        value, name = answer.value(encoding.unknowns[term]), text(substitute(term, names or {}))
        if answer.is_irrational(encoding.unknowns[term]):
            return f"{name} ≈ {float(value):.6g} (irrational)"
        return f"{name} = {extended(value)}"

    return ", ".join(map(shown, [term for term in terms if term in encoding.unknowns][:_LISTED_VALUES]))
