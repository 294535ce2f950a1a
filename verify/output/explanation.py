"""One claim in full, or a replayed counterexample, on a terminal."""

from collections.abc import Sequence
from fractions import Fraction

from rich.console import Console
from rich.text import Text

from verify.display import exhibits
from verify.display.names import is_folded, numbers
from verify.engines.exact.replay import Replay
from verify.output.plain import plain
from verify.output.terminal import STYLES, heading, paragraph, table, word
from verify.paper.beside import Beside
from verify.paper.model import Paper, Passage
from verify.paper.plain import plain as source_text
from verify.record.causes import nature_of
from verify.record.results import KERNEL_MEANINGS, TIME_MEANINGS, Check, ClaimResult, Exhibit, Finding, ProofResult

_MARKS = {"holds": "ok", "fails": "FAILS", "unknown": "UNDECIDED"}
_PROOF_TITLES = {"printed": "The printed proof, transcribed", "ours": "Our proof", "disproof": "Disproof"}
_EXHIBITED = 3


def exhibit(out: Console, shown: Exhibit) -> None:
    for note in shown.notes:
        paragraph(out, note)
    for rows in shown.tables:
        table(out, rows)


def _finding(out: Console, finding: Finding, earlier: Sequence[Finding]) -> None:
    place = finding.where + (f", {finding.file}:{finding.line}" if finding.file else "")
    heading(out, f"Finding {finding.id}: {finding.kind}, {finding.severity} ({place})")
    cause = f", and follows from {finding.follows_from}" if finding.follows_from else ""
    paragraph(out, Text(f"Its nature is {nature_of(finding)}{cause}.", style="dim"))
    paragraph(out, finding.text)
    if finding.evidence:
        paragraph(out, f"Evidence: {finding.evidence}.")
    if same := next((other for other in earlier if other.exhibit and other.exhibit == finding.exhibit), None):
        paragraph(out, f"The instance is that of {same.id}.")
    elif finding.exhibit:
        exhibit(out, finding.exhibit)


def _source(out: Console, title: str, passage: Passage, paper: Paper) -> None:
    heading(out, plain(f"{title} ({passage.place})"))
    for line in source_text(passage, paper).splitlines():
        paragraph(out, plain(line))


def _proof(out: Console, proof: ProofResult) -> None:
    heading(out, _PROOF_TITLES.get(proof.name, proof.name) + (" (complete)" if proof.complete else ""))
    if proof.name == "printed":
        paragraph(
            out, Text("The words are ours. A step marked [supplied] is not in the proof as printed.", style="dim")
        )
    if folded := [step.number for step in proof.steps if is_folded(step)]:
        paragraph(out, Text(f"Side conditions on divisors hold, and are left out: {numbers(folded)}.", style="dim"))
    for step in proof.steps:
        for level, words, condition in step.headings:
            paragraph(out, f"{words} [{condition.text}]", 2 + 2 * level)
        if is_folded(step):
            continue
        indent = 2 + 2 * step.level
        cites = f" (by {', '.join(step.cites)})" if step.cites else ""
        mark = Text(_MARKS[step.outcome], style=STYLES[step.outcome])
        paragraph(
            out, Text.assemble(f"{step.number}. ", mark, f"  {'[supplied] ' * step.supplied}{step.text}{cites}"), indent
        )
        lines = [step.formula.text, f"owes: {step.owes.text}" if step.owes else "", step.detail]
        if step.mended and (step.outcome != "holds" or step.mended_outcome != "holds"):
            lines.append(f"mended ({step.mended_outcome}): {step.mended.text}")
        for line in filter(None, (*lines, step.finding and f"see {step.finding}")):
            paragraph(out, Text(line, style="dim"), indent + 4)
        if step.exhibit:
            exhibit(out, step.exhibit)


def _evidence(check: Check) -> list[str]:
    ratio = (
        f"; worst ratio {float(Fraction(check.worst_ratio)):.3g}, bound {float(Fraction(check.bound)):.4g}"
        if check.worst_ratio and check.bound
        else ""
    )
    return [
        check.name,
        check.engine,
        check.outcome,
        str(check.agents or ""),
        f"{check.seconds:.2f}",
        check.detail + ratio,
    ]


def show(out: Console, claim: ClaimResult, source: Beside | None = None) -> None:
    claim = plain(claim)
    out.print(Text(f"{claim.id}: {claim.title}", style="bold"))
    out.print(Text.assemble("statement ", word(claim.statement), ", printed proof ", word(claim.printed_proof)))
    out.print(Text.assemble("kernel ", word(claim.kernel), f": {KERNEL_MEANINGS[claim.kernel]}"))
    if claim.running_time:
        detail = claim.running_time_detail or TIME_MEANINGS[claim.running_time]
        paragraph(out, Text.assemble("running time ", word(claim.running_time), f": {detail}"), 0)
    if source and (theirs := source.statements.get(claim.id)):
        _source(out, f"The authors' {theirs.name}", theirs.text, source.paper)
        heading(out, "In our words")
    paragraph(out, claim.says)
    heading(out, "As checked")
    origin = "is any output of" if claim.quantifier == "every" else "exists, and is tried with"
    lines = [f"assume {term.name}: {term.text}" for term in claim.hypotheses]
    lines += [f"{term.name} {origin} {term.text}" for term in claim.given]
    for line in (*lines, *(f"conclude {term.name}: {term.text}" for term in claim.conclusions)):
        paragraph(out, line)
    named = (name for term in (*claim.hypotheses, *claim.given, *claim.conclusions) for name in term.where)
    for text in dict.fromkeys(name.text for name in named):
        paragraph(out, Text(f"where {text}", style="dim"))
    for position, finding in enumerate(claim.findings):
        _finding(out, finding, claim.findings[:position])
    if source:
        for passage in source.proofs_of(claim.id):
            _source(out, "The authors' proof", passage, source.paper)
    for proof in claim.proofs:
        _proof(out, proof)
    heading(out, "Evidence")
    table(out, [["check", "engine", "outcome", "agents", "seconds", "detail"], *map(_evidence, claim.checks)], 2)
    sections = {
        "Repairs": [f"{repair.id} ({repair.statement}): {repair.text}" for repair in claim.repairs],
        "Not checked": claim.not_checked,
        "Cited claims that broke": claim.blocked_by,
        "Why it is undecided": claim.problems,
    }
    for title, entries in sections.items():
        if entries:
            heading(out, title)
            for entry in entries:
                paragraph(out, entry)


def replays(out: Console, results: Sequence[tuple[str, Replay]]) -> None:
    """Each verdict, and the exhibits if there are few enough to read."""
    for name, result in results:
        verdict = Text("reproduces", "green") if result.reproduces else Text("DOES NOT REPRODUCE", "bold red")
        out.print(Text.assemble((plain(name), "bold"), ": ", verdict))
        paragraph(out, plain(result.message))
        if result.scene and len(results) <= _EXHIBITED:
            exhibit(out, plain(exhibits.exhibit(*result.scene)))
            out.print()
    reproduced = sum(result.reproduces for _, result in results)
    out.print(f"Reproduced in exact arithmetic: {reproduced} of {len(results)}.")
