import json
import linecache
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

import verify
from verify.cli import main
from verify.run import catalogue

TRUE = """
from verify.notation import *

claim = Claim("tiny", "A tiny claim", "A reward is at most 1.")
TOP = constant("top", 1, tighter="1/2")
claim.assume(inside=T <= S)
claim.conclude(bounded=f(T) <= TOP)


@claim.proof
def _proof(proof):
    proof.conclude("By the range of a reward.")


claim.control("at most a half", {TOP: "1/2"})
claim.check(Search(2, deep=3))
"""

FALSE = """
from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive
from verify.notation import *

wrong = Claim("wrong", "A wrong claim", "A reward is at most 1/2.")
wrong.conclude(bounded=f(S) <= ratio(1, 2))
wrong.refuted_by("One agent earns 3/4.", Example(Instance(Additive(["3/4"]), [0]), {S: [1]}))
"""

CONTROL = 'wrong.control("at most 0", {ratio(1, 2): 0}, example=wrong.refutations[0].example)\n'

# Checking all the axioms would take most of each test's time.
PACKAGE = '''"""Section 1: tests."""
from verify.language import axioms

axioms.AXIOMS[:] = [axioms.costs]
axioms.costs.fuzzes.clear()
PAPER, ELSEWHERE = {"title": "A paper"}, {"Table 9": "collects nothing."}
'''


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def words(self):
        return " ".join(f"{self.out} {self.err}".split())


class Folder:
    """A reader's folder, in which the command runs in this process."""

    true, false = TRUE, FALSE

    def __init__(self, path, capsys):
        self.path, self._capsys = path, capsys

    def write(self, name, text, *changes):
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).write_text(text, encoding="utf-8")
        catalogue._load.cache_clear()
        linecache.clearcache()

    def read(self, name):
        return json.loads((self.path / name).read_text(encoding="utf-8"))

    def __call__(self, line):
        try:
            status = main(line.split() if isinstance(line, str) else line)
        except SystemExit as stop:
            status = stop.code
        return Done(status, *self._capsys.readouterr())


class Project(Folder):
    """The engine beside a small claims package, in which the command runs as a process."""

    def start(self, line, *flags):
        command = [sys.executable, *flags, "-m", "verify", *line.split()]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=self.path, encoding="utf-8", start_new_session=True, **pipes)

    def __call__(self, line, *flags):
        with self.start(line, *flags) as process:
            out, err = process.communicate()
        return Done(process.returncode, out, err)


@pytest.fixture
def folder(tmp_path, monkeypatch, capsys):
    # Forked workers then need not import the solvers again.
    import verify.run.checks  # noqa: F401

    monkeypatch.chdir(tmp_path)
    return Folder(tmp_path, capsys)


@pytest.fixture
def project(tmp_path):
    (tmp_path / "verify").symlink_to(Path(verify.__file__).parent)
    made = Project(tmp_path, None)
    made.write("claims/__init__.py", PACKAGE)
    made.write("claims/tiny.py", TRUE)
    made.write("claims/wrong.py", FALSE + CONTROL)
    return made
