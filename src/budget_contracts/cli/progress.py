"""Progress on standard error: a bar on a terminal, and an occasional line in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, Lock, Thread

from budget_contracts.cli.messages import tell
from budget_contracts.solver.solution import Progress, silent

SECONDS_BETWEEN_LINES = 2.5
_SECONDS_BETWEEN_LOOKS = 0.1


@contextmanager
def shown_progress(*, quiet: bool = False) -> Iterator[Progress]:
    if quiet:
        yield silent
    elif sys.stderr.isatty():
        with _bar() as report:
            yield report
    else:
        with _lines() as report:
            yield report


@contextmanager
def _lines() -> Iterator[Progress]:
    """A thread repeats the latest report whenever a line is due, since some stages cannot report as they go."""
    latest, last, ended, lock = "reading the file", time.monotonic(), Event(), Lock()

    def tell_if_due() -> None:
        nonlocal last
        with lock:
            if time.monotonic() - last >= SECONDS_BETWEEN_LINES:
                last = time.monotonic()
                tell(latest)

    def report(stage: str, done: int, total: int) -> None:
        nonlocal latest
        latest = f"{stage} ({done:,} of {total:,})" if total > 1 else stage
        tell_if_due()

    def watch() -> None:
        with suppress(OSError):
            while not ended.wait(_SECONDS_BETWEEN_LOOKS):
                tell_if_due()

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield report
    finally:
        ended.set()
        watcher.join()


@contextmanager
def _bar() -> Iterator[Progress]:
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("reading the file", total=None)
        # A finished task would stop the clock, and another stage may follow.
        yield lambda stage, done, total: bar.update(task, description=stage, completed=0.999 * done, total=total or 1)
