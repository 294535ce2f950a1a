"""Corollary 4.3: a constant-factor approximation for every BEST objective and budget, by the paper's route."""

from fractions import Fraction

from budget_contracts import Instance, Objective, grid_core as core
from budget_contracts.downsizing import Chooser
from budget_contracts.equivalence import reduction_ratio
from budget_contracts.exact import NOBODY, Team
from budget_contracts.paper_route import paper_route
from claims.model.class_hierarchy import class_inclusions
from claims.model.many_agents import many_additive
from claims.objectives.lemma_3_10_profit_is_best import lemma_3_10
from claims.reductions.full_reduction import REDUCTION_QUERIES, full_reduction, phi1
from claims.reductions.guaranteed_core import CORE_QUERIES, SIX_ALIKE, best_affordable_agent, most_targets
from claims.reductions.purchases import values_only
from claims.reductions.scaling import B1, scaled_class, scaled_payments
from claims.reductions.theorem_4_1_equivalence import theorem_4_1
from claims.reductions.theorem_4_2_profit import theorem_4_2
from verify.notation import (
    CHOICE, EMPTY, Algebra, B, Citation, Claim, Example, Fuzz, I, L, Max, Proof, S, Sort, T, Term, U, approximates,
    best, c, constant, draws, f, gamma, implies, instance, is_budget, phi, profit, reward, run, submodular, valid,
    variable, xos,
)  # fmt: skip


def _route_by_demand(on: Instance, budget: Fraction, goal: Objective, choose: Chooser) -> Team:
    return paper_route(on, budget, goal, core.BY_DEMAND, choose)


def _route_by_value(on: Instance, budget: Fraction, goal: Objective, applies: bool, choose: Chooser) -> Team:
    return paper_route(values_only(on), budget, goal, core.BY_VALUE, choose) if applies else NOBODY


corollary_4_3 = claim = Claim(
    "corollary-4.3",
    "Constant-factor approximations within a budget",
    """Let f be XOS and φ BEST. Reducing Max-φ(B) to Max-Profit(1) gives an approximation T within 800·403/3 + 1, with
    demand queries. For submodular f it gives one, U, within 800·1603/3 + 1, with value queries alone. Both take
    polynomial time. The paper names no constants.
    Peeling reaches 10 and 40/3: see peeling/demand and peeling/value.""",
)
BY_DEMAND = constant("ratio with demand queries", "322403/3", tighter=1)
BY_VALUE = constant("ratio with value queries", "1282403/3", tighter=1)
claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
claim.returns(T, run(_route_by_demand, I, B, phi, CHOICE))
claim.returns(U, run(_route_by_value, I, B, phi, submodular(), CHOICE))
claim.runs_in(
    2 * (CORE_QUERIES + REDUCTION_QUERIES),
    Fuzz(many_additive, {phi: draws.standard_objective}, cases=5),
    demand=most_targets,
)
claim.conclude(
    by_demand=approximates(T, phi, B, BY_DEMAND), by_value=implies(submodular(), approximates(U, phi, B, BY_VALUE))
)
S1, S2 = variable("S₁", Sort.TEAM), variable("S₂", Sort.TEAM)
scaled = instance("I′", L, reward=f, cost=lambda i: c(i) * (1 / B))
unbudgeted = theorem_4_2(on=scaled)


def _reduction(reduction: Claim, answer: Term, factor: Term) -> Citation:
    return reduction({S: answer, phi1: profit, B1: 1, gamma: factor})


def _through(proof: Proof, reduction: Claim) -> None:
    proof.step(
        "[Keep the light agents and divide their costs by B. The reward keeps its class.]",
        valid(on=scaled) & xos(on=scaled) & implies(submodular(), submodular(on=scaled)),
        by=[scaled_payments({S: L, B1: 1}).just("valid"), scaled_class({B1: 1})],
    )
    proof.step(
        "Profit is BEST there.", best(profit, on=scaled), by=[class_inclusions(on=scaled), lemma_3_10(on=scaled)]
    )
    solved = proof.obtain(
        "Theorem 4.2 approximates Max-Profit(1) there, in two ways. (The constants are ours.)", [S1, S2], unbudgeted
    )
    by_demand, by_value = solved["by_demand"].args[-1], solved["by_value"].args[1].args[-1]
    proof.obtain("Theorem 4.1 carries the first answer back.", T, _reduction(reduction, S1, by_demand))
    with proof.case("The reward is submodular.", submodular()):
        proof.obtain("It carries the second back too.", U, _reduction(reduction, S2, by_value))
        proof.conclude(outputs={T: T, U: U})
    proof.conclude("[Otherwise nothing is claimed of U.]", {T: T, U: EMPTY})


@claim.printed_proof
def _printed(proof: Proof) -> None:
    _through(proof, theorem_4_1)


@claim.proof
def _ours(proof: Proof) -> None:
    """Theorem 4.1 says that a good team exists, and full-reduction that the code finds one."""
    _through(proof, full_reduction)


@claim.closed_form("What the library promises for this route with demand queries.", BY_DEMAND)
def _promised_by_demand(algebra: Algebra) -> object:
    return reduction_ratio(core.BY_DEMAND.ratio)


@claim.closed_form("What the library promises for this route with value queries.", BY_VALUE)
def _promised_by_value(algebra: Algebra) -> object:
    return reduction_ratio(core.BY_VALUE.ratio)


ALIKE = Example(SIX_ALIKE, {B: 1, phi: reward})
claim.control("the result from demand queries is optimal", {BY_DEMAND: 1}, example=ALIKE)
claim.control("the result from value queries is optimal", {BY_VALUE: 1}, example=ALIKE)
claim.trivial_if_true_with({T: run(best_affordable_agent, I, B, phi)}, judged_by="by_demand")
claim.check(Fuzz(draws.mixed(draws.xos(7), draws.submodular(7)), ratio=(Max(phi, B) / phi(T), BY_DEMAND), cases=12))
