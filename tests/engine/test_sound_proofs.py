"""Sound proofs, one for each rule of the language. Without these, rejecting everything would pass the other tests."""

import pytest

from verify.notation import (
    INFINITY,
    A,
    M,
    S,
    Sort,
    T,
    axioms,
    c,
    ceil,
    chain,
    cost,
    f,
    for_all,
    g,
    i,
    if_else,
    implies,
    instance,
    k,
    member,
    optimum,
    p,
    reward,
    single,
    termwise,
    total,
    valid,
    variable,
)

x, y = variable("x"), variable("y")
high = variable("high", above=True)


@pytest.mark.parametrize(
    "true",
    [
        implies(x > 0, x / x == 1),
        (x <= 0) | (1 / x > 0),
        if_else(x > 0, 1 / x, 1) > 0,
        high + 1 >= high,
        0 * high == 0,
        INFINITY - INFINITY == -INFINITY,
        (ceil(x) >= x) & (ceil(x) < x + 1),
        implies(k > 0, k >= 1),
        chain(0, f(S), 1),
        implies(S == T, f(S) == f(T)),
        implies(for_all(S, lambda j: c(j) > 0) & member(i, S), c(i) > 0),
        implies(x > 0, total(single(i), lambda _: 1 / x) * x == 1),
        g(S) <= f(S),
        p(optimum(reward, 1)) <= 1,
    ],
    ids=repr,
)
def test_a_true_formula(proving, judged, true):
    assert judged(proving(true, by=[g])).statement == "proved"


def test_a_citation_at_other_values(lemma, proving, judged):
    doubling = lemma(2 * x > x, positive=x > 0)
    result = judged(proving(2 * f(S) > f(S), by=[doubling(x=f(S))], useful=f(S) > 0))
    assert (result.statement, result.cites) == ("proved", [doubling.id])


def test_a_citation_on_a_valid_construction(lemma, proving, accepted):
    free = instance("J", A, reward=f, cost=lambda i: 0)

    def moved(proof):
        proof.step("J is valid.", valid(on=free), by=[valid])
        proof.conclude(by=[lemma(g(S) <= f(S), by=[g])(S=S, on=free)])

    assert accepted(proving(g(S, on=free) <= f(S), moved))


def test_cases_that_cover_everything(proving, accepted):
    def signs(proof):
        with proof.case("Positive.", x > 0):
            proof.conclude()
        with proof.case("Negative.", x < 0):
            proof.conclude()
        proof.impossible("Zero is excluded.")

    assert accepted(proving(x * x > 0, signs, nonzero=x != 0))


def test_an_arbitrary_member_stands_for_all(proving, accepted):
    def each(proof):
        with proof.take("Take a member.", i, S):
            proof.step("It earns no more alone.", f(single(i)) <= f(S), by=[axioms.monotone(T=single(i), S=S)])

    assert accepted(proving(for_all(S, lambda j: f(single(j)) <= f(S)), each))


def test_a_loop_ends_with_its_invariant_and_without_its_condition(stating, accepted):
    claim = stating(M == 2 * k, natural=k >= 0)
    claim.exists(M, 2 * k)
    left, doubled = variable("left", Sort.INT), variable("doubled", Sort.INT)

    @claim.proof
    def _(proof):
        invariant = (left >= 0) & (doubled + 2 * left == 2 * k)
        with proof.loop("Count.", {left: k, doubled: 0}, while_=left > 0, invariant=invariant, decreasing=left):
            proof.repeat({left: left - 1, doubled: doubled + 2})
        proof.conclude(outputs={M: doubled})

    assert accepted(claim)


def test_sums_compare_agent_by_agent(proving, accepted):
    assert accepted(proving(cost(S) <= cost(S | T), by=[termwise(cost(S) <= cost(S | T))]))


def test_an_identity_with_a_positive_divisor(proving, accepted):
    equation = (x**2 - 1) / (x + 1) == x - 1
    assert accepted(proving(equation, lambda proof: proof.identity("Factor.", equation), positive=x > 0))
