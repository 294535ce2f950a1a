"""Lemma A.1: Lemma 4.6 with the factor 6γ + 1, for a submodular reward."""

from budget_contracts import Additive, Instance, reduce_to_light_submodular
from claims.downsizing.lemma_3_2_submodular_downsizing import lemma_3_2
from claims.model.many_agents import many_submodular
from claims.model.profit_bounds import profit_floor
from claims.model.shares import submodular_payments
from claims.model.subadditive_singles import reward_is_subadditive
from claims.objectives.single_agents import best_feasible_single, best_single
from claims.reductions.better_candidate import better_candidate
from claims.reductions.downsized_profit import downsized_submodular_profit
from claims.reductions.to_light import (
    S1, compare_as_printed, compare_with_light, downsized_is_cheap, given_a_light_team, needs_a_light_team,
    not_searched, some_candidate, take_the_better,
)  # fmt: skip
from claims.reductions.worst_instances import LOSES_ALL_THAT_BAGS_MAY
from claims.submodular_reductions.lemma_a_3_key_property import lemma_a_3, lemma_a_3_repaired
from verify.notation import (
    CHOICE, EMPTY, MRL, A, Algebra, B, Citation, Claim, Example, Fuzz, I, L, Max, Proof, S, Search, T, Term,
    approximates, at, best, chain, constant, draws, f, for_some, g, gamma, gap, if_else, is_budget, largest, n,
    optimum, p, phi, profit, ratio, reward, run, single, submodular, typo,
)  # fmt: skip

SIX = constant("factor", 6, tighter=0)
factor = SIX * gamma + 1
downsizing = lemma_3_2(S=S, M=3, psi=reward)


def _given_a_light_team(claim: Claim) -> None:
    given_a_light_team(claim, submodular())
    claim.assume(best=best(phi))
    claim.control("the better candidate is optimal", {SIX: 0})


def _fuzz(instances: draws.Instances, candidate: Term, cases: int) -> Fuzz:
    drawn: dict[Term, draws.Draw | Term] = {
        S: draws.any_of(optimum(reward, B, L), draws.feasible(B, L)),
        gamma: if_else(f(S) > 0, MRL(B) / f(S), 1),
    }
    seen = Max(phi, B) / largest(phi(candidate), best_feasible_single)
    return Fuzz(instances, drawn, ratio=(seen, factor), cases=cases)


lemma_a_1 = claim = Claim(
    "lemma-a.1",
    "Reduction to Max-Reward-Light, for submodular rewards",
    """Let f be submodular and φ BEST, let S be a γ-approximation of Max-Reward-Light(B), and let S′ come from
    downsizing S by Lemma 3.2 with M = 3 (and ψ = f, which the paper leaves unsaid). Then S or a single agent is a
    (6γ + 1)-approximation of Max-φ(B).""",
)
_given_a_light_team(claim)
claim.result(S1, of=downsizing, by=reward_is_subadditive)
claim.conclude(
    approximate=approximates(S, phi, B, factor) | for_some(A, lambda i: approximates(single(i), phi, B, factor))
)

PAID_IN_FULL = Example(
    Instance(Additive(["1/100"] * 2 + ["49/400"] * 8), ["1/200"] * 2 + [0] * 8),
    {B: 1, gamma: "101/100", S: A, phi: profit},
)
claim.refuted_by(
    """S′ is the intended candidate; with S, as printed, the statement fails. Here S is paid its whole
    reward and leaves no profit. Its eight free members earn 8 times what one agent does, and γ = 101/100 allows a ratio
    of 7.06. With S′ in place of S, as in the proof, the lemma holds (lemma-a.1/repaired).""",
    PAID_IN_FULL,
)
needs_a_light_team(claim, factor, free_agents=8)


def _downsized_earns(proof: Proof, earns: Citation) -> None:
    downsized_is_cheap(proof, ratio(2, 3))
    proof.step(
        "φ is at least the profit, which is 1/3 of half the reward of S.",
        phi(S1) >= f(S) / 6,
        by=[at(best(phi), S1), earns],
    )


@claim.printed_proof
def _printed(proof: Proof) -> None:
    unnamed = proof.undefined("S*")
    proof.step(
        "By Lemma 3.2, S′ keeps half of the reward, and S approximates Max-Reward-Light.",
        chain(MRL(B) / (2 * gamma), f(unnamed) / 2, f(S1)),
        flaw=typo(
            "star",
            "The bound on f(S′) has S*, which this proof never defines, in place of S.",
            instead=chain(MRL(B) / (2 * gamma), f(S) / 2, f(S1)),
        ),
    )
    _downsized_earns(proof, profit_floor(S=S1, t=ratio(2, 3)))
    compare_as_printed(proof, 6)
    proof.step(
        "By Lemma A.3.",
        Max(phi, B) <= 6 * gamma * phi(S1) + best_single,
        by=[lemma_a_3],
    )
    proof.step(
        "[The best single agent is a candidate.]",
        best_single <= best_feasible_single,
        by=[best_single, best_feasible_single],
        flaw=gap(
            "feasible-single",
            """The best single agent of Lemma A.3 may be over the budget, and then it is no candidate. The proof needs
            that lemma with the maximum over the agents within the budget (lemma-a.3/repaired).""",
            example=Example(Instance(Additive([1]), ["3/4"]), {B: "1/2", gamma: "101/100", S: [], phi: reward}),
        ),
    )
    proof.conclude(
        "That is the claim.",
        by=[best_feasible_single],
        flaw=gap(
            "other-team",
            "The proof bounds the optimum by φ(S′), and says nothing of φ(S). The statement should name S′.",
            example=PAID_IN_FULL,
        ),
    )


claim.check(_fuzz(draws.submodular(8), S, 10))


lemma_a_1_repaired = claim = Claim(
    "lemma-a.1/repaired",
    "Reduction to Max-Reward-Light for submodular rewards, with the downsized team",
    """Let f be submodular and φ BEST, let S be a γ-approximation of Max-Reward-Light(B), and let S′ come from
    downsizing S by Lemma 3.2 with M = 3. Then S′ or a single agent is a (6γ + 1)-approximation of Max-φ(B).""",
    repairs=lemma_a_1,
)
_given_a_light_team(claim)
downsized = claim.result(S1, of=downsizing, by=reward_is_subadditive)
claim.conclude(approximate=some_candidate(phi, factor))


@claim.proof
def _repaired(proof: Proof) -> None:
    _downsized_earns(proof, downsized_submodular_profit(S=S, T=S1))
    compare_with_light(proof, phi, ratio(6, 1))
    take_the_better(proof, phi, 6 * gamma, by=[lemma_a_3_repaired])


def _constant(algebra: Algebra) -> object:
    facts = [downsized["value"], downsized["payment"], p(S) <= 1, gamma * f(S) >= MRL(B)]
    facts += [phi(S1) >= (1 - p(S1)) * f(S1), lemma_a_3_repaired()["bounded"]]
    return algebra.at_equality(facts, Max(phi, B), {phi(S1): 1, best_feasible_single: 1})


for stated in (lemma_a_1, lemma_a_1_repaired):
    stated.closed_form("The constant that Lemma 3.2 at M = 3 and Lemma A.3 give, for S′.", factor)(_constant)

claim.trivial_if_true_with({S1: EMPTY})
claim.reaches("9000/1501", Example(LOSES_ALL_THAT_BAGS_MAY, {B: 1, gamma: 1, S: A, phi: profit}))
claim.leaves_unchecked(not_searched("downsized-profit/submodular"))
claim.check(_fuzz(draws.submodular(), S1, 10))


submodular_reduction = claim = Claim(
    "submodular-reduction",
    "The reduction of Lemma A.1, as an algorithm",
    """Under the hypotheses of Lemma A.1, downsize S with M = 3, and take the best for φ of the result and the agents
    within the budget. Whatever it chooses on the way, this returns a (6γ + 1)-approximation of Max-φ(B).""",
)
_given_a_light_team(claim)
claim.returns(T, run(reduce_to_light_submodular, I, S, B, phi, CHOICE))
claim.runs_in(20 * (n + 1), Fuzz(many_submodular, {S: draws.feasible(B), phi: draws.standard_objective}, cases=8))
claim.conclude(approximate=approximates(T, phi, B, factor))


@claim.proof
def _algorithm(proof: Proof) -> None:
    promised = proof.obtain("Downsize S.", S1, lemma_a_1_repaired(S=S))
    chosen = proof.obtain("Take the best candidate.", T, better_candidate(S=S1))
    cheap = proof.step("S′ is part of S, so it is within the budget.", p(S1) <= B, by=[submodular_payments(T=S1, S=S)])
    proof.conclude(
        "It is at least as good as the one that the lemma promises.",
        {T: T},
        only=[promised["approximate"], chosen.gives, cheap, gamma >= 1, is_budget(B)],
    )


claim.trivial_if_true_with({T: run(reduce_to_light_submodular, I, EMPTY, B, phi, CHOICE)})
claim.check(
    Search(
        2,
        direct=1,
        relax=[submodular_payments, profit_floor(t=ratio(1, 2)), profit_floor(t=1)],
        opaque=[g],
        values={gamma: [1]},
    ),
    _fuzz(draws.submodular(), T, 10),
    _fuzz(draws.typed(parts=1), T, 4),
)
