"""The guide's examples run, and the reference has every public word with its true signature."""

import inspect
import re
from pathlib import Path

import pytest

from verify import notation
from verify.language.definitions import Definition

ROOT = Path(__file__).parents[2]
REFERENCE = (ROOT / "docs" / "notation.md").read_text(encoding="utf-8")
SIGNATURES = dict(reversed(re.findall(r"`([\w.]+)\(([^`]*)\)`", "\n".join(re.findall(r"(?m)^\| `.*?` \|", REFERENCE)))))
OWNERS = {"claim": notation.Claim, "proof": notation.Proof, "citation": notation.Citation, "draws": notation.draws}
VERDICTS = {"root-costs": "bounded", "cheap-teams": "proved", "rising-marginals": "proved"}


def blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


ASKING, CLIMBING, *CLAIMS = blocks("docs/writing-claims.md")


@pytest.mark.parametrize("block", [ASKING, *blocks("README.md")], ids=["guide", "readme"])
def test_the_short_conjecture_is_refuted_by_five_equal_agents(block, capsys):
    exec(block, {})
    assert len(list(filter(None, block.splitlines()))) <= 3
    assert re.search(r"(?s)^refuted: .* 1–5 +5 ", capsys.readouterr().out)


def test_the_climb_runs(capsys):
    exec(CLIMBING, {})
    assert 1 <= float(capsys.readouterr().out.split()[0]) <= 4


@pytest.mark.parametrize(("block", "id"), list(zip(CLAIMS, VERDICTS, strict=True)), ids=VERDICTS)
def test_each_claim_gets_its_verdict(folder, block, id):
    folder.write("mine.py", block)
    assert folder("mine.py --json r.json").status == 0
    assert [(claim["id"], claim["statement"]) for claim in folder.read("r.json")["claims"]] == [(id, VERDICTS[id])]


def test_every_public_word_is_listed():
    words = [*notation.__all__]
    for prefix, owner in OWNERS.items():
        home = owner.__name__ if prefix == "draws" else owner.__module__
        own = (name for name, value in vars(owner).items() if inspect.isfunction(value) and value.__module__ == home)
        words += [f"{prefix}.{name}" for name in own if name[0] != "_" and name != "finish"]
    assert [word for word in words if not re.search(rf"`{re.escape(word)}[`(]", REFERENCE)] == []
    called = (
        word
        for word in notation.__all__
        if inspect.isfunction(value := getattr(notation, word)) or isinstance(value, Definition)
    )
    assert [word for word in called if word not in SIGNATURES] == []


@pytest.mark.parametrize("word", SIGNATURES)
def test_the_signature_is_true(word):
    prefix, _, name = word.rpartition(".")
    value = getattr(OWNERS[prefix] if prefix else notation, name)
    shown = re.findall(r"(?:^|, )\**(\w+)(=?)", SIGNATURES[word])
    if isinstance(value, Definition):
        assert (len(shown), shown[-1]) == (len(value.parameters), ("on", "="))
        return
    parameters = inspect.signature(value).parameters.values()
    real = [(p.name, "=" * (p.default is not p.empty)) for p in parameters if p.name not in ("self", "unnamed")]
    assert shown == real
