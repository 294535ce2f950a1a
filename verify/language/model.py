"""The model of Section 2, each word defined once and tied to the library function that computes it."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

from budget_contracts import classes
from budget_contracts.equilibria import is_equilibrium
from budget_contracts.errors import TooLargeError
from budget_contracts.exact import Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, REWARD, WELFARE, Objective
from budget_contracts.rewards import RewardClass, Symmetric
from verify.language.definitions import Definition, define
from verify.language.letters import B, S, alpha, gamma, i, phi
from verify.language.terms import INFINITY, NUMERIC, I, Operand, Sort, Term, all_of, bind, expect, implies, make
from verify.language.words import (
    EMPTY,
    Body,
    chain,
    for_all,
    for_all_teams,
    if_else,
    named,
    numeric,
    ratio,
    single,
    size,
    those,
    total,
)

_VALIDATED_AGENTS = 12
ENUMERATED_AGENTS = 10
"""Up to this size, properties of an instance or an objective are enumerated even if they hold by construction."""


def agents(on: Term = I) -> Term:
    return make("agents", Sort.TEAM, expect(on, Sort.INSTANCE))


def f(team: Term, on: Term = I) -> Term:
    return make("f", Sort.REAL, expect(on, Sort.INSTANCE), expect(team, Sort.TEAM))


def c(agent: Term, on: Term = I) -> Term:
    return make("c", Sort.REAL, expect(on, Sort.INSTANCE), expect(agent, Sort.AGENT))


def instance(name: str, members: Term, *, reward: Body, cost: Body) -> Term:
    """A constructed instance. Nothing is known of it, not even `valid`, until a proof shows it."""
    parts = (expect(members, Sort.TEAM), bind(Sort.TEAM, numeric(reward)), bind(Sort.AGENT, numeric(cost)))
    return named(name, make("instance", Sort.INSTANCE, *parts))


def fixed(name: str, value: Instance) -> Term:
    """One library instance. Statements about it are decided by `proof.compute`."""
    return named(name, make("fixed", Sort.INSTANCE, data=value))


def objective(name: str, value: Callable[[Term, Term], Operand]) -> Term:
    """An objective, given as a function of the team and the instance."""

    def on_teams(on: Term) -> Term:
        return bind(Sort.TEAM, numeric(lambda team: value(team, on)))

    return named(name, bind(Sort.INSTANCE, on_teams, Sort.OBJECTIVE))


A = agents()
n = size(A)

marginal = define(
    "f_{1}({0})",
    [i, S],
    f(S) - f(S - i),
    exact=lambda on, agent, team: on.reward.marginals(team).get(agent, Fraction(0)),
)
share = define(
    "share({0}, {1})",
    [i, S],
    if_else(marginal(i, S) > 0, c(i) / marginal(i, S), if_else(c(i) == 0, 0, INFINITY)),
    opaque=True,
    exact=lambda on, agent, team: on.shares(team)[agent] if agent in team else _idle_share(on, agent),
)
p = define("p({0})", [S], total(S, lambda i: share(i, S)), exact=lambda on, team: on.payment(team))
cost = define("c({0})", [S], total(S, c), exact=lambda on, team: on.cost(team))
g = define(
    "g({0})",
    [S],
    if_else(p(S) < INFINITY, (1 - p(S)) * f(S), -INFINITY),
    opaque=True,
    exact=lambda on, team: on.profit(team),
)
g = replace(g, bounded_above=True)
light = define("L", [], those(A, lambda i: p(single(i)) <= ratio(1, 2)), exact=lambda on: on.light_agents())
L = light()


def _idle_share(on: Instance, agent: int) -> Fraction | float:
    return Fraction(0) if on.costs[agent] == 0 else float("inf")


reward = objective("reward", lambda team, on: f(team, on))
profit = objective("profit", lambda team, on: g(team, on=on))
welfare = objective("welfare", lambda team, on: f(team, on) - cost(team, on=on))
LIBRARY_OBJECTIVES = {reward: REWARD, profit: PROFIT, welfare: WELFARE}


def optimum(goal: Term, budget: Operand, among: Term | None = None, on: Term = I) -> Term:
    """Any one team that maximises the objective within the budget."""
    pool = agents(on) if among is None else expect(among, Sort.TEAM)
    return make(
        "optimum", Sort.TEAM, expect(on, Sort.INSTANCE), expect(goal, Sort.OBJECTIVE), expect(budget, *NUMERIC), pool
    )


Max = define("Max-{0}({1})", [phi, B], phi(optimum(phi, B)))
MRL = define("MRL({0})", [B], f(optimum(reward, B, L)))


def _by_size(on: Instance) -> list[Fraction] | None:
    """The reward of each size of team, if that is how it is given."""
    reward = getattr(on, "original", on).reward
    return list(reward.values[: len(on.agents) + 1]) if isinstance(reward, Symmetric) else None


def _is_valid(on: Instance) -> bool:
    if values := _by_size(on):
        rising = values == sorted(values) and values[0] == 0 and values[-1] <= 1
        return rising and all(on.costs[agent] >= 0 for agent in on.agents)
    by_construction = len(on.agents) > ENUMERATED_AGENTS and on.reward.known_class < RewardClass.GENERAL
    if not by_construction and len(on.agents) > _VALIDATED_AGENTS:
        raise TooLargeError(f"checking that a reward is monotone stops at {_VALIDATED_AGENTS} agents")
    return (
        on.reward(frozenset()) == 0
        and on.reward(on.agents) <= 1
        and all(on.costs[agent] >= 0 and on.reward(frozenset({agent})) >= 0 for agent in on.agents)
        and (by_construction or classes.is_monotone(on.reward, on.agents))
    )


valid = define(
    "the model is valid",
    [],
    all_of(
        f(EMPTY) == 0,
        for_all(A, lambda i: c(i) >= 0),
        for_all_teams(A, lambda S: chain(0, f(S), 1) & for_all_teams(S, lambda T: f(T) <= f(S))),
    ),
    opaque=True,
    exact=_is_valid,
)


def clause(team: Term, agent: Term, on: Term = I) -> Term:
    """The agent's value in an additive clause that supports the team, if there is one."""
    return make("clause", Sort.REAL, expect(on, Sort.INSTANCE), expect(team, Sort.TEAM), expect(agent, Sort.AGENT))


def supports(value: Callable[[Term, Term], Term], team: Term, on: Term = I) -> Term:
    """value(team, ·) is an additive function that meets f at the team and stays below it on subteams."""
    return all_of(
        for_all(team, lambda i: value(team, i) >= 0),
        total(team, lambda i: value(team, i)) == f(team, on),
        for_all_teams(team, lambda T: total(T, lambda i: value(team, i)) <= f(T, on)),
    )


def _reward_class(name: str, reward_class: RewardClass, body: Term) -> Definition:
    return define(f"f is {name}", [], body, opaque=True, exact=lambda on: classes.belongs_to(on, reward_class))


additive = _reward_class(
    "additive",
    RewardClass.ADDITIVE,
    for_all(A, lambda i: f(single(i)) >= 0) & for_all_teams(A, lambda S: f(S) == total(S, lambda i: f(single(i)))),
)
submodular = _reward_class(
    "submodular",
    RewardClass.SUBMODULAR,
    for_all_teams(A, lambda S: for_all_teams(S, lambda T: for_all(T, lambda i: marginal(i, T) >= marginal(i, S)))),
)


def _is_supermodular(on: Instance) -> bool:
    if values := _by_size(on):
        steps = [high - low for low, high in pairwise(values)]
        return steps == sorted(steps)
    return classes.has_supermodular_reward(on)


supermodular = define(
    "f is supermodular",
    [],
    for_all_teams(A, lambda S: for_all_teams(S, lambda T: for_all(T, lambda i: marginal(i, T) <= marginal(i, S)))),
    opaque=True,
    exact=_is_supermodular,
)
xos = _reward_class(
    "XOS",
    RewardClass.XOS,
    for_all_teams(A, lambda S: supports(clause, S) & for_all_teams(S, lambda T: f(T) <= f(S))),
)
subadditive = _reward_class(
    "subadditive",
    RewardClass.SUBADDITIVE,
    for_all_teams(A, lambda S: for_all_teams(A, lambda T: f(S | T) <= f(S) + f(T))),
)

is_subadditive = define(
    "{0} is subadditive",
    [phi],
    for_all_teams(A, lambda S: for_all_teams(A, lambda T: phi(S | T) <= phi(S) + phi(T))),
    opaque=True,
    exact=lambda on, goal: classes.is_subadditive(partial(goal, on), on.agents),
)
splits_subadditively = define(
    "{0} is subadditive on disjoint teams",
    [phi],
    for_all_teams(A, lambda S: for_all_teams(S, lambda T: phi(S) <= phi(T) + phi(S - T))),
    opaque=True,
    exact=lambda on, goal: classes.is_subadditive(partial(goal, on), on.agents, overlapping=False),
)


def _is_best(on: Instance, goal: Objective) -> bool:
    if len(on.agents) > ENUMERATED_AGENTS and goal.best and on.reward.known_class <= RewardClass.SUBADDITIVE:
        return True
    alone = {agent: goal(on, frozenset({agent})) for agent in on.agents}

    def holds(team: Team) -> bool:
        value = goal(on, team)
        return on.profit(team) <= value <= on.reward(team) and all(
            value <= on.reward(team - {agent}) + alone[agent] for agent in team
        )

    return all(map(holds, subteams(on.agents)))


best = define(
    "{0} is BEST",
    [phi],
    for_all_teams(A, lambda S: chain(g(S), phi(S), f(S)) & for_all(S, lambda i: phi(S) <= f(S - i) + phi(single(i)))),
    opaque=True,
    exact=_is_best,
)


def holds_by_construction(word: Definition, on: Instance, goal: Objective | None = None) -> bool:
    """Whether the form of the reward, and the objective's promise, already give a property of the instance."""
    known = on.reward.known_class
    if word in (valid, supermodular) and _by_size(on):
        return _is_valid(on) if word is valid else _is_supermodular(on)
    if word is valid:
        return known < RewardClass.GENERAL and all(on.costs[agent] >= 0 for agent in on.agents)
    if word is best:
        return goal is not None and goal.best and known <= RewardClass.SUBADDITIVE
    return word in _WIDEST and known <= _WIDEST[word]


_WIDEST = {
    additive: RewardClass.ADDITIVE,
    supermodular: RewardClass.ADDITIVE,
    submodular: RewardClass.SUBMODULAR,
    xos: RewardClass.XOS,
    subadditive: RewardClass.SUBADDITIVE,
}

equilibrium = define(
    "{1} ∈ NE({0})",
    [alpha, S],
    for_all(S, lambda i: alpha(i) * f(S) - c(i) >= alpha(i) * f(S - i))
    & for_all(A - S, lambda i: alpha(i) * f(S) >= alpha(i) * f(S + i) - c(i)),
    exact=lambda on, contract, team: is_equilibrium(on, {agent: contract[agent] for agent in on.agents}, team),
)
approximates = define(
    "{0} is a ({3})-approximation of Max-{1}({2})",
    [S, phi, B, gamma],
    all_of(S <= A, p(S) <= B, gamma * phi(S) >= Max(phi, B)),
)
approximates_light = define(
    "{0} is a ({2})-approximation of MRL({1})", [S, B, gamma], all_of(S <= L, p(S) <= B, gamma * f(S) >= MRL(B))
)


def is_budget(budget: Term) -> Term:
    return (budget > 0) & (budget <= 1)


def optimum_law(team: Term) -> tuple[Term, Term]:
    """What an `optimum` term means: it is allowed, and no allowed team beats it."""
    on, goal, budget, pool = team.args
    meaningful = (budget >= 0) & (pool <= agents(on))
    beaten = for_all_teams(pool, lambda T: implies(p(T, on=on) <= budget, goal(T, on) <= goal(team, on)))
    return implies(meaningful, (team <= pool) & (p(team, on=on) <= budget)), implies(meaningful, beaten)
