"""How fuzzing builds instances and values. Each class is built directly, with a bias towards its boundaries."""

from __future__ import annotations

from collections.abc import Callable, MutableMapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol, TypeAlias, TypeVar
from weakref import WeakKeyDictionary

from budget_contracts.exact import INFINITY, ZERO, Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, REWARD, WELFARE, Objective, mix
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Reward, Symmetric, Table
from budget_contracts.typed import Curve, Typed
from verify.language.model import ENUMERATED_AGENTS, A
from verify.language.terms import Operand, Term

_T = TypeVar("_T")


class Dice(Protocol):
    """The fuzzer's source of choices. It shrinks towards low numbers and early options."""

    large: bool
    """Whether this is one of the few cases that should have the most agents allowed."""

    def integer(self, low: int, high: int) -> int: ...

    def choice(self, options: Sequence[_T]) -> _T: ...


class Case(Dice, Protocol):
    """The dice, and the exact value of any term over what has been drawn so far."""

    instance: Instance

    def value(self, term: Operand) -> Any: ...


Instances: TypeAlias = Callable[[Dice], Instance]
Draw: TypeAlias = Callable[[Case], Any]
_Rewards: TypeAlias = Callable[[Dice, int], Reward]

_LEVELS = (1, 0, 2, 1, 3, 5, 8, 20)
_SHARES = tuple(map(Fraction, ("0", "1/10", "1/20", "1/5", "1/4", "1/3", "1/40", "1/2", "3/5", "1", "3/2")))
_BUDGETS = tuple(map(Fraction, ("1", "1/2", "3/4", "1/3", "2/3", "1/5", "9/10", "1/10")))


@dataclass(frozen=True)
class Family:
    """What one of the generators below may draw, so that the fuzzer can add instances of its own within that."""

    classes: tuple[str, ...]
    most: int
    least: int = 1
    cheap: bool = False


FAMILIES: MutableMapping[Instances, Family] = WeakKeyDictionary()


def _levels(dice: Dice, count: int) -> list[int]:
    return [dice.choice(_LEVELS) for _ in range(count)]


def _scaled(levels: Sequence[int], top: int) -> list[Fraction]:
    return [Fraction(level, max(top, 1)) for level in levels]


def _additive(dice: Dice, n: int) -> Reward:
    levels = _levels(dice, n)
    return Additive(_scaled(levels, sum(levels) + dice.integer(0, 1)))


def _submodular(dice: Dice, n: int) -> Reward:
    match dice.integer(0, 3):
        case 0:
            return _additive(dice, n)
        case 1:
            return Independent(_scaled(_levels(dice, n), 20))
        case 2:
            gains = sorted(_levels(dice, n), reverse=True)
            return Symmetric(_scaled([sum(gains[:k]) for k in range(n + 1)], sum(gains)))
    levels = _levels(dice, n + 2)
    covers = [{agent, dice.integer(0, n + 1)} for agent in range(n)]
    return Coverage(_scaled(levels, sum(levels)), covers)


def _xos(dice: Dice, n: int) -> Reward:
    if dice.integer(0, 4) == 4:
        return _submodular(dice, n)
    clauses = [_levels(dice, n) for _ in range(dice.integer(1, 2))]
    # A lone agent worth almost a whole clause shrinks the marginals of small teams, which breaks submodularity.
    star = dice.integer(0, n - 1)
    clauses.append([dice.integer(0, sum(clauses[0])) if agent == star else 0 for agent in range(n)])
    return XOS(_scaled(clause, max(map(sum, clauses))) for clause in clauses)


def _subadditive(dice: Dice, n: int) -> Reward:
    if dice.integer(0, 3) == 3:
        return _xos(dice, n)
    # Rounding an additive function up keeps it subadditive, and so does a bonus for every non-empty team.
    levels, unit, bonus = _levels(dice, n), dice.integer(1, 6), dice.integer(0, 2)
    totals = [sum(level for agent, level in enumerate(levels) if mask >> agent & 1) for mask in range(1 << n)]
    values = [-(-total // unit) + bonus * (mask > 0) for mask, total in enumerate(totals)]
    return Table(_scaled(values, values[-1]))


def _supermodular(dice: Dice, n: int) -> Reward:
    if dice.integer(0, 1) == 0:
        return _synergies(dice, n)
    gains = sorted(_levels(dice, n))
    return Symmetric(_scaled([sum(gains[:k]) for k in range(n + 1)], sum(gains)))


def _monotone(dice: Dice, n: int) -> Reward:
    """Synergies, and at times a cap on the reward, which makes the same agents rivals in a larger team."""
    values, gain = _synergies(dice, n).values, dice.choice((1, 1, 2))
    return Table(min(value * gain, Fraction(1)) for value in values)


def _synergies(dice: Dice, n: int) -> Table:
    levels = _levels(dice, n)
    synergies = [(dice.integer(1, (1 << n) - 1), dice.choice(_LEVELS)) for _ in range(dice.integer(0, 3))]
    parts = [(1 << agent, level) for agent, level in enumerate(levels)] + synergies
    values = [sum(level for needed, level in parts if mask & needed == needed) for mask in range(1 << n)]
    return Table(_scaled(values, values[-1]))


def _instances(rewards: _Rewards) -> Callable[..., Instances]:
    def family(agents: int = 10, *, at_least: int = 1, cheap: bool = False) -> Instances:
        """Up to this many agents. With `cheap`, each agent alone works for a finite payment of at most 1."""

        def build(dice: Dice) -> Instance:
            n = agents if dice.large else dice.integer(at_least, max(at_least, min(agents, 6)))
            reward = rewards(dice, n)
            marginals = reward.marginals(frozenset(range(n)))
            crowd = dice.choice((1, n, max(n // 2, 1)))
            costs = []
            for agent in range(n):
                alone = reward(frozenset({agent}))
                base = dice.choice((marginals[agent], marginals[agent], alone))
                cost = base * dice.choice(_SHARES) / dice.choice((crowd, crowd, 1))
                costs.append(min(cost, alone) if cheap else cost + Fraction(dice.integer(0, 24) // 24, 100))
            return Instance(reward, costs)

        FAMILIES[build] = Family((rewards.__name__.lstrip("_"),), agents, at_least, cheap)
        return build

    return family


additive, submodular, xos, subadditive, supermodular, monotone = map(
    _instances, (_additive, _submodular, _xos, _subadditive, _supermodular, _monotone)
)


def mixed(*families: Instances) -> Instances:
    either: Instances = lambda dice: dice.choice(families)(dice)  # noqa: E731  # Ledgers know it as a lambda.
    if known := [FAMILIES[family] for family in families if family in FAMILIES]:
        classes = tuple(name for family in known for name in family.classes)
        sizes = min(family.most for family in known), max(family.least for family in known)
        FAMILIES[either] = Family(classes, *sizes, any(family.cheap for family in known))
    return either


def only_agents(count: int) -> Instance:
    """For an example in which nothing but the number of agents matters."""
    return Instance(Additive([0] * count), [0] * count)


def blank(agents: int = 10, *, at_least: int = 1) -> Instances:
    """For claims that use only the number of agents."""

    def build(dice: Dice) -> Instance:
        return only_agents(agents if dice.large else dice.integer(at_least, max(at_least, min(agents, 7))))

    return build


def typed(agents: int = 200, *, parts: int = 3) -> Instances:
    """Many agents of three types, the last a lone agent who may be heavy. One part makes the reward submodular."""

    def build(dice: Dice) -> Instance:
        n = agents if dice.large else dice.choice((agents // 2, agents // 3))
        few = dice.integer(1, 3)
        counts = (n - few - 1, few, 1)
        drawn = []
        for _ in range(dice.integer(1, parts)):
            curves = []
            for kind, count in enumerate(counts):
                worth = dice.choice((20, 10, 5) if kind == 0 else (0, 1, 0, 2))
                slope, knee = Fraction(worth, 24 * count), dice.choice((count, count // 2 + 1))
                curves.append(Curve([kind], [(slope, 0), (slope / 4, 3 * knee * slope / 4)]))
            drawn.append(curves)
        kinds = [kind for kind, count in enumerate(counts) for _ in range(count)]
        reward = Typed(kinds, drawn)
        alone = [reward(frozenset({kinds.index(kind)})) for kind in range(len(counts))]
        costs = [value * dice.choice(_SHARES) / count for value, count in zip(alone, counts, strict=True)]
        return Instance(reward, (costs[kind] for kind in kinds))

    FAMILIES[build] = Family(("xos" if parts > 1 else "submodular",), agents)
    return build


def integers(low: Operand, high: Operand) -> Draw:
    return lambda case: case.integer(int(case.value(low)), int(max(case.value(low), case.value(high))))


def between(low: Operand, high: Operand, *, strict: bool = False) -> Draw:
    """A number from the interval, often at or near an end."""
    steps = (50, 1, 99, 25, 75, 10, 90, 33, 67) if strict else (0, 100, 50, 1, 99, 25, 75, 10, 90)
    return lambda case: case.value(low) + (case.value(high) - case.value(low)) * Fraction(case.choice(steps), 100)


def any_of(*options: Draw | Operand) -> Draw:
    def draw(case: Case) -> Any:
        option = case.choice(options)
        return case.value(option) if isinstance(option, Term | int | Fraction) else option(case)

    return draw


def subteam(group: Term = A) -> Draw:
    def draw(case: Case) -> Team:
        members: Team = case.value(group)
        everyone = case.integer(0, 2) == 0
        return members if everyone else frozenset(agent for agent in sorted(members) if case.integer(0, 3) < 3)

    return draw


def member_of(group: Term = A) -> Draw:
    return lambda case: case.choice(sorted(case.value(group) or case.instance.agents))


def budget(at_least: Operand = 0) -> Draw:
    """A budget in (0, 1], often exactly the payment of some team."""

    def draw(case: Case) -> Fraction:
        payment, floor = case.instance.payment(subteam()(case)), case.value(at_least)
        tight = 0 < payment <= 1 and case.integer(0, 1) == 0
        return Fraction(min(max(payment if tight else case.choice(_BUDGETS), floor), 1))

    return draw


def feasible(limit: Operand, group: Term = A, on: Term | None = None) -> Draw:
    """A subteam within the budget, reached by dropping the best-paid member."""

    def draw(case: Case) -> Team:
        team: Team = subteam(group)(case)
        instance, allowed = case.instance if on is None else case.value(on), case.value(limit)
        while sum((shares := instance.shares(team)).values()) > allowed:
            team -= {max(sorted(team), key=shares.__getitem__)}
        return team

    return draw


def numbers(count: Operand | None = None, *, infinite: bool = False, adding_to_one: bool = False) -> Draw:
    """A non-negative number for each agent, or for 1 to `count`."""

    def draw(case: Case) -> dict[int, Extended]:
        length = len(case.instance.costs) if count is None else int(case.value(count))
        values: list[Extended] = [case.choice(_SHARES) for _ in range(length)]
        if adding_to_one:
            values = [(value + 1) / (sum(values) + len(values)) for value in values]
        if infinite and case.integer(0, 9) == 9:
            values[case.integer(0, len(values) - 1)] = INFINITY
        return dict(enumerate(values))

    return draw


def interpolated(seed: int) -> Objective:
    """A BEST objective that wanders, team by team, between profit and the most that property (ii) allows."""

    def evaluate(instance: Instance, team: Team) -> Extended:
        top: Extended = instance.reward(team)
        if len(team) > 1:
            top = min(top, *(instance.reward(team - {i}) + evaluate(instance, frozenset({i})) for i in team))
        low, level = instance.profit(team), (seed * (sum(7**agent for agent in team) + 3) // 5) % 3
        return low if level == 0 else top if level == 1 or low == -INFINITY else (low + top) / 2

    return Objective(f"interpolated:{seed}", evaluate)


def standard_objective(case: Case) -> Objective:
    return case.choice((PROFIT, REWARD, WELFARE, mix(profit="1/2", welfare="1/4", reward="1/4")))


def best_objective(case: Case) -> Objective:
    """BEST on subadditive instances: a standard objective, a mix, or on small instances an irregular one."""
    irregular = len(case.instance.agents) <= 7 and case.integer(0, 1) == 1
    return interpolated(case.integer(0, 50)) if irregular else standard_objective(case)


def table_objective(values: Sequence[Extended]) -> Objective:
    return Objective("table", lambda _, team: values[sum(1 << agent for agent in team)])


def subadditive_function(case: Case) -> Objective:
    """A subadditive set function into [0, 1]: the reward, another reward, or one that is not monotone."""
    n = len(case.instance.costs)
    match case.integer(0, 2 if n <= 5 else 1 if n <= ENUMERATED_AGENTS else 0):
        case 0:
            return REWARD
        case 1:
            other = _subadditive(case, n)
            return Objective("table", lambda _, team: other(team))
    values = {team: Fraction(case.integer(2, 4), 4) if team else ZERO for team in subteams(range(n))}
    return Objective("table", lambda _, team: values[team])


def several(count: Operand, draw: Draw) -> Draw:
    """A list of objectives, numbered 1 to `count`."""
    return lambda case: {position: draw(case) for position in range(int(case.value(count)))}
