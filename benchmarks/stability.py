"""Checks that verdicts do not depend on the seed, the number of workers, CI=true or a busy machine, and times Ctrl-C.

    python benchmarks/stability.py [--seeds N] [--quick] [ID...]
    python benchmarks/stability.py [--alone] [--loaded] [--quick] [ID...]

Runs are compared by all that the ledger would hold of them. The status is 1 if any differs or is undecided.
With --alone or --loaded, each run has to pass the gate instead.
"""

import argparse
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from verify.gate import judging, ledger
from verify.gate.selection import select
from verify.record.results import Run
from verify.run import catalogue, runner

INTERRUPT_SECONDS = 2.0
BUSY_PROCESSES = 12
_INTERRUPT_AFTER = (0.3, 2.0, 6.0)
_CORES = os.cpu_count() or 1


@dataclass(frozen=True)
class Condition:
    seed: int
    jobs: int
    ci: bool
    busy: int


def conditions(seeds: int) -> list[Condition]:
    """Each run takes a new seed and also varies the rest, so that ten runs cover what would otherwise take thirteen."""
    return [
        Condition(seed, 1 if seed % 5 == 2 else 2, seed % 2 == 1, _CORES * (seed % 5 == 3)) for seed in range(seeds)
    ]


@contextmanager
def busy_cores(count: int) -> Iterator[None]:
    spinners = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(count)]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def measure(command: list[str], condition: Condition) -> Run:
    environment = {name: value for name, value in os.environ.items() if name != "CI"}
    environment |= {"CI": "true"} if condition.ci else {}
    with TemporaryDirectory() as scratch, busy_cores(condition.busy):
        result = Path(scratch) / "result.json"
        options = ["--seed", str(condition.seed), "--jobs", str(condition.jobs), "--json", str(result)]
        done = subprocess.run([*command, *options], env=environment, capture_output=True, text=True, check=False)
        if not result.exists():
            sys.exit(done.stderr)
        return Run.from_data(json.loads(result.read_text(encoding="utf-8")))


def interrupt(command: list[str], after: float) -> bool:
    """Ctrl-C, as a terminal sends it: to every process of the run."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        time.sleep(after)
        if process.poll() is not None:
            print(f"Ctrl-C after {after} s: not measured, since the run was over")
            return True
        start = time.perf_counter()
        os.killpg(process.pid, signal.SIGINT)
        status = process.wait()
        seconds = time.perf_counter() - start
    try:
        os.killpg(process.pid, signal.SIGKILL)
        left = True
    except ProcessLookupError:
        left = False
    print(f"Ctrl-C after {after} s: status {status} in {seconds:.2f} s, {'some' if left else 'no'} process left")
    return status == 130 and seconds <= INTERRUPT_SECONDS and not left


def passes(label: str, command: list[str], busy: int = 0) -> bool:
    run = measure(command, Condition(seed=0, jobs=_CORES, ci=False, busy=busy))
    troubles = (f"\n    {found.claim}: {found.change}" for found in run.differences)
    print(f"{'FAILS' if run.differences else 'passes':<7}{run.seconds:>7} s  {label}", *troubles, flush=True)
    return not run.differences


def each_alone(words: list[str], verify: list[str]) -> bool:
    """Every claim and axiom in a process of its own, so that none can lean on what else is in the run."""
    selection = select(words, ledger.read(ledger.DEFAULT))
    known = catalogue.load(selection.files)
    ids = [claim.id for claim in runner.selected(selection.ids, known)]
    failed = [id for id in ids if not passes(id, [*verify, id, *(selection.files if id in known.own else ())])]
    print(f"{len(ids) - len(failed)} of {len(ids)} pass alone", *failed, sep="\n    fails: ")
    return not failed


def alike_over_seeds(command: list[str], seeds: int) -> bool:
    passed, first = [interrupt(command, after) for after in _INTERRUPT_AFTER], None
    print("seed  jobs  CI     busy   seconds  gate   against the first run")
    for condition in conditions(seeds):
        run = measure(command, condition)
        recorded = ledger.of_run(run)
        first = first or recorded
        troubles = [f"{found.claim}: {found.change}" for found in judging.between(first, recorded)]
        troubles += [f"{id}: unknown" for id in judging.undecided(run)]
        passed.append(recorded == first and not troubles)
        print(
            f"{condition.seed:<6}{condition.jobs:<6}{condition.ci!s:<7}{condition.busy:<7}{run.seconds:<9}"
            f"{'fails' if run.differences else 'passes':<7}{'identical' if passed[-1] else 'DIFFERENT'}",
            *(f"\n    {trouble}" for trouble in troubles),
            flush=True,
        )
    return all(passed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("words", nargs="*", default=["all"], metavar="ID")
    parser.add_argument("--seeds", type=int, default=10, metavar="N")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--alone", action="store_true", help="run each claim by itself")
    parser.add_argument("--loaded", action="store_true", help=f"run once beside {BUSY_PROCESSES} busy processes")
    options = parser.parse_args()
    verify = [sys.executable, "-m", "verify", "--fresh", *["--quick"] * options.quick]
    command, passed = [*verify, *options.words], []
    if options.alone:
        passed.append(each_alone(options.words, verify))
    if options.loaded:
        passed.append(passes(f"beside {BUSY_PROCESSES} busy processes", command, BUSY_PROCESSES))
    if not options.alone and not options.loaded:
        passed.append(alike_over_seeds(command, options.seeds))
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())
