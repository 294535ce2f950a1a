"""Rows that sum up other rows, known by their names and by their numbers. Where in doubt, the table is refused."""

from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from math import fsum, isclose, lcm, prod
from statistics import fmean, median

from budget_contracts.errors import InputError, warn
from budget_contracts.exact import quoted
from budget_contracts.reading.rows import ALL_ROWS, Row
from budget_contracts.reading.summary_names import statistic_named

TIGHT, LOOSE = 0.02, 0.25
"""How much of a number the rounding of a spreadsheet's display may account for, without a telling name and with one."""

CONVINCING = 4
"""A sum of fewer rows than this may well be met by chance."""

UNLIKELY, NOTABLE = 0.02, 0.25
"""A row with the sums or averages of others is refused, or gets a note, if chance would give at most so many such."""

_MAX_NAMED = 2_000
_STATISTICS: dict[str, Callable[[Sequence[float]], float]] = {
    "sum": fsum,
    "mean": fmean,
    "median": median,
    "max": max,
    "min": min,
    "other": len,
    "any succeeds": lambda chances: 1 - prod(1 - min(1, chance) for chance in chances),
}


class _Column:
    """Floats are enough here: they only suggest what a row is. A cell that is no number is NaN."""

    def __init__(self, numbers: Sequence[Fraction | None]) -> None:
        self.exact = numbers
        self.floats = [float("nan") if number is None else _to_float(number) for number in numbers]
        self.step = _last_digit({number.denominator for number in numbers if number is not None})

    def shows(self, row: int, wanted: float, terms: int, within: float) -> bool:
        """Whether the row's number is the wanted one, but for its own rounding and that of so many terms."""
        if (number := self.exact[row]) is None or abs(self.floats[row] - wanted) > within * self.floats[row]:
            return False
        rounding = (terms * self.step + _last_digit({number.denominator})) / 2
        if within == LOOSE:
            rounding = max(rounding, TIGHT * wanted)
        return abs(self.floats[row] - wanted) <= rounding + 1e-6 * wanted

    def is_statistic(self, row: int, statistic: str, of: Sequence[int], within: float) -> bool:
        numbers = [number for other in of if (number := self.floats[other]) == number]
        terms = len(numbers) if statistic == "sum" else 1
        return bool(numbers) and self.shows(row, _STATISTICS[statistic](numbers), terms, within)

    def of(self, rows: Sequence[int]) -> tuple[list[Fraction], list[float]]:
        """These rows, which must all have numbers."""
        return [number for row in rows if (number := self.exact[row]) is not None], [self.floats[row] for row in rows]


def summary_rows(rows: Sequence[Row], costs: Sequence[Fraction | None], values: Sequence[Fraction | None]) -> list[int]:
    """Their positions. A cost or a value is None where its cell is not a number."""
    return sorted(_Table(rows, _Column(costs), _Column(values)).summaries())


class _Table:
    def __init__(self, rows: Sequence[Row], costs: _Column, values: _Column) -> None:
        self.rows, self.costs, self.values, self.columns = rows, costs, values, (costs, values)
        self.named = {k: named for k, row in enumerate(rows) if (named := statistic_named(row.name))}
        if len(self.named) * len(rows) > _MAX_NAMED**2:
            # So many rows cannot each be held against the whole table, and only the last can sum it up.
            self.overall = set(list(self.named)[-4:]) | {min(self.named)}
        else:
            self.overall = set(self.named)
        self.agents = [k for k in range(len(rows)) if k not in self.named]
        self.found: set[int] = set()

    def summaries(self) -> set[int]:
        sure = [k for k, named in self.named.items() if named.is_sure]
        possible = [k for k in self.named if not self.named[k].is_sure]
        evidence = {k: self._evidence(k) for k in possible}
        matching = [k for k in possible if evidence[k] == 2]
        self.agents = sorted(self.agents + [k for k in possible if evidence[k] < 2])
        self.found = {k for k in sure if self._evidence(k)}
        if not self._are_totalled(self.agents, by=(*self.found, *matching)):
            self._unnamed_totals()
            self.found |= {k for k in sure if self._evidence(k)}
        for k in matching:
            self._settle_possible(k, is_supported=bool(self.found) or len(matching) > 1)
        if unexplained := [k for k in sure if k not in self.found and not self._is_beside_summary(k)]:
            raise self._doubt(unexplained[0], "is named like a summary, but its numbers do not follow from the others")
        self.found.update(sure)
        self.found.update([k for k in possible if self._sums_up_one(k)])
        for k in possible:
            if k not in self.found and self.named[k].statistic in ("sum", "mean"):
                self._keep_possible(k, evidence[k])
        self._unnamed_means()
        self._check_the_rest()
        return self.found

    def _are_totalled(self, agents: Sequence[int], by: Collection[int]) -> bool:
        """Whether one of these named rows is the sum of all the agents, which shows that none is a sum too."""
        totals = [k for k in by if k in self.overall and self.named[k].statistic == "sum"]
        return any(column.is_statistic(k, "sum", agents, LOOSE) for k in totals for column in self.columns)

    def _sums_up_one(self, row: int) -> bool:
        """Among other subtotals, that of a group of one repeats its member."""
        if not self.found or self.named[row].statistic != "sum":
            return False
        blocks = self._block(row, -1), self._block(row, 1)
        return any(len(block) == 1 and self._has(row, "sum", block) for block in blocks)

    def _keep_possible(self, row: int, evidence: int) -> None:
        """A row such as Total Recall, whose numbers do not agree with its name. It may be an outdated total."""
        statistic = self.named[row].statistic
        if evidence == 1 and not self._is_uniform(self.costs):
            raise self._doubt(row, f"is named like a summary, and has the {statistic} in one column")
        others = [k for k in self.agents if k != row] if statistic == "sum" and row in self.overall else []
        if len(others) > 2 and all(c.floats[row] > 1.5 * c.floats[k] for c in self.columns for k in others):
            raise self._doubt(row, "is named like a summary, and is far larger than any other row")
        warn(f"line {self.rows[row].line}: {quoted(self.rows[row].name)} was read as an agent, not as a summary")

    def _check_the_rest(self) -> None:
        """Subtotals may be nested, stand apart from their groups, or be given for only some. None is left out on a
        guess, and none is hired in silence."""
        agents = [k for k in self.agents if k not in self.found]
        agents = [k for k in agents if self.costs.exact[k] is not None and self.values.exact[k] is not None]
        if len(agents) < CONVINCING:
            return
        # It needs numpy, which is slow to load.
        from budget_contracts.reading.coincidences import Figures, likeliest_summary

        match = likeliest_summary(*(Figures(*column.of(agents), column.step) for column in self.columns))
        if match is None or match.chance > NOTABLE:
            return
        # A total that counts the row shows it to be an agent. Only a close one can tell.
        if any(self._has(k, "sum", agents) for k in self.found & self.overall):
            return
        row, first, last = (self.rows[agents[k]].line for k in (match.row, match.first, match.last))
        others = "the other rows" if first <= row <= last else f"lines {first} to {last}"
        cause = f"has the {match.statistic} of {others}"
        if match.chance <= UNLIKELY:
            raise self._doubt(agents[match.row], cause)
        warn(f"line {row} {cause}, perhaps by chance, and was read as an agent")

    def _evidence(self, row: int) -> int:
        """In how many columns a named row has its statistic, of all agents or of those just above or below it."""
        statistic, best = self.named[row].statistic, 0
        within = LOOSE if self.named[row].is_sure or statistic == "sum" else TIGHT
        groups = [self._block(row, -1), self._block(row, 1)] if statistic in ("sum", "mean") else []
        for group in groups + ([self.agents] if row in self.overall else []):
            group = [other for other in group if other != row]
            if len(group) > 1 or self.named[row].is_sure:
                shown = [column.is_statistic(row, statistic, group, within) for column in self.columns]
                missing = [column.exact[row] is None for column in self.columns]
                best = max(best, sum(shown) + sum(missing) * (any(shown) or self.named[row].is_sure))
        return best

    def _block(self, row: int, direction: int) -> list[int]:
        block, other = [], row + direction
        while 0 <= other < len(self.rows) and (
            other not in self.named or self.named[other].statistic in ("max", "min")
        ):
            block.append(other)
            other += direction
        return block

    def _settle_possible(self, row: int, is_supported: bool) -> None:
        """A row such as Sum or Max whose numbers agree with its name. Among equal agents, anyone's would."""
        statistic = self.named[row].statistic
        if statistic != "sum" and all(map(self._is_uniform, self.columns)) and not self._is_beside_summary(row):
            return
        if statistic not in ("sum", "mean") and not is_supported:
            raise self._doubt(row, "is named like a summary, and has its numbers")
        self.found.add(row)

    def _unnamed_totals(self) -> None:
        agents = [k for k in self.agents if all(column.exact[k] is not None for column in self.columns)]
        if len(agents) < 3:
            return
        top = max(agents, key=lambda k: (self.values.floats[k], self.costs.floats[k]))
        rest = [k for k in agents if k != top]
        for totals, members in self._explanations(top, rest):
            is_one_coincidence = self._is_proportional(agents)
            is_telling = all(not self.rows[k].name or k in self.named for k in totals) and any(
                r.name for r in self.rows
            )
            if is_telling or (len(members) >= CONVINCING and not is_one_coincidence):
                self.found.update(totals)
                self.agents = [k for k in self.agents if k not in self.found]
            elif len(members) == 2 and is_one_coincidence:
                warn(f"line {self.rows[top].line} is the sum of the other two rows, and was read as an agent")
            else:
                raise self._doubt(totals[0], "has the sums of other rows")
            return
        if top in (agents[0], agents[-1]) and len(rest) > 2 and self._is_nearly_total(top, rest):
            raise self._doubt(top, "is close to a summary of the other rows")

    def _explanations(self, top: int, rest: list[int]) -> Iterator[tuple[list[int], list[int]]]:
        """Ways to split the rows into summaries and the agents that they sum up."""
        if self._has(top, "sum", rest):
            yield [top], rest
        for mean in (k for k in (top - 1, top + 1) if k in rest and len(rest) > 2):
            members = [k for k in rest if k != mean]
            if self._has(top, "sum", members) and self._has(mean, "mean", members):
                yield [top, mean], members
        for grand, rows in (([top], rest), ([], sorted([top, *rest]))):
            for subtotals in (self._subtotals(rows), self._subtotals(rows[::-1])):
                if len(subtotals) > 1 and all(self._has(row, "sum", subtotals) for row in grand):
                    yield grand + subtotals, sorted(set(rows).difference(subtotals))

    def _subtotals(self, rows: list[int]) -> list[int]:
        """The rows that each close a block of others with its sums, if such blocks take up all the rows."""
        subtotals, count, cost, value = [], 0, 0.0, 0.0
        for row in rows:
            if count > 1 and self.values.shows(row, value, count, TIGHT) and self.costs.shows(row, cost, count, TIGHT):
                subtotals.append(row)
                count, cost, value = 0, 0.0, 0.0
            else:
                count, cost, value = count + 1, cost + self.costs.floats[row], value + self.values.floats[row]
        return [] if count else subtotals

    def _is_nearly_total(self, row: int, rest: list[int]) -> bool:
        costs, values = self.costs, self.values
        if costs.floats[row] and costs.is_statistic(row, "sum", rest, LOOSE):
            return values.is_statistic(row, "sum", rest, LOOSE) or values.is_statistic(row, "any succeeds", rest, TIGHT)
        is_mean_or_none = not costs.floats[row] or costs.is_statistic(row, "mean", rest, TIGHT)
        return is_mean_or_none and not self._is_uniform(costs) and values.is_statistic(row, "sum", rest, TIGHT)

    def _unnamed_means(self) -> None:
        """Only at the ends of the table, since some agent in the middle may well be average."""
        agents = [k for k in self.agents if k not in self.found]
        for row in (agents[-1], agents[0]) if len(agents) > 3 else ():
            rest = [k for k in agents if k != row]
            is_outside = any(rest[-1] < k < row or row < k < rest[0] for k in self.found)
            if not self._has(row, "mean", rest):
                continue
            if is_outside:
                self.found.add(row)
                return
            has_twin = any(all(column.exact[k] == column.exact[row] for column in self.columns) for k in rest)
            if not (has_twin or self._is_proportional(agents) or any(map(self._is_uniform, self.columns))):
                raise self._doubt(row, "has the averages of the other rows")

    def _has(self, row: int, statistic: str, of: Sequence[int]) -> bool:
        return all(column.is_statistic(row, statistic, of, TIGHT) for column in self.columns[::-1])

    def _is_beside_summary(self, row: int) -> bool:
        for direction in (-1, 1):
            other = row + direction
            while other in self.named and other not in self.found:
                other += direction
            if other in self.found:
                return True
        return False

    def _is_uniform(self, column: _Column) -> bool:
        return len({column.floats[k] for k in self.agents}) < 2

    def _is_proportional(self, rows: Sequence[int]) -> bool:
        """Whether costs go with values, so that a match in one column brings one in the other."""
        costs, values = self.costs.floats, self.values.floats
        top = max(rows, key=values.__getitem__)
        return all(isclose(costs[k] * values[top], costs[top] * values[k]) for k in rows)

    def _doubt(self, row: int, cause: str) -> InputError:
        name = quoted(self.rows[row].name) if self.rows[row].name else "the row"
        return InputError(f"line {self.rows[row].line}: {name} {cause}: delete it if it is a summary, or {ALL_ROWS}")


def _last_digit(denominators: set[int]) -> float:
    """The place of the last digit of decimals with these denominators, or 0 if they are not short decimals."""
    common = 1
    for denominator in denominators:
        if (common := lcm(common, denominator)) > 10**15:
            return 0.0
    return next((10.0**-digits for digits in range(16) if 10**digits % common == 0), 0.0)


def _to_float(number: Fraction) -> float:
    return number.numerator / number.denominator if number.numerator >> 300 < number.denominator else 1e100
