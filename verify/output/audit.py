"""What `audit` prints."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import get_args

from rich.console import Console
from rich.text import Text

from verify.audit.results import Audit, Fate, MutantResult, Probe, Response
from verify.display.names import counted
from verify.output.plain import plain
from verify.output.terminal import heading, paragraph


def _section(out: Console, title: str, lines: Sequence[str]) -> None:
    if lines:
        heading(out, f"{title} ({len(lines)})")
        for line in lines:
            paragraph(out, line)


def _change(probe: Probe) -> str:
    return f"without {probe.name}" if probe.kind == "hypothesis" else f"{probe.name} {probe.value} → {probe.tried}"


def _slack(probe: Probe) -> str:
    if probe.kind == "hypothesis":
        return f"{probe.claim}: the hypothesis {probe.name} is not needed."
    end = probe.detail if probe.never_breaks else f"at {probe.breaks_at}, {probe.detail.partition(':')[0]}"
    last = f" and is still proved at {probe.last_proved}" if probe.last_proved else ""
    return f"{probe.claim}: {probe.name} is {probe.value}{last}; {end}."


def _statements(out: Console, audit: Audit) -> None:
    claims = {claim: list(probes) for claim, probes in groupby(audit.probes, key=lambda probe: probe.claim)}
    if claims:
        heading(out, "Tighter constants and dropped hypotheses")
    for claim, probes in claims.items():
        out.print(f"  {claim}")
        for response in get_args(Response):
            if changes := [_change(probe) for probe in probes if probe.response == response]:
                paragraph(out, f"{response}: {'; '.join(changes)}", 4)
    slack = [probe for probe in audit.probes if probe.last_proved or probe.response == "still proved"]
    _section(out, "Slack", list(map(_slack, slack)))
    undecided = [probe for probe in audit.probes if probe.response == "undecided"]
    _section(out, "Undecided", [f"{probe.claim}, {_change(probe)}: {probe.detail}" for probe in undecided])


def _survivors(out: Console, alive: Sequence[MutantResult], whole: bool) -> None:
    if alive:
        heading(out, f"{'Survivors' if whole else 'Not killed by the cheapest checks of these claims'} ({len(alive)})")
    for reason in dict.fromkeys(mutant.reason for mutant in alive):
        paragraph(out, reason or ("No reason is given." if whole else "Other checks may kill these."))
        for mutant in (mutant for mutant in alive if mutant.reason == reason):
            paragraph(out, mutant.id + " (no claim runs it)" * (mutant.fate == "not exercised"), 4)


def _mutants(out: Console, audit: Audit) -> None:
    killed = [mutant for mutant in audit.mutants if mutant.fate == "killed"]
    lines = [f"{mutant.area}: {mutant.id}: {mutant.claim}, {mutant.check}" for mutant in killed if mutant.planted]
    _section(out, "Planted faults, and the check that killed each", lines)
    _section(out, "Killed, although listed as survivors", [mutant.id for mutant in killed if mutant.reason])
    apart = [mutant for mutant in audit.mutants if mutant.fate in ("crashed", "timed out")]
    lines = [f"{mutant.id}: {mutant.fate}, {mutant.detail}" for mutant in apart]
    _section(out, "Crashes and timeouts, which are not kills", lines)
    _survivors(out, [mutant for mutant in audit.mutants if mutant.alive], audit.whole)


def _tally(title: str, outcomes: Sequence[str], words: Sequence[str]) -> str:
    counts = Counter(outcomes)
    parts = ", ".join(f"{counts[word]} {word}" for word in words if counts[word])
    return f"{title}: {len(outcomes)}" + (f" ({parts})." if parts else ".")


def show(out: Console, audit: Audit) -> None:
    audit = plain(audit)
    _statements(out, audit)
    _mutants(out, audit)
    _section(out, "Failures", audit.failures)
    out.print()
    for kind, title in (("constant", "Constants tightened"), ("hypothesis", "Hypotheses dropped")):
        responses = [probe.response for probe in audit.probes if probe.kind == kind]
        paragraph(out, _tally(title, responses, get_args(Response)), 0)
    if audit.skipped:
        paragraph(out, f"Not varied, being false already: {', '.join(audit.skipped)}.", 0)
    for planted, title in ((True, "Planted faults"), (False, "Generated mutants")):
        fates = [mutant.fate for mutant in audit.mutants if mutant.planted == planted]
        paragraph(out, _tally(title, fates, get_args(Fate)), 0)
    verdict = f"FAILS, with {counted(len(audit.failures), 'failure')}" if audit.failures else "passes"
    style = "bold red" if audit.failures else "bold green"
    paragraph(out, Text(f"The audit {verdict}. Seed {audit.seed}, {audit.seconds:g} s.", style=style), 0)
