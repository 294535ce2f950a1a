"""The report for reviewers and the errata for the authors, both read off one result record."""

from dataclasses import replace
from pathlib import Path

from verify.paper.beside import Beside
from verify.record.files import write_text, writing
from verify.record.results import Run
from verify.run import catalogue
from verify.run.reuse import Memory

__all__ = ["write"]


def _rendered(run: Run, source: Beside | None) -> dict[str, str]:
    from verify.report.errata import errata
    from verify.report.page import page

    about = catalogue.overview()
    return {"index.html": page(run, about, source), "errata.md": errata(run, about)}


def write(run: Run, directory: Path, source: Beside | None = None, memory: Memory | None = None) -> None:
    """Write index.html and errata.md into the directory, which is made if need be.

    Only the page shows the source's text. A `memory` is for a run of shipped claims, with no source.
    """
    shown = repr(replace(run, seconds=0, reused=0)) if memory else ""
    files = memory.answer("report", shown) if memory else None
    if not isinstance(files, dict):
        files = _rendered(run, source)
        if memory:
            memory.keep_answer(files, "report", shown)
    with writing(directory):
        directory.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_text(directory / name, content)
