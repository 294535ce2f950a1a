"""Lists as Python users have them: sequences, numpy arrays, pandas columns and mappings.

A mapping's keys, and a column's index, say which agent each entry is for. Nothing here imports numpy or pandas.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any, TypeAlias, TypeVar

from budget_contracts.errors import InputError, warn
from budget_contracts.exact import NumberLike, Team, exact

_T = TypeVar("_T")

Several: TypeAlias = Iterable[_T] | Mapping[Any, _T]
Numbers: TypeAlias = Several[NumberLike]


@dataclass(frozen=True)
class Keys:
    """What each entry is for. An index of whole numbers may be left over from a table, and so mean nothing."""

    labels: tuple[Hashable, ...]
    are_meant: bool

    @cached_property
    def are_positions(self) -> bool:
        return self.labels == tuple(range(len(self.labels)))

    @cached_property
    def positions(self) -> dict[Hashable, int]:
        return {label: position for position, label in enumerate(self.labels)}


@dataclass(frozen=True)
class Entries:
    """`what` names the list in messages."""

    what: str
    values: Sequence[Any]
    keys: Keys | None = None

    def numbers(self) -> tuple[Fraction, ...]:
        numbers: list[Fraction] = []
        try:
            numbers.extend(map(exact, self.values))
        except InputError as error:
            place = self.keys.labels[len(numbers)] if self.keys else len(numbers)
            raise type(error)(f"{self.what}[{place!r}]: {error}") from None
        return tuple(numbers)

    def ordered_like(self, other: Keys | None, whose: str) -> "Entries":
        """The entries in the order of the other list, where both have keys."""
        ours = self.keys
        if ours is None or other is None or ours.labels == other.labels or len(ours.labels) != len(other.labels):
            return self
        by_label = dict(zip(ours.labels, self.values, strict=True))
        if len(by_label) == len(self.values) and by_label.keys() == other.positions.keys():
            if not ours.are_meant and not other.are_meant:
                raise InputError(f"the {self.what} and {whose} have one index in two orders: sort them alike")
            return Entries(self.what, [by_label[label] for label in other.labels], other)
        if all(keys.are_meant and not keys.are_positions for keys in (ours, other)):
            odd = next((label for label in ours.labels if label not in other.positions), None)
            cause = "a key twice" if odd is None else f"the key {odd!r}, which {whose} do not"
            raise InputError(f"the {self.what} have {cause}")
        if not (ours.are_positions or other.are_positions or ours.are_meant or other.are_meant):
            warn(f"the {self.what} and {whose} have different indexes, and were paired by position")
        return self


def entries(given: object, what: str) -> Entries:
    """A mapping from 0, 1, 2, … is put in that order. A table gives its rows."""
    if isinstance(given, Mapping):
        labels = tuple(range(len(given))) if given.keys() == set(range(len(given))) else tuple(given)
        return Entries(what, [given[label] for label in labels], Keys(tuple(map(_plain, labels)), are_meant=True))
    if isinstance(given, str | bytes | bytearray | set | frozenset):
        lack = "has no order" if isinstance(given, set | frozenset) else "is one piece of text"
        raise InputError(f"the {what} must be a list, and a {type(given).__name__} {lack}")
    table: Any = given
    if not hasattr(table, "to_numpy"):
        try:
            iterator = iter(table)
        except TypeError:
            raise InputError(f"the {what} must be a list, not {type(given).__name__}") from None
        return Entries(what, list(iterator))
    # Iterating over a column would widen its floats, and iterating over a table would give its headings.
    values = list(table.to_numpy())
    if hasattr(table, "columns"):
        columns = _index_keys(table.columns)
        values = [Row(row, columns) for row in values]
    return Entries(what, values, _index_keys(table.index) if hasattr(table, "index") else None)


@dataclass(frozen=True)
class Row:
    """A row of a pandas table, under its headings."""

    cells: Any
    keys: Keys


def column(given: object, what: str) -> Entries:
    listed = entries(given, what)
    if listed.values and isinstance(listed.values[0], Row):
        raise InputError(f"the {what} must be one column, not a table")
    return listed


def row_entries(row: object, what: str) -> Entries:
    return Entries(what, list(row.cells), row.keys) if isinstance(row, Row) else entries(row, what)


def whole_number(given: Any, what: str) -> int:
    if type(given) is int:
        return given
    try:
        number = None if is_flag(given) else exact(given)
    except InputError:
        number = None
    if not isinstance(number, Fraction) or number.denominator != 1:
        raise InputError(f"{what}: expected a whole number, not {given!r:.40}")
    return int(number)


def members(given: object, what: str) -> Sequence[Any]:
    """A list whose order does not matter, so that a set will do."""
    return list(given) if isinstance(given, set | frozenset) else entries(given, what).values


def team_of(given: object, what: str) -> Team:
    numbers = [whole_number(agent, what) for agent in members(given, what)]
    if len(numbers) > 2 and {0, 1}.issuperset(numbers):
        raise InputError(f"{what}: expected agents' numbers, not a 0 or 1 for each agent")
    return frozenset(numbers)


def is_flag(given: object) -> bool:
    """Whether it is True or False, of Python or of numpy."""
    return type(given).__name__ == "bool"


def costs_and_names(
    costs: object, names: object, size: int, keys: Keys | None
) -> tuple[tuple[Fraction, ...], tuple[str, ...] | None]:
    """Both in the order of the reward's agents, who have these keys. Keys serve as names where none are given."""
    priced = column(costs, "costs").ordered_like(keys, "the reward's agents")
    if names is None:
        # Numbers as keys of the costs alone could be anything, so they must be the default names.
        is_text = priced.keys is not None and all(isinstance(label, str) for label in priced.keys.labels)
        named = _names_in(keys) or (_names_in(priced.keys) if is_text else None)
        if named is None and priced.keys and not (keys and keys.labels == priced.keys.labels):
            priced = _by_name(priced, tuple(str(agent + 1) for agent in range(size)))
        return priced.numbers(), named
    listed = Entries("names", names) if isinstance(names, str) else column(names, "names")
    named = tuple(map(_name, listed.ordered_like(keys or priced.keys, "the other lists").values))
    if (own := _names_in(keys)) and own != named and set(own) == set(named):
        raise InputError("the names are the reward's keys in another order: leave them out, or sort them alike")
    return (priced if own else _by_name(priced, named)).numbers(), named


def _by_name(priced: Entries, names: tuple[str, ...]) -> Entries:
    if (labels := _names_in(priced.keys)) is None or not all(isinstance(name, str) for name in names):
        return priced
    by_label = Entries(priced.what, priced.values, Keys(labels, are_meant=True))
    return by_label.ordered_like(Keys(names, are_meant=True), "the agents' names")


def _names_in(keys: Keys | None) -> tuple[str, ...] | None:
    return tuple(map(str, keys.labels)) if keys and keys.are_meant and not keys.are_positions else None


def _name(given: Any) -> Any:
    """Whatever is neither text nor a whole number is left for `validate` to refuse."""
    return given if type(given) is str or is_flag(given) or not isinstance(given, str | Integral) else str(given)


def _index_keys(index: Any) -> Keys:
    labels = tuple(map(_plain, index))
    return Keys(labels, are_meant=len(set(labels)) == len(labels) and all(isinstance(label, str) for label in labels))


def _plain(label: Any) -> Hashable:
    plain: Hashable = label.item() if type(label).__module__ == "numpy" else label
    return plain
