"""The claim files in `user/` ran under the release, which wrote the files in `written/`. Each opens whole today."""

import json
import runpy
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

from budget_contracts import load, save
from budget_contracts.cli import main as solver_main
from verify.cli import main
from verify.gate import ledger
from verify.record.results import Run

HERE = Path(__file__).parent
FILES = "proof_only.py checked.py refuted.py citing.py"
key_paths = runpy.run_path(str(HERE / "offered.py"))["key_paths"]


def read(name):
    return json.loads(Path(name).read_text(encoding="utf-8"))


def within(old, new):
    """Whether the new data holds all of the old."""
    if isinstance(old, dict):
        return all(key in new and within(part, new[key]) for key, part in old.items())
    return len(old) == len(new) and all(map(within, old, new)) if isinstance(old, list) else old == new


@pytest.fixture
def verify(tmp_path, monkeypatch, capsys):
    for folder in ("user", "written"):
        shutil.copytree(HERE / folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), " ".join(capsys.readouterr().out.split()))


def test_the_users_claims_pass_the_old_ledger_with_the_old_verdicts_and_fields(verify):
    status, out = verify(f"{FILES} --ledger ledger.json --jobs 1 --json today.json")
    assert status == 0, out
    old, new = read("result.json"), read("today.json")
    assert sorted(key_paths(old) - key_paths(new)) == []
    kept = ("id", "statement", "printed_proof", "fingerprint", "cites")
    assert within([{key: claim[key] for key in kept} for claim in old["claims"]], new["claims"])


def test_claims_that_hold_pass_with_no_ledger(verify):
    status, out = verify("proof_only.py citing.py --jobs 1")
    assert status == 0, out
    assert "2 proved" in out


def test_the_old_ledger_still_notices_a_change(verify):
    source = Path("refuted.py")
    weaker = source.read_text(encoding="utf-8").replace("f(S) <= 1)", "f(S) <= 2)", 1)
    source.write_text(weaker, encoding="utf-8")
    status, out = verify("refuted.py --ledger ledger.json --jobs 1")
    assert status == 1
    assert "FAILS: 1 difference my-half/repaired the statement changed" in out


def test_accepting_into_the_old_ledger_finds_no_difference_and_loses_nothing(verify):
    old = read("ledger.json")
    status, out = verify("accept refuted.py --ledger ledger.json --jobs 1")
    assert status == 0, out
    assert "no difference" in out
    new = read("ledger.json")
    assert within(old, new)
    assert "transcripts" in new["claims"]["my-half"]


def test_the_result_and_the_ledger_read_back_whole(verify):
    result = read("result.json")
    assert within(result, json.loads(json.dumps(Run.from_data(result).to_data())))
    assert within(read("ledger.json"), json.loads(ledger.to_text(ledger.read(Path("ledger.json")))))


@pytest.mark.parametrize(
    ("file", "count"), [("witness.json", 1), ("result.json", 2), ("ledger.json", 2), ("shipped_result.json", 4)]
)
def test_every_counterexample_replays(verify, file, count):
    status, out = verify(f"replay {file} {FILES}")
    assert status == 0, out
    assert f"{count} of {count}" in out


@pytest.mark.parametrize("file", ["result.json", "shipped_result.json"])
def test_the_result_is_shown_and_reported(verify, file):
    assert verify(f"report report --from {file}")[0] == 0
    page = Path("report/index.html").read_text(encoding="utf-8")
    for claim in read(file)["claims"]:
        status, out = verify(f"show {claim['id']} --from {file}")
        assert status == 0
        assert claim["says"] in out
        assert all(finding["text"] in out for finding in claim["findings"])
        assert claim["title"] in page


def test_the_instance_is_read_saved_and_solved_as_before(verify, capsys):
    save(load("instance.json"), "again.json")
    assert within(read("instance.json"), read("again.json"))
    assert solver_main(["solve", "instance.json", "--budget", "1/2", "--json"]) == 0
    assert Fraction(json.loads(capsys.readouterr().out)["value"]) == Fraction(read("solution.json")["value"])
