"""The library's reduction between any two BEST objectives and budgets, through Lemmas 4.7 and 4.6."""

from collections.abc import Callable
from fractions import Fraction

from budget_contracts import Additive, Instance, Objective
from budget_contracts.downsizing import Chooser
from budget_contracts.equivalence import reduce_between
from budget_contracts.exact import Team
from claims.model.many_agents import many_xos
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone, share_comparison
from claims.reductions.better_candidate import better_candidate
from claims.reductions.lemma_4_6_repairs import lemma_4_6_repaired
from claims.reductions.lemma_4_7_reduction_from_light import lemma_4_7
from claims.reductions.scaling import B1, budgets, scaled, scaled_payments
from claims.reductions.to_light import S1
from verify.notation import (
    CHOICE, EMPTY, B, Citation, Claim, Example, Fuzz, I, L, Max, Proof, R, S, Search, Sort, T, Term, U, approximates,
    approximates_light, axioms, best, constant, draws, f, g, gamma, if_else, n, optimum, p, phi, ratio, reward, run,
    size, smallest, termwise, variable, xos,
)  # fmt: skip

phi1 = variable("φ′", Sort.OBJECTIVE, below=True)
LOSS = constant("factor", 800, tighter=0)
solved = approximates(S, phi1, B1, gamma, on=scaled)
REDUCTION_QUERIES = n * n + 32 * (n + 1)


def factor_in(cited: Citation) -> Term:
    """The approximation factor that a cited reduction promises."""
    promise = cited["approximate"]
    return (promise.args[0] if promise.op == "or" else promise).args[-1]


def _reduce_between(
    on: Instance, budget: Fraction, goal: Objective, other_budget: Fraction, answer: Team, choose: Chooser
) -> Team:
    """The library's full reduction, when the algorithm for the other objective gives this answer."""
    return reduce_between(on, budget, goal, other_budget, lambda *_: answer, choose)


def reduced(answer: Term) -> Term:
    return run(_reduce_between, I, B, phi, B1, answer, CHOICE)


def reduces(claim: Claim, loss: Term, code: Callable[[Term], Term], queries: Term) -> None:
    claim.assume(xos=xos(), budgets=budgets, factor=gamma >= 1, best=best(phi), other=best(phi1, on=scaled))
    claim.assume(solved=solved)
    claim.conclude(candidate=(T <= S) | (size(T) <= 1), approximate=approximates(T, phi, B, loss * gamma + 1))
    pair = Example(
        Instance(Additive(["1/2"] * 2), ["1/8"] * 2), {B: 1, B1: 1, gamma: 2, S: [1], phi: reward, phi1: reward}
    )
    counted = Fuzz(many_xos, {S: draws.feasible(B1, L, scaled), phi: draws.standard_objective, phi1: reward}, cases=8)
    claim.runs_in(queries, counted)
    claim.control("the result is optimal", {loss: 0}, example=pair)
    claim.trivial_if_true_with({T: code(EMPTY)}, judged_by="approximate")


def fuzzed(instances: draws.Instances, cases: int, loss: Term = LOSS) -> Fuzz:
    drawn: dict[Term, draws.Draw | Term] = {
        S: draws.any_of(optimum(phi1, B1, on=scaled), draws.feasible(B1, L, scaled)),
        gamma: if_else(phi1(S, scaled) > 0, Max(phi1, B1, on=scaled) / phi1(S, scaled), 1),
    }
    return Fuzz(instances, drawn, ratio=(Max(phi, B) / phi(T), loss * gamma + 1), cases=cases)


full_reduction = claim = Claim(
    "full-reduction",
    "The reduction between two objectives and budgets",
    """Under the hypotheses of Theorem 4.1, take the most rewarding of S and the light agents within B, then the best
    bag of that team, then the best for φ of that bag and the agents within B. Whatever it chooses on the way, this
    returns an (800γ + 1)-approximation of Max-φ(B).""",
)
claim.returns(T, reduced(S))
reduces(claim, LOSS, reduced, REDUCTION_QUERIES)


def through_both_lemmas(proof: Proof, like_4_7: Claim, like_4_6: Claim) -> None:
    exists = proof.obtain("S or a single agent approximates Max-Reward-Light(B).", U, like_4_7(S=S, phi=phi1))
    cheap = proof.step("Scaling back, S is within B.", p(S) <= B, by=[scaled_payments(S=S)], only=[solved, budgets])
    first_pick = better_candidate(S=S, B=smallest(B, ratio(1, 2)), phi=reward)
    picked = proof.obtain("Take the most rewarding of S and the light agents within B.", R, first_pick)
    beats = proof.step(
        "It earns at least as much.", f(R) >= f(U), by=[axioms.singleton(S=U)], only=[exists.gives, picked.gives]
    )
    light_team = proof.step(
        "It is light and within B.",
        (R <= L) & (p(R) <= B),
        by=[axioms.singleton(S=R)],
        only=[picked["candidate"], cheap, solved],
    )
    proof.step(
        "So it approximates Max-Reward-Light(B) too.",
        approximates_light(R, B, factor_in(exists)),
        only=[exists["approximate"], beats, light_team, gamma >= 1],
    )
    bagged = proof.obtain("Downsize it.", S1, like_4_6(S=R, gamma=factor_in(exists)))
    chosen = proof.obtain("Take the best for φ of the result and the agents within B.", T, better_candidate(S=S1))
    good = proof.step(
        "It is at least as good as the candidate that Lemma 4.6 promises.",
        approximates(T, phi, B, factor_in(bagged)),
        only=[bagged.gives, chosen.gives, gamma >= 1],
    )
    fewer = proof.step("Downsizing adds nobody.", size(S1) <= size(R), by=[termwise(size(S1) <= size(R))], only=[])
    proof.conclude(outputs={T: T}, only=[good, fewer, picked["candidate"], chosen["candidate"]])


claim.proof(lambda proof: through_both_lemmas(proof, lemma_4_7, lemma_4_6_repaired))
claim.check(
    Search(
        2,
        direct=1,
        relax=[
            share_alone,
            share_comparison,
            scaled_payments().just("payment"),
            profit_floor(t=ratio(1, 2)),
            profit_floor(t=1),
        ],
        opaque=[g],
        values={gamma: [1], B: [ratio(1, 2)], B1: [1]},
        fix=[L],
    ),
    fuzzed(draws.xos(), 10),
    fuzzed(draws.typed(), 4),
)
