from dataclasses import replace

import pytest

from verify.language import axioms, model
from verify.run import catalogue, fingerprints

CLAIM = '''
from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive
from verify.notation import *

LIMIT = 2


def helper(team):
    return frozenset(sorted(team)[:LIMIT])


def code(instance, team):
    """Takes a few."""
    chosen = helper(team)
    return chosen


x = variable("x")
worth = define("worth({0})", [S], f(S) - cost(S))
J = fixed("J", Instance(Additive(["1/2"]), [0]))
claim = Claim("tiny", "Title", "Says.")
claim.assume(small=p(S) <= constant("cap", "1/2", tighter=1))
claim.assume(positive=x > 0)
claim.returns(T, run(code, I, S), queries=n)

claim.conclude(good=named("W", worth(T)) <= total(S, lambda i: c(i)) + f(agents(J), J) + x)
claim.check(Search(2, values={x: lambda size: range(1, size)}), Fuzz(draws.xos(8), cases=30))
'''


def measured(folder, measure, *changes):
    folder.write("mine.py", CLAIM, *changes)
    return measure(catalogue.load(("mine.py",))["tiny"])


@pytest.mark.parametrize(
    "changes",
    [
        [('"Says."', '"Other words."'), ("Takes a few.", "Anything."), ("small=", "cheap=")],
        [('named("W", worth(T))', "worth(T)"), ("worth({0})", "value of {0}")],
        [
            ('constant("cap", "1/2", tighter=1)', "ratio(1, 2)"),
            ("x > 0", "lift(0) < x"),
            ("LIMIT = 2", "from verify.language.terms import lift\nLIMIT = 2"),
        ],
        [("claim.assume(positive=x > 0)\n", ""), ("claim.assume(small=", "claim.assume(positive=x > 0, small=")],
        [
            ("claim.assume(positive=x > 0)\n", ""),
            ("small=p(S) <=", "both=(x > 0) & (p(S) <="),
            ("tighter=1))", "tighter=1)))"),
        ],
        [
            ("chosen", "few"),
            ("helper", "aid"),
            ("code", "algorithm"),
            ("team)", "team\n    )"),
            ("instance,", "instance: Instance,"),
        ],
        [("lambda i: c(i)", "lambda who: c(who)"), ("lambda size: range(1, size)", "lambda m: range(\n1, m)")],
    ],
)
def test_wording_and_layout_do_not_count(folder, changes):
    for measure in (fingerprints.statement, fingerprints.plans):
        assert measured(folder, measure) == measured(folder, measure, *changes)


@pytest.mark.parametrize(
    "change",
    [
        ('"cap", "1/2"', '"cap", "1/3"'),
        ("x > 0", "x >= 0"),
        ('variable("x")', 'variable("x", Sort.INT)'),
        ('variable("x")', 'variable("x", above=True)'),
        ("f(S) - cost(S)", "f(S) - 2 * cost(S)"),
        ('Additive(["1/2"])', 'Additive(["1/3"])'),
        ("claim.returns(T, run(code, I, S), queries=n)", "claim.exists(T, run(code, I, S)); claim.query_bound = n"),
        ("queries=n", "queries=2 * n"),
        ("return chosen", "return frozenset()"),
        ("LIMIT = 2", "LIMIT = 0"),
        ("sorted(team)", "list(team)"),
    ],
)
def test_any_change_of_meaning_counts(folder, change):
    assert measured(folder, fingerprints.statement) != measured(folder, fingerprints.statement, change)


@pytest.mark.parametrize(
    ("change", "check"),
    [
        (("range(1, size)", "range(1, 2)"), "search 1"),
        (("xos(8)", "xos(3)"), "fuzz 1"),
        (("xos(8)", "additive(8)"), "fuzz 1"),
        (("=30", "=3"), "fuzz 1"),
    ],
)
def test_a_narrower_check_has_another_plan(folder, change, check):
    assert measured(folder, fingerprints.plans)[check] != measured(folder, fingerprints.plans, change)[check]


def changed_by(monkeypatch, *patch):
    before = fingerprints.trusted_base()
    monkeypatch.setattr(*patch)
    return {name for name, value in fingerprints.trusted_base().items() if before.get(name) != value}


def test_the_trusted_base_covers_axioms_definitions_and_schemes(monkeypatch):
    weaker = replace(axioms.monotone.statement, conclusions={"holds": model.f(model.A) >= 0})
    assert changed_by(monkeypatch, axioms.monotone, "statement", weaker) == {"axiom/monotone"}
    assert "definition/cost" in changed_by(monkeypatch, model, "cost", replace(model.cost, body=2 * model.cost.body))
    assert changed_by(monkeypatch, axioms, "_linear", lambda *_: None) == {"scheme/termwise"}
