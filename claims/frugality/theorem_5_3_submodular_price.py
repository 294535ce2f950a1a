"""Theorem 5.3: the worst price of frugality for reward and welfare, over submodular instances."""

from claims.frugality.attained_price import any_budgets, attains, built
from claims.frugality.cases import OVERLAPPING_COSTS, ceilings
from claims.frugality.definitions import dearest_agent, each_affordable, worst_price
from claims.frugality.lemma_5_5_submodular_upper_bound import lemma_5_5, lemma_5_5_repaired
from claims.frugality.lemma_5_6_additive_lower_bound import lemma_5_6, lemma_5_6_repaired
from claims.model.class_hierarchy import class_inclusions
from claims.model.subadditive_singles import subadditive_as_function
from verify.notation import (
    A, B, Claim, Example, Fuzz, J, Max, Proof, Search, Term, agents, all_of, b, ceil, constant, draws, gap, implies,
    is_subadditive, largest, n, ratio, reward, smallest, splits_subadditively, submodular, valid, welfare,
)  # fmt: skip

theorem_5_3 = claim = Claim(
    "theorem-5.3",
    "Price of frugality for submodular rewards",
    """Let 0 < b ≤ B ≤ 1. Over the submodular instances with n agents who each cost at most b alone, the worst price of
    frugality is min(⌈2B/b⌉ − 1, n) for both reward and welfare: no instance exceeds it, and one attains it. It is at
    most min(2B/b, n).""",
)
ONE, TWO = constant("parts less", 1, tighter=2), constant("budget factor", 2, tighter=1)
allowed = submodular() & each_affordable(b)
worst = worst_price(b, B)


def within_bound(goal: Term) -> Term:
    return Max(goal, B) <= smallest(ceil(2 * B / b) - ONE, n) * Max(goal, b)


claim.assume(budgets=any_budgets, someone=n >= 1)
claim.exists(J, built)
claim.conclude(
    reward=implies(allowed, within_bound(reward)),
    welfare=implies(allowed, within_bound(welfare)),
    instance=all_of(valid(on=J), agents(J) == A, submodular(on=J), each_affordable(b, on=J)),
    attained=attains(reward, J, worst) & attains(welfare, J, worst),
    simpler=worst <= smallest(TWO * B / b, n),
)
classes = [class_inclusions(), subadditive_as_function(psi=reward).just("reward", "welfare")]


def _finish(proof: Proof, lower_bound: Claim) -> None:
    upper = proof.last
    found = proof.obtain("Take the instance of Lemma 5.6.", J, lower_bound())
    in_class = proof.step(
        "[An additive reward is submodular.]",
        submodular(on=J),
        by=[class_inclusions(on=J).just("additive")],
        only=[found["instance"], found["additive"]],
    )
    simpler = proof.step(
        "[A ceiling is less than its argument plus 1.]", worst <= smallest(TWO * B / b, n), only=[b > 0]
    )
    proof.conclude("The two bounds meet.", {J: J}, only=[upper, found.gives, in_class, simpler, b > 0])


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.step(
        "[Both lemmas are about b < B.]",
        b < B,
        only=[any_budgets],
        flaw=gap(
            "equal-budgets",
            """The theorem allows b = B, but Definition 5.1 and both cited lemmas require b < B. The formula is still
            right there, since both sides are 1: add that case, or write b < B.""",
            example=Example(draws.only_agents(1), {b: "1/2", B: "1/2"}),
        ),
    )
    with proof.case("The instance is in the class.", allowed):
        proof.step("[The reward is subadditive.]", is_subadditive(reward) & splits_subadditively(welfare), by=classes)
        proof.step("By Lemma 5.5 for reward.", within_bound(reward), by=[lemma_5_5(psi=reward).just("bound")])
        proof.step(
            "By Lemma 5.5 for welfare.",
            within_bound(welfare),
            by=[lemma_5_5(psi=welfare).just("bound")],
            flaw=gap(
                "welfare",
                """Lemma 5.5 does not apply to welfare, which is neither subadditive nor non-negative. The bound is not
                affected: the lemma's argument only splits a team into disjoint parts, where welfare is subadditive.
                Use lemma-5.5/repaired.""",
                by=[lemma_5_5_repaired(psi=welfare).just("bound")],
                example=Example(OVERLAPPING_COSTS, {b: "3/4", B: 1}),
            ),
        )
    _finish(proof, lemma_5_6)


@claim.proof
def _ours(proof: Proof) -> None:
    with proof.case("The instance is in the class.", allowed):
        splits = splits_subadditively(reward) & splits_subadditively(welfare)
        proof.step("Reward and welfare are subadditive on disjoint teams.", splits, by=classes)
        for goal in (reward, welfare):
            proof.step(f"Bound the {goal!r}.", within_bound(goal), by=[lemma_5_5_repaired(psi=goal).just("bound")])
    _finish(proof, lemma_5_6_repaired)


claim.control("at most B/b", {TWO: 1}, example=Example(draws.only_agents(2), {b: "2/3", B: 1}))
claim.leaves_unchecked("The search here covers the instance. The upper bound is searched in lemma-5.5/repaired.")
claim.check(
    Search(2, split={ceil(2 * B / b): ceilings}, about=["instance", "attained", "simpler"]),
    Fuzz(
        draws.submodular(6, cheap=True),
        {b: largest(dearest_agent, ratio(1, 10)), B: draws.between(b, 1)},
        cases=10,
    ),
)
