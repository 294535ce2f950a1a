"""errata.md, for the paper's authors. It leaves out all that depends on a seed, a solver's model or a clock."""

import re
from collections.abc import Sequence

from verify.record.overview import Overview
from verify.record.results import Finding, Run
from verify.report.reading import Defect, Reading
from verify.report.templating import environment
from verify.report.typesetting import References

_INLINE = re.compile(r"[\\`*~$]|(?<![^\W_])_|_(?![^\W_])|\](?=[(\[:])|[<&](?=\S)")
_BLOCK = re.compile(r"^(\d*)([-+>#=|]|(?<=\d)[.)](?= ))")
_PADDED = 60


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


def errata(run: Run, about: Overview) -> str:
    reading = Reading(run, about)
    references = References(reading.claims)
    by_claim: dict[str, list[Defect]] = {}
    for defect in reading.tier("major", "moderate", "minor"):
        by_claim.setdefault(defect.claim.id, []).append(defect)
    templates = environment(reading, html=False)
    templates.filters |= {"text": lambda text: _escaped(references.named(text)), "code": _code, "table": _table}
    templates.tests["stored"] = _is_stored
    in_order = [defect for claim in run.claims for defect in reading.defects_of(claim)]
    written = templates.get_template("errata.md.jinja").render(by_claim=by_claim, in_order=in_order)
    return re.sub(r"\n{3,}", "\n\n", re.sub(r" +\n", "\n", written)).strip() + "\n"
