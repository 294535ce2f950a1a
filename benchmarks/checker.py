"""Times `python -m verify` and says where the time goes, as the Markdown in docs/performance.md.

Usage: python benchmarks/checker.py                  time `list` and `all`
       python benchmarks/checker.py certify          time `certify` from cold, and again with nothing changed
       python benchmarks/checker.py ID KIND [WHICH]  profile one job, such as `lemma-3.4 search 1`
"""

import cProfile
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from statistics import median

from verify.coq.kernel import version
from verify.run import catalogue
from verify.run.jobs import Settings, plan

CORE = ("Section 2", "Section 3", "lemma-4.6", "lemma-4.7", "best-bag")


def _resident_megabytes(root: int) -> float:
    """The process and all its descendants together. Shared pages count once for each process."""
    table = subprocess.run(["ps", "-eo", "pid=,ppid=,rss="], capture_output=True, text=True, check=True).stdout
    rows = [tuple(map(int, line.split())) for line in table.splitlines()]
    family = {root}
    while children := {pid for pid, parent, _ in rows if parent in family} - family:
        family |= children
    return sum(size for pid, _, size in rows if pid in family) / 1024


def _measure(*words: str, watch: bool = True) -> tuple[float, float]:
    """Wall seconds and peak megabytes."""
    start, peak = time.perf_counter(), 0.0
    command = [sys.executable, "-m", "verify", *words]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while watch and process.poll() is None:
            peak = max(peak, _resident_megabytes(process.pid))
            time.sleep(0.5)
    if process.returncode:
        sys.exit(f"`verify {words[0]}` exited with {process.returncode}")
    return time.perf_counter() - start, peak


def _table(*rows: tuple[object, ...]) -> None:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    print(lines[0], "|---" * len(rows[0]) + "|", *lines[1:], "", sep="\n")


def _time() -> None:
    known = catalogue.load()
    core = [id for id in known.claims if id.startswith(CORE) or known.sections[id].startswith(CORE)]
    listing = median(_measure("list", watch=False)[0] for _ in range(5))
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "result.json"
        runs = {"`all`": _measure("all", "--json", str(saved))}
        result = json.loads(saved.read_text(encoding="utf-8"))
    runs |= {"`all --quick`": _measure("all", "--quick"), "Section 3 and Lemmas 4.6 and 4.7": _measure(*core)}
    print(f"Python {result['tools']['python']}, z3 {result['tools']['z3-solver']}, {os.cpu_count()} cores.\n")
    timed = ((name, f"{seconds:.0f}", f"{size:.0f}") for name, (seconds, size) in runs.items())
    _table(("Command", "Seconds", "Peak MB"), ("`list` (median of five)", f"{listing:.2f}", ""), *timed)
    kinds: Counter[str] = Counter()
    for claim in (*result["claims"], *result["axioms"]):
        for check in claim["checks"]:
            kinds[check["kind"]] += check["seconds"]
    _table(("Kind of check", "CPU seconds"), *((kind, f"{seconds:.0f}") for kind, seconds in kinds.most_common()))


def _time_certify() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_CACHE_HOME"] = folder
        runs = {"`certify`, from cold": _measure("certify"), "`certify`, with nothing changed": _measure("certify")}
        stored = sum(path.stat().st_size for path in Path(folder).rglob("*")) / 2**20
    print(f"Coq {version()}, {os.cpu_count()} cores. The cache then holds {stored:.0f} MB.\n")
    timed = ((name, f"{seconds:.0f}", f"{size:.0f}") for name, (seconds, size) in runs.items())
    _table(("Command", "Seconds", "Peak MB"), *timed)


def _profile(id: str, *name: str) -> None:
    from verify.run.checks import perform

    claim = catalogue.load()[id]
    job = next(job for job in plan(claim) if job.name == " ".join(name))
    with cProfile.Profile() as profile:
        perform(claim, job, Settings())
    profile.print_stats("cumulative")


if __name__ == "__main__":
    if sys.argv[1:] == ["certify"]:
        _time_certify()
    elif sys.argv[1:]:
        _profile(*sys.argv[1:])
    else:
        _time()
