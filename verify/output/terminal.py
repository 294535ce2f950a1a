"""A run on a terminal: its progress, its summary, and the gate's answer."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from textwrap import shorten
from time import monotonic

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from verify.display.names import counted
from verify.display.picture import CONSTANT_COLUMNS, Picture, is_repaired
from verify.language.claim import prose
from verify.output import overview
from verify.output.plain import plain
from verify.record.overview import Overview
from verify.record.results import Difference, Run
from verify.run.jobs import Job

STYLES = dict.fromkeys(("proved", "valid", "holds"), "green") | {
    "refuted": "red",
    "fails": "red",
    "gap": "yellow",
    "unknown": "magenta",
}
_PIPE_WIDTH = 120
_FEW_JOBS = 100
_SILENCE_SECONDS = 15


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """rich would exit with 1, which here means a difference from the ledger."""
        raise BrokenPipeError


def console(stderr: bool = False) -> Console:
    """Text from claims and instances is never read as markup."""
    width = None if Console(stderr=stderr).is_terminal else _PIPE_WIDTH
    return _Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=width)


def word(verdict: str) -> Text:
    return Text(verdict, style=STYLES.get(verdict, ""))


def paragraph(out: Console, text: str | Text, indent: int = 2) -> None:
    for line in (Text(text) if isinstance(text, str) else text).wrap(out, max(out.width - indent, 10)):
        line.rstrip()
        out.print(Text(" " * indent) + line, soft_wrap=True)


def heading(out: Console, text: str) -> None:
    out.print(Text(f"\n{text}", style="bold"))


def table(out: Console, rows: Sequence[Sequence[str]], indent: int = 4) -> None:
    if len(rows) > 1:
        grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for title in rows[0]:
            grid.add_column(Text(title), overflow="fold")
        for row in rows[1:]:
            grid.add_row(*map(Text, row))
        out.print()
        for segments in out.render_lines(grid, out.options.update(width=max(out.width - indent, 10)), pad=False):
            line = Text.assemble(" " * indent, *((segment.text, segment.style or "") for segment in segments))
            line.rstrip()
            out.print(line, soft_wrap=True)


@contextmanager
def progress(verb: str = "checked") -> Iterator[Callable[[Job, int, int], None]]:
    """A live bar on a terminal, and in a pipe a plain line for each tenth of a long run, and after a silence."""
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    errors, spoke = console(stderr=True), monotonic()

    def line(job: Job, done: int, total: int) -> None:
        nonlocal spoke
        tenth = total >= _FEW_JOBS and done * 10 // total > (done - 1) * 10 // total
        if tenth or monotonic() - spoke > _SILENCE_SECONDS:
            spoke = monotonic()
            errors.print(f"{verb} {done} of {total} jobs")

    if not errors.is_terminal:
        yield line
        return
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    # No thread refreshes the bar and no stream is redirected, because the workers are forked from this process.
    quiet = {"auto_refresh": False, "redirect_stdout": False, "redirect_stderr": False}
    with Progress(*columns, console=errors, transient=True, **quiet) as bar:  # type: ignore[arg-type]
        task = bar.add_task("starting", total=None)

        def update(job: Job, done: int, total: int) -> None:
            bar.update(task, completed=done, total=total, description=plain(f"{job.claim}: {job.name}"), refresh=True)

        yield update


def _picture(out: Console, picture: Picture) -> None:
    paragraph(out, Text.assemble((picture.survival, "bold"), f" {picture.scope}"), 0)
    if picture.mends:
        out.print(Text(f"{picture.needed}:", style="bold"))
    for mend in picture.mends:
        paragraph(out, Text.assemble((f"{mend.title}. ", "bold"), prose(mend.gist)))
    if picture.remainder:
        paragraph(out, picture.remainder, 0)
    table(out, [CONSTANT_COLUMNS, *picture.constants], 2)
    out.print()


def summary(out: Console, run: Run, about: Overview) -> None:
    """A whole run opens with what it means for the paper. Then come what is false, what has gaps, and the counts."""
    totals = overview.totals(run)
    # The steps are most of a run, and are not shown here.
    run = plain(replace(run, claims=[replace(claim, proofs=[]) for claim in run.claims]))
    if run.whole and about.main:
        _picture(out, Picture(run, about))
    if refuted := overview.refuted(run):
        repaired = sum(map(is_repaired, refuted))
        how_many = f"{repaired} " if repaired < len(refuted) else "each " * (repaired > 1)
        repairs = f", {how_many}with a proved repair" if repaired else ""
        out.print(Text(f"False as printed ({len(refuted)}{repairs})", style="bold red"))
        width = max(len(claim.id) for claim in refuted)
        for claim in refuted:
            lead = shorten(overview.lead(claim), max(out.width - width - 15, 20), placeholder=" …")
            out.print(f"  {claim.id:<{width}}  {overview.nature(claim):<9}  {lead}")
    if own := overview.refuted_own(run):
        out.print(Text(f"Your claims that are refuted ({len(own)})", style="bold red"))
        for claim in own:
            paragraph(out, f"{claim.id}: {overview.lead(claim)}")
    for title, ids in overview.groups(run).items():
        paragraph(out, Text.assemble((f"{title} ({len(ids)}): ", "bold yellow"), ", ".join(ids)), 0)
    paragraph(out, totals, 0)
    if files := dict.fromkeys(claim.file for claim in run.claims if claim.file):
        command = shlex.join(("python", "-m", "verify", "show", *files))
        out.print(f"{overview.conditions(run)}. `{command}` explains your claims.", soft_wrap=True)
    else:
        paragraph(out, f"{overview.conditions(run)}. `python -m verify show ID` explains a claim.", 0)


def differences(out: Console, title: str, found: Sequence[Difference], style: str = "bold") -> None:
    """Each claim with its changes and the command that reproduces them. A change that many share is told once."""
    found = plain(list(found))
    if found:
        out.print(Text(f"{title}: {counted(len(found), 'difference')}", style=style))
    shared = overview.widespread(found)
    blocks = [([d.claim for d in same], [change], same[0].command) for change, same in shared.items()]
    for claim, own in overview.by_claim([d for d in found if d.change not in shared]).items():
        blocks.append(([claim], [difference.change for difference in own], own[0].command))
    for claims, changes, command in blocks:
        paragraph(out, Text(", ".join(claims), style="bold"))
        for change in changes:
            paragraph(out, change, 4)
        if command:
            out.print(f"    reproduce{' the first' * (len(claims) > 1)}: {command}", soft_wrap=True)


def gate(out: Console, run: Run) -> None:
    if run.differences:
        differences(out, "The gate FAILS", run.differences, "bold red")
    elif run.whole and run.effort != "quick":
        out.print(Text("The gate passes: every verdict matches the ledger.", style="bold green"))
    else:
        out.print(Text("The gate passes on what was run, which is not the whole ledger.", style="green"))
