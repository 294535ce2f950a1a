"""What `export` and `crosscheck` print."""

from collections import Counter
from pathlib import Path

from rich.console import Console
from rich.text import Text

from verify.display.names import counted
from verify.output.plain import plain
from verify.output.terminal import paragraph
from verify.second_opinion.crosscheck import Opinion
from verify.second_opinion.export import INDEX, Index

_TITLES = {
    "disagreed": "cvc5 DISAGREES",
    "error": "cvc5 failed",
    "undecided": "Undecided by cvc5, which is not agreement",
}


def _listed(out: Console, title: str, lines: list[str]) -> None:
    if lines:
        out.print(Text(f"{title} ({len(lines)})", style="bold red"))
        for line in plain(lines):
            paragraph(out, line)


def exported(out: Console, index: Index, folder: Path) -> None:
    _listed(out, "Not exported", index.problems)
    answers = Counter(answer for unit in index.units for answer in unit.files.values())
    kinds = Counter(unit.kind for unit in index.units if unit.files)
    out.print(
        f"Wrote {counted(answers.total(), 'obligation')} ({answers['unsat']:,} unsat, {answers['sat']:,} sat) for"
        f" {counted(kinds['proof'], 'proof step')} and {counted(kinds['search'], 'search')}."
    )
    out.print(f"They are listed in {plain(str(folder / INDEX))}.", soft_wrap=True)


def decided(out: Console, opinion: Opinion) -> None:
    _listed(out, "Not exported", opinion.problems)
    for agreement, title in _TITLES.items():
        lines = []
        for unit in (unit for unit in opinion.units if unit.agreement == agreement):
            files = [file for file, reply in unit.files.items() if reply.agreement == agreement]
            more = f" and {len(files) - 1} more" * (len(files) > 1)
            lines.append(f"{unit.claim}, {unit.name}: {unit.files[files[0]].detail} ({files[0]}{more})")
        _listed(out, title, lines)
    for kind, title in (("proof", "SMT proof steps"), ("search", "Searches")):
        counts = Counter(unit.agreement for unit in opinion.of_kind(kind))
        out.print(
            f"{title}: {counts['confirmed']:,} of {counts.total():,} confirmed, {counts['disagreed']} disagreed,"
            f" {counts['undecided'] + counts['error']} undecided."
        )
    apart = Counter(unit.engine for unit in opinion.units if unit.engine != "z3" or not unit.agreement)
    paragraph(
        out,
        f"Counted apart: {counted(apart['sympy'], 'step')} by sympy, {apart['exact']} by exact evaluation, and"
        f" {apart['z3']} steps or searches that leave no question for a solver.",
        0,
    )
    total = sum(len(unit.files) for unit in opinion.units)
    out.print(f"{counted(total, 'obligation')}, cvc5 {opinion.cvc5}, {opinion.seconds:g} s.")
    if opinion.shortfalls:
        paragraph(out, Text(f"Short of the target: {'; '.join(opinion.shortfalls)}.", style="bold yellow"), 0)
    verdict = "passes." if opinion.passed else f"FAILS: {'; '.join(opinion.failures)}."
    paragraph(out, Text(f"The crosscheck {verdict}", style="bold green" if opinion.passed else "bold red"), 0)
