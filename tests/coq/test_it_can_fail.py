"""Coq rejects what is false, even when everything in Python has been made to accept it."""

import pytest

from verify.coq import generation, project, prover, shapes
from verify.coq.kernel import File
from verify.engines.proof import prover as engine

CHEAP = """
claim = Claim("cheap", "Cheap teams", "A team paid at most 1/4 keeps 3/4 of its reward.")
claim.assume(cheap=p(S) <= ratio(1, 4))
claim.conclude(kept=g(S) >= constant("kept", "3/4", tighter="4/5") * f(S))
claim.proof(lambda proof: proof.conclude(by=[g]))
"""
FALSE_NEIGHBOURS = {
    "a tightened constant": CHEAP.replace('"3/4", tighter', '"4/5", tighter'),
    "a dropped hypothesis": CHEAP.replace("claim.assume(", "dict("),
}


def stating(formula, proof="proof.conclude()"):
    return f"""
x = variable("x")
claim = Claim("mine", "Mine", "Mine.")
claim.conclude(it={formula})
claim.proof(lambda proof: {proof})
"""


@pytest.mark.parametrize("text", FALSE_NEIGHBOURS.values(), ids=FALSE_NEIGHBOURS)
def test_the_proof_of_a_true_claim_does_not_pass_for_its_false_neighbour(certify, monkeypatch, tmp_path, text):
    assert certify(CHEAP, "--out true").kernel == {"cheap": "proved"}
    assert certify(text).kernel == {"cheap": "none"}
    accepted = (tmp_path / "true/proofs/Proof_cheap.v").read_text(encoding="utf-8")
    monkeypatch.setattr(generation, "proof_file", lambda *_: accepted)
    monkeypatch.setattr(generation, "_generator", lambda: "the neighbour's proof")
    done = certify(text)
    assert (done.status, done.kernel) == (1, {"cheap": "none"})
    assert done.detail["cheap"].startswith("Coq rejects")


@pytest.mark.parametrize(
    "formula", ["n < 100", "x / x == 1", "0 * (1 / x) == 0", "p(S) < INFINITY", "ratio(1, 1) == 2"]
)
def test_a_python_prover_that_accepts_everything_certifies_nothing(certify, command, monkeypatch, formula):
    monkeypatch.setattr(engine, "discharge", lambda *_: engine.Decision("holds"))
    monkeypatch.setattr(prover.Prover, "_refuted", lambda *_: "ltac:(try easy; intuition)")
    monkeypatch.setattr(generation, "_generator", lambda: "one that accepts everything")
    done = certify(stating(formula))
    assert (done.status, done.kernel) == (1, {"mine": "none"})
    assert done.detail["mine"].startswith("Coq rejects")


def test_a_false_computation_is_rejected_by_coq_itself(certify):
    half = 'f(team(1), fixed("F", Instance(Additive(["1/2"]), [0]))) == ratio(1, 3)'
    assert certify(stating(half, f'proof.compute("So.", {half})')).detail["mine"].startswith("Coq rejects step 1")


def test_a_wrong_rule_about_infinity_is_rejected(certify, monkeypatch):
    real = shapes._directly
    monkeypatch.setattr(shapes, "_directly", lambda quality, term: real(quality, term) or "ltac:(easy)")
    monkeypatch.setattr(generation, "_generator", lambda: "one that takes all numbers as finite")
    shapes.shows.cache_clear()
    try:
        assert certify(stating("finite(p(S))")).detail["mine"].startswith("Coq rejects")
    finally:
        shapes.shows.cache_clear()


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        ("Theorem certified : Statements.mine. Admitted.", "the theorems assume"),
        ("Axiom lie : False. Theorem certified : Statements.mine. Proof. destruct lie. Qed.", "lie"),
        ("Theorem certified : True. Proof. easy. Qed.", "do not match their statements"),
        (
            "Unset Guard Checking. Fixpoint spin (n : nat) : Statements.mine := spin n.\n"
            "Definition certified := spin O.",
            "spin",
        ),
    ],
)
def test_the_last_file_allows_no_other_axiom_and_no_other_statement(certify, monkeypatch, proof, cause):
    monkeypatch.setattr(generation, "proof_file", lambda *_: f"From Companion Require Statements.\n{proof}\n")
    monkeypatch.setattr(generation, "_generator", lambda: proof)
    done = certify(stating("n < 100"))
    assert (done.status, done.kernel) == (1, {"mine": "none"})
    assert cause in done.detail["mine"]


def test_a_true_claim_is_not_refuted_by_a_stored_example(certify):
    text = stating("x * x >= 0") + 'claim.refuted_by("No.", Example(values={x: 1}))'
    assert certify(text).kernel == {"mine": "none"}


def test_what_cites_an_uncertified_claim_is_not_certified(certify):
    text = (
        stating("n < 100")
        + """
user = Claim("user", "User", "It cites a false claim.")
user.conclude(it=n < 200)
user.proof(lambda proof: proof.conclude(by=[claim]))
"""
    )
    assert certify(text).detail["user"] == "it cites mine, which is not certified"


def test_the_optimum_does_not_pass_for_an_algorithm(certify, monkeypatch):
    """The statement speaks of the proof's own loop, so a proof that some other team is good is no proof of it."""
    text = """
claim = Claim("mine", "Mine", "The code returns a team that is worth as much as S.")
claim.returns(T, run(lambda team: team, S))
claim.conclude(good=f(T) >= f(S))
claim.proof(lambda proof: proof.conclude(outputs={T: EMPTY}))
"""
    other = """From Companion Require Import Prelude Statements.
Theorem certified : mine. Proof. intros I S ? ? ?. exists S. auto using at_most_refl. Qed."""
    monkeypatch.setattr(generation, "proof_file", lambda *_: other)
    monkeypatch.setattr(generation, "_generator", lambda: other)
    assert certify(text).detail["mine"].startswith("Coq rejects")


def test_the_library_admits_nothing():
    files: dict[str, File] = project.library()
    assert not [
        path for path, file in files.items() if any(word in file.text for word in ("Admitted", "admit", "Axiom "))
    ]
