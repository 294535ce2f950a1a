"""Terms in the form that proofs are generated for.

`plain` folds constants, and 2·3 is not 6 to Coq's kernel until something proves it. So this form dissolves names and
definitions, which Coq sees through by itself, and leaves the arithmetic as it is.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache

from verify.coq.stored import as_formula
from verify.language import model
from verify.language.definitions import Definition
from verify.language.terms import TRUE, Sort, Term, abstract, arithmetic, fresh, make, number
from verify.language.words import agent, single

ZERO, ONE = number(0), number(1)
WORDS: dict[Definition, str] = {word: name for name, word in vars(model).items() if isinstance(word, Definition)}
"""What Model.v defines, under the same names."""

_ARITHMETIC = ("add", "neg", "mul", "div", "min", "max", "ceil", "floor")


def formula(op: str, *args: Term) -> Term:
    return make(op, Sort.BOOL, *args)


def quantity(op: str, *args: Term) -> Term:
    return make(op, Sort.REAL, *args)


def conjunction(*parts: Term) -> Term:
    """Nested to the right, as Coq reads a ∧ b ∧ c."""
    return TRUE if not parts else parts[0] if len(parts) == 1 else formula("and", parts[0], conjunction(*parts[1:]))


def disjunction(first: Term, *rest: Term) -> Term:
    return formula("or", first, disjunction(*rest)) if rest else first


def conditional(premise: Term, consequence: Term) -> Term:
    return formula("implies", premise, consequence)


def for_each(group: Term, var: Term, body: Term, op: str = "forall") -> Term:
    return formula(op, group, abstract(var, body))


def conjuncts(term: Term) -> Iterator[Term]:
    if term.op == "and":
        yield from (part for arg in term.args for part in conjuncts(arg))
    elif term is not TRUE:
        yield term


def with_args(term: Term, args: Iterable[Term]) -> Term:
    """Whether a compound number is whole is for `shapes` to show, so here it has one sort."""
    return make(term.op, Sort.REAL if term.sort is Sort.INT else term.sort, *args, data=term.data)


def replaced(term: Term, replacements: Mapping[Term, Term]) -> Term:
    done = dict(replacements)
    variables = frozenset(replacements) if all(key.op == "var" for key in replacements) else None

    def visit(node: Term) -> Term:
        if node not in done:
            untouched = not node.args or (variables is not None and variables.isdisjoint(node.free))
            done[node] = node if untouched else with_args(node, map(visit, node.args))
        return done[node]

    return visit(term)


@cache
def applied(function: Term, argument: Term) -> Term:
    @cache
    def visit(node: Term, level: int) -> Term:
        if node.depth <= level:
            return node
        if node.op == "bound":
            return argument
        return with_args(node, (visit(arg, level + (node.op == "lambda")) for arg in node.args))

    return visit(function.args[0], 0)


@cache
def unfolded(use: Term) -> Term:
    return normal(replaced(use.data.body, dict(zip(use.data.parameters, use.args, strict=True))))


def listed(members: Iterable[int]) -> Term:
    """A team that is not empty, as a union of single agents."""
    head, *rest = sorted(members)
    return single(agent(head + 1)) | listed(rest) if rest else single(agent(head + 1))


@cache
def normal(term: Term) -> Term:
    match term.op:
        case "named":
            return normal(term.args[0])
        case "const":
            return number(term.data.value)
        case "fixed":
            return normal(as_formula(term.data))
        case "team" if term.data:
            return listed(term.data)
        case "def" if not (term.data.opaque and term.data in WORDS):
            return unfolded(term)
        case "lambda":
            var = fresh("x", term.data)
            return abstract(var, normal(applied(term, var)), term.sort)
    if not term.args:
        return term
    args = [normal(arg) for arg in term.args]
    match term.op, args[0].op:
        case "ge" | "gt", _:
            return formula("le" if term.op == "ge" else "lt", args[1], args[0])
        case "and", _:
            return conjunction(*args)
        case "or", _:
            return disjunction(*args)
        case "weight" | "item", "lambda":
            return normal(applied(args[0], args[1]))
        case "value", "lambda":
            return normal(applied(applied(args[0], args[1]), args[2]))
        case "agents", "instance":
            return args[0].args[0]
        case "f" | "c", "instance":
            return normal(applied(args[0].args[1 if term.op == "f" else 2], args[1]))
    return with_args(term, args)


@cache
def _value(term: Term) -> Fraction | None:
    if term.op == "num":
        return Fraction(term.data)
    values = [_value(arg) for arg in term.args] if term.op in _ARITHMETIC else [None]
    known = [value for value in values if value is not None]
    result = arithmetic(term.op, *known) if len(known) == len(values) else term
    return Fraction(result.data) if result.op == "num" else None


@cache
def foldable(term: Term) -> dict[Term, Term]:
    """The largest parts of a normal term that `plain` would fold, each with its value."""
    if term.args and (value := _value(term)) is not None:
        return {term: number(value)}
    return {part: value for arg in term.args for part, value in foldable(arg).items()}


@cache
def folded(term: Term) -> Term:
    core = normal(term)
    return replaced(core, foldable(core)) if foldable(core) else core
