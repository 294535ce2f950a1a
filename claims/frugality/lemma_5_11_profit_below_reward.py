"""Lemma 5.11: on any instance, a smaller budget loses no more profit than reward."""

from budget_contracts import Additive, Instance
from claims.frugality.definitions import each_affordable, price
from claims.frugality.profit_draws import balanced, crowded, tight_budgets
from claims.model.profit_bounds import profit_floor
from verify.notation import (
    B, Claim, Example, Fuzz, Max, Proof, Search, b, constant, draws, f, g, named, optimum, p, profit, reward, typo,
)  # fmt: skip

lemma_5_11 = claim = Claim(
    "lemma-5.11",
    "The price for profit is at most the price for reward",
    """Let 0 < b < B, let f be monotone, and let each agent alone be within the budget b. Wherever the price of
    frugality for profit is defined, so is the price for reward, and it is at least as large.""",
)
ONCE = constant("multiple of the price for reward", 1, tighter="9/10")
budgets, defined = (b > 0) & (b < B), Max(profit, b) > 0
claim.assume(budgets=budgets, affordable=each_affordable(b), defined=defined)
claim.conclude(below=(Max(reward, b) > 0) & (price(profit, b, B) <= ONCE * price(reward, b, B)))

lavish, frugal = named("S_B", optimum(profit, B)), named("S_b", optimum(reward, b))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    attained = proof.step(
        "Let S_B be best for profit at the budget B.",
        (Max(profit, B) == f(lavish)) & (p(lavish) <= B),
        flaw=typo(
            "attained",
            "The proof opens with Max-Profit(B) = f(S_B), where it means g(S_B) = (1 − p(S_B))·f(S_B).",
            instead=(Max(profit, B) == g(lavish)) & (p(lavish) <= B),
            example=Example(Instance(Additive([1]), ["1/4"]), {b: "1/2", B: 1}),
        ),
    )
    positive = proof.step(
        "[Reward is at least profit, so both prices are defined.]",
        Max(reward, b) > 0,
        by=[frugal, profit_floor(S=optimum(profit, b), t=1).just("ceiling")],
    )
    with proof.case("S_B is within the budget b.", p(lavish) <= b):
        same = proof.step("Then no profit is lost.", Max(profit, b) == Max(profit, B), by=[lavish, optimum(profit, b)])
        proof.step("[The price for reward is at least 1.]", Max(reward, B) >= Max(reward, b), by=[optimum(reward, B)])
        proof.conclude(only=[proof.last, same, positive, defined])
    kept = 1 - p(lavish)
    proof.step(
        "Otherwise let S_b be best for reward at the budget b. It is a candidate for profit.",
        Max(profit, b) >= (1 - p(frugal)) * f(frugal),
        by=[optimum(profit, b), g(frugal)],
        only=[budgets],
    )
    below = proof.step(
        "It is paid less than S_B.",
        Max(profit, b) >= kept * Max(reward, b),
        only=[proof.last, ~(p(lavish) <= b), attained, budgets],
    )
    exact = proof.step(
        "The profit of S_B is what it keeps of its reward.",
        Max(profit, B) == kept * f(lavish),
        by=[g(lavish)],
        only=[budgets],
    )
    proof.step("[That profit is positive.]", Max(profit, B) >= Max(profit, b), by=[lavish], only=[budgets])
    keeps = proof.step("[So it keeps a positive part.]", kept > 0, only=[proof.last, exact, defined, budgets])
    above = proof.step(
        "S_B is a candidate for reward.",
        Max(profit, B) <= kept * Max(reward, B),
        by=[optimum(reward, B)],
        only=[exact, keeps, budgets],
    )
    proof.conclude("Divide.", only=[above, below, keeps, positive, defined, budgets])


claim.control("profit loses a tenth less", {ONCE: "9/10"})
claim.check(
    Search(3, direct=1, relax=[], fix=[lavish, frugal]),
    Fuzz(
        draws.mixed(balanced, crowded(draws.monotone(8, at_least=2))),
        {**tight_budgets, B: draws.between(b, 2, strict=True)},
        ratio=(price(profit, b, B), ONCE * price(reward, b, B)),
        cases=24,
    ),
)
