"""Instances as JSON-ready data: one format for users' files and for counterexamples."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import brief, exact, quoted
from budget_contracts.instance import Instance
from budget_contracts.reading.json_text import read_json
from budget_contracts.reading.money import check_one_currency, read_amount, split_currency
from budget_contracts.reading.numbers import read_number
from budget_contracts.reading.text import located
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Reward, Symmetric, Table
from budget_contracts.typed import Curve, Typed

__all__ = ["FORMAT", "MAX_AGENTS", "MAX_TABLE_AGENTS", "instance_from_data", "instance_to_data", "read_json"]

FORMAT = 1
MAX_AGENTS = 500_000
MAX_TABLE_AGENTS = 20

_T = TypeVar("_T")
_PER_AGENT = ", like the list of costs"
_LISTED = {"additive": Additive, "independent": Independent, "symmetric": Symmetric, "table": Table}


def _strings(numbers: Iterable[Fraction]) -> list[str]:
    return [str(number) for number in numbers]


def _reward_to_data(reward: Reward) -> dict[str, Any]:
    for name, listed in _LISTED.items():
        if isinstance(reward, listed):
            return {"type": name, "values": _strings(reward.values)}
    if isinstance(reward, Coverage):
        return {"type": "coverage", "weights": _strings(reward.weights), "covers": list(map(sorted, reward.covers))}
    if isinstance(reward, XOS):
        return {"type": "xos", "clauses": list(map(_strings, reward.clauses))}
    if isinstance(reward, Typed):
        parts = [
            [{"types": sorted(curve.types), "lines": list(map(_strings, curve.lines))} for curve in part]
            for part in reward.parts
        ]
        return {"type": "typed", "types": list(reward.types), "parts": parts}
    if reward.size > MAX_TABLE_AGENTS:
        raise TooLargeError(f"this reward can only be written as a table, which stops at {MAX_TABLE_AGENTS} agents")
    teams = (frozenset(i for i in range(reward.size) if mask >> i & 1) for mask in range(1 << reward.size))
    return {"type": "table", "values": _strings(map(reward, teams))}


def instance_to_data(instance: Instance) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "agents": list(instance.names),
        "costs": _strings(instance.costs),
        "reward": _reward_to_data(instance.reward),
    }


@dataclass(frozen=True)
class _Field:
    """A piece of the data that knows its place, so that every complaint can name it."""

    data: Any
    place: str

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place or 'top level'}: {cause}")

    def expected(self, what: str) -> InputError:
        return self.error(f"expected {what}, found {_describe(self.data)}")

    def get(self, key: str) -> "_Field | None":
        if not isinstance(self.data, Mapping):
            raise self.expected("an object")
        spellings = [spelling for spelling in self.data if str(spelling).strip().lower() == key]
        if len(spellings) > 1:
            raise self.error(f"duplicate key: both {quoted(spellings[0])} and {quoted(spellings[1])}")
        if not spellings or self.data[spellings[0]] is None:
            return None
        return _Field(self.data[spellings[0]], f"{self.place}.{key}".removeprefix("."))

    def __getitem__(self, key: str) -> "_Field":
        if (field := self.get(key)) is None:
            raise self.error(f"the key {key!r} is missing or null")
        return field

    def listed(self, length: int | None = None, reason: str = "") -> Sequence[Any]:
        if not isinstance(self.data, list | tuple):
            raise self.expected("a list")
        if length is not None and len(self.data) != length:
            raise self.error(f"the list has length {len(self.data)}, but needs length {length}{reason}")
        return self.data

    def members(self, length: int | None = None, reason: str = "") -> list["_Field"]:
        return [_Field(member, f"{self.place}[{at}]") for at, member in enumerate(self.listed(length, reason))]

    def each(self, read: Callable[[Any], _T], length: int | None = None, reason: str = "") -> list[_T]:
        members, results = self.listed(length, reason), list[_T]()
        try:
            for member in members:
                results.append(read(member))
        except InputError as error:
            raise type(error)(f"{self.place}[{len(results)}]: {error}") from None
        return results


def _describe(data: Any) -> str:
    if isinstance(data, str):
        return f"the text {quoted(data)}"
    if data is None or isinstance(data, bool):
        return json.dumps(data)
    if isinstance(data, int | Fraction):
        return f"the number {brief(Fraction(data))}"
    return "an object" if isinstance(data, Mapping) else f"a {type(data).__name__}"


def _number(data: Any) -> Fraction:
    if type(data) is Fraction:
        return data
    if isinstance(data, str):
        return read_number(data)
    if isinstance(data, bool) or not isinstance(data, int | float | Decimal):
        raise InputError(f"expected a number, found {_describe(data)}")
    return exact(data)


def _index(data: Any) -> int:
    number = data if type(data) is int else _number(data)
    if number < 0 or number.denominator != 1:
        raise InputError(f"expected a whole number from 0 up, found {_describe(data)}")
    return int(number)


def _name(data: Any) -> str:
    if isinstance(data, bool) or not isinstance(data, str | int):
        raise InputError(f"expected a name, found {_describe(data)}")
    return str(data).strip()


def _coverage(field: _Field, size: int) -> Coverage:
    weights, covers = field["weights"].each(_number), field["covers"].members(size, _PER_AGENT)
    rows = [cover.each(lambda data: data if isinstance(data, bool) else _index(data)) for cover in covers]
    with located(field["covers"].place):
        reward = Coverage(weights, rows)
    for cover, row, items in zip(covers, rows, reward.covers, strict=True):
        if (last := max(items, default=-1)) >= len(weights):
            cause = f"there is no item {brief(Fraction(last))}: the {len(weights)} items count from 0"
            raise cover.members()[row.index(last)].error(cause)
    return reward


def _curve(field: _Field) -> Curve:
    types = field["types"].each(_index)
    lines = [line.each(_number, 2, ": a slope and an intercept") for line in field["lines"].members()]
    with located(field.place):
        return Curve(types, [(slope, intercept) for slope, intercept in lines])


def _reward(field: _Field, size: int) -> Reward:
    kind = field["type"].data
    kind = kind.strip().lower() if isinstance(kind, str) else None
    if kind in ("additive", "independent"):
        return (Additive if kind == "additive" else Independent)(field["values"].each(_number, size, _PER_AGENT))
    if kind == "symmetric":
        return Symmetric(field["values"].each(_number, size + 1, f": one value for each head count from 0 to {size}"))
    if kind == "table":
        if size > MAX_TABLE_AGENTS:
            raise TooLargeError(f"a table stops at {MAX_TABLE_AGENTS} agents, and there are {size:,} costs")
        return Table(field["values"].each(_number, 1 << size, f": one value for each team of {size} agents"))
    if kind == "coverage":
        return _coverage(field, size)
    if kind == "xos":
        clauses = [clause.each(_number, size, _PER_AGENT) for clause in field["clauses"].members()]
        with located(field["clauses"].place):
            return XOS(clauses)
    if kind == "typed":
        types = field["types"].each(_index, size, _PER_AGENT)
        parts = [list(map(_curve, part.members())) for part in field["parts"].members()]
        with located(field["parts"].place):
            return Typed(types, parts)
    raise field["type"].expected("additive, independent, coverage, xos, symmetric, typed or table")


def _amount(data: Any) -> Fraction:
    return read_amount(data) if isinstance(data, str) else _number(data)


def instance_from_data(data: Mapping[str, Any], *, worth: Fraction | None = None) -> Instance:
    """Check the shape of the data and its numbers, but not that it is a valid model: some counterexamples are not.

    With a `worth`, the costs are amounts of money, and are divided by it.
    """
    top = _Field(data, "")
    if (version := top.get("format")) and (version.data is True or version.data not in (FORMAT, str(FORMAT))):
        raise version.expected(f"format {FORMAT}")
    size = len(top["costs"].listed())
    if size > MAX_AGENTS:
        raise TooLargeError(f"costs: an instance may have at most {MAX_AGENTS:,} agents, and there are {size:,}")
    costs, agents = top["costs"].each(_number if worth is None else _amount), top.get("agents")
    if worth is not None:
        check_one_currency({split_currency(cost)[1] for cost in top["costs"].listed() if isinstance(cost, str)})
        costs = [cost / worth for cost in costs]
    return Instance(_reward(top["reward"], size), costs, agents.each(_name, size, _PER_AGENT) if agents else None)
