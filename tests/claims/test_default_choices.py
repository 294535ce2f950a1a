"""A broken default fails a claim, although every guarantee would still hold."""

import inspect
import pkgutil
from importlib import import_module

import pytest

import budget_contracts
from claims.downsizing.algorithm_2_default_choice import algorithm_2_default
from claims.faults.planted import PLANTED
from claims.reductions.default_choices import default_choices
from verify.audit import mutants, trials
from verify.audit.faults import Faults
from verify.run.jobs import Job

BROKEN = [fault for faults in PLANTED.values() for fault in faults if "by default" in fault.name]


def with_a_default_chooser():
    for found in pkgutil.walk_packages(budget_contracts.__path__, "budget_contracts."):
        if not found.name.endswith("__main__"):
            for _, function in inspect.getmembers(import_module(found.name), inspect.isfunction):
                choose = inspect.signature(function).parameters.get("choose")
                if choose and choose.default is not choose.empty:
                    yield function.__name__


def test_every_default_chooser_has_a_claim():
    # The two generators are run to their ends by best_bag and core_team.
    elsewhere = {"recover_marginals", "bag_candidates", "candidates"}
    assert set(with_a_default_chooser()) == elsewhere | default_choices.statement.conclusions.keys()


@pytest.mark.parametrize("fault", BROKEN, ids=lambda fault: fault.name)
def test_a_broken_default_is_refuted(fault):
    claim = algorithm_2_default if "Algorithm 2" in fault.name else default_choices
    (mutant,), stale = mutants.listed(Faults({"defaults": [fault]}))
    assert not stale
    with mutant.applied():
        assert trials.failure(claim, trials.Trial(Job(claim.id, "fuzz", "1")), seed=0).startswith("a counterexample")
