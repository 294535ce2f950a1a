"""Theorem 5.9: bounds on the worst price of frugality for profit, with a submodular reward."""

from claims.frugality.definitions import ordered_budgets, price, worst_price
from claims.frugality.lemma_5_5_submodular_upper_bound import lemma_5_5
from claims.frugality.lemma_5_11_profit_below_reward import lemma_5_11
from claims.frugality.profit_lower_bound import comes_close, pair_slack, second_term_is_reached
from claims.frugality.profit_supremum import EQUAL_BUDGETS, ONE_AGENT, both_bounds, in_class, slack, supremum_up_to
from claims.frugality.profit_terms import best_size, first_term, profit_price, second_term
from claims.frugality_proofs.lemma_c_3_unequal_pair import lemma_c_3
from claims.frugality_proofs.lemma_c_4_equal_team import lemma_c_4
from claims.model.class_hierarchy import class_inclusions
from claims.model.subadditive_singles import subadditive_as_function
from verify.notation import (
    B, Claim, J, Proof, Remark, Term, agents, b, first, gap, implies, is_subadditive, n, optimum, profit, reward,
    size, termwise,
)  # fmt: skip

theorem_5_9 = claim = Claim(
    "theorem-5.9",
    "Bounds on the price of frugality for profit",
    """Let 0 < b ≤ B ≤ 1 and k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n). Over submodular instances of at most n agents, each
    alone within the budget b, the worst price of frugality for profit is at least V = max(2 − b, k(2 − kb)/(2 − b))
    and at most min(⌈2B/b⌉ − 1, n).""",
)
supremum_up_to(claim, worst_price(b, B), as_printed=True)
EQUAL = """The lower bound is false at b = B < 1, where the price is 1 and not 2 − b. The theorem allows equal budgets,
    but Definition 5.1 and the three lemmas that it cites need b < B. It holds for b < B and n ≥ 2."""
ALONE = """The lower bound is false for n = 1, where it exceeds the theorem's own upper bound. With one agent the price
    is 1, and the instance of Lemma C.3 that gives 2 − b has two agents. The theorem holds for b < B and n ≥ 2."""
claim.refuted_by(EQUAL, EQUAL_BUDGETS, severity="minor", slug="equal-budgets")
claim.remark(
    Remark(
        "one-agent",
        ALONE,
        "false-statement",
        "statement",
        ordered_budgets & (profit_price > worst_price(b, B)),
        ONE_AGENT,
    )
)


def _below_reward(proof: Proof) -> Term:
    with proof.case("The instance is in the class.", in_class):
        below = proof.step("By Lemma 5.11.", lemma_5_11()["below"], by=[lemma_5_11])
        splits = proof.step(
            "[Reward is a subadditive objective.]",
            is_subadditive(reward),
            by=[class_inclusions, subadditive_as_function(psi=reward).just("reward")],
            only=[in_class],
        )
        proof.step("[There is an agent.]", n >= 1, by=[termwise(size(optimum(reward, b)) <= n)], only=[below, b > 0])
        proof.step(
            "[Lemma 5.5 bounds the price for reward.]",
            price(reward, b, B) <= worst_price(b, B),
            by=[lemma_5_5(psi=reward).just("price")],
            only=[proof.last, splits, below, in_class, b > 0, b < B],
        )
    return proof.step(
        "That is the upper bound.",
        implies(in_class, price(profit, b, B) <= worst_price(b, B)),
        only=[proof.last, b > 0],
    )


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.step(
        "[The cited lemmas need b < B.]",
        b < B,
        flaw=gap("equal-budgets", EQUAL),
    )
    upper = _below_reward(proof)
    two_agents = gap(
        "two-agents", "The proof uses the two agents of Lemma C.3 for every n. Require n ≥ 2.", example=ONE_AGENT
    )
    top, known = best_size(n), [ordered_budgets, slack]
    proof.step("[The instance of Lemma C.3 needs two agents.]", n >= 2, only=known, flaw=two_agents)
    with proof.case("The first term is at least the second.", first_term >= second_term(top)) as larger:
        pair = proof.obtain("By Lemma C.3.", J, lemma_c_3(epsilon=pair_slack))
        shown = comes_close(proof, pair, first_term, known)
        proof.conclude(
            outputs={J: J},
            by=[termwise(size(agents(J)) == size(first(2)))],
            only=[*shown, upper, larger, n >= 2, *known],
        )
    inherited = gap(
        "lemma-c.4",
        """The proof cites Lemma C.4, whose last sentence is false as printed. It needs only that lemma's instance,
        which the repaired lemma provides.""",
    )
    shown = second_term_is_reached(proof, lemma_c_4, inherited)
    proof.conclude(outputs={J: J}, by=[termwise(size(agents(J)) <= n)], only=[*shown, upper, ~larger, *known])


theorem_5_9_repaired = claim = Claim(
    "theorem-5.9/repaired",
    "Theorem 5.9 for b < B and n ≥ 2",
    """Let 0 < b < B ≤ 1 and n ≥ 2. Then the worst price of frugality for profit, over submodular instances, is at least
    V = max(2 − b, k(2 − kb)/(2 − b)) and at most min(⌈2B/b⌉ − 1, n).""",
    repairs=theorem_5_9,
)
supremum_up_to(claim, worst_price(b, B), as_printed=False)


@claim.proof
def _repaired(proof: Proof) -> None:
    _below_reward(proof)
    both_bounds(proof)
