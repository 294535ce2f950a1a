"""The model and the algorithms of *Budget-Feasible Contracts*, in exact arithmetic."""

from importlib import import_module
from typing import TYPE_CHECKING

from budget_contracts.bags import best_bag
from budget_contracts.classes import classify
from budget_contracts.downsizing import downsize_submodular, downsize_xos, recover_marginals
from budget_contracts.equilibria import equilibria, is_equilibrium
from budget_contracts.equivalence import reduce_between
from budget_contracts.errors import InputError, InputWarning, TooLargeError
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, REWARD, WELFARE, Objective, mix
from budget_contracts.optima import optimal_light_team, optimal_team
from budget_contracts.peeling import downsize_by_peeling, reduce_by_peeling
from budget_contracts.reductions import reduce_from_light, reduce_to_light
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Oracle, Reward, RewardClass, Symmetric, Table
from budget_contracts.submodular_reductions import reduce_from_light_submodular, reduce_to_light_submodular
from budget_contracts.typed import Curve, Typed
from budget_contracts.validation import validate

_ON_FIRST_USE = {
    "budgets": ("BudgetPoint", "budget_curve"),
    "files": ("load", "save"),
    "solver": ("Bounds", "Solution", "solve"),
}

if TYPE_CHECKING:
    from budget_contracts.budgets import BudgetPoint, budget_curve
    from budget_contracts.files import load, save
    from budget_contracts.solver import Bounds, Solution, solve
else:

    def __getattr__(name: str) -> object:
        """The solver needs numpy, which those who want only the model should not wait for."""
        for module, names in _ON_FIRST_USE.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "PROFIT",
    "REWARD",
    "WELFARE",
    "XOS",
    "Additive",
    "Bounds",
    "BudgetPoint",
    "Coverage",
    "Curve",
    "Independent",
    "InputError",
    "InputWarning",
    "Instance",
    "Objective",
    "Oracle",
    "Reward",
    "RewardClass",
    "Solution",
    "Symmetric",
    "Table",
    "TooLargeError",
    "Typed",
    "best_bag",
    "budget_curve",
    "classify",
    "downsize_by_peeling",
    "downsize_submodular",
    "downsize_xos",
    "equilibria",
    "is_equilibrium",
    "load",
    "mix",
    "optimal_light_team",
    "optimal_team",
    "recover_marginals",
    "reduce_between",
    "reduce_by_peeling",
    "reduce_from_light",
    "reduce_from_light_submodular",
    "reduce_to_light",
    "reduce_to_light_submodular",
    "save",
    "solve",
    "validate",
]
