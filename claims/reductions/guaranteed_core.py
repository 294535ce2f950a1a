"""The algorithm behind Theorem 4.2 and Corollary 4.3: square-root prices, a purchase, and the best bag."""

from collections.abc import Callable
from fractions import Fraction

from budget_contracts import Additive, Instance, Objective
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import NOBODY, Team
from budget_contracts.reductions import team_or_single
from budget_contracts import grid_core as core
from budget_contracts import prices as pricing
from claims.model.profit_bounds import profit_floor
from claims.reductions.best_bag import G
from claims.reductions.core_bounds import best_bag_for, eligible, eligible_part, one_target, top
from claims.reductions.purchases import demand_marginals, demand_set, greedy_pass, pruning, surplus
from claims.reductions.square_root_prices import (
    E, V, bought_load, kappa, prices_exist, q, t, worth_their_price, x,
)  # fmt: skip
from claims.model.many_agents import many_xos
from verify.notation import (
    CHOICE, EMPTY, INFINITY, TRUE, A, Algebra, B, Claim, Example, Fuzz, I, Max, Proof, R, S, Sort, T, Term, U,
    all_of, at, best, constant, draws, f, finite, for_all, i, implies, is_budget, k, n, named, optimum, p, phi,
    ratio, reward, run, single, size, submodular, termwise, those, variable, xos,
)  # fmt: skip

P, T0, passed = (variable(name, Sort.TEAM) for name in ("P", "T₀", "P₀"))
m = variable("m", Sort.INT)
star = named("S*", optimum(phi, B))
rival = named("R", star & eligible)
affordable = named("F", those(A, lambda i: p(single(i)) <= B))
Purchase = Callable[[Proof], list[Term]]
"""Obtains a team P at the prices q. Returns the facts that P is worth its prices and has a large surplus."""

most_targets = named("(⌊log₂ n⌋ + 1)", run(int.bit_length, n, gives=Sort.INT))
CORE_QUERIES = 4 * most_targets * (n + 1) ** 2 + 16 * (n + 1)
SIX_ALIKE = Instance(Additive(["1/6"] * 6), ["1/36"] * 6)


def crowd(beyond: Fraction) -> draws.Instances:
    """Agents who are all alike. The large cases have so many that one agent alone cannot reach this ratio."""

    def build(dice: draws.Dice) -> Instance:
        count = int(beyond * Fraction(7, 6)) if dice.large else dice.integer(11, 24)
        load = Fraction(1, dice.choice((10, 4, 2, 1)))
        return Instance(Additive([Fraction(1, count)] * count), [load / count**2] * count)

    return build


def best_affordable_agent(on: Instance, budget: Fraction, goal: Objective) -> Team:
    return team_or_single(on, NOBODY, budget, goal)


def _targets(on: Instance, budget: Fraction) -> int:
    return len(core.targets(on, pricing.eligible_agents(on, budget)))


def _allowed(team: Term) -> Term:
    return all_of(team <= A, p(team) <= B, phi(team) >= 0)


def _best_single_agent(proof: Proof) -> Term:
    """Names the best single agent T₀, and returns the two things that it achieves."""
    with proof.loop(
        "Try each agent who alone is within the budget; V are done, and T₀ is the best so far.",
        {V: EMPTY, T0: EMPTY},
        while_=V != affordable,
        invariant=all_of(V <= affordable, _allowed(T0), for_all(V, lambda j: phi(single(j)) <= phi(T0))),
        decreasing=size(affordable - V),
        by=[at(best(phi), EMPTY), profit_floor(S=EMPTY, t=0)],
    ):
        proof.pick("Take the next.", i, affordable - V)
        closer = [termwise(size(affordable - (V + i)) < size(affordable - V))]
        with proof.case("It is the best so far.", phi(single(i)) > phi(T0)):
            proof.repeat({V: V + i, T0: single(i)}, by=closer)
        proof.repeat({V: V + i}, by=closer)
    proof.step("φ is finite there.", finite(phi(T0)))
    bounds = eligible_part(S=star, G=phi(T0))
    return proof.step(
        "So T₀ stands in for the agent of S* who is not eligible, and for a small R.",
        all_of(bounds["split"], bounds["small"], bounds["range"]),
        by=[bounds],
    )


def _every_target(proof: Proof, factor: Fraction, purchase: Purchase, good: Term) -> None:
    """The proof for a price factor κ. The purchase has its surplus if `good` holds."""
    singles = _best_single_agent(proof)
    setting = [xos(), is_budget(B), best(phi)]
    rate = 100 / (3 * factor**2)
    reached = implies(good & (f(rival) < m * top), f(rival) <= rate * phi(T))
    counted = all_of(k >= 0, m >= k + 1, k <= size(eligible))
    kept = all_of(_allowed(T), phi(T) >= phi(T0), counted, reached)
    more = (m <= size(eligible)) & (top > 0)
    with proof.loop(
        "Try the targets m·v for m = 1, 2, 4, …; k have been tried, and T is the best so far.",
        {m: 1, k: 0, T: T0},
        while_=more,
        invariant=kept,
        decreasing=size(eligible) - m,
    ):
        target = proof.step("The target is positive.", m * top > 0, only=[counted, more])
        at_target = {E: eligible, x: m * top, kappa: ratio(*factor.as_integer_ratio())}
        prices = proof.obtain("Set the prices.", q, prices_exist(at_target))
        bought = purchase(proof)
        paid = bought_load({E: eligible, T: P, t: factor**2 * (m * top) / B})
        proof.step(
            "It can be motivated.", p(P) < INFINITY, by=[paid], only=[*setting, target, prices["priced"], *bought]
        )
        bagged = proof.obtain("Take its best bag.", U, best_bag_for(T=P))
        proof.step(
            "If the target is the right one, that bag is good.",
            implies(good & (m * top <= f(rival)) & (f(rival) < 2 * m * top), f(rival) <= rate * phi(U)),
            by=[one_target({**at_target, T: P, S: star, R: rival, G: phi(U)})],
            only=[*setting, target, prices["priced"], *bought, bagged["worth"], bagged["cover"]],
        )
        known = [proof.last, kept, more, bagged["feasible"], bagged["worth"]]
        with proof.case("It is the best so far.", phi(U) > phi(T)) as better:
            proof.repeat({m: 2 * m, k: k + 1, T: U}, only=[*known, better])
        proof.repeat({m: 2 * m, k: k + 1}, only=[*known, ~better])
    proof.step(
        "The last target was past half of f(R), unless f(R) = 0.",
        implies(good, f(rival) <= rate * phi(T)),
        only=[singles, kept, ~more],
    )
    proof.conclude(
        outputs={T: T, k: k},
        by=[termwise(size(eligible) <= n)],
        only=[proof.last, singles, _allowed(T), phi(T) >= phi(T0), counted],
    )


def _guarantee(claim: Claim, code: Callable[..., Team], buyer: core.Buyer, purchase: Purchase, good: Term) -> None:
    """The statement for one buyer, with the ratio and the price factor that the library ships for it."""
    bound = constant("ratio", str(buyer.ratio), tighter=1)
    claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
    claim.returns(T, run(code, I, B, phi, CHOICE))
    claim.returns(k, run(_targets, I, B, gives=Sort.INT))
    counted = Fuzz(many_xos, {phi: draws.standard_objective}, cases=5)
    claim.runs_in(CORE_QUERIES, counted, demand=most_targets if buyer is core.BY_DEMAND else 0)
    claim.conclude(feasible=p(T) <= B, ratio=implies(good, bound * phi(T) >= Max(phi, B)), rounds=k <= n)

    @claim.proof
    def _proof(proof: Proof) -> None:
        _every_target(proof, buyer.price_factor, purchase, good)

    @claim.closed_form("The ratio when the target is half of f(R), and the best bag's bound is tight.", bound)
    def _ratio(algebra: Algebra) -> object:
        tight = [Max(phi, B) <= f(R) + G, f(P) <= ratio(50, 3) * p(P) * G]
        tight += [buyer.price_factor**2 * (f(R) / 2) * p(P) <= f(P)]
        return algebra.at_equality(tight, Max(phi, B), {G: 1, p(P): 1, B: 1})

    claim.control("the result is optimal", {bound: 1}, example=Example(SIX_ALIKE, {B: 1, phi: reward}))
    claim.trivial_if_true_with({T: run(best_affordable_agent, I, B, phi)}, judged_by="ratio")
    claim.leaves_unchecked(
        """The proof holds for any prices near the roots and any answer to a demand query. For the code's own, see
        rational-root and demand-set."""
    )
    seen = (Max(phi, B) / phi(T), bound)
    small = (draws.xos(7), draws.typed(24)) if good is TRUE else (draws.submodular(7), draws.typed(24, parts=1))
    claim.check(
        Fuzz(draws.mixed(*small), ratio=seen, cases=15),
        Fuzz(crowd(buyer.ratio), {phi: draws.standard_objective}, ratio=seen, cases=5),
    )


def team_by_demand(on: Instance, budget: Fraction, goal: Objective, choose: Chooser) -> Team:
    return core.core_team(on, budget, goal, core.BY_DEMAND, choose)


def _by_demand(proof: Proof) -> list[Term]:
    answer = proof.obtain("Ask one demand query.", P, demand_set(E=eligible))
    worth = proof.step(
        "Its members are worth their prices.",
        worth_their_price(P),
        by=[demand_marginals(E=eligible, T=P)],
        only=[answer["largest"]],
    )
    return [worth, proof.step("R was on offer too.", surplus(P) >= surplus(rival), only=[answer["largest"]])]


core_by_demand = Claim(
    "guaranteed-core/demand",
    "A 403/3-approximation with demand queries",
    """Let f be XOS and φ BEST. For each target x = v, 2v, 4v, … up to nv, where v is the most that an eligible agent
    earns alone, price the eligible agents at √(c_i·x/B)/2, ask one demand query, and take the best bag of the answer.
    The best of these bags and the single agents is a 403/3-approximation of Max-φ(B). There are at most n targets.""",
)
_guarantee(core_by_demand, team_by_demand, core.BY_DEMAND, _by_demand, TRUE)


def team_by_value(on: Instance, budget: Fraction, goal: Objective, choose: Chooser) -> Team:
    return core.core_team(on, budget, goal, core.BY_VALUE, choose)


def _by_value(proof: Proof) -> list[Term]:
    greedy = proof.obtain("Make one greedy pass.", passed, greedy_pass(E=eligible, R=rival))
    pruned = proof.obtain("Prune its team.", P, pruning(S=passed))
    proof.step("What remains is on offer.", P <= eligible, only=[])
    return [pruned["worth"], pruned["surplus"], greedy["surplus"]]


core_by_value = Claim(
    "guaranteed-core/value",
    "A 1603/3-approximation with value queries",
    """Halve those prices, and replace each demand query by a greedy pass and pruning. For XOS f the result is within
    the budget, and for submodular f it is a 1603/3-approximation of Max-φ(B), for every BEST objective φ.""",
)
_guarantee(core_by_value, team_by_value, core.BY_VALUE, _by_value, submodular())
