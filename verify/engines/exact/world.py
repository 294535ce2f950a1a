"""Terms evaluated on a real instance, in rational arithmetic and with the library's own functions."""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import groupby
from math import ceil, floor
from typing import Any

from budget_contracts.classes import MAX_CLASSIFIED_AGENTS, supporting_clause
from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import INFINITY, ZERO, Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.optima import counts_heads, optimal_team
from budget_contracts.rewards import Oracle, Reward, RewardClass
from budget_contracts.typed import Typed
from budget_contracts.validation import validate
from verify.engines.exact.roots import IrrationalError, Surd, square_root
from verify.language.definitions import Definition
from verify.language.model import ENUMERATED_AGENTS, LIBRARY_OBJECTIVES, holds_by_construction, p, xos
from verify.language.terms import NUMERIC, I, Operand, Sort, Term, lift

MAX_QUANTIFIED_TEAMS = 200_000


class UndefinedError(ArithmeticError):
    """A formula divides by 0 or ∞, or rounds ∞, or a variable has no value."""


class UnspecifiedError(TooLargeError):
    """The term has a value, but the instance at hand does not say which."""


class Choices:
    """A chooser that follows a script, then a rule, and records what it picked."""

    def __init__(self, script: Iterable[int] = (), rule: Callable[[Sequence[int]], int] = min) -> None:
        self._script, self._rule = iter(script), rule
        self.made: list[int] = []

    def __call__(self, options: Collection[int]) -> int:
        agent = next(self._script, None)
        if agent is not None and agent not in options:
            raise UndefinedError(f"the algorithm cannot choose agent {agent + 1} at choice {len(self.made) + 1}")
        self.made.append(self._rule(sorted(options)) if agent is None else agent)
        return self.made[-1]


def _guaranteed_class(reward: Reward) -> RewardClass:
    """What one of the library's representations guarantees, with numbers that it allows. A promise is no proof."""
    built_in = type(reward).__module__ in (Reward.__module__, Typed.__module__) and not isinstance(reward, Oracle)
    if built_in and reward.known_class < RewardClass.GENERAL:
        with suppress(InputError):
            validate(Instance(reward, [0] * reward.size))
            return reward.known_class
    return RewardClass.GENERAL


class _RememberedReward(Reward):
    def __init__(self, inner: Reward) -> None:
        self._inner, self._value = inner, cache(inner)

    @property
    def size(self) -> int:
        return self._inner.size

    @property
    def known_class(self) -> RewardClass:
        return self._class

    @cached_property
    def _class(self) -> RewardClass:
        return _guaranteed_class(self._inner)

    def __call__(self, team: Team) -> Fraction:
        return self._value(team)

    def marginals(self, team: Team) -> dict[int, Fraction]:
        return self._inner.marginals(team)

    def kind_of(self, agent: int) -> Hashable:
        return self._inner.kind_of(agent)


class Remembered(Instance):
    """An instance that answers each question once. Shipped code is given the `original`."""

    original: Instance
    _outside: tuple[Callable[[Team], Extended], Callable[[int], Extended]]

    def __init__(
        self, original: Instance, outside: tuple[Callable[[Team], Extended], Callable[[int], Extended]] | None = None
    ) -> None:
        """`outside` are the formulas of a constructed instance, which hold for other agents too."""
        reward = original.reward
        if not isinstance(reward, Typed) or _guaranteed_class(reward) is RewardClass.GENERAL:
            reward = _RememberedReward(reward)
        super().__init__(reward, original.costs, original.names, agents=original.agents)
        object.__setattr__(self, "original", original)
        object.__setattr__(self, "_outside", outside or (_unspecified, _unspecified))
        for name in ("shares", "payment", "profit"):
            object.__setattr__(self, name, cache(getattr(self, name)))

    def payment(self, team: Team) -> Extended:
        return super().payment(team) if (twin := self._twin(team)) is team else self.payment(twin)

    def profit(self, team: Team) -> Extended:
        return super().profit(team) if (twin := self._twin(team)) is team else self.profit(twin)

    def _twin(self, team: Team) -> Team:
        """For one agent in a run of equal ones, the first of the run."""
        if len(team) != 1 or len(self.costs) <= ENUMERATED_AGENTS or self.reward.known_class is RewardClass.GENERAL:
            return team
        (who,) = team
        return team if self._firsts[who] == who else frozenset({self._firsts[who]})

    @cached_property
    def _firsts(self) -> list[int]:
        runs = groupby(range(len(self.costs)), lambda who: (self.reward.kind_of(who), self.costs[who]))
        return [members[0] for members in (list(run) for _, run in runs) for _ in members]

    def reward_of(self, team: Team) -> Extended:
        return self.reward(team) if team <= self.agents else self._outside[0](team)

    def cost_of(self, agent: int) -> Extended:
        return self.costs[agent] if agent in self.agents else self._outside[1](agent)

    __hash__ = object.__hash__
    __eq__ = object.__eq__


def _unspecified(_: object) -> Extended:
    raise UnspecifiedError("a formula reads a reward or a cost outside the instance")


def _add(one: Extended, other: Extended) -> Extended:
    if isinstance(one, float) or isinstance(other, float):
        return -INFINITY if -INFINITY in (one, other) else INFINITY
    return one + other


def _multiply(one: Extended, other: Extended) -> Extended:
    return one * other if one and other else ZERO


def _divide(one: Extended, other: Extended) -> Extended:
    if other == 0 or isinstance(other, float):
        raise UndefinedError(f"a formula divides by {other}")
    return one / other


def _rounded(rounding: Callable[[Extended], int]) -> Callable[[Extended], Fraction]:
    def apply(value: Extended) -> Fraction:
        if isinstance(value, float):
            raise UndefinedError("a formula rounds ∞")
        return Fraction(rounding(value))

    return apply


def _root(value: Any) -> Any:
    if isinstance(value, float) or value < 0:
        raise UndefinedError(f"a formula takes the square root of {value}")
    return square_root(value)


_STRICT: dict[str, Callable[..., Any]] = {
    **{op: getattr(operator, op) for op in ("neg", "le", "lt", "ge", "gt", "eq")},
    **dict.fromkeys(("same", "is", "iff"), operator.eq),
    "add": _add,
    "mul": _multiply,
    "div": _divide,
    "min": min,
    "max": max,
    "sqrt": _root,
    "ceil": _rounded(ceil),
    "floor": _rounded(floor),
    "not": operator.not_,
    "finite": lambda value: not isinstance(value, float),
    "infinity": lambda: INFINITY,
    "union": operator.or_,
    "inter": operator.and_,
    "minus": operator.sub,
    "subset": operator.le,
    "single": lambda who: frozenset({who}),
    "member": lambda who, team: who in team,
    "first": lambda count: frozenset(range(int(count))),
    "agent": lambda position: int(position) - 1,
    "index": lambda who: Fraction(who + 1),
    "agents": lambda on: on.agents,
    "f": lambda on, team: on.reward_of(team),
    "c": lambda on, who: on.cost_of(who),
    "weight": lambda values, who: values[who],
    "item": lambda family, position: family[position],
}


class _Lazy(dict[int, Extended]):
    def __init__(self, compute: Callable[[int], Extended]) -> None:
        self._compute = compute

    def __missing__(self, who: int) -> Extended:
        self[who] = self._compute(who)
        return self[who]


@dataclass(frozen=True)
class Haste:
    """For a world whose findings are replayed in an ordinary one.

    It goes through the teams of at most `widest` agents, and takes any answer that `optimum` gives.
    """

    widest: int
    optimum: Callable[[Instance, Extended, Objective, Team], Team | None]


class World:
    """Values for some variables. Worlds derived from one another share what the library has computed.

    A `literal` world, which a proof's step needs, reads each word by its definition and not by the library's code.
    It gives no value to what depends on a choice among optimal teams or supporting clauses.
    """

    def __init__(self, values: Mapping[Term, Any], choices: Choices | None = None, *, literal: bool = False) -> None:
        self._literal, self._supporting = literal, False
        self.values = {var: _stored(value) for var, value in values.items()}
        self.choices = choices or Choices()
        self.allowance = [MAX_QUANTIFIED_TEAMS]
        self.haste: Haste | None = None
        self._closed: dict[Term, Any] = {}
        self._shared: dict[Any, Any] = {}

    def giving(self, values: Mapping[Term, Any], choices: Choices | None = None) -> World:
        world = World({**self.values, **values}, choices or self.choices, literal=self._literal)
        world._shared, world.allowance, world.haste = self._shared, self.allowance, self.haste
        world._closed = {term: value for term, value in self._closed.items() if term.free.isdisjoint(values)}
        return world

    def value(self, term: Operand) -> Any:
        return self._evaluate(lift(term), ())

    def arguments(self, code: Term) -> list[Any]:
        """The Python values that shipped code is called with."""
        values: Iterable[tuple[Term, Any]] = (
            (arg, self.choices if arg.op == "choice" else self.value(arg)) for arg in code.args
        )
        return [int(value) if arg.sort is Sort.INT else getattr(value, "original", value) for arg, value in values]

    def _evaluate(self, term: Term, bound: tuple[Any, ...]) -> Any:
        if term.depth or term.op == "run":
            return self._compute(term, bound)
        if term not in self._closed:
            self._closed[term] = self._compute(term, ())
        return self._closed[term]

    def _once(self, key: Any, compute: Callable[[], Any]) -> Any:
        if key not in self._shared:
            self._shared[key] = compute()
        return self._shared[key]

    def _compute(self, term: Term, bound: tuple[Any, ...]) -> Any:
        op, args, evaluate = term.op, term.args, self._evaluate
        if self._literal and op == "div" and evaluate(args[1], bound) < 0:
            raise UnspecifiedError("a divisor is negative, and later steps handle only positive ones: negate it")
        if op in _STRICT and not (self._literal and op == "f" and args[1].op == "optimum"):
            return _STRICT[op](*(evaluate(arg, bound) for arg in args))
        match op:
            case "bound":
                return bound[term.data]
            case "num" | "bool" | "team":
                return term.data
            case "const":
                return term.data.value
            case "var":
                if term not in self.values:
                    raise UndefinedError(f"{term.data.name} has no value")
                return self.values[term]
            case "named" if term.sort is Sort.OBJECTIVE:
                shipped = None if self._literal else LIBRARY_OBJECTIVES.get(term)
                return shipped or Objective(term.data, evaluate(args[0], bound).evaluate)
            case "named":
                return evaluate(args[0], bound)
            case "and":
                return all(evaluate(arg, bound) for arg in args)
            case "or":
                return any(evaluate(arg, bound) for arg in args)
            case "implies":
                return not evaluate(args[0], bound) or evaluate(args[1], bound)
            case "ite":
                return evaluate(args[1 if evaluate(args[0], bound) else 2], bound)
            case "lambda":
                return self._function(term, bound)
            case "forall" | "exists" | "those" | "sum" | "maximum":
                return self._over(term, bound)
            case "fixed":
                return self._once(term, lambda: Remembered(term.data))
            case "instance":
                return self._instance(term, bound)
            case "run":
                return as_value(term, _stored(term.data(*self.arguments(term))))
            case "value" | "f" if self._literal and args[-1].op == "optimum":
                return self._at_every_optimum(term, bound)
        values = tuple(evaluate(arg, bound) for arg in args)
        match op:
            case "def":
                return self._word(term.data, values)
            case "value":
                return self._objective(*values)
            case "optimum":
                return self._once((op, *values), lambda: self._optimum(*values))
        return self._clause(*values)

    def _word(self, word: Definition, values: tuple[Any, ...]) -> Any:
        if word.exact is not None and not self._literal and _usual(values):
            if self.haste and word.opaque and word.body.sort is Sort.BOOL and len(values[0].agents) > self.haste.widest:
                if holds_by_construction(word, *values):
                    return True
                raise TooLargeError("the instance is too large to go through its teams")
            try:
                if any(isinstance(value, dict) for value in values):
                    return word.exact(*values)
                return self._once((word, *values), partial(word.exact, *values))
            except IrrationalError:
                pass
        inner = World(dict(zip(word.parameters, values, strict=True)), literal=self._literal)
        inner._shared, inner.allowance, inner._supporting = self._shared, self.allowance, word is xos
        inner.haste = self.haste
        return inner.value(word.body)

    def _objective(self, goal: Objective, on: Instance, team: Team) -> Extended:
        if team <= on.agents or isinstance(goal.evaluate, partial):
            return goal(on, team)
        formula = next((term for term, shipped in LIBRARY_OBJECTIVES.items() if shipped is goal), None)
        if formula is None:
            raise UnspecifiedError("a formula reads an objective outside the instance")
        found: Extended = self._function(formula.args[0], ())(on, team)
        return found

    def _optima(self, on: Instance, goal: Objective, budget: Extended, pool: Team) -> list[Team]:
        if budget < 0 or not pool <= on.agents:
            raise UnspecifiedError("an optimum needs a budget that is not negative, and agents of the instance")
        self._spend(pool)
        worth = {team: goal(on, team) for team in subteams(pool) if self._word(p, (on, team)) <= budget}
        top = max(worth.values())
        return [team for team, value in worth.items() if value == top]

    def _optimum(self, on: Instance, goal: Objective, budget: Extended, pool: Team) -> Team:
        if not self._literal and budget >= 0 and pool <= on.agents and not isinstance(budget, Surd):
            if self.haste and (team := self.haste.optimum(on, budget, goal, pool)) is not None:
                return team
            if self.haste and len(pool) > self.haste.widest and not counts_heads(on, goal, pool):
                raise TooLargeError("the instance is too large to go through its teams")
            return optimal_team(on, budget, goal, pool)
        one, *others = self._optima(on, goal, budget, pool)
        if others and self._literal:
            raise UnspecifiedError("several teams are optimal, and the formula does not say which it means")
        return one

    def _at_every_optimum(self, term: Term, bound: tuple[Any, ...]) -> Extended:
        given = [self._evaluate(arg, bound) for arg in term.args[:-1]]
        teams = self._optima(*(self._evaluate(arg, bound) for arg in term.args[-1].args))
        one, *others = {
            given[0].reward_of(t) if term.op == "f" else self._objective(given[0], given[1], t) for t in teams
        }
        if others:
            raise UnspecifiedError("several teams are optimal, and the formula's value depends on which it means")
        found: Extended = one
        return found

    def _clause(self, on: Instance, team: Team, who: int) -> Fraction:
        if (self._literal and not self._supporting) or not team <= on.agents:
            raise UnspecifiedError("a team may have many supporting clauses, and the formula does not say which")
        if len(team) > MAX_CLASSIFIED_AGENTS[RewardClass.XOS]:
            raise TooLargeError("the team is too large to compute a supporting clause")
        found: dict[int, Fraction] = self._once(("clause", on, team), lambda: supporting_clause(on.reward, team)) or {}
        return found.get(who, ZERO)

    def _spend(self, group: Team) -> None:
        self.allowance[0] -= 1 << min(len(group), 40)
        if self.allowance[0] < 0:
            raise TooLargeError("a formula ranges over too many teams to evaluate")

    def _function(self, term: Term, bound: tuple[Any, ...]) -> Any:
        body = term.args[0]
        if term.sort is Sort.OBJECTIVE:
            return Objective("table", partial(self._formula_at, body.args[0], bound))
        return _Lazy(lambda who: self._evaluate(body, (who, *bound)))

    def _formula_at(self, body: Term, bound: tuple[Any, ...], on: Instance, team: Team) -> Any:
        return self._evaluate(body, (team, self._recall(on), *bound))

    def _recall(self, on: Instance) -> Instance:
        known = (value for value in self.values.values() if isinstance(value, Remembered) and value.original is on)
        return on if isinstance(on, Remembered) else next(known, None) or Remembered(on)

    def _over(self, term: Term, bound: tuple[Any, ...]) -> Any:
        group, function = self._evaluate(term.args[0], bound), term.args[1]
        body = function.args[0]
        if function.data is Sort.TEAM:
            self._spend(group)
        elements: list[Any] = list(subteams(group)) if function.data is Sort.TEAM else sorted(group)
        values = (self._evaluate(body, (element, *bound)) for element in elements)
        match term.op:
            case "forall" | "exists":
                return all(values) if term.op == "forall" else any(values)
            case "those":
                return frozenset(element for element, holds in zip(elements, values, strict=True) if holds)
            case "maximum":
                return max(values, default=ZERO)
        result: Extended = ZERO
        for value in values:
            result = _add(result, value)
        return result

    def _instance(self, term: Term, bound: tuple[Any, ...]) -> Instance:
        members, body = self._evaluate(term.args[0], bound), term.args[1].args[0]
        if min(members, default=0) < 0:
            raise UnspecifiedError("the library has no instance with an agent numbered below 1")

        def value(team: Team) -> Any:
            return self._evaluate(body, (team, *bound))

        if body.op == "f" and body.args[0] is I and body.args[1].op == "bound" and members <= self.values[I].agents:
            reward: Reward = self.values[I].original.reward
        else:
            reward = Oracle(max(members, default=-1) + 1, lambda team: _real(value(team)))
        cost = self._function(term.args[2], bound)
        costs = (_real(cost[who]) if who in members else ZERO for who in range(reward.size))
        return Remembered(Instance(reward, costs, agents=members), (value, cost.__getitem__))


def _real(value: Extended) -> Fraction:
    if isinstance(value, float):
        raise UndefinedError("an instance has an infinite reward or cost")
    if isinstance(value, Surd):
        raise UnspecifiedError("the library has no instance with an irrational reward or cost")
    return value


def _usual(values: tuple[Any, ...]) -> bool:
    """Whether teams and agents belong to the instance and weights are finite, as the library's code takes them."""
    on, *rest = values

    def usual(value: Any) -> bool:
        if isinstance(value, dict):
            return not any(isinstance(value[who], float) for who in on.agents)
        return bool(
            value <= on.agents if isinstance(value, frozenset) else type(value) is not int or value in on.agents
        )

    return all(map(usual, rest))


def _stored(value: Any) -> Any:
    if isinstance(value, Instance) and not isinstance(value, Remembered):
        return Remembered(value)
    if type(value) is dict and not any(isinstance(item, Objective) for item in value.values()):
        return defaultdict(Fraction, value)
    return value


def as_value(var: Term, value: Any) -> Any:
    """What shipped code returned, in the form that the variable's sort has here."""
    if var.sort not in NUMERIC:
        return value
    if isinstance(value, float) and abs(value) != INFINITY:
        raise UndefinedError(f"the code gives {var!r} the float {value}, which is not exact")
    return Fraction(value) if isinstance(value, int) else value
