"""The claims as pytest items. In a test file:

from verify.testing import claims_test

test_claim = claims_test("all", quick=True)
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from verify.gate import ledger as ledgers
from verify.gate.selection import select
from verify.record.results import Run
from verify.run import catalogue, runner

__all__ = ["claims_test"]

_REST = "trusted-base"
"""The item that answers for every difference that belongs to no claim."""


@cache
def _run(arguments: tuple[str, ...]) -> Run | str:
    """The real command runs in a process of its own, where no other test's patches or threads can reach it."""
    with TemporaryDirectory(prefix="verify-") as scratch:
        result = Path(scratch) / "result.json"
        command = [sys.executable, "-m", "verify", *arguments, "--json", str(result)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
        if done.returncode not in (0, 1) or not result.exists():
            return f"python -m verify ended with status {done.returncode}: {done.stderr.strip()}"
        return Run.from_data(json.loads(result.read_text(encoding="utf-8")))


def _selected(request: pytest.FixtureRequest) -> list[str]:
    siblings = (item for item in request.session.items if isinstance(item, pytest.Function))
    return [str(item.callspec.params["claim"]) for item in siblings if item.function is request.function]


def claims_test(
    *words: str | os.PathLike[str], ledger: str | os.PathLike[str] | None = None, quick: bool = False, seed: int = 0
) -> Callable[..., None]:
    """A test function with one item for each claim. `words` are "all", ids or claim files, as on the command line.

    The selected items share one run, and an item fails exactly when the gate names its claim.
    """
    asked: Sequence[str] = [os.fspath(word) for word in words] or ["all"]
    path = Path(ledger) if ledger else ledgers.DEFAULT
    selection = select(asked, ledgers.read(path) if ledger or path.exists() else ledgers.Ledger())
    known = catalogue.load(selection.files)
    found = (claim.id for claim in runner.selected(selection.ids, known))
    ids = [*dict.fromkeys((*found, *selection.expected)), _REST]
    options = ("--seed", str(seed), *["--quick"] * quick, *(["--ledger", str(path)] if ledger else []))

    @pytest.mark.parametrize("claim", ids)
    def test_claim(claim: str, request: pytest.FixtureRequest) -> None:
        wanted = _selected(request)
        run = _run((*(asked if _REST in wanted else (*wanted, *selection.files)), *options))
        if isinstance(run, str):
            pytest.fail(run, pytrace=False)
        mine = [d for d in run.differences if d.claim == claim or (claim == _REST and d.claim not in ids)]
        if mine:
            lines = (f"{difference.claim}: {difference.change}" for difference in mine)
            pytest.fail("\n".join((*lines, f"reproduce: {mine[0].command}")), pytrace=False)
        assert claim == _REST or claim in {result.id for result in (*run.claims, *run.axioms)}, "it was not checked"

    return test_claim
