"""Terms evaluated on a real instance, in rational arithmetic and with the library's own functions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial, reduce
from typing import Any, TypeAlias

from budget_contracts.classes import MAX_CLASSIFIED_AGENTS, supporting_clause
from budget_contracts.errors import TooLargeError
from budget_contracts.exact import INFINITY, ZERO, Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.optima import counts_heads, optimal_team
from budget_contracts.rewards import Oracle, Reward, RewardClass
from verify.engines.exact.operations import STRICT, add
from verify.engines.exact.operations import UndefinedError as UndefinedError
from verify.engines.exact.operations import UnspecifiedError as UnspecifiedError
from verify.engines.exact.remembered import Lazy, Remembered
from verify.engines.exact.roots import IrrationalError, Surd
from verify.language.definitions import Definition
from verify.language.model import LIBRARY_OBJECTIVES, holds_by_construction, p, xos
from verify.language.terms import NUMERIC, I, Operand, Sort, Term, lift

MAX_QUANTIFIED_TEAMS = 200_000
_Bound: TypeAlias = tuple[Any, ...]
"""The values of the bound variables, innermost first."""
_Code: TypeAlias = Callable[["World", _Bound], Any]
_NOT_YET = object()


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
        world = World(values, choices or self.choices, literal=self._literal)
        world.values = self.values | world.values
        world._shared, world.allowance, world.haste = self._shared, self.allowance, self.haste
        is_kept = frozenset(values).isdisjoint
        world._closed = {term: value for term, value in self._closed.items() if is_kept(term.free)}
        return world

    def value(self, term: Operand) -> Any:
        return self._evaluate(lift(term), ())

    def arguments(self, code: Term) -> list[Any]:
        """The Python values that shipped code is called with."""
        values: Iterable[tuple[Term, Any]] = (
            (arg, self.choices if arg.op == "choice" else self.value(arg)) for arg in code.args
        )
        return [int(value) if arg.sort is Sort.INT else getattr(value, "original", value) for arg, value in values]

    def _evaluate(self, term: Term, bound: _Bound) -> Any:
        return _compiled(term, self._literal)(self, bound)

    def _once(self, key: Any, compute: Callable[[], Any]) -> Any:
        value = self._shared.get(key, _NOT_YET)
        if value is _NOT_YET:
            value = self._shared[key] = compute()
        return value

    def _variable(self, var: Term, _: _Bound) -> Any:
        if var not in self.values:
            raise UndefinedError(f"{var.data.name} has no value")
        return self.values[var]

    def _named_objective(self, term: Term, bound: _Bound) -> Objective:
        shipped = None if self._literal else LIBRARY_OBJECTIVES.get(term)
        return shipped or Objective(term.data, self._evaluate(term.args[0], bound).evaluate)

    def _quotient(self, term: Term, bound: _Bound) -> Any:
        if (divisor := self._evaluate(term.args[1], bound)) < 0:
            raise UnspecifiedError("a divisor is negative, and later steps handle only positive ones: negate it")
        return STRICT["div"](self._evaluate(term.args[0], bound), divisor)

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

    def _known_optimum(self, *values: Any) -> Any:
        return self._once(("optimum", *values), lambda: self._optimum(*values))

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

    def _at_every_optimum(self, term: Term, bound: _Bound) -> Extended:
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

    def _function(self, term: Term, bound: _Bound) -> Any:
        body = term.args[0]
        if term.sort is Sort.OBJECTIVE:
            return Objective("table", partial(self._formula_at, body.args[0], bound))
        return Lazy(lambda who: self._evaluate(body, (who, *bound)))

    def _formula_at(self, body: Term, bound: _Bound, on: Instance, team: Team) -> Any:
        return self._evaluate(body, (team, self._recall(on), *bound))

    def _recall(self, on: Instance) -> Instance:
        known = (value for value in self.values.values() if isinstance(value, Remembered) and value.original is on)
        return on if isinstance(on, Remembered) else next(known, None) or Remembered(on)

    def _over(self, term: Term, bound: _Bound) -> Any:
        group, function = self._evaluate(term.args[0], bound), term.args[1]
        body = _compiled(function.args[0], self._literal)
        if function.data is Sort.TEAM:
            self._spend(group)
        elements: list[Any] = list(subteams(group)) if function.data is Sort.TEAM else sorted(group)
        values = (body(self, (element, *bound)) for element in elements)
        match term.op:
            case "forall" | "exists":
                return all(values) if term.op == "forall" else any(values)
            case "those":
                return frozenset(element for element, holds in zip(elements, values, strict=True) if holds)
            case "maximum":
                return max(values, default=ZERO)
        return reduce(add, values, next(values, ZERO))

    def _instance(self, term: Term, bound: _Bound) -> Instance:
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


@cache
def _compiled(term: Term, literal: bool) -> _Code:
    """A term is read once and evaluated often. A world keeps the value of each part that has no bound variable."""
    if term.op in ("num", "bool", "team", "const"):
        constant = term.data.value if term.op == "const" else term.data
        return lambda world, bound: constant
    code = _code(term, literal)
    if term.depth or term.op in ("run", "var"):
        return code

    def once(world: World, _: _Bound) -> Any:
        value = world._closed.get(term, _NOT_YET)
        if value is _NOT_YET:
            value = world._closed[term] = code(world, ())
        return value

    return once


def _method(term: Term, literal: bool) -> Callable[[World, Term, _Bound], Any] | None:
    """For an operation that decides by itself which parts of the term to evaluate."""
    match term.op:
        case "var":
            return World._variable
        case "named" if term.sort is Sort.OBJECTIVE:
            return World._named_objective
        case "lambda":
            return World._function
        case "forall" | "exists" | "those" | "sum" | "maximum":
            return World._over
        case "fixed":
            return lambda world, term, _: world._once(term, lambda: Remembered(term.data))
        case "instance":
            return World._instance
        case "run":
            return lambda world, term, _: as_value(term, _stored(term.data(*world.arguments(term))))
        case "div" if literal:
            return World._quotient
        case "value" | "f" if literal and term.args[-1].op == "optimum":
            return World._at_every_optimum
    return None


def _code(term: Term, literal: bool) -> _Code:
    if method := _method(term, literal):
        return lambda world, bound: method(world, term, bound)
    data, parts = term.data, [_compiled(arg, literal) for arg in term.args]
    match term.op, parts:
        case "bound", _:
            return lambda world, bound: bound[data]
        case "named", [body]:
            return body
        case "and", _:
            return lambda world, bound: all(part(world, bound) for part in parts)
        case "or", _:
            return lambda world, bound: any(part(world, bound) for part in parts)
        case "implies", [test, then]:
            return lambda world, bound: not test(world, bound) or then(world, bound)
        case "ite", [test, then, otherwise]:
            return lambda world, bound: (then if test(world, bound) else otherwise)(world, bound)
        case "def", _:
            return lambda world, bound: world._word(data, tuple([part(world, bound) for part in parts]))
        case "value" | "optimum" | "clause", _:
            word: Any = {"value": World._objective, "optimum": World._known_optimum, "clause": World._clause}[term.op]
            return lambda world, bound: word(world, *[part(world, bound) for part in parts])
    operation = STRICT[term.op]
    if len(parts) == 2:
        one, other = parts
        return lambda world, bound: operation(one(world, bound), other(world, bound))
    return lambda world, bound: operation(*[part(world, bound) for part in parts])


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
