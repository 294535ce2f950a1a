"""What the engine gains later is a difference for the shipped ledger alone."""

import json
from dataclasses import replace

import pytest

from verify.gate.ledger import entry_of
from verify.record.results import Check, ClaimResult

GATE = "mine.py --ledger ledger.json --jobs 1"
GIFT = 'from verify.notation import *\naxioms._axiom("gift", "", f(S) <= 1, agents=0)'


def rewrite(folder, name, change):
    ledger = folder.read(name)
    change(ledger)
    folder.write(name, json.dumps(ledger))


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda trusted: trusted.pop("axiom/costs"), None),
        (lambda trusted: trusted.pop("definition/cost"), None),
        (lambda trusted: trusted.update({"scheme/at": "0", "scheme/gone": "0"}), None),
        (lambda trusted: trusted.update({"axiom/costs": "0"}), "axiom/costs it was changed"),
        (lambda trusted: trusted.update({"definition/cost": "0"}), "definition/cost it was changed"),
        (lambda trusted: trusted.update({"axiom/gone": "0"}), "axiom/gone it was removed"),
    ],
)
def test_a_users_ledger_minds_only_a_changed_or_removed_part_of_the_trusted_base(folder, change, told):
    folder.write("mine.py", folder.true + folder.false)
    folder(f"accept {GATE}")
    rewrite(folder, "ledger.json", lambda ledger: change(ledger["trusted"]))
    done = folder(GATE)
    assert done.status == bool(told)
    assert (told or "passes") in done.words

    folder.write("other.py", folder.true, ('"tiny"', '"other"'))
    assert folder("accept other.py --ledger ledger.json --jobs 1").status == bool(told)
    assert {"axiom/costs", "definition/cost"} <= folder.read("ledger.json")["trusted"].keys()
    assert folder(GATE).status == bool(told)


def test_only_the_shipped_ledger_must_hold_everything(project):
    def older(ledger):
        del ledger["claims"]["tiny"]["wording"], ledger["claims"]["tiny"]["transcripts"]
        ledger["trusted"]["scheme/at"] = "0"

    project.write("claims/tiny.py", project.true, ("@claim.proof", "@claim.printed_proof"))
    assert project("accept").status == 0
    rewrite(project, "claims/ledger.json", older)
    project.write("copy.json", json.dumps(project.read("claims/ledger.json")))
    project.write("claims/extra.py", project.true + GIFT, ('"tiny"', '"extra"'))
    done = project("all --ledger copy.json")
    assert done.status == 0, done.out
    assert project("all --ledger claims/../claims/ledger.json --json out.json").status == 1
    assert [f"{found['claim']}: {found['change']}" for found in project.read("out.json")["differences"]] == [
        "axiom/gift: it was added to the trusted base of axioms and definitions",
        "scheme/at: it was changed in the trusted base of axioms and definitions",
        "extra: the claim is not in the ledger",
        "tiny: the ledger does not hold its prose",
        "tiny: the ledger does not hold the transcription of its printed proof",
        "axiom/gift: the claim is not in the ledger",
        "claims/Statements.v: it is not what the claims now state: `python -m verify accept` writes it again",
    ]


def test_a_check_that_the_engine_adds_is_not_recorded():
    result = ClaimResult("tiny", "proved", "none", checks=[Check("fuzz 1", "hypothesis", "fuzz", "holds")])
    more = replace(result, checks=[*result.checks, Check("default fuzz", "hypothesis", "fuzz", "holds")])
    assert [check.name for check in entry_of(more).checks] == ["fuzz 1"]
