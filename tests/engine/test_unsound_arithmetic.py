"""Proofs of false statements that abuse division, ∞, rounding and sums. None may be accepted."""

import pytest

from verify.language.terms import ClaimError
from verify.notation import (
    FALSE,
    INFINITY,
    A,
    Claim,
    Proof,
    S,
    Sort,
    T,
    agent,
    alpha,
    c,
    ceil,
    define,
    f,
    finite,
    floor,
    for_all,
    for_some,
    g,
    i,
    if_else,
    implies,
    instance,
    maximum,
    objective,
    optimum,
    p,
    profit,
    psi,
    ratio,
    reward,
    share,
    single,
    size,
    team,
    termwise,
    total,
    valid,
    variable,
    w,
)
from verify.run.steps import checked

x, y = variable("x"), variable("y")
high, low = variable("high", above=True), variable("low", below=True)
wild = variable("wild", Sort.WEIGHTS, above=True, below=True)


@pytest.mark.parametrize(
    "false",
    [
        x / x == 1,
        implies(x >= 0, x * (1 / x) == 1),
        implies(x < 0, 1 / x > 0),
        x / 0 == x / 0,
        (1 / x > 0) | (x <= 0),
        implies(high > 0, high * (1 / high) == 1),
        for_all(S, lambda i: c(i) / c(i) == 1),
        high + 1 > high,
        high - high == 0,
        implies(high > 0, 2 * high > high),
        low + high == high + low + 1,
        finite(p(S)),
        finite(g(S)),
        g(S) > -INFINITY,
        0 * high > 0,
        ceil(high) >= high,
        ceil(x) > x,
        floor(x) == ceil(x) - 1,
        implies(x > 0, x >= 1),
        size(S | T) == size(S) + size(T),
        f(S) == f(T),
        f(S | T) <= f(S) + f(T),
        optimum(reward, 1) == optimum(reward, 2),
        implies(for_some(S, lambda i: c(i) > 0), for_all(S, lambda i: c(i) > 0)),
        implies(for_all(S, lambda i: c(i) > 0), for_some(S, lambda i: c(i) > 0)),
    ],
    ids=repr,
)
def test_a_false_or_undefined_formula(proving, accepted, false):
    assert not accepted(proving(false, by=[g, share]))


def test_a_hypothesis_cannot_divide_by_a_possible_zero(proving, accepted):
    assert not accepted(proving(x != 0, inverse=1 / x == y))


def test_a_case_cannot_divide_by_a_possible_zero(proving, accepted):
    def either_way(proof):
        with proof.case("Its inverse is at least 1.", 1 / x >= 1):
            proof.conclude()

    assert not accepted(proving(x <= 1, either_way))


def test_a_citation_cannot_divide_by_a_possible_zero(lemma, proving, accepted):
    successor = lemma(y + 1 > y)
    assert not accepted(proving(x > 0, by=[successor(y=1 / x)]))
    assert not accepted(proving(x > 0, by=[successor(y=1 / x).where_it_applies()]))


def test_unfolding_a_word_does_not_make_its_divisor_nonzero(proving, accepted):
    inverse = define("inverse({0})", [y], 1 / y, opaque=True)
    assert not accepted(proving(x != 0, by=[inverse], guarded=implies(x > 0, inverse(x) > 0)))


def test_a_sum_over_one_agent_does_not_make_its_divisor_nonzero(proving, accepted):
    inverse = total(single(i), lambda _: 1 / x)
    assert not accepted(proving(x != 0, guarded=implies(x > 0, inverse > 0)))


def test_a_maximum_does_not_make_its_divisor_nonzero(proving, accepted):
    inverse = maximum(single(i), lambda _: 1 / x)
    assert not accepted(proving(x != 0, by=[inverse], guarded=implies(x > 0, inverse > 0)))


def test_a_word_is_infinite_where_its_body_is(proving, accepted):
    same = define("same({0})", [y], y, opaque=True)
    assert not accepted(proving(finite(same(INFINITY)), by=[same]))


def test_a_word_cannot_bring_code_that_overrules_its_body():
    with pytest.raises(ClaimError, match="own code"):
        define("one", [], ratio(1, 1), opaque=True, exact=lambda: 2)


@pytest.mark.parametrize(
    "equation", [x / x == 1, high - high == 0, INFINITY - INFINITY == 0 * INFINITY, (x + 1) ** 2 == x**2 + 1], ids=repr
)
def test_a_false_or_undefined_identity(proving, accepted, equation):
    assert not accepted(proving(equation, lambda proof: proof.identity("Expand.", equation)))


def test_a_false_computation(proving, accepted):
    false = ratio(1, 3) + ratio(1, 3) == 1
    assert not accepted(proving(false, lambda proof: proof.compute("Add.", false)))


def test_a_computation_that_divides_by_zero(proving, judged):
    undefined = ratio(1, 1) / 0 == 0
    [step, _] = judged(proving(undefined, lambda proof: proof.compute("Divide.", undefined))).proofs[0].steps
    assert (step.outcome, step.detail) == ("fails", "it is undefined: a formula divides by 0")


def test_a_lemma_about_real_numbers_is_not_about_infinity(lemma, proving, accepted):
    assert not accepted(proving(FALSE, by=[lemma(x + 1 > x)(x=INFINITY)]))
    assert not accepted(proving(g(S) > -INFINITY, by=[lemma(psi(S) > -INFINITY)(S=S, psi=profit)]))


def test_a_whole_number_is_never_infinite():
    with pytest.raises(ClaimError, match="cannot be infinite"):
        variable("endless", Sort.INT, above=True)


def test_a_real_output_cannot_be_infinite(stating, accepted):
    claim = stating(y >= high)
    claim.exists(y, high)
    claim.proof(lambda proof: proof.conclude(outputs={y: high}))
    assert not accepted(claim)


def test_an_infinite_output_cannot_be_obtained_as_a_real(stating, proving, accepted):
    top = stating(high == INFINITY)
    top.exists(high, INFINITY)
    top.proof(lambda proof: proof.conclude(outputs={high: INFINITY}))
    assert accepted(top)
    assert not accepted(proving(FALSE, lambda proof: proof.obtain("Name it.", y, top())))


def test_an_instance_with_an_infinite_cost_is_not_valid(lemma, proving, accepted):
    costly = instance("J", team(1), reward=lambda S: 0, cost=lambda i: INFINITY)
    costs_are_finite = lemma(finite(c(i)))

    def moved(proof):
        proof.step("J is valid.", valid(on=costly), by=[valid])
        proof.impossible("Its cost is finite.", by=[costs_are_finite(on=costly, i=agent(1))])

    assert not accepted(proving(FALSE, moved))


@pytest.mark.parametrize(
    "comparison",
    [
        total(S, w) < total(S, lambda i: w(i) + 1),
        total(S, c) < total(S, lambda i: c(i) + 1),
        -total(S, wild) <= total(S, lambda i: -wild(i)),
        high * total(S, alpha) <= total(S, lambda i: high * alpha(i)),
        total(S, w) - total(S, w) == 0,
        total(S, alpha) <= total(S | T, alpha),
    ],
    ids=repr,
)
def test_a_false_comparison_of_sums(proving, accepted, comparison):
    assert not accepted(proving(comparison, by=[termwise(comparison)]))


def test_a_cited_objective_owes_its_range_in_every_instance_that_the_claim_reads():
    overpaid = instance("J", A, reward=lambda X: 2, cost=lambda i: 0)
    lemma = Claim("real-elsewhere", "", "")
    lemma.conclude(real=finite(psi(S, overpaid)))
    real_only_here = objective("odd", lambda X, on: if_else(f(X, on) <= 1, 0, -INFINITY))
    claim = Claim("infinite-elsewhere", "", "")
    claim.conclude(real=finite(real_only_here(S, overpaid)))
    with pytest.raises(ClaimError, match="outside the instance"):
        lemma(S=S, psi=real_only_here)
    # Read only within the given instance, it may be cited, and then owes its range there.
    lemma = Claim("real-within", "", "")
    lemma.conclude(real=finite(psi(S)))
    proof = Proof(claim, "ours")
    proof.conclude(by=[lemma(S=S, psi=objective("odd", lambda X, on: if_else(f(X, on) < 1, 0, -INFINITY)))])
    assert "the hypotheses of real-within" in checked(proof, proof.steps[:1]).proofs[0].steps[0].detail
