"""What each budget buys on one instance."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import NumberLike, brief, exact
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, Objective
from budget_contracts.solver import Bounds, Solution, solve
from budget_contracts.solver.solution import Progress, silent
from budget_contracts.solver.totals import reported, round_up

MAX_BUDGETS = 1000
TENTHS = tuple(Fraction(tenths, 10) for tenths in range(1, 11))


@dataclass(frozen=True)
class BudgetPoint:
    """The best contract found for one budget.

    `price` is the price of frugality against the largest budget on the curve: the optimum there divided by the
    optimum here. It is a `Bounds` unless both are known exactly, and None if nothing of value was found here.
    """

    budget: Fraction
    solution: Solution
    price: Fraction | Bounds | None

    @property
    def is_exact(self) -> bool:
        """Whether the solution is known to be optimal."""
        return self.solution.guarantee == 1


def checked_budget(number: NumberLike) -> Fraction:
    budget = exact(number)
    if not 0 < budget <= 1:
        raise InputError(f"a budget is a share of the reward, above 0 and at most 1, and {brief(budget)} is not")
    return budget


def budget_curve(
    instance: Instance,
    budgets: Iterable[NumberLike] = TENTHS,
    objective: Objective | str = PROFIT,
    *,
    method: str = "auto",
    epsilon: NumberLike = "1/100",
    time_limit: NumberLike | None = None,
    progress: Progress | None = None,
) -> list[BudgetPoint]:
    """Solve the instance at each budget, smallest first. The values never fall as the budget grows.

    A time limit is for each budget.
    """
    if isinstance(budgets, str) or not isinstance(budgets, Iterable):
        raise InputError("the budgets must be a list of numbers, such as [0.1, 0.2]")
    ordered = sorted(set(map(checked_budget, budgets)))
    if not ordered:
        raise InputError("the list of budgets is empty")
    if len(ordered) > MAX_BUDGETS:
        raise TooLargeError(f"a curve may have at most {MAX_BUDGETS:,} budgets, and there are {len(ordered):,}")
    solutions: list[Solution] = []
    for budget in ordered:
        report = _within(f"budget {len(solutions) + 1} of {len(ordered)}", progress or silent)
        report("solving", 0, 1)
        found = solve(
            instance, budget, objective, method=method, epsilon=epsilon, time_limit=time_limit, progress=report
        )
        solutions.append(_at_least(solutions[-1], found) if solutions else found)
    return [
        BudgetPoint(budget, solution, _price(solution, solutions[-1]))
        for budget, solution in zip(ordered, solutions, strict=True)
    ]


def _within(step: str, progress: Progress) -> Progress:
    return lambda stage, done, total: progress(f"{step}: {stage}", done, total)


def _found(solution: Solution) -> Fraction:
    return solution.value.lower if isinstance(solution.value, Bounds) else solution.value


def _at_least(cheaper: Solution, found: Solution) -> Solution:
    """An approximation may do worse with more money. The cheaper team then meets this budget's guarantee as well."""
    if _found(cheaper) <= _found(found):
        return found
    guarantee = found.guarantee and min(found.guarantee, round_up(found.upper_bound / _found(cheaper), 9))
    return replace(cheaper, method=found.method, guarantee=guarantee, upper_bound=found.upper_bound, note=found.note)


def _price(here: Solution, largest: Solution) -> Fraction | Bounds | None:
    if _found(here) <= 0:
        return None
    if here is largest:
        return Fraction(1)
    return reported(Bounds(max(Fraction(1), _found(largest) / here.upper_bound), largest.upper_bound / _found(here)))
