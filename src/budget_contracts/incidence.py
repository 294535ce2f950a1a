"""Which items each agent covers, whether that is given as lists of items or as a matrix of 0 and 1."""

from collections.abc import Mapping, Sequence
from typing import Any

from budget_contracts.errors import InputError, warn
from budget_contracts.given import Entries, Keys, is_flag, row_entries, whole_number

_HOW = "list each agent's item numbers, or give each agent a row of true and false, one for each item"


def covered_items(rows: Sequence[object], count: int, keys: Keys | None = None) -> tuple[frozenset[int], ...]:
    """`count` is the number of items. If their weights have `keys`, an item may go by its key."""
    if all(isinstance(row, set | frozenset) for row in rows):
        return tuple(_numbered(list(row), keys) for row in rows if isinstance(row, set | frozenset))
    listed = [_cells(row, f"covers[{agent}]") for agent, row in enumerate(rows)]
    if not _is_matrix([row.values for row in listed], count):
        named = any(row.keys and row.keys.are_meant and not row.keys.are_positions for row in listed)
        if named or any(isinstance(row, Mapping) for row in rows):
            raise InputError(f"the covers have keys, and are not a matrix of 0 and 1: {_HOW}")
        return tuple(_numbered(row.values, keys) for row in listed)
    keys = keys or listed[0].keys
    matrix = (row.ordered_like(keys, "the items").values for row in listed)
    return tuple(frozenset(item for item, cell in enumerate(row) if cell) for row in matrix)


def _cells(row: object, what: str) -> Entries:
    return Entries(what, list(row)) if isinstance(row, set | frozenset) else row_entries(row, what)


def _numbered(items: Sequence[Any], keys: Keys | None) -> frozenset[int]:
    if keys is None or not keys.are_meant or keys.are_positions:
        return frozenset(whole_number(item, "covers") for item in items)
    try:
        return frozenset(map(keys.positions.__getitem__, items))
    except (KeyError, TypeError) as error:
        raise InputError(f"covers: an item is not among the keys of the weights: {error}") from None


def _is_matrix(rows: Sequence[Sequence[Any]], count: int) -> bool:
    """Item numbers do not repeat, so rows that are as long as the weights and hold only 0 and 1 are a matrix."""
    is_full = all(len(row) == count for row in rows)
    try:
        is_binary = {0, 1}.issuperset(cell for row in rows for cell in row)
        repeats = any(len(set(row)) < len(row) for row in rows)
    except TypeError:
        raise InputError(f"the covers hold something that is not an item: {_HOW}") from None
    if is_binary and any(is_flag(cell) for row in rows for cell in row):
        if not is_full:
            raise InputError(f"the covers are true and false, but not every row has one for each of {count} items")
        return True
    if is_binary and is_full and (repeats or (count == 1 and any(row[0] for row in rows))):
        warn("the covers were read as a matrix: a row for each agent, with a 1 for each item that it covers")
        return True
    are_arrays = any(type(cell).__module__ == "numpy" for row in rows for cell in row)
    if is_binary and is_full and any(list(row) == [1, 0] or (are_arrays and count == 2) for row in rows):
        raise InputError(f"the covers could be item numbers or a matrix of 0 and 1: {_HOW}")
    if repeats and (is_full or (is_binary and max(count, *map(len, rows)) > 2)):
        raise InputError(f"the covers repeat items like a matrix, but not one of 0 and 1 for {count} items: {_HOW}")
    return False
