"""Lemma 4.6: from an approximation of Max-Reward-Light(B) to one of Max-φ(B)."""

from collections.abc import Sequence
from fractions import Fraction

from budget_contracts import XOS, Additive, Instance
from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone
from claims.objectives.lemma_3_12_key_property import (
    affordable,
    best_feasible_single,
    best_single,
    lemma_3_12,
)
from claims.reductions.irregular_objective import crowded_instance, irregular, irregular_is_best
from verify.notation import (
    EMPTY, MRL, A, Algebra, B, BestObjective, Citation, Claim, Example, Fuzz, L, M, Max, Proof, Remark, S, Sort, Term,
    additive, all_of, approximates, approximates_light, at, axioms, best, constant, draws, f, for_some, gamma, gap, i,
    if_else, is_budget, j, largest, maximum, optimum, p, phi, profit, ratio, reward, single, size, smallest, typo,
    variable, xos,
)  # fmt: skip

S1 = variable("S′", Sort.TEAM)
XOS_REWARD, FOUR_FIFTHS = xos(), ratio(4, 5)
FORTY = constant("factor", 40, tighter=0)
LOSES_MORE_THAN_A_QUARTER = Instance(XOS([["6/25"] * 3 + ["7/50"] * 2, [0, 0, 0, 0, "11/50"]]), ["3/50"] * 3 + [0, 0])


def some_candidate(goal: Term, factor: Term) -> Term:
    """S′ or a single agent approximates the optimum within the factor."""
    return approximates(S1, goal, B, factor) | for_some(A, lambda i: approximates(single(i), goal, B, factor))


def given_a_light_team(claim: Claim, structure: Term = XOS_REWARD) -> None:
    claim.assume(structure=structure, budget=is_budget(B), factor=gamma >= 1, light=approximates_light(S, B, gamma))


def not_searched(carrier: str) -> str:
    return f"""A single agent meets this bound on every instance that is small enough to search. The inequality that
        carries it is searched instead ({carrier})."""


def check_reduction(
    claim: Claim,
    factor: Term,
    goal: Term = phi,
    rewards: tuple[draws.Instances, draws.Instances] | None = None,
) -> None:
    """Single agents alone meet such a bound on small instances, so no search could fail, and only the typed instances
    can test it."""
    few, many = rewards or (draws.xos(), draws.typed())
    teams = {B: draws.budget(), S: draws.any_of(optimum(reward, B, L), draws.feasible(B, L))}
    exact_factor = {gamma: if_else(f(S) > 0, MRL(B) / f(S), 1)}
    seen = (Max(goal, B) / largest(goal(S1), maximum(affordable, lambda i: goal(single(i)))), factor)
    claim.trivial_if_true_with({S1: EMPTY})
    claim.check(
        Fuzz(few, teams | exact_factor, ratio=seen, cases=16),
        Fuzz(many, teams | exact_factor, ratio=seen, cases=4),
    )


lemma_4_6 = claim = Claim(
    "lemma-4.6",
    "Reduction to Max-Reward-Light",
    """Let f be XOS and φ BEST, let S be a γ-approximation of Max-Reward-Light(B), and let S′ come from downsizing S by
    Lemma 3.4 with M = 5. Then S′ or a single agent is a (40γ + 1)-approximation of Max-φ(B).""",
)
given_a_light_team(claim)
claim.assume(best=best(phi))
downsized = claim.result(S1, of=lemma_3_4(S=S, M=5))
claim.conclude(approximate=some_candidate(phi, FORTY * gamma + 1))

claim.refuted_by(
    """For a purpose-built objective the constant 40γ + 1 is too small: the proof gives 80γ + 1. With 162 agents,
    γ = 101/100 allows a ratio of 41.4, and the best candidate is off by 200990/4729 ≈ 42.5. That instance breaks the
    bound only for γ below 1.0375, and only if Algorithm 1 takes the agents in an unlucky order. For reward, profit
    and welfare the printed constant does hold (lemma-4.6/reward, lemma-4.6/profit, lemma-4.6/welfare). For every
    BEST objective it holds with the best bag as S′ (lemma-4.6/repaired). Theorem 4.1 and Corollary 4.3 name no
    constant, so their statements stand.""",
    Example(
        crowded_instance(),
        {B: 1, gamma: "101/100", S: range(1, 62), phi: BestObjective(irregular, irregular_is_best)},
    ),
    severity="major",
)


def needs_a_light_team(claim: Claim, factor: Term, free_agents: int) -> None:
    """One heavy agent earns as much as all the free agents together, and keeps no profit."""
    values = [Fraction(1, 2), *[Fraction(1, 2 * free_agents)] * free_agents]
    costs = [Fraction(1, 2), *[Fraction(0)] * free_agents]
    no_single = ~for_some(A, lambda i: approximates(single(i), profit, B, factor))
    claim.remark(
        Remark(
            "light-team",
            """The statement takes S ⊆ A, and the proof needs S ⊆ L. This companion reads an approximation of
            Max-Reward-Light as a team of light agents. Otherwise S may be one heavy agent, as here: downsizing
            returns that agent, and no single agent is within the bound for profit.""",
            "convention",
            "statement",
            all_of(additive(), size(S) == 1, p(S) <= B, f(S) >= MRL(B), no_single),
            Example(Instance(Additive(values), costs), {B: 1, gamma: "101/100", S: [1]}),
        )
    )


needs_a_light_team(claim, FORTY * gamma + 1, free_agents=42)


def downsized_is_cheap(proof: Proof, most: Term = FOUR_FIFTHS) -> None:
    with proof.case("S′ is a single agent.", size(S1) == 1):
        proof.pick("Call it i.", i, S1, where=S1 == single(i), by=[axioms.singleton(S=S1)])
        proof.step(
            "By subadditivity it is within the budget, and it is light.",
            p(S1) <= smallest(B, ratio(1, 2)),
            by=[class_inclusions, share_alone(i=i, S=S)],
        )
    proof.step(f"Either way S′ is within the budget, and costs at most {most}.", p(S1) <= smallest(B, most))


def compare_as_printed(proof: Proof, factor: int) -> None:
    """The line, with its slip, that the printed proofs of Lemmas 4.6 and A.1 share."""
    proof.step(
        "Compare with Max-Reward-Light.",
        f(S) / factor == MRL(B) / (factor * gamma),
        flaw=typo(
            "equality",
            "The last = in the bound on φ(S′) should be ≥, since S may be better than its guarantee.",
            instead=f(S) / factor >= MRL(B) / (factor * gamma),
            example=Example(Instance(Additive([1]), [0]), {B: 1, gamma: 2, S: A, phi: reward}),
        ),
    )


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.step(
        "By Lemma 3.4, S′ keeps a quarter of the reward.",
        f(S1) >= f(S) / 4,
        only=[downsized["value"]],
        flaw=gap(
            "quarter",
            """Lemma 3.4 keeps 1/(2M − 2) of the reward, which at M = 5 is 1/8. The 1/4 used here is 1/(M − 1), the
            guarantee of the submodular Lemma 3.2. With 1/8, the rest of the proof gives 80γ + 1
            (lemma-4.6/as-argued).""",
            severity="major",
            example=Example(LOSES_MORE_THAN_A_QUARTER, {B: 1, gamma: "101/100", S: A, phi: reward}),
        ),
    )
    unnamed = proof.undefined("S*")
    proof.step(
        "S approximates Max-Reward-Light.",
        f(unnamed) / 4 >= MRL(B) / (4 * gamma),
        flaw=typo(
            "star",
            "The first display has S*, which this proof never defines, in place of S.",
            instead=f(S) / 4 >= MRL(B) / (4 * gamma),
        ),
    )
    downsized_is_cheap(proof)
    proof.step(
        "φ is at least the profit.",
        phi(S1) >= f(S) / 20,
        by=[at(best(phi), S1), profit_floor(S=S1, t=ratio(4, 5))],
    )
    compare_as_printed(proof, 20)
    proof.step("By Lemma 3.12.", Max(phi, B) <= 40 * gamma * phi(S1) + best_single, by=[lemma_3_12])
    proof.step(
        "[The best single agent is a candidate.]",
        best_single <= best_feasible_single,
        by=[best_single, best_feasible_single],
        flaw=gap(
            "feasible-single",
            """The best single agent of Lemma 3.12 may be over the budget, and then it approximates nothing. The proof
            needs that lemma with the maximum over the agents within the budget (lemma-3.12/repaired).""",
            example=Example(Instance(Additive([1]), ["3/4"]), {B: "1/2", gamma: "101/100", S: [], phi: reward}),
        ),
    )
    take_the_better(proof, phi, 40 * gamma)


def take_the_better(proof: Proof, goal: Term, factor: Term, by: Sequence[Citation | Claim] = ()) -> None:
    """From Max ≤ factor·φ(S′) + the best feasible agent."""
    agent_value = maximum(affordable, lambda i: goal(single(i)))
    bound = proof.step(
        "[So the optimum is within these two.]",
        (Max(goal, B) <= factor * goal(S1) + agent_value) & (goal(S1) >= 0) & (p(S1) <= B),
        by=by,
    )
    with proof.case("[S′ is at least as good as every feasible agent.]", goal(S1) >= agent_value) as better:
        proof.conclude("[Take S′.]", only=[bound, better, gamma >= 1])
    proof.pick(
        "[Otherwise take the best such agent.]", j, affordable, where=goal(single(j)) == agent_value, by=[agent_value]
    )
    proof.step(
        "[It is good enough.]",
        approximates(single(j), goal, B, factor + 1),
        only=[bound, proof.last, ~better, gamma >= 1],
    )
    proof.conclude(only=[proof.last, bound, ~better, goal(single(j)) == agent_value, gamma >= 1])


def _chain_gives(algebra: Algebra, parts: Term) -> object:
    """The ratio when each inequality of the printed chain is tight, and both candidates are worth 1."""
    cited = lemma_3_4(S=S, M=parts).giving(S1)
    facts = [
        cited["value"],
        cited["payment"],
        p(S) <= 1,
        gamma * f(S) >= MRL(B),
        phi(S1) >= (1 - p(S1)) * f(S1),
        lemma_3_12()["bounded"],
    ]
    return algebra.at_equality(facts, Max(phi, B), {phi(S1): 1, best_single: 1})


@claim.closed_form(
    "The constant that the printed chain gives, from Lemma 3.4 at M = 5 and Lemma 3.12.",
    FORTY * gamma + 1,
    gap(
        "constant",
        "A consequence of the 1/4: with 1/8 the printed chain gives 80γ + 1, and at best 56γ + 1 (M = 7 or 8).",
    ),
)
def _constant(algebra: Algebra) -> object:
    return _chain_gives(algebra, ratio(5, 1))


@claim.closed_form("The best constant that any M gives in this chain.", 56 * gamma + 1)
def _best_parts(algebra: Algebra) -> object:
    general = _chain_gives(algebra, M)
    return algebra.least_over_integers(algebra.sympy.diff(general, algebra(gamma)), M, 5) * algebra(
        gamma
    ) + algebra.sympy.limit(general, algebra(gamma), 0)


claim.control("the better candidate is optimal", {FORTY: 0})
check_reduction(claim, FORTY * gamma + 1)
claim.leaves_unchecked(not_searched("downsized-profit"))
