"""Ground facts that tie formulas about numbers to inequalities between reals, and to flags for ±∞."""

from abc import ABC, abstractmethod

from verify.coq.evidence import Evidence, Facts, Shared, parts
from verify.coq.normal import ONE, ZERO, conditional, conjunction, disjunction, formula, normal, quantity
from verify.coq.printer import word
from verify.coq.shapes import high, low, shows
from verify.language.terms import Sort, Term, number

Reading = tuple[Term, Evidence]
"""A real expression, and the proof that a number is that real if it is finite."""


def real(name: str, *args: Term) -> Term:
    return word(name, *args, sort=Sort.REAL)


def real_integer(value: int) -> Term:
    return real(f"(IZR {value})")


def at_most(one: Term, other: Term) -> Term:
    return word("Rle", one, other)


def same_real(one: Term, other: Term) -> Term:
    return conjunction(at_most(one, other), at_most(other, one))


def _numeral(term: Term) -> Reading:
    top, bottom = term.data.numerator, term.data.denominator
    if top < 0:
        size, proof = _numeral(number(-term.data))
        return real("Ropp", size), ("@reads_neg", number(-term.data), size, proof)
    if bottom == 1:
        return real_integer(top), f"(reads_integer {top})"
    return real(f"(Rdiv (IZR {top}) (IZR {bottom}))"), f"(reads_fraction {top} {bottom})"


class Arithmetic(ABC):
    """`facts` are formulas over flags and inequalities. `integers` are the whole quantities among their reals."""

    def __init__(self) -> None:
        self.facts: Facts = {}
        self.integers: list[Term] = []
        self._visited: set[Term] = set()
        self._flagged: set[Term] = set()
        self._readings: dict[Term, Reading] = {}

    @abstractmethod
    def _quantity(self, term: Term) -> None:
        """Meets a number that is not built by arithmetic."""

    @abstractmethod
    def _proposition(self, term: Term) -> None:
        """Meets a formula that is not a connective or a comparison of numbers."""

    @abstractmethod
    def _condition(self, term: Term) -> None:
        """Meets a formula that is used both ways."""

    def fact(self, statement: Term, proof: Evidence) -> None:
        for part, reason in parts(normal(statement), proof, explicit=True):
            if part not in self.facts:
                self.facts[part] = reason
                self._visit(part)

    def _visit(self, term: Term) -> None:
        if term in self._visited:
            return
        self._visited.add(term)
        match term.op:
            case "not" | "and" | "or" | "implies" | "iff" | "bool":
                for arg in term.args:
                    self._visit(arg)
            case "lt":
                self._visit(term.args[1] <= term.args[0])
            case "le" | "eq":
                self._compare(term)
            case "finite":
                self.fact(term == conjunction(~high(term.args[0]), ~low(term.args[0])), ("real_flags", *term.args))
            case "coq" if term.data in ("high", "low"):
                self._flags(term.args[0])
            case _:
                self._proposition(term)

    def _compare(self, term: Term) -> None:
        a, b = term.args
        (x, one), (y, other) = self.reading(a), self.reading(b)
        reals = at_most(x, y) if term.op == "le" else same_real(x, y)
        if (first := shows("real", a)) is not None and (second := shows("real", b)) is not None:
            self.fact(term == reals, (f"@{term.op}_real", a, b, x, y, one, other, first, second))
        elif term.op == "le":
            meaning = disjunction(low(a), high(b), conjunction(~high(a), ~low(b), reals))
            self.fact(term == meaning, ("@le_any", a, b, x, y, one, other))
        else:
            meaning = conjunction(high(a) == high(b), low(a) == low(b), disjunction(high(a), low(a), reals))
            self.fact(term == meaning, ("@eq_any", a, b, x, y, one, other))
        self.apart(a, b)
        self.apart(b, a)

    def apart(self, a: Term, b: Term) -> None:
        """Different integers are at least 1 apart."""
        if (first := shows("integer", a)) is not None and (second := shows("integer", b)) is not None:
            (x, one), (y, other) = self.reading(a), self.reading(b)
            gap = disjunction(at_most(y, x), at_most(real("Rplus", x, real_integer(1)), y))
            self.fact(gap, ("@apart", a, b, x, y, one, other, first, second))

    def _flags(self, term: Term) -> None:
        if term in self._flagged:
            return
        self._flagged.add(term)
        self.reading(term)
        up, down = high(term), low(term)
        never = {flag: shows("not_high" if flag is up else "not_low", term) for flag in (up, down)}
        for flag, proof in never.items():
            if proof is not None:
                self.fact(~flag, proof)
        if all(proof is not None for proof in never.values()):
            return
        self.fact(~conjunction(up, down), ("one_flag", term))
        if term.op == "infinity":
            self.fact(up, ("@eq_refl number", term))
        elif term.op in ("neg", "div", "add", "mul"):
            when_high, when_low = _flag_laws(term)
            self.fact(conjunction(up == when_high, down == when_low), (f"flags_{term.op}", *term.args))

    def reading(self, term: Term) -> Reading:
        if term not in self._readings:
            built = term.op in ("num", "add", "mul", "neg", "div")
            value, proof = self._built(term) if built else (real("real_part", term), ("reads_part", term))
            self._readings[term] = value, Shared(term, proof) if term.args else proof
            if not built:
                self._unknown(term)
        return self._readings[term]

    def _built(self, term: Term) -> Reading:
        if term.op == "num":
            return _numeral(term)
        values, proofs = zip(*map(self.reading, term.args), strict=True)
        if term.op != "div":
            name = {"add": "Rplus", "mul": "Rmult", "neg": "Ropp"}[term.op]
            return real(name, *values), (f"@reads_{term.op}", *term.args, *values, *proofs)
        (top, bottom), divisor = values, term.args[1]
        proof: Evidence
        if (finite := shows("real", divisor)) is not None:
            proof = ("@reads_quotient", *term.args, *values, *proofs, finite)
        else:
            bottom, proof = real("real_part", divisor), ("@reads_div", term.args[0], top, divisor, proofs[0])
            self.fact(
                conditional(formula("finite", divisor), same_real(bottom, values[1])),
                ("@part_law", divisor, values[1], proofs[1]),
            )
        quotient = real("Rdiv", top, bottom)
        law = conditional(~at_most(bottom, real_integer(0)), same_real(real("Rmult", quotient, bottom), top))
        self.fact(law, ("quotient_law", top, bottom))
        return quotient, proof

    def _unknown(self, term: Term) -> None:
        args = term.args
        if term.op in ("ite", "min", "max"):
            test = args[0] if term.op == "ite" else args[0] <= args[1] if term.op == "min" else args[1] <= args[0]
            self._condition(test)
            law = conjunction(conditional(test, term == args[-2]), conditional(~test, term == args[-1]))
            self.fact(law, ("@cases_law number", test, *args[-2:]))
            return
        if shows("integer", term) is not None:
            self.integers.append(term)
        if term.op in ("ceil", "floor"):
            lower, upper = (args[0], term) if term.op == "ceil" else (term, args[0])
            law = conjunction(lower <= upper, upper < quantity("add", lower, ONE))
            self.fact(conditional(formula("finite", args[0]), law), (f"{term.op}_law", *args))
        if term.op == "sqrt":
            usual = conjunction(formula("finite", args[0]), ZERO <= args[0])
            law = conjunction(ZERO <= term, conditional(usual, quantity("mul", term, term) == args[0]))
            self.fact(law, ("sqrt_law", *args))
        self._quantity(term)


def _flag_laws(term: Term) -> tuple[Term, Term]:
    a, b = term.args[0], term.args[-1]
    if term.op in ("neg", "div"):
        return (low(a), high(a)) if term.op == "neg" else (high(a), low(a))
    if term.op == "add":
        absorbed = disjunction(low(a), low(b))
        return conjunction(~absorbed, disjunction(high(a), high(b))), absorbed

    def signs(*tests: Term) -> Term:
        return disjunction(*map(conjunction, (high(a), low(a), high(b), low(b)), tests))

    return signs(ZERO < b, b < ZERO, ZERO < a, a < ZERO), signs(b < ZERO, ZERO < b, a < ZERO, ZERO < a)
