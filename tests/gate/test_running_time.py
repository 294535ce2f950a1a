"""Running time is `proved` only with a polynomial measure, and `tested` only where brute force would fail."""

import pytest

ALGORITHM = """
from budget_contracts import Additive, Instance
from budget_contracts.exact import subteams
from verify.notation import *


def code(on, team, parts):
    on.reward(team)
    return team


def many(dice):
    count = 40 if dice.large else dice.integer(1, 4)
    return Instance(Additive(["1/40"] * count), [0] * count)


claim = Claim("mine", "Mine", "The code returns a subteam.")
claim.assume(parts=M >= 0)
claim.returns(T, run(code, I, S, M))
claim.conclude(inside=T <= S)
claim.runs_in(n, Fuzz(many, {S: A}, cases=5))
claim.check(Fuzz(draws.additive(3), cases=5))


@claim.proof
def _proof(proof):
    with proof.loop("Count down.", {k: M, T: S}, while_=k > 0, invariant=T <= S, decreasing=k):
        proof.repeat({k: k - 1})
    proof.conclude(outputs={T: T})
"""


def checked(folder, *changes):
    folder.write("mine.py", ALGORITHM, *changes)
    done = folder("mine.py --json out.json")
    return done, folder.read("out.json")["claims"][0]


def test_a_polynomial_measure_proves_it(folder):
    _, claim = checked(folder)
    assert (claim["statement"], claim["running_time"]) == ("proved", "proved")
    assert "within M + 1 rounds" in claim["running_time_detail"]
    assert "on 40 agents it made up to 1 value and 0 demand queries" in claim["running_time_detail"]


@pytest.mark.parametrize(
    "change",
    [
        ("{k: M, T: S}", "{k: ceil(1 / (1 + f(S))), T: S}"),
        ("while_=k > 0", "while_=(k > 0) & for_all_teams(A, lambda X: f(X) <= 1)"),
        ("while_=k > 0", "while_=(k > 0) & (size(first(k)) >= 0)"),
    ],
)
def test_another_measure_or_a_look_at_too_many_teams_leaves_it_tested(folder, change):
    _, claim = checked(folder, change)
    assert (claim["statement"], claim["running_time"]) == ("proved", "tested")


@pytest.mark.parametrize(
    "changes",
    [
        [("claim.runs_in(n, Fuzz(many, {S: A}, cases=5))", "")],
        [("40 if dice.large", "3 if dice.large"), ("runs_in(n,", "runs_in(n * n + 20,")],
    ],
)
def test_a_count_that_brute_force_would_pass_earns_nothing(folder, changes):
    _, claim = checked(folder, *changes)
    assert (claim["statement"], claim["running_time"]) == ("proved", "unchecked")


@pytest.mark.parametrize(
    ("line", "excess"),
    [
        ("max(map(on.reward, subteams(team)))", "value queries, and its bound is"),
        ("on.reward.demand([0] * len(on.costs))", "1 demand queries, and its bound is 0"),
    ],
)
def test_code_that_breaks_a_bound_is_stopped_and_named(folder, line, excess):
    done, claim = checked(folder, ("on.reward(team)", line), ("else dice.integer(1, 4)", "else 40"))
    assert (done.status, claim["statement"], claim["running_time"]) == (1, "unknown", "unchecked")
    assert excess in done.words


def test_counting_queries_says_nothing_of_the_conclusion(folder):
    """Only the counted cases are large enough to meet the hypotheses, so the default checks see none."""
    unchecked = ("@claim.proof\n", ""), ("claim.check(Fuzz(draws.additive(3), cases=5))", "")
    large = ("parts=M >= 0", "parts=M >= 0, large=n >= 40"), ("40 if dice.large else dice.integer(1, 4)", "40")
    _, claim = checked(folder, *unchecked, *large)
    assert (claim["statement"], claim["running_time"]) == ("unknown", "tested")


def test_losing_a_running_time_fails_the_gate(folder):
    folder.write("mine.py", ALGORITHM)
    assert folder("accept mine.py --ledger mine.json").status == 0
    folder.write("mine.py", ALGORITHM, ("{k: M, T: S}", "{k: ceil(1 / (1 + f(S))), T: S}"))
    done = folder("mine.py --ledger mine.json")
    assert done.status == 1
    assert "its running time changed from proved to tested" in done.words
