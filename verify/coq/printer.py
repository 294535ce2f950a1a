"""Terms as Coq text, in the notation of Model.v. One operation is one Coq word."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from pathlib import Path

from verify.coq.normal import ONE, WORDS, listed
from verify.coq.stored import UntranslatableError, as_formula
from verify.language.model import LIBRARY_OBJECTIVES
from verify.language.terms import Sort, Term, make, subterms

THEORIES = Path(__file__).parent / "theories"
TYPES = {
    Sort.BOOL: "Prop",
    Sort.INT: "number",
    Sort.REAL: "number",
    Sort.AGENT: "agent",
    Sort.TEAM: "team",
    Sort.WEIGHTS: "agent → number",
    Sort.OBJECTIVE: "objective",
    Sort.FAMILY: "agent → objective",
    Sort.INSTANCE: "instance",
}
ATOM, CALL, PRODUCT, SUM, RELATION, NOT, AND, OR, IFF, IMPLIES, BINDER = 0, 10, 40, 50, 70, 75, 80, 85, 95, 99, 200
_Shown = tuple[str, int]

# Each sign with its level, and the highest levels of its left and right sides that need no brackets.
_INFIX = {
    "add": ("+", SUM, SUM, SUM - 1),
    "mul": ("*", PRODUCT, PRODUCT, PRODUCT - 1),
    "div": ("/", PRODUCT, PRODUCT, PRODUCT - 1),
    "union": ("∪", SUM, CALL, CALL),
    "inter": ("∩", PRODUCT, CALL, CALL),
    "minus": ("∖", PRODUCT, CALL, CALL),
    "iff": ("↔", IFF, NOT, NOT),
    "implies": ("→", IMPLIES, OR, IMPLIES),
    **{
        op: (sign, RELATION, SUM, SUM)
        for op, sign in zip(("le", "lt", "ge", "gt", "eq", "same", "is", "subset", "member"), "≤<≥>===⊆∈", strict=True)
    },
}
_RENAMED = {"finite": "real", "agents": "A", "agent": "agent_number", "instance": "Instance"}
_PREFIX = """min max ceil floor sqrt single first index f c clause optimum sum maximum those finite agents agent
    instance"""
_LETTERS = {Sort.AGENT: "ijlhe", Sort.TEAM: "XYVQ", Sort.INSTANCE: "KJ"}
_SPELT = {"λ": "lambda", "*": "_star", "″": "′′", "'": "′", "Σ": "sum_"}
_KEYWORDS = """as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using where
    with Axiom Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable If Let True False tt"""


@cache
def _reserved() -> frozenset[str]:
    model = (THEORIES / "Model.v").read_text(encoding="utf-8")
    defined = re.findall(r"^(?:Definition|Fixpoint|Inductive|Record) (\w+)", model, re.MULTILINE)
    constructors = "A f c Instance Real Infinity MinusInfinity Digits Again Done Return Any Then Loop"
    return frozenset((*defined, *constructors.split(), *_KEYWORDS.split()))


def identifier(words: str, taken: Iterable[str] = ()) -> str:
    """Any text as a Coq name that hides no word of the model."""
    spelt = unicodedata.normalize("NFKC", "".join(_SPELT.get(letter, letter) for letter in words))
    name = re.sub(r"[^A-Za-z0-9α-κμ-ω′]+", "_", spelt).strip("_").replace("′", "'")[:60]
    name = name if name[:1].isalpha() else f"x{name}"
    avoided = {*_reserved(), *taken}
    return next(
        option for k in range(1, len(avoided) + 2) if (option := f"{name}_{k}" if k > 1 else name) not in avoided
    )


def comment(text: str) -> str:
    """Text that cannot end a comment, or open a string or another comment inside one."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return " ".join(printable.split()).replace("(*", "( *").replace("*)", "∗)").replace('"', "”")


def word(name: str, *args: Term, sort: Sort = Sort.BOOL) -> Term:
    """A Coq function that the claim language does not have."""
    return make("coq", sort, *args, data=name)


def _number(value: Fraction) -> _Shown:
    if value < 0:
        return f"−{_bracketed(_number(-value), ATOM)}", PRODUCT - 5
    return (str(value), ATOM) if value.denominator == 1 else (f"{value.numerator} / {value.denominator}", PRODUCT)


def _bracketed(shown: _Shown, level: int) -> str:
    return shown[0] if shown[1] <= level else f"({shown[0]})"


class Printer:
    """`names` are the Coq names of the variables. Subclasses give some other terms names of their own."""

    def __init__(self) -> None:
        self.names: dict[Term, str] = {}

    def name(self, var: Term) -> str:
        return self.names[var]

    def short(self, term: Term) -> _Shown | None:
        return None

    def show(self, term: Term, level: int = BINDER, bound: tuple[str, ...] = ()) -> str:
        return _bracketed(self.short(term) or self.spelt_out(term, bound), level)

    def binder(self, var: Term) -> str:
        return f"({self.name(var)} : {TYPES[var.sort]})"

    def call(self, head: str, args: Iterable[Term], bound: tuple[str, ...] = ()) -> _Shown:
        shown = [self.show(arg, ATOM, bound) for arg in args]
        return " ".join((head, *shown)), CALL if shown else ATOM

    def names_in(self, term: Term) -> Iterable[str]:
        return (self.name(part) for part in subterms(term) if part.op == "var")

    def _letter(self, scope: Term, bound: tuple[str, ...]) -> str:
        """For a function or a quantifier. A quantifier's group stands inside its scope in Coq, so it counts too."""
        function = scope if scope.op == "lambda" else scope.args[1]
        taken = {*bound, *self.names_in(scope)}
        options = (f"{letter}{k or ''}" for k in range(len(taken) + 1) for letter in _LETTERS[function.data])
        return next(option for option in options if option not in taken)

    def _quantifier(self, term: Term, bound: tuple[str, ...]) -> _Shown:
        group, function = term.args
        letter = self._letter(term, bound)
        inside = f"{letter} {'∈' if function.data is Sort.AGENT else '⊆'} {self.show(group, SUM, bound)}"
        body = self.show(function.args[0], BINDER if term.op == "forall" else AND, (letter, *bound))
        return f"∀ {letter}, {inside} → {body}" if term.op == "forall" else f"∃ {letter}, {inside} ∧ {body}", BINDER

    def _infix(self, term: Term, bound: tuple[str, ...]) -> _Shown:
        (sign, level, left, right), (one, other) = _INFIX[term.op], term.args
        if term.op == "add" and (other.op == "neg" or (other.op == "num" and other.data < 0)):
            sign, other = "−", other.args[0] if other.op == "neg" else -other
        return f"{self.show(one, left, bound)} {sign} {self.show(other, right, bound)}", level

    def spelt_out(self, term: Term, bound: tuple[str, ...]) -> _Shown:
        op, args = term.op, term.args

        def show(part: Term, level: int) -> str:
            return self.show(part, level, bound)

        if op in _INFIX:
            return self._infix(term, bound)
        match op:
            case "var":
                return self.name(term), ATOM
            case "bound":
                return bound[term.data], ATOM
            case "num" | "const":
                return _number(term.data if op == "num" else term.data.value)
            case "bool" | "infinity":
                return str(term.data) if op == "bool" else "∞", ATOM
            case "neg":
                return f"−{show(args[0], ATOM)}", PRODUCT - 5
            case "not" if args[0].op in ("eq", "same", "is"):
                return " ≠ ".join(show(side, SUM) for side in args[0].args), RELATION
            case "not":
                return f"¬ {show(args[0], CALL)}", NOT
            case "and" | "or":
                return f" {'∧' if op == 'and' else '∨'} ".join(
                    show(arg, NOT) for arg in args
                ), AND if op == "and" else OR
            case "ite":
                return f"If {show(args[0], OR)} then {show(args[1], SUM)} else {show(args[2], BINDER)}", BINDER
            case "forall" | "exists":
                return self._quantifier(term, bound)
            case "lambda":
                letter = self._letter(term, bound)
                return f"λ {letter} : {TYPES[term.data]}, {self.show(args[0], BINDER, (letter, *bound))}", BINDER
            case "team":
                return self.spelt_out(listed(term.data), bound) if term.data else ("∅", ATOM)
            case "named":
                return (term.data, ATOM) if term in LIBRARY_OBJECTIVES else (show(args[0], ATOM), ATOM)
            case "fixed":
                return self.spelt_out(as_formula(term.data), bound)
            case "sum" if args[1].args[0] is ONE:
                return self.call("size", args[:1], bound)
            case "weight" | "item" | "value":
                return self.call(show(args[0], CALL), args[1:], bound)
            case "def" | "coq":
                return self.call(WORDS[term.data] if op == "def" else term.data, args, bound)
        if op not in _PREFIX.split():
            raise UntranslatableError(f"Coq has no word for {term!r}")
        return self.call(_RENAMED.get(op, op), args, bound)
