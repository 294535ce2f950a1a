"""The lower half of Theorem 5.9 and Conjecture 5.10: from Lemmas C.3 and C.4 to their limits, and the edges."""

from budget_contracts.frugality.profit_instances import worst_profit_instance
from claims.frugality.definitions import dearest_agent, each_affordable, ordered_budgets, price
from claims.frugality.profit_terms import (
    BUDGETS, allowed_size, best_size, best_team_size, first_term, loses_at_least, profit_price, second_term,
)  # fmt: skip
from claims.frugality_proofs.lemma_c_3_unequal_pair import lemma_c_3_repaired
from claims.frugality_proofs.lemma_c_4_equal_team import lemma_c_4_repaired
from claims.model.class_hierarchy import class_inclusions
from verify.language.plans import Flaw
from verify.notation import (
    A, B, Citation, Claim, Example, Fuzz, J, Max, Proof, Search, Sort, Term, additive, agents, all_of, axioms, b,
    constant, draws, epsilon, g, if_else, n, optimum, p, profit, ratio, run, size, smallest, submodular, termwise,
    variable,
)  # fmt: skip

delta = variable("δ")
worst_instance = run(worst_profit_instance, b, B, n, epsilon, gives=Sort.INSTANCE)
pair_slack = smallest(epsilon, (B - b) / 2)


team_limit = claim = Claim(
    "equal-team-limit",
    "How fast Lemma C.4 reaches its limit",
    """For an allowed k and δ > 0, take ε = min(δ/k², B/k − b/2). It is in the range of Lemma C.4, and that lemma's
    bound is then within δ of k(2 − kb)/(2 − b).""",
)
ONCE = constant("multiple of δ", 1, tighter="1/10")
count = variable("k")
chosen = smallest(delta / (count * count), B / count - b / 2)
claim.assume(budgets=ordered_budgets, size=(count >= 1) & (count * b < 2 * B), shortfall=delta > 0)
claim.exists(epsilon, chosen)
claim.conclude(
    allowed=all_of(epsilon > 0, epsilon < 2 * B / count - b, b + epsilon < 2),
    close=(2 - count * (b + epsilon)) * count / (2 - b - epsilon) >= second_term(count) - ONCE * delta,
)


@claim.proof
def _limit(proof: Proof) -> None:
    known = [ordered_budgets, count >= 1]
    small = proof.step("ε is small.", all_of(chosen > 0, count * count * chosen <= delta, count * (b + chosen) < 2 * B))
    room = proof.step(
        "So the bound's numerator and denominator are positive.",
        (count * (b + chosen) < 2) & (b + chosen < 2),
        only=[small, *known],
    )
    bound, loss = (2 - count * (b + chosen)) * count / (2 - b - chosen), count * count * chosen
    raised = proof.step(
        "Raise the denominator to 2 − b.", bound >= second_term(count) - loss / (2 - b), only=[room, chosen > 0, *known]
    )
    proof.step("It is above 1.", loss / (2 - b) <= delta, only=[small, *known])
    proof.conclude(outputs={epsilon: chosen}, only=[proof.last, raised, small, room, *known])


claim.control("within δ/10", {ONCE: "1/10"})
claim.check(
    Search(1, values={count: [1, 2, 3]}),
    Fuzz(
        draws.blank(1),
        {**BUDGETS, count: draws.between(1, B / b), delta: draws.budget()},
        cases=10,
    ),
)


def comes_close(proof: Proof, found: Citation, term: Term, known: list[Term]) -> list[Term]:
    """J, which a lemma has just produced, is submodular and within ε of this term. Returns what is known of it."""
    facts = [found["agents"], found["instance"]]
    close = proof.step(
        "[Its price is within ε of the term.]",
        (Max(profit, b, on=J) > 0) & (price(profit, b, B, on=J) >= term - epsilon),
        only=[found["price"], *known],
    )
    kind = proof.step(
        "[An additive reward is submodular.]",
        submodular(on=J),
        by=[class_inclusions(on=J).just("additive")],
        only=facts,
    )
    return [close, kind, *facts]


def second_term_is_reached(proof: Proof, lemma: Claim, flaw: Flaw | None = None) -> list[Term]:
    """Obtains J from a version of Lemma C.4, at the best k. Returns what is known of it."""
    top, known, slack = best_size(n), [ordered_budgets, epsilon > 0], variable("ε′")
    sizes = best_team_size(m=1, N=n).just("allowed")
    proof.step("[Otherwise k is an allowed size.]", allowed_size(top, n), by=[sizes], only=[n >= 2, *known])
    limit = proof.obtain("[Choose the ε of Lemma C.4.]", slack, team_limit({count: top, delta: epsilon}))
    cited = lemma(k=top, epsilon=slack).just("agents", "instance", "price")
    equals = proof.obtain("Take its instance.", J, cited, flaw=flaw)
    return comes_close(proof, equals, second_term(top), [b + slack < 2, limit["close"], *known])


profit_lower_bound = claim = Claim(
    "profit-lower-bound",
    "The conjectured price of frugality for profit is a lower bound",
    """Let 0 < b < B ≤ 1, n ≥ 2 and ε > 0. Some additive instance with n agents, each alone within the budget b, has a
    price of frugality for profit within ε of max(2 − b, k(2 − kb)/(2 − b)), where
    k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n).""",
)
SHORTFALL = constant("multiple of ε", 1, tighter=0)
claim.assume(budgets=ordered_budgets, agents=n >= 2, slack=epsilon > 0)
claim.returns(J, worst_instance)
claim.conclude(
    agents=agents(J) == A, **loses_at_least(profit_price - SHORTFALL * epsilon, additive(on=J) & submodular(on=J))
)


@claim.proof
def _lower(proof: Proof) -> None:
    top, known = best_size(n), [ordered_budgets, epsilon > 0]
    with proof.case("The first term is at least the second.", first_term >= second_term(top)) as larger:
        pair = proof.obtain("Take the instance of Lemma C.3.", J, lemma_c_3_repaired(N=n, epsilon=pair_slack))
        shown = comes_close(proof, pair, first_term, known)
        proof.conclude(outputs={J: J}, only=[*shown, larger, *known])
    shown = second_term_is_reached(proof, lemma_c_4_repaired)
    proof.conclude(outputs={J: J}, only=[*shown, ~larger, *known])


claim.control(
    "the instance attains the value",
    {SHORTFALL: 0},
    example=Example(draws.only_agents(2), {b: "1/2", B: 1, epsilon: "1/10"}),
)
claim.check(
    Search(3, smallest=2, values={B: [1], b: [ratio(1, 5), ratio(1, 2)]}),
    Fuzz(draws.blank(8, at_least=2), {**BUDGETS, epsilon: draws.between(0, ratio(1, 5), strict=True)}, cases=15),
)


nothing_to_lose = claim = Claim(
    "nothing-to-lose",
    "Equal budgets, or one agent, lose no profit",
    "Let each agent alone be within the budget b ≤ B. If b = B or n = 1, then Max-Profit(B) = Max-Profit(b).",
)
LONE = constant("most agents", 1, tighter=2)
claim.assume(budgets=(b > 0) & (b <= B), affordable=each_affordable(b), edge=(b == B) | (n <= LONE))
claim.conclude(same=Max(profit, B) == Max(profit, b))


@claim.proof
def _edges(proof: Proof) -> None:
    lavish = optimum(profit, B)
    proof.step("The best team at B has at most n members.", size(lavish) <= n, by=[termwise(size(lavish) <= n)])
    proof.step("So it is within the budget b.", p(lavish) <= b, by=[axioms.singleton(S=lavish)])
    proof.conclude("Each optimum is a candidate for the other.", by=[lavish, optimum(profit, b)])


claim.control("two agents lose nothing either", {LONE: 2})
claim.check(
    Search(2, direct=1, relax=[], opaque=[g]),
    Fuzz(
        draws.mixed(draws.monotone(1, cheap=True), draws.monotone(4, cheap=True)),
        {b: draws.between(dearest_agent, 1), B: if_else(n == 1, 1, b)},
        cases=10,
    ),
)
