"""Lemma 5.5: with a submodular reward, the price of frugality is at most min(⌈2B/b⌉ − 1, n)."""

from budget_contracts import REWARD, WELFARE, Additive, Instance, Objective
from claims.downsizing.bag_filling import bag_filling
from claims.downsizing.lemma_3_2_submodular_downsizing import lemma_3_2
from claims.frugality.cases import OVERLAPPING_COSTS, ceilings
from claims.frugality.definitions import dearest_agent, each_affordable, price
from claims.model.shares import submodular_payments
from claims.model.subadditive_singles import singles, subadditive_as_function, subadditive_singles
from verify.notation import (
    EMPTY, A, B, Claim, Example, Fuzz, Max, Proof, R, Remark, Search, T, Term, U, all_of, at, axioms, b, ceil,
    constant, draws, for_all_teams, i, implies, is_subadditive, j, largest, maximum, n, named, objective, optimum, p,
    psi, ratio, reward, share, single, size, smallest, splits_subadditively, submodular, termwise, typo, weights,
    welfare,
)  # fmt: skip

TWO, ONE = constant("budget factor", 2, tighter="3/2"), constant("parts less", 1, tighter=2)
parts = named("M", ceil(2 * B / b))
bound = smallest(ceil(TWO * B / b) - ONE, n)
star = named("S*", optimum(psi, B))
frugal = optimum(psi, b)
best_single = maximum(A, lambda i: psi(single(i)))

SMALL_BUDGET = draws.any_of(largest(dearest_agent, ratio(1, 100)), largest(dearest_agent, ratio(1, 4)))
LARGE_BUDGET = draws.any_of(draws.between(b, 3 * b), 3 * b / 2, 2 * b, b + 1)


def bounds_the_price(claim: Claim) -> None:
    claim.assume(someone=n >= 1, submodular=submodular(), affordable=each_affordable(b))
    claim.conclude(bound=Max(psi, B) <= bound * Max(psi, b), price=implies(Max(psi, b) > 0, price(psi, b, B) <= bound))
    claim.control("one part fewer", {ONE: 2})


def _search(count: int, deep: int | None = None) -> Search:
    """A counterexample stays one when the agents outside S* leave, so the search takes S* = A."""
    return Search(
        count,
        deep=deep,
        relax=[submodular_payments(S=star)],
        split={ceil(TWO * B / b): ceilings},
        values={star: [A]},
        about=["bound"],
        order=lambda i: share(i, star),
    )


def _fuzz(goal: draws.Draw) -> Fuzz:
    drawn = {psi: goal, b: SMALL_BUDGET, B: LARGE_BUDGET}
    return Fuzz(draws.submodular(cheap=True), drawn, ratio=(price(psi, b, B), bound), cases=16)


lemma_5_5 = claim = Claim(
    "lemma-5.5",
    "Upper bound on the price of frugality for submodular rewards",
    """Let 0 < b < B, let f be submodular, and let each agent alone cost at most b. For a subadditive, non-negative
    objective ψ, the price of frugality is at most min(⌈2B/b⌉ − 1, n).""",
)
non_negative = for_all_teams(A, lambda X: psi(X) >= 0)
claim.assume(budgets=(b > 0) & (b < B), subadditive=is_subadditive(psi), objective=non_negative)
bounds_the_price(claim)

# Lemma 3.2 wants values in [0, 1]. Cutting ψ off above ψ(S*) and dividing keeps it subadditive.
unit = psi(star) + 1
rescaled = objective("ψ′", lambda X, on: smallest(psi(X), unit) / unit)
ONE_FREE_PAIR = Example(Instance(Additive(["1/2", "1/2"]), [0, 0]), {psi: reward, b: "1/2", B: 1})

claim.remark(
    Remark(
        "welfare",
        """Welfare is not subadditive, so the lemma does not cover it as the text announces. Two teams can share
        members who cost more than they add: in the example each of {1, 2, 3} and {1, 2, 4} has welfare 0, and their
        union has 1/4. On disjoint teams welfare is subadditive, which is all that lemma-5.5/repaired needs.""",
        "false-statement",
        "the sentence before the lemma",
        all_of(
            submodular(), each_affordable(ratio(3, 4)), welfare(R) == 0, welfare(U) == 0, welfare(R | U) == ratio(1, 4)
        ),
        Example(OVERLAPPING_COSTS, {R: [1, 2, 3], U: [1, 2, 4]}),
    )
)

claim.remark(
    Remark(
        "range",
        """An objective may exceed 1, while Lemma 3.2 is stated for values in [0, 1]. We read the proof as rescaling the
        objective first, which changes no ratio.""",
        "convention",
        "the proof's use of Lemma 3.2",
        is_subadditive(psi) & non_negative & (psi(A) > 1),
        Example(Instance(Additive([1]), [0]), {psi: {"table": [0, 2]}}),
    )
)


def _both_bounds(proof: Proof, few: Term, many: Term) -> None:
    both = proof.step("Take the smaller bound.", Max(psi, B) <= bound * Max(psi, b), only=[few, many, b > 0])
    proof.conclude("Divide.", only=[both, b > 0])


def _sum_of_singles(proof: Proof) -> None:
    proof.pick("[The team has a member.]", j, star)
    proof.step(
        "By subadditivity, the team is worth at most its members alone.",
        psi(star) <= psi(single(j)) + singles(star - j),
        by=[subadditive_as_function().just("function"), subadditive_singles(S=star, T=star - j)],
    )
    split = singles(star) == singles(single(j)) + singles(star - j)
    proof.step("That is one sum.", psi(star) <= singles(star), by=[termwise(split)])


@claim.printed_proof
def _printed(proof: Proof) -> None:
    floor_ = proof.step("[The empty team fits any budget.]", Max(psi, b) >= 0)
    with proof.case("[The best team within B is empty.]", star <= EMPTY):
        proof.step("[It is within b too.]", Max(psi, B) <= Max(psi, b), by=[frugal])
        proof.conclude("[So nothing is lost.]", only=[proof.last, floor_, n >= 1, b > 0, b < B])
    _sum_of_singles(proof)
    proof.step("[No value is negative.]", best_single >= 0, by=[best_single])
    proof.step(
        "Each term is at most the largest.",
        singles(star) <= best_single / n,
        by=[best_single, termwise(singles(star) <= best_single * n)],
        flaw=typo(
            "factor",
            """The first chain of inequalities has the factor 1/n where it needs n. A sum of at most n terms is at most
            n times the largest, so both occurrences of 1/n should read n.""",
            instead=singles(star) <= best_single * n,
            example=ONE_FREE_PAIR,
        ),
    )
    with proof.take("Take an agent.", i, A):
        proof.step("Alone it is within b.", psi(single(i)) <= Max(psi, b), by=[frugal])
    proof.step("So is the best of them.", best_single <= Max(psi, b), by=[best_single])
    few = proof.step("That gives the bound n.", Max(psi, B) <= n * Max(psi, b))
    three = proof.step("Since b < B, M is at least 3.", parts >= 3, only=[b > 0, b < B])
    with proof.take("Rescale ψ to ψ′, with values in [0, 1]. Take a team.", R, A):
        with proof.take("Take another.", U, A):
            proof.step(
                "[Subadditivity survives.]",
                rescaled(R | U) <= rescaled(R) + rescaled(U),
                by=[at(is_subadditive(psi), R, U)],
                only=[is_subadditive(psi), non_negative, b > 0, b < B],
            )
    proof.step(
        "[So Lemma 3.2 applies to ψ′.]",
        is_subadditive(rescaled),
        by=[is_subadditive(rescaled)],
        only=[proof.last, non_negative, b > 0, b < B],
    )
    downsized = proof.obtain("Downsize the team.", T, lemma_3_2(S=star, M=parts, psi=rescaled))
    kept = proof.step(
        "It keeps 1/(M − 1) of the value.",
        psi(star) <= (parts - 1) * psi(T),
        only=[downsized["value"], three, non_negative, b > 0, b < B],
    )
    with proof.case("It is one agent.", size(T) == 1):
        proof.step("That agent is within b.", p(T) <= b, by=[axioms.singleton(S=T)])
    with proof.case("It is not.", size(T) != 1) as several:
        proof.step("It costs at most 2B/M ≤ b.", p(T) <= b, only=[downsized["payment"], several, three, b > 0, b < B])
    within = proof.step("So it is no better than the optimum at b.", psi(T) <= Max(psi, b), by=[frugal])
    many = proof.step(
        "That gives the bound M − 1.", Max(psi, B) <= (parts - 1) * Max(psi, b), only=[kept, within, three, b > 0]
    )
    _both_bounds(proof, few, many)


claim.check(_search(3), _fuzz(draws.subadditive_function))


lemma_5_5_repaired = claim = Claim(
    "lemma-5.5/repaired",
    "Upper bound on the price of frugality, for welfare too",
    """The bound min(⌈2B/b⌉ − 1, n) holds for any objective ψ that is subadditive on disjoint teams, such as welfare,
    whatever its sign and size. It also holds at b = B.""",
    repairs=lemma_5_5,
)
claim.assume(budgets=(b > 0) & (b <= B), subadditive=splits_subadditively(psi))
bounds_the_price(claim)


@claim.proof
def _repaired(proof: Proof) -> None:
    budgets = (b > 0) & (b <= B)
    proof.step(
        "The empty team splits into two copies of itself.",
        psi(EMPTY) >= 0,
        by=[at(splits_subadditively(psi), EMPTY, EMPTY)],
    )
    floor_ = proof.step("It fits any budget.", Max(psi, b) >= 0, by=[frugal])
    with proof.case("The best team within B is also within b.", p(star) <= b):
        proof.step("Then nothing is lost.", Max(psi, B) <= Max(psi, b), by=[frugal])
        proof.conclude(only=[proof.last, floor_, n >= 1, budgets])
    three = proof.step("Otherwise b < B, so M is at least 3.", parts >= 3, only=[budgets, ~(p(star) <= b)])
    proof.step("And the team is not empty.", ~(star <= EMPTY))
    _sum_of_singles(proof)
    with proof.take("Take an agent.", i, A):
        proof.step("Alone it is within b.", psi(single(i)) <= Max(psi, b), by=[frugal])
    few = proof.step(
        "That gives the bound n.", Max(psi, B) <= n * Max(psi, b), by=[termwise(singles(star) <= Max(psi, b) * n)]
    )
    weighted = bag_filling(S=star, M=parts, w=weights(lambda j: share(j, star)))
    bag = proof.obtain("Fill bags, with the shares in the team as weights.", T, weighted)
    with proof.case("The result is one agent.", size(T) == 1):
        proof.step("That agent is within b.", p(T) <= b, by=[axioms.singleton(S=T)])
    with proof.case("It is not.", size(T) != 1) as several:
        proof.step(
            "By submodularity it costs at most 2B/M ≤ b.",
            p(T) <= b,
            by=[submodular_payments(T=T, S=star).just("shares")],
            only=[bag["weight"], several, three, budgets, submodular()],
        )
    within = proof.step("So it is no better than the optimum at b.", psi(T) <= Max(psi, b), by=[frugal])
    many = proof.step(
        "That gives the bound M − 1.",
        Max(psi, B) <= (parts - 1) * Max(psi, b),
        only=[bag["value"], within, three, budgets],
    )
    _both_bounds(proof, few, many)


def _reward_or_welfare(case: draws.Case) -> Objective:
    return case.choice((WELFARE, REWARD))


claim.check(_search(6, deep=8), _fuzz(_reward_or_welfare))
