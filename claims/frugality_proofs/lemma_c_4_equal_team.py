"""Lemma C.4: with k equal agents, the price of frugality for profit comes close to k(2 − kb)/(2 − b)."""

from typing import Any

from budget_contracts.frugality.profit_instances import equal_team_instance
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.frugality.equal_agents import equal, equal_agents, useful
from claims.frugality.profit_terms import (
    BUDGETS, allowed_size, best_size, best_team_size, loses_at_least, profit_of, second_term,
)  # fmt: skip
from verify.language.plans import Flaw
from verify.notation import (
    A, Algebra, B, Citation, Claim, Example, Fuzz, J, Max, Proof, Search, Sort, Term, additive, agent, agents, all_of,
    b, c, ceil, constant, draws, epsilon, f, first, floor, g, gap, i, if_else, index, k, member, n, optimum, p,
    profit, ratio, run, single, size, smallest, team, termwise, total, typo, valid,
)  # fmt: skip

TWO = constant("numerator at b = 0", 2, tighter="21/10")
bound = (TWO - k * (b + epsilon)) * k / (2 - b - epsilon)
small_slack = (epsilon > 0) & (epsilon < 2 * B / k - b)
known = [ordered_budgets, allowed_size(k, n), small_slack]
drawn = {
    **BUDGETS,
    k: draws.integers(1, smallest(n, ceil(2 * B / b) - 1)),
    epsilon: draws.between(0, 2 * B / k - b, strict=True),
}


def _states(claim: Claim, extreme: Term) -> None:
    claim.assume(budgets=ordered_budgets, size=allowed_size(k, n), slack=small_slack)
    claim.conclude(agents=agents(J) == A, **loses_at_least(bound, additive(on=J)), extreme=extreme)
    lone = Example(draws.only_agents(1), {b: "1/3", B: 1, k: 1, epsilon: "1/6"})
    claim.control("a numerator larger by k/10", {TWO: "21/10"}, example=lone)


lemma_c_4 = claim = Claim(
    "lemma-c.4",
    "Profit loses almost k(2 − kb)/(2 − b)",
    """Let 0 < b < B ≤ 1, let k be a whole number with 1 ≤ k < min(2B/b, n + 1), and let 0 < ε < 2B/k − b. Some
    additive instance with n agents, each alone within the budget b, has a price of frugality for profit of at
    least k(2 − k(b + ε))/(2 − b − ε). The limit as ε → 0, k(2 − kb)/(2 − b), is smallest at
    k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n).""",
)
_states(claim, second_term(best_size(n)) <= second_term(k))
claim.exists(J, run(equal_team_instance, b, B, n, k, epsilon, gives=Sort.INSTANCE))
MINIMIZED = """The last sentence says "minimized" where it means "maximized". At b = 1/3, B = 1 and n = 3 it names
    k = 3, where the expression is 9/5, while k = 1 gives 1. The proof does show a maximum (it minimizes the
    reciprocal), and Theorem 5.9 uses it as one."""
claim.refuted_by(
    MINIMIZED, Example(draws.only_agents(3), {b: "1/3", B: 1, k: 1, epsilon: "1/6"}), severity="minor", slug="minimized"
)


@claim.disproof
def _disproof(proof: Proof) -> None:
    proof.impossible("Whatever the instance, k = 3 gives 9/5 and k = 1 gives 1.")


def _argument(proof: Proof, slack: Term, flaw: Flaw | None = None) -> tuple[Term, list[Term]]:
    """The paper's steps, for its instance at this value of ε. Returns the instance, and what is shown of it."""
    each, everyone, one = b / 2 + slack / 2, first(k), team(1)
    on, signs = equal(k, each), [k >= 1, k <= n, b > 0, epsilon > 0]

    def paid(group: Term) -> Citation:
        return equal_agents(S=group, M=k, s=each).just("payment")

    built = proof.step(
        "Take k equal agents. The instance is valid and additive. (We supply the padding with idle agents.)",
        valid(on=on) & additive(on=on),
        by=[equal_agents(S=A, M=k, s=each).just("instance")],
        only=signs,
    )
    with proof.take("Take an agent.", i, A):
        counted = useful(single(i), k) == total(single(i), lambda j: if_else(member(j, everyone), 1, 0))
        proof.step(
            "Alone it is paid (b + ε)/2, unless it is idle.",
            p(single(i), on=on) == if_else(member(i, everyone), each, 0),
            by=[paid(single(i)), termwise(counted)],
            only=signs,
        )
    alone = proof.last
    cheap = proof.step("[The statement needs that to be at most b.]", each <= b, only=known, flaw=flaw)
    affordable = proof.step(
        "[Then each agent alone is within b.]", each_affordable(b, on=on), only=[alone, cheap, *signs]
    )
    within = proof.step("By the choice of ε, k such shares are less than B.", k * each < B, only=known)
    together = proof.step(
        "Together the k agents earn 1, and are paid those shares.",
        (p(everyone, on=on) == k * each) & (g(everyone, on=on) == 1 - k * each),
        by=[paid(everyone), termwise(useful(everyone, k) == size(everyone)), g(everyone, on=on)],
        only=signs,
    )
    lavish = proof.step(
        "So the budget B earns at least their profit.",
        Max(profit, B, on=on) >= 1 - k * each,
        by=[Max(profit, B, on=on)],
        only=[together, within, built, *signs],
    )
    frugal = optimum(profit, b, on=on)
    few = (useful(frugal, k) == 0) | (useful(frugal, k) == 1)
    proof.step("The budget b pays for at most one of them.", few, by=[paid(frugal)], only=[built, *signs])
    most = proof.step(
        "So it earns at most one agent's profit.",
        g(frugal, on=on) <= (1 - each) / k,
        by=[paid(frugal), g(frugal, on=on)],
        only=[few, cheap, built, ordered_budgets, *signs],
    )
    first_agent = proof.step(
        "[The first agent earns that much.]",
        (p(one, on=on) <= b) & (g(one, on=on) == (1 - each) / k),
        by=[paid(one), g(one, on=on), termwise(useful(one, k) == size(one))],
        only=[cheap, *signs],
    )
    proof.step(
        "[It is a candidate.]", g(frugal, on=on) >= g(one, on=on), by=[frugal], only=[p(one, on=on) <= b, built, *signs]
    )
    least = proof.step(
        "[So that is the optimum.]", g(frugal, on=on) == (1 - each) / k, only=[proof.last, first_agent, most, k >= 1]
    )
    reached = k * (1 - k * each) / (1 - each)
    divided = proof.step(
        "Divide.",
        all_of(each < 1, Max(profit, b, on=on) > 0, price(profit, b, B, on=on) >= reached),
        only=[lavish, least, cheap, ordered_budgets, k >= 1],
    )
    room = proof.step("[The stated bound has a positive denominator.]", b + epsilon < 2, only=known)
    proof.step("The ratio is at least that bound.", reached >= bound, only=[room, ordered_budgets, k >= 1, epsilon > 0])
    priced = proof.step(
        "So is the price.", price(profit, b, B, on=on) >= bound, only=[proof.last, divided, room, k >= 1]
    )
    return on, [priced, Max(profit, b, on=on) > 0, built, affordable, room, ordered_budgets, k >= 1]


@claim.printed_proof
def _printed(proof: Proof) -> None:
    too_dear = gap(
        "singletons",
        """Each agent alone costs more than b once ε > b, which the statement rules out. The payment is (b + ε)/2, and
        ε may be almost 2B/k − b: at b = 1/10, B = 1, k = 2 and ε = 1/2 it is 3/10, so the budget b buys nothing and
        the price is undefined. Building the instance with min(ε, b) in place of ε mends this and only raises the
        bound.""",
        example=Example(draws.only_agents(2), {b: "1/10", B: 1, k: 2, epsilon: "1/2"}),
        construction=True,
    )
    on, shown = _argument(proof, epsilon, too_dear)
    quadratic, nearest = (2 - k * b) * k, floor(1 / b + ratio(1, 2))
    proof.identity(
        "For the second part, factor the numerator.",
        quadratic == 1 / b * (2 / b - k) * k,
        flaw=typo(
            "factor",
            "In factoring (2 − kb)·k, the factor 1/b should be b. The peak at k = 1/b is not affected.",
            instead=quadratic == b * (2 / b - k) * k,
            example=Example(draws.only_agents(3), {b: "1/3", B: 1, k: 3, epsilon: "1/6"}),
        ),
    )
    proof.step("It peaks at k = 1/b.", quadratic <= (2 - 1 / b * b) * (1 / b), only=[ordered_budgets])
    compared = best_team_size(m=k, N=n).just("largest")
    with proof.case("The whole number nearest to 1/b is allowed.", allowed_size(nearest, n)) as allowed:
        proof.step("Then it is the k of the statement.", best_size(n) == nearest, only=[allowed, ordered_budgets])
    with proof.case("It is not allowed.", ~allowed):
        proof.step(
            "Then that k is the largest allowed one.",
            best_size(n) == smallest(ceil(2 * B / b) - 1, n),
            only=[~allowed, ordered_budgets],
        )
    largest_there = proof.step(
        "So the expression is largest there.", second_term(k) <= second_term(best_size(n)), by=[compared], only=known
    )
    smallest_there = proof.step(
        "The statement says that it is smallest there.",
        second_term(best_size(n)) <= second_term(k),
        only=[largest_there, *known],
        flaw=gap("minimized", MINIMIZED),
    )
    proof.conclude("Take this instance.", {J: on}, only=[*shown, smallest_there])


def team_price(algebra: Algebra) -> Any:
    """The profit of all k agents over that of one, which the proof shows to be the best within b."""
    on, one = equal(k, b / 2 + epsilon / 2), agent(1)
    value, paid = (
        algebra(term, {useful(single(one), k): 1, index(one) <= k: True}) for term in (f(single(one), on), c(one, on))
    )
    return algebra.sympy.factor(profit_of(algebra, [(k, value, paid)]) / profit_of(algebra, [(1, value, paid)]))


def _limit(algebra: Algebra) -> Any:
    return algebra.sympy.limit(team_price(algebra), algebra(epsilon), 0)


claim.closed_form("The ratio of profits, from the values and costs of the instance.", bound)(team_price)
claim.closed_form("Its limit as ε → 0.", second_term(k))(_limit)


@claim.closed_form("The real k at which that limit is stationary.", 1 / b)
def _peak(algebra: Algebra) -> object:
    real = algebra.sympy.Symbol("real k", real=True)
    (peak,) = algebra.sympy.solve(_limit(algebra).subs(algebra(k), real).diff(real), real)
    return peak


@claim.closed_form(
    "The real k at which the k-th agent stops raising the limit. Its floor is the best k.", 1 / b + ratio(1, 2)
)
def _last_gain(algebra: Algebra) -> object:
    limit, count, real = _limit(algebra), algebra(k), algebra.sympy.Symbol("real k", real=True)
    (tie,) = algebra.sympy.solve(limit.subs(count, real) - limit.subs(count, real - 1), real)
    return tie


claim.check(Fuzz(draws.blank(6), drawn, cases=10))


lemma_c_4_repaired = claim = Claim(
    "lemma-c.4/repaired",
    "Lemma C.4 with a maximum, and ε capped at b",
    """Build the instance of Lemma C.4 with min(ε, b) in place of ε, and pad it to n agents with agents who add and
    cost nothing. Each agent alone is then within b, and the price is at least k(2 − k(b + ε))/(2 − b − ε). The limit
    k(2 − kb)/(2 − b) is largest at k = min(⌊1/b + 1/2⌋, ⌈2B/b⌉ − 1, n).""",
    repairs=lemma_c_4,
)
_states(claim, second_term(k) <= second_term(best_size(n)))
claim.returns(J, run(equal_team_instance, b, B, n, k, epsilon, gives=Sort.INSTANCE))


@claim.proof
def _repaired(proof: Proof) -> None:
    on, shown = _argument(proof, smallest(epsilon, b))
    largest_there = proof.step(
        "The limit is largest at the stated k.",
        second_term(k) <= second_term(best_size(n)),
        by=[best_team_size(m=k, N=n).just("largest")],
        only=known,
    )
    proof.conclude("Take this instance.", {J: on}, only=[*shown, largest_there])


claim.check(
    Search(3, values={k: lambda count: range(1, count + 1)}),
    Fuzz(draws.blank(6), drawn, ratio=(bound, price(profit, b, B, on=J)), cases=12),
)
