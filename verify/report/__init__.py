"""The report for reviewers and the errata for the authors, both read off one result record."""

from pathlib import Path

from verify.paper.beside import Beside
from verify.record.files import write_text, writing
from verify.record.results import Run
from verify.report.errata import errata
from verify.report.page import page
from verify.run import catalogue

__all__ = ["write"]


def write(run: Run, directory: Path, source: Beside | None = None) -> None:
    """Write index.html and errata.md into the directory, which is made if need be.

    Only the page shows the source's text.
    """
    about = catalogue.overview()
    files = {"index.html": page(run, about, source), "errata.md": errata(run, about)}
    with writing(directory):
        directory.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        write_text(directory / name, content)
