"""The claims by section, with the verdicts that the ledger holds. Nothing is checked here."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from rich.console import Console
from rich.text import Text

from verify.gate.ledger import Ledger
from verify.output.plain import plain
from verify.output.terminal import heading, paragraph, word
from verify.run.catalogue import Catalogue


@dataclass(frozen=True)
class Row:
    """The verdicts are None for a claim that the ledger lacks."""

    id: str
    title: str
    section: str
    statement: str | None
    printed_proof: str | None
    kernel: str | None


def rows(known: Catalogue, ledger: Ledger) -> list[Row]:
    found = []
    for id, claim in known.claims.items():
        entry = ledger.claims.get(id)
        verdicts = (entry.statement, entry.printed_proof, entry.kernel or "none") if entry else (None, None, None)
        found.append(Row(id, claim.title, known.sections[id], *verdicts))
    return found


def show(out: Console, listed: Sequence[Row], known: Catalogue) -> None:
    widths = (max((len(row.id) for row in listed), default=0) + 2, 11, 7, 11)
    out.print(
        "Each claim's id, the ledger's verdicts on its statement and its printed proof, and what Coq has checked."
    )
    for section, members in groupby(plain(list(listed)), key=lambda row: row.section):
        heading(out, section)
        lines = []
        for row in members:
            cells = (Text(row.id), word(row.statement or "-"), word(row.printed_proof or "-"), word(row.kernel or "-"))
            for cell, width in zip(cells, widths, strict=True):
                cell.pad_right(width - len(cell))
            lines.append(Text.assemble("  ", *cells, row.title))
        out.print(Text("\n").join(lines), soft_wrap=not out.is_terminal, no_wrap=True, overflow="ellipsis")
    notes = {
        "Parts of the paper with no claim of their own": [f"{part} {fate}" for part, fate in known.elsewhere.items()],
        "Modules that would not import": [f"{source}: {cause}" for source, cause in known.broken.items()],
    }
    for title, entries in notes.items():
        if entries:
            heading(out, title)
            for entry in entries:
                paragraph(out, plain(entry))
