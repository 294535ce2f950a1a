"""The rows below a header, less its comments and its footer."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from budget_contracts.errors import InputError, warn
from budget_contracts.exact import quoted
from budget_contracts.reading.headings import Column, Header
from budget_contracts.reading.money import split_currency
from budget_contracts.reading.summary_names import statistic_named

ALL_ROWS = "give --all-rows if every row is an agent"

_MARK = re.compile(r"#|//|--|/\*|[;%](?!\d)")
_RULE = re.compile(r"[-=_*:]{3}[-=_*:\s]*")
_LABEL = re.compile(r"#\w")
_SHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_NUMERIC = re.compile(r"[-+−'=\"]*[.,]?[\d¼-¾⅐-⅞][\d\s.,'’/⁄%eE+\-\"]*")
_SPLIT = re.compile(r"[^\d.,]*\d+,\d[\d.]*[^\d,]{0,4}")
_REMARK = re.compile(
    r"[*†(©=_-]|.*: |.*:$|\d+ (rows|records|agents)\b"
    r"|(sources?|notes?|exported|generated|printed|created|prepared|(last )?updated|confidential)\b",
    re.IGNORECASE,
)
_REMARK_OR_NAME = re.compile(r"(\S+\s+){3}\S|(last|page|end|report|data|all)\b", re.IGNORECASE)
_LISTED = 5


class Stored(str):
    """A number that a workbook holds as a number, so that its point is a decimal point whatever other cells show."""

    __slots__ = ()


class Unreadable(str):
    """A cell of a workbook that holds neither a number nor text. This says what it holds."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Row:
    """`first` is its first cell that is not empty. `fault` says why its cells do not fit the header, if they do not."""

    line: int
    name: str
    cost: str
    value: str
    first: str
    follows_gap: bool
    fault: str

    @property
    def numbers(self) -> int:
        """How many of the cost and the value look like numbers."""
        return sum(bool(_NUMERIC.fullmatch(split_currency(cell)[0])) for cell in (self.cost, self.value))


def rows_of(
    records: Iterable[tuple[int, Sequence[str]]], header: Header, columns: Mapping[str, Column], hint: str
) -> Iterator[Row]:
    """`records` has each row's line and cells. `hint` is for a row with too many, if commas separate them."""
    agent = columns["agent"].position if "agent" in columns else None
    cost, value = columns["cost"].position, columns["value"].position
    width, needed = len(header.cells), max(column.position for column in columns.values()) + 1
    # Where commas separate the cells, one within a number moves the rest of it to the next column.
    spillable = [k for k in (cost, value) if hint and k + 1 < width and not header.cells[k + 1].strip()]
    follows_gap = False
    for line, cells in records:
        first = next(filter(None, map(str.strip, cells)), "")
        if not first or cells == header.cells or (_RULE.match(first) and _RULE.fullmatch("".join(cells).strip())):
            follows_gap = cells != header.cells
            continue
        fault = ""
        if len(cells) < needed or "".join(cells[width:]).strip():
            fault = f"the header has {width} cells, but this row has {len(cells)}{hint if len(cells) > width else ''}"
            cells = [*cells, *[""] * needed]
        for position in spillable:
            if position + 1 < len(cells) and _SPLIT.fullmatch(whole := ",".join(cells[position : position + 2])):
                fault = fault or f"{quoted(whole)} runs into a column without a heading (put the number in quotes)"
        name = "" if agent is None else _trimmed(cells[agent])
        name = str(name) if type(name) is Stored else name
        row = Row(line, name, _trimmed(cells[cost]), _trimmed(cells[value]), first, follows_gap, fault)
        if row.name or row.cost or row.value or fault:
            follows_gap = False
            yield row


def without_comments(rows: list[Row], *, all_rows: bool) -> list[Row]:
    """A # comments a row out, unless all the agents have one, as in #1, #2 and so on."""
    # A spreadsheet's error starts with a # too.
    marked = [
        row
        for row in rows
        if _MARK.match(row.name) or (_MARK.match(row.first) and not _SHEET_ERROR.fullmatch(row.first))
    ]
    if not marked:
        return rows
    lines, filled = {row.line for row in marked}, [row for row in marked if row.numbers == 2 and not row.fault]
    plain = [row for row in rows if row.line not in lines and not statistic_named(row.name) and row.numbers == 2]
    if all_rows:
        lines -= {row.line for row in filled}
    else:
        _refuse_doubtful(filled, are_numbered=all(row.first.isdecimal() for row in plain))
        if not plain:
            lines -= {row.line for row in marked if row.numbers and (_LABEL.match(row.name) or _LABEL.match(row.first))}
    tell_left_out([row for row in marked if row.line in lines and row.numbers], "commented out", "commented out")
    return [row for row in rows if row.line not in lines]


def _refuse_doubtful(marked: Sequence[Row], *, are_numbered: bool) -> None:
    """Among agents who go by numbers, #7 is agent 7 commented out. Among others it could be a name."""
    for row in marked:
        if _SHEET_ERROR.fullmatch(row.name):
            raise InputError(f"line {row.line}, column 'agent': {quoted(row.name)} is a spreadsheet's error")
        if not are_numbered and re.fullmatch(r"#\d+", row.name):
            cause = f"{quoted(row.name)} could be a name or a comment"
            raise InputError(f"line {row.line}: {cause}: delete the row, or {ALL_ROWS}")


def without_footer(rows: list[Row]) -> list[Row]:
    """The last rows are a footer if they have no cost and value, and stand apart or read like remarks."""
    start = end = len(rows)
    while start and (rows[start - 1].numbers < 2 or (rows[start - 1].fault and _reads_like_remark(rows[start - 1]))):
        start -= 1
    is_apart = start > 0 and bool(statistic_named(rows[start - 1].name))
    for position in range(start, len(rows)) if start else ():
        row = rows[position]
        is_apart = is_apart or row.follows_gap
        is_remark = _reads_like_remark(row, is_apart) or statistic_named(row.first) or (is_apart and not row.numbers)
        if Unreadable in (type(row.cost), type(row.value)) and not statistic_named(row.first):
            is_remark = type(row.name) is str and row.name.endswith(":")
        # A row that is no remark is an agent whose numbers are missing, and so are those above it.
        end = min(end, position) if is_remark else len(rows)
    tell_left_out(rows[end:], "a footer", "a footer")
    return rows[:end]


def _reads_like_remark(row: Row, is_apart: bool = False) -> bool:
    """Page, or a name of four words, with one number and right below the agents, is an agent who lacks the other."""
    could_be_agent = row.numbers and not row.fault and not is_apart
    return bool(_REMARK.match(row.first) or (not could_be_agent and _REMARK_OR_NAME.match(row.first)))


def tell_left_out(rows: Sequence[Row], one: str, several: str) -> None:
    if len(rows) == 1:
        warn(f"line {rows[0].line} is {one}, and was left out: {quoted(rows[0].name or rows[0].first)}")
    elif rows:
        more = f" and {len(rows) - _LISTED:,} more" if rows[_LISTED:] else ""
        lines = ", ".join(str(row.line) for row in rows[:_LISTED]) + more
        names = ", ".join(quoted(row.name or row.first) for row in rows[:_LISTED])
        warn(f"lines {lines} are {several}, and were left out: {names}")


def _trimmed(cell: str) -> str:
    """A workbook's cell keeps its type."""
    return cell.strip() if type(cell) is str else cell
