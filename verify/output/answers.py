"""The answer to a reader's own question: the counterexample, or how far the checks got."""

from collections.abc import Sequence
from fractions import Fraction
from html import escape
from io import StringIO

from rich.console import Console
from rich.text import Text

from verify.display.names import counted
from verify.output.explanation import exhibit
from verify.output.plain import plain
from verify.output.terminal import paragraph, word
from verify.record.results import UNDEFINED_STEP, Check, ClaimResult, Exhibit
from verify.record.worst import WorstResult

_WIDTH = 100


def _approximately(exact: str) -> str:
    is_short = "/" not in exact
    return exact.replace("inf", "∞") if is_short else f"{exact} ≈ {float(Fraction(exact)):.4g}"


def _how_far(check: Check) -> str:
    if check.kind == "search":
        return f"Search: {check.detail}."
    sizes = f" The largest has {counted(check.agents, 'agent')}." if check.agents else ""
    ratio = f" The worst ratio is {_approximately(check.worst_ratio or '')}, and its bound {check.bound}."
    return f"Fuzzing: {check.detail}.{sizes}" + ratio * bool(check.worst_ratio)


def findings(claim: ClaimResult) -> tuple[list[str], Exhibit | None]:
    """A few lines, and the instance that they speak of."""
    for finding in (finding for finding in claim.findings if finding.kind == "false-statement"):
        return [f"On this instance {finding.evidence}."], finding.exhibit
    for step in (step for proof in claim.proofs for step in proof.steps if step.exhibit):
        state = "undefined" if UNDEFINED_STEP in step.detail else "false"
        return [f"Step {step.number} ({step.text}) is {state} on this instance."], step.exhibit
    if claim.statement == "proved":
        return [], None
    ran = (check for check in claim.checks if check.kind in ("search", "fuzz"))
    return [*map(_how_far, ran), *claim.not_checked], None


def own_claims(out: Console, claims: Sequence[ClaimResult]) -> None:
    for claim in (plain(claim) for claim in claims if claim.is_own):
        lines, shown = findings(claim)
        out.print(Text.assemble((claim.id, "bold"), ": ", word(claim.statement)))
        for line in lines:
            paragraph(out, line)
        if shown:
            exhibit(out, shown)
            out.print()


def worst(out: Console, result: WorstResult) -> None:
    result = plain(result)
    if result.ratio is None:
        out.print(Text.assemble((result.id, "bold"), f": nothing was found: {result.detail}."))
        return
    found = f": {_approximately(result.ratio)}, {'ABOVE' if result.is_above else 'against'} a bound of {result.bound}"
    out.print(Text.assemble((result.id, "bold"), found))
    paragraph(out, f"That is the largest value of {result.quantity} in {counted(result.cases, 'case')}.")
    if result.stored:
        paragraph(out, f"The worst instance known reaches {_approximately(result.stored)}. The hunt did not use it.")
    if result.exhibit:
        exhibit(out, result.exhibit)
    out.print()


def as_text(lines: Sequence[str], shown: Exhibit | None) -> str:
    page = StringIO()
    out = Console(
        file=page, width=_WIDTH, markup=False, highlight=False, emoji=False, color_system=None, force_jupyter=False
    )
    for position, line in enumerate(plain(list(lines))):
        paragraph(out, line, 2 * bool(position))
    if shown:
        exhibit(out, plain(shown))
    return page.getvalue().rstrip()


def as_html(lines: Sequence[str], shown: Exhibit | None) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    blocks = [f"<p>{escape(line)}</p>" for line in (*lines, *(shown.notes if shown else ()))]
    for header, *rows in filter(None, shown.tables if shown else ()):
        blocks += [f"<table>{row(header, 'th')}{''.join(row(cells, 'td') for cells in rows)}</table>"] * bool(rows)
    # A notebook would typeset whatever stands between two dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(blocks)}</div>'
