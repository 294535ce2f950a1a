"""Branch and bound for additive, XOS, independent and coverage rewards, and any mix of the three objectives.

Floats do the bounding, and every bound is widened by more than their rounding can amount to. A team is set aside only
if such a bound shows it to be over the budget or no better than the best so far. Closer calls are made in fractions.
"""

from budget_contracts.solver.search.driver import Search

__all__ = ["Search"]
