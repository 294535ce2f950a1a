import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from budget_contracts.errors import InputError
from verify.record.results import Run

HOSTILE = "[bold]<b>x</b> | \\x1b[2J"


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("", "commands:"),
        ("lemma3.2", "Did you mean lemma-3.2?"),
        ("show 4.6", "lemma-4.6"),
        ("crosschek", "Did you mean crosscheck?"),
        ("show", "show needs a claim's id"),
        ("all --jobs 0", "--jobs: expected a whole number"),
        ("all --timeout nan", "--timeout: expected a positive number"),
        ("all --seed x", "--seed: expected a whole number"),
        ("all --quick --deep", "exclude each other"),
        ("list --deep", "does not apply to list"),
        ("missing.py", "no such claim file"),
        ("empty.py", "declares no claim"),
        ("all --ledger missing.json", "missing.json: cannot read"),
        ("all --json no/folder.json", "cannot write no/folder.json"),
        ("all --junit .", "it is a folder"),
        ("all --ledger l.json --json l.json", "would overwrite l.json, which is the ledger"),
        ("empty.py --json empty.py", "which is an input"),
        ("all --json a --junit a", "given to --json"),
        ("export empty.py/inside", "is not a folder"),
        ("report out --from empty.py", "empty.py"),
    ],
)
def test_bad_usage_is_refused_before_any_run(folder, monkeypatch, line, told):
    monkeypatch.setattr("verify.run.workers.ProcessPool", None)
    folder.write("empty.py", "")
    done = folder(line)
    assert done.status == 2
    assert told in done.err
    assert [path.name for path in folder.path.iterdir()] == ["empty.py"]


@pytest.fixture
def saved(folder):
    folder.write("mine.py", folder.true + folder.false, ("One agent earns 3/4.", HOSTILE))
    folder.done = folder("mine.py --jobs 1 --json out.json --junit out.xml --markdown out.md")
    return folder


def test_each_output_tells_the_same_run_and_obeys_no_text(saved):
    assert f"Your claims that are refuted (1)\n  wrong: {HOSTILE}" in saved.done.out
    suite = ElementTree.parse("out.xml").getroot()[0]
    assert (suite.get("tests"), suite.get("failures"), suite.get("errors")) == ("2", "1", "0")
    assert [case.get("name") for case in suite.iterfind("testcase[failure]")] == ["wrong"]
    markdown = (saved.path / "out.md").read_text(encoding="utf-8")
    assert "the gate fails" in markdown
    assert r"| wrong | \[bold\]\<b\>x\</b\> \| \\x1b\[2J |" in markdown
    shown = saved("show wrong --from out.json")
    assert HOSTILE in shown.out
    assert "A tiny claim" not in shown.out


def test_a_saved_run_reads_back_or_says_what_is_wrong(saved):
    data = saved.read("out.json")
    assert json.loads(json.dumps(Run.from_data(data).to_data())) == data
    claim = data["claims"][0]
    for change, told in [
        ({"format": 2}, "of format 1, not '2'"),
        ({"seed": True}, "seed: expected a whole number, found true or false"),
        ({"claims": [{**claim, "statement": "true"}]}, r"claims\[0\].statement: expected one of proved"),
        ({"claims": [{**claim, "colour": 1}]}, "unknown key 'colour'"),
        ({"claims": [{"id": "x"}]}, "the key 'statement' is missing"),
    ]:
        with pytest.raises(InputError, match=told):
            Run.from_data(data | change)


def test_replay_takes_a_result_a_finding_or_a_witness(saved):
    finding = saved.read("out.json")["claims"][1]["findings"][0]
    saved.write("finding.json", json.dumps(finding))
    saved.write("witness.json", json.dumps(finding["witness"]))
    for file in ("out.json", "finding.json", "witness.json"):
        done = saved(f"replay {file} mine.py")
        assert done.status == 0
        assert "3/4 ≤ 1/2 no" in done.words
    assert "name its file too" in saved("replay witness.json").err
    for change, status in (({"parameters": {"S": []}}, 1), ({"parameters": {"S": [5]}}, 2), ({"claim": None}, 2)):
        saved.write("witness.json", json.dumps(finding["witness"] | change))
        assert saved("replay witness.json mine.py").status == status
    saved.write("two.json", json.dumps([finding["witness"] | {"parameters": {}}, finding]))
    done = saved("replay two.json mine.py")
    assert done.status == 1
    assert "witness 1: DOES NOT REPRODUCE the witness gives no value for S wrong#false: reproduces" in done.words
    saved.write("none.json", "[]")
    assert saved("replay none.json").status == 2


def test_list_and_replay_import_no_solver(project):
    project("accept")
    for line, told in (("list", "wrong refuted none none A wrong claim"), ("replay claims/ledger.json", "1 of 1")):
        done = project(line, "-X", "importtime")
        imported = {row.rpartition("|")[2].strip() for row in done.err.splitlines()}
        assert done.status == 0
        assert told in done.words
        assert "verify.run.catalogue" in imported
        assert imported.isdisjoint({"z3", "sympy", "hypothesis", "cvc5"})


def test_a_readers_folder_hides_nothing_and_gets_no_litter(folder):
    folder.write("claims.py", folder.true, ("Search(2, deep=3)", "Search(1), Fuzz(draws.xos(2), cases=5)"))
    done = subprocess.run([sys.executable, "-m", "verify", "claims.py"], capture_output=True, check=False)
    assert done.returncode == 0, done.stdout
    assert [path.name for path in folder.path.iterdir()] == ["claims.py"]


def test_pytest_gets_one_item_for_each_claim(project):
    project.write("mine.py", (project.true + project.false).replace('Claim("', 'Claim("my-'))
    project.write("test_it.py", 'from verify.testing import claims_test\ntest_claim = claims_test("mine.py")')
    command = [sys.executable, "-m", "pytest", "-rA", "-p", "no:hypothesispytest", "test_it.py"]
    out = subprocess.run(command, cwd=project.path, capture_output=True, encoding="utf-8", check=False).stdout
    assert "PASSED test_it.py::test_claim[my-tiny]" in out
    assert "FAILED test_it.py::test_claim[my-wrong]" in out
    assert "1 failed, 2 passed" in out
