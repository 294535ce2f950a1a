"""The `approx` method: the guaranteed core, a short search or local moves to improve on it, and an upper bound."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import inf

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import NOBODY, ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.peeling import BY_DEMAND, Buyer, peeled_team
from budget_contracts.prices import demand_set, square_root_prices
from budget_contracts.rewards import Coverage, Independent, Reward, RewardClass, Symmetric
from budget_contracts.solver.allowance import Allowance
from budget_contracts.solver.buyers import buyer_for, established_class, submodular_pieces
from budget_contracts.solver.comparison import feasible_value
from budget_contracts.solver.coverage_bound import coverage_ceiling
from budget_contracts.solver.head_counts import climbed_team
from budget_contracts.solver.independent_bound import independent_bound
from budget_contracts.solver.local_search import LocalSearch
from budget_contracts.solver.queries import Counted, float_margin, is_black_box
from budget_contracts.solver.search import Search
from budget_contracts.solver.solution import Answer, Progress
from budget_contracts.solver.symmetric import cheapest_few
from budget_contracts.solver.totals import Bounds
from budget_contracts.solver.upper_bounds import Relaxation
from budget_contracts.typed import Typed

MAX_APPROX_AGENTS = 5_000
SEARCH_WORK = 1_500_000

CORE_FIRST = 1_000
CORE_FIRST_INDEPENDENT = 200
"""With more agents the core is the slow part (for independent rewards, through the length of its products). It then
runs last, and only if the upper bound does not already show that local moves have met its ratio."""

_PRICE_STEPS = 10


def solve_approx(
    instance: Instance, reward: Counted, budget: Fraction, objective: Objective, allowance: Allowance
) -> Answer:
    """`reward` is the instance's reward, and every query goes through it."""
    if len(instance.agents) > MAX_APPROX_AGENTS:
        raise TooLargeError(f"approx stops at {MAX_APPROX_AGENTS:,} agents, and there are {len(instance.agents):,}")
    reward_class = established_class(instance)
    if objective.weights is None and not (objective.best and reward_class <= RewardClass.SUBADDITIVE):
        raise InputError("approx takes an objective of your own only if it is BEST and the reward subadditive")
    found = _searched(instance, budget, objective, allowance)
    if found and not found.is_partial:
        return found
    reward.remember(True)
    instance, progress = reward.within(instance), allowance.progress
    buyer = buyer_for(reward.inner, reward_class)

    core_first = CORE_FIRST_INDEPENDENT if isinstance(reward.inner, Independent) else CORE_FIRST
    deferred = len(instance.agents) > core_first or allowance.deadline < inf
    core = _core(instance, budget, objective, buyer, progress) if buyer and not deferred else NOBODY
    if found and found.upper_bound is not None:
        (team, value), upper_bound = _better(instance, budget, objective, core, found.team), found.upper_bound
    else:
        team, value, upper_bound = _moved(instance, reward, reward_class, budget, objective, core, allowance)

    if buyer is None:
        return Answer(team, None, upper_bound, _no_guarantee(reward_class))
    if deferred and upper_bound > buyer.ratio * value:
        if allowance.is_late:
            return Answer(team, None, upper_bound, is_partial=True)
        team, _ = _better(instance, budget, objective, _core(instance, budget, objective, buyer, progress), team)
    return Answer(team, buyer.ratio, upper_bound)


def _searched(instance: Instance, budget: Fraction, objective: Objective, allowance: Allowance) -> Answer | None:
    """Where the reward's form allows it, a short search does better than local moves on its values."""
    if isinstance(instance.reward, Symmetric) and objective.weights is not None:
        return Answer(cheapest_few(instance, instance.reward, budget, objective, allowance.progress), Fraction(1))
    search = Search.of(instance, budget, objective)
    if search is None:
        return None
    search.run(replace(allowance, work=SEARCH_WORK))
    return search.answer()


def _moved(
    instance: Instance,
    reward: Counted,
    reward_class: RewardClass,
    budget: Fraction,
    objective: Objective,
    core: Team,
    allowance: Allowance,
) -> tuple[Team, Fraction, Fraction]:
    """A team from local moves that is at least as good as the core's, at most its value, and an upper bound."""
    pieces = submodular_pieces(reward.inner) if reward_class == RewardClass.XOS else []
    views = pieces or ([reward] if reward_class <= RewardClass.SUBADDITIVE else [])
    limit = budget * (1 + float_margin(reward)) if is_black_box(reward.inner) else budget
    relaxations = [Relaxation(instance, view, limit, objective) for view in views]
    by_demand = buyer_for(reward.inner, reward_class) is BY_DEMAND and not pieces
    search = LocalSearch(instance, reward, budget, objective, allowance)
    starts = [core, *(relaxation.additive.items for relaxation in relaxations)]
    if isinstance(reward.inner, Typed) and objective.weights is not None:
        starts.append(climbed_team(instance, reward.inner, budget, objective, allowance))
    moved = search.improve([*starts, *(_demand_sets(search) if by_demand else ())])
    team, value = _better(instance, budget, objective, core, moved)

    bounds: list[Fraction] = []
    for relaxation in relaxations:
        allowance.progress("upper bound", len(bounds), len(relaxations))
        is_late = allowance.is_late
        bounds.append(relaxation.additive.upper if is_late else _bound(relaxation, team, reward_class, by_demand))
    allowance.progress("upper bound", 1, 1)
    everyone = reward(instance.agents)
    return team, value, min(everyone, max(bounds, default=everyone))


def _core(instance: Instance, budget: Fraction, objective: Objective, buyer: Buyer, progress: Progress) -> Team:
    progress("peeling", 0, 1)
    team = peeled_team(instance, budget, objective, buyer)
    progress("peeling", 1, 1)
    return team


def _better(
    instance: Instance, budget: Fraction, objective: Objective, core: Team, other: Team
) -> tuple[Team, Fraction]:
    """The other team if it is certainly feasible and better, or else the core's; and at most that team's value."""
    value = feasible_value(instance, budget, objective, core) or Bounds(ZERO, ZERO)
    rival = feasible_value(instance, budget, objective, other)
    return (other, rival.lower) if rival and rival.lower > value.upper else (core, value.lower)


def _demand_sets(search: LocalSearch) -> Iterator[Team]:
    """Demand sets at square-root prices, homing in on the lowest prices at which they are within the budget."""
    instance, pool = search.instance, frozenset(search.pool)
    target, factor = instance.reward(pool), Fraction(1)
    low, high = ZERO, Fraction(2)
    for _ in range(_PRICE_STEPS):
        team = demand_set(instance.reward, square_root_prices(instance, pool, search.budget, target, factor))
        yield team
        low, high = (factor, high) if search.point(team).load > 1 else (low, factor)
        factor = (low + high) / 2


def _bound(relaxation: Relaxation, team: Team, reward_class: RewardClass, by_demand: bool) -> Fraction:
    view: Reward = relaxation.reward.inner if isinstance(relaxation.reward, Counted) else relaxation.reward
    if isinstance(view, Independent) and 1 not in relaxation.alone.values():
        return min(relaxation.additive.upper, independent_bound(relaxation))
    if view.known_class == RewardClass.ADDITIVE:
        ceilings = []
    elif min(reward_class, view.known_class) == RewardClass.SUBMODULAR:
        ceilings = list(relaxation.submodular_ceilings(team))
    else:
        ceilings = list(relaxation.demand_ceilings(team)) if by_demand else []
    if isinstance(view, Coverage):
        ceilings.append(coverage_ceiling(view, relaxation))
    return min(packed.upper for packed in (relaxation.additive, *map(relaxation.solve, ceilings)))


def _no_guarantee(reward_class: RewardClass) -> str:
    if reward_class == RewardClass.XOS:
        return "no guarantee: an XOS reward needs a demand function, and this one has only values"
    return "no guarantee: the reward is not known to be XOS, so the team comes from local moves alone"
