"""The outer loop: raise the target until a round fails to beat it. That round bounds every feasible team."""

from collections.abc import Callable
from fractions import Fraction

from budget_contracts import Instance, Objective, peeling
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Team
from claims.model.class_hierarchy import class_inclusions
from claims.model.many_agents import many_submodular, many_xos
from claims.model.profit_bounds import profit_floor
from claims.peeling.numbers import HIGH, x
from claims.peeling.peel import PEEL_QUERIES, rewards_thrift
from claims.peeling.prices import cheap_team, kappa, load, modest, set_prices, theta
from claims.peeling.rounds import greedy_round, harvest
from claims.reductions.better_candidate import beats_the_agents, better_candidate
from claims.reductions.core_bounds import eligible, eligible_part
from claims.reductions.guaranteed_core import SIX_ALIKE
from claims.reductions.purchases import demand_marginals, demand_set, surplus, values_only
from claims.reductions.square_root_prices import E, q, worth_their_price
from verify.notation import (
    CHOICE, EMPTY, A, B, Claim, Example, Fuzz, I, Max, Proof, S, Search, Sort, T, Term, U, all_of, at, best, c, chain,
    constant, draws, f, finite, for_all, g, i, implies, is_budget, k, n, named, optimum, p, phi, ratio, reward, run,
    share, single, size, submodular, termwise, total, variable, xos,
)  # fmt: skip

P, T0 = variable("P", Sort.TEAM), variable("T₀", Sort.TEAM)
GROWTH = ratio(*peeling.GROWTH.as_integer_ratio())
rival = named("R", S & eligible)
most_rounds = 90 * named("(⌊log₂ n⌋ + 2)", run(int.bit_length, 2 * n, gives=Sort.INT))
QUERIES = most_rounds * (PEEL_QUERIES + 4 * n) + 16 * (n + 1)
Round = Callable[[Proof, Term], Term]
"""Obtains a team U for a target, at the prices q. Returns the fact that R has a small surplus if the target stands."""

thrifty = claim = Claim(
    "peeling/best",
    "What peeling needs of a BEST objective",
    """A BEST objective is at least (1 − p/B)·f within the budget. If a target is at least its value on a light agent,
    that agent alone earns at most twice the target, and at most the target more than c(i)/B.""",
)
claim.assume(budget=is_budget(B), best=best(phi))


def _light_and_beaten(who: Term) -> Term:
    return (p(single(who)) <= ratio(1, 2)) & (phi(single(who)) <= x)


claim.conclude(thrift=rewards_thrift(A), modest=for_all(A, lambda i: implies(_light_and_beaten(i), modest(i))))


@claim.proof
def _thrifty(proof: Proof) -> None:
    with proof.take("Take a team within the budget.", S, A, p(S) <= B) as within:
        above = proof.step(
            "φ is at least its profit.",
            finite(phi(S)) & (phi(S) >= (1 - p(S)) * f(S)),
            by=[at(best(phi), S), g],
            only=[within, best(phi), is_budget(B)],
        )
        proof.step("Its pay is not negative.", p(S) * f(S) >= 0, only=[within, is_budget(B)])
        proof.step("And B ≤ 1.", B * phi(S) >= (B - p(S)) * f(S), only=[proof.last, above, within, is_budget(B)])
    thrift = proof.last
    with proof.take("Take such an agent.", i, A, _light_and_beaten(i)) as beaten:
        alone = single(i)
        above = proof.step(
            "φ is at least its profit.",
            x >= (1 - p(alone)) * f(alone),
            by=[at(best(phi), alone), g],
            only=[beaten, best(phi)],
        )
        paid = proof.step("Its pay covers just its cost.", p(alone) * f(alone) <= c(i), by=[share], only=[beaten])
        proof.step("So it is modest.", modest(i), only=[above, paid, beaten, is_budget(B)])
    proof.conclude(only=[proof.last, thrift])


claim.control("any objective", drop="best")
claim.check(Search(1), Fuzz(draws.xos(5), {x: Max(phi, B)}, cases=10))


def _rounds(proof: Proof, structure: Term, spare: Term, one_round: Round) -> None:
    given = proof.claim.statement.hypotheses
    setting = [is_budget(B), best(phi), given["feasible"]]
    klass = proof.step("The reward is XOS.", xos(), by=[class_inclusions], only=[structure])
    first = proof.obtain("Start from the best single agent.", T0, better_candidate(S=EMPTY))
    start = proof.step(
        "It is within the budget, and worth at least 0.",
        all_of(p(T0) <= B, finite(phi(T0)), phi(T0) >= 0),
        by=[at(best(phi), EMPTY), profit_floor(S=EMPTY, t=0)],
        only=[first["candidate"], first["team"], *setting],
    )
    singles = [klass, start, first["agents"], *setting]
    kept = all_of(
        T <= A, p(T) <= B, finite(phi(T)), chain(0, k, 256 * n), 128 * phi(T) >= (128 + k) * phi(T0), phi(T) >= phi(T0)
    )
    positive = phi(T0) > 0
    with proof.loop(
        "T is the best so far, after k rounds.", {T: T0, k: 0}, while_=positive, invariant=kept, decreasing=256 * n - k
    ):
        target = GROWTH * phi(T)
        signs = proof.step("The target is positive.", (B > 0) & (target > 0), only=[kept, positive, is_budget(B)])
        needs = thrifty(x=target)
        facts = proof.step(
            "φ rewards thrift, and no eligible agent beats the target.",
            rewards_thrift(A) & for_all(eligible, lambda i: modest(i, target)),
            by=[needs],
            only=[kept, positive, first["agents"], *setting],
        )
        prices = proof.obtain("Set the prices.", q, set_prices({E: eligible, x: target}))
        small = one_round(proof, target)
        found = proof.step(
            "The result is eligible and within the budget.", (U <= eligible) & (p(U) <= B) & finite(phi(T))
        )
        with proof.case("It does not beat the target.", phi(U) <= target) as stands:
            spared = proof.step(
                "So R's surplus is small.", surplus(rival) <= spare * target, only=[small, stands, facts, found]
            )
            bound = proof.claim.statement.conclusions["bound"]
            with proof.case("R earns something.", f(rival) > 0) as earns:
                cheap = cheap_team({E: eligible, x: target}, S=S, R=rival)
                proof.step(
                    "It is cheap.",
                    cheap.gives,
                    by=[cheap],
                    only=[klass, signs, earns, given["weights"], prices["tight"], found, *setting],
                )
                proof.step("So it earns little.", bound, only=[proof.last, spared, found, is_budget(B)])
            some = proof.last
            proof.step("κ is positive.", kappa > 0, only=[given["weights"]])
            proof.step(
                "So the bound holds if it earns nothing too.",
                bound,
                only=[some, proof.last, signs, found, loaded(proof), is_budget(B)],
            )
            bounded = proof.last
            rest = proof.step(
                "T is still the best so far.",
                (p(T) <= B) & (phi(T) >= 0) & beats_the_agents(T),
                only=[kept, start, first["agents"]],
            )
            proof.conclude("Stop.", {T: T}, only=[bounded, rest, signs])
        better = proof.last
        ranges = eligible_part(S=U, G=phi(T0))
        proof.step(
            "No eligible agent earns more than twice φ(T₀).",
            ranges["small"] & ranges["range"],
            by=[ranges],
            only=[found, *singles],
        )
        most = proof.step(
            "So the result is worth at most 2n times that.",
            finite(phi(U)) & (phi(U) <= 2 * n * phi(T0)),
            by=[at(best(phi), U), termwise(size(eligible) <= n)],
            only=[proof.last, found, better, start, best(phi)],
        )
        grown = proof.step(
            "The value has grown.", 128 * phi(U) >= (128 + k + 1) * phi(T0), only=[better, kept, most, start]
        )
        proof.step("That can happen only so often.", k + 1 <= 256 * n, only=[grown, most, positive, start])
        proof.repeat({T: U, k: k + 1}, only=[proof.last, grown, most, better, kept, found, positive, start])
    ranges = eligible_part(S=S, G=phi(T0))
    proof.step(
        "If no agent is worth anything, R earns nothing.", f(rival) == 0, by=[ranges], only=[~positive, *singles]
    )
    nothing = proof.last
    proof.step("κ is positive.", kappa > 0, only=[given["weights"]])
    proof.conclude(
        outputs={T: T}, only=[proof.last, nothing, kept, start, first["agents"], loaded(proof), is_budget(B)]
    )


def loaded(proof: Proof) -> Term:
    shares = total(rival, lambda i: share(i, S))
    return proof.step(
        "R's shares are part of the payment.",
        chain(0, shares, B),
        by=[termwise(shares <= p(S)), termwise(0 <= shares)],
        only=[p(S) <= B],
    )


def _bounds_every_team(claim: Claim, code: Callable[..., Team], structure: Term, spare: str, one_round: Round) -> None:
    by_demand = structure is xos()
    surplus_left = constant("targets of surplus", spare, tighter=-1)
    claim.assume(structure=structure, budget=is_budget(B), best=best(phi), feasible=p(S) <= B)
    claim.assume(weights=(theta > 0) & (4 * theta * kappa >= HIGH))
    claim.returns(T, run(code, I, B, phi, CHOICE))
    drawn: dict[Term, draws.Draw | Term] = {
        S: optimum(phi, B),
        theta: draws.any_of(ratio(4, 9), ratio(2, 1)),
        kappa: HIGH / (4 * theta),
    }
    counted = Fuzz(
        many_xos if by_demand else many_submodular, {**drawn, S: EMPTY, phi: draws.standard_objective}, cases=5
    )
    claim.runs_in(QUERIES, counted, demand=most_rounds if by_demand else 0)
    claim.conclude(
        feasible=(p(T) <= B) & (phi(T) >= 0),
        agents=beats_the_agents(T),
        bound=(1 - theta * load(rival, S)) * f(rival) <= (surplus_left + kappa) * GROWTH * phi(T),
    )
    claim.proof(lambda proof: _rounds(proof, structure, surplus_left, one_round))
    claim.control(
        "the surplus is below −x",
        {surplus_left: -1},
        example=Example(SIX_ALIKE, {B: 1, phi: reward, S: [1], theta: 2, kappa: 1}),
    )
    claim.leaves_unchecked(
        """The proof holds for any prices near the roots and any answer to a demand query. For the code's own, see
        rational-root and demand-set. It bounds the rounds by 256n, and the logarithmic bound is only tested."""
    )
    claim.check(Fuzz(draws.xos(7) if by_demand else draws.submodular(7), drawn, cases=15))


def team_by_demand(on: Instance, budget: Fraction, goal: Objective, choose: Chooser) -> Team:
    return peeling.peeled_team(on, Fraction(budget), goal, peeling.BY_DEMAND, choose)


def _by_demand(proof: Proof, target: Term) -> Term:
    answer = proof.obtain("Ask one demand query.", P, demand_set(E=eligible))
    proof.step(
        "Its members are worth their prices.",
        worth_their_price(P),
        by=[demand_marginals(E=eligible, T=P)],
        only=[answer["largest"]],
    )
    peeled = proof.obtain("Peel its first few.", U, harvest({E: eligible, x: target}, S=P))
    stands = for_all(eligible, lambda i: modest(i, target)) & (phi(U) <= target)
    return proof.step(
        "R was on offer too.",
        implies(stands, surplus(rival) <= target),
        only=[answer["largest"], answer["inside"], peeled["small"]],
    )


rounds_by_demand = Claim(
    "peeling/demand/rounds",
    "Raising the target, with demand queries",
    """Let f be XOS and φ BEST. Start from the best single agent, set the target 1/128 above the best value so far, and
    peel the first few of a demand set. Repeat while that beats the target. Then the eligible part R of any team within
    the budget, whose shares add up to π·B, has (1 − θπ)·f(R) ≤ (1 + κ)·(129/128)·φ(T) whenever θ > 0 and 4θκ ≥
    7.105.""",
)
_bounds_every_team(rounds_by_demand, team_by_demand, xos(), "1", _by_demand)


def team_by_value(on: Instance, budget: Fraction, goal: Objective, choose: Chooser) -> Team:
    return peeling.peeled_team(values_only(on), Fraction(budget), goal, peeling.BY_VALUE, choose)


def _by_value(proof: Proof, target: Term) -> Term:
    return proof.obtain("Peel a greedy purchase.", U, greedy_round({E: eligible, x: target}, R=rival))["small"]


rounds_by_value = Claim(
    "peeling/value/rounds",
    "Raising the target, with value queries",
    "For submodular f, a greedy pass can replace the demand query. The bound then has 7/2 + κ in place of 1 + κ.",
)
_bounds_every_team(rounds_by_value, team_by_value, submodular(), "7/2", _by_value)
