"""Terms evaluated on a real instance, in rational arithmetic and with the library's own functions."""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import ceil, floor
from typing import Any

from budget_contracts.classes import MAX_CLASSIFIED_AGENTS, supporting_clause
from budget_contracts.errors import TooLargeError
from budget_contracts.exact import INFINITY, ZERO, Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.optima import optimal_team
from budget_contracts.rewards import Oracle, Reward, RewardClass
from budget_contracts.typed import Typed
from verify.language.model import LIBRARY_OBJECTIVES
from verify.language.terms import I, Operand, Sort, Term, lift

MAX_QUANTIFIED_TEAMS = 200_000


class UndefinedError(ArithmeticError):
    """A formula divides by something that is not positive, or a variable has no value."""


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


class _RememberedReward(Reward):
    def __init__(self, inner: Reward) -> None:
        self._inner, self._value = inner, cache(inner)

    @property
    def size(self) -> int:
        return self._inner.size

    @property
    def known_class(self) -> RewardClass:
        return self._inner.known_class

    def __call__(self, team: Team) -> Fraction:
        return self._value(team)

    def marginals(self, team: Team) -> dict[int, Fraction]:
        return self._inner.marginals(team)

    def kind_of(self, agent: int) -> Hashable:
        return self._inner.kind_of(agent)


class Remembered(Instance):
    """An instance that answers each question once. Shipped code is given the `original`."""

    original: Instance

    def __init__(self, original: Instance) -> None:
        reward = original.reward if isinstance(original.reward, Typed) else _RememberedReward(original.reward)
        super().__init__(reward, original.costs, original.names, agents=original.agents)
        object.__setattr__(self, "original", original)
        for name in ("shares", "payment", "profit"):
            object.__setattr__(self, name, cache(getattr(self, name)))

    __hash__ = object.__hash__
    __eq__ = object.__eq__


def _add(one: Extended, other: Extended) -> Extended:
    if isinstance(one, float) or isinstance(other, float):
        return -INFINITY if -INFINITY in (one, other) else INFINITY
    return one + other


def _multiply(one: Extended, other: Extended) -> Extended:
    return one * other if one and other else ZERO


def _divide(one: Extended, other: Extended) -> Extended:
    if not 0 < other < INFINITY:
        raise UndefinedError(f"a formula divides by {other}")
    return one / other


def _rounded(rounding: Callable[[Extended], int]) -> Callable[[Extended], Fraction]:
    def apply(value: Extended) -> Fraction:
        if isinstance(value, float):
            raise UndefinedError("a formula rounds ∞")
        return Fraction(rounding(value))

    return apply


_STRICT: dict[str, Callable[..., Any]] = {
    **{op: getattr(operator, op) for op in ("neg", "le", "lt", "ge", "gt", "eq")},
    **dict.fromkeys(("same", "is", "iff"), operator.eq),
    "add": _add,
    "mul": _multiply,
    "div": _divide,
    "min": min,
    "max": max,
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
    "f": lambda on, team: on.reward(team),
    "c": lambda on, who: on.costs[who],
    "weight": lambda values, who: values[who],
    "item": lambda family, position: family[position],
    "value": lambda goal, on, team: goal(on, team),
}


class _Lazy(dict[int, Extended]):
    def __init__(self, compute: Callable[[int], Extended]) -> None:
        self._compute = compute

    def __missing__(self, who: int) -> Extended:
        self[who] = self._compute(who)
        return self[who]


class World:
    """Values for some variables. Worlds derived from one another share what the library has computed."""

    def __init__(self, values: Mapping[Term, Any], choices: Choices | None = None) -> None:
        self.values = {var: _stored(value) for var, value in values.items()}
        self.choices = choices or Choices()
        self.allowance = [MAX_QUANTIFIED_TEAMS]
        self._closed: dict[Term, Any] = {}
        self._shared: dict[Any, Any] = {}

    def giving(self, values: Mapping[Term, Any], choices: Choices | None = None) -> World:
        world = World({**self.values, **values}, choices or self.choices)
        world._shared, world.allowance = self._shared, self.allowance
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
        if op in _STRICT:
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
                return LIBRARY_OBJECTIVES.get(term) or Objective(term.data, evaluate(args[0], bound).evaluate)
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
                return _stored(term.data(*self.arguments(term)))
        values = tuple(evaluate(arg, bound) for arg in args)
        if op == "def" and term.data.exact is None:
            inner = World(dict(zip(term.data.parameters, values, strict=True)))
            inner._shared, inner.allowance = self._shared, self.allowance
            return inner.value(term.data.body)
        if op == "def" and any(isinstance(value, dict) for value in values):
            return term.data.exact(*values)
        if op == "def":
            return self._once((term.data, *values), lambda: term.data.exact(*values))
        if op == "optimum":
            on, goal, budget, pool = values
            if budget < 0:
                raise UndefinedError("no team is within a negative budget")
            return self._once((op, *values), lambda: optimal_team(on, budget, goal, pool))
        on, team, who = values
        if len(team) > MAX_CLASSIFIED_AGENTS[RewardClass.XOS]:
            raise TooLargeError("the team is too large to compute a supporting clause")
        return (self._once((op, on, team), lambda: supporting_clause(on.reward, team)) or {}).get(who, ZERO)

    def _function(self, term: Term, bound: tuple[Any, ...]) -> Any:
        body = term.args[0]
        if term.sort is Sort.OBJECTIVE:
            return Objective("table", lambda on, team: self._evaluate(body.args[0], (team, self._recall(on), *bound)))
        return _Lazy(lambda who: self._evaluate(body, (who, *bound)))

    def _recall(self, on: Instance) -> Instance:
        known = (value for value in self.values.values() if isinstance(value, Remembered) and value.original is on)
        return on if isinstance(on, Remembered) else next(known, None) or Remembered(on)

    def _over(self, term: Term, bound: tuple[Any, ...]) -> Any:
        group, function = self._evaluate(term.args[0], bound), term.args[1]
        body = function.args[0]
        if function.data is Sort.TEAM:
            self.allowance[0] -= 1 << min(len(group), 40)
            if self.allowance[0] < 0:
                raise TooLargeError("a formula ranges over too many teams to evaluate")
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
        if body.op == "f" and body.args[0] is I and body.args[1].op == "bound":
            reward: Reward = self.values[I].original.reward
        else:
            reward = Oracle(max(members, default=-1) + 1, lambda team: self._evaluate(body, (team, *bound)))
        cost = self._function(term.args[2], bound)
        costs = (cost[who] if who in members else ZERO for who in range(reward.size))
        return Remembered(Instance(reward, costs, agents=members))


def _stored(value: Any) -> Any:
    if isinstance(value, Instance) and not isinstance(value, Remembered):
        return Remembered(value)
    if type(value) is dict and not any(isinstance(item, Objective) for item in value.values()):
        return defaultdict(Fraction, value)
    return value


def as_value(var: Term, value: Any) -> Any:
    """What shipped code returned, in the form that the variable's sort has here."""
    return Fraction(value) if var.sort in (Sort.INT, Sort.REAL) and isinstance(value, int) else value
