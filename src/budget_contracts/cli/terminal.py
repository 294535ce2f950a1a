"""Results on standard output. Every cell is plain text, never markup."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any

from budget_contracts.cli.messages import printable
from budget_contracts.cli.money import in_money
from budget_contracts.cli.numbers import if_short, rounded_up
from budget_contracts.exact import Extended

if TYPE_CHECKING:
    from rich.table import Table

MAX_LISTED = 200
_MAX_NAME = 200
_WIDTH_OFF_SCREEN = 400


def shortened(name: str) -> str:
    return name if len(name) <= _MAX_NAME else name[:_MAX_NAME] + "..."


def print_json(data: Mapping[str, Any]) -> None:
    print(json.dumps(data, indent=2))


def print_facts(facts: Iterable[tuple[str, str]]) -> None:
    from rich.table import Table

    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    table.add_column(overflow="fold")
    _print(table, facts)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.table import Table

    table = Table(box=None, pad_edge=False, header_style="bold")
    for heading in headings:
        table.add_column(heading, overflow="fold")
    _print(table, rows)


def print_contract(contract: Mapping[str, Extended], worth: Fraction | None = None) -> None:
    listed = dict(islice(contract.items(), MAX_LISTED))
    columns = {
        "Agent": list(map(shortened, listed)),
        "Share": list(map(rounded_up, listed.values())),
        "Exactly": list(map(if_short, listed.values())),
    }
    if not any(columns["Exactly"]):
        del columns["Exactly"]
    if worth is not None:
        columns["Paid on success"] = [in_money(share, worth, is_pay=True) for share in listed.values()]
    print_table(list(columns), zip(*columns.values(), strict=True))
    if len(contract) > MAX_LISTED:
        print(f"... and {len(contract) - MAX_LISTED:,} more; --json lists them all")


def _print(table: "Table", rows: Iterable[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.text import Text

    for row in rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_OFF_SCREEN)
    with console.capture() as capture:
        console.print(table)
    for line in capture.get().splitlines():
        print(line.rstrip())
