"""The command, on shipped claims and on a reader's own."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from verify.coq import project, selection
from verify.gate import ledger
from verify.run import catalogue

OWN = Path(__file__).with_name("own_claims.py")
SMALL = """
claim = Claim("small", "Small", "A reward is at most 2.")
claim.conclude(it=f(S) <= 2)
claim.proof(lambda proof: None)
"""


def test_a_readers_claims_are_certified_with_what_they_cite(certify):
    done = certify(OWN.read_text(encoding="utf-8"))
    others = {id: word for id, word in done.kernel.items() if word != "proved"}
    assert others == {
        "by-brute-force": "existence",
        "all-alike": "refuted",
        "keeps-too-few": "refuted",
        "no-larger-share": "refuted",
        "only-tested": "none",
    }, done.detail
    assert {"profit-floor", "one-bag"} <= done.kernel.keys()
    assert (done.status, done.data["format"]) == (0, 1)
    assert set(done.data["axioms"]) <= set(project.AXIOMS)
    assert "Classical_Prop.classic" in done.data["axioms"]


def test_coq_exhibits_an_instance_that_meets_the_main_hypotheses(certify, command):
    assert command("certify hypotheses-can-hold").kernel == {"hypotheses-can-hold": "proved"}


def test_the_project_builds_with_coq_alone_and_only_on_the_listed_axioms(certify, tmp_path):
    assert certify(SMALL, "--out project").status == 0
    assert {"Model.v", "Statements.v"} <= {path.name for path in (tmp_path / "project").iterdir()}

    def make():
        return subprocess.run(["make", "-j2", "-C", "project"], capture_output=True, check=False).returncode

    assert make() == 0
    cheat = "From Companion Require Statements.\nTheorem certified : Statements.small. Admitted.\n"
    (tmp_path / "project/proofs/Proof_small.v").write_text(cheat)
    assert make() != 0


def test_out_overwrites_nobodys_files(command, tmp_path):
    (tmp_path / "Makefile").write_text("mine")
    done = command("certify mine.py --out .", SMALL)
    assert (done.status, (tmp_path / "Makefile").read_text()) == (2, "mine")
    assert "would overwrite Makefile" in done.words


def test_a_second_run_reuses_all_and_a_corrupt_cache_costs_only_time(certify, cache_home, tmp_path, monkeypatch):
    certify(SMALL)
    again = certify(SMALL).data
    assert again["reused"] == again["files"] > 0
    shutil.copytree(cache_home, tmp_path / "cache")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    # The library stays whole, since it takes long to build.
    for entry in (tmp_path / "cache/budget-contracts").iterdir():
        if b"Proof_small" in (stored := entry.read_bytes()) or b"Theorem certified" in stored:
            entry.write_bytes(stored[:-1] + b"?")
    spoilt = certify(SMALL)
    assert (spoilt.kernel, spoilt.data["reused"] < again["reused"]) == ({"small": "proved"}, True)
    assert certify(SMALL.replace("<= 2", "<= 0")).kernel == {"small": "none"}


def test_the_ledger_keeps_the_kernels_word_only_while_the_statement_stands(certify, command):
    def word(text):
        return command("show mine.py --ledger mine.json", text).data["claims"][0]["kernel"]

    assert command("accept mine.py --ledger mine.json --certify", SMALL).status == 0
    assert word(SMALL) == "proved"
    assert "small proved none proved Small" in command("list mine.py --ledger mine.json").words
    assert command("accept mine.py --ledger mine.json").status == 0
    assert word(SMALL) == "proved"
    broken = certify(SMALL.replace("None)", 'proof.step("No.", f(S) < 0))'), "--ledger mine.json")
    assert (broken.status, "changed from proved to none: step 1 (No.)" in broken.words) == (1, True)
    assert word(SMALL.replace("<= 2", "<= 3")) == "none"
    command("accept mine.py --ledger mine.json")
    assert "kernel" not in json.loads(Path("mine.json").read_text(encoding="utf-8"))["claims"]["small"]


def test_without_coq_it_says_how_to_install_it(command, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    done = command("certify lemma-3.10")
    assert (done.status, "apt-get install coq libcoq-stdpp" in done.words) == (2, True)


def test_stale_statements_fail_the_gate_without_coq(command, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert command("two-means").status == 0
    stale = tmp_path / "Statements.v"
    stale.write_text(selection.COMMITTED.read_text(encoding="utf-8").replace("40 * γ", "4 * γ"), encoding="utf-8")
    monkeypatch.setattr(selection, "COMMITTED", stale)
    done = command("two-means")
    assert (done.status, [found["claim"] for found in done.data["differences"]]) == (1, ["claims/Statements.v"])


@pytest.mark.parametrize(
    "id", ["algorithm-1/repaired", "algorithm-2", "bag-filling", "lemma-4.6/repaired", "theorem-4.1"]
)
def test_a_claim_about_an_algorithm_states_it(id):
    known = catalogue.load()
    text, name = selection.document([known[id]], known).text, re.sub(r"\W", "_", id)
    assert f"always (run_{name} " in text
    assert "While" in text
    assert "optimum" not in text.partition(f"Definition {name} ")[0]


def test_the_ledger_has_coqs_word_on_every_proof():
    claims = ledger.read(ledger.DEFAULT).claims
    assert [id for id, e in claims.items() if e.statement == "proved" and e.kernel not in ("proved", "existence")] == []
    assert claims["algorithm-1"].kernel == "refuted"


def test_no_shipped_proof_leans_on_renumbering():
    """Python's prover may cite on another instance a claim whose proof counts the agents. Coq would owe that."""
    assert "numbered" not in selection.document([catalogue.load()["class-inclusions"]], catalogue.load()).text
