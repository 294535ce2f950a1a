"""A run that reuses results must say what a fresh run would."""

import json
import os
import pickle
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import budget_contracts
import verify
from verify.run import cache

PACKAGE = '"""Section 1: tests."""\nPAPER, ELSEWHERE = {"title": "A paper"}, {}\n'
HELPERS = "def whole(on, team):\n    return on.cost(team)\n"
TOP = """
from verify.notation import *

top = Claim("top", "At most 1", "A reward is at most 1.")
TOP = constant("top", 1, tighter="1/2")
top.conclude(bounded=f(S) <= TOP)
top.proof(lambda proof: proof.conclude())
top.control("at most a half", {TOP: "1/2"})
"""
CITING = """
from claims.top import top
from verify.notation import *

claim = Claim("citing", "A product", "It is at most 1.")
ONE = constant("one", 1, tighter="1/2")
claim.conclude(bounded=f(S) * f(S) <= ONE)


@claim.proof
def _proof(proof):
    proof.step("Recall the bound.", top(S=S)["bounded"], by=[top(S=S)])
    proof.conclude()


claim.control("at most a half", {ONE: "1/2"})
"""
CODE = """
from claims.helpers import whole
from verify.notation import *

x = variable("x")
claim = Claim("code", "The code adds costs", "It does.")
ONE = constant("one", 1, tighter="1/2")
claim.returns(x, run(whole, I, S, gives=Sort.REAL))
claim.conclude(right=ONE * x == total(S, c))
claim.control("half", {ONE: "1/2"})
claim.check(Fuzz(draws.additive(3), cases=10))
"""
MINE = """
import settings
from verify.notation import *

x = variable("x")
claim = Claim("mine", "Mine", "The code gives 1.")
claim.returns(x, run(lambda on: settings.value(), I, gives=Sort.REAL))
claim.conclude(right=x == 1)
claim.check(Fuzz(draws.additive(2), cases=5))
"""
FILES = {
    "claims/__init__.py": PACKAGE,
    "claims/helpers.py": HELPERS,
    "claims/top.py": TOP,
    "claims/citing.py": CITING,
    "claims/code.py": CODE,
    "mine.py": MINE,
    "settings.py": "def value():\n    return 1\n",
}


class Tree:
    """Copies of the engine and the library beside a few claims, with a cache of its own."""

    def __init__(self, path):
        self.path, self.cache = path / "tree", path / "cache/budget-contracts"
        self.environment = {**os.environ, "XDG_CACHE_HOME": str(self.cache.parent), "PYTHONDONTWRITEBYTECODE": ""}

    def edit(self, name, old, new):
        text = (self.path / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new, 1))

    def write(self, name, text):
        (self.path / name).write_text(text, encoding="utf-8")

    def start(self, line, **variables):
        # Nothing is kept by a run that began in the instant of an edit.
        time.sleep(0.05)
        command, pipe = [sys.executable, "-m", "verify", *line.split()], subprocess.PIPE
        return subprocess.Popen(command, cwd=self.path, env=self.environment | variables, stdout=pipe, encoding="utf-8")

    def __call__(self, line, **variables):
        with self.start(f"{line} --json result.json", **variables) as process:
            self.said = " ".join(process.communicate()[0].split())
        run = json.loads((self.path / "result.json").read_text(encoding="utf-8"))
        assert process.returncode == bool(run["differences"]) or line.startswith("accept")
        return run


def checks(run):
    return sum(len(claim["checks"]) for claim in run["claims"] + run["axioms"])


def timeless(data):
    if isinstance(data, dict):
        return {key: timeless(value) for key, value in data.items() if key not in ("seconds", "reused")}
    return list(map(timeless, data)) if isinstance(data, list) else data


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    made = Tree(tmp_path_factory.mktemp("checked"))
    for package in (verify, budget_contracts):
        shutil.copytree(Path(package.__file__).parent, made.path / package.__name__)
    (made.path / "claims").mkdir()
    for name, text in FILES.items():
        made.write(name, text)
    made("accept")
    assert not made("all")["differences"]
    assert not made("mine.py")["differences"]
    return made


@pytest.fixture
def tree(checked, tmp_path):
    shutil.copytree(checked.path.parent, tmp_path, dirs_exist_ok=True)
    return Tree(tmp_path)


@pytest.mark.parametrize("line", ["all", "citing", "show code top", "report out", "mine.py"])
def test_with_nothing_changed_every_check_is_reused(tree, line):
    run = tree(line)
    assert run["reused"] == checks(run) > 0
    assert f"{checks(run)} of {checks(run)} checks reused" in tree.said


def test_part_of_a_kept_run_is_what_a_fresh_run_of_that_part_gives(tree):
    kept, fresh = tree("code citing"), tree("code citing --fresh")
    assert (kept["reused"], fresh["reused"]) == (checks(kept), 0)
    assert timeless(kept) == timeless(fresh)


EDITS = {
    "a library function": ("code", "budget_contracts/instance.py", "sum((self.costs[agent] for", "sum((1 + ZERO for"),
    "a helper": ("code", "claims/helpers.py", "on.cost(team)", "2 * on.cost(team)"),
    "a cited constant": ("citing", "claims/top.py", '"top", 1,', '"top", "3/4",'),
    "a cited proof": ("citing", "claims/top.py", "proof.conclude()", "proof.impossible('No.')"),
    "an axiom": ("top", "verify/language/axioms.py", "chain(0, f(S), 1)", "chain(0, f(S), 2)"),
    "the engine": ("code", "verify/engines/exact/operations.py", "return one + other", "return one + 2 * other"),
    "the ledger": ("top", "claims/ledger.json", '"statement": "proved"', '"statement": "tested"'),
    "a reader's module": ("mine.py", "settings.py", "return 1", "return 1 + 1"),
    "another module's claim": (
        "citing",
        "claims/code.py",
        "x = ",
        "from claims.top import top\ntop.proofs.clear()\nx = ",
    ),
    "a patch from another module": (
        "code",
        "claims/top.py",
        "top = ",
        "from budget_contracts import Instance\nInstance.cost = lambda on, team: 1\ntop = ",
    ),
}


@pytest.mark.parametrize("what", EDITS)
def test_an_edit_gives_the_result_of_a_fresh_run(tree, what):
    word, *change = EDITS[what]
    tree.edit(*change)
    word = "top citing code" if what == "the ledger" else word
    run = tree(word)
    assert timeless(run) == timeless(tree(f"{word} --fresh"))
    blamed = [difference["claim"] for difference in run["differences"]]
    assert set(blamed) & set(word.removesuffix(".py").split())


def test_only_the_edited_claim_is_checked_again(tree):
    tree.edit("claims/citing.py", "Recall the bound.", "Recall that bound.")
    tree.edit("claims/top.py", "from verify", "# A comment moves every line.\nfrom verify")
    run = tree("all")
    [edited] = (claim for claim in run["claims"] if claim["id"] == "citing")
    assert checks(run) - run["reused"] == len(edited["checks"])
    assert edited["proofs"][0]["steps"][0]["text"] == "Recall that bound."


@pytest.mark.parametrize("line", ["top --seed 1", "top --quick", "top --fresh", "accept top", "report out top --fresh"])
def test_what_reuses_nothing(tree, line):
    assert tree(line)["reused"] == 0


@pytest.mark.parametrize(("word", "module"), [("mine.py", "settings.py"), ("code", "claims/helpers.py")])
@pytest.mark.parametrize("when", ["NUMBER = READ\n", ""], ids=["on import", "when called"])
def test_a_value_from_outside_is_never_stale(tree, word, module, when):
    body = "def value():\n    return NUMBER\ndef whole(on, team):\n    return NUMBER * on.cost(team)\n"
    text = (when + body if when else body.replace("NUMBER", "READ")).replace("READ", "int(os.environ['NUMBER'])")
    tree.write(module, f"import os\n{text}")
    passing = tree("accept code" if word == "code" else word, NUMBER="1") and tree(word, NUMBER="1")
    assert not passing["differences"]
    assert tree(word, NUMBER="2")["claims"][0]["statement"] in ("refuted", "unknown")


GUESS = """
from verify.notation import *

guess = Claim("guess", "A guess", "A reward is at most 1/2.")
guess.conclude(bounded=f(S) <= ratio(1, 2))
guess.control("at most 0", {ratio(1, 2): 0})
guess.check(CHECK)
user = Claim("user", "A user of the guess", "A reward is at most 1.")
ONE = constant("one", 1, tighter="1/4")
user.conclude(bounded=f(S) <= ONE)
user.printed_proof(lambda proof: proof.conclude(by=[guess(S=S)]))
user.proof(lambda proof: proof.conclude())
user.control("at most a quarter", {ONE: "1/4"})
"""


def test_a_part_is_not_taken_from_a_run_that_refuted_a_guess(tree):
    tree.write("claims/guess.py", GUESS.replace("CHECK", "Search(2), Fuzz(draws.blank(1), cases=5)"))
    tree("accept guess user")
    assert not tree("all")["differences"]
    assert timeless(tree("user")) == timeless(tree("user --fresh"))


def test_a_guess_that_is_only_cited_is_fuzzed_by_its_own_plan(tree):
    tree.write("claims/guess.py", GUESS.replace("CHECK", "Fuzz(draws.additive(3))"))
    assert [finding["id"] for finding in tree("user")["claims"][0]["findings"]] == ["user#inherits-guess"]


def test_a_run_is_not_kept_whole_while_a_module_will_not_import(tree):
    tree.write(
        "claims/extra.py",
        f"open('needed')\n{CITING}".replace('"citing", ', '"extra", repairs=top, title=').replace(
            '"It is', 'says="It is'
        ),
    )
    assert [claim["id"] for claim in tree("top")["claims"]] == ["top"]
    tree.write("needed", "")
    assert [claim["id"] for claim in tree("top")["claims"]] == ["top", "extra"]


def test_the_limit_on_recursion_is_in_the_key(tree):
    tree.write("settings.py", "import sys\nsys.setrecursionlimit(5000)\ndef value():\n    return 1\n")
    assert tree("mine.py")["reused"] == 0


def test_a_fresh_run_keeps_what_it_did_not_check_again(tree):
    tree("citing --fresh")
    tree.write("claims/note.txt", "The whole run no longer fits.")
    run = tree("top")
    assert run["reused"] == checks(run)


def test_the_summary_names_a_claim_that_cannot_be_reused(tree):
    tree.write("settings.py", "import os\ndef value():\n    return len(os.curdir)\n")
    tree("mine.py")
    assert "0 of 1 checks reused (it cannot be seen what the code of mine depends on)" in tree.said


def test_an_unknown_is_not_kept(tree):
    tree.write("settings.py", "def value():\n    return 1 // 0\n")
    first, second = tree("mine.py"), tree("mine.py")
    assert first["claims"][0]["statement"] == second["claims"][0]["statement"] == "unknown"
    assert second["reused"] == 0


def test_nothing_is_kept_if_a_file_changes_during_the_run(tree):
    tree.write("editor.py", "from pathlib import Path\nPath('budget_contracts/exact.py').touch()\n" + MINE)
    tree("top editor.py --seed 2")
    assert tree("top --seed 2")["reused"] == 0


def test_nothing_is_kept_from_bytecode_that_missed_an_edit(tree):
    path, old = tree.path / "budget_contracts/instance.py", "(self.costs[agent] for"
    [compiled] = (path.parent / "__pycache__").glob("instance.*")
    second = int(path.stat().st_mtime)
    tree.edit(path, old, "(1 + ZERO for".rjust(len(old)))
    os.utime(compiled, (second + 0.1, second + 0.1))
    os.utime(path, (second + 0.2, second + 0.2))
    assert not tree("code")["differences"], "Python itself runs the old code"
    compiled.unlink()
    assert tree("code")["differences"]


def test_a_process_that_was_patched_before_the_command_reuses_nothing(tree):
    patch = "import budget_contracts, runpy; budget_contracts.Instance.cost = lambda *_: 1"
    command = [sys.executable, "-c", f"{patch}; runpy.run_module('verify', run_name='__main__')", "code"]
    assert subprocess.run(command, cwd=tree.path, env=tree.environment, capture_output=True).returncode == 1


def test_corrupt_entries_and_runs_at_once_cost_only_time(tree):
    for position, entry in enumerate(tree.cache.iterdir()):
        stored = entry.read_bytes()
        entry.write_bytes((stored[:-9], stored.replace(b"holds", b"fails"), b"")[position % 3])
    with tree.start("top code") as one, tree.start("top code") as other:
        assert all("The gate passes" in process.communicate()[0] for process in (one, other))
    run = tree("top code")
    assert run["reused"] == checks(run)


def test_a_cache_that_cannot_be_written_costs_only_time(tree):
    run = tree("top", XDG_CACHE_HOME=str(tree.path / "mine.py"))
    assert (run["differences"], run["reused"]) == ([], 0)


@pytest.mark.parametrize("limit", [{"MAX_ENTRIES": 2}, {"MAX_BYTES": 300}])
def test_the_cache_drops_what_was_used_longest_ago(tmp_path, monkeypatch, limit):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setattr(cache, *next(iter(limit.items())))
    store = cache.Cache()
    for age, name in enumerate("abcd"):
        store.put(name, bytes(100))
        os.utime(tmp_path / "budget-contracts" / name, (age, age))
    assert store.get("a")
    store.trim()
    assert [name for name in "abcd" if store.get(name)] == ["a", "d"]


def test_an_entry_can_build_only_records(tmp_path, monkeypatch):
    class Remover:
        def __reduce__(self):
            return os.remove, (str(tmp_path / "kept"),)

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    (tmp_path / "kept").touch()
    cache.Cache().put("entry", pickle.dumps(Remover()))
    assert cache.Cache().get_record("entry") is None
    assert (tmp_path / "kept").exists()
