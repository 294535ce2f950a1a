"""Runs shipped code on solver terms. Each comparison forks the run, and so does each free choice."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import count
from typing import Any, TypeVar

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Additive, Oracle, Symmetric
from verify.engines.search.finite import Finite
from verify.engines.smt import script as smt
from verify.engines.smt.script import Bool
from verify.engines.smt.solver import Session
from verify.language import model
from verify.language.definitions import plain
from verify.language.terms import INFINITY, NUMERIC, ClaimError, Sort, Term, lift, number
from verify.language.words import agent, finite, if_else, index, literal_team, member, size

MAX_ROUNDED = 64
_PATIENT_COMPARISONS = 500
_T = TypeVar("_T")


def _term(value: Any) -> Term:
    if isinstance(value, Symbolic):
        return value.term
    if isinstance(value, float) and abs(value) == float("inf"):
        return INFINITY if value > 0 else -INFINITY
    return lift(value)


def _operation(build: Callable[[Term, Term], Term]) -> Callable[[Symbolic, Any], Any]:
    def method(self: Symbolic, other: Any) -> Any:
        term = build(self.term, _term(other))
        return self.explorer.holds(term) if term.sort is Sort.BOOL else Symbolic(self.explorer, term)

    return method


class Symbolic:
    """A number whose value is a term."""

    def __init__(self, explorer: Explorer, term: Term) -> None:
        self.explorer, self.term = explorer, term

    __add__ = __radd__ = _operation(lambda x, y: x + y)
    __mul__ = __rmul__ = _operation(lambda x, y: x * y)
    __sub__ = _operation(lambda x, y: x - y)
    __rsub__ = _operation(lambda x, y: y - x)
    __le__ = _operation(lambda x, y: x <= y)
    __lt__ = _operation(lambda x, y: x < y)
    __ge__ = _operation(lambda x, y: y <= x)
    __gt__ = _operation(lambda x, y: y < x)
    __eq__ = _operation(lambda x, y: x == y)
    __ne__ = _operation(lambda x, y: x != y)

    def __hash__(self) -> int:
        """All alike, so that a set compares its members. An ordinary number in the same set is still not met."""
        self.explorer.hashed = True
        return 0

    def __neg__(self) -> Symbolic:
        return Symbolic(self.explorer, -self.term)

    def __pow__(self, exponent: int) -> Symbolic:
        return Symbolic(self.explorer, self.term**exponent)

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __truediv__(self, other: Any) -> Symbolic:
        divisor = _term(other)
        if not self.explorer.holds(finite(divisor)):
            raise ArithmeticError("the code divides by ∞, which gives a float")
        if self.explorer.holds(divisor > 0):
            return Symbolic(self.explorer, self.term / divisor)
        if self.explorer.holds(divisor == 0):
            raise ZeroDivisionError("division by zero")
        return Symbolic(self.explorer, -self.term / -divisor)

    def __rtruediv__(self, other: Any) -> Symbolic:
        return Symbolic(self.explorer, _term(other)) / self

    def __ceil__(self) -> int:
        for distance in range(MAX_ROUNDED):
            for whole in (distance, -distance - 1):
                if self.explorer.holds((self.term > whole - 1) & (self.term <= whole)):
                    return whole
        raise TooLargeError(f"the code rounds {self.term!r}, which is unbounded: compare it with each value instead")

    def __floor__(self) -> int:
        return -(-self).__ceil__()


class _SymbolicInstance(Instance):
    """Shares and profits are the encoding's own quantities, so a relaxed encoding stays linear."""

    _explorer: Explorer
    term: Term

    def __init__(self, explorer: Explorer, on: Term) -> None:
        members = explorer.team(model.agents(on))
        reach = max(explorer.encoding.size, max(members, default=-1) + 1)
        reward = Oracle(reach, lambda team: explorer.number(model.f(literal_team(team), on)))
        super().__init__(reward, (explorer.number(model.c(agent(k + 1), on)) for k in range(reach)), agents=members)
        object.__setattr__(self, "_explorer", explorer)
        object.__setattr__(self, "term", on)

    def shares(self, team: Team) -> dict[int, Extended]:
        whole = literal_team(team)
        return {k: self._explorer.number(model.share(agent(k + 1), whole, on=self.term)) for k in sorted(team)}

    def profit(self, team: Team) -> Extended:
        value: Extended = self._explorer.number(model.g(literal_team(team), on=self.term))
        return value


class _Impossible(BaseException):
    """No instance takes the current path. Shipped code that catches errors must not catch this."""


class Explorer:
    """Visits every feasible path of a function, by running it again with a longer list of decisions.

    Agents in one cell are interchangeable so far, so a free choice needs only one agent from each cell.
    """

    def __init__(self, encoding: Finite, cells: list[Team]) -> None:
        self.encoding, self.session = encoding, Session(encoding.script)
        self.path: list[Bool] = []
        self.chosen: list[int] = []
        self.hashed = False
        self._initial_cells = self._cells = cells
        self._decisions: list[int] = []
        self._position, self._comparisons = count(), count(1)
        self._pending: list[list[int]] = []

    def paths(self, function: Callable[[], _T]) -> Iterator[_T]:
        self._pending = [[]]
        while self._pending:
            self._decisions, self._position = self._pending.pop(), count()
            self.path, self.chosen, self._cells = [], [], self._initial_cells
            try:
                result = function()
            except _Impossible:
                continue
            except Exception:
                if self.session.status(self.path) == "unsat":
                    continue
                raise
            yield result

    def _branch(self, feasible: Callable[[], list[int]]) -> int:
        position = next(self._position)
        if position == len(self._decisions):
            taken, *others = feasible()
            self._pending += [[*self._decisions, other] for other in reversed(others)]
            self._decisions.append(taken)
        return self._decisions[position]

    def decide(self, condition: Bool) -> bool:
        # Code may loop for ever on a path that no instance takes, without reaching another fork.
        if next(self._comparisons) % _PATIENT_COMPARISONS == 0 and self.session.status(self.path) == "unsat":
            raise _Impossible
        if isinstance(condition, bool):
            return condition
        sides = (smt.negate(condition), condition)
        for side in (0, 1):
            if sides[side] in self.path:
                return bool(side)

        def feasible() -> list[int]:
            # One question for each fork: a side that is impossible shows at its next fork, or at its end.
            open_sides = [side for side in (0, 1) if not self.session.refuted([*self.path, sides[side]])]
            if not open_sides or (len(open_sides) == 2 and self.session.status(self.path) == "unsat"):
                raise _Impossible
            return open_sides

        side = self._branch(feasible)
        self.path.append(sides[side])
        return bool(side)

    def holds(self, formula: Term) -> bool:
        return self.decide(self.encoding.formula(plain(formula)))

    def choose(self, options: Collection[int]) -> int:
        picked = self._branch(lambda: [min(common) for cell in self._cells if (common := cell.intersection(options))])
        self._cells = [part for cell in self._cells for part in (cell & {picked}, cell - {picked}) if part]
        self.chosen.append(picked)
        return picked

    def number(self, term: Term) -> Any:
        value = self.encoding.number(plain(term))
        constant = isinstance(value.top, Fraction) and not value.bottom and value.finite is True
        return value.top if constant else Symbolic(self, term)

    def team(self, term: Term) -> Team:
        return frozenset(who for who, inside in self.encoding.members(plain(term)).items() if self.decide(inside))

    def output(self, code: Term) -> Term:
        """The value of an output on the current path."""
        if code.op != "run":
            return code
        result = code.data(*map(self._argument, code.args))
        match code.sort:
            case Sort.TEAM:
                return literal_team(result)
            case Sort.AGENT:
                return agent(result + 1)
            case Sort.INSTANCE:
                return _instance_term(result)
        return _term(result)

    def _argument(self, term: Term) -> Any:
        term = self.output(term)
        match term.sort:
            case sort if sort in NUMERIC:
                value = self.number(term)
                return value.__ceil__() if sort is Sort.INT else value
            case Sort.TEAM:
                return self.team(term)
            case Sort.AGENT:
                return self.encoding.who(term)
            case Sort.INSTANCE:
                return _SymbolicInstance(self, term)
            case Sort.WEIGHTS:
                return {k: self.number(term(agent(k + 1))) for k in range(self.encoding.size)}
            case Sort.OBJECTIVE:
                return model.LIBRARY_OBJECTIVES.get(term) or Objective(
                    repr(term), lambda on, team: self.number(term(literal_team(team), _instance_term(on)))
                )
        if term.op != "choice":
            raise ClaimError(f"a search cannot pass {term!r} to shipped code")
        return self.choose


def _lookup(entries: Mapping[Term, Any]) -> Term:
    result = number(0)
    for condition, value in entries.items():
        result = if_else(condition, _term(value), result)
    return result


def _reward_term(instance: Instance, team: Term) -> Term:
    """A reward that a short list determines is written by that list, which keeps the search small."""
    reward = instance.reward
    if isinstance(reward, Additive):
        parts = (if_else(member(agent(k + 1), team), _term(reward.values[k]), 0) for k in sorted(instance.agents))
        return sum(parts, number(0))
    if isinstance(reward, Symmetric):
        return _lookup({size(team) == count: value for count, value in enumerate(reward.values)})
    return _lookup({team == literal_team(members): reward(members) for members in subteams(instance.agents)})


def _instance_term(instance: Instance) -> Term:
    if isinstance(instance, _SymbolicInstance):
        return instance.term
    return model.instance(
        "J",
        literal_team(instance.agents),
        reward=partial(_reward_term, instance),
        cost=lambda i: _lookup({index(i) == k + 1: instance.costs[k] for k in sorted(instance.agents)}),
    )
