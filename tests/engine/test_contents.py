"""A claim's key changes with all that its code can reach, and there is none where that cannot be seen."""

from types import ModuleType

import pytest

from verify.language.claim import DECLARED
from verify.run import catalogue
from verify.run.contents import Contents

HEAD = "from verify.notation import *\nfrom functools import cache, cached_property, partial\n"
CLAIM = """
claim = Claim("one", "One", "It is 1.")
claim.returns(k, run(code, I, gives=Sort.INT))
claim.conclude(main=k == 1)
"""


def key(text, helper="", citable=()):
    other = ModuleType("helper")
    exec(helper, vars(other))
    space = {"__name__": "mine", "helper": other}
    exec(HEAD + text + CLAIM, space)
    del DECLARED[space["claim"]]
    return Contents(citable).key_of(space["claim"])


@pytest.mark.parametrize(
    "text",
    [
        "code = lambda on: NUMBER",
        "X = NUMBER\ncode = lambda on: X",
        "X = {'a': [0]}\ncode = lambda on: X['a'][0]\nX['a'][0] = NUMBER",
        "X = {frozenset({NUMBER})}\ncode = lambda on: [len(X) for _ in 'a']",
        "code = (lambda x: lambda on: x)(NUMBER)",
        "def code(on, x=NUMBER): return x",
        "def code(on, *, x=NUMBER): return x",
        "code = partial(max, NUMBER)",
        "code = cache(lambda on: NUMBER)",
        "def code(on): return code.x\ncode.x = NUMBER",
        "def code(on): return odd(3)\ndef odd(x): return x and even(x - 1)\ndef even(x): return odd(x) + NUMBER",
        "def made(x):\n    def inner(on): return inner(on) if not on else x\n    return inner\ncode = made(NUMBER)",
        "class Base:\n    x = NUMBER\nclass Own(Base):\n    def get(self, on): return self.x\ncode = Own().get",
        "class Own:\n    @property\n    def x(self): return NUMBER\ncode = lambda on: Own().x",
        "from dataclasses import dataclass\n@dataclass\nclass Own:\n    x: int = NUMBER\ncode = lambda on: Own().x",
        "from budget_contracts import Oracle\nX = Oracle(1, lambda team: NUMBER)\ncode = lambda on: X(on.agents)",
        "helper.X = NUMBER\ncode = lambda on: helper.X",
        "import dataclasses as d\nP = d.make_dataclass('P', [('a', int, NUMBER)])\ncode = lambda on: P().a",
        "from abc import ABC\nP = type('P', (ABC,), {'a': NUMBER})\ncode = lambda on: P.a",
        "from typing import NamedTuple\nclass P(NamedTuple):\n    a: int = NUMBER\ncode = lambda on: P().a",
        "from collections import namedtuple\nX = namedtuple('P', 'a')(NUMBER)\ncode = lambda on: X.a",
        "from enum import Enum\nclass P(Enum):\n    a = NUMBER\ncode = lambda on: P.a.value",
        "from collections import Counter\nX = Counter(a=NUMBER)\ncode = lambda on: X['a']",
        "from random import Random\ncode = lambda on: Random(NUMBER).randint(1, 9)",
        "def code(on):\n    from fractions import Fraction\n    return Fraction(NUMBER)",
        "code = lambda on: on.input + NUMBER",
        "class P:\n    a = cached_property(id)\nX = P()\nX.a = NUMBER\ncode = lambda on: X.a",
        "X = [[[0], [0]], [[0]] * 2][NUMBER - 1]\ncode = lambda on: X",
        "X = []\nY = [X, []][NUMBER - 1]\ncode = lambda on: (X, Y)",
        "X = draws.integers(0, NUMBER)\ncode = lambda on: X",
    ],
)
def test_the_key_follows_the_value(text):
    one, again, two = (key(text.replace("NUMBER", number)) for number in "112")
    assert None not in (one, two)
    assert one == again != two


def test_the_key_follows_a_module_s_code_and_not_its_layout():
    text, helper = "code = lambda on: helper.value()", "def value(): return inner()\ndef inner(): return 1"
    assert key(text, helper) == key(f"\n# A comment.\n{text}", f"\n{helper}\nunused = 2")
    assert key(text, helper) != key(text, helper.replace("1", "2"))


def test_code_that_cites_by_id_depends_on_every_claim_that_it_could_fetch():
    text, known = "code = lambda on: cite('lemma-3.3')", catalogue.load()
    assert None is not key(text, citable=[known["lemma-3.3"]]) != key(text, citable=[known["lemma-3.2"]])


@pytest.mark.parametrize(
    "text",
    [
        "code = lambda on: open('data').read()",
        "reader = open\ncode = lambda on: reader('data')",
        "from pathlib import Path\ncode = lambda on: Path('data').read_text()",
        "from pathlib import Path\nread = Path('data').read_text\ncode = lambda on: read()",
        "import os\ncode = lambda on: os.environ['X']",
        "from os import environ\ncode = lambda on: environ['X']",
        "from time import time\ncode = lambda on: time()",
        "import random\ncode = lambda on: random.random()",
        "import numpy\ncode = lambda on: numpy.loadtxt('data')",
        "from budget_contracts import load\ncode = lambda on: load('data.csv')",
        "import budget_contracts\ncode = lambda on: budget_contracts.load('data.csv')",
        "def code(on):\n    import helper\n    return helper.X",
        "code = lambda on: getattr(helper, 'X')",
        "modules = [helper]\ncode = lambda on: modules[0].X",
        "code = lambda on: globals()['X']",
        "code = lambda on: eval('X')",
        "code = lambda on: code.__globals__['X']",
        "code = lambda on: helper.__dict__['X']",
        "import builtins\ncode = lambda on: builtins.open('data')",
        "def code(on):\n    from random import random\n    return random()",
        "def code(on):\n    from budget_contracts import load\n    return load('data.csv')",
        "X = 1\ncode = cache(lambda on: X)\ncode(0)\nX = 2",
        "X = iter([1])\ncode = lambda on: next(X)",
    ],
)
def test_code_that_reaches_out_has_no_key(text):
    assert key(text) is None


def test_every_shipped_claim_has_a_key():
    known = catalogue.load()
    contents = Contents(known.claims.values())
    assert [id for id, claim in known.with_axioms.items() if contents.key_of(claim) is None] == []
