"""Times `python -m verify` beside its first release, and prints the Markdown in docs/performance.md.

Usage: python benchmarks/checker.py                  time `all`, `show` and `report`; needs the git history
       python benchmarks/checker.py certify          time `certify` from cold, and again with nothing changed
       python benchmarks/checker.py ID KIND [WHICH]  profile one job, such as `lemma-3.4 search 1`
"""

import cProfile
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from verify.coq.kernel import version
from verify.run import catalogue
from verify.run.jobs import Settings, plan

ROOT = Path(__file__).parents[1]
RELEASE = "52106b4"
PACKAGES = ("src", "verify", "claims")
ROUNDS = 3
KINDS = ("fuzz", "proof", "search", "control", "closed-form", "replay")
UNCITED, EDITED_CALL = "claims/xos_price/equal_trio.py", "proof.conclude("


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: float = 0.0


def _resident_megabytes(root: int) -> float:
    """The process and all its descendants together. Shared pages count once for each process."""
    table = subprocess.run(["ps", "-eo", "pid=,ppid=,rss="], capture_output=True, text=True, check=True).stdout
    rows = [tuple(map(int, line.split())) for line in table.splitlines()]
    family = {root}
    while children := {pid for pid, parent, _ in rows if parent in family} - family:
        family |= children
    return sum(size for pid, _, size in rows if pid in family) / 1024


class Tree:
    """A copy of the project with a cache of its own: of one commit, or else of the files as they are."""

    def __init__(self, folder: Path, commit: str | None = None) -> None:
        self.folder, self.cache = folder, folder / "cache"
        self.results: list[Any] = []
        folder.mkdir()
        if commit:
            archive = subprocess.run(["git", "archive", commit, *PACKAGES], cwd=ROOT, capture_output=True, check=True)
            subprocess.run(["tar", "-x"], input=archive.stdout, cwd=folder, check=True)
        for package in () if commit else PACKAGES:
            shutil.copytree(ROOT / package, folder / package)
        subprocess.run([sys.executable, "-m", "compileall", "-q", *PACKAGES], cwd=folder, check=True)
        # On its first use matplotlib lists the machine's fonts, which is no part of a report's time.
        variables = os.environ | {"XDG_CACHE_HOME": str(self.cache)}
        subprocess.run([sys.executable, "-c", "import matplotlib.font_manager"], env=variables, check=True)

    def run(self, *words: str, watch: bool = False) -> Measure:
        variables = {"PYTHONPATH": str(self.folder / "src"), "XDG_CACHE_HOME": str(self.cache)}
        command, nowhere = [sys.executable, "-m", "verify", *words], subprocess.DEVNULL
        time.sleep(0.1)  # Nothing is kept by a run that began in the instant of an edit.
        start, peak = time.perf_counter(), 0.0
        with subprocess.Popen(
            command, cwd=self.folder, env=os.environ | variables, stdout=nowhere, stderr=nowhere
        ) as process:
            while watch and process.poll() is None:
                peak = max(peak, _resident_megabytes(process.pid))
                time.sleep(0.5)
        if process.returncode:
            sys.exit(f"`verify {words[0]}` exited with {process.returncode} in {self.folder.name}")
        return Measure(time.perf_counter() - start, peak)

    def cold(self) -> Measure:
        shutil.rmtree(self.cache / "budget-contracts", ignore_errors=True)
        taken = self.run("all", "--json", "result.json", watch=True)
        self.results.append(json.loads((self.folder / "result.json").read_text(encoding="utf-8")))
        return taken

    def after_an_edit(self, number: int) -> Measure:
        original = (ROOT / UNCITED).read_text(encoding="utf-8")
        if EDITED_CALL not in original:
            sys.exit(f"{UNCITED} no longer has {EDITED_CALL}")
        edited = original.replace(EDITED_CALL, f'{EDITED_CALL}"Edit {number}.", ', 1)
        (self.folder / UNCITED).write_text(edited, encoding="utf-8")
        return self.run("all")


def _table(*rows: tuple[object, ...]) -> None:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    print(lines[0], "|---" * len(rows[0]) + "|", *lines[1:], "", sep="\n")


def _middle(measures: list[Measure]) -> Measure:
    return Measure(median(one.seconds for one in measures), max(one.megabytes for one in measures))


def _summed(result: Any, kind: str, field: str) -> float:
    checks = (check for claim in (*result["claims"], *result["axioms"]) for check in claim["checks"])
    return sum(check[field] or 0 for check in checks if check["kind"] == kind)


def _profile_table(trees: dict[str, Tree]) -> None:
    def row(name: str, kind: str, field: str) -> tuple[str, ...]:
        middles = (median(_summed(result, kind, field) for result in tree.results) for tree in trees.values())
        return name, *(f"{middle:,.0f}" for middle in middles)

    _table(
        ("A cold run", *trees),
        ("Claims", *(len(tree.results[0]["claims"]) for tree in trees.values())),
        row("Proof steps", "proof", "cases"),
        row("Fuzzed cases", "fuzz", "cases"),
        *(row(f"{kind}, CPU seconds", kind, "seconds") for kind in KINDS),
    )


def _time(scratch: Path) -> None:
    old, new = Tree(scratch / "release", RELEASE), Tree(scratch / "now")
    # They take turns, because a machine's speed drifts.
    before, cold = map(_middle, map(list, zip(*((old.cold(), new.cold()) for _ in range(ROUNDS)), strict=True)))
    twentieth, rounds = before.seconds / 20, range(ROUNDS)
    rows = [
        (f"`all` at {RELEASE}", before, None),
        ("`all`, from cold", cold, before.seconds / 2),
        ("`all`, with nothing changed", _middle([new.run("all") for _ in rounds]), twentieth),
        ("`show lemma-4.6`, with nothing changed", _middle([new.run("show", "lemma-4.6") for _ in rounds]), 1),
        ("`report`, the first after `all`", new.run("report", "out"), twentieth),
        ("`report`, with nothing changed", _middle([new.run("report", "out") for _ in rounds]), twentieth),
        ("`all`, after editing one claim that nothing cites", _middle(list(map(new.after_an_edit, rounds))), 5),
        ("`list`", _middle([new.run("list") for _ in rounds]), None),
    ]
    tools = new.results[0]["tools"]
    print(f"Python {tools['python']}, z3 {tools['z3-solver']}, {os.cpu_count()} cores.\n")

    def row(name: str, taken: Measure, target: float | None) -> tuple[str, ...]:
        verdict = f"{target:.1f}, {'met' if taken.seconds <= target else 'missed'}" if target else ""
        return name, f"{taken.seconds:.1f}", verdict, f"{taken.megabytes:.0f}" if taken.megabytes else ""

    _table(("Command", "Seconds", "Target", "Peak MB"), *(row(*one) for one in rows))
    _profile_table({RELEASE: old, "Now": new})


def _time_certify(scratch: Path) -> None:
    tree = Tree(scratch / "now")
    runs = {f"`certify`, {how}": tree.run("certify", watch=True) for how in ("from cold", "with nothing changed")}
    stored = sum(path.stat().st_size for path in tree.cache.rglob("*")) / 2**20
    print(f"Coq {version()}, {os.cpu_count()} cores. The cache then holds {stored:.0f} MB.\n")
    timed = ((name, f"{taken.seconds:.0f}", f"{taken.megabytes:.0f}") for name, taken in runs.items())
    _table(("Command", "Seconds", "Peak MB"), *timed)


def _profile(id: str, *name: str) -> None:
    from verify.run.checks import perform

    claim = catalogue.load()[id]
    job = next(job for job in plan(claim) if job.name == " ".join(name))
    with cProfile.Profile() as profile:
        perform(claim, job, Settings())
    profile.print_stats("cumulative")


if __name__ == "__main__":
    if sys.argv[1:] in ([], ["certify"]):
        with tempfile.TemporaryDirectory() as temporary:
            (_time_certify if sys.argv[1:] else _time)(Path(temporary))
    else:
        _profile(*sys.argv[1:])
