"""The options that the commands share, as the library takes them."""

from argparse import Namespace
from fractions import Fraction
from typing import Any

from budget_contracts.files import load
from budget_contracts.instance import Instance
from budget_contracts.reading.money import read_worth


def load_instance(options: Namespace) -> Instance:
    names = ("reward", "encoding", "worth", "columns", "sheet", "all_rows")
    return load(options.file, **{name: getattr(options, name) for name in names})


def solver_options(options: Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("method", "epsilon", "time_limit")}


def worth_of(options: Namespace) -> Fraction | None:
    return None if options.worth is None else read_worth(options.worth)
