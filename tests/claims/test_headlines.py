"""The headline findings, each reached by the engine and not read from the ledger."""

from fractions import Fraction

from budget_contracts import REWARD, downsize_xos, recover_marginals
from claims.downsizing.algorithm_1_bag_filling import algorithm_1, as_printed
from claims.reductions.irregular_objective import crowded_instance, irregular
from claims.reductions.lemma_4_6_reduction_to_light import lemma_4_6
from claims.reductions.lemma_4_7_reduction_from_light import lemma_4_7
from verify.engines.algebra.expressions import Algebra
from verify.engines.exact.replay import replay
from verify.engines.exact.world import World
from verify.notation import gamma
from verify.run.checks import perform
from verify.run.jobs import Job, Settings


def test_z3_finds_the_failure_of_algorithm_1_by_itself():
    (check,) = perform(algorithm_1, Job("algorithm-1", "search", "1"), Settings()).checks
    assert (check.outcome, check.agents) == ("fails", 3)
    assert replay(algorithm_1, {**check.witness, "shows": "statement"}).reproduces


def test_sympy_derives_the_constants_that_the_printed_proofs_give():
    algebra = Algebra()
    derived = [claim.closed_forms[0].derive(algebra) for claim in (lemma_4_6, lemma_4_7)]
    assert derived == [algebra(80 * gamma + 1), algebra(40 * gamma)]


def test_the_quarter_step_is_the_one_that_fails():
    for claim in (lemma_4_6, lemma_4_7):
        (proof,) = perform(claim, Job(claim.id, "proof", "printed"), Settings()).proofs
        assert "quarter" in next(step.text for step in proof.steps if step.outcome == "fails")


def test_lemma_4_6_fails_with_both_algorithms_exactly_as_printed():
    instance, light_team = crowded_instance(), frozenset(range(61))
    bag = as_printed(instance, light_team, 5, REWARD, min)
    downsized = recover_marginals(instance, bag, light_team)
    assert downsized == downsize_xos(instance, light_team, 5, min) == frozenset(range(12, 22))
    value, rival = World({}).value(irregular), frozenset(range(61, 162))
    candidates = [downsized, *(frozenset({agent}) for agent in instance.agents)]
    assert instance.payment(rival) == 1
    assert value(instance, rival) / max(value(instance, team) for team in candidates) == Fraction(200990, 4729)
