"""What peeling guarantees: 10 and 40/3 for any BEST objective, and 14/5 and 16/3 for profit at B = 1."""

from collections.abc import Callable
from fractions import Fraction

from budget_contracts import Additive, Instance, peeling
from budget_contracts.exact import Team
from claims.model.class_hierarchy import class_inclusions
from claims.model.many_agents import many_submodular, many_xos
from claims.objectives.lemma_3_10_profit_is_best import lemma_3_10
from claims.peeling import worst_instances
from claims.peeling.heavy_member import HALF, heavy_member
from claims.peeling.numbers import HIGH
from claims.peeling.prices import kappa, load, theta
from claims.peeling.targets import (
    GROWTH, QUERIES, most_rounds, rounds_by_demand, rounds_by_value, team_by_demand, team_by_value,
)  # fmt: skip
from claims.reductions.core_bounds import eligible, eligible_part
from claims.reductions.guaranteed_core import SIX_ALIKE, best_affordable_agent, crowd
from claims.reductions.to_light import not_searched
from verify.notation import (
    CHOICE, A, Algebra, B, Claim, Example, Fuzz, I, Max, Proof, S, T, Term, all_of, at, best, constant, draws, f,
    finite, g, if_else, is_budget, named, optimum, p, phi, profit, ratio, reward, run, single, submodular, those, xos,
)  # fmt: skip


def _checked(claim: Claim, code: Callable[..., Team], goal: Term, budget: Term | int, bound: Term) -> None:
    by_demand = code is team_by_demand
    drawn: dict[Term, draws.Draw | Term] = {phi: draws.standard_objective} if goal is phi else {}
    claim.returns(T, run(code, I, budget, goal, CHOICE))
    claim.conclude(feasible=p(T) <= budget, ratio=bound * goal(T) >= Max(goal, budget))
    claim.runs_in(
        QUERIES,
        Fuzz(many_xos if by_demand else many_submodular, drawn, cases=5),
        demand=most_rounds if by_demand else 0,
    )
    alike = (
        Example(SIX_ALIKE, {B: 1, phi: reward})
        if goal is phi
        else Example(Instance(Additive(["1/3"] * 3), ["1/16"] * 3))
    )
    claim.control("the result is optimal", {bound: 1}, example=alike)
    claim.trivial_if_true_with({T: run(best_affordable_agent, I, budget, goal)}, judged_by="ratio")
    claim.leaves_unchecked(not_searched("peeling/short, peeling/low-price and peeling/heavy-member"))
    seen = (Max(goal, budget) / goal(T), bound)
    few, many = (draws.xos(7), draws.typed(60)) if by_demand else (draws.submodular(7), draws.typed(60, parts=1))
    claim.check(
        Fuzz(few, ratio=seen, cases=15), Fuzz(draws.mixed(many, crowd(Fraction(40))), drawn, ratio=seen, cases=5)
    )


def _any_objective(
    claim: Claim,
    code: Callable[..., Team],
    rounds: Claim,
    structure: Term,
    buyer: peeling.Buyer,
    weight: Term,
    rest: Term,
) -> None:
    bound = constant("ratio", str(buyer.ratio), tighter=1)
    star = named("S*", optimum(phi, B))
    cited = rounds({theta: weight, kappa: rest}, S=star)
    claim.assume(structure=structure, budget=is_budget(B), best=best(phi))
    _checked(claim, code, phi, B, bound)

    @claim.proof
    def _proof(proof: Proof) -> None:
        rival, spent = star & eligible, load(star & eligible, star)
        klass = proof.step(
            "The reward is XOS, and an optimal team S* is within the budget.",
            xos() & (p(star) <= B),
            by=[class_inclusions],
        )
        found = proof.obtain("Raise the target while it can be beaten.", T, cited)
        setting = [klass, is_budget(B), best(phi)]
        real = proof.step("φ is finite there.", finite(phi(T)), only=[found["feasible"]])
        loads = heavy_member(S=star).just("load")
        proof.step("Bound the load of the eligible part R.", loads.gives, by=[loads], only=setting)
        with proof.case("Every member of S* is eligible.", star <= eligible) as light_team:
            proof.step(
                "Its load is at most 1.", spent * f(rival) <= f(rival), only=[loads.gives, light_team, is_budget(B)]
            )
            small = proof.last
            proof.step(
                "By property (i).", phi(star) <= f(rival), by=[at(best(phi), star)], only=[light_team, best(phi)]
            )
            proof.step(
                "That is the ratio.",
                bound * phi(T) >= Max(phi, B),
                only=[proof.last, small, found["bound"], found["feasible"], real, loads.gives, is_budget(B)],
            )
        light_case = proof.last
        with proof.case("One is not.", ~(star <= eligible)) as heavy:
            small = proof.step(
                "The load is at most 1/2.", 2 * (spent * f(rival)) <= f(rival), only=[loads.gives, heavy, is_budget(B)]
            )
            parts = eligible_part(S=star, G=phi(T)).just("split")
            proof.step(
                "T stands in for that member.",
                parts.gives,
                by=[parts],
                only=[*setting, found["agents"], found["feasible"], real],
            )
            proof.step(
                "That is the ratio.",
                bound * phi(T) >= Max(phi, B),
                only=[proof.last, small, found["bound"], found["feasible"], real, loads.gives, is_budget(B)],
            )
        proof.conclude(outputs={T: T}, only=[light_case, proof.last, found["feasible"], is_budget(B)])

    @claim.closed_form("With a load of 1 the bound on f(R) is this, which is within the ratio.", _RATIOS[code])
    def _tight(algebra: Algebra) -> object:
        rival = star & eligible
        return algebra.at_equality([cited.giving(T)["bound"]], f(rival), {load(rival, star): 1, phi(T): 1})


_FOR_REWARD: dict[Term, draws.Draw | Term] = {B: ratio(1, 1), phi: reward}
_RATIOS = {team_by_demand: 9 * GROWTH, team_by_value: ratio(501, 38) * GROWTH}

by_demand = Claim(
    "peeling/demand",
    "A 10-approximation with demand queries",
    """Let f be XOS and φ BEST. Peeling demand sets at square-root prices gives a team within the budget that is a
    10-approximation of Max-φ(B), in polynomial time.""",
)
_any_objective(by_demand, team_by_demand, rounds_by_demand, xos(), peeling.BY_DEMAND, ratio(4, 9), ratio(4, 1))
# One round alone would miss the ratio on so many agents.
by_demand.check(Fuzz(lambda _: Instance(Additive(["1/280"] * 280), ["1/78400"] * 280), _FOR_REWARD, cases=1))
by_demand.reaches("226/25", Example(worst_instances.A_RIVAL_IS_DEMANDED, {B: 1, phi: reward}))

by_value = Claim(
    "peeling/value",
    "A 40/3-approximation with value queries",
    """Let f be submodular and φ BEST. Peeling greedy purchases at square-root prices gives a team within the budget
    that is a 40/3-approximation of Max-φ(B), in polynomial time and with value queries alone.""",
)
_any_objective(by_value, team_by_value, rounds_by_value, submodular(), peeling.BY_VALUE, ratio(11, 30), ratio(97, 20))
by_value.reaches("57/7", Example(worst_instances.NOBODY_IS_WORTH_THE_PRICE, {B: 1, phi: reward}))


def _for_profit(claim: Claim, code: Callable[..., Team], rounds: Claim, structure: Term, reached: str) -> None:
    bound = constant("ratio", reached, tighter=1)
    star = named("S*", optimum(profit, 1))
    light_team = star <= those(A, lambda i: p(single(i)) <= HALF)
    claim.assume(structure=structure)
    _checked(claim, code, profit, 1, bound)

    @claim.proof
    def _proof(proof: Proof) -> None:
        setting = proof.step(
            "Profit is BEST, and an optimal team S* is within the budget.",
            all_of(xos(), best(profit), p(star) <= 1),
            by=[class_inclusions, lemma_3_10],
        )
        weighted = {theta: if_else(light_team, 1, 2), kappa: if_else(light_team, HIGH / 4, HIGH / 8)}
        found = proof.obtain("Raise the target while it can be beaten.", T, rounds(weighted, S=star, B=1, phi=profit))
        real = proof.step("Its profit is finite.", finite(g(T)), only=[found["feasible"]])
        kept = heavy_member(S=star, B=1, G=g(T))
        proof.step("Bound the profit of S* by its eligible part.", kept.gives, by=[kept], only=[setting, real])
        proof.conclude("Either way, that is the ratio.", {T: T}, only=[proof.last, found.gives, real])

    @claim.closed_form("At θ = 1 the bound on (1 − π)·f(R) is this, which is within the ratio.", _FOR_PROFIT[code])
    def _tight(algebra: Algebra) -> object:
        cited = rounds({theta: 1, kappa: HIGH / 4}, S=S).giving(T)
        return algebra(cited["bound"].args[1], {phi(T): 1})


_FOR_PROFIT = {team_by_demand: ratio(2221, 800) * GROWTH, team_by_value: ratio(4221, 800) * GROWTH}

profit_by_demand = Claim(
    "peeling/demand/profit",
    "A 14/5-approximation of the best profit",
    "For XOS f, the algorithm with demand queries is a 14/5-approximation of Max-Profit(1).",
)
_for_profit(profit_by_demand, team_by_demand, rounds_by_demand, xos(), "14/5")

profit_by_value = Claim(
    "peeling/value/profit",
    "A 16/3-approximation of the best profit, with value queries",
    "For submodular f, the algorithm with value queries is a 16/3-approximation of Max-Profit(1).",
)
_for_profit(profit_by_value, team_by_value, rounds_by_value, submodular(), "16/3")
profit_by_demand.reaches("5551/2000", Example(worst_instances.A_RIVAL_OF_A_PROFITABLE_CROWD))
profit_by_value.reaches("464493/200000", Example(worst_instances.A_PROFITABLE_CROWD_IS_NOT_WORTH_IT))
