"""Theorem 4.2: a constant-factor approximation of Max-Profit(1). The paper cites it, and the proof here is ours."""

from fractions import Fraction

from budget_contracts import Instance, Objective, grid_core as core
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Team
from claims.model.class_hierarchy import class_inclusions
from claims.model.many_agents import many_xos
from claims.objectives.lemma_3_10_profit_is_best import lemma_3_10
from claims.reductions.guaranteed_core import (
    CORE_QUERIES, SIX_ALIKE, best_affordable_agent, core_by_demand, core_by_value, crowd, m, most_targets,
    team_by_demand, team_by_value,
)  # fmt: skip
from claims.reductions.purchases import values_only
from verify.notation import (
    CHOICE, Claim, Example, Fuzz, I, Max, Proof, T, U, approximates, best, constant, draws, g, implies, k, profit,
    run, submodular, xos,
)  # fmt: skip


def _from_values(on: Instance, budget: int, goal: Objective, choose: Chooser) -> Team:
    return team_by_value(values_only(on), Fraction(budget), goal, choose)


theorem_4_2 = claim = Claim(
    "theorem-4.2",
    "Approximating the best profit",
    """For XOS f, an algorithm with demand queries returns a 403/3-approximation T of Max-Profit(1). For submodular f,
    one with value queries alone returns a 1603/3-approximation U. Both run in polynomial time. The paper takes the
    theorem from Dütting, Ezra, Feldman and Kesselheim, with no constants. These algorithms follow their idea of
    square-root prices.""",
)
BY_DEMAND = constant("ratio with demand queries", "403/3", tighter=1)
BY_VALUE = constant("ratio with value queries", "1603/3", tighter=1)
claim.assume(xos=xos())
claim.returns(T, run(team_by_demand, I, 1, profit, CHOICE))
claim.returns(U, run(_from_values, I, 1, profit, CHOICE))
claim.runs_in(2 * CORE_QUERIES, Fuzz(many_xos, cases=5), demand=most_targets)
claim.conclude(
    by_demand=approximates(T, profit, 1, BY_DEMAND),
    by_value=implies(submodular(), approximates(U, profit, 1, BY_VALUE)),
)


@claim.proof
def _proof(proof: Proof) -> None:
    proof.step("Profit is BEST.", best(profit), by=[class_inclusions, lemma_3_10])
    proof.obtain("Buy with demand queries.", [T, k], core_by_demand(B=1, phi=profit))
    proof.obtain("Buy with value queries.", [U, m], core_by_value(B=1, phi=profit))
    proof.conclude(outputs={T: T, U: U})


claim.control("the result from demand queries is optimal", {BY_DEMAND: 1}, example=Example(SIX_ALIKE))
claim.control("the result from value queries is optimal", {BY_VALUE: 1}, example=Example(SIX_ALIKE))
claim.trivial_if_true_with({T: run(best_affordable_agent, I, 1, profit)}, judged_by="by_demand")
claim.check(
    Fuzz(draws.mixed(draws.xos(7), draws.submodular(7)), ratio=(Max(profit, 1) / g(T), BY_DEMAND), cases=15),
    Fuzz(crowd(core.BY_DEMAND.ratio), ratio=(Max(profit, 1) / g(U), BY_VALUE), cases=5),
)
