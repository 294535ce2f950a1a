"""What the algorithms do when they are given no chooser. The claims that prove them pass one."""

from collections.abc import Callable
from fractions import Fraction

from budget_contracts import (
    REWARD, Additive, Instance, best_bag, downsize_submodular, downsize_xos, reduce_between, reduce_to_light,
    reduce_to_light_submodular,
)  # fmt: skip
from budget_contracts.downsizing import Chooser, fill_bags
from budget_contracts.exact import Team
from budget_contracts import peeling
from budget_contracts.grid_core import BY_VALUE, core_team
from budget_contracts.prices import prune
from budget_contracts.paper_route import paper_route
from verify.notation import (
    INFINITY, A, B, Claim, Example, Fuzz, I, M, S, Sort, Term, draws, is_budget, p, ratio, run, submodular, variable,
)  # fmt: skip

_Call = Callable[..., Team]
"""Takes an instance, a team, a budget and a number of parts, and passes on whatever else it is given."""


def _overpriced(on: Instance, team: Team) -> dict[int, Fraction]:
    """At the prices of their values alone, agents who overlap are pruned, and the order decides who remains."""
    return {who: on.reward(frozenset({who})) for who in team}


_CALLS: dict[str, _Call] = {
    "fill_bags": lambda on, S, B, M, **more: fill_bags(S, on.shares(S), on.reward, M, **more),
    "downsize_submodular": lambda on, S, B, M, **more: downsize_submodular(on, S, M, **more),
    "downsize_xos": lambda on, S, B, M, **more: downsize_xos(on, S, M, **more),
    "best_bag": lambda on, S, B, M, **more: best_bag(on, S, B, **more),
    "reduce_to_light": lambda on, S, B, M, **more: reduce_to_light(on, S, B, REWARD, **more),
    "reduce_to_light_submodular": lambda on, S, B, M, **more: reduce_to_light_submodular(on, S, B, REWARD, **more),
    "reduce_between": lambda on, S, B, M, **more: reduce_between(
        on, B, REWARD, B, lambda scaled, _: S & scaled.agents, **more
    ),
    "prune": lambda on, S, B, M, **more: prune(on.reward, S, _overpriced(on, S), **more),
    "core_team": lambda on, S, B, M, **more: core_team(on, B, REWARD, BY_VALUE, **more),
    "peel": lambda on, S, B, M, **more: peeling.peel(on, S, B / 4, REWARD, **more),
    "first_few": lambda on, S, B, M, **more: peeling.first_few(S, _overpriced(on, S), B / 10, **more),
    "greedy_few": lambda on, S, B, M, **more: peeling.greedy_few(on.reward, _overpriced(on, S), B / 10, **more),
    "reduce_by_peeling": lambda on, S, B, M, **more: peeling.reduce_by_peeling(
        on, B, REWARD, B, lambda scaled, _: S & scaled.agents, **more
    ),
    "peeled_team": lambda on, S, B, M, **more: peeling.peeled_team(on, B, REWARD, peeling.BY_VALUE, **more),
    "downsize_by_peeling": lambda on, S, B, M, **more: peeling.downsize_by_peeling(on, S, B, **more),
    "paper_route": lambda on, S, B, M, **more: paper_route(on, B, REWARD, BY_VALUE, **more),
}


def _output(call: _Call, **chooser: Chooser) -> Term:
    def code(on: Instance, team: Team, budget: Fraction, parts: int) -> Team:
        return call(on, team, budget, parts, **chooser)

    return run(code, I, S, B, M)


def _crowd(dice: draws.Dice) -> Instance:
    """Shares so small that a bag holds several agents, and so many that one bag does not hold them all."""
    levels = [dice.integer(1, 4) for _ in range(12 if dice.large else dice.integer(6, 9))]
    values = [Fraction(level, sum(levels)) for level in levels]
    return Instance(Additive(values), [value / dice.choice((16, 20, 24)) for value in values])


default_choices = claim = Claim(
    "default-choices",
    "Without a chooser, the lowest number is taken",
    """On a submodular reward, where Algorithm 2 drops nobody, each algorithm that may be given a chooser returns
    without one what it returns when it always takes the agent with the lowest number. So what is proved for every
    choice holds for its default.""",
)
claim.assume(submodular=submodular(), budget=is_budget(B), parts=M >= 3, motivated=p(S) < INFINITY)
highest_for_lowest = {}
for name, call in _CALLS.items():
    by_default, by_lowest = variable(name, Sort.TEAM), variable(f"{name} by lowest", Sort.TEAM)
    lowest = _output(call, choose=min)
    claim.returns(by_default, _output(call))
    claim.returns(by_lowest, lowest)
    claim.conclude(**{name: by_default == by_lowest})
    highest_for_lowest[lowest] = _output(call, choose=max)

claim.control(
    "the highest number is taken",
    highest_for_lowest,
    example=Example(Instance(Additive(["1/4"] * 4), ["1/20"] * 4), {S: A, B: 1, M: 3}),
)
claim.leaves_unchecked("This is a statement about code, and is only fuzzed. algorithm-2/default covers XOS rewards.")
claim.check(
    Fuzz(_crowd, {S: A, B: ratio(1, 1), M: draws.integers(3, 5)}, cases=8),
    Fuzz(draws.submodular(6, cheap=True), {B: draws.budget(), S: draws.feasible(B), M: draws.integers(3, 5)}, cases=15),
)
