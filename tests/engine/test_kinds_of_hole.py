"""Further members of the kinds of hole in tests/soundness, and the true claims that must still pass beside them."""

import pytest

from budget_contracts import Additive, Instance
from verify.language.terms import ClaimError
from verify.notation import (
    EMPTY,
    INFINITY,
    A,
    B,
    Example,
    Fuzz,
    I,
    S,
    Search,
    Sort,
    T,
    agent,
    all_of,
    alpha,
    best,
    c,
    clause,
    constant,
    cost,
    define,
    draws,
    f,
    first,
    fixed,
    floor,
    for_all,
    i,
    implies,
    index,
    instance,
    k,
    largest,
    member,
    n,
    objective,
    optimum,
    ratio,
    reward,
    run,
    share,
    single,
    size,
    team,
    those,
    total,
    variable,
    weights,
)  # fmt: skip

x, y = variable("x"), variable("y")
TWINS = fixed("twins", Instance(Additive(["1/2", "1/2"]), ["1/2", "1/2"]))


def test_unfolding_a_formula_assumes_nothing_of_its_divisor(proving, accepted):
    word = define("small", [x], (1 / x < 0) & (1 / x > 0) | (1 / x == 0), opaque=True)
    some = define("some", [x], ~((1 / x <= 0) & (1 / x >= 0)) & (1 / x > 0), opaque=True)
    for used in (word, some):
        claim = proving(
            x != 0, lambda proof, used=used: proof.step("So.", implies(x > 0, used(x) | (x > 0)) & (x != 0), [used])
        )
        assert not accepted(claim)


def test_a_share_outside_its_instance_owes_its_divisors(proving, accepted):
    inner = instance("J", team(1), reward=size, cost=lambda a: 1 / (2 - index(a)))
    outside = share(agent(2), single(agent(2)), on=inner)
    assert not accepted(proving(n >= 100, lambda proof: proof.step("So.", outside == 7, [share])))


def test_an_objective_owes_its_divisors_in_the_instance_that_reads_it(proving, accepted):
    relative = objective("relative", lambda X, on: f(X, on) / c(agent(1), on))
    free = instance("J", A, reward=f, cost=lambda a: 0)
    assert not accepted(proving(best(relative, on=free) | ~best(relative, on=free), costly=c(agent(1)) > 0))


@pytest.mark.parametrize("formula", [optimum(reward, 1, on=TWINS) == team(1), clause(team(1), agent(1), TWINS) > 0])
def test_compute_makes_no_choice_of_its_own(proving, accepted, formula):
    assert not accepted(proving(formula, lambda proof: proof.compute("So.", formula)))


def test_compute_reads_the_value_that_all_optima_share(proving, accepted):
    formula = f(optimum(reward, 1, on=TWINS), TWINS) == ratio(1, 2)
    assert accepted(proving(formula, lambda proof: proof.compute("So.", formula)))


def test_compute_reads_nothing_outside_a_stored_instance(proving, accepted):
    formula = c(agent(0), TWINS) == ratio(1, 2)
    assert not accepted(proving(formula, lambda proof: proof.compute("So.", formula)))


def test_weights_need_to_be_defined_only_where_the_lemma_reads_them(lemma, proving, accepted):
    real = lemma(alpha(i) < INFINITY)
    rate = weights(lambda a: 1 / c(a))
    assert accepted(proving(1 / c(i) < INFINITY, by=[real(alpha=rate, i=i)], costly=for_all(A, lambda a: c(a) > 0)))


def test_weights_that_a_lemma_reads_outside_must_be_defined_there(lemma):
    ordered = lemma((alpha(agent(k)) > 0) | (alpha(agent(k)) <= 0))
    with pytest.raises(ClaimError, match="outside the instance"):
        ordered(alpha=weights(lambda a: 1 / index(a)), k=0)


def test_an_output_that_is_a_formula_is_linked_by_proof(stating, accepted):
    claim = stating(T == EMPTY)
    claim.returns(T, those(A, lambda a: index(a) > 100))
    claim.proof(lambda proof: proof.conclude(outputs={T: EMPTY}))
    assert not accepted(claim)


def test_code_that_no_check_has_run_is_not_proved(stating, judged):
    claim = stating(T == EMPTY, many=n >= 100)
    claim.returns(T, run(lambda team: team, S))
    claim.proof(lambda proof: proof.conclude(outputs={T: EMPTY}))
    assert judged(claim).problems == ["nothing links the proof to the code: add a Fuzz whose draws meet the hypotheses"]


def test_a_proof_of_existence_may_know_better_than_its_code(stating, judged):
    claim = stating(S <= T)
    claim.exists(T, EMPTY)
    claim.proof(lambda proof: proof.conclude(outputs={T: A}))
    result = judged(claim)
    assert result.statement == "proved"
    assert "default fuzz" in [check.name for check in result.checks]


def test_a_disproof_owes_the_signs_of_its_divisors(stating, judged):
    claim = stating(1 / x < 0, given=B == 1)
    claim.exists(x, B)
    claim.refuted_by("No.", Example(values={B: 1}))
    claim.disproof(lambda proof: None)
    assert judged(claim).statement == "unknown"


def test_a_result_that_misses_its_guarantee_refutes_nothing(stating, judged):
    superset = stating(S <= T)
    superset.exists(T, EMPTY)
    superset.proof(lambda proof: proof.conclude(outputs={T: A}))
    claim = stating(S <= T)
    claim.result(T, of=superset(S=S))
    claim.check(Fuzz(draws.additive(3)))
    assert judged(claim).statement == "unknown"


def controlled(stating, conclusion, plan):
    top = constant("top", 1, tighter="1/2")
    claim = stating(conclusion & (f(A) <= top))
    claim.control("a half", {top: "1/2"})
    claim.check(plan)
    return claim


def test_a_whole_output_is_whole(stating, judged):
    claim = controlled(stating, 2 * k == 1, Search(1))
    claim.exists(k, run(lambda half: half, ratio(1, 2), gives=Sort.INT))
    assert judged(claim).statement == "unknown"


def test_a_search_cannot_fix_a_team_that_may_leave_the_instance(stating, judged):
    with pytest.raises(ClaimError, match="only what lies within A"):
        judged(controlled(stating, first(2) <= A, Search(2, fix=[first(2)])))


def test_code_that_hashes_a_number_earns_no_bound(stating, judged):
    claim = controlled(stating, T == S, Search(2))
    claim.returns(T, run(lambda on, team: frozenset(a for a in team if on.costs[a] not in {7}), I, S))
    result = judged(claim)
    assert result.statement == "unknown"
    assert "hashes numbers" in " ".join(result.problems)


@pytest.mark.parametrize(
    ("step", "verdict"),
    [
        (lambda proof: proof.step("So.", total(S, lambda a: 2 * c(a)) == 2 * cost(S)), "unknown"),
        (lambda proof: proof.step("So.", total(S, lambda a: 2 * c(a)) == 3 * cost(S)), "gap"),
        (lambda proof: proof.identity("So.", floor(largest(x, 0)) == 0), "valid"),
        (lambda proof: proof.identity("So.", floor(largest(2 * x, 0)) == 0), "gap"),
        (lambda proof: proof.step("So.", 1 / (x - 1) < 0), "unknown"),
        (lambda proof: proof.step("So.", 1 / (2 * x - 1) != 0), "gap"),
    ],
)
def test_a_printed_step_is_a_gap_only_if_it_can_fail(stating, judged, step, verdict):
    claim = stating(f(S) * x <= 1, small=(x > 0) & (x < 1))
    claim.printed_proof(step)
    assert judged(claim).printed_proof == verdict


def test_a_broken_citation_is_named_at_its_root(proving, judged):
    root = proving(f(A) <= 1, lambda proof: proof.step("So.", f(A) <= 0))
    middle = proving(f(A) <= 2, by=[root])
    assert judged(proving(f(A) <= 3, by=[middle])).blocked_by == [f"{root.id} (step 1 of the ours proof does not hold)"]


@pytest.mark.parametrize("half", [x == ratio(1, 2), x == -1])
def test_an_undefined_case_under_a_guard_assumes_nothing(proving, accepted, half):
    nought = single(agent(0))
    small = those(nought, lambda a: x / index(a) <= ratio(1, 2))
    each = for_all(nought, lambda a: x / index(a) <= ratio(-1, 2))
    for mention in (agent(0) == agent(0), small == small), (each == each,):
        guarded = implies(for_all(nought, lambda a: index(a) > 0), all_of(*mention, member(agent(0), small)))
        assert not accepted(proving(guarded & (n >= 100), given=half))
