"""General mathematical words: sets, sums, quantifiers and rounding."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

from verify.language.terms import (
    NUMERIC,
    ClaimError,
    Constant,
    Operand,
    Sort,
    Term,
    all_of,
    arithmetic,
    bind,
    expect,
    lift,
    make,
    number,
)

Body = Callable[[Term], Operand]


def ratio(numerator: int, denominator: int) -> Term:
    return number(Fraction(numerator, denominator))


def constant(name: str, value: int | str, *, tighter: int | str) -> Term:
    """A constant that the audit may move. `tighter` is any value that makes the statement stronger."""
    if any(isinstance(given, float) for given in (value, tighter)):
        raise ClaimError(f'the constant {name!r} is given a float, which is not exact: write "0.1" or "1/10"')
    return make("const", number(Fraction(value)).sort, data=Constant(name, Fraction(value), Fraction(tighter)))


def named(name: str, value: Operand) -> Term:
    """The same term, shown under a name."""
    term = lift(value)
    return make("named", term.sort, term, data=name)


def smallest(*values: Operand) -> Term:
    return reduce(lambda x, y: arithmetic("min", x, y), map(lift, values))


def largest(*values: Operand) -> Term:
    return reduce(lambda x, y: arithmetic("max", x, y), map(lift, values))


def ceil(value: Operand) -> Term:
    return arithmetic("ceil", value)


def floor(value: Operand) -> Term:
    return arithmetic("floor", value)


def if_else(condition: Term, then: Operand, otherwise: Operand) -> Term:
    """A number or a team that depends on a condition."""
    one = expect(then, Sort.TEAM, *NUMERIC)
    other = expect(otherwise, *(NUMERIC if one.sort in NUMERIC else (Sort.TEAM,)))
    return make("ite", one.sort if one.sort is other.sort else Sort.REAL, expect(condition, Sort.BOOL), one, other)


def finite(value: Term) -> Term:
    return make("finite", Sort.BOOL, expect(value, *NUMERIC))


def chain(*values: Operand) -> Term:
    """a ≤ b ≤ c, or a ⊆ b ⊆ c."""
    return all_of(*(lift(low) <= high for low, high in pairwise(values)))


def literal_team(members: Iterable[int]) -> Term:
    """The team with these library numbers, which start at 0."""
    return make("team", Sort.TEAM, data=frozenset(members))


EMPTY = literal_team(())


def team(*numbers: int) -> Term:
    """The team of these agents, numbered from 1 as in the paper."""
    if not all(isinstance(k, int) for k in numbers):
        raise ClaimError(f"team takes the agents' numbers, not {numbers!r}")
    return literal_team(k - 1 for k in numbers)


def agent(position: Operand) -> Term:
    """The agent with this number, counting from 1."""
    return make("agent", Sort.AGENT, expect(position, Sort.INT))


def index(who: Term) -> Term:
    """An agent's number, counting from 1."""
    return make("index", Sort.INT, expect(who, Sort.AGENT))


def first(how_many: Operand) -> Term:
    """{1, …, k}."""
    return make("first", Sort.TEAM, expect(how_many, Sort.INT))


def single(who: Term) -> Term:
    return make("single", Sort.TEAM, expect(who, Sort.AGENT))


def member(who: Term, group: Term) -> Term:
    return make("member", Sort.BOOL, expect(who, Sort.AGENT), expect(group, Sort.TEAM))


def disjoint(one: Term, other: Term) -> Term:
    return (one & other) == EMPTY


def _over(op: str, sort: Sort, group: Term, domain: Sort, body: Body) -> Term:
    function = bind(domain, body)
    expect(function.args[0], *(NUMERIC if sort in NUMERIC else (Sort.BOOL,)))
    return make(op, function.args[0].sort if sort in NUMERIC else sort, expect(group, Sort.TEAM), function)


def those(group: Term, condition: Body) -> Term:
    """{i ∈ group : condition(i)}."""
    return _over("those", Sort.TEAM, group, Sort.AGENT, condition)


def total(group: Term, term: Body) -> Term:
    """The sum of term(i) over i ∈ group."""
    return _over("sum", Sort.REAL, group, Sort.AGENT, term)


def size(group: Term) -> Term:
    return total(group, lambda _: 1)


def maximum(group: Term, term: Body) -> Term:
    """The largest term(i) over i ∈ group, and 0 if the group is empty."""
    return _over("maximum", Sort.REAL, group, Sort.AGENT, term)


def for_all(group: Term, statement: Body) -> Term:
    return _over("forall", Sort.BOOL, group, Sort.AGENT, statement)


def for_some(group: Term, statement: Body) -> Term:
    return _over("exists", Sort.BOOL, group, Sort.AGENT, statement)


def for_all_teams(within: Term, statement: Body) -> Term:
    return _over("forall", Sort.BOOL, within, Sort.TEAM, statement)


def for_some_team(within: Term, statement: Body) -> Term:
    return _over("exists", Sort.BOOL, within, Sort.TEAM, statement)


def within(element: Term, group: Term) -> Term:
    """i ∈ group for an agent, and T ⊆ group for a team."""
    return member(element, group) if element.sort is Sort.AGENT else element <= group


def numeric(body: Body) -> Body:
    return lambda argument: expect(body(argument), *NUMERIC)


def weights(term: Body) -> Term:
    """A number for each agent, to pass where a claim has a weights variable."""
    return bind(Sort.AGENT, numeric(term), Sort.WEIGHTS)


CHOICE = make("choice", Sort.FUNCTION)
"""Pass this to `run` where the code takes a chooser. The engines then cover, or record, its choices."""


def run(function: Callable[..., Any], *arguments: Operand, gives: Sort = Sort.TEAM) -> Term:
    """What shipped code returns. An objective arrives as an Objective, weights as a mapping, and `I` as an Instance."""
    return make("run", gives, *map(lift, arguments), data=function)
