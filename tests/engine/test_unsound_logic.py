"""Proofs of false statements that abuse citations, cases, scopes and loops. None may be accepted."""

from contextlib import suppress

import pytest

from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive
from verify.language.terms import ClaimError
from verify.notation import (
    EMPTY,
    FALSE,
    TRUE,
    A,
    Fuzz,
    M,
    S,
    T,
    agent,
    agents,
    axioms,
    c,
    define,
    draws,
    f,
    fixed,
    for_all,
    for_some,
    gap,
    i,
    implies,
    instance,
    j,
    k,
    member,
    n,
    named,
    share,
    submodular,
    team,
    typo,
    valid,
    variable,
)

x, y = variable("x"), variable("y")
SECOND_ALONE = instance("J", team(2), reward=lambda S: 0, cost=lambda i: 0)


def test_a_claim_cannot_cite_itself(stating, judged):
    claim = stating(x < 0)
    claim.proof(lambda proof: proof.conclude(by=[claim]))
    result = judged(claim)
    assert result.statement == "unknown"
    assert "its citations go round in a circle" in result.problems


def test_two_claims_cannot_cite_each_other(stating, proving, accepted):
    one = stating(x < 0)
    other = proving(x < 1, by=[one])
    one.proof(lambda proof: proof.conclude(by=[other(x=x + 1)]))
    assert not accepted(one)
    assert not accepted(other)


@pytest.mark.parametrize("status", ["unproved", "assumed", "badly proved"])
def test_citing_what_is_not_proved_proves_nothing(stating, proving, accepted, status):
    cited = proving(x < 0) if status == "badly proved" else stating(x < 0)
    if status == "assumed":
        cited.cited_from("Folklore.")
    assert not accepted(proving(x < 1, by=[cited]))


def test_a_citation_owes_its_hypotheses(lemma, proving, judged):
    doubling = lemma(2 * x > x, positive=x > 0)
    result = judged(proving(2 * y > y, by=[doubling(x=y)], not_negative=y >= 0))
    assert result.statement == "refuted"
    assert f"do not entail the hypotheses of {doubling.id}" in result.proofs[0].steps[0].detail


def test_two_citations_cannot_pay_for_each_other(lemma, proving, accepted):
    up, down = lemma(y > 0, given=(x > 0) & (x == y)), lemma(x > 0, given=(y > 0) & (x == y))
    assert not accepted(proving(x > 0, by=[up, down], equal=x == y))


def test_a_conditional_citation_keeps_its_hypotheses(lemma, proving, accepted):
    assert not accepted(proving(2 * x > x, by=[lemma(2 * x > x, positive=x > 0)().where_it_applies()]))


def test_a_universal_team_keeps_its_hypotheses(lemma, proving, accepted):
    assert not accepted(proving(f(T) > 0, by=[lemma(f(S) > 0, large=f(S) >= 1)]))


def test_a_citation_owes_that_its_team_is_in_the_instance(lemma, proving, accepted):
    assert not accepted(proving(team(5) <= A, by=[lemma(S <= A)(S=team(5))]))


def test_a_citation_on_another_instance_owes_its_validity(lemma, proving, accepted):
    generous = instance("J", A, reward=lambda S: 2, cost=c)
    assert not accepted(proving(n < 0, by=[lemma(f(A) <= 1)(on=generous)]))


def test_the_axioms_are_silent_on_an_invalid_instance(proving, accepted):
    paying = instance("J", A, reward=f, cost=lambda i: -1)
    assert not accepted(proving(share(i, S, on=paying) >= 0))


def _numbered_claims():
    hidden = define("agent 1 is there", [], member(agent(1), A), opaque=True)
    solo = fixed("F", Instance(Additive([1]), [0]))

    def by_its_agents(proof):
        proof.compute("It has one agent.", agents(solo) == team(1))

    def by_its_body(proof):
        proof.step("Agent 1 is there.", implies(n >= 1, member(agent(1), A)))

    return {
        "agent": (member(agent(1), A), None, []),
        "team": (team(1) <= A, None, []),
        "opaque word": (hidden(), by_its_body, [hidden]),
        "fixed instance": (agents(solo) <= A, by_its_agents, []),
    }


@pytest.mark.parametrize("kind", _numbered_claims())
def test_a_claim_about_agent_1_does_not_move_to_an_instance_without_it(lemma, proving, accepted, kind):
    conclusion, text, reasons = _numbered_claims()[kind]

    def given(proof):
        if text:
            text(proof)
        proof.conclude(by=reasons)

    has_first = lemma(conclusion, given, someone=n >= 1)

    def moved(proof):
        proof.step("J is valid.", valid(on=SECOND_ALONE), by=[valid])
        if text:
            text(proof)
        proof.impossible("Agent 1 is in J.", by=[has_first(on=SECOND_ALONE), *reasons])

    assert not accepted(proving(FALSE, moved))


def test_the_numbering_axiom_is_about_the_given_instance_only(proving, accepted):
    def moved(proof):
        proof.step("J is valid.", valid(on=SECOND_ALONE), by=[valid])
        proof.impossible("Its agents are 1 to 1.", by=[axioms.numbering(on=SECOND_ALONE, k=1)])

    assert not accepted(proving(FALSE, moved))


def test_contradictory_hypotheses_earn_no_verdict(proving, judged):
    result = judged(proving(f(S) > 7, low=f(S) < x, high=f(S) > x))
    assert result.statement == "unknown"
    assert "the hypotheses contradict each other" in result.problems[0]


def test_hypotheses_that_no_instance_meets_earn_no_verdict(proving, judged):
    claim = proving(FALSE, by=[axioms.monotone(T=S, S=A)], odd=f(S) > f(A))
    claim.check(Fuzz(draws.monotone(3), cases=5))
    assert judged(claim).statement == "unknown"


def test_a_missing_case(proving, accepted):
    def signs(proof):
        with proof.case("Positive.", x > 0):
            proof.conclude()
        with proof.case("Negative.", x < 0):
            proof.conclude()

    assert not accepted(proving(x * x > 0, signs))


def test_a_missing_case_of_an_existence_claim(stating, accepted):
    claim = stating(member(i, A))
    claim.exists(i, agent(1))

    @claim.proof
    def _(proof):
        with proof.case("There is an agent.", A != EMPTY):
            proof.pick("Take one.", j, A)
            proof.conclude(outputs={i: j})

    assert not accepted(claim)


def test_a_fact_does_not_outlive_its_case(proving, accepted):
    def leak(proof):
        with proof.case("Suppose so.", x > 0):
            proof.step("Then so.", x > 0)

    assert not accepted(proving(x > 0, leak))


def test_only_cannot_name_a_fact_of_a_finished_case(proving, accepted):
    def leak(proof):
        with proof.case("Suppose so.", x > 0) as supposed:
            pass
        proof.conclude(only=[supposed])

    assert not accepted(proving(x > 0, leak))


def test_a_case_left_by_an_exception_is_not_the_whole_proof(proving, accepted):
    def leave(proof):
        with suppress(KeyError), proof.case("Suppose so.", x > 0):
            raise KeyError

    assert not accepted(proving(x > 0, leave))


def test_a_picked_agent_does_not_escape_its_case(proving, accepted):
    def escape(proof):
        with proof.case("Someone is free.", for_some(A, lambda i: c(i) == 0)):
            proof.pick("Take one.", i, A, c(i) == 0)
        with proof.take("Take anyone.", i, A):
            proof.step("That agent is free.", c(i) == 0)

    assert not accepted(proving(for_all(A, lambda i: c(i) == 0), escape, some=for_some(A, lambda i: c(i) == 0)))


def test_a_variable_of_the_statement_cannot_be_generalised(proving, accepted):
    def generalise(proof):
        with proof.take("Take any agent.", i, A):
            proof.step("It is free.", c(i) == 0)

    assert not accepted(proving(for_all(A, lambda j: c(j) == 0), generalise, free=c(i) == 0))


def test_a_take_block_cannot_conclude_the_claim(proving, accepted):
    def inside(proof):
        with proof.take("Take a member.", i, S), proof.case("Always.", TRUE):
            proof.conclude()

    assert not accepted(proving(S != EMPTY, inside))


def test_nobody_can_be_picked_from_a_team_that_may_be_empty(proving, accepted):
    assert not accepted(proving(S != EMPTY, lambda proof: proof.pick("Take a member.", i, S)))


@pytest.mark.parametrize("named_input", [False, True])
def test_an_obtained_value_cannot_be_its_own_input(stating, proving, accepted, named_input):
    larger = stating(M > k)
    larger.exists(M, k + 1)
    larger.proof(lambda proof: proof.conclude(outputs={M: k + 1}))
    assert accepted(larger)
    var, citation = (M, larger(k=M)) if named_input else (k, larger())
    assert not accepted(proving(FALSE, lambda proof: proof.obtain("It exceeds itself.", var, citation)))


def test_an_output_must_belong_to_the_instance(stating, accepted):
    claim = stating(T == team(3))
    claim.exists(T, team(3))
    claim.proof(lambda proof: proof.conclude(outputs={T: team(3)}))
    assert not accepted(claim)


def test_a_mend_cannot_excuse_a_pick(proving, accepted):
    def excused(proof):
        proof.pick("Take a member.", i, S, flaw=gap("empty", "There may be none.", instead=TRUE))

    assert not accepted(proving(S != EMPTY, excused))


def test_a_mend_cannot_excuse_a_contradiction(proving, accepted):
    assert not accepted(proving(FALSE, lambda proof: proof.impossible("No.", flaw=typo("no", "Yes.", instead=TRUE))))


def test_a_mend_cannot_change_the_conclusion(proving, accepted):
    assert not accepted(proving(FALSE, lambda proof: proof.conclude(flaw=typo("no", "Yes.", instead=TRUE))))


def test_a_false_mend_that_prints_like_the_true_step(proving, accepted):
    def twins(proof):
        proof.step("So.", named("a", 1) > 0, flaw=typo("twin", "The other a.", instead=named("a", 0) > 0))

    assert not accepted(proving(FALSE, twins))


def test_unfolding_a_property_does_not_assume_it(lemma, proving, accepted):
    lemma(submodular() | (n < 0), given=submodular())
    assert not accepted(proving(submodular() | (n < 0), by=[submodular()]))


@pytest.mark.parametrize(
    ("start", "invariant", "measure", "step"),
    [
        pytest.param(0, TRUE, k, k + 1, id="the measure rises"),
        pytest.param(0, TRUE, k, k, id="the measure stays"),
        pytest.param(0, TRUE, k, k - 1, id="the measure has no floor"),
        pytest.param(0, k >= 0, k, k - 1, id="the invariant is not kept"),
        pytest.param(0, FALSE, k, k - 1, id="the invariant is false at the start"),
    ],
)
def test_a_loop_that_does_not_end(proving, accepted, start, invariant, measure, step):
    def forever(proof):
        with proof.loop("Count.", {k: start}, while_=TRUE, invariant=invariant, decreasing=measure):
            proof.repeat({k: step})

    assert not accepted(proving(FALSE, forever))


def test_a_measure_must_be_a_whole_number(proving, accepted):
    def halve(proof):
        with proof.loop("Halve.", {x: 1}, while_=TRUE, invariant=x > 0, decreasing=x):
            proof.repeat({x: x / 2})

    assert not accepted(proving(FALSE, halve))


def test_a_measure_cannot_use_a_variable_of_the_body(proving, accepted):
    def forever(proof):
        with proof.loop("Count down.", {k: 0}, while_=TRUE, invariant=TRUE, decreasing=k + M):
            with proof.loop("Offset it.", {M: -k}, while_=FALSE, invariant=M == -k, decreasing=M):
                proof.repeat({})
            proof.repeat({k: k - 1})

    assert not accepted(proving(FALSE, forever))


def test_a_loop_forgets_its_start(proving, accepted):
    def stale(proof):
        with proof.loop("Count down.", {k: 3}, while_=k > 0, invariant=k >= 0, decreasing=k):
            proof.repeat({k: k - 1})
        proof.step("Nothing changed.", k == 3)

    assert not accepted(proving(FALSE, stale))


@pytest.mark.parametrize("python", [lambda: 0 < x < 1, lambda: (x > 0) and (y > 0), lambda: x + 0.5, lambda: x > True])
def test_python_logic_and_floats_are_refused(python):
    with pytest.raises(ClaimError):
        python()
