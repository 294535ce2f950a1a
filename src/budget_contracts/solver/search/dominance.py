"""Dropping teams that another beats on every count, which makes the search a dynamic program. All in integers."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from budget_contracts.solver.search.floats import Indices
from budget_contracts.solver.totals import whole_units

_MACHINE_LIMIT = 1 << 62


class Dominance:
    """Totals of the steps' exact terms: a weight, and one or two gains. Without terms, no team dominates another.

    A row that had to be rounded decides only where two teams differ by more than the rounding. `work` is the cost of
    one team in one step, in tenths of a unit.
    """

    def __init__(self, terms: Sequence[Sequence[Fraction]], signs: NDArray[Any]) -> None:
        rows = [whole_units(row) for row in zip(*terms, strict=True)]
        self._doubts = [0 if is_exact else len(terms) for _, _, is_exact in rows]
        short = all(sum(map(abs, units)) + len(terms) < _MACHINE_LIMIT for units, _, _ in rows)
        changes = np.array([units for units, _, _ in rows], dtype=np.int64 if short else object)
        self._changes = changes.reshape(len(rows), len(signs)) * signs.astype(changes.dtype)
        self.start: NDArray[Any] = np.zeros((len(rows), 1), dtype=changes.dtype)
        self.work = 2 if short else 10

    def changed(self, totals: NDArray[Any], step: int) -> NDArray[Any]:
        return np.asarray(totals + self._changes[:, step : step + 1])

    def undominated(self, totals: NDArray[Any], columns: Indices) -> Indices:
        """These columns, lightest first, but for those that lose to the best of the columns that are no heavier."""
        if not self._doubts or len(columns) < 2:
            return columns
        columns = columns[totals[0][columns].argsort(kind="stable")]
        weights, *gains = totals.take(columns, axis=1)
        positions = np.arange(len(columns))
        leaders = positions.copy()
        leaders[1:] *= gains[0][1:] > np.maximum.accumulate(gains[0])[:-1]
        lighter = weights.searchsorted(weights - self._doubts[0], side="right")
        rivals = np.maximum.accumulate(leaders)[lighter - 1]
        beaten = (lighter > 0) & (rivals != positions)
        for row, doubt in zip(gains, self._doubts[1:], strict=True):
            beaten &= row[rivals] >= (row + doubt if doubt else row)
        return np.asarray(columns[~beaten])
