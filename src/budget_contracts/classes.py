"""Which class a set function belongs to, decided exactly by enumeration."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations
from math import lcm
from typing import Any

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import NOBODY, Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.rewards import RewardClass

SetFunction = Callable[[Team], Fraction]

MAX_CLASSIFIED_AGENTS = {
    RewardClass.ADDITIVE: 16,
    RewardClass.SUBMODULAR: 14,
    RewardClass.XOS: 8,
    RewardClass.SUBADDITIVE: 12,
}


def _in_whole_units(values: Sequence[Extended]) -> tuple[list[Any], int]:
    """The numerators over a common denominator, and that denominator. An infinity stays as it is."""
    unit = lcm(*(value.denominator for value in values if not isinstance(value, float)))
    return [v if isinstance(v, float) else v.numerator * (unit // v.denominator) for v in values], unit


def _whole_table(f: Callable[[Team], Extended], agents: Team) -> list[int | float]:
    """f on every subteam, by bit mask and over a common denominator, since integers compare far faster."""
    teams = [NOBODY]
    for agent in sorted(agents):
        teams += [team | {agent} for team in teams]
    return _in_whole_units(list(map(f, teams)))[0]


def _rises(table: list[int | float]) -> bool:
    bits = [1 << position for position in range(len(table).bit_length() - 1)]
    return all(value <= table[mask | bit] for mask, value in enumerate(table) for bit in bits)


def is_monotone(f: SetFunction, agents: Team) -> bool:
    return _rises(_whole_table(f, agents))


def is_additive(f: SetFunction, agents: Team) -> bool:
    table = _whole_table(f, agents)
    return table[0] == 0 and all(
        0 <= value == table[mask & -mask] + table[mask & (mask - 1)] for mask, value in enumerate(table)
    )


def is_submodular(f: SetFunction, agents: Team) -> bool:
    table = _whole_table(f, agents)
    return all(
        table[mask | one | other] + value <= table[mask | one] + table[mask | other]
        for one, other in combinations([1 << position for position in range(len(agents))], 2)
        for mask, value in enumerate(table)
        if not mask & (one | other)
    )


def is_xos(f: SetFunction, agents: Team) -> bool:
    return is_monotone(f, agents) and all(supporting_clause(f, team) is not None for team in subteams(agents))


def is_subadditive(f: Callable[[Team], Extended], agents: Team, *, overlapping: bool = True) -> bool:
    """Without `overlapping`, only disjoint teams are compared. For a monotone function that comes to the same."""
    table = _whole_table(f, agents)
    if overlapping and not _rises(table):
        return all(table[one | other] <= x + y for one, x in enumerate(table) for other, y in enumerate(table))
    for mask, value in enumerate(table):
        part = mask
        while part > mask >> 1:
            if value > table[part] + table[mask ^ part]:
                return False
            part = (part - 1) & mask
    return table[0] <= table[0] + table[0]


def supporting_clause(f: SetFunction, team: Team) -> dict[int, Fraction] | None:
    """Non-negative values that add up to f(team) and to at most f on each subteam, if there are any."""
    if f(frozenset()) != 0:
        return None
    members = sorted(team)
    parts = [part for part in subteams(team) if part]
    worths, unit = _in_whole_units(list(map(f, parts)))
    rows = [[*(agent in part for agent in members), worth] for part, worth in zip(parts, worths, strict=True)]
    if any(row[-1] < 0 for row in rows):
        return None
    # The simplex method on: maximise the total subject to one inequality for each subteam. Bland's rule ends it.
    # Each entry stands for itself over `divisor`, the last pivot, which keeps all of them whole.
    goal, divisor = [-1] * len(members) + [0], 1
    free, basic = list(range(len(members))), list(range(len(members), len(members) + len(rows)))
    while improving := [column for column in range(len(members)) if goal[column] < 0]:
        column = min(improving, key=free.__getitem__)
        common = lcm(*{row[column] for row in rows if row[column] > 0})
        limits = ((row[-1] * (common // row[column]), basic[k], k) for k, row in enumerate(rows) if row[column] > 0)
        leaving = min(limits)[2]
        pivot = rows[leaving]
        scale, pivot[column] = pivot[column], divisor
        for row in (*rows, goal):
            if row is not pivot and ((factor := row[column]) or scale != divisor):
                row[column] = 0
                row[:] = [(entry * scale - factor * step) // divisor for entry, step in zip(row, pivot, strict=True)]
        free[column], basic[leaving], divisor = basic[leaving], free[column], scale
    if Fraction(goal[-1], divisor * unit) != f(team):
        return None
    values = {variable: row[-1] for variable, row in zip(basic, rows, strict=True)}
    return {agent: Fraction(values.get(position, 0), divisor * unit) for position, agent in enumerate(members)}


_TESTS: dict[RewardClass, Callable[[SetFunction, Team], bool]] = {
    RewardClass.ADDITIVE: is_additive,
    RewardClass.SUBMODULAR: is_submodular,
    RewardClass.XOS: is_xos,
    RewardClass.SUBADDITIVE: is_subadditive,
}


def belongs_to(instance: Instance, reward_class: RewardClass) -> bool:
    """Whether the reward is in the class. Raises TooLargeError if only a long enumeration could tell."""
    if instance.reward.known_class <= reward_class:
        return True
    if len(instance.agents) > (limit := MAX_CLASSIFIED_AGENTS[reward_class]):
        raise TooLargeError(f"deciding whether a reward is {reward_class.name.lower()} stops at {limit} agents")
    table = {team: instance.reward(team) for team in subteams(instance.agents)}
    return _TESTS[reward_class](table.__getitem__, instance.agents)


def has_supermodular_reward(instance: Instance) -> bool:
    """Whether no marginal falls as the team grows. Raises TooLargeError if only a long enumeration could tell."""
    if instance.reward.known_class == RewardClass.ADDITIVE:
        return True
    if len(instance.agents) > (limit := MAX_CLASSIFIED_AGENTS[RewardClass.SUBMODULAR]):
        raise TooLargeError(f"deciding whether a reward is supermodular stops at {limit} agents")
    return is_submodular(lambda team: -instance.reward(team), instance.agents)


def classify(instance: Instance) -> RewardClass:
    """The smallest class that holds the reward."""
    return next(reward_class for reward_class in RewardClass if belongs_to(instance, reward_class))
