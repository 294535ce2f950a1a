"""Named definitions, and the reduction of terms to the few operations that the solvers encode."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NoReturn

from verify.language.hints import not_a_term
from verify.language.terms import (
    FALSE,
    NUMERIC,
    TRUE,
    ClaimError,
    I,
    Operand,
    Sort,
    Term,
    abstract,
    all_of,
    apply,
    expect,
    fresh,
    implies,
    make,
    number,
    rebuild,
    substitute,
    subterms,
)
from verify.language.words import finite


@dataclass(frozen=True, eq=False)
class Definition:
    """A word of the model. Call it to get a term; `on=J` reads it in another instance.

    A proof sees through an inline definition at once, and through an opaque number or formula only when a step
    names it.
    `exact` is the library's implementation, which the checker tests against the body.
    """

    pattern: str
    parameters: tuple[Term, ...]
    body: Term
    opaque: bool
    exact: Callable[..., Any] | None
    bounded_above: bool = False  # never +∞, although the shape of the body does not show it

    def __call__(self, *arguments: Operand, on: Term = I) -> Term:
        given = (on, *arguments) if self.parameters and self.parameters[0] is I else arguments
        if len(given) != len(self.parameters):
            letters = self.parameters[len(given) - len(arguments) :]
            word = re.sub(r"\{(\d)\}", lambda place: repr(letters[int(place[1])]), self.pattern)
            raise ClaimError(f"“{word}” takes {len(letters)} arguments, and was given {len(arguments)}")
        args = (
            expect(value, *(NUMERIC if parameter.sort is Sort.REAL else (parameter.sort,)))
            for value, parameter in zip(given, self.parameters, strict=True)
        )
        return make("def", self.body.sort, *args, data=self)

    def __invert__(self, *_: object) -> NoReturn:
        raise not_a_term(self)

    __and__ = __or__ = __invert__


def define(
    pattern: str,
    parameters: Sequence[Term],
    body: Term,
    *,
    opaque: bool = False,
    exact: Callable[..., Any] | None = None,
) -> Definition:
    """`pattern` shows a use, with {0}, {1}, … for the arguments. `exact` takes any instance first."""
    if exact is not None and not sys._getframe(1).f_globals["__name__"].startswith("verify."):
        raise ClaimError(f"{pattern} cannot bring its own code: only the model's words are tested against theirs")
    if not all(parameter.op == "var" for parameter in parameters):
        raise ClaimError(f"the parameters of {pattern} must be variables")
    if stray := body.free - {I, *parameters}:
        raise ClaimError(f"the definition of {pattern} mentions {sorted(map(repr, stray))}, which it does not take")
    return Definition(pattern, ((I,) if I in body.free else ()) + tuple(parameters), body, opaque, exact)


@cache
def unfold(use: Term) -> Term:
    """The body of a definition at a use's arguments."""
    return substitute(use.data.body, dict(zip(use.data.parameters, use.args, strict=True)))


@cache
def plain(term: Term) -> Term:
    """The term with names, constants and inline definitions dissolved, and functions applied."""
    match term.op:
        case "named":
            return plain(term.args[0])
        case "const":
            return number(term.data.value)
        case "def" if not term.data.opaque or term.sort not in (Sort.BOOL, *NUMERIC):
            return plain(unfold(term))
        case "lambda":
            var = fresh("x", term.data)
            return abstract(var, plain(apply(term, var)), term.sort)
    if not term.args:
        return term
    args = [plain(arg) for arg in term.args]
    match term.op, args[0].op:
        case "ge" | "gt", _:
            return make("le" if term.op == "ge" else "lt", Sort.BOOL, args[1], args[0])
        case "weight" | "item", "lambda":
            return plain(apply(args[0], args[1]))
        case "value", "lambda":
            return plain(apply(apply(args[0], args[1]), args[2]))
        case "agents", "instance":
            return args[0].args[0]
        case "f", "instance":
            return plain(apply(args[0].args[1], args[1]))
        case "c", "instance":
            return plain(apply(args[0].args[2], args[1]))
    return rebuild(term, args)


def _names(term: Term) -> Iterator[Term]:
    for part in subterms(term):
        if part.op in ("named", "def") and not part.depth and part.sort is not Sort.BOOL:
            yield part
        if part.op == "def" and not part.depth and not part.data.opaque:
            yield from _names(unfold(part))


def names_in(*terms: Term) -> dict[Term, Term]:
    """The substitution that puts back the names that `plain` dissolves in these terms."""
    spelt_out = [part for term in terms for part in _names(term)]
    return {plain(part): part for part in reversed(spelt_out) if plain(part).args and plain(part) is not part}


@cache
def names_agents(term: Term) -> bool:
    """Whether the term may change its value when the agents are renumbered."""
    return any(
        part.op in ("first", "agent", "index", "fixed")
        or (part.op == "team" and bool(part.data))
        or (part.op == "def" and names_agents(part.data.body))
        for part in subterms(term)
    )


@cache
def infinities(term: Term) -> tuple[bool, bool]:
    """Whether a plain number may be +∞, and whether it may be −∞, judged by its shape."""
    match term.op:
        case "infinity":
            return True, False
        case "var" | "weight" | "value" | "item":
            return (term.data.above, term.data.below) if term.op == "var" else infinities(term.args[0])
        case "def":
            usual = term.data.exact is not None and is_real_valued(term.args[0])
            above, below = infinities(plain(term.data.body if usual else unfold(term)))
            return above and not (usual and term.data.bounded_above), below
        case "lambda":
            return infinities(plain(apply(term, fresh("x", term.data))))
        case "sum" | "maximum":
            return infinities(apply(term.args[1], fresh("i", Sort.AGENT)))
        case "neg":
            return infinities(term.args[0])[::-1]
        case "div":
            return infinities(term.args[0])
        case "min" | "max":
            highs, lows = zip(*map(infinities, term.args), strict=True)
            return (all(highs), any(lows)) if term.op == "min" else (any(highs), all(lows))
        case "add" | "ite" | "mul":
            parts = [infinities(arg) for arg in term.args if arg.sort in NUMERIC]
            above, below = any(part[0] for part in parts), any(part[1] for part in parts)
            scaled = term.op != "mul" or any(arg.op == "num" and arg.data >= 0 for arg in term.args)
            return (above, below) if scaled else (above or below, above or below)
    return False, False


def is_real_valued(on: Term) -> bool:
    """Whether the shape of a plain instance shows each reward and cost finite, also outside its agents."""
    return on.op != "instance" or not any(map(any, map(infinities, on.args[1:])))


def _each(group: Term, function: Term, real: bool = False) -> Term:
    var = fresh("x", function.data)
    inner = well_defined(apply(function, var)) & (_finite(apply(function, var)) if real else TRUE)
    return make("forall", Sort.BOOL, group, abstract(var, inner)) if var in inner.free else inner


@cache
def well_defined(term: Term) -> Term:
    """The condition that each divisor of a plain term is positive and finite wherever its value matters.

    The solvers clear denominators, which is sound under exactly this condition. It also says that what is rounded is
    finite, and that each square root is of a real number that is not negative.
    """
    args = term.args
    match term.op:
        case "div" if args[1].op != "num" or args[1].data <= 0:
            return all_of(*map(well_defined, args), make("lt", Sort.BOOL, number(0), args[1]), _finite(args[1]))
        case "ceil" | "floor":
            return all_of(well_defined(args[0]), _finite(args[0]))
        case "sqrt":
            return all_of(well_defined(args[0]), _finite(args[0]), make("le", Sort.BOOL, number(0), args[0]))
        case "and" | "or" | "implies":
            guards = [~arg if term.op == "or" else arg for arg in args]
            return all_of(*(implies(all_of(*guards[:k]), well_defined(arg)) for k, arg in enumerate(args)))
        case "ite":
            test, then, otherwise = map(well_defined, args)
            return all_of(test, implies(args[0], then), implies(~args[0], otherwise))
        case "forall" | "exists" | "sum" | "maximum" | "those":
            var = fresh("x", args[1].data)
            inner = well_defined(apply(args[1], var))
            each = TRUE if inner is TRUE else make("forall", Sort.BOOL, args[0], abstract(var, inner))
            return all_of(well_defined(args[0]), each)
        case "instance":
            parts = (_each(args[0], function, real=True) for function in args[1:])
            return all_of(well_defined(args[0]), *parts)
        case "lambda" if term.data is Sort.INSTANCE:
            return well_defined(apply(term, I))
        case "lambda":
            return _each(make("agents", Sort.TEAM, I), term)
        case "def" if term.data.exact is None:
            return all_of(*map(well_defined, args), well_defined(plain(unfold(term))))
        case "def" if _may_stray(term):
            return all_of(*map(well_defined, args), well_defined(plain(unfold(term))))
    return all_of(*dict.fromkeys(map(well_defined, args)))


@cache
def defined_everywhere(function: Term) -> Term:
    """A condition under which a plain instance, objective or weights is defined outside the instance too.

    It is false if a divisor depends on the argument.
    """
    if function.op == "instance":
        return all_of(*map(defined_everywhere, function.args[1:])) if is_real_valued(function) else FALSE
    arguments = []
    while function.op == "lambda":
        arguments.append(fresh("x", function.data))
        function = apply(function, arguments[-1])

    def regardless(condition: Term) -> Term:
        if condition.free.isdisjoint(arguments):
            return condition
        if condition.op == "and":
            return all_of(*map(regardless, condition.args))
        return regardless(condition.args[1]) if condition.op == "implies" else FALSE

    return regardless(well_defined(plain(function)))


def _may_stray(word: Term) -> bool:
    """Whether a word of the model may read its arguments where they are not known to be defined.

    An instance is known on its own agents, and an objective in the given instance.
    """
    on, *rest = word.args
    read = [on] * (word.sort in NUMERIC) + [arg for arg in rest if on is not I]
    formulas = (arg for arg in read if arg.op in ("instance", "lambda"))
    return any(defined_everywhere(arg) not in {TRUE, well_defined(arg)} for arg in formulas)


def with_any_sign(condition: Term) -> Term:
    """A condition from `well_defined`, loosened so that, as in ordinary mathematics, a divisor may be negative."""
    args = condition.args
    match condition.op:
        case "lt":
            return args[1] != args[0]
        case "and":
            return all_of(*map(with_any_sign, args))
        case "implies":
            return implies(args[0], with_any_sign(args[1]))
        case "forall":
            var = fresh("x", args[1].data)
            return make("forall", Sort.BOOL, args[0], abstract(var, with_any_sign(apply(args[1], var))))
    return condition


def _finite(term: Term) -> Term:
    return finite(term) if any(infinities(term)) else TRUE
