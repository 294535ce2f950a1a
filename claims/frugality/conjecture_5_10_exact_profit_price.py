"""Conjecture 5.10: the lower bound of Theorem 5.9 is the exact worst price of frugality for profit."""

from claims.frugality.definitions import ordered_budgets, price
from claims.frugality.profit_supremum import EQUAL_BUDGETS, ONE_AGENT, both_bounds, in_class, supremum_up_to
from claims.frugality.profit_terms import profit_price
from claims.frugality.profit_upper_bound import profit_upper_bound
from verify.notation import B, Claim, Proof, Remark, all_of, b, implies, n, optimum, profit

conjecture_5_10 = claim = Claim(
    "conjecture-5.10",
    "The exact price of frugality for profit",
    """Let 0 < b ≤ B ≤ 1 and k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). Over submodular instances of at most n agents, each
    alone within the budget b, the worst price of frugality for profit is V = max(2 − b, k(2 − kb)/(2 − b)).""",
)
supremum_up_to(claim, profit_price, as_printed=True)
claim.refuted_by(
    """The conjecture fails at b = B < 1, but it is true whenever b < B and n ≥ 2. With equal budgets the price is 1,
    and the formula gives 2 − b. The repaired statement is proved for every n, which closes the gap that Theorem 5.9
    leaves open.""",
    EQUAL_BUDGETS,
    severity="minor",
    slug="equal-budgets",
)
claim.remark(
    Remark(
        "one-agent",
        """The conjecture also fails for n = 1, where the price is 1 and the formula gives 2 − b. A lone agent is within
        the budget b by assumption, so no instance loses anything (the claim nothing-to-lose). Require n ≥ 2.""",
        "false-statement",
        "statement",
        all_of(ordered_budgets, n == 1, in_class, price(profit, b, B) == 1, profit_price > 1),
        ONE_AGENT,
    )
)


conjecture_5_10_repaired = claim = Claim(
    "conjecture-5.10/repaired",
    "Conjecture 5.10 holds for b < B and n ≥ 2",
    """Let 0 < b < B ≤ 1 and n ≥ 2. Then the worst price of frugality for profit, over submodular instances, is exactly
    V = max(2 − b, k(2 − kb)/(2 − b)): no instance exceeds it, and for each ε > 0 one comes within ε of it.""",
    repairs=conjecture_5_10,
)
supremum_up_to(claim, profit_price, as_printed=False)


@claim.proof
def _repaired(proof: Proof) -> None:
    proof.step(
        "Split the best team at B into bins.",
        implies(in_class, price(profit, b, B) <= profit_price),
        by=[profit_upper_bound(S=optimum(profit, B)).where_it_applies()],
    )
    both_bounds(proof)
