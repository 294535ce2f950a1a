import pytest

from verify.language.proof import Proof
from verify.run import catalogue
from verify.run.transcripts import transcripts, wording

GATE = "mine.py --ledger ledger.json --jobs 1"
CLAIM = """
from verify.notation import *

ours = Claim("ours", "Our lemma", "A subteam costs no more.")
claim = Claim("theirs", "Their lemma", "A subteam costs no more.")
for each in (ours, claim):
    each.assume(inside=T <= S, budget=B > 0, cheap=cost(S) / B <= 1)
    each.conclude(less=cost(T) <= cost(S))


@ours.proof
def _ours(proof):
    proof.conclude(by=[termwise(cost(T) <= cost(S))])


@claim.printed_proof
def _printed(proof):
    with proof.case("T is all of S.", T == S):
        proof.step("They cost the same.", cost(T) == cost(S))
    proof.step("Costs are positive.", cost(T) > 0, flaw=typo("sign", "Or zero.", instead=cost(T) >= 0))
    proof.conclude("Add up.", by=[termwise(cost(T) <= cost(S)), axioms.costs(S=T)])
"""
BODY = CLAIM[CLAIM.index("    with proof.case") :]


def loaded(folder, *changes):
    folder.write("mine.py", CLAIM, *changes)
    return catalogue.load(("mine.py",))["theirs"]


def lines(folder, *changes):
    return [line.split()[0] for line in transcripts(loaded(folder, *changes), ["printed"])["printed"]]


def test_a_printed_proof_replaced_by_a_citation_fails_the_gate(folder):
    slipless = ('cost(T) > 0, flaw=typo("sign", "Or zero.", instead=cost(T) >= 0)', "cost(T) >= 0")
    folder.write("mine.py", CLAIM, slipless)
    assert folder(f"accept {GATE}").status == 0
    folder.write("mine.py", CLAIM, (BODY, '    proof.conclude("By our lemma.", by=[ours(S=S, T=T)])\n'))
    done = folder(GATE)
    assert done.status == 1
    assert "1 difference theirs the transcription of its printed proof changed from 4 lines to 1" in done.words
    assert "became “By our lemma.”" in done.words


@pytest.mark.parametrize(
    "change",
    [
        ("They cost the same.", "They differ."),
        ("cost(T) == cost(S))", "cost(T) <= cost(S))"),
        ("T == S)", "S <= T)"),
        ('    proof.step("Costs', '        proof.step("Costs'),
        (", axioms.costs(S=T)", ""),
        ("costs(S=T)", "costs(S=S)"),
        ("costs(S=T)", "costs(S=T), ours"),
        ("termwise(cost(T) <= cost(S)), ", ""),
        ("typo(", "gap("),
        ("instead=cost(T) >= 0", "instead=cost(T) >= -1"),
        ('proof.step("They', 'proof.identity("They'),
    ],
)
def test_whatever_the_author_wrote_counts(folder, change):
    assert lines(folder) != lines(folder, change)


@pytest.mark.parametrize(
    "change",
    [
        ('"They cost the same."', '"""They  cost\n            the same."""'),
        ("cost(T) == cost(S))", "formula=cost(T) == cost(S), by=[], flaw=None)"),
        ("termwise(cost(T) <= cost(S)), axioms.costs(S=T)", "axioms.costs(S=T), termwise(cost(T) <= cost(S))"),
    ],
)
def test_layout_does_not_count(folder, change):
    assert lines(folder) == lines(folder, change)


def test_what_the_engine_adds_does_not_count(folder, monkeypatch):
    before, step = lines(folder), Proof.step

    def with_another(self, text, formula, by=(), *, only=None, flaw=None, optional=None):
        step(self, "The engine's own.", self.claim.statement.hypotheses["inside"])
        return step(self, text, formula, by, only=only, flaw=flaw)

    monkeypatch.setattr(Proof, "step", with_another)
    monkeypatch.setattr("verify.language.axioms._linear", lambda *_: None)
    assert lines(folder) == before


def test_a_flaws_text_is_prose(folder):
    assert wording(loaded(folder), ["printed"])["finding sign"] == "Or zero."


def test_a_disproof_is_transcribed_too():
    claim = catalogue.load()["theorem-5.9"]
    assert transcripts(claim, claim.proofs).keys() == {"printed", "disproof"}
