"""A run as a job summary in GitHub's Markdown."""

import re
from collections.abc import Iterable, Sequence

from verify.display.picture import CONSTANT_COLUMNS, Picture
from verify.language.claim import prose
from verify.output import overview
from verify.output.plain import plain
from verify.record.overview import Overview
from verify.record.results import Run


def _text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$@!#]", r"\\\g<0>", text)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (header, ["---"] * len(header), *([_text(cell) for cell in row] for row in rows))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _picture(picture: Picture) -> list[str]:
    mends = "\n".join(f"- **{_text(mend.title)}.** {_text(prose(mend.gist))}" for mend in picture.mends)
    blocks = [
        f"**{picture.survival}** {picture.scope}",
        *[f"{picture.needed}:", mends] * bool(mends),
        picture.remainder,
    ]
    return [*filter(None, blocks), *[_table(CONSTANT_COLUMNS, picture.constants)] * bool(picture.constants)]


def markdown(run: Run, about: Overview) -> str:
    run = plain(run)
    scope = "" if run.whole and run.effort != "quick" else " on what was run"
    answer = "fails" if run.differences else f"passes{scope}"
    blocks = [f"## {_text(plain(run.paper.get('title', 'Claims')))}: the gate {answer}"]
    blocks.append(f"{overview.totals(run)} {overview.conditions(run)}.")
    if run.differences:
        changes = ((found.claim, found.change, found.command) for found in run.differences)
        blocks += ["### Differences from the ledger", _table(("Claim", "Change", "Reproduce"), changes)]
    blocks += _picture(Picture(run, about)) if run.whole and about.main else []
    if refuted := overview.refuted(run):
        rows = (
            (c.id, overview.nature(c), overview.lead(c), ", ".join(f"{r.id} ({r.statement})" for r in c.repairs))
            for c in refuted
        )
        blocks += ["### False as printed", _table(("Claim", "Nature", "Why", "Repair"), rows)]
    if own := overview.refuted_own(run):
        blocks += [
            "### Your claims that are refuted",
            _table(("Claim", "Why"), ((c.id, overview.lead(c)) for c in own)),
        ]
    blocks += [f"**{title}:** {_text(', '.join(ids))}" for title, ids in overview.groups(run).items()]
    verdicts = ((c.id, c.title, c.statement, c.printed_proof, c.running_time or "") for c in run.claims)
    everything = _table(("Claim", "Title", "Statement", "Printed proof", "Running time"), verdicts)
    blocks += ["<details><summary>Every claim</summary>", everything, "</details>"]
    return "\n\n".join(blocks) + "\n"
