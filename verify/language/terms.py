"""Terms: the one syntax tree that every engine reads.

Terms are interned, so equal terms are the same object, and bound variables are de Bruijn indices, so two sums that
differ only in the name of their index are the same term.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cache
from itertools import count
from math import ceil, floor
from typing import Any, ClassVar, TypeAlias

from verify.language.hints import ClaimError as ClaimError
from verify.language.hints import Symbolic, not_a_term, wrong_sort


class Sort(Enum):
    BOOL = "statement"
    INT = "integer"
    REAL = "number"
    AGENT = "agent"
    TEAM = "team"
    WEIGHTS = "weights"
    OBJECTIVE = "objective"
    FAMILY = "list of objectives"
    INSTANCE = "instance"
    FUNCTION = "function"

    __hash__ = object.__hash__  # Enum's own is written in Python, and every term that is made calls it


NUMERIC = (Sort.INT, Sort.REAL)


@dataclass(frozen=True)
class Symbol:
    """A variable's name, and whether its values may be +∞ or −∞."""

    name: str
    above: bool = False
    below: bool = False
    serial: int = 0


@dataclass(frozen=True)
class Constant:
    """A named constant of a statement. `tighter` is a value in the direction that strengthens the statement."""

    name: str
    value: Fraction
    tighter: Fraction


class Term(Symbolic):
    __slots__ = ("args", "data", "depth", "free", "op", "sort")
    op: str
    sort: Sort
    args: tuple[Term, ...]
    data: Any
    free: frozenset[Term]
    depth: int  # how many enclosing binders the term refers to
    printer: ClassVar[Callable[[Term], str]]  # the package sets it, since printing needs the words built on this module

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        return Term.printer(self)

    def __add__(self, other: Operand) -> Term:
        return self | other if self.sort is Sort.TEAM else arithmetic("add", self, other)

    def __radd__(self, other: Operand) -> Term:
        return arithmetic("add", other, self)

    def __sub__(self, other: Operand) -> Term:
        if self.sort is Sort.TEAM:
            return make("minus", Sort.TEAM, self, _as_team(other))
        return arithmetic("add", self, -lift(other))

    def __rsub__(self, other: Operand) -> Term:
        return lift(other) - self

    def __neg__(self) -> Term:
        return arithmetic("neg", self)

    def __mul__(self, other: Operand) -> Term:
        return arithmetic("mul", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return arithmetic("mul", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return arithmetic("div", self, other)

    def __rtruediv__(self, other: Operand) -> Term:
        return arithmetic("div", other, self)

    def __abs__(self) -> Term:
        return arithmetic("max", self, -self)

    def __pow__(self, exponent: Operand) -> Term:
        power = exponent.data if isinstance(exponent, Term) and exponent.op == "num" else exponent
        if not isinstance(power, int | Fraction) or power <= 0 or power.denominator > 2:
            raise ClaimError("an exponent must be a positive whole number, or half of one: write sqrt(x) for a root")
        if power.denominator == 2:
            return sqrt(self) ** power.numerator
        return self if power == 1 else self ** (power - 1) * self

    def __le__(self, other: Operand) -> Term:
        if self.sort is Sort.TEAM:
            return make("subset", Sort.BOOL, self, expect(other, Sort.TEAM))
        return _compare("le", self, other)

    def __ge__(self, other: Operand) -> Term:
        return lift(other) <= self if self.sort is Sort.TEAM else _compare("ge", self, other)

    def __lt__(self, other: Operand) -> Term:
        return _compare("lt", self, other)

    def __gt__(self, other: Operand) -> Term:
        return _compare("gt", self, other)

    def __eq__(self, other: Operand) -> Term:  # type: ignore[override]
        op = {Sort.TEAM: "same", Sort.AGENT: "is", Sort.BOOL: "iff"}.get(self.sort)
        return make(op, Sort.BOOL, self, expect(other, self.sort)) if op else _compare("eq", self, other)

    def __ne__(self, other: Operand) -> Term:  # type: ignore[override]
        return ~(self == other)

    def __and__(self, other: Operand) -> Term:
        return make("inter", Sort.TEAM, self, _as_team(other)) if self.sort is Sort.TEAM else all_of(self, other)

    def __or__(self, other: Operand) -> Term:
        return make("union", Sort.TEAM, self, _as_team(other)) if self.sort is Sort.TEAM else any_of(self, other)

    def __rand__(self, other: Operand) -> Term:
        return lift(other) & self

    def __ror__(self, other: Operand) -> Term:
        return lift(other) | self

    def __invert__(self) -> Term:
        return make("not", Sort.BOOL, expect(self, Sort.BOOL))

    def __call__(self, argument: Term, on: Term | None = None) -> Term:
        """w(i), φ(S), or the j-th objective of a list."""
        if self.sort is Sort.WEIGHTS:
            return make("weight", Sort.REAL, self, expect(argument, Sort.AGENT))
        if self.sort is Sort.FAMILY:
            return make("item", Sort.OBJECTIVE, self, expect(argument, Sort.AGENT))
        instance = I if on is None else expect(on, Sort.INSTANCE)
        return make("value", Sort.REAL, expect(self, Sort.OBJECTIVE), instance, expect(argument, Sort.TEAM))


Operand: TypeAlias = Term | int | Fraction

_interned: dict[tuple[Any, ...], Term] = {}
_serials = count(1)
_NONE: frozenset[Term] = frozenset()


def make(op: str, sort: Sort, *args: Term, data: Any = None) -> Term:
    key = (op, sort, data, *map(id, args))
    term = _interned.get(key)
    if term is None:
        term = _interned[key] = Term()
        term.op, term.sort, term.args, term.data = op, sort, args, data
        free, depth = (frozenset({term}) if op == "var" else _NONE), (data + 1 if op == "bound" else 0)
        for arg in args:
            free = free if arg.free <= free else arg.free if free <= arg.free else free | arg.free
            depth = max(depth, arg.depth - (op == "lambda"))
        term.free, term.depth = free, depth
    return term


def number(value: int | Fraction) -> Term:
    return make("num", Sort.INT if value.denominator == 1 else Sort.REAL, data=Fraction(value))


def lift(value: Operand, wanted: Sort | None = None) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, bool) or not isinstance(value, int | Fraction):
        raise not_a_term(value, wanted.value if wanted else "")
    return number(value)


def expect(value: Operand, *sorts: Sort) -> Term:
    term = value if type(value) is Term else lift(value, sorts[0])
    if term.sort not in sorts:
        raise wrong_sort(term, term.sort.value, [sort.value for sort in sorts])
    return term


def variable(name: str, sort: Sort = Sort.REAL, *, above: bool = False, below: bool = False) -> Term:
    """A variable. `above` and `below` let its values be +∞ and −∞."""
    if sort is Sort.INT and (above or below):
        raise ClaimError(f"{name} is a whole number, so it cannot be infinite")
    return make("var", sort, data=Symbol(name, above, below))


def fresh(name: str, sort: Sort) -> Term:
    return make("var", sort, data=Symbol(name, serial=next(_serials)))


TRUE = make("bool", Sort.BOOL, data=True)
FALSE = make("bool", Sort.BOOL, data=False)
INFINITY = make("infinity", Sort.REAL)
I = variable("I", Sort.INSTANCE)

_FOLD: dict[str, Callable[..., Fraction | int]] = {
    "add": lambda x, y: x + y,
    "neg": lambda x: -x,
    "mul": lambda x, y: x * y,
    "div": lambda x, y: x / y,
    "min": min,
    "max": max,
    "ceil": ceil,
    "floor": floor,
}


def arithmetic(op: str, *operands: Operand) -> Term:
    args = [expect(operand, *NUMERIC) for operand in operands]
    if all(arg.op == "num" for arg in args) and not (op == "div" and args[1].data <= 0):
        return number(_FOLD[op](*(arg.data for arg in args)))
    whole = op in ("ceil", "floor") or (op != "div" and all(arg.sort is Sort.INT for arg in args))
    return make(op, Sort.INT if whole else Sort.REAL, *args)


def sqrt(value: Operand) -> Term:
    """The square root. Whoever states one owes that its argument is finite and not negative."""
    return make("sqrt", Sort.REAL, expect(value, *NUMERIC))


def _compare(op: str, left: Operand, right: Operand) -> Term:
    return make(op, Sort.BOOL, expect(left, *NUMERIC), expect(right, *NUMERIC))


def _as_team(value: Operand) -> Term:
    term = expect(value, Sort.TEAM, Sort.AGENT)
    return make("single", Sort.TEAM, term) if term.sort is Sort.AGENT else term


def _connect(op: str, neutral: Term, formulas: tuple[Operand, ...]) -> Term:
    terms = [expect(formula, Sort.BOOL) for formula in formulas]
    parts = [part for term in terms for part in (term.args if term.op == op else (term,)) if part is not neutral]
    return make(op, Sort.BOOL, *parts) if len(parts) > 1 else parts[0] if parts else neutral


def all_of(*formulas: Operand) -> Term:
    return _connect("and", TRUE, formulas)


def any_of(*formulas: Operand) -> Term:
    return _connect("or", FALSE, formulas)


def implies(premise: Term, consequence: Term) -> Term:
    if premise is TRUE or consequence is TRUE:
        return expect(consequence, Sort.BOOL)
    return make("implies", Sort.BOOL, expect(premise, Sort.BOOL), expect(consequence, Sort.BOOL))


def rebuild(term: Term, args: list[Term]) -> Term:
    """The same operation on other arguments."""
    if term.op in _FOLD:
        return arithmetic(term.op, *args)
    if term.op in ("sum", "maximum"):
        return make(term.op, args[1].args[0].sort, *args)
    whole = term.sort is Sort.INT and term.op in ("ite", "named")
    sort = Sort.REAL if whole and any(arg.sort is Sort.REAL for arg in args) else term.sort
    return make(term.op, sort, *args, data=term.data)


def substitute(term: Term, replacements: Mapping[Term, Term]) -> Term:
    """Replace variables, or any other subterms, all at once."""
    done = dict(replacements)
    variables = frozenset(replacements) if all(key.op == "var" for key in replacements) else None

    def visit(node: Term) -> Term:
        if node not in done:
            untouched = not node.args or (variables is not None and variables.isdisjoint(node.free))
            done[node] = node if untouched else rebuild(node, [visit(arg) for arg in node.args])
        return done[node]

    return visit(term)


def abstract(var: Term, body: Term, sort: Sort = Sort.FUNCTION) -> Term:
    """The function that takes `var` to `body`."""
    done: dict[tuple[int, int], Term] = {}

    def visit(node: Term, level: int) -> Term:
        if var not in node.free:
            return node
        if node is var:
            return make("bound", var.sort, data=level)
        if (id(node), level) not in done:
            args = (visit(arg, level + (node.op == "lambda")) for arg in node.args)
            done[id(node), level] = make(node.op, node.sort, *args, data=node.data)
        return done[id(node), level]

    return make("lambda", sort, visit(body, 0), data=var.sort)


def bind(domain: Sort, body: Callable[[Term], Operand], sort: Sort = Sort.FUNCTION) -> Term:
    var = fresh("x", domain)
    return abstract(var, lift(body(var)), sort)


@cache
def apply(function: Term, argument: Term) -> Term:
    """The body of a function term at an argument."""
    done: dict[tuple[int, int], Term] = {}

    def visit(node: Term, level: int) -> Term:
        if node.depth <= level:
            return node
        if node.op == "bound":
            return argument
        if (id(node), level) not in done:
            done[id(node), level] = rebuild(node, [visit(arg, level + (node.op == "lambda")) for arg in node.args])
        return done[id(node), level]

    return visit(function.args[0], 0)


def subterms(*terms: Term) -> Iterator[Term]:
    """Each distinct subterm once, parents first and left to right."""
    seen: set[Term] = set()
    stack = list(reversed(terms))
    while stack:
        if (term := stack.pop()) not in seen:
            seen.add(term)
            yield term
            stack.extend(reversed(term.args))
