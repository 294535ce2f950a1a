"""Stored instances and values, written as formulas."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cache

from budget_contracts.exact import Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.rewards import XOS, Additive, Symmetric
from verify.language.model import instance
from verify.language.terms import INFINITY, Term, number
from verify.language.words import agent, if_else, largest, literal_team, size, total

_TABULATED_AGENTS = 6


class UntranslatableError(Exception):
    """Something has no counterpart in Coq, or its proof was not found. The message says what."""


def literal(value: Extended) -> Term:
    return number(Fraction(value)) if not isinstance(value, float) else INFINITY if value > 0 else -INFINITY


def _by_cases(cases: Iterable[tuple[Term, Extended]], otherwise: Extended = Fraction(0)) -> Term:
    result = literal(otherwise)
    for condition, value in reversed(list(cases)):
        result = result if value == otherwise else if_else(condition, literal(value), result)
    return result


def by_agent(values: Mapping[int, Extended], who: Term) -> Term:
    commonest = max(values.values(), key=list(values.values()).count, default=Fraction(0))
    return _by_cases(((who == agent(k + 1), value) for k, value in sorted(values.items())), commonest)


def by_team(value: Callable[[Team], Extended], members: Team, team: Term) -> Term:
    if len(members) > _TABULATED_AGENTS:
        raise UntranslatableError(f"a table of values is written for Coq only up to {_TABULATED_AGENTS} agents")
    return _by_cases((team == literal_team(part), value(part)) for part in subteams(members))


def _reward(stored: Instance, team: Term) -> Term:
    def added(values: tuple[Fraction, ...]) -> Term:
        return total(team, lambda who: by_agent(dict(enumerate(values)), who))

    reward = stored.reward
    if type(reward) is Additive:
        return added(reward.values)
    if type(reward) is XOS:
        return largest(*map(added, reward.clauses))
    if type(reward) is Symmetric:
        return _by_cases((size(team) == count, value) for count, value in enumerate(reward.values))
    return by_team(reward, stored.agents, team)


@cache
def as_formula(stored: Instance) -> Term:
    costs = {k: stored.costs[k] for k in stored.agents}
    made = instance(
        "", literal_team(stored.agents), reward=lambda team: _reward(stored, team), cost=lambda i: by_agent(costs, i)
    )
    return made.args[0]
