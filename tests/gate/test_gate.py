import json

import pytest

GATE = "mine.py --ledger ledger.json --jobs 1"


@pytest.fixture
def accepted(folder):
    folder.write("mine.py", folder.true + folder.false)
    assert folder(f"accept {GATE}").status == 0
    return folder


@pytest.mark.parametrize(
    ("old", "new", "claim", "told"),
    [
        ("f(T) <= TOP", "f(T) <= TOP + 1/ratio(4, 1)", "tiny", "the statement changed: the conclusion"),
        ("inside=T <= S", "inside=T <= S, free=cost(S) == 0", "tiny", "a hypothesis was added: c(S) = 0"),
        ("Search(2,", "Search(1,", "tiny", "search 1 got shallower: from 2 agents to 1"),
        ("Search(2,", "Search(2, smallest=2,", "tiny", "search 1 is asked to do something else"),
        ("@claim.proof", "", "tiny", "from proved to bounded"),
        ("@claim.proof", "@claim.printed_proof", "tiny", "printed proof changed from none to valid"),
        ("claim.check(Search(2, deep=3))", "", "tiny", "the check search 1 (z3) has disappeared"),
        ('Claim("tiny"', 'Claim("renamed"', "tiny", "the claim has disappeared"),
        (
            "{S: [1]}))",
            '{S: [1]}), severity="minor")',
            "wrong",
            "from false-statement, moderate to false-statement, minor",
        ),
        ("{S: [1]}))", '{S: [1]}), slug="other")', "wrong", "wrong#false (false-statement) has disappeared"),
        ("reward is at most 1.", "reward is at least 1.", "tiny", "its statement changed: “most” became “least”"),
        ("A tiny claim", "A claim", "tiny", "the prose of its title changed: “tiny” was removed"),
        ("claim.check(", 'claim.leaves_unchecked("Much."); claim.check(', "tiny", "limits changed: “Much.” was added"),
        ("One agent earns", "No agent earns", "wrong", "the prose of its finding false changed: “One” became “No”"),
        ("{S: [1]}))", "{S: []}))", "wrong", "unknown: replay false: the conclusion holds"),
    ],
)
def test_a_regression_fails_and_is_named(accepted, old, new, claim, told):
    before = (accepted.path / "ledger.json").read_bytes()
    accepted.write("mine.py", accepted.true + accepted.false, (old, new))
    done = accepted(f"{GATE} --seed 7 --json out.json")
    assert done.status == 1
    assert told in done.words
    assert "reproduce: python -m verify mine.py --seed 7 --ledger ledger.json" in done.out
    assert {found["claim"] for found in accepted.read("out.json")["differences"]} == {claim}
    assert (accepted.path / "ledger.json").read_bytes() == before


def test_layout_labels_and_our_own_proof_change_nothing(accepted):
    before = (accepted.path / "ledger.json").read_bytes()
    edits = [
        ("A tiny claim", "A  tiny claim "),
        ("inside=", "\n  within = "),
        ('"top"', '"cap"'),
        ("at most a half", "half"),
    ]
    edits += [
        ("agent earns", "agent\\n   earns"),
        ("is at most 1.", "is  at most 1."),
        ("By the range", "From the range"),
    ]
    accepted.write("mine.py", accepted.false + accepted.true, *edits)
    assert accepted(GATE).status == 0
    assert "no difference" in accepted(f"accept {GATE} --seed 3").words
    assert (accepted.path / "ledger.json").read_bytes() == before


def test_a_removed_check_is_a_difference(folder):
    second = 'claim.control("at most a third", {TOP: "1/3"})\n'
    folder.write("mine.py", folder.true + second)
    folder(f"accept {GATE}")
    folder.write("mine.py", folder.true, ("claim.control(", f"{second}claim.control("))
    assert folder(GATE).status == 0
    folder.write("mine.py", folder.true)
    assert "the check control 2 (exact) has disappeared" in folder(f"{GATE} --quick").words


def test_depth_alone_is_no_difference_but_cannot_be_accepted(folder):
    # Only four agents refute this, so that a quick search stops short of the counterexample.
    late = 'late = Claim("late", "Few", "Few agents.")\nlate.conclude(few=n <= 3)\n'
    late += 'late.control("none", {n <= 3: n <= 0})\nlate.check(Search(4))\n'
    folder.write("mine.py", folder.true + late, ("Search(2, deep=3)", "Search(4, deep=5)"))
    folder(f"accept {GATE}")
    assert folder.read("ledger.json")["claims"]["late"]["findings"] == {
        "late#false": {"kind": "false-statement", "severity": "major", "nature": "error"}
    }
    for effort in ("--quick", "--deep"):
        assert folder(f"{GATE} {effort}").status == 0
        assert folder(f"accept {GATE} {effort}").status == 2
    folder.write("mine.py", folder.true + late, ("Search(2, deep=3)", "Search(3)"))
    assert "shallower" in folder(f"{GATE} --deep").words


def test_the_stored_counterexample_is_replayed(accepted):
    ledger = accepted.read("ledger.json")
    reward = ledger["claims"]["wrong"]["findings"]["wrong#false"]["witness"]["instance"]["reward"]
    for value, status in (("2/3", 0), ("1/4", 1)):
        reward["values"] = [value]
        accepted.write("ledger.json", json.dumps(ledger))
        done = accepted(GATE)
        assert done.status == status
    assert "counterexample for wrong#false no longer replays: the conclusion holds" in done.words


def test_accept_refuses_unknown(accepted):
    before = accepted.read("ledger.json")
    accepted.write("mine.py", accepted.true, ('proof.conclude("By the range of a reward.")', "1 / 0"))
    done = accepted(f"accept {GATE}")
    assert (done.status, accepted.read("ledger.json")) == (1, before)
    assert "ZeroDivisionError" in done.words


def test_accept_writes_only_where_it_may(folder):
    folder.write("mine.py", folder.true)
    folder.write("site-packages/notes.txt", "")
    folder.write("notes.json", '{"mine": 1}')
    assert "installed package" in folder("accept mine.py --ledger site-packages/ledger.json").err
    assert "not a ledger" in folder("accept mine.py --ledger notes.json").err
    assert "shipped ledger" in folder("accept mine.py").err
    assert "whole ledger" in folder("accept share-comparison --ledger new.json").err
    assert sorted(path.name for path in folder.path.rglob("*.json")) == ["notes.json"]


def test_an_interrupted_accept_leaves_the_old_ledger(accepted, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    before = accepted.read("ledger.json")
    accepted.write("mine.py", accepted.true)
    monkeypatch.setattr("os.fsync", interrupt)
    assert accepted(f"accept {GATE}").status == 130
    assert accepted.read("ledger.json") == before
    assert sorted(path.name for path in accepted.path.iterdir()) == ["ledger.json", "mine.py"]


def test_claims_outside_the_ledger_pass_only_if_nothing_is_wrong(folder):
    gap = [
        ("@claim.proof", "@claim.printed_proof"),
        ("    proof.conclude(", '    proof.step("So.", f(T) <= 0)\n    proof.conclude('),
    ]
    for text, changes, status in ((folder.true, [], 0), (folder.false, [], 1), (folder.true, gap, 1)):
        folder.write("mine.py", text, *changes)
        assert folder("mine.py --jobs 1").status == status


def test_a_claim_that_lost_its_name_is_still_checked(folder):
    folder.write("mine.py", folder.false.replace("wrong =", "claim =").replace("wrong.", "claim.") + folder.true)
    assert "the claim is refuted" in folder("mine.py --jobs 1").words


@pytest.mark.parametrize(
    "disguise", ['Claim("share-comparison", "", "")', 'Claim("free", "", ""); fake.is_axiom = True']
)
def test_citing_an_impostor_proves_nothing(folder, disguise):
    proof = f"""fake = {disguise}
    fake.conclude(anything=FALSE)
    proof.conclude("Trust me.", by=[fake])"""
    folder.write("mine.py", folder.true, ('proof.conclude("By the range of a reward.")', proof))
    done = folder("mine.py --jobs 1 --json out.json")
    assert (done.status, folder.read("out.json")["claims"][0]["statement"]) == (1, "unknown")


def test_the_whole_package_against_its_ledger(project):
    assert "not in the ledger" in project("tiny").words
    assert project("accept").status == 0
    assert "every verdict matches the ledger" in project("all").out

    project.write("claims/wrong.py", "import no_such_module")
    done = project("all --json out.json")
    verdicts = {claim["id"]: claim["statement"] for claim in project.read("out.json")["claims"]}
    assert (done.status, verdicts) == (1, {"tiny": "proved", "wrong": "unknown"})
    assert "No module named 'no_such_module'" in done.words
    assert project("wrong").status == 1

    (project.path / "claims/wrong.py").unlink()
    assert project("accept tiny").status == 0
    assert "has disappeared" in project("wrong").words

    project.write("claims/extra.py", 'from verify.notation import *\naxioms._axiom("gift", "", f(S) <= 0)')
    done = project("tiny")
    assert done.status == 1
    assert "axiom/gift it was added to the trusted base" in done.words


def test_a_shipped_claim_needs_a_control_unless_it_is_assumed(project):
    bare = project.true.partition("claim.control(")[0]
    project.write("claims/tiny.py", bare)
    for command in ("tiny", "accept"):
        done = project(command)
        assert done.status == 1
        assert "a shipped claim needs a control" in done.words.partition(" tiny ")[2]
    assert not (project.path / "claims/ledger.json").exists()
    project.write("claims/tiny.py", f'{bare}claim.cited_from("A book.")', ("@claim.proof", ""))
    assert project("accept").status == 0
