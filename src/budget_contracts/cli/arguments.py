"""The command line's grammar."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn, TypeVar

from budget_contracts.budgets import TENTHS, checked_budget
from budget_contracts.cli import frugality, inspect, solve
from budget_contracts.cli.plot import plot_path
from budget_contracts.errors import InputError
from budget_contracts.exact import quoted
from budget_contracts.files import SHEET_REWARDS
from budget_contracts.objectives import parse_objective
from budget_contracts.reading.headings import checked_columns
from budget_contracts.reading.money import read_worth
from budget_contracts.reading.numbers import read_number
from budget_contracts.solver import METHODS

_T = TypeVar("_T")

_EPILOG = """\
FILE is JSON, or a CSV or .xlsx table with the columns agent,cost,value. A value is a
probability. Costs and budgets are fractions of what success is worth (0.25, 1/4 or 25%),
except that with --worth the costs are money.

examples:
  budget-contracts solve team.csv --budget 30%
  budget-contracts solve team.xlsx --budget 30% --worth 10000 --columns cost=Fee
  budget-contracts frugality team.csv --objective reward --plot curve.svg
  budget-contracts inspect team.csv --team ann,bo"""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _argument(read: Callable[[str], _T]) -> Callable[[str], _T]:
    """argparse shows the cause of an error only if it is an ArgumentTypeError."""

    def convert(text: str) -> _T:
        try:
            return read(text)
        except InputError as error:
            raise ArgumentTypeError(str(error)) from None

    return convert


def _budget(text: str) -> Fraction:
    return checked_budget(read_number(text))


def _budgets(text: str) -> list[Fraction]:
    """With semicolons between the budgets, a comma is a decimal mark."""
    return [_budget(piece) for piece in re.split(";" if ";" in text else ",", text) if piece.strip()]


def _worth(text: str) -> str:
    """The text is kept, since its currency is held against the file's."""
    read_worth(text)
    return text


def _columns(text: str) -> dict[str, str]:
    """A heading may hold a comma, so only a comma before the next ROLE= ends it."""
    columns: dict[str, str] = {}
    for part in re.split(r",(?=\s*\w+\s*=)", text):
        role, _, heading = part.partition("=")
        if (role := role.strip().lower()) in columns:
            raise InputError(f"{quoted(role)} is named twice")
        columns[role] = heading.strip().strip('"')
    return checked_columns(columns)


def _version() -> str:
    from importlib.metadata import version

    return version("budget-contracts")


def _command(commands: Any, name: str, run: Callable[[Namespace], None], summary: str) -> ArgumentParser:
    command: ArgumentParser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    command.set_defaults(run=run)
    command.add_argument("file", metavar="FILE", help="a JSON, CSV or .xlsx file, or - for standard input")
    command.add_argument("--json", action="store_true", help="print one JSON object, with exact numbers")
    command.add_argument("--quiet", action="store_true", help="show no progress")
    reading = command.add_argument_group("reading the file")
    reading.add_argument(
        "--reward", type=str.lower, choices=list(SHEET_REWARDS), help="how a table's values combine (default: additive)"
    )
    reading.add_argument("--encoding", metavar="NAME", help="such as cp1250 (default: detected)")
    reading.add_argument(
        "--worth", type=_argument(_worth), metavar="AMOUNT", help="what success is worth; costs are then money"
    )
    reading.add_argument(
        "--columns",
        type=_argument(_columns),
        metavar="ROLE=HEADING,...",
        help="a table's headings, such as agent=Worker,cost=Fee,value=Chance",
    )
    reading.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook (default: the one with a table)")
    reading.add_argument("--all-rows", action="store_true", help="take no row for a summary or a comment")
    return command


def _add_solver_options(command: ArgumentParser) -> None:
    command.add_argument(
        "--objective",
        type=_argument(parse_objective),
        default="profit",
        help="profit (the default), reward, welfare, or a mix such as profit=1/2,reward=1/2",
    )
    command.add_argument(
        "--method",
        type=str.lower,
        choices=METHODS,
        default="auto",
        help="exact is optimal, fptas is for additive rewards, approx is quick (default: auto tries exact first)",
    )
    command.add_argument(
        "--epsilon",
        type=_argument(read_number),
        default="1/100",
        metavar="E",
        help="the fraction of the optimum that fptas may lose (default: 0.01)",
    )
    command.add_argument(
        "--time-limit",
        type=_argument(read_number),
        metavar="SECONDS",
        help="for exact and auto: search for this long, and then give the best team so far with its gap",
    )


def parser() -> ArgumentParser:
    top = _Parser(
        prog="budget-contracts",
        description="Choose whom to hire, and for what share of the reward, within a budget.",
        epilog=_EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    command = _command(commands, "solve", solve.run, "find the best contract within a budget")
    command.add_argument(
        "--budget", type=_argument(_budget), required=True, metavar="B", help="the most to pay out, in (0, 1]"
    )
    _add_solver_options(command)

    command = _command(commands, "frugality", frugality.run, "show what each budget buys")
    command.add_argument(
        "--budgets", type=_argument(_budgets), default=TENTHS, metavar="B,B", help="default: 0.1,0.2 and so on to 1"
    )
    command.add_argument(
        "--plot", type=_argument(plot_path), metavar="OUT", help="draw the curve as .svg, .png or .pdf"
    )
    _add_solver_options(command)

    command = _command(commands, "inspect", inspect.run, "show the reward's class, the light agents and a team's pay")
    command.add_argument(
        "--team", metavar="NAME,NAME", help="a team to price; put a name with a comma in double quotes"
    )
    return top
