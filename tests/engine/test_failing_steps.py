"""A failing step says whether it is false or lacks a reason, and the reason that it suggests works."""

import re

import pytest

import verify.notation
from verify.engines.exact.replay import replay
from verify.language.python import Source, known_names
from verify.notation import *

LACKING = {
    "monotone": (f(S & T) <= f(S), {}),
    "marginal": (marginal(i, S) >= 0, {}),
    "definition": (g(S) <= f(S), {}),
    "singleton": (for_some(S, lambda x: S == single(x)), {"one": size(S) == 1}),
    "subteam": (cost(T) <= cost(S), {"inside": T <= S}),
    "split": (cost(S - i) + c(i) == cost(S), {"inside": member(i, S)}),
    "union": (cost(S) + cost(T) >= cost(S | T) + cost(S & T) / 2, {}),
    "optimum": (f(S) <= Max(reward, B), {"within": p(S) <= B}),
    "two": (g(S & T) <= f(S), {}),
}


def failing(result):
    return next(step for step in result.proofs[0].steps if step.outcome != "holds")


@pytest.mark.parametrize("name", LACKING)
def test_the_suggested_reasons_work_as_printed(proving, judged, accepted, name):
    conclusion, hypotheses = LACKING[name]
    step = failing(judged(proving(conclusion, **hypotheses)))
    assert step.witness is None
    suggested = re.search(r"only lacks a reason, and follows with by=(\[.*\])$", step.detail)[1]
    assert accepted(proving(conclusion, by=eval(suggested, vars(verify.notation)), **hypotheses))


def test_a_reason_that_is_not_routine_is_not_invented(proving, judged):
    step = failing(judged(proving(p(single(i)) <= p(S), linear=xos(), inside=member(i, S))))
    assert (step.witness, "no routine one helps" in step.detail) == (None, True)


def test_a_false_step_of_a_true_claim_has_an_instance(proving, judged):
    def text(proof):
        with proof.take("Take a member.", i, S):
            proof.step("True.", c(i) >= 0)
            proof.step("False.", marginal(i, S) == f(single(i)))

    claim = proving(f(S) <= f(T) + 1, text)
    result = judged(claim)
    step = failing(result)
    assert (result.statement, step.number, result.findings) == ("unknown", 2, [])
    assert "is false on an instance" in step.detail
    assert "lack" not in step.detail
    assert len(step.witness["instance"]["costs"]) == 2
    assert replay(claim, step.witness).reproduces


def test_a_step_that_is_false_only_on_more_agents_is_called_false_too(proving, judged):
    step = failing(judged(proving(f(S) <= 1, lambda proof: proof.step("False.", n <= 4))))
    assert len(step.witness["instance"]["costs"]) == 5
    assert "lack" not in step.detail


def test_an_unmet_citation_names_the_hypothesis(proving, lemma, judged):
    cited = lemma(f(S) <= B + 1, signed=B >= 0, cheap=p(S) <= B, linear=xos())
    detail = failing(judged(proving(f(T) <= 2, by=[cited(S=T, B=1)], linear=xos()))).detail
    assert "its hypothesis `cheap` (p(T) ≤ 1)" in detail
    assert "signed" not in detail


@pytest.mark.parametrize(
    "term",
    [
        total(S - i, lambda x: c(x) / (1 + share(x, S | T))) <= 2 * size(L) - (f(S) - ratio(1, 3)),
        for_all_teams(A & S, lambda X: for_some(X, lambda x: ~member(x, T + j) | (abs(w(x)) > sqrt(B)))),
        implies(xos(on=J), phi(optimum(profit, B, on=J), J) == if_else(S == EMPTY, -b, maximum(team(1, 2), index))),
    ],
)
def test_a_term_is_written_as_the_python_that_builds_it(term):
    assert eval(Source(known_names({})).of(term), vars(verify.notation)) is term
