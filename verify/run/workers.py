"""Runs jobs in worker processes that can be killed."""

import ctypes
import importlib
import multiprocessing
import os
import platform
import signal
import threading
import traceback
from collections import Counter, deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from pebble import CONSTS, ProcessExpired, ProcessPool

import budget_contracts
from budget_contracts.errors import InputError
from verify.language.hints import ClaimError
from verify.run import catalogue
from verify.run.jobs import Evidence, Job, Settings, undecided

Progress = Callable[[Job, int, int], None]
_Task = TypeVar("_Task")
_Value = TypeVar("_Value")

_SLOW_FIRST = ("search", "fuzz", "proof", "control", "replay", "closed-form")
_POOLS_PER_TASK = 3
_STALL_SECONDS = 20
_JOBS_PER_WORKER = 180
"""A worker never frees a term, so it has to be replaced now and then."""
_NO_CLAIMS = (Path(__file__).parents[1], Path(budget_contracts.__file__).parent, Path(traceback.__file__).parent)

# A worker has nothing to save, and Ctrl-C must not wait for one that ignores a polite request.
CONSTS.term_timeout = 0.2
# The pool polls at this interval, which delays its end and each worker's replacement.
CONSTS.sleep_unit = 0.02


@dataclass(frozen=True)
class Lost:
    """Why a task gave no value."""

    cause: str
    timed_out: bool = False


def _is_a_claim_file(name: str) -> bool:
    path = Path(name)
    return (
        path.is_file()
        and "site-packages" not in path.parts
        and not any(path.is_relative_to(folder) for folder in _NO_CLAIMS)
    )


def describe(error: BaseException) -> str:
    """An exception in one line, with the place where it was raised. A malformed claim is placed in its own file."""
    frames = traceback.extract_tb(error.__traceback__)
    place = f" (in {frames[-1].name}, line {frames[-1].lineno})" if frames else ""
    if isinstance(error, ClaimError | InputError) and (own := [at for at in frames if _is_a_claim_file(at.filename)]):
        place = f" (in {Path(own[-1].filename).name}, line {own[-1].lineno})"
    return f"{type(error).__name__}: {str(error)[:400]}{place}"


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _keep_freed_memory() -> None:
    """Each problem gets a z3 context of some 16 MB. By default glibc hands that back to the kernel every time, and
    faulting it in again takes longer than solving most problems."""
    trim_threshold, mmap_threshold = -1, -3
    if platform.libc_ver()[0] == "glibc":
        for option in (trim_threshold, mmap_threshold):
            ctypes.CDLL(None).mallopt(option, 32 << 20)


def _start_worker() -> None:
    _keep_freed_memory()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _guarded(function: Callable[[_Task], _Value], task: _Task) -> _Value | Lost:
    try:
        return function(task)
    except BaseException as error:
        return Lost(describe(error))


def _outcome(future: Future[_Value | Lost], timeout: float) -> _Value | Lost:
    try:
        return future.result()
    except TimeoutError:
        return Lost(f"no answer within {timeout:g} s", timed_out=True)
    except ProcessExpired as error:
        code = error.exitcode
        return Lost(
            f"the worker was killed by signal {-code}" if code < 0 else f"the worker died with exit code {code}"
        )
    except Exception as error:
        return Lost(describe(error))


def run_tasks(
    function: Callable[[_Task], _Value], tasks: Sequence[_Task], workers: int, timeout: float, most: int = 0
) -> Generator[tuple[_Task, _Value | Lost], None, None]:
    """Each task exactly once with its value, as they finish. One that hangs, raises or is killed costs no other.

    Unless `most` is 0, a process is replaced after so many tasks.
    """
    waiting, failed_pools = deque(range(len(tasks))), Counter[int]()
    while waiting:
        pool = ProcessPool(max_workers=min(workers, len(waiting)), max_tasks=most, initializer=_start_worker)
        running: dict[Future[_Value | Lost], int] = {}
        # After a pool has broken, its tasks go one at a time, so that only the culprit is given up.
        alone = failed_pools[waiting[0]] > 0
        try:
            while waiting or running:
                while waiting and len(running) < (1 if alone else 2 * workers):
                    running[pool.schedule(_guarded, [function, tasks[waiting[0]]], timeout=timeout)] = waiting[0]
                    waiting.popleft()
                done = wait(running, timeout + _STALL_SECONDS, FIRST_COMPLETED).done
                if not done or any(isinstance(future.exception(), BrokenProcessPool) for future in done):
                    break
                for future in done:
                    yield tasks[running.pop(future)], _outcome(future, timeout)
                if alone and waiting and not failed_pools[waiting[0]]:
                    break
        except RuntimeError:
            # The pool refuses new work once it is broken.
            failed_pools[waiting[0]] += 1
        finally:
            pool.stop()  # type: ignore[no-untyped-call]
            pool.join()
        failed_pools.update(running.values())
        waiting.extendleft(reversed(running.values()))
        for position in [position for position in waiting if failed_pools[position] >= _POOLS_PER_TASK]:
            waiting.remove(position)
            yield tasks[position], Lost("the worker died each time that it took this job")


def _note(folder: Path, job: Job) -> Path:
    return folder / sha256(repr(job).encode()).hexdigest()


def work(job: Job, settings: Settings, notes: Path) -> Evidence:
    """A search leaves its depth so far in the folder `notes`."""
    from verify.run.checks import perform

    def reached(size: int) -> None:
        with suppress(OSError):
            _note(notes, job).write_text(str(size), encoding="ascii")

    try:
        return perform(catalogue.load(settings.files)[job.claim], job, settings, reached)
    except Exception as error:
        return undecided(job, describe(error))


def _lost(job: Job, cause: str, notes: Path) -> Evidence:
    with suppress(OSError, ValueError):
        size = int(_note(notes, job).read_text(encoding="ascii"))
        (check,) = undecided(job, f"{cause}; there is no counterexample up to n = {size}").checks
        return Evidence([replace(check, agents=size)], lost=True)
    return replace(undecided(job, cause), lost=True)


def run_jobs(jobs: Sequence[Job], settings: Settings, progress: Progress) -> dict[Job, Evidence]:
    """A job that hangs, crashes or is killed comes back undecided."""
    results: dict[Job, Evidence] = {}
    if len(jobs) > _JOBS_PER_WORKER:
        # Forked workers then start with the engines loaded.
        importlib.import_module("verify.run.checks")
    ordered = sorted(jobs, key=lambda job: _SLOW_FIRST.index(job.kind))
    with TemporaryDirectory(prefix="verify-", ignore_cleanup_errors=True) as notes:
        task = partial(work, settings=settings, notes=Path(notes))
        with closing(run_tasks(task, ordered, settings.workers, settings.timeout, _JOBS_PER_WORKER)) as finished:
            for job, evidence in finished:
                results[job] = _lost(job, evidence.cause, Path(notes)) if isinstance(evidence, Lost) else evidence
                progress(job, len(results), len(jobs))
    return results
