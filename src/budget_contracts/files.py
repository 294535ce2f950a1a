"""Instances to and from users' files."""

import gc
import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

from budget_contracts.errors import InputError, warn
from budget_contracts.exact import NumberLike, quoted
from budget_contracts.formats import instance_from_data, instance_to_data
from budget_contracts.instance import Instance
from budget_contracts.reading.headings import checked_columns
from budget_contracts.reading.json_text import parse_json
from budget_contracts.reading.money import read_worth, split_currency
from budget_contracts.reading.numbers import WORTH_HINT
from budget_contracts.reading.spreadsheet import parse_sheet
from budget_contracts.reading.table import Layout, Sheet
from budget_contracts.reading.text import PathLike, decode_text, located, read_bytes
from budget_contracts.reading.workbook import parse_workbook
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Reward, Symmetric, Table
from budget_contracts.rounding import WRITTEN_SLACK, each_within_one, total_within_one
from budget_contracts.validation import validate

SHEET_REWARDS = {"additive": Additive, "independent": Independent}
_KEYS = {"format", "agents", "costs", "reward", "description"}
_ZIP = b"PK\x03\x04"


def load(
    path: PathLike,
    *,
    reward: str | None = None,
    encoding: str | None = None,
    worth: NumberLike | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    all_rows: bool = False,
) -> Instance:
    """Read a valid instance from a JSON, CSV or .xlsx file, or raise InputError with the place and the cause.

    `reward` says how the values of a table combine: "additive" (the default) or "independent".
    `encoding` is needed only where a file is in neither UTF-8 nor UTF-16 and its code page is guessed wrongly.
    With `worth`, what success is worth, the file's costs are money, and are divided by it.
    `columns` gives a table's headings for "agent", "cost" and "value", and `sheet` names a sheet of a workbook.
    With `all_rows`, no row of a table is taken for a summary or for being commented out.
    """
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    if reward is not None and (not isinstance(reward, str) or reward not in SHEET_REWARDS):
        raise InputError(f"a CSV file's reward is additive or independent, not {quoted(str(reward))}")
    amount = None if worth is None else read_worth(worth)
    currency = split_currency(worth)[1] if isinstance(worth, str) else ""
    layout = Layout(checked_columns(columns), amount is not None, currency, all_rows)
    with located(path), _no_collection():
        data = read_bytes(path)
        if data.startswith(_ZIP):
            instance = _from_table(parse_workbook(data, None if sheet is None else str(sheet), layout), reward, amount)
        elif sheet is not None:
            raise InputError("--sheet is for an .xlsx workbook, and this file is not one")
        elif not _is_json(os.fsdecode(path).lower(), text := decode_text(data, encoding)):
            instance = _from_table(parse_sheet(text, layout), reward, amount)
        elif columns:
            raise InputError("--columns is for a table, and this file is JSON")
        else:
            instance = _from_json(text, reward, amount)
        if (settled := _without_rounding(instance.reward)) != instance.reward:
            instance = Instance(settled, instance.costs, instance.names)
        validate(instance)
    if dear := sum(cost.numerator > cost.denominator for cost in instance.costs):
        hint = "" if amount else f": if they are money, {WORTH_HINT}"
        warn(f"{dear:,} of {len(instance.costs):,} costs are above all that success is worth{hint}")
    return instance


def save(instance: Instance, path: PathLike) -> None:
    """Write the instance as JSON that `load` reads back exactly. A reward given as a function becomes a table."""
    if len(instance.agents) != instance.reward.size:
        raise InputError("a file holds all of an instance's agents, but this instance is restricted to some")
    text = json.dumps(instance_to_data(instance), indent=2, ensure_ascii=False) + "\n"
    Path(path).write_text(text, encoding="utf-8", errors="backslashreplace")


@contextmanager
def _no_collection() -> Iterator[None]:
    """Reading makes millions of objects and no cycles, so looking for cycles would only slow it down."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _is_json(name: str, text: str) -> bool:
    """The content counts for more than the name, though a spreadsheet's title may start with a bracket too."""
    start = "".join(text.lstrip()[:200].split())
    if start.startswith('{"') or name.endswith(".json"):
        return True
    return start.startswith(("{", "[{", "[[")) and not name.endswith((".csv", ".tsv"))


def _from_table(table: Sheet, reward: str | None, worth: Fraction | None) -> Instance:
    costs = table.costs if worth is None else [cost / worth for cost in table.costs]
    return Instance(SHEET_REWARDS[reward or "additive"](table.values), costs, table.names)


def _without_rounding(reward: Reward) -> Reward:
    """A file's numbers are read exactly, though a program may have computed them in floats."""
    if isinstance(reward, Additive):
        return Additive(total_within_one(reward.values, WRITTEN_SLACK, "the values"))
    if isinstance(reward, Independent | Symmetric | Table):
        return type(reward)(each_within_one(reward.values, WRITTEN_SLACK, "the values"))
    if isinstance(reward, XOS):
        clauses = enumerate(reward.clauses)
        return XOS(total_within_one(row, WRITTEN_SLACK, f"the values of reward.clauses[{k}]") for k, row in clauses)
    if isinstance(reward, Coverage):
        covered = frozenset().union(*reward.covers)
        return Coverage(total_within_one(reward.weights, WRITTEN_SLACK, "the weights", covered), reward.covers)
    return reward


def _from_json(text: str, reward: str | None, worth: Fraction | None) -> Instance:
    data = parse_json(text)
    instance = instance_from_data(data, worth=worth)
    if reward is not None and not isinstance(instance.reward, SHEET_REWARDS[reward]):
        raise InputError(f"the file states its own reward type, which is not {reward}")
    if unknown := [key for key in data if key.strip().lower() not in _KEYS]:
        warn(f"ignored unknown keys: {', '.join(map(quoted, unknown[:10]))}")
    return instance
