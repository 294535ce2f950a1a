"""`budget-contracts inspect`."""

import csv
from argparse import Namespace
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from budget_contracts.cli.money import money_json, with_money
from budget_contracts.cli.numbers import Figure, as_json, contract_json, counted, rounded
from budget_contracts.cli.options import load_instance, worth_of
from budget_contracts.cli.progress import shown_progress
from budget_contracts.cli.terminal import print_contract, print_facts, print_json, shortened
from budget_contracts.errors import InputError
from budget_contracts.exact import INFINITY, Extended, Team, quoted
from budget_contracts.inspection import ClassRange, class_range
from budget_contracts.instance import Instance
from budget_contracts.rewards import RewardClass
from budget_contracts.solver.totals import reported, sum_at_most, sum_bounds
from budget_contracts.validation import name_key

_MAX_NAMED = 30


@dataclass(frozen=True)
class _Quote:
    """What it takes to make a team work. It is affordable if some budget, at most 1, covers the payment."""

    contract: dict[str, Extended]
    payment: Figure
    reward: Fraction
    affordable: bool


def run(options: Namespace) -> None:
    with shown_progress(quiet=options.quiet) as progress:
        instance = load_instance(options)
        quote = None if options.team is None else _quote(instance, _team(instance, options.team))
        progress("classifying the reward", 0, 1)
        classes = class_range(instance)
        light = [instance.names[agent] for agent in sorted(instance.light_agents())]
    kind = type(instance.reward).__name__.lower()
    if options.json:
        possible = [each.name.lower() for each in RewardClass if classes.smallest <= each <= classes.largest]
        data: dict[str, Any] = {
            "agents": list(instance.names),
            "type": kind,
            "class": possible[0] if len(possible) == 1 else None,
            "possible_classes": possible,
            "light_agents": light,
        }
        if quote:
            data |= contract_json(quote.contract) | {"payment": as_json(quote.payment), "reward": as_json(quote.reward)}
            data |= money_json(worth_of(options), quote.contract, payment=quote.payment, reward=quote.reward)
        print_json(data)
        return
    named = ", ".join(map(shortened, light[:_MAX_NAMED])) + (", ... (--json lists all)" if light[_MAX_NAMED:] else "")
    print_facts(
        [
            ("Agents", f"{len(instance.agents):,}"),
            ("Reward type", kind),
            ("Class", _describe(classes)),
            ("Light agents", f"{len(light):,} of {len(instance.agents):,}: {named}" if light else "none"),
        ]
    )
    if quote:
        _print_quote(quote, worth_of(options))


def _describe(classes: ClassRange) -> str:
    def name(reward_class: int) -> str:
        return RewardClass(reward_class).name.lower().replace("xos", "XOS")

    smallest, largest = classes.smallest, classes.largest
    if smallest == largest:
        return name(largest) + (f", not {name(smallest - 1)}" if smallest > RewardClass.ADDITIVE else "")
    return f"too large to determine; it is {', '.join(map(name, range(smallest, largest)))} or {name(largest)}"


def _team(instance: Instance, text: str) -> Team:
    numbers = {name_key(name): agent for agent, name in enumerate(instance.names)}
    try:
        cells = [text] if name_key(text) in numbers else next(csv.reader([text], skipinitialspace=True))
    except csv.Error:
        raise InputError("--team: expected names on one line, with commas between them") from None
    team: set[int] = set()
    for name in filter(None, map(str.strip, cells)):
        agent = numbers.get(name_key(name))
        if agent is None:
            folded = {known.casefold(): known for known in instance.names[:10_000]}
            hint = "".join(
                f"; did you mean {quoted(folded[n])}?" for n in get_close_matches(name.casefold(), folded, 1)
            )
            raise InputError(f"--team: there is no agent {quoted(name)}{hint}")
        if agent in team:
            raise InputError(f"--team: {quoted(name)} is named twice")
        team.add(agent)
    return frozenset(team)


def _quote(instance: Instance, team: Team) -> _Quote:
    contract = {instance.names[agent]: share for agent, share in sorted(instance.shares(team).items())}
    finite = [share for share in contract.values() if isinstance(share, Fraction)]
    if len(finite) < len(contract):
        return _Quote(contract, INFINITY, instance.reward(team), affordable=False)
    return _Quote(contract, reported(sum_bounds(finite)), instance.reward(team), sum_at_most(finite, Fraction(1)))


def _print_quote(quote: _Quote, worth: Fraction | None) -> None:
    print()
    if quote.contract:
        print_contract(quote.contract, worth)
        print()
    if quote.payment == INFINITY:
        payment = "infinite: a member has a cost but adds nothing to this team, so no share makes them work"
    else:
        payment = with_money(f"{rounded(quote.payment)} of the reward", quote.payment, worth, "on success")
        payment += "" if quote.affordable else ", above every budget"
    print_facts(
        [("Team", counted(len(quote.contract), "agent")), ("Payment", payment), ("Reward", rounded(quote.reward))]
    )
