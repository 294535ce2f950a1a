"""What a method finds, and what the caller gets."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from budget_contracts.exact import Team
from budget_contracts.solver.totals import Bounds

Progress: TypeAlias = Callable[[str, int, int], None]
"""Called with the name of a stage, the work done in it, and its total work."""


def silent(stage: str, done: int, total: int) -> None:
    """The progress report that goes nowhere."""


@dataclass(frozen=True)
class Answer:
    """A method's team before the recheck. Without an upper bound, the guarantee has to supply one.

    `is_partial` marks a search that was stopped, whose guarantee is whatever its upper bound shows.
    """

    team: Team
    guarantee: Fraction | None
    upper_bound: Fraction | None = None
    note: str = ""
    is_partial: bool = False


@dataclass(frozen=True)
class Solution:
    """A contract that was rechecked exactly: it is within the budget, and the team is an equilibrium of it.

    `contract` gives each member's share of the reward, by name. `value` is the objective's value. A total that is
    too long to print exactly is a `Bounds`. The optimum is at most `upper_bound`, and at most `guarantee` × `value`;
    `guarantee` is None where the method has none for this reward. The counts are the calls that an `Oracle` received;
    for other rewards they are the queries that `approx` would have put to one, and 0 for the other methods.
    """

    team: Team
    contract: dict[str, Fraction] = field(hash=False)
    payment: Fraction | Bounds
    reward: Fraction | Bounds
    profit: Fraction | Bounds
    welfare: Fraction | Bounds
    value: Fraction | Bounds
    method: str
    guarantee: Fraction | None
    upper_bound: Fraction
    note: str = ""
    value_queries: int = 0
    demand_queries: int = 0
