"""Lemma C.1: on XOS rewards, the price of frugality of a BEST objective is O(min(B/b, n))."""

from budget_contracts import Additive, Instance
from claims.downsizing.lemma_3_4_xos_downsizing import lemma_3_4
from claims.frugality.cases import DRAWN
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone
from claims.model.subadditive_singles import reward_is_subadditive, subadditive_singles
from claims.objectives.lemma_3_12_key_property import lemma_3_12, lemma_3_12_repaired
from claims.objectives.single_agents import best_feasible_single, best_single
from claims.reductions.from_light import star
from verify.notation import (
    MRL, Algebra, B, Claim, Example, Fuzz, L, M, Max, Proof, Search, T, Term, at, axioms, b, best, ceil, chain,
    constant, draws, f, g, gap, i, j, maximum, n, named, optimum, p, phi, ratio, reward, single, size, smallest,
    termwise, total, typo, xos,
)  # fmt: skip

lemma_c_1 = claim = Claim(
    "lemma-c.1",
    "Upper bound on the price of frugality of BEST objectives",
    """Let f be XOS and φ BEST, let 0 < b < B ≤ 1, and let each agent alone cost at most b. Then the price of frugality
    is at most 64·B/b + 1 and at most 4n + 1. The paper writes O(min(B/b, n)), and these constants are what its proof
    gives.""",
)
PER_RATIO, PER_AGENT = constant("factor of B/b", 64, tighter=0), constant("factor of n", 4, tighter=0)
claim.assume(budgets=ordered_budgets, xos=xos(), best=best(phi), affordable=each_affordable(b), defined=Max(phi, b) > 0)
claim.conclude(by_budgets=price(phi, b, B) <= PER_RATIO * B / b + 1, by_agents=price(phi, b, B) <= PER_AGENT * n + 1)

parts = named("M", ceil(8 * B / b))
frugal = Max(phi, b)
top_reward = maximum(L, lambda i: f(single(i)))
top_profit = maximum(L, lambda i: g(single(i)))
top_value = maximum(L, lambda i: phi(single(i)))
TWO_FREE_AGENTS = Example(Instance(Additive(["1/2", "1/2"]), [0, 0]), {b: "1/2", B: 1, phi: reward})


def _by_agents(proof: Proof) -> Term:
    singles = total(star, lambda i: f(single(i)))
    split = proof.step(
        "By subadditivity, an optimal light team S* earns at most what its members earn alone.",
        MRL(B) <= singles,
        by=[*reward_is_subadditive, subadditive_singles(psi=reward, S=star, T=star)],
    )
    signed = proof.step("[No agent earns less than 0.]", top_reward >= 0, by=[top_reward], only=[])
    added = proof.step(
        "It has at most n members.",
        2 * MRL(B) <= top_reward * n,
        by=[top_reward, termwise(singles <= top_reward * n)],
        only=[split, signed, ordered_budgets],
        flaw=typo(
            "double",
            """The chain for the bound in n should start with Max-Reward-Light(B), not with twice that. The
            doubled quantity is then at most 4n·Max-φ(b), which changes only the hidden constant.""",
            instead=MRL(B) <= top_reward * n,
            example=TWO_FREE_AGENTS,
        ),
    )
    with proof.take("Take a light agent.", i, L):
        proof.step(
            "It keeps half of its reward as profit, and φ is at least that.",
            chain(f(single(i)) / 2, g(single(i)), phi(single(i))),
            by=[profit_floor(S=single(i), t=ratio(1, 2)), at(best(phi), single(i))],
            only=[best(phi)],
        )
    each = proof.last
    halved = proof.step("So does the best one.", top_reward <= 2 * top_profit, by=[top_reward, top_profit], only=[each])
    valued = proof.step(
        "Pass from profit to φ.",
        2 * n * top_profit <= top_value,
        by=[top_profit, top_value],
        only=[each],
        flaw=typo(
            "factor",
            """The second line of that chain drops the factor 2n in front of the largest φ({i}). (In the first line, the
            bracket around 1 − p({i}) is not closed.)""",
            instead=2 * n * top_profit <= 2 * n * top_value,
            example=TWO_FREE_AGENTS,
        ),
    )
    within = proof.step(
        "Each agent alone is within b.",
        top_value <= frugal,
        by=[top_value, frugal],
        only=[each_affordable(b), frugal > 0, ordered_budgets],
    )
    return proof.step("Put the chain together.", MRL(B) <= 2 * n * frugal, only=[added, halved, valued, within])


def _by_budgets(proof: Proof) -> Term:
    enough = proof.step("Since b < B, M = ⌈8B/b⌉ is at least 3.", parts >= 3, only=[ordered_budgets])
    downsized = proof.obtain("Downsize S*.", T, lemma_3_4(S=star, M=parts))
    kept = proof.step(
        "T keeps 1/(2M − 2) of the value.",
        phi(T) >= phi(star) / (2 * parts - 2),
        only=[downsized["value"], enough, ordered_budgets],
        flaw=typo(
            "objective",
            """Lemma 3.4 is quoted as a bound on φ(T), but it bounds the reward f(T). The display that follows uses the
            bound on f(T), so φ should read f on both sides.""",
            instead=f(T) >= f(star) / (2 * parts - 2),
        ),
    )
    with proof.case("T is a single agent.", size(T) == 1) as alone:
        proof.pick("Call it j.", j, T, where=T == single(j), by=[axioms.singleton(S=T)])
        proof.step(
            "It is within b by assumption, and it is light.",
            p(T) <= smallest(b, ratio(1, 2)),
            only=[proof.last, each_affordable(b), ordered_budgets],
        )
    one = proof.last
    with proof.case("Otherwise.", ~alone) as several:
        proof.step(
            "T costs at most 4/M of B, and so at most b/2.",
            p(T) <= b / 2,
            only=[several, downsized["payment"], enough, ordered_budgets],
        )
    cheap = proof.step(
        "In both cases T is within b, and costs at most 1/2.",
        p(T) <= smallest(b, ratio(1, 2)),
        only=[one, proof.last, ordered_budgets],
    )
    half = proof.step(
        "So φ(T) is at least half its reward, and at most the optimum at b.",
        chain(f(T) / 2, phi(T), frugal),
        by=[at(best(phi), T), profit_floor(S=T, t=ratio(1, 2)), frugal],
        only=[cheap, best(phi), ordered_budgets],
    )
    bound = proof.step(
        "That gives 1/(4M − 4).", MRL(B) <= (4 * parts - 4) * frugal, only=[half, kept, enough, ordered_budgets]
    )
    rounded = proof.step("Round M up.", 4 * parts - 4 <= 32 * B / b, only=[ordered_budgets])
    return proof.step(
        "So the factor is 32·B/b.", MRL(B) <= 32 * B / b * frugal, only=[bound, rounded, frugal > 0, ordered_budgets]
    )


@claim.printed_proof
def _printed(proof: Proof) -> None:
    key = proof.step(
        "By Lemma 3.12.",
        Max(phi, B) <= 2 * MRL(B) + best_single,
        by=[lemma_3_12],
        flaw=gap(
            "lemma-3.12",
            """The proof relies on Lemma 3.12, whose one exception cannot occur here. Every agent is within the budget,
            so lemma-3.12/repaired gives the same bound.""",
            by=[lemma_3_12_repaired, best_single, best_feasible_single],
        ),
    )
    agent_within = proof.step("Each agent alone is within b.", best_single <= frugal, by=[best_single, frugal])
    bounds = [_by_agents(proof), _by_budgets(proof)]
    proof.conclude("Divide by the optimum at b.", only=[key, agent_within, *bounds, frugal > 0, ordered_budgets])


@claim.closed_form("The constant that Lemmas 3.4 and 3.12 give, at M = 8B/b + 1.", PER_RATIO * B / b + 1)
def _constant(algebra: Algebra) -> object:
    cited = lemma_3_4(S=star, M=M).giving(T)
    facts = [cited["value"], phi(T) >= f(T) / 2, lemma_3_12()["bounded"]]
    general = algebra.at_equality(facts, Max(phi, B), {phi(T): 1, best_single: 1})
    return general.subs(algebra(M), algebra(8 * B / b + 1))


ONE_AT_A_TIME = Example(Instance(Additive(["1/2", "1/2"]), ["1/4", "1/4"]), {b: "1/2", B: 1, phi: reward})
claim.control("the number of agents does not matter", {PER_AGENT: 0}, example=ONE_AT_A_TIME)
claim.control("the budgets do not matter", {PER_RATIO: 0}, example=ONE_AT_A_TIME)
SEEN = (price(phi, b, B), smallest(PER_RATIO * B / b, PER_AGENT * n) + 1)
richest = optimum(phi, B)
facts = [share_alone(S=richest), profit_floor(t=ratio(1, 2))]
claim.check(
    Search(4, deep=5, direct=1, relax=facts, opaque=[g], fix=[richest], about=["by_agents"]),
    Fuzz(draws.xos(cheap=True), DRAWN, ratio=SEEN, cases=20),
)
claim.leaves_unchecked(
    """Up to 16 agents the bound in B/b follows from the bound in n, so neither search nor fuzzing tests its
    constant. The proof and the closed form do."""
)
