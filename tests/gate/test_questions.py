"""A reader's own work: bare claims, `ask`, `worst`, files that import each other, and their report."""

import re
import shlex
import time
from fractions import Fraction

import pytest

from budget_contracts.errors import InputError
from budget_contracts.formats import instance_from_data
from verify.language.claim import DECLARED
from verify.notation import *
from verify.run import searching


def stated(conclusion, more="", id="mine"):
    head = f"from verify.notation import *\nclaim = Claim({id!r}, 'A guess', 'It may hold.')\n"
    return f"{head}claim.conclude(main={conclusion})\n{more}\n"


def run(folder, text, words=""):
    folder.write("mine.py", text)
    return folder(f"mine.py --json r.json {words}"), folder.read("r.json")["claims"][0]


def test_a_bare_false_claim_prints_its_counterexample(folder):
    done, result = run(folder, stated("g(S) <= f(S) / 2"))
    assert (done.status, result["statement"]) == (1, "refuted")
    assert "g(S) ≤ f(S)/2 1 ≤ 1/2 no" in done.words
    assert "as printed" not in done.words


@pytest.mark.parametrize("more", ["", "claim.check(Search(3))"])
def test_a_true_claim_needs_no_control_and_says_how_far_it_got(folder, more):
    done, result = run(folder, stated("g(S) <= f(S)", more))
    assert (done.status, result["statement"]) == (0, "bounded")
    assert "no counterexample with 1 to 3 agents" in done.words


def test_a_search_that_no_instance_can_fail_earns_nothing(folder):
    _, result = run(folder, stated("f(S) <= 1", "claim.assume(many=n >= 30)"))
    assert result["statement"] == "tested"
    done, result = run(folder, stated("f(S) <= 0", "claim.assume(never=f(S) > 1)\nclaim.check(Search(2))"))
    assert (done.status, result["statement"]) == (1, "unknown")


HARD = "g(optimum(profit, 1)) <= f(optimum(profit, 1) & L) + largest(0, maximum(A, lambda i: g(single(i))))"


def test_a_search_that_stops_short_states_the_depth_that_it_reached(folder):
    _, result = run(folder, stated(HARD, "claim.assume(it=xos())\nclaim.check(Search(3), Fuzz(draws.xos(3)))"))
    (search,) = (check for check in result["checks"] if check["kind"] == "search")
    assert (result["statement"], search["agents"]) == ("bounded", 2)
    assert "z3 gave no answer at n = 3" in search["detail"]


def test_a_search_that_is_killed_keeps_its_depth_and_is_no_pass(folder, monkeypatch):
    real = searching.search.verdicts
    monkeypatch.setattr(searching.search, "verdicts", lambda *given: time.sleep(60) if given[2] == 3 else real(*given))
    text = stated("f(S) <= 1", "claim.check(Search(3), Fuzz(draws.blank(1)))")
    done, result = run(folder, text, "--timeout 4")
    assert (done.status, result["statement"], result["checks"][0]["agents"]) == (1, "unknown", 2)
    assert "no counterexample up to n = 2" in done.words


LEMMA = stated("f(S) <= 1", "claim.proof(lambda proof: None)", "lemma")
CITING = "import lemmas\n" + stated("f(T) <= 2", "claim.proof(lambda proof: proof.conclude(by=[lemmas.claim(S=T)]))")


@pytest.mark.parametrize("files", ["a/mine.py", "a/mine.py a/lemmas.py", "a/lemmas.py a/mine.py"])
def test_files_import_each_other_in_any_order(folder, files):
    folder.write("a/lemmas.py", LEMMA)
    folder.write("a/mine.py", CITING)
    assert folder(f"{files} --json r.json").status == 0
    assert {claim["id"]: claim["statement"] for claim in folder.read("r.json")["claims"]}["mine"] == "proved"
    assert not (folder.path / "a" / "__pycache__").exists()


def test_two_folders_each_have_their_own_neighbour(folder):
    folder.write("a/lemmas.py", LEMMA)
    folder.write("a/mine.py", CITING)
    folder.write("b/lemmas.py", LEMMA, ("'lemma'", "'false-lemma'"), ("<= 1", "<= 0"))
    folder.write("b/other.py", CITING, ("'mine'", "'other'"))
    folder("a/mine.py b/other.py --json r.json")
    found = {claim["id"]: (claim["statement"], claim["cites"]) for claim in folder.read("r.json")["claims"]}
    assert found == {"mine": ("proved", ["lemma"]), "other": ("unknown", ["false-lemma"])}


def test_every_suggested_command_works_and_the_report_blames_nobody(folder):
    folder.write("my work/mine.py", stated("g(S) <= f(S) / 2", id="lemma-9.9"))
    done = folder(["report", "out", "my work/mine.py", "--json", "lemma-9.9-false.json"])
    page, errata = ((folder.path / "out" / name).read_text(encoding="utf-8") for name in ("index.html", "errata.md"))
    for words in ("Feldman", "main theorems", "false as printed", "Errata"):
        assert words not in page + errata
    assert "g(S) ≤ f(S)/2" in errata
    commands = re.findall(r"(?:`|reproduce: )python -m verify ([^`\n]*)", done.out)
    commands += re.findall(r"<code>python -m verify ([^<]*mine[^<]*)", page.replace("&#39;", "'"))
    assert len(commands) == 4
    for command in commands:
        again = folder(shlex.split(command))
        assert (again.status < 2, "g(S) ≤ f(S)/2" in again.words) == (True, True), command


def test_a_readers_claim_stays_out_of_the_letter(folder):
    folder.write("mine.py", stated("g(S) <= f(S) / 2"))
    folder("report out mine.py profit-floor --quick")
    assert "We found no false statement and no gap." in (folder.path / "out" / "errata.md").read_text(encoding="utf-8")


def test_worst_writes_a_witness_that_replays(folder):
    folder.write("mine.py", stated("f(S) <= 4 * g(S)", "claim.assume(cheap=p(S) <= ratio(1, 2))"))
    assert folder("worst mine.py --seconds 1 --json w.json").status == 0
    (found,) = folder.read("w.json")["claims"]
    assert (found["id"], found["bound"]) == ("mine", "4")
    assert 1 <= Fraction(found["ratio"]) <= 2
    assert folder("replay w.json mine.py").status == 0
    folder.write("mine.py", stated("f(S) <= g(S) / 2", "claim.assume(cheap=p(S) <= ratio(1, 2))"))
    done = folder("worst mine.py --seconds 1")
    assert (done.status, "ABOVE a bound of 1/2" in done.words) == (1, True)


def test_worst_refuses_a_claim_with_no_ratio(folder):
    folder.write("mine.py", stated("S <= A"))
    done = folder("worst mine.py")
    assert (done.status, "bounds no ratio" in done.words) == (2, True)


def test_a_stored_worst_instance_is_replayed(folder):
    stored = (
        "from budget_contracts import *\nclaim.reaches('{}', Example(Instance(Additive(['3/4']), [0]), {{S: [1]}}))"
    )
    assert run(folder, stated("f(S) <= 1", stored.format("3/4")))[0].status == 0
    done, _ = run(folder, stated("f(S) <= 1", stored.format("4/5")))
    assert (done.status, "is 3/4, and not 4/5" in done.words) == (1, True)


def test_ask_gives_each_verdict_and_declares_nothing():
    before = len(DECLARED)
    false = ask(p(T) <= p(S), given=[xos(), T <= S])
    assert (false.statement, len(DECLARED)) == ("refuted", before)
    made, teams = instance_from_data(false.witness["instance"]), false.witness["parameters"]
    small, large = (made.payment(frozenset(who - 1 for who in teams[name])) for name in "TS")
    assert small > large
    true = ask(p(T) <= p(S), given=[submodular(), T <= S])
    assert (true.statement, true.witness) == ("bounded", None)
    undefined = ask(f(S) / f(A) <= 1)
    assert (undefined.statement, "undefined at" in str(undefined)) == ("unknown", True)


def test_a_search_finds_what_fuzzing_cannot():
    answer = ask(f(S) != ratio(123, 457))
    assert (answer.statement, "123/457" in str(answer)) == ("refuted", True)


def test_an_answer_is_a_table_in_a_notebook_and_no_truth_value():
    answer = ask(named("<b>", f(S)) < 0)
    assert "<td>&lt;b&gt; &lt; 0</td>" in answer._repr_html_()
    assert "<b>" not in answer._repr_html_()
    with pytest.raises(TypeError, match="statement"):
        bool(answer)


def test_worst_in_python_gives_the_value_on_its_witness():
    found = worst(cost(S), given=[p(S) <= ratio(1, 2), xos()], seconds=1)
    made = instance_from_data(found.witness["instance"])
    assert found.ratio == made.cost(frozenset(who - 1 for who in found.witness["parameters"]["S"])) <= Fraction(1, 2)
    assert "reaches" in str(found)
    with pytest.raises(InputError, match="no case"):
        worst(f(S), given=[f(S) > 1], seconds=0.2)


def test_cite_finds_a_shipped_claim_and_corrects_a_slip():
    from claims.downsizing.lemma_3_2_submodular_downsizing import lemma_3_2

    assert cite("lemma-3.2") is lemma_3_2
    with pytest.raises(InputError, match=r"Did you mean lemma-3\.2"):
        cite("Lemma 3.2")


@pytest.mark.parametrize("formula", [sqrt(b) >= 0, 1 / (b * b) >= 0], ids=str)
def test_an_undefined_question_says_where_and_names_no_ratio(formula):
    answer = ask(formula)
    assert answer.statement == "unknown"
    assert "is undefined at b = " in " ".join(str(answer).split())
    assert "ratio" not in str(answer)


PROOF = "claim.proof(lambda proof: proof.conclude())"


def test_a_false_claim_is_refuted_although_its_proof_breaks(folder):
    done, result = run(folder, stated("f(S) <= ratio(1, 2)", PROOF))
    assert (done.status, result["statement"], result["problems"]) == (1, "refuted", [])


def test_an_undefined_step_is_not_called_false(folder):
    done, result = run(folder, stated("total(S, lambda i: sqrt(c(i) - 1)) >= 0", PROOF))
    assert result["statement"] == "unknown"
    assert "is undefined on this instance. agent cost" in done.words
    assert "is false" not in done.words


def test_a_false_guess_that_is_only_cited_is_said_to_have_a_counterexample(folder):
    folder.write("guess.py", stated("f(S) <= ratio(1, 2)", id="guess"))
    citing = "from guess import claim as guess\nclaim.proof(lambda proof: proof.conclude(by=[guess(S=S)]))"
    _, result = run(folder, stated("f(S) <= 2", citing))
    assert result["statement"] != "proved"
    assert result["blocked_by"] == ["guess (it has a counterexample)"]


def test_a_malformed_proof_is_placed_in_the_readers_file(folder):
    done, _ = run(folder, stated("f(S) <= 1", "claim.proof(lambda proof: proof.conclude(by=[cite('none')]))"))
    assert "(in mine.py, line 4)" in done.words


@pytest.mark.parametrize("given", [[supermodular()], []])
@pytest.mark.parametrize("bound", [5, 20])
def test_a_crowd_that_earns_only_together_is_found(given, bound):
    answer = ask(total(S, lambda i: marginal(i, S)) <= bound * f(S), given)
    assert answer.statement == "refuted"
    assert len(answer.witness["instance"]["costs"]) > bound


def test_a_counterexample_that_only_counts_shows_its_agents():
    assert re.search(r"\bn\s+4\b", repr(ask(sqrt(n) != 2)))
    assert re.search(r"agents?\s.*cost", repr(ask(size(S) <= 4)))


def test_a_model_that_does_not_replay_says_why():
    assert "several teams are optimal" in " ".join(repr(ask(size(optimum(reward, 1)) <= 1, [f(A) == 0])).split())


def test_a_rounded_ratio_is_not_shown_as_exact():
    assert "reaches about 0.707106," in repr(worst(sqrt(f(S) / 2), seconds=0.5))
