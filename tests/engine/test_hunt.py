"""The hunt: its shapes, its reading of hypotheses, its climbing and its shrinking."""

from fractions import Fraction
from itertools import count, product
from random import Random

import pytest

from budget_contracts import PROFIT, REWARD, WELFARE, Instance, Symmetric, Table, classes
from budget_contracts.formats import instance_from_data
from budget_contracts.objectives import mix
from budget_contracts.optima import feasible_teams, optimal_team
from verify.engines.exact.replay import replay
from verify.engines.exact.world import World
from verify.engines.fuzz import worst as climbing
from verify.engines.fuzz.breeding import Breeder, Range, simpler
from verify.engines.fuzz.defaults import read_plan
from verify.engines.fuzz.estimates import estimated_optimum
from verify.engines.fuzz.hypotheses import CLASSES
from verify.engines.fuzz.tally import Tally, hunt
from verify.engines.fuzz.trials import Trials
from verify.language import model
from verify.language.gauges import gauge_of
from verify.language.render import text
from verify.notation import *
from verify.run import catalogue

TESTS = {
    "additive": classes.is_additive,
    "submodular": classes.is_submodular,
    "supermodular": lambda f, agents: classes.is_submodular(lambda team: -f(team), agents),
    "xos": classes.is_xos,
    "subadditive": classes.is_subadditive,
    "monotone": classes.is_monotone,
}


def shapes(name, most, how_many, seed=0):
    within = Range([name], range(1, most + 1), 600)
    breeder = Breeder(within, Random(seed), ordered=True)
    for _ in range(how_many):
        shape = breeder.drawn()
        for _ in range(6):
            shape = breeder.varied(shape)
        yield from (shape, *filter(within.admits, list(simpler(shape))[:3]))


@pytest.mark.parametrize("name", CLASSES)
def test_a_shape_is_valid_and_of_its_class_by_enumeration(name):
    for shape in shapes(name, 4, 25):
        made = shape.instance(cheap=True)
        assert TESTS[name](made.reward, made.agents), shape
        assert World({I: made}, literal=True).value(valid() & for_all(A, lambda i: c(i) <= f(single(i)))), shape


@pytest.mark.parametrize("name", CLASSES)
def test_each_generator_draws_its_class(stating, name):
    claim = stating(f(A) <= 1)
    trials = Trials(claim.statement, Fuzz(getattr(draws, name)(4)), Random(0), 600, roomy=False)
    drawn = [trials.filled(trials.drawn(shaped=0))[1].values[I] for _ in range(40)]
    assert all(TESTS[name](made.reward, made.agents) for made in drawn)
    assert name == "additive" or not all(classes.is_additive(made.reward, made.agents) for made in drawn)


def test_counting_heads_finds_the_team_that_trying_every_team_does():
    goals = (PROFIT, REWARD, WELFARE, mix(profit="1/2", welfare="1/2"))
    for position, shape in enumerate(shapes("xos", 7, 30)):
        made, goal, budget = shape.instance(), goals[position % 4], shape.budgets[position % 2]
        first_best = max(feasible_teams(made, budget), key=lambda team: goal(made, team))
        assert optimal_team(made, budget, goal) == first_best
        if (team := estimated_optimum(made, budget, goal, made.agents)) is not None:
            assert (made.payment(team) <= budget, goal(made, team)) == (True, goal(made, first_best))


def test_shapes_have_crowds_edges_free_agents_and_rivals():
    breeder = Breeder(Range(["xos"], range(1, 201), 600), Random(0), ordered=True)
    drawn = [breeder.drawn() for _ in range(300)]
    shares = {
        shape.instance().payment(frozenset({0})) / shape.budgets[1]
        for shape in drawn
        if shape.size < 10 and shape.budgets[1] < 1
    }
    assert {0, Fraction(1, 2), 1} <= shares
    assert any(Fraction(1, 2) < share < Fraction(13, 25) for share in shares)
    assert max(shape.size for shape in drawn) > 150
    assert {len(shape.parts) for shape in drawn} == {1, 2, 3}


HYPOTHESES = {
    "budgets": [chain(ratio(1, 100), b, B, 1), b < B, p(S) <= b, T <= S, f(T) > 0],
    "answer": [xos(), is_budget(B), gamma >= 1, best(phi), approximates(S, phi, B, gamma)],
    "members": [submodular(), for_all(S, lambda i: share(i, S) <= ratio(1, 3)), member(i, S), ~member(j, S)],
    "whole": [additive(), M >= 12, k > M, n >= 40, S == L],
    "convex": [supermodular(), S <= optimum(profit, 1), epsilon == p(S) / 2],
}


@pytest.mark.parametrize("name", HYPOTHESES)
def test_draws_are_read_off_the_hypotheses(stating, name):
    claim = stating(TRUE, **{str(position): term for position, term in enumerate(HYPOTHESES[name])})
    hunt(claim, read_plan(claim), 40, 0, tally := Tally())
    assert tally.met == 40


def counterexample(claim, seed):
    hunt(claim, claim.fuzzes[0] if claim.fuzzes else read_plan(claim), 400, seed, tally := Tally())
    data = tally.counterexample.to_data()
    assert replay(claim, data).reproduces
    return instance_from_data(data["instance"])


@pytest.mark.parametrize("seed", range(3))
def test_equal_agents_are_found_and_shrunk(stating, seed):
    claim = stating(Max(welfare, 1) <= 3 * Max(profit, 1), linear=additive())
    claim.check(Fuzz(draws.additive()))
    found = counterexample(claim, seed)
    assert len(found.agents) <= 6
    assert max(cost.denominator for cost in found.costs) <= 1000


def test_a_counterexample_that_needs_many_agents_has_just_enough(stating):
    claim = stating(Max(reward, 1) <= 30 * maximum(A, lambda i: f(single(i))), it=subadditive())
    assert len(counterexample(claim, 0).agents) == 31


def test_a_true_claim_gets_a_hundred_different_cases(proving, judged):
    claim = proving(f(S) <= 1, cheap=p(S) <= B)
    claim.check(Fuzz(draws.xos(), cases=10))
    assert [check.cases for check in judged(claim).checks if check.kind == "fuzz"] == [100]
    few = proving(k * k >= 0)
    few.check(Fuzz(draws.blank(1), {k: draws.integers(1, 4)}))
    assert [check.cases for check in judged(few).checks if check.kind == "fuzz"] == [4]


@pytest.mark.parametrize(
    ("conclusion", "ratio", "bound"),
    [
        (f(A) <= 3 * g(S), "f(A)/g(S)", "3"),
        (g(S) >= f(S) / 4, "f(S)/g(S)", "4"),
        (implies(T <= S, p(T) < 2), "p(T)", "2"),
        (model.approximates(S, reward, B, 5 * gamma), "Max-reward(B)/reward(S)", "5γ"),
    ],
)
def test_a_ratio_is_read_off_the_conclusion(stating, conclusion, ratio, bound):
    gauge = gauge_of(stating(conclusion))
    assert (text(gauge.ratio), text(gauge.bound)) == (ratio, bound)


def test_climbing_reaches_a_ratio_whose_witness_replays(monkeypatch):
    """The clock is replaced by a count of attempts."""
    ticks, claim = count(), catalogue.load()["lemma-a.2"]
    monkeypatch.setattr(climbing, "monotonic", lambda: next(ticks))
    found = climbing.worst_found(claim, gauge_of(claim), 600, 0)
    assert 2 <= found.ratio <= found.bound == 6
    assert found.witness["parameters"]["γ"] == "1"
    assert replay(claim, found.witness).reproduces
    assert not replay(claim, found.witness | {"shows": f"ratio:{found.ratio + 1}"}).reproduces


@pytest.mark.parametrize("values", list(product(("0", "1/3", "1/2", "1", "2"), repeat=3))[::4])
@pytest.mark.parametrize("empty", ["0", "1/4"])
def test_a_symmetric_reward_is_classed_as_its_table_is(empty, values):
    listed = (empty, *values)
    table = Table(listed[mask.bit_count()] for mask in range(8))
    for word in (valid(), supermodular()):
        one, other = (World({I: Instance(reward, [0] * 3)}).value(word) for reward in (Symmetric(listed), table))
        assert one == other
