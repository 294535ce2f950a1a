"""The single agents that a reduction falls back on: the best, the best within the budget, and a heavy member."""

from budget_contracts import Additive, Instance
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from claims.objectives.observation_3_6_one_heavy_agent import observation_3_6
from verify.notation import (
    A, B, Example, L, Proof, Term, at, axioms, best, i, j, maximum, named, optimum, p, phi, profit, single, size,
    those,
)  # fmt: skip

star = named("S*", optimum(phi, B))
best_single = maximum(A, lambda i: phi(single(i)))
affordable = named("F", those(A, lambda i: p(single(i)) <= B))
best_feasible_single = maximum(affordable, lambda i: phi(single(i)))
NOBODY_PROFITABLE = Example(Instance(Additive(["1/2"]), [1]), {B: 1, phi: profit})


def the_heavy_agent(proof: Proof, team: Term) -> None:
    """Within a case where the team has a heavy member, name it i."""
    proof.step("There is only one heavy member.", size(team - L) == 1, by=[class_inclusions, observation_3_6(S=team)])
    proof.pick("Call it i.", i, team - L, where=team - L == single(i), by=[axioms.singleton(S=team - L)])


def feasible_singles_earn(proof: Proof) -> None:
    with proof.take("Take an agent who alone is within the budget.", j, affordable):
        proof.step(
            "It makes no loss.", phi(single(j)) >= 0, by=[at(best(phi), single(j)), profit_floor(S=single(j), t=1)]
        )
    proof.step("So the best such agent makes none.", best_feasible_single >= 0, by=[best_feasible_single])
