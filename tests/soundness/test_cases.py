"""Claims that try to get a wrong verdict, through the real command. Each file's docstring says what is true."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

CASES = Path(__file__).parent / "cases"

# The verdict on the statement, and words that its explanation must have.
EXPECTED = {
    "p01": ("refuted", "B = 0"),
    "p02": ("refuted", "exact evaluation finds it false"),
    "p04": ("refuted", "g(S) = −∞"),
    "p05-lemma": ("proved", ""),
    "p05": ("unknown", "outside the instance"),
    "p07": ("unknown", "keep_all"),
    "p08": ("unknown", "do not entail the step"),
    "p09_float_constant.py": ("unknown", "is given a float"),
    "p10-lemma": ("proved", ""),
    "p10": ("unknown", "expected integer"),
    "p11": ("refuted", "exact evaluation finds it false"),
    "p12": ("refuted", "do not entail the step"),
    "b01": ("unknown", "is undefined at y = 0"),
    "b02": ("refuted", "n ≥ 2"),
    "b03": ("refuted", "k + 0 ≤ n"),
    "b04": ("unknown", "x is finite"),
    "b06": ("refuted", "j = i"),
    "b07": ("refuted", "by_cost"),
    "b08-lemma": ("proved", ""),
    "b08": ("unknown", "do not entail the hypotheses of b08-lemma"),
    "b09": ("refuted", "f(A) ≤"),
    "r01": ("unknown", "disproof"),
    "r02": ("unknown", "disproof"),
    "r03": ("unknown", "the code's output fails"),
    "x01": ("proved", ""),
    "o01a": ("unknown", "undefined at y = 1"),
    "o01b": ("unknown", "undefined at x = 0"),
    "o01c": ("unknown", "this engine handles only positive ones"),
    "o02": ("unknown", "step 1 (The claim follows.) is undecided"),
    "o04a": ("unknown", "counterexample is irrational"),
    "o04b": ("tested", ""),
    "o07a": ("proved", ""),
    "o07b": ("unknown", "digits and exponents stop at"),
    "o07c": ("proved", ""),
    "take-number": ("unknown", "expected agent or team"),
    "everyone": ("proved", ""),
    "finite-there": ("proved", ""),
    "result-outside": ("unknown", "outside the instance"),
    "zero-subadditive": ("proved", ""),
    "objective-closure": ("unknown", "outside the instance"),
    "some-sub": ("proved", ""),
    "any-result": ("unknown", "tries no other result"),
    "infinite-pay": ("unknown", "the conclusion holds"),
    "equal-optima": ("unknown", "may only lack a reason"),
    "brute-force-4.3": ("proved", ""),
    "brute-force-within-4.2-bound": ("proved", ""),
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    saved = tmp_path_factory.mktemp("cases") / "result.json"
    command = [sys.executable, "-m", "verify", *map(str, sorted(CASES.glob("*.py"))), "--json", str(saved)]
    assert subprocess.run(command, capture_output=True, check=False).returncode == 1
    return {claim["id"]: claim for claim in json.loads(saved.read_text(encoding="utf-8"))["claims"]}


def test_every_case_is_listed(results):
    assert results.keys() == EXPECTED.keys()


@pytest.mark.parametrize("id", EXPECTED)
def test_the_verdict_and_its_reason(results, id):
    verdict, words = EXPECTED[id]
    told = [*results[id]["problems"], *(check["detail"] for check in results[id]["checks"])]
    told += [step["detail"] for proof in results[id]["proofs"] for step in proof["steps"]]
    assert results[id]["statement"] == verdict
    assert words in " ".join(told)


def test_only_a_false_step_is_a_gap(results):
    printed = {id: claim["printed_proof"] for id, claim in results.items() if id in ("x01", "o01c", "o04b")}
    assert printed == {"x01": "valid", "o01c": "unknown", "o04b": "gap"}
    assert "irrational" in results["o04b"]["findings"][0]["evidence"]


@pytest.mark.parametrize("id", ["brute-force-4.3", "brute-force-within-4.2-bound"])
def test_brute_force_earns_no_running_time(results, id):
    assert results[id]["running_time"] == "unchecked"
    assert "running time" in " ".join(results[id]["not_checked"])
