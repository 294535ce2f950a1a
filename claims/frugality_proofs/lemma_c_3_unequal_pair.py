"""Lemma C.3: with two agents, the price of frugality for profit comes close to 2 − b."""

from typing import Any

from budget_contracts.frugality.profit_instances import unequal_pair_instance
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.frugality.profit_terms import BUDGETS, N, first_term, loses_at_least, profit_of
from claims.frugality_proofs.pair_payments import PAIR_VALUES, pair_costs, pair_payments, unequal_pair
from verify.language.plans import Flaw
from verify.notation import (
    Algebra, B, Claim, Example, Fuzz, J, Max, Proof, Search, Sort, Term, additive, agents, all_of, b, constant, draws,
    epsilon, f, first, g, gap, i, optimum, p, profit, ratio, run, single, smallest, team, valid,
)  # fmt: skip

HALF = constant("part of ε", "1/2", tighter="1/4")
bound = (1 - HALF * epsilon) * first_term
small_slack = (epsilon > 0) & (epsilon < B - b)
drawn = {**BUDGETS, epsilon: draws.between(0, B - b, strict=True)}
one, two, both = team(1), team(2), team(1, 2)


lemma_c_3 = claim = Claim(
    "lemma-c.3",
    "Profit loses almost 2 − b",
    """Let 0 < b < B ≤ 1 and 0 < ε < B − b. Some additive instance, in which each of two agents alone is within the
    budget b, has a price of frugality for profit of at least (1 − ε/2)(2 − b). That tends to 2 − b as ε → 0.""",
)
claim.assume(budgets=ordered_budgets, slack=small_slack)
claim.exists(J, run(unequal_pair_instance, b, B, 2, epsilon, gives=Sort.INSTANCE))
claim.conclude(agents=agents(J) == first(2), **loses_at_least(bound, additive(on=J)))


def _argument(proof: Proof, count: Term, slack: Term, known: list[Term], flaw: Flaw | None = None) -> None:
    """The paper's steps, for its instance with this many agents and this value of ε."""
    on, rest = unequal_pair(count, slack), ratio(1, 2) - b / 2
    teams = pair_payments(N=count, epsilon=slack).just("teams")
    built = proof.step(
        "The instance is valid and additive.",
        valid(on=on) & additive(on=on),
        by=[pair_payments(N=count, epsilon=slack).just("instance")],
        only=known,
    )
    alone = proof.step(
        "Alone, the agents are paid b and ε(1 − b)/2.",
        (p(one, on=on) == b) & (p(two, on=on) == slack * rest),
        by=[teams],
        only=known,
    )
    cheap = proof.step(
        "[The statement needs both to be at most b.]", p(two, on=on) <= b, only=[alone, *known], flaw=flaw
    )
    with proof.take("Take any agent.", i, first(count)):
        proof.step("[It is one of these, or idle.]", p(single(i), on=on) <= b, by=[teams], only=[alone, cheap, *known])
    affordable = proof.last
    together = proof.step(
        "Together they are paid more than b and less than B.",
        all_of(p(both, on=on) == b + slack * rest, p(both, on=on) > b, p(both, on=on) < B, f(both, on) == 1 - b / 2),
        by=[teams],
        only=known,
    )
    earns = (1 - b - slack * rest) * (1 - b / 2)
    lavish = proof.step(
        "So the budget B earns at least their profit.",
        Max(profit, B, on=on) >= earns,
        by=[optimum(profit, B, on=on), g(both, on=on)],
        only=[together, built, *known],
    )
    halved = (rest - slack / 2 * rest) * (2 - b)
    rewritten = [
        proof.identity("Move a factor of 2.", earns == halved),
        proof.identity("Factor it.", halved == (1 - slack / 2) * rest * (2 - b)),
    ]
    singles = proof.step(
        "Alone, the first agent earns (1 − b)/2 and the second less.",
        (g(one, on=on) == rest) & (g(two, on=on) < rest),
        by=[teams, g],
        only=known,
    )
    frugal = optimum(profit, b, on=on)
    proof.step("The budget b does not pay for both.", ~(both <= frugal), by=[teams], only=[built, *known])
    most = proof.step(
        "So it earns at most (1 − b)/2.", g(frugal, on=on) <= rest, by=[teams, g], only=[proof.last, built, *known]
    )
    least = proof.step(
        "[The first agent earns that much.]",
        g(frugal, on=on) >= rest,
        by=[frugal],
        only=[singles, alone, built, *known],
    )
    divided = proof.step(
        "Divide.",
        (Max(profit, b, on=on) > 0) & (price(profit, b, B, on=on) >= (1 - slack / 2) * (2 - b)),
        only=[lavish, *rewritten, most, least, *known],
    )
    proof.conclude("Take this instance.", {J: on}, only=[divided, built, affordable, *known])


@claim.printed_proof
def _printed(proof: Proof) -> None:
    too_dear = gap(
        "singletons",
        """The second agent alone can cost more than b, which the statement rules out. Its payment is ε(1 − b)/2, and
        ε may be almost B − b: at b = 1/10, B = 1 and ε = 1/2 it is 9/40. Building the instance with min(ε, 2b) in
        place of ε mends this and only raises the price, so the statement stands.""",
        example=Example(values={b: "1/10", B: 1, epsilon: "1/2"}),
        construction=True,
    )
    _argument(proof, ratio(2, 1), epsilon, [ordered_budgets, small_slack], too_dear)


@claim.proof
def _ours(proof: Proof) -> None:
    proof.obtain("Take the repaired instance with two agents.", J, lemma_c_3_repaired(N=2))
    proof.conclude("It meets the statement.", {J: J})


def pair_price(algebra: Algebra) -> Any:
    """Both agents' profit over the first agent's, which the proof shows to be the best within b."""
    members = [(1, value, paid) for value, paid in zip(PAIR_VALUES, pair_costs(epsilon), strict=True)]
    return algebra.sympy.factor(profit_of(algebra, members) / profit_of(algebra, members[:1]))


claim.closed_form("The ratio of profits, from the values and costs of the instance.", bound)(pair_price)


@claim.closed_form("Its limit as ε → 0.", first_term)
def _limit(algebra: Algebra) -> object:
    return algebra.sympy.limit(pair_price(algebra), algebra(epsilon), 0)


claim.control("only ε/4 is lost", {HALF: "1/4"}, example=Example(values={b: "2/5", B: 1, epsilon: "1/6"}))
claim.check(Search(2, smallest=2, values={b: [ratio(1, 10), ratio(2, 5)]}), Fuzz(draws.blank(1), drawn, cases=12))


lemma_c_3_repaired = claim = Claim(
    "lemma-c.3/repaired",
    "The instance of Lemma C.3, with ε capped at 2b",
    """Build the instance of Lemma C.3 with min(ε, 2b) in place of ε, and pad it to any N ≥ 2 agents with agents who
    add and cost nothing. Each agent alone is then within b, and the price is at least (1 − ε/2)(2 − b).""",
    repairs=lemma_c_3,
)
claim.assume(budgets=ordered_budgets, slack=small_slack, agents=N >= 2)
claim.returns(J, run(unequal_pair_instance, b, B, N, epsilon, gives=Sort.INSTANCE))
claim.conclude(agents=agents(J) == first(N), **loses_at_least(bound, additive(on=J)))


@claim.proof
def _repaired(proof: Proof) -> None:
    _argument(proof, N, smallest(epsilon, 2 * b), [ordered_budgets, small_slack, N >= 2])


typical = Example(values={b: "2/5", B: 1, N: 2, epsilon: "1/6"})
claim.control("only ε/4 is lost", {HALF: "1/4"}, example=typical)
claim.control(
    "each agent alone costs at most b/2", {each_affordable(b, on=J): each_affordable(b / 2, on=J)}, example=typical
)
claim.check(
    Search(4, smallest=2, values={N: lambda count: [count]}, about=["agents", "instance"]),
    Search(3, smallest=3, values={N: [3], b: [ratio(1, 10), ratio(2, 5)]}),
    Fuzz(draws.blank(1), {**drawn, N: draws.integers(2, 6)}, ratio=(bound, price(profit, b, B, on=J)), cases=12),
)
