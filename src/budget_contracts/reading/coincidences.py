"""Rows with the sums or the averages of other rows, whatever their names, and how well chance could explain that.

A long table of round numbers is full of such rows. So each comes with roughly how many matches as close as its own a
table of that length would have by chance.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import factorial, gcd, lcm, sqrt, tau
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Floats: TypeAlias = NDArray[np.float64]
_Rows: TypeAlias = NDArray[np.intp]

_OFF = 0.02
_NOISE = 1e-6
_FINEST = 10**15
_PAIR_ODDS = 4
_COLLINEAR = 0.95
_FEWEST_AVERAGED = 4
_MOST_COMPARED = 20


@dataclass(frozen=True)
class Match:
    """The row has the `statistic` of the rows from `first` to `last`, other than itself."""

    row: int
    statistic: str
    first: int
    last: int
    chance: float


class Figures:
    """A column of numbers. `step` is the place of their last digit, to which a display may have rounded them."""

    def __init__(self, exact: Sequence[Fraction], floats: Sequence[float], step: float) -> None:
        self._exact, self._step = exact, step
        self.floats: _Floats = np.array(floats)
        self.totals: _Floats = np.append(0.0, self.floats).cumsum()

    def shows(self, rows: _Rows, wanted: _Floats, terms: _Rows | int) -> NDArray[np.bool_]:
        """Whether each row has its wanted number, but for the rounding of so many terms."""
        numbers = self.floats[rows]
        return np.abs(numbers - wanted) <= np.minimum(_OFF * numbers, terms * self._step / 2 + _NOISE * numbers)

    def window(self, row: int, wanted: float) -> float:
        """The width of the range of numbers that are as close to the wanted one as the row's is."""
        number: float = self.floats.item(row)
        return 2 * abs(number - wanted) + max(self._grain, _NOISE * number)

    @cached_property
    def _grain(self) -> float:
        """The largest number that divides them all, or 0 if that is very small."""
        common = 1
        for denominator in {number.denominator for number in self._exact}:
            if (common := lcm(common, denominator)) > _FINEST:
                return 0.0
        return min(_FINEST, gcd(*(number.numerator for number in self._exact))) / common


def likeliest_summary(costs: Figures, values: Figures) -> Match | None:
    """The match that chance explains least, with the chance of it and any others together.

    A row with the very numbers of an ordinary agent is taken for another agent.
    """
    matches = sorted((*_sums(costs, values), *_averages(costs, values)), key=lambda match: match.chance)
    if not matches or matches[0].chance >= 1:
        return None
    matched, pairs = {match.row for match in matches}, np.column_stack((costs.floats, values.floats)).tolist()
    ordinary = {tuple(pair) for row, pair in enumerate(pairs) if row not in matched}
    telling = [match for match in matches if match.chance < 1 and tuple(pairs[match.row]) not in ordinary]
    if not telling:
        return None
    # Chance gives k rows, each as close as a match that it gives c times, with a probability of at most cᵏ/k!.
    by_row = sorted({match.row: match.chance for match in reversed(telling)}.values())[:_MOST_COMPARED]
    return replace(telling[0], chance=min(chance**k / factorial(k) for k, chance in enumerate(by_row, 1)))


def _sums(costs: Figures, values: Figures) -> Iterator[Match]:
    for rows, starts, ends in _runs(values):
        for column in (values, costs):
            fits = column.shows(rows, column.totals[ends] - column.totals[starts], ends - starts + 1)
            rows, starts, ends = rows[fits], starts[fits], ends[fits]
        for row, start, end in zip(rows.tolist(), starts.tolist(), ends.tolist(), strict=True):
            yield Match(row, "sums", start, end - 1, _chance_of_sum(costs, values, row, start, end))


def _runs(values: Figures) -> Iterator[tuple[_Rows, _Rows, _Rows]]:
    """Rows, and the runs of two or more others that are nearest their values: beside them, or at the table's ends."""
    totals, size, rows = values.totals, len(values.floats), np.flatnonzero(values.floats)
    wanted, top, bottom = values.floats[rows], np.zeros_like(rows), np.full_like(rows, size)
    runs = []
    for shift in (-1, 0, 1):
        runs += [(starts, totals.searchsorted(totals[starts] + wanted) + shift) for starts in (rows + 1, top)]
        runs += [(totals.searchsorted(totals[ends] - wanted) + shift, ends) for ends in (rows, bottom)]
    for starts, ends in runs:
        is_run = (starts >= 0) & (starts + 2 <= ends) & (ends <= size) & ((rows < starts) | (rows >= ends))
        yield rows[is_run], starts[is_run], ends[is_run]


def _chance_of_sum(costs: Figures, values: Figures, row: int, start: int, end: int) -> float:
    """Each row has two sides, and a pair is likelier than a longer run to be as small as one row."""
    cost, value = costs.floats.item(row), values.floats.item(row)
    chance: float = 2 * len(values.floats) * (_PAIR_ODDS if end - start == 2 else 1)
    chance *= values.window(row, values.totals.item(end) - values.totals.item(start)) / value
    # Where costs go with values, a match in one column brings one in the other.
    run = slice(start, min(end, start + _MOST_COMPARED))
    if (np.abs(costs.floats[run] * value - cost * values.floats[run]) <= cost * values.floats[run] / 10).all():
        return chance
    return chance * costs.window(row, costs.totals.item(end) - costs.totals.item(start)) / cost if cost else chance


def _averages(costs: Figures, values: Figures) -> Iterator[Match]:
    """But not where the columns rise together, since the middle row may then well be average in both."""
    size, columns = len(values.floats), (costs, values)
    rows, spreads = np.arange(size), [float(column.floats.std()) for column in columns]
    means = [(column.totals[-1] - column.floats) / (size - 1) for column in columns]
    if size <= _FEWEST_AVERAGED or any(spread <= _NOISE * mean[0] for spread, mean in zip(spreads, means, strict=True)):
        return
    rows = rows[costs.shows(rows, means[0], 2) & values.shows(rows, means[1], 2)]
    if not 0 < len(rows) <= _MOST_COMPARED or abs(np.corrcoef(costs.floats, values.floats)[0, 1]) >= _COLLINEAR:
        return
    for row in rows.tolist():
        chance = float(size)
        for column, spread, mean in zip(columns, spreads, means, strict=True):
            equals = int(np.count_nonzero(column.floats == column.floats[row])) - 1
            chance *= max(column.window(row, mean.item(row)) / (sqrt(tau) * spread), equals / size)
        yield Match(row, "averages", 0, size - 1, chance)
