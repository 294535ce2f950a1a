"""The words of Theorem 5.9's lower bound, which team size is best for it, and how its terms and bounds compare."""

from collections.abc import Sequence
from typing import Any

from claims.frugality.definitions import each_affordable, ordered_budgets, price
from verify.notation import (
    INFINITY, Algebra, B, Claim, Example, Fuzz, J, Max, Proof, S, Search, Sort, Term, all_of, b, ceil, constant,
    draws, f, floor, g, implies, largest, n, named, p, profit, ratio, smallest, valid, variable,
)  # fmt: skip

N, m = variable("N", Sort.INT), variable("m", Sort.INT)
nearest, most = floor(1 / b + ratio(1, 2)), ceil(2 * B / b) - 1


def second_term(count: Term) -> Term:
    return count * (2 - count * b) / (2 - b)


def best_size(agent_count: Term) -> Term:
    return named("k*", smallest(nearest, most, agent_count))


def allowed_size(count: Term, agent_count: Term) -> Term:
    """1 ≤ k < min(2B/b, n + 1)."""
    return all_of(count >= 1, count * b < 2 * B, count <= agent_count)


def loses_at_least(bound: Term, structure: Term) -> dict[str, Term]:
    """J belongs to the class that Definition 5.1 ranges over, and its price for profit is at least the bound."""
    return {
        "instance": all_of(valid(on=J), structure, each_affordable(b, on=J)),
        "price": (Max(profit, b, on=J) > 0) & (price(profit, b, B, on=J) >= bound),
    }


def profit_of(algebra: Algebra, members: Sequence[tuple[Any, Any, Any]]) -> Any:
    """The profit of a team in an additive instance, from how many members have each value and cost."""
    rows = [tuple(map(algebra, row)) for row in members]
    earned, paid = (
        sum(count * value for count, value, _ in rows),
        sum(count * cost / value for count, value, cost in rows),
    )
    return algebra.definition(g(S), {p(S) < INFINITY: True, f(S): earned, p(S): paid})


first_term = 2 - b
profit_price = named("V", largest(first_term, second_term(best_size(n))))
BUDGETS = {B: draws.between(ratio(1, 10), 1), b: draws.between(0, B, strict=True)}

best_team_size = claim = Claim(
    "best-team-size",
    "The best team size for profit",
    """Let 0 < b < B ≤ 1. Among the whole numbers m with 1 ≤ m < 2B/b and m ≤ N, the value m(2 − mb)/(2 − b) is
    largest at k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, N), which is one of them.""",
)
ONCE = constant("multiple of the best value", 1, tighter="9/10")
claim.assume(budgets=ordered_budgets, allowed=allowed_size(m, N))
claim.conclude(allowed=allowed_size(best_size(N), N), largest=second_term(m) <= ONCE * second_term(best_size(N)))


def _nearest_is_close(proof: Proof) -> Term:
    return proof.step(
        "The first candidate for k is the whole number nearest to 1/b.",
        all_of(nearest >= 1, (2 * nearest - 1) * b <= 2, (2 * nearest + 1) * b > 2),
        only=[ordered_budgets],
    )


@claim.proof
def _best(proof: Proof) -> None:
    top, near = best_size(N), _nearest_is_close(proof)
    below = proof.step("The second is the last one below 2B/b.", (most * b < 2 * B) & (m <= most))
    proof.step("So k is allowed.", allowed_size(top, N), only=[near, below, ordered_budgets, allowed_size(m, N)])
    sides = proof.step(
        "The midpoint of k and m lies on m's side of 1/b.",
        implies(m < top, (top + m) * b <= 2) & implies(m > top, (top + m) * b >= 2),
        only=[near, below, ordered_budgets, m <= N],
    )
    proof.step(
        "The two numerators differ by (k − m)(2 − (k + m)b).",
        second_term(m) <= second_term(top),
        only=[sides, ordered_budgets],
    )


claim.control("k beats every size by a tenth", {ONCE: "9/10"})
claim.check(
    Search(1, values={m: range(1, 4)}, split={nearest: range(1, 5)}),
    Fuzz(
        draws.blank(1),
        {**BUDGETS, N: draws.integers(1, 30), m: draws.integers(1, smallest(N, most))},
        cases=15,
    ),
)


dominant_profit_term = claim = Claim(
    "dominant-profit-term",
    "Which term of Theorem 5.9 is the larger",
    """Let 0 < b < B ≤ 1 and k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, N). Then 2 − b exceeds k(2 − kb)/(2 − b) exactly when
    k ≤ 2 or b > (√33 − 5)/2, which is 0.372 to three decimals. The paper notes this after Theorem 5.9.""",
)
RADICAND = constant("radicand", 33, tighter=32)


def past_threshold(budget: Term) -> Term:
    """For a positive budget, this says that it exceeds (√33 − 5)/2."""
    return (2 * budget + 5) ** 2 > RADICAND


claim.assume(budgets=ordered_budgets, agents=N >= 1)
claim.conclude(
    dominates=(first_term > second_term(best_size(N))) == (past_threshold(b) | (best_size(N) <= 2)),
    decimals=~past_threshold(ratio(3715, 10000)) & past_threshold(ratio(3725, 10000)),
)


@claim.proof
def _dominant(proof: Proof) -> None:
    top = best_size(N)
    proof.step("k is at least 1.", allowed_size(top, N), by=[best_team_size(m=1).just("allowed")])
    with proof.case("k is at most 3.", top <= 3):
        proof.step("There are three values to try.", (top == 1) | (top == 2) | (top == 3))
        proof.conclude(
            "The second term is 1, 4(1 − b)/(2 − b) or 3(2 − 3b)/(2 − b).", only=[proof.last, ordered_budgets]
        )
    small = proof.step("Otherwise b is at most 2/7, which is below the threshold.", b <= ratio(2, 7))
    proof.step(
        "Three agents are allowed, and no better than k.",
        second_term(ratio(3, 1)) <= second_term(top),
        by=[best_team_size(m=3)],
    )
    proof.conclude("Three already beat the first term.", only=[small, proof.last, ordered_budgets, ~(top <= 3)])


@claim.closed_form(
    "The budget at which the second term, for three agents, equals the first.",
    lambda algebra: (algebra.sympy.sqrt(algebra(RADICAND)) - 5) / 2,
)
def _threshold(algebra: Algebra) -> object:
    (root,) = (root for root in algebra.sympy.solve(algebra(first_term - second_term(ratio(3, 1)))) if 0 < root < 1)
    return root


claim.control("the threshold is (√32 − 5)/2", {RADICAND: 32})
claim.check(
    Search(1, split={nearest: range(1, 4)}),
    Fuzz(
        draws.blank(1),
        {B: draws.between(ratio(1, 2), 1), b: draws.between(0, ratio(1, 2), strict=True), N: draws.integers(1, 8)},
        cases=15,
    ),
)


close_profit_bounds = claim = Claim(
    "close-profit-bounds",
    "The two bounds of Theorem 5.9 are within a factor of 4",
    """Let 0 < b < B ≤ 1 and N ≥ 1. The upper bound min(⌈2B/b⌉ − 1, N) is at most 4 times k(2 − kb)/(2 − b), where
    k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, N). The paper says before Theorem 5.9 that its bounds differ by a constant factor,
    and gives neither the constant nor a proof.""",
)
FOUR = constant("factor between the bounds", 4, tighter="39/10")
upper_bound = smallest(most, N)
claim.assume(budgets=ordered_budgets, agents=N >= 1)
claim.conclude(close=upper_bound <= FOUR * second_term(best_size(N)))


@claim.proof
def _close(proof: Proof) -> None:
    top, near = best_size(N), _nearest_is_close(proof)
    below = proof.step("The second is less than 2/b.", (most >= 1) & (most * b < 2), only=[ordered_budgets])
    twice = proof.step("So it is at most twice the first.", most <= 2 * nearest, only=[near, below, ordered_budgets])
    known = [ordered_budgets, N >= 1]
    doubled = proof.step(
        "And the upper bound is at most 2k.", (upper_bound <= 2 * top) & (top >= 1), only=[twice, near, below, *known]
    )
    proof.step("Since k is at most the first candidate, kb ≤ 1 + b/2.", top * b <= 1 + b / 2, only=[near, *known])
    half = proof.step(
        "So the second term is at least k/2.", second_term(top) >= top / 2, only=[proof.last, top >= 1, *known]
    )
    proof.conclude(only=[doubled, half, *known])


claim.control("a factor of 3.9", {FOUR: "39/10"}, example=Example(values={b: "1/100", B: 1, N: 199}))
claim.check(
    Fuzz(
        draws.blank(1),
        {**BUDGETS, N: draws.integers(1, 30)},
        ratio=(upper_bound / second_term(best_size(N)), FOUR),
        cases=10,
    )
)
