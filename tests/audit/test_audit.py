"""Whole audits of a toy library, in worker processes."""

import json

import pytest

from verify.audit.faults import Fault, Faults
from verify.audit.runner import audit_claims
from verify.cli import main
from verify.run import catalogue
from verify.run.jobs import Settings

PLANTED = (
    Fault("dearest", "choosing.cheapest", "] < on", "] > on"),
    Fault("third", "choosing.DISCOUNT", "2", "3"),
    Fault("last of equals", "choosing.cheapest", "] < on", "] <= on"),
    Fault("unexplained", "choosing.halved", "cost / DISCOUNT", "cost / 2"),
    Fault("dead code", "choosing.unused", "+", "-"),
    Fault("past the end", "choosing.cheapest", "position < len", "position <= len"),
    Fault("endless", "choosing.cheapest", "position += 1", "pass"),
    Fault("sudden death", "choosing.halved", "cost / DISCOUNT", "__import__('os')._exit(3)"),
)
FAULTS = Faults({"toys": PLANTED}, survivors={"last of equals": "Ties are free."}, package="toy_library")


@pytest.fixture(scope="module")
def result(toy):
    known = catalogue.load((str(toy),))
    return audit_claims([known[id] for id in known.own], FAULTS, True, Settings(files=(str(toy),)))


def test_each_mutant_meets_its_fate(result):
    assert {mutant.id: (mutant.fate, mutant.claim) for mutant in result.mutants} == {
        "dearest": ("killed", "toy-cheapest"),
        "third": ("killed", "toy-half"),
        "last of equals": ("survived", ""),
        "unexplained": ("survived", ""),
        "dead code": ("not exercised", ""),
        "past the end": ("crashed", "toy-cheapest"),
        "endless": ("timed out", "toy-cheapest"),
        "sudden death": ("crashed", ""),
    }


def test_a_mutant_reruns_only_the_checks_that_exercise_it(result):
    assert {mutant.id: mutant.checks for mutant in result.mutants if mutant.checks != 1} == {"dead code": 0}


def test_only_survivors_with_no_reason_fail_the_audit(result):
    assert [failure.split("'")[1] for failure in result.failures] == ["unexplained", "dead code"]


IDLE = """
from verify.notation import Claim, constant, variable
x = variable("x")
claim = Claim("own-claim", "Own", "A test.")
claim.conclude(holds=x * x >= constant("[bold]floor\\x1b", {value}, tighter={tighter}))
claim.proof(lambda proof: proof.conclude())
"""


@pytest.mark.parametrize(("value", "tighter", "status"), [(-2, -1, 0), (0, -1, 1)])
def test_the_command_fails_for_a_constant_that_never_breaks(tmp_path, capsys, value, tighter, status):
    file, saved = tmp_path / "own.py", tmp_path / "audit.json"
    file.write_text(IDLE.format(value=value, tighter=tighter))
    assert main(["audit", str(file), "--json", str(saved)]) == status
    printed, (probe,) = capsys.readouterr().out, json.loads(saved.read_text(encoding="utf-8"))["probes"]
    assert (probe["never_breaks"], probe["last_proved"]) == ((True, None) if status else (False, "0"))
    assert ("never breaks" if status else "is still proved at 0") in printed
    assert "[bold]floor" in printed
    assert "\x1b" not in printed
