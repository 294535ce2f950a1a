"""One case: an instance, and then a value for each variable, drawn with dice of any kind."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from verify.engines.exact.world import World
from verify.language import draws
from verify.language.model import best, holds_by_construction, valid
from verify.language.plans import Fuzz
from verify.language.statement import Statement
from verify.language.terms import ClaimError, I, Operand, Sort, Term

_T = TypeVar("_T")
Draws = Mapping[Term, draws.Draw | Term]
_USUAL: dict[Sort, draws.Draw] = {
    Sort.TEAM: draws.subteam(),
    Sort.AGENT: draws.member_of(),
    Sort.INT: draws.integers(3, 8),
    Sort.REAL: draws.budget(),
    Sort.WEIGHTS: draws.numbers(),
    Sort.OBJECTIVE: draws.best_objective,
}


class Case(ABC):
    """`budgets` are those that the instance was made for, if any."""

    instance: Instance
    budgets: Sequence[Fraction] = ()

    def __init__(self, large: bool = False) -> None:
        self.large, self.world = large, World({})

    @abstractmethod
    def integer(self, low: int, high: int) -> int: ...

    def choice(self, options: Sequence[_T]) -> _T:
        return options[self.integer(0, len(options) - 1)]

    def value(self, term: Operand) -> Any:
        return self.world.value(term)

    def begin(self, instance: Instance) -> None:
        self.world = self.world.giving({I: instance})
        self.instance = self.world.values[I]

    def draw(self, var: Term, draw: draws.Draw | Term) -> None:
        value = self.value(draw) if isinstance(draw, Term) else draw(self)
        self.world = self.world.giving({var: Fraction(value) if var.sort is Sort.INT else value})


def as_planned(plan: Fuzz, statement: Statement) -> Draws:
    """The plan's draws in its order, after the usual ones for the variables that it leaves out."""
    left = [var for var in statement.inputs if var not in plan.draws]
    for var in (var for var in left if var.sort not in _USUAL):
        raise ClaimError(f"fuzzing needs to be told how to draw {var!r}")
    return {**{var: _USUAL[var.sort] for var in left}, **plan.draws}


def taken_as_true(world: World, hypothesis: Term) -> bool:
    """The value of a hypothesis, without going through all teams where the instance has it by construction.

    A counterexample is replayed without this short cut.
    """
    is_dear = hypothesis.op == "def" and hypothesis.data in (valid, best)
    return (is_dear and holds_by_construction(hypothesis.data, *map(world.value, hypothesis.args))) or bool(
        world.value(hypothesis)
    )


def identity(world: World, statement: Statement) -> Hashable:
    """Equal for two cases that give the statement the same values."""

    def frozen(value: Any) -> Hashable:
        if isinstance(value, dict):
            return tuple(sorted((key, frozen(entry)) for key, entry in value.items()))
        return value.name if isinstance(value, Objective) and value.name != "table" else value

    on = world.values[I].original
    instance = (on.reward, on.costs) if statement.uses_instance else None
    return instance, *(frozen(world.values[var]) for var in statement.inputs)
