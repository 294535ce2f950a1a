"""The optimum by comparing every team, or every head count."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import inf, prod

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.optima import optimal_team
from budget_contracts.rewards import Reward, RewardClass, Symmetric
from budget_contracts.solver.allowance import Allowance
from budget_contracts.solver.enumeration import best_of_all
from budget_contracts.solver.queries import Counted, is_black_box
from budget_contracts.solver.symmetric import cheapest_few

MAX_EXACT_AGENTS = 20
MAX_ALIKE_AGENTS = 2_000
MAX_HEAD_COUNT_WORK = 1_000_000
"""Past MAX_EXACT_AGENTS, the most that the number of agents times the number of head counts may be."""


def exhaustive(instance: Instance, budget: Fraction, objective: Objective, allowance: Allowance) -> Callable[[], Team]:
    """A function that finds an optimal team, or raises OutOfTimeError. Past a limit, this raises TooLargeError."""
    reward, agents = instance.reward, instance.agents
    if isinstance(reward, Symmetric) and objective.weights is not None:
        return partial(cheapest_few, instance, reward, budget, objective, allowance.progress)
    subadditive = len(agents) <= MAX_ALIKE_AGENTS and reward.known_class <= RewardClass.SUBADDITIVE
    if subadditive:
        # Nobody's share in a team is below their share alone.
        agents = instance.affordable_agents(budget)
    timed = instance if allowance.deadline == inf else _Timed(reward, allowance).within(instance)
    if len(agents) <= MAX_EXACT_AGENTS:
        tabulated = timed if is_black_box(reward) else instance
        return partial(best_of_all, tabulated, budget, objective, sorted(agents), allowance.report_or_stop)
    if subadditive and objective.best:
        kinds = Counter((reward.kind_of(agent), instance.costs[agent]) for agent in agents)
        work = len(agents) * prod(count + 1 for count in kinds.values())
        if 2 * len(kinds) <= len(agents) and work <= MAX_HEAD_COUNT_WORK:
            return partial(optimal_team, timed, budget, objective, agents)
    raise TooLargeError(
        f"for this reward and objective, exact stops at {MAX_EXACT_AGENTS} agents unless they are of a few kinds, and"
        f" there are {len(instance.agents):,}: use auto"
    )


class _Timed(Counted):
    """A reward that raises OutOfTimeError when it is asked past the deadline."""

    def __init__(self, inner: Reward, allowance: Allowance) -> None:
        super().__init__(inner)
        self._allowance = allowance

    def __call__(self, team: Team) -> Fraction:
        self._allowance.stop_if_late()
        return super().__call__(team)
