"""A table of agents, costs and values, from the cells of a CSV file or of a workbook."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import brief, quoted
from budget_contracts.formats import MAX_AGENTS
from budget_contracts.reading.headings import Column, Header
from budget_contracts.reading.money import check_one_currency, read_amount, split_currency
from budget_contracts.reading.numbers import WORTH_HINT, decimal_marks, read_number
from budget_contracts.reading.rows import (
    Row,
    Stored,
    Unreadable,
    rows_of,
    tell_left_out,
    without_comments,
    without_footer,
)
from budget_contracts.reading.summaries import summary_rows
from budget_contracts.rounding import WRITTEN_SLACK
from budget_contracts.validation import name_key

_MAX_OTHER_ROWS = 10_000


@dataclass(frozen=True)
class Layout:
    """What the user has said of a table. With `in_money` its costs are amounts, and `currency` is the worth's."""

    columns: Mapping[str, str] = field(default_factory=dict)
    in_money: bool = False
    currency: str = ""
    all_rows: bool = False


@dataclass(frozen=True)
class Sheet:
    names: list[str] | None
    costs: list[Fraction]
    values: list[Fraction]


def read_table(header: Header, records: Iterable[tuple[int, Sequence[str]]], layout: Layout, hint: str = "") -> Sheet:
    """`records` has the line and the cells of each row below the header. `hint` is for a row with too many cells."""
    columns = header.columns(in_money=layout.in_money)
    _check_unit(header, columns["cost"], layout)
    rows = list(islice(rows_of(records, header, columns, hint), MAX_AGENTS + _MAX_OTHER_ROWS))
    if len(rows) < MAX_AGENTS + _MAX_OTHER_ROWS:
        rows = without_footer(without_comments(rows, all_rows=layout.all_rows))
        costs, values = _numbers(rows, columns, layout)
        if not layout.all_rows:
            summaries = summary_rows(rows, *([n if type(n) is Fraction else None for n in c] for c in (costs, values)))
            tell_left_out([rows[position] for position in summaries], "a row of totals", "rows of totals")
            for position in reversed(summaries):
                del rows[position], costs[position], values[position]
    if len(rows) > MAX_AGENTS:
        raise TooLargeError(f"line {rows[MAX_AGENTS].line}: an instance may have at most {MAX_AGENTS:,} agents")
    if not rows:
        raise InputError(f"there are no agents below the header on line {header.line}")
    sheet = Sheet(None, _checked(costs), _checked(values))
    for row, value in zip(rows, sheet.values, strict=True):
        if value.numerator > value.denominator and value > 1 + WRITTEN_SLACK:
            raise InputError(
                f"line {row.line}, column 'value': {brief(value)} is above 1, but a value is a probability"
                " (a percentage needs its % sign)"
            )
    if layout.in_money:
        check_one_currency({layout.currency, columns["cost"].currency, *(split_currency(row.cost)[1] for row in rows)})
    return Sheet(_names(rows) if "agent" in columns else None, sheet.costs, sheet.values)


def _check_unit(header: Header, cost: Column, layout: Layout) -> None:
    heading = f"line {header.line}: the column {quoted(header.cells[cost.position])}"
    if cost.currency and not layout.in_money:
        raise InputError(f"{heading} is money: {WORTH_HINT}")
    if cost.in_percent and layout.in_money:
        raise InputError(f"{heading} has percentages, but with --worth a cost is an amount of money")


def _numbers(
    rows: Sequence[Row], columns: Mapping[str, Column], layout: Layout
) -> tuple[list[Fraction | InputError], list[Fraction | InputError]]:
    """The costs and the values. A bad cell gives its error, which counts only if its row turns out to be an agent."""
    typed = [cell for row in rows for cell in (row.cost, row.value) if type(cell) is str]
    marks = frozenset[str]()
    if layout.in_money:
        marks = decimal_marks(split_currency(cell)[0] for cell in typed)
    elif any("," in cell for cell in typed):
        marks = decimal_marks(typed)
    read_cost = read_amount if layout.in_money else read_number
    costs = [_number(row, row.cost, "cost", columns["cost"], read_cost, marks) for row in rows]
    return costs, [_number(row, row.value, "value", columns["value"], read_number, marks) for row in rows]


def _number(
    row: Row,
    cell: str,
    what: str,
    column: Column,
    read: Callable[[str, frozenset[str]], Fraction],
    marks: frozenset[str],
) -> Fraction | InputError:
    if row.fault:
        return InputError(f"line {row.line}: {row.fault}")
    try:
        if not cell or type(cell) is Unreadable:
            raise InputError(f"the cell is {cell or 'empty'}")
        number = read(cell, frozenset(".") if type(cell) is Stored else marks)
        if number.numerator < 0:
            raise InputError(f"{quoted(cell)} is negative")
    except InputError as error:
        return type(error)(f"line {row.line}, column {what!r}: {error}")
    return number / 100 if column.in_percent and "%" not in cell else number


def _checked(numbers: Sequence[Fraction | InputError]) -> list[Fraction]:
    for number in numbers:
        if isinstance(number, InputError):
            raise number
    return [number for number in numbers if not isinstance(number, InputError)]


def _names(rows: Sequence[Row]) -> list[str]:
    first: dict[str, int] = {}
    for row in rows:
        if not row.name or type(row.name) is Unreadable:
            raise InputError(f"line {row.line}, column 'agent': the cell is {row.name or 'empty'}")
        if (earlier := first.setdefault(name_key(row.name), row.line)) != row.line:
            raise InputError(f"line {row.line}: duplicate name {quoted(row.name)}, first on line {earlier}")
    return [row.name for row in rows]
