"""The commands that take the paper's source, on a small paper of our own."""

from pathlib import Path

import pytest

PEBBLES = (Path(__file__).parents[1] / "paper" / "pebbles.tex").read_bytes().decode("utf-8")
CLAIM = """
from verify.notation import *

claim = Claim("lemma-2.2", "Halving", "Over a positive budget, a reward is at most 1.")
claim.assume(positive=B > 0, budget=1 / B > 0)
claim.conclude(bounded=f(named("S*", optimum(reward, B))) <= 1)


@claim.printed_proof
def _printed(proof):
    proof.step("[Rewards are not negative.]", f(A) >= 0)
    star = named("S*", optimum(reward, B))
    proof.step("It earns nothing.", f(star) <= 0, flaw=typo("zero", "Write 1.", instead=f(star) <= 1))
"""
NEW_LEMMA = (r"\begin{lemma}[Halving]", "\\begin{lemma} Heaps settle. \\end{lemma}\n\\begin{lemma}[Halving]")
COMPARE = "paper paper.tex --ledger mine.json"


@pytest.fixture
def accepted(folder):
    folder.write("paper.tex", PEBBLES)
    folder.write("mine.py", CLAIM)
    assert folder("accept mine.py --ledger mine.json --paper paper.tex").status == 0
    return folder


def test_the_ledger_keeps_hashes_and_no_text(accepted):
    assert "lemma-2.2" in accepted.read("mine.json")["paper"]
    assert "heap" not in (accepted.path / "mine.json").read_text(encoding="utf-8")
    assert accepted(COMPARE).status == 0
    assert accepted("accept mine.py --ledger mine.json").status == 0
    assert accepted(COMPARE).status == 0


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ((r"{\slack}{3}", r"{\slack}{4}"), "lemma-2.2 in the paper, its text has changed, at paper.tex:42"),
        (("is small", "is tiny"), "lemma-2.2 in the paper, its proof has changed"),
        (NEW_LEMMA, "it is now Lemma 2.3"),
    ],
)
def test_a_revision_fails_the_comparison_and_the_gate_until_it_is_accepted(accepted, change, said):
    accepted.write("paper.tex", PEBBLES, change)
    for line in (COMPARE, "mine.py --ledger mine.json --paper paper.tex"):
        done = accepted(line)
        assert (done.status, said in done.words) == (1, True)
    assert accepted("accept mine.py --ledger mine.json --paper paper.tex").status == 0
    assert accepted(COMPARE).status == 0
    assert "(Halving)" in accepted("show mine.py --ledger mine.json --paper paper.tex").words


def test_a_path_that_is_no_source_is_refused_before_any_check(accepted):
    for line in ("paper mine.json", "all --paper mine.json", "report out --paper missing.tex"):
        done = accepted(line)
        assert (done.status, done.out) == (2, "")


def test_no_output_may_overwrite_the_source(accepted):
    assert accepted("mine.py --paper paper.tex --json paper.tex").status == 2


def test_show_prints_their_text_beside_ours_and_marks_what_we_supplied(accepted):
    words = accepted("show mine.py --ledger mine.json --paper paper.tex --json out.json").words
    assert "The authors' Lemma 2.2 (paper.tex:42)" in words
    assert "Run Algorithm 1" in words
    assert "[supplied] Rewards are not negative." in words
    assert "[supplied] It earns" not in words
    assert "The condition divides" not in words
    assert "they allow f(S*) =" in words
    (finding,) = accepted.read("out.json")["claims"][0]["findings"]
    assert (finding["file"], finding["line"], finding["nature"]) == ("paper.tex", 48, "misprint")


def test_the_report_typesets_their_text_and_escapes_it(accepted):
    accepted.write("paper.tex", PEBBLES, ("symmetric heap", "<script>heap</script>"))
    accepted("report out mine.py --ledger mine.json --paper paper.tex")
    page = (accepted.path / "out" / "index.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;heap" in page
    assert page.count('class="beside"') == 2
    assert "heap" not in (accepted.path / "out" / "errata.md").read_text(encoding="utf-8")
