"""Which columns of a table hold the agents, their costs and their values."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from budget_contracts.errors import InputError, warn
from budget_contracts.exact import quoted
from budget_contracts.reading.numbers import CURRENCY

MAX_TITLE_LINES = 100

# Earlier spellings win, so that a table with an id and a name goes by the name.
_SPELLINGS = {
    "agent": (
        *("agent", "agents", "name", "names", "agent name", "full name", "worker name", "worker", "workers"),
        *("employee", "person", "member", "candidate", "contractor", "agent id", "worker id", "employee id", "id"),
    ),
    "cost": ("cost", "costs", "effort cost", "cost of effort"),
    "value": (
        *("value", "values", "probability", "probabilities", "prob", "chance", "success probability"),
        *("probability of success", "chance of success", "success chance", "success rate", "p(success)"),
    ),
}
ROLES = tuple(_SPELLINGS)

_UNIT = rf"%|percent|pct|{CURRENCY}"
_HEADING = re.compile(rf"(?:# ?)?(.+?)(?: ?[(\[](?:in )?({_UNIT})[)\]]|(?: in | |(?=\W))({_UNIT}))?:?", re.IGNORECASE)
_LONGEST_HEADING = 200


@dataclass(frozen=True)
class Column:
    position: int
    word: str
    in_percent: bool
    currency: str


@dataclass(frozen=True)
class Header:
    """`matches` has the columns that could play each role, best first. `chosen` has the headings that the user gave."""

    line: int
    cells: Sequence[str]
    matches: Mapping[str, Sequence[Column]]
    chosen: Mapping[str, str]

    @property
    def has_numbers(self) -> bool:
        return "cost" in self.matches and "value" in self.matches

    @property
    def is_complete(self) -> bool:
        return len(self.matches) == len(ROLES)

    @property
    def merit(self) -> tuple[bool, int]:
        """The line that names the most columns is the header, since a title may name some of them too."""
        return self.has_numbers, len(self.matches)

    def columns(self, *, in_money: bool) -> dict[str, Column]:
        """A column for each role. There may be none for the agents, if there is nowhere that their names could be."""
        columns = {role: self._one(role, in_money) for role in self.matches}
        if self.has_numbers and "agent" not in {*columns, *self.chosen}:
            if len(self.cells) <= 2:
                return columns
            # A table that was saved with its index has no heading for it.
            if not self.cells[0].strip() and len(self.cells) == 3:
                columns["agent"] = Column(0, "", False, "")
        if missing := [role for role in ROLES if role not in columns]:
            wanted = " or ".join(quoted(self.chosen.get(role, role)) for role in missing)
            raise InputError(
                f"line {self.line}: the header has no column {wanted}; it has {', '.join(map(quoted, self.cells[:12]))}"
                f" (name one with --columns {missing[0]}=HEADING)"
            )
        if len({column.position for column in columns.values()}) < len(columns):
            raise InputError(f"line {self.line}: --columns names one column for two things")
        return columns

    def _one(self, role: str, in_money: bool) -> Column:
        first, *others = sorted(self.matches[role], key=lambda column: bool(column.currency) != in_money)
        for other in others:
            both = f"{quoted(self.cells[first.position])} and {quoted(self.cells[other.position])}"
            if bool(other.currency) != bool(first.currency):
                continue
            if other.word == first.word:
                raise InputError(f"line {self.line}: duplicate column {quoted(first.word)}: {both}")
            if role != "agent" and first.word.rstrip("s") != role:
                raise InputError(f"line {self.line}: {both} could be the {role}: choose with --columns {role}=HEADING")
            if role != "agent":
                warn(f"of the columns {both}, the first was read as the {role}; --columns can choose")
        return first


def checked_columns(columns: Mapping[str, str] | None) -> dict[str, str]:
    if not isinstance(columns, Mapping | None):
        raise InputError("the columns must be a mapping, such as {'cost': 'Fee'}")
    for role, heading in (columns or {}).items():
        if role not in ROLES or not isinstance(heading, str) or not heading.strip():
            raise InputError(f"columns are named as in agent=Worker,cost=Fee,value=Chance, not {quoted(str(role))}")
    return dict(columns or {})


def read_header(line: int, cells: Sequence[str], chosen: Mapping[str, str]) -> Header:
    columns = [_column(position, cell) for position, cell in enumerate(cells) if 0 < len(cell) <= _LONGEST_HEADING]
    matches = {role: _named(heading, cells, columns) for role, heading in chosen.items()}
    taken = {column.position for found in matches.values() for column in found}
    for role, words in _SPELLINGS.items():
        if role not in chosen:
            known = (c for c in columns if c.word in words and c.position not in taken)
            matches[role] = sorted(
                (c for c in known if role == "cost" or not c.currency), key=lambda c: words.index(c.word)
            )
    return Header(line, cells, {role: found for role, found in matches.items() if found}, chosen)


def no_header(chosen: Mapping[str, str]) -> InputError:
    if chosen:
        return InputError(f"found no header with the columns {', '.join(map(quoted, chosen.values()))}")
    return InputError(
        "found no header: a table needs a line such as agent,cost,value, or --columns to name its own headings;"
        " and JSON starts with {"
    )


def _named(heading: str, cells: Sequence[str], columns: Sequence[Column]) -> list[Column]:
    """The columns with that heading, or else with that heading and a unit."""
    whole = [column for column in columns if _tidy(cells[column.position]) == _tidy(heading)]
    return whole or [column for column in columns if column.word == _tidy(heading)]


def _column(position: int, heading: str) -> Column:
    match = _HEADING.fullmatch(_tidy(heading))
    word, unit = (match[1], match[2] or match[3] or "") if match else ("", "")
    in_percent = "%" in heading or unit in ("percent", "pct")
    return Column(position, word, in_percent, "" if in_percent else unit)


def _tidy(heading: str) -> str:
    return " ".join(heading.lower().replace("_", " ").split())
