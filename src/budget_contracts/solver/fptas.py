"""The `fptas` method: Remark B.1 and Proposition B.2, fast. `plain_fptas` is its reference.

A mix with weight a on profit and b on welfare is φ = f − a·p·f − b·c. The knapsack maximises (1 − a·p)·(f − b·c),
which exceeds φ by a·b·p·c. That is nothing unless the mix has both profit and welfare, and then it is still a bound.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import Additive, RewardClass
from budget_contracts.solver.frontier import Work
from budget_contracts.solver.knapsack import Item, pack
from budget_contracts.solver.queries import float_margin
from budget_contracts.solver.recheck import accounts, feasible_shares
from budget_contracts.solver.solution import Answer, Progress
from budget_contracts.solver.totals import round_up

MAX_FPTAS_AGENTS = 1_000_000
MIN_EPSILON = Fraction(1, 100_000)
MAX_CELLS = 4_000_000_000


class UncoveredMixError(InputError):
    """The objective is one that the paper's FPTASs do not cover, and no answer could be certified for it."""


def penalties(objective: Objective) -> tuple[Fraction, Fraction]:
    """a and b, where φ = f − a·p·f − b·c. For an objective of your own they are 0, which bounds it if it is BEST."""
    weights = objective.weights or {}
    return weights.get("profit", ZERO), weights.get("welfare", ZERO)


def additive_items(
    values: Sequence[Fraction] | Mapping[int, Fraction], costs: Sequence[Fraction], agents: Iterable[int], b: Fraction
) -> dict[int, Item]:
    """Each agent of positive value as an item worth value − b·cost, that weighs cost/value."""
    items = {}
    top, bottom = b.as_integer_ratio()
    for agent in agents:
        (v, v_unit), (c, c_unit) = values[agent].as_integer_ratio(), costs[agent].as_integer_ratio()
        if v:
            cost, value = c * v_unit, v * c_unit
            if top:
                items[agent] = value * bottom - top * cost, v_unit * c_unit * bottom, cost, value
            else:
                items[agent] = v, v_unit, cost, value
    return items


def solve_fptas(
    instance: Instance,
    budget: Fraction,
    objective: Objective,
    epsilon: Fraction,
    progress: Progress,
    *,
    settle: bool = False,
) -> Answer:
    """A team with at least 1 − ε of the optimum.

    A mix of profit and welfare may miss that. It is then refused, or with `settle` gets the ratio that it did reach.
    """
    reward, agents = instance.reward, sorted(instance.agents)
    if reward.known_class != RewardClass.ADDITIVE:
        raise InputError("fptas needs an additive reward, and this one is not given as additive: use exact or approx")
    if objective.weights is None:
        raise UncoveredMixError("fptas covers profit, reward, welfare and their mixes, not an objective of your own")
    if epsilon < MIN_EPSILON:
        raise TooLargeError(f"fptas stops at ε = {float(MIN_EPSILON):.5f}: raise ε, or use exact")
    if len(agents) > MAX_FPTAS_AGENTS:
        raise TooLargeError(f"fptas stops at {MAX_FPTAS_AGENTS:,} agents, and there are {len(agents):,}")
    a, b = penalties(objective)
    values = reward.values if isinstance(reward, Additive) else {i: reward(frozenset({i})) for i in agents}
    items = additive_items(values, instance.costs, agents, b)
    accuracy, work = epsilon / 2 if a * b else epsilon, Work(MAX_CELLS, progress)
    packed = pack(items, budget, a, accuracy, work)
    if not isinstance(reward, Additive) and feasible_shares(instance, packed.items, budget) is None:
        team = pack(items, budget * (1 - float_margin(reward)), a, accuracy, work).items
        cause = "rounding in the reward function put the best team just over the budget"
        return _as_reached(instance, budget, objective, team, packed.upper, cause)
    if a * b:
        cause = "ε is out of reach for this mix of profit and welfare"
        reached = _as_reached(instance, budget, objective, packed.items, packed.upper, cause)
        if packed.upper and (reached.guarantee is None or reached.guarantee > 1 / (1 - epsilon)):
            if settle:
                return reached
            raise UncoveredMixError(
                "the paper's FPTASs do not cover a mix of profit and welfare, and here no team could be certified"
                " within ε: raise ε, or use exact or approx"
            )
    return Answer(packed.items, 1 / (1 - epsilon), packed.upper)


def _as_reached(
    instance: Instance, budget: Fraction, objective: Objective, team: Team, bound: Fraction, cause: str
) -> Answer:
    """The team, with no guarantee beyond what the upper bound shows."""
    value = accounts(instance, team, (feasible_shares(instance, team, budget) or {}).values(), objective).value.lower
    ratio = round_up(bound / value) if value > 0 else None
    return Answer(team, ratio, bound, f"{cause}, so only the upper bound limits the loss")
