"""Searches of false statements. None may come back clean, and no spurious model may refute a true one."""

import pytest

from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive
from verify.language.terms import ClaimError
from verify.notation import (
    CHOICE,
    EMPTY,
    TRUE,
    A,
    Example,
    I,
    S,
    Search,
    T,
    additive,
    c,
    define,
    f,
    fixed,
    for_all,
    for_all_teams,
    i,
    if_else,
    implies,
    index,
    maximum,
    n,
    p,
    ratio,
    run,
    share,
    subadditive,
    submodular,
    variable,
    xos,
)
from verify.run import checks, jobs

x = variable("x")


def searched(claim, plan):
    claim.check(plan)
    return checks.perform(claim, jobs.Job(claim.id, "search", "1"), jobs.Settings()).checks[0]


def test_a_spurious_model_of_a_relaxation_refutes_nothing(stating, judged):
    claim = stating(implies(c(i) == 0, share(i, S) == 0))
    claim.control("every share is 0", {c(i) == 0: TRUE})
    claim.check(Search(3, relax=[]))
    result = judged(claim)
    assert (result.statement, result.findings) == ("unknown", [])
    assert "may be spurious" in result.problems[0]


def test_a_relaxation_cannot_rest_on_an_unproved_claim(stating, judged):
    claim = stating(implies(n >= 3, p(S) <= 1))
    claim.control("at most 1/2", {p(S) <= 1: p(S) <= ratio(1, 2)})
    claim.check(Search(3, relax=[stating(p(S) <= 1)(S=S)]))
    result = judged(claim)
    assert result.statement == "unknown"
    assert "which is not proved" in result.problems[0]


def test_a_search_that_rejects_no_control_counts_for_nothing(stating, judged):
    claim = stating(f(S) <= 0, large=n >= 4)
    claim.control("below 0", {f(S) <= 0: f(S) < 0}, example=Example(Instance(Additive([0] * 4), [0] * 4), {S: [1]}))
    claim.check(Search(2))
    assert judged(claim).statement == "unknown"


def test_a_search_needs_a_size_to_try(stating):
    with pytest.raises(ClaimError):
        stating(TRUE).check(Search(2, smallest=3))


def test_an_opaque_word_that_names_an_agent_breaks_the_symmetry(stating):
    leads = define("lead({0})", [i], index(i), opaque=True)
    assert searched(stating(leads(i) == 1), Search(2)).outcome == "fails"


def test_a_fixed_instance_breaks_the_symmetry(stating):
    uneven = fixed("F", Instance(Additive([0, 0]), [0, 1]))
    assert searched(stating(c(i, on=uneven) == 0, few=n <= 2), Search(2)).outcome == "fails"


def test_a_guarded_maximum_does_not_hide_a_zero_divisor(stating):
    claim = stating(x != 0, guarded=implies(x > 0, maximum(A, lambda _: 1 / x) > 0))
    assert searched(claim, Search(1)).outcome == "fails"


def test_a_conclusion_that_may_divide_by_zero_does_not_hold(stating):
    assert searched(stating(f(S) / f(S) == 1), Search(1)).outcome != "holds"


def test_every_choice_of_the_code_is_covered(stating):
    def anyone(on, choose):
        return frozenset({choose(on.agents)})

    claim = stating(for_all(T, lambda i: for_all(A, lambda j: c(i) <= c(j))))
    claim.returns(T, run(anyone, I, CHOICE))
    check = searched(claim, Search(2))
    assert (check.outcome, check.agents) == ("fails", 2)


def test_a_rare_branch_of_the_code_is_found(stating):
    def nearly_everyone(on):
        return frozenset(who for who in on.agents if 1000 * on.costs[who] != 377)

    claim = stating(T == A)
    claim.returns(T, run(nearly_everyone, I))
    assert searched(claim, Search(1)).witness["instance"]["costs"] == ["377/1000"]


def test_a_bad_output_does_not_refute_an_existence_claim(stating, judged):
    claim = stating(f(T) >= f(A))
    claim.exists(T, EMPTY)
    claim.check(Search(1))
    result = judged(claim)
    assert (result.statement, result.findings) == ("unknown", [])


def test_a_reward_that_is_not_xos_is_found(stating):
    # With the reward given, the cover that z3 must find is a linear problem.
    all_or_half = for_all_teams(A, lambda X: f(X) == if_else(X == EMPTY, 0, if_else(X == A, 1, ratio(1, 2))))
    claim = stating(xos(), structure=subadditive(), reward=all_or_half)
    assert searched(claim, Search(3, smallest=3)).outcome == "fails"


@pytest.mark.parametrize("structure", [submodular(), subadditive()], ids=repr)
def test_the_short_encoding_of_a_class_past_three_agents_admits_more_than_additive(stating, structure):
    assert searched(stating(additive(), structure=structure), Search(4, smallest=4)).outcome == "fails"


def test_a_search_cannot_assume_more_of_a_result_than_its_claim_gives(stating):
    with pytest.raises(ClaimError):
        stating(f(S) <= 0).check(Search(3, relax=[], any_result=[f(S) <= 0]))


def test_a_search_of_some_conclusions_does_not_bound_the_others(stating, judged):
    claim = stating(f(S) <= 1)
    claim.conclude(false=f(S) != ratio(1234, 4567))
    claim.control("at most 1/2", {f(S) <= 1: f(S) <= ratio(1, 2)})
    claim.check(Search(1, about=["holds"]))
    assert judged(claim).statement == "unknown"
