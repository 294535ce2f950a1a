"""Random terms have one value in every reading: exact, literal, z3 for one n, z3 for every n, and sympy.

The terms read derived and invalid instances, agents outside them, guarded divisors and ±∞.
`READING_SEEDS=500 pytest tests/engine/test_readings_agree.py` runs it for longer.
"""

import operator
import os
import random
from collections import Counter
from fractions import Fraction

import pytest

from budget_contracts import Additive, Instance, Oracle, RewardClass, Table
from budget_contracts.errors import TooLargeError
from budget_contracts.exact import subteams
from verify.engines.algebra.expressions import Algebra
from verify.engines.exact.roots import Surd
from verify.engines.exact.world import UndefinedError, World
from verify.engines.proof.grounding import Grounding
from verify.engines.search.finite import Finite
from verify.engines.smt import script as smt
from verify.engines.smt import solver
from verify.engines.smt.encoder import unknowns
from verify.language.definitions import infinities, plain, unfold, well_defined
from verify.language.terms import NUMERIC, number, subterms
from verify.language.words import literal_team
from verify.notation import (
    EMPTY,
    INFINITY,
    A,
    I,
    Max,
    S,
    Sort,
    additive,
    agent,
    agents,
    best,
    c,
    ceil,
    cost,
    define,
    f,
    finite,
    first,
    fixed,
    floor,
    for_all,
    for_some,
    g,
    i,
    if_else,
    implies,
    index,
    instance,
    largest,
    light,
    marginal,
    maximum,
    member,
    objective,
    p,
    profit,
    reward,
    share,
    single,
    size,
    smallest,
    sqrt,
    subadditive,
    submodular,
    supermodular,
    team,
    those,
    total,
    valid,
    variable,
    welfare,
    xos,
)  # fmt: skip

TERMS_PER_SEED, LONGEST_PROBLEM = 25, 40_000
INF = float("inf")
REALS = [Fraction(text) for text in ("0", "1", "-1", "1/2", "-3/2", "1/4")]
x, y, wild = variable("x"), variable("y"), variable("wild", above=True, below=True)
BINARY = (operator.add, operator.sub, operator.mul, operator.truediv, smallest, largest)
COMPARISONS = (operator.le, operator.lt, operator.eq, operator.ne)


class Terms:
    def __init__(self, seed):
        self.dice = random.Random(seed)

    def pick(self, *makers):
        return self.dice.choice(makers)()

    def stored(self):
        """Two agents. The reward may fall, be negative, or be promised a class that it lacks."""
        values = [self.dice.choice(REALS) for _ in range(4)]
        table = Table([0, *sorted(map(abs, values[1:3])), 1] if self.dice.random() < 0.6 else values)
        made = self.pick(
            lambda: table,
            lambda: Additive(values[:2]),
            lambda: Oracle(2, table, promised_class=RewardClass.ADDITIVE),
        )
        return Instance(made, [self.dice.choice([*REALS, 0, Fraction(1, 8)]) for _ in range(2)])

    def instance(self):
        scale, members = self.dice.choice((x, y, number(1))), self.dice.choice((A, team(1), team(1, 2, 3), light()))
        rewards = (f, lambda X: size(X) * scale, lambda X: 1 - size(X) / 4, lambda X: size(X) / (3 - size(X)))
        costs = (c, lambda a: c(a) / scale, lambda a: index(a) / 8, lambda a: 1 / (3 - index(a)), lambda a: share(a, A))
        return self.pick(
            lambda: I,
            lambda: fixed("F", self.stored()),
            lambda: instance("J", members, reward=self.dice.choice(rewards), cost=self.dice.choice(costs)),
            lambda: instance("J", members, reward=self.dice.choice(rewards), cost=self.dice.choice(costs)),
        )

    def agent(self):
        return self.dice.choice((i, i, agent(1), agent(2), agent(3), agent(0)))

    def team(self, on, depth=1):
        if depth == 0 or self.dice.random() < 0.6:
            return self.dice.choice((S, A, agents(on), EMPTY, single(self.agent()), first(3), light(on=on)))
        one, other = self.team(on, depth - 1), self.team(on, depth - 1)
        return self.pick(
            lambda: one | other, lambda: one & other, lambda: one - other, lambda: those(one, self.test(on))
        )

    def objective(self):
        scaled = objective("scaled", lambda X, on: f(X, on) / f(agents(on), on))
        return self.dice.choice((reward, profit, welfare, scaled, define("mine", [], profit, opaque=True)()))

    def body(self, on):
        group = self.team(on, 0)
        return self.dice.choice((index, lambda a: c(a, on), lambda a: share(a, group, on=on), lambda a: x / index(a)))

    def test(self, on):
        body, bound = self.body(on), self.dice.choice(REALS)
        return lambda a: body(a) <= bound

    def quantity(self):
        on = self.instance()
        return self.pick(
            lambda: self.dice.choice((x, y, wild, INFINITY, number(self.dice.choice(REALS)))),
            lambda: f(self.team(on), on),
            lambda: c(self.agent(), on),
            lambda: self.dice.choice((share, share, marginal))(self.agent(), self.team(on), on=on),
            lambda: self.dice.choice((p, g, cost))(self.team(on), on=on),
            lambda: self.objective()(self.team(on), on),
            lambda: self.dice.choice((total, maximum))(self.team(on), self.body(on)),
            lambda: Max(self.objective(), self.dice.choice((1, Fraction(1, 2), x)), on=on),
        )

    def number(self, depth):
        if depth == 0:
            return self.quantity()
        one, other = (self.number(self.dice.randrange(depth)) for _ in range(2))
        return self.pick(
            lambda: self.dice.choice((ceil, floor, operator.neg, abs))(one),
            lambda: self.dice.choice((sqrt(one * one), floor(4 * sqrt(one)), if_else(sqrt(one) <= other, 1, 0))),
            lambda: if_else(self.formula(depth - 1), one, other),
            lambda: self.dice.choice(BINARY)(one, other),
            lambda: self.dice.choice(BINARY)(one, other),
        )

    def formula(self, depth):
        on = self.instance()
        return self.pick(
            lambda: self.dice.choice(COMPARISONS)(self.number(depth), self.number(depth)),
            lambda: implies(x > 0, self.number(depth) >= 0),
            lambda: finite(self.number(depth)),
            lambda: self.dice.choice((valid, additive, submodular, supermodular, xos, subadditive))(on=on),
            lambda: best(self.objective(), on=on),
            lambda: member(self.agent(), self.team(on)) | (self.team(on) <= self.team(on)),
            lambda: self.dice.choice((for_all, for_some))(self.team(on), self.test(on)),
        )

    def values(self):
        rewards = sorted(self.dice.choice((0, Fraction(1, 4), Fraction(1, 2), 1)) for _ in range(3))
        costs = [self.dice.choice((0, Fraction(1, 16), Fraction(1, 4))) for _ in range(2)]
        return {
            I: Instance(Table([0, *rewards]), costs),
            S: frozenset(self.dice.sample((0, 1), self.dice.randrange(3))),
            i: self.dice.randrange(2),
            x: self.dice.choice(REALS),
            y: self.dice.choice(REALS),
            wild: self.dice.choice((INF, -INF, *REALS[:2])),
        }


def value_of(world, term):
    """None where the reading gives no value."""
    try:
        return world.value(term)
    except (UndefinedError, TooLargeError):
        return None


def has(term, value):
    if isinstance(value, bool):
        return term if value else ~term
    return term == (number(value) if isinstance(value, Fraction) else INFINITY if value > 0 else -INFINITY)


def for_one_n(values, formula):
    """z3's answers to whether the formula can be true, and whether it can be false, at these values."""
    encoding, on = Finite(2, {S: literal_team(values[S]), i: agent(values[i] + 1)}), values[I]
    facts = [has(f(literal_team(members)), on.reward(members)) for members in subteams(on.agents)]
    facts += [has(c(agent(k + 1)), on.costs[k]) for k in range(2)] + [has(var, values[var]) for var in (x, y, wild)]
    for fact in facts:
        encoding.assume(plain(fact))
    holds = encoding.formula(plain(formula))
    return [solver.decide(solver.under(encoding.script, [side])).status for side in (holds, smt.negate(holds))]


def is_unknown(term):
    return term in set(unknowns(term)) and term.op not in ("ceil", "floor", "sqrt")


def leaves(world, term):
    """True facts about all that the reading for every n takes as unknown, looking through the numeric words."""
    for part in subterms(term):
        if part.depth or part.op in ("num", "bool", "infinity"):
            continue
        if part.op == "def" and part.sort in NUMERIC:
            yield from leaves(world, plain(unfold(part)))
            continue
        given = part.op in ("def", "forall", "exists", "member", "subset", "same", "is")
        atomic = given or is_unknown(part)
        if atomic and value_of(world, well_defined(part)) and (value := value_of(world, part)) is not None:
            yield has(part, value)


def for_every_n(world, term, goal):
    """Whether z3 finds a way for the goal to fail, with shares and profits unfolded."""
    core = plain(term)
    facts = [valid(), *leaves(world, core), *leaves(world, well_defined(core)), has(x, world.value(x))]
    problem = Grounding({share, g}, False).entailment(list(map(plain, facts)), plain(goal)).text()
    if len(problem) > LONGEST_PROBLEM:
        raise TooLargeError
    return solver.decide(problem).status


def by_sympy(world, term):
    """None if some part of the term is infinite, or is no number."""
    core = plain(term)
    known = {part: value_of(world, part) for part in subterms(core) if not part.depth and part.sort in NUMERIC}
    if core.sort not in NUMERIC or not all(isinstance(value, Fraction | Surd) for value in known.values()):
        return None
    algebra, tests = Algebra(), (part.args[0] for part in subterms(core) if part.op == "ite" and not part.depth)
    given = {part: value for part, value in known.items() if is_unknown(part)}
    found = algebra(core, given | {test: bool(value_of(world, test)) for test in tests})
    return Fraction(found.p, found.q)


def compare(term, values, seen):
    world, literal = World(values), World(values, literal=True)
    value, defined = value_of(world, term), value_of(World(values), well_defined(plain(term)))
    # Whatever the term does where it is undefined, mentioning it under its guard must assume nothing.
    mention = implies(well_defined(plain(term)), term == term if term.sort is Sort.BOOL else term >= 0)
    assert for_every_n(world, term, mention & (x > x)) == "sat"
    if defined is False:
        seen["undefined"] += 1
        assert for_one_n(values, ~well_defined(plain(term)))[0] == "sat"
    if not defined or value is None:
        return
    by_definition = value_of(literal, term)
    assert by_definition in (None, value)
    if isinstance(value, Surd):
        seen["roots"] += 1
        term, value = floor(1000 * term), Fraction((1000 * value).__floor__())
    assert value_of(World(values), plain(term)) in (None, value)
    if term.sort in NUMERIC:
        above, below = infinities(plain(term))
        assert {INF: above, -INF: below}.get(value, True)
    can_hold, can_fail = for_one_n(values, well_defined(plain(term)) & has(term, value))
    assert can_hold == "sat"
    assert can_fail == "unsat" or by_definition is None
    assert for_every_n(world, term, ~has(term, value)) == "sat"
    assert for_every_n(world, term, has(term, value)) == "unsat"
    algebraic = by_sympy(world, term)
    assert algebraic in (None, value)
    seen.update(["compared", *["infinite"] * isinstance(value, float), *["sympy"] * (algebraic is not None)])


@pytest.mark.parametrize("seed", range(int(os.environ.get("READING_SEEDS", "6"))))
def test_random_terms_have_one_value(seed):
    terms, seen = Terms(seed), Counter()
    for count in range(TERMS_PER_SEED):
        term, values = terms.number(count % 3) if count % 2 else terms.formula(count % 3 // 2), terms.values()
        try:
            compare(term, values, seen)
        except TooLargeError:
            seen["too long"] += 1
        except AssertionError as error:
            error.add_note(f"{plain(term)!r} at {values}")
            raise
    assert seen["compared"] > seen["too long"]
