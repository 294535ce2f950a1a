"""What Coq's kernel checked, on a terminal."""

from collections import Counter
from pathlib import Path

from rich.console import Console
from rich.text import Text

from verify.display.names import counted
from verify.output.plain import plain
from verify.output.terminal import differences, paragraph
from verify.record.certification import Certification

_TITLES = {"existence": "Only that a good output exists", "none": "Not certified"}
_WORDS = {"proved": "proved", "existence": "as existence only", "refuted": "refuted", "none": "not certified"}


def show(out: Console, found: Certification, folder: Path | None) -> None:
    found = plain(found)
    for word, title in _TITLES.items():
        causes: dict[str, list[str]] = {}
        for claim in (claim for claim in found.claims if claim.kernel == word):
            causes.setdefault(claim.detail, []).append(claim.id)
        if causes:
            out.print(Text(f"{title} ({sum(map(len, causes.values()))})", style="bold yellow"))
        for cause, ids in causes.items():
            paragraph(out, f"{', '.join(ids)}: {cause}.")
    counts = Counter(claim.kernel for claim in found.claims)
    totals = ", ".join(f"{counts[word]} {words}" for word, words in _WORDS.items() if counts[word])  # type: ignore[index]
    paragraph(out, f"Coq {found.coq} on {counted(len(found.claims), 'claim')}: {totals or 'nothing to check'}.", 0)
    paragraph(out, f"Axioms: {', '.join(found.axioms) or 'none'}.", 0)
    paragraph(out, f"{found.reused} of {counted(found.files, 'compiled file')} came from the cache.", 0)
    if folder:
        out.print(f"`make -C {plain(str(folder))}` checks them again with Coq alone.", soft_wrap=True)
    if found.differences:
        differences(out, "Certification FAILS", found.differences, "bold red")
    else:
        out.print(Text("Certification passes.", style="bold green"))
