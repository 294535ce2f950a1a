"""Lemma 5.7: an XOS instance whose price of frugality is 5/2, however close the budgets are."""

from itertools import combinations
from typing import Any

from budget_contracts.frugality import additive_reward_instance, xos_reward_instance
from claims.frugality.definitions import dearest_agent, each_affordable, price
from claims.frugality.lemma_5_5_submodular_upper_bound import lemma_5_5_repaired
from claims.model.class_hierarchy import class_inclusions
from claims.model.subadditive_singles import subadditive_as_function
from verify.notation import (
    A, Algebra, B, Claim, Example, Fuzz, J, Max, Proof, S, Search, Sort, T, Term, agent, agents, b, c, ceil,
    constant, draws, f, i, if_else, index, instance, largest, member, n, named, optimum, p, ratio, reward, run,
    share, single, smallest, splits_subadditively, submodular, team, termwise, total, valid, xos, xos_by,
)  # fmt: skip

lemma_5_7 = claim = Claim(
    "lemma-5.7",
    "Lower bound on the price of frugality for XOS rewards",
    """For any 0 < b < B there is an XOS instance in which each agent alone costs at most b, and the price of frugality
    for reward is at least 5/2. It has three agents, and any further ones add and cost nothing.""",
)
PRICE = constant("price", "5/2", tighter="13/5")
budgets = (b > 0) & (b < B)
claim.assume(budgets=budgets, three=n >= 3)
claim.returns(J, run(xos_reward_instance, b, B, n, gives=Sort.INSTANCE))
claim.conclude(
    instance=valid(on=J) & (agents(J) == A),
    xos=xos(on=J),
    affordable=each_affordable(b, on=J),
    price=(Max(reward, b, on=J) > 0) & (price(reward, b, B, on=J) >= PRICE),
)

TRIO = (1, 2, 3)
FIRST, SECOND = (2, 2, 1), (0, 0, 2)
"""The two clauses, in fifths."""

trio = team(*TRIO)
lowered = named("B′", smallest(B, 2 * b))


def worth(fifths: tuple[int, ...], group: Term) -> Term:
    return sum(
        (if_else(member(agent(who), group), ratio(value, 5), 0) for who, value in zip(TRIO, fifths, strict=True)),
        ratio(0, 1),
    )


def value_in(fifths: tuple[int, ...], who: Term) -> Term:
    return worth(fifths, single(who))


def supporting(group: Term, who: Term) -> Term:
    return if_else(worth(FIRST, group) >= worth(SECOND, group), value_in(FIRST, who), value_in(SECOND, who))


built = instance(
    "J",
    A,
    reward=lambda X: largest(worth(FIRST, X), worth(SECOND, X)),
    cost=lambda i: if_else(index(i) <= 2, lowered / 5, 0),
)


def _is_xos(proof: Proof, known: list[Term]) -> Term:
    with proof.take("Take a team.", S, A):
        with proof.take("Take a subteam.", T, S):
            summed = total(T, lambda j: supporting(S, j))
            proof.step(
                "[The team's better clause adds up to that clause's value.]",
                summed == if_else(worth(FIRST, S) >= worth(SECOND, S), worth(FIRST, T), worth(SECOND, T)),
                by=[termwise(summed == total(trio, lambda j: if_else(member(j, T), supporting(S, j), 0)))],
                only=[],
            )
    return proof.step("So the reward is XOS.", xos(on=built), by=[xos_by(supporting, built)], only=[proof.last, *known])


@claim.printed_proof
def _printed(proof: Proof) -> None:
    sound = proof.step(
        "Build the instance for B′ = min(B, 2b), with the better of the clauses (2, 2, 1)/5 and (0, 0, 2)/5.",
        valid(on=built),
        by=[valid(on=built)],
    )
    known = [budgets, n >= 3, sound]
    in_class = _is_xos(proof, known)
    whole = proof.step(
        "All three earn 1, and are paid B′.",
        (f(trio, built) == 1) & (p(trio, on=built) == lowered),
        by=[share],
        only=known,
    )
    lavish = proof.step(
        "A larger budget does no worse, so B buys 1.",
        Max(reward, B, on=built) >= 1,
        by=[optimum(reward, B, on=built)],
        only=[whole, *known],
    )
    for pair in combinations(TRIO, 2):
        proof.step(
            f"The pair {team(*pair)!r} is paid B′ too.", p(team(*pair), on=built) == lowered, by=[share], only=known
        )
    with proof.take("Take a team within b.", T, A, where=p(T, on=built) <= b) as within:
        paid = total(trio, lambda j: if_else(member(j, T), share(j, T, on=built), 0))
        part = proof.step(
            "[It is paid at least its shares among the three.]",
            paid <= p(T, on=built),
            by=[termwise(paid <= p(T, on=built))],
            only=known,
        )
        proof.step(
            "So it has at most one of them, and earns at most 2/5.",
            f(T, built) <= ratio(2, 5),
            by=[share],
            only=[part, within, *known],
        )
    frugal = proof.step("So b buys at most 2/5.", Max(reward, b, on=built) <= ratio(2, 5), only=[proof.last, *known])
    with proof.take("Take an agent.", i, A):
        proof.step("Alone it is paid B′/2 ≤ b, or nothing.", p(single(i), on=built) <= b, by=[share], only=known)
    affordable = proof.last
    positive = proof.step(
        "[So b buys something.]",
        Max(reward, b, on=built) >= f(team(1), built),
        by=[optimum(reward, b, on=built), share],
        only=known,
    )
    divided = proof.step(
        "Divide.",
        (Max(reward, b, on=built) > 0) & (price(reward, b, B, on=built) >= PRICE),
        only=[lavish, frugal, positive],
    )
    proof.conclude("The result follows.", {J: built}, only=[sound, in_class, affordable, divided])


def _reward(algebra: Algebra, members: tuple[int, ...]) -> Any:
    return algebra(f(S, built), {member(agent(who), S): who in members for who in TRIO})


def _payment(algebra: Algebra, members: tuple[int, ...]) -> Any:
    def share_of(who: int) -> Any:
        rest = tuple(other for other in members if other != who)
        return algebra(c(i, built), {index(i): who}) / (_reward(algebra, members) - _reward(algebra, rest))

    return sum(map(share_of, members))


@claim.closed_form("The cheapest team of two or three costs more than b.", lowered)
def _cheapest(algebra: Algebra) -> Any:
    return algebra.sympy.Min(*(_payment(algebra, members) for members in (*combinations(TRIO, 2), TRIO)))


@claim.closed_form("The reward of all three, over the best reward of one.", PRICE)
def _ratio(algebra: Algebra) -> Any:
    return _reward(algebra, TRIO) / algebra.sympy.Max(*(_reward(algebra, (who,)) for who in TRIO))


claim.control("a price of 13/5", {PRICE: "13/5"}, example=Example(draws.only_agents(3), {b: "2/3", B: 1}))
claim.check(
    Search(4, smallest=3),
    Fuzz(
        draws.blank(5, at_least=3),
        {b: draws.budget(), B: draws.any_of(draws.between(b, 4 * b, strict=True), 2 * b, 101 * b / 100)},
        ratio=(PRICE, price(reward, b, B, on=J)),
        cases=8,
    ),
)


close_budgets = claim = Claim(
    "close-budgets",
    "Submodular rewards lose at most half between close budgets",
    """If 2B/3 ≤ b < B, a submodular instance in which each agent alone costs at most b has a price of at most 2 for
    reward. So Lemma 5.7 separates XOS rewards from submodular ones, as the text before it says.""",
)
TWO = constant("price", 2, tighter="3/2")
claim.assume(
    budgets=budgets, close=2 * B / 3 <= b, someone=n >= 1, submodular=submodular(), affordable=each_affordable(b)
)
claim.conclude(bound=Max(reward, B) <= TWO * Max(reward, b))


@claim.proof
def _close(proof: Proof) -> None:
    classes = [class_inclusions(), subadditive_as_function(psi=reward).just("reward")]
    proof.step("The reward is subadditive.", splits_subadditively(reward), by=classes, only=[submodular()])
    proof.step("The ceiling is 3.", ceil(2 * B / b) == 3, only=[budgets, 2 * B / 3 <= b])
    proof.conclude("Apply Lemma 5.5.", by=[lemma_5_5_repaired(psi=reward).just("bound")])


claim.control("a price of 3/2", {TWO: "3/2"}, example=Example(additive_reward_instance("2/3", 1, 2), {b: "2/3", B: 1}))
claim.check(Fuzz(draws.submodular(6, cheap=True), {b: largest(dearest_agent, ratio(1, 10)), B: 3 * b / 2}, cases=8))
