"""Today's version offers all that the release did. Offering more is fine."""

import json
import runpy
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest

HERE = Path(__file__).parent
today = SimpleNamespace(**runpy.run_path(str(HERE / "offered.py")))


def promised(name):
    return json.loads((HERE / "promises" / f"{name}.json").read_text(encoding="utf-8"))


def test_every_public_name_is_there_and_takes_the_same_calls():
    old, new = promised("names"), today.names()
    assert sorted(old.keys() - new.keys()) == []
    assert [path for path in old if old[path] is not None and new[path] is None] == []
    broken = {path: today.broken_calls(old[path], new[path]) for path in old if old[path] is not None}
    assert {path: names for path, names in broken.items() if names} == {}


@pytest.mark.parametrize(
    ("function", "broken"),
    [
        (lambda a, b=1, *, c=None: 0, []),
        (lambda a, b=1, d=2, *, e=3, c=None: 0, []),
        (lambda a=0, b=1, c=None, **more: 0, []),
        (lambda a, *, c=None: 0, ["b"]),
        (lambda x, b=1, *, c=None: 0, ["a", "x"]),
        (lambda b=1, a=0, *, c=None: 0, ["a", "b"]),
        (lambda a, d=2, b=1, *, c=None: 0, ["b"]),
        (lambda a, *, b=1, c=None: 0, ["b"]),
        (lambda a, b, *, c=None: 0, ["b"]),
        (lambda a, b=12, *, c=None: 0, ["b"]),
        (lambda a, b=1, *, c=None, d: 0, ["d"]),
    ],
)
def test_only_an_optional_addition_keeps_the_calls(function, broken):
    assert today.broken_calls(today.arguments(lambda a, b=1, *, c=None: 0), today.arguments(function)) == broken


def test_every_claim_keeps_its_id_and_its_import_path():
    known = today.catalogue.load().with_axioms

    def found(place):
        module, _, name = place.partition(":")
        return getattr(import_module(module), name, None) if name else known.get(place.removeprefix("id "))

    old = promised("claims")
    assert [place for place, id in old.items() if id not in known or found(place) is not known[id]] == []


def test_what_a_user_has_not_changed_keeps_its_fingerprint():
    old, new = promised("prints"), today.prints()
    assert [name for name in old if new.get(name) != old[name]] == []


def test_a_claim_that_a_user_applies_keeps_its_fingerprint():
    """But for a check of the solver's own core, and a remark whose transcription was wrong."""
    old, new = promised("outputs"), today.outputs()
    assert [id for id in old if new.get(id) != old[id]] == ["approx-method", "remark-5.4"]


def test_both_commands_keep_their_flags():
    assert sorted(set(promised("flags")) - set(today.flags())) == []


def test_every_json_output_keeps_its_fields():
    assert sorted(set(promised("json_fields")) - set(today.json_fields())) == []
