"""Lemmas 4.6 and 4.7 and Theorem 4.1, with the constants that peeling gives."""

from fractions import Fraction

from budget_contracts import Instance, Objective
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Team
from budget_contracts.peeling import reduce_by_peeling
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone
from claims.objectives.single_agents import affordable, best_feasible_single, feasible_singles_earn
from claims.peeling.downsizing import peeled_subteam
from claims.peeling.key_property import key_property
from claims.peeling.numbers import x as target
from claims.peeling.peel import PEEL_QUERIES
from claims.peeling.prices import modest
from claims.peeling.targets import thrifty
from claims.peeling.worst_instances import A_CROWD_OF_FREE_RIVALS
from claims.reductions.from_light import a_single_agent_suffices, reduces_from_light, the_answer_suffices, worth
from claims.reductions.from_light import star as lightest
from claims.reductions.full_reduction import factor_in, fuzzed, phi1, reduces, through_both_lemmas
from claims.reductions.scaling import B1, budgets, scaled, scaled_profit
from claims.reductions.to_light import S1, check_reduction, given_a_light_team, not_searched, some_candidate
from claims.reductions.worst_instances import A_FREE_RIVAL
from verify.notation import (
    CHOICE, EMPTY, MRL, A, Algebra, B, Claim, Example, I, L, Max, Proof, R, S, T, Term, U, approximates,
    approximates_light, at, best, constant, draws, f, finite, for_some, g, gamma, i, implies, is_budget, j, largest,
    n, p, phi, profit, ratio, run, single, size, xos,
)  # fmt: skip

to_light = claim = Claim(
    "lemma-4.6/peeled",
    "Reduction to Max-Reward-Light, by peeling",
    "Let S′ come from downsizing S by peeling. Then S′ or a single agent is a (15γ + 1)-approximation of Max-φ(B).",
)
FIFTEEN = constant("factor", 15, tighter=0)
given_a_light_team(claim)
claim.assume(best=best(phi))
downsized = claim.result(S1, of=peeled_subteam(S=S), by=[thrifty({target: 0}).just("thrift")])
claim.conclude(approximate=some_candidate(phi, FIFTEEN * gamma + 1))


@claim.proof
def _to_light(proof: Proof) -> None:
    given, ninth = [approximates_light(S, B, gamma), gamma >= 1, is_budget(B)], f(S) / 9
    feasible_singles_earn(proof)
    earn, top = proof.last, largest(phi(S1), best_feasible_single)
    with proof.take("Take a member of S.", i, S):
        proof.step(
            "Alone it is within the budget.",
            p(single(i)) <= B,
            by=[class_inclusions, share_alone(i=i, S=S)],
            only=[xos(), *given],
        )
        proof.step(
            "So unless it beats a ninth of f(S), it is modest.",
            implies(best_feasible_single <= ninth, modest(i, ninth)),
            by=[thrifty({target: ninth}).just("modest"), best_feasible_single],
            only=[proof.last, best(phi), *given],
        )
    kept = proof.step(
        "So the better of S′ and the best agent is worth that ninth.",
        finite(top) & (f(S) <= 9 * top),
        by=[best_feasible_single],
        only=[proof.last, downsized["ninth"], earn],
    )
    near = proof.step("S approximates Max-Reward-Light.", MRL(B) <= 9 * gamma * top, only=[kept, *given])
    bound = proof.step(
        "By Lemma 3.12 with 5/3.",
        Max(phi, B) <= (FIFTEEN * gamma + 1) * top,
        by=[key_property],
        only=[near, kept, xos(), best(phi), *given],
    )
    with proof.case("S′ is the better.", phi(S1) >= best_feasible_single) as better:
        proof.conclude("Take S′.", only=[bound, better, downsized["feasible"], gamma >= 1])
    with proof.case("No agent is within the budget.", affordable == EMPTY):
        proof.step(
            "Then S′ is worth no less than 0.",
            phi(S1) >= 0,
            by=[at(best(phi), S1), profit_floor(S=S1, t=1)],
            only=[downsized["feasible"], best(phi), is_budget(B)],
        )
        proof.impossible("So it is the better.", by=[best_feasible_single])
    chosen = proof.pick(
        "Otherwise take the best such agent.",
        j,
        affordable,
        where=phi(single(j)) == best_feasible_single,
        by=[best_feasible_single],
    )
    proof.step(
        "It is good enough.",
        approximates(single(j), phi, B, FIFTEEN * gamma + 1),
        only=[bound, chosen, ~better, gamma >= 1],
    )
    proof.conclude(only=[proof.last])


@claim.closed_form("Lemma 3.12 with 5/3, after a downsizing that keeps a ninth.", FIFTEEN * gamma + 1)
def _to_light_constant(algebra: Algebra) -> object:
    facts = [downsized["ninth"].args[1], gamma * f(S) >= MRL(B), key_property()["bounded"]]
    return algebra.at_equality(facts, Max(phi, B), {phi(S1): 1, best_feasible_single: 1})


claim.control("the better candidate is optimal", {FIFTEEN: 0})
check_reduction(claim, FIFTEEN * gamma + 1, rewards=(draws.xos(), draws.typed(60)))
claim.reaches("45/8", Example(A_CROWD_OF_FREE_RIVALS, {B: 1, gamma: 1, S: range(1, 10), phi: profit}))
claim.leaves_unchecked(not_searched("lemma-3.12/peeled and peeling/short"))


from_light_peeled = claim = Claim(
    "lemma-4.7/peeled",
    "Reduction from Max-Reward-Light, by peeling",
    "Under the hypotheses of Lemma 4.7, S or a single agent is a 9γ-approximation of Max-Reward-Light(B).",
)
NINE = constant("factor", 9, tighter=1)
reduces_from_light(claim, NINE, xos(), draws.xos(), draws.typed())


@claim.proof
def _from_light(proof: Proof) -> None:
    ninth = f(lightest) / 9
    with proof.case(
        "A member of an optimal light team S* earns a ninth of it alone.",
        for_some(lightest, lambda j: f(single(j)) >= ninth),
    ):
        proof.pick("Take that member.", j, lightest, where=f(single(j)) >= ninth)
        proof.step("It is a team of one.", size(single(j)) == 1, only=[])
        a_single_agent_suffices(proof, single(j), ratio(9, 1))
    small = proof.last
    with proof.take("Value a team by (1 − p/B)·f. Take one within the budget.", T, A, p(T) <= B) as within:
        proof.step("Its worth is enough.", B * worth(T) >= (B - p(T)) * f(T), only=[budgets, within])
    peeled = proof.obtain("Downsize S* by peeling.", U, peeled_subteam(S=lightest, phi=worth))
    with proof.take("Take a member of S*.", i, lightest):
        proof.step("It is modest.", modest(i, ninth), only=[small, budgets])
    covers = proof.step(
        "So the result is worth a ninth.", MRL(B) <= 9 * worth(U), only=[proof.last, peeled["ninth"], budgets]
    )
    with proof.case("U is a single agent.", size(U) == 1):
        a_single_agent_suffices(proof, U, ratio(9, 1))
    cheap = proof.step("Otherwise U is light and within the budget.", (p(U) <= B) & (size(U) != 1) & (U <= L))
    proof.step(
        "Since B′ ≤ 1, its profit in the scaled instance is at least its worth.",
        MRL(B) <= 9 * g(U, on=scaled),
        by=[scaled_profit(T=U).just("profit")],
        only=[covers, cheap, budgets],
    )
    the_answer_suffices(proof, U, ratio(9, 1))


@claim.closed_form("The answer is within γ of a team that keeps a ninth.", NINE * gamma)
def _from_light_constant(algebra: Algebra) -> object:
    kept = peeled_subteam(S=lightest).giving(U)["ninth"].args[1]
    return algebra.at_equality([kept, gamma * f(S) >= phi(U)], f(lightest), {f(S): 1})


claim.reaches("25/6", Example(A_FREE_RIVAL, {B: 1, B1: 1, gamma: 1, S: [6], phi: profit}))
claim.leaves_unchecked(not_searched("peeling/short and scaled-profit"))


def _reduced(
    on: Instance, budget: Fraction, goal: Objective, other_budget: Fraction, answer: Team, choose: Chooser
) -> Team:
    return reduce_by_peeling(on, budget, goal, other_budget, lambda *_: answer, choose)


def reduced(answer: Term) -> Term:
    return run(_reduced, I, B, phi, B1, answer, CHOICE)


equivalence = claim = Claim(
    "theorem-4.1/peeled",
    "The reduction between two objectives and budgets, by peeling",
    """Under the hypotheses of Theorem 4.1, take the most rewarding of S and the light agents within B, downsize it by
    peeling, and take the best for φ of the result and the agents within B. This is a (135γ + 1)-approximation of
    Max-φ(B).""",
)
LOSS = constant("factor", 135, tighter=0)
claim.returns(T, reduced(S))
reduces(claim, LOSS, reduced, 2 * PEEL_QUERIES + 32 * (n + 1))
claim.proof(lambda proof: through_both_lemmas(proof, from_light_peeled, to_light))


@claim.closed_form("The factor of Lemma 4.6, at the factor of Lemma 4.7.", LOSS * gamma + 1)
def _composed(algebra: Algebra) -> object:
    inner = factor_in(from_light_peeled(S=S, phi=phi1).giving(R))
    return algebra(factor_in(to_light(S=R, gamma=inner).giving(S1)))


claim.check(fuzzed(draws.xos(), 10, LOSS), fuzzed(draws.typed(60), 4, LOSS))
