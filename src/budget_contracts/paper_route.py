"""Corollary 4.3 the way the paper gets it: through both reductions, down to Max-Profit(1)."""

from fractions import Fraction

from budget_contracts.downsizing import Chooser
from budget_contracts.equivalence import reduce_between
from budget_contracts.exact import Team
from budget_contracts.grid_core import Buyer, core_team
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, Objective


def paper_route(
    instance: Instance, budget: Fraction, objective: Objective, buyer: Buyer, choose: Chooser | None = None
) -> Team:
    """Max-φ(B) → Max-Reward-Light(B) → Max-Profit(1), which the core solves.

    The ratio is `reduction_ratio(buyer.ratio)`. Peeling's is far better, so `solve` uses that.
    """

    def most_profit(scaled: Instance, whole: Fraction) -> Team:
        return core_team(scaled, whole, PROFIT, buyer, choose)

    return reduce_between(instance, budget, objective, Fraction(1), most_profit, choose)
