"""A verdict depends on the claims, the code and the seed: not on the clock, and not on what else is loaded."""

import sys
import time
from types import ModuleType

from verify.engines.fuzz.fuzzer import fuzz
from verify.engines.proof import grounding, prover
from verify.engines.smt import solver
from verify.notation import A, Fuzz, S, Sort, T, U, draws, f, for_all_teams, implies, k, variable
from verify.run import checks, runner
from verify.run.jobs import Settings


def test_z3_is_never_given_a_time_limit(monkeypatch, proving, judged):
    options, real = [], solver.z3.Solver.set
    monkeypatch.setattr(solver.z3.Solver, "set", lambda self, *given: options.extend(given) or real(self, *given))
    assert judged(proving(f(A) <= 17)).statement == "proved"
    assert "rlimit" in options
    assert "timeout" not in options


def test_a_step_that_is_too_large_to_encode_costs_only_itself(monkeypatch, proving, judged):
    monkeypatch.setattr(grounding, "_MAX_SIZE", 2000)
    monkeypatch.setattr(prover, "_decided", {})

    def text(proof):
        pairs = for_all_teams(A, lambda X: for_all_teams(A, lambda Y: f(X | Y) + f(S | T | U) <= 2))
        proof.step("Many teams.", implies(pairs, f(S | T) + f(S | T | U) <= 2))
        proof.conclude(only=[])

    steps = judged(proving(f(S | T | U) <= 1, text)).proofs[0].steps
    assert [step.outcome for step in steps] == ["unknown", "holds"]
    assert "too many teams" in steps[0].detail


def test_a_step_that_hangs_costs_only_itself(monkeypatch, tmp_path):
    real = checks.steps._checked
    monkeypatch.setattr(
        checks.steps, "_checked", lambda p, step, e: time.sleep(60) if step.number == 2 else real(p, step, e)
    )
    file = tmp_path / "slow.py"
    file.write_text(
        "from verify.notation import *\n"
        "claim = Claim('slow', 'Slow', 'One step hangs.')\n"
        "claim.conclude(small=f(S) <= 1)\n"
        "claim.proof(lambda proof: [proof.step(text, f(S) <= 2) for text in ('First.', 'Second.')])\n"
    )
    [result] = runner.check(["slow"], Settings(timeout=4, workers=2, files=(str(file),))).claims
    assert [step.outcome for step in result.proofs[0].steps] == ["holds", "unknown", "holds"]
    assert "ours proof, step 2 (Second.) is undecided: no answer within 4 s" in result.problems


def test_a_seed_draws_the_same_cases_whatever_modules_are_loaded(monkeypatch, stating, tmp_path):
    """Hypothesis would mix in the constants of local modules, and only a private hook switches that off."""

    def drawn():
        seen = []
        claim = stating(k + variable("m", Sort.INT) >= 0)
        claim.check(Fuzz(draws.blank(1), {k: lambda case: seen.append(case.integer(0, 10**9)) or seen[-1]}))
        fuzz(claim, claim.fuzzes[0], 300, seed=1)
        return seen

    before = drawn()
    module = ModuleType("with_constants")
    module.__file__ = str(tmp_path / "with_constants.py")
    with open(module.__file__, "w") as file:
        file.write(f"NUMBERS = {list(range(123_456_000, 123_456_400))}")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setattr(
        "hypothesis.internal.conjecture.providers.is_local_module_file", lambda path: path == module.__file__
    )
    assert drawn() == before
