"""errata.md, for the paper's authors. It leaves out all that depends on a seed, a solver's model or a clock.

A reader's own claims never enter the letter. A run of only those gets a list of its findings instead.
"""

import re
from collections.abc import Sequence

from verify.display.picture import NATURES
from verify.record.overview import Overview
from verify.record.results import Finding, Run
from verify.report.reading import Defect, Reading
from verify.report.templating import environment
from verify.report.typesetting import References

_INLINE = re.compile(r"[\\`*~$]|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])|[<&](?=\S)")
_BLOCK = re.compile(r"^(\d*)([-+>#=|]|(?<=\d)[.)](?= ))")
_PADDED = 40


def _one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def _inline(text: str) -> str:
    """Only what Markdown would act on is escaped, so that the file also reads as plain text."""
    return _INLINE.sub(lambda match: f"\\{match[0]}", _one_line(text))


def _escaped(text: str) -> str:
    return _BLOCK.sub(
        lambda match: match[0] if match[1] and match[2] not in ".)" else f"{match[1]}\\{match[2]}", _inline(text)
    )


def _code(text: str) -> str:
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    padding = " " * ("`" in text)
    return f"{fence}{padding}{_one_line(text)}{padding}{fence}"


def _table(rows: Sequence[Sequence[str]]) -> str:
    cells = [[_inline(cell).replace("|", "\\|") for cell in row] for row in rows]
    widths = [min(max(3, *map(len, column)), _PADDED) for column in zip(*cells, strict=False)]
    lines = [cells[0], ["-" * width for width in widths], *cells[1:]]
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)


def _is_stored(finding: Finding) -> bool:
    """Fuzzing finds its own witnesses against steps, and they differ from seed to seed."""
    return finding.exhibit is not None and not str((finding.witness or {}).get("shows")).startswith("step:")


def _changes(reading: Reading) -> list[list[str]]:
    """One row for each place and nature that no repair covers."""
    rows: dict[tuple[str, str], list[str]] = {}
    for root in (root for nature in NATURES for root in reading.rest(nature)):
        defect = reading.defects_from(root.id)[0]
        place, fix = (root.listed.place, root.listed.fix) if root.listed else (reading.place_of(defect), "")
        line = f" ({defect.finding.file}:{defect.finding.line})" if defect.finding.file else ""
        rows.setdefault((place, root.nature.replace("-", " ")), []).append((fix or defect.finding.text) + line)
    return [[place, nature, " ".join(fixes)] for (place, nature), fixes in rows.items()]


def _witnessed(reading: Reading) -> list[Defect]:
    """Each false statement, and each cause that is more than a slip of notation."""
    found = (defect for root in reading.roots for defect in reading.defects_from(root) if _is_stored(defect.finding))
    return [d for d in found if d in reading.false or not (d.finding.follows_from or d.finding.kind == "typo")]


def errata(run: Run, about: Overview) -> str:
    reading = Reading(run, about)
    references, templates = References(reading.claims), environment(reading, html=False)
    templates.filters |= {"text": lambda text: _escaped(references.named(text)), "code": _code, "table": _table}
    if reading.is_about_paper:
        parts = {"changes": _changes(reading), "witnessed": _witnessed(reading)}
        letter = templates.get_template("errata.md.jinja").render(parts)
    else:
        rows = [["Claim", "Title", "Verdict"], *([claim.id, claim.title, claim.statement] for claim in reading.own)]
        letter = templates.get_template("own.md.jinja").render(verdicts=rows)
    return re.sub(r"\n{3,}", "\n\n", re.sub(r" +\n", "\n", letter)).strip() + "\n"
