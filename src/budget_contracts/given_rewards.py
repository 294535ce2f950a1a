"""The arguments of the rewards, checked and made exact. Each function also gives the agents' keys, if any."""

from collections.abc import Hashable, Mapping, Sequence
from enum import Enum
from fractions import Fraction
from numbers import Number
from typing import Any, TypeVar

from budget_contracts.errors import InputError
from budget_contracts.exact import Team
from budget_contracts.given import Keys, column, entries, row_entries, whole_number
from budget_contracts.incidence import covered_items
from budget_contracts.rounding import each_within_one, slack_of, total_within_one

_T = TypeVar("_T")
_Class = TypeVar("_Class", bound=Enum)
_Numbers = tuple[Fraction, ...]


def chances(given: object) -> tuple[_Numbers, Keys | None]:
    """A value for each agent."""
    listed = column(given, "values")
    return each_within_one(listed.numbers(), slack_of(listed.values), "the values"), listed.keys


def summands(given: object) -> tuple[_Numbers, Keys | None]:
    """A value for each agent, where values add up."""
    listed = column(given, "values")
    return total_within_one(listed.numbers(), slack_of(listed.values), "the values"), listed.keys


def levels(given: object) -> tuple[_Numbers, None]:
    """A value for each head count, or for each team."""
    numbers, keys = chances(given)
    if isinstance(given, Mapping) and keys and not keys.are_positions:
        raise InputError("these values go by position, so their keys must be 0, 1, 2 and so on")
    return numbers, None


def clause_rows(given: object) -> tuple[tuple[_Numbers, ...], Keys | None]:
    rows = [row_entries(row, f"clauses[{k}]") for k, row in enumerate(entries(given, "clauses").values)]
    keys = next((row.keys for row in rows if row.keys), None)
    rows = [row.ordered_like(keys, "the other clauses") for row in rows]
    return tuple(total_within_one(r.numbers(), slack_of(r.values), f"the values of {r.what}") for r in rows), keys


def weights_and_covers(weights: object, covers: object) -> tuple[_Numbers, tuple[Team, ...], Keys | None]:
    items, agents = column(weights, "weights"), entries(covers, "covers")
    numbers, covered = items.numbers(), covered_items(agents.values, len(items.values), items.keys)
    counted = frozenset().union(*covered)
    return total_within_one(numbers, slack_of(items.values), "the weights", counted), covered, agents.keys


def type_labels(given: Sequence[Any]) -> tuple[Any, ...]:
    """Whole numbers of any width become ints, which a file can hold. Other labels, such as text, stay as they are."""
    if not all(isinstance(label, Hashable) for label in given):
        raise InputError("a type is a whole number or a name, not a list")
    return tuple(whole_number(label, "types") if isinstance(label, Number) else label for label in given)


def line_pairs(given: object) -> tuple[tuple[Fraction, Fraction], ...]:
    lines = [row_entries(line, "line").numbers() for line in entries(given, "lines").values]
    if any(len(line) != 2 for line in lines):
        raise InputError("each line of a curve is a slope and an intercept")
    return tuple((slope, intercept) for slope, intercept in lines)


def lists_of(kind: type[_T], given: object, what: str) -> tuple[tuple[_T, ...], ...]:
    lists = tuple(tuple(entries(row, f"{what}[{k}]").values) for k, row in enumerate(entries(given, what).values))
    if not all(isinstance(member, kind) for row in lists for member in row):
        raise InputError(f"each of the {what} must be a list of {kind.__name__}s")
    return lists


def member_of(classes: type[_Class], given: object) -> _Class:
    """A member of the enumeration, given as itself, by its name or by its number."""
    try:
        return classes[given.strip().upper()] if isinstance(given, str) else classes(given)
    except (KeyError, ValueError):
        names = ", ".join(member.name.lower() for member in classes)
        raise InputError(f"unknown class {given!r:.40}: choose from {names}") from None


def check_oracle(size: object, value: object, demand: object) -> int:
    """The size, as an int."""
    if not callable(value) or not (demand is None or callable(demand)):
        raise InputError("an Oracle's value and demand must be functions")
    if (count := whole_number(size, "an Oracle's size")) < 0:
        raise InputError(f"an Oracle's size is negative: {count}")
    return count
