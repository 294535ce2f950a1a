"""How the summaries of a run group and count its claims."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from verify.display.names import counted
from verify.display.picture import NATURES
from verify.record.causes import nature_of
from verify.record.results import TIME_MEANINGS, ClaimResult, Difference, Nature, Run

_VERDICTS = ("proved", "bounded", "tested", "refuted", "assumed", "unknown")
_MANY = 3


def nature(claim: ClaimResult) -> Nature:
    """Of the counterexample to a refuted claim."""
    return next((nature_of(finding) for finding in claim.findings if finding.kind == "false-statement"), "error")


def refuted(run: Run) -> list[ClaimResult]:
    """The paper's, with the gravest first."""
    false = (claim for claim in run.claims if claim.statement == "refuted" and not claim.is_own)
    return sorted(false, key=lambda claim: list(NATURES).index(nature(claim)))


def refuted_own(run: Run) -> list[ClaimResult]:
    return [claim for claim in run.claims if claim.statement == "refuted" and claim.is_own]


def lead(claim: ClaimResult) -> str:
    """The first sentence of why a claim is false."""
    text = next((finding.text for finding in claim.findings if finding.kind == "false-statement"), "")
    return re.split(r"(?<=\.) (?=[A-Z])", text)[0]


def groups(run: Run) -> dict[str, list[str]]:
    """The claims that are neither refuted nor simply proved."""

    def ids(*verdicts: str, gap: bool = False) -> list[str]:
        return [c.id for c in run.claims if c.statement in verdicts and (not gap or c.printed_proof == "gap")]

    found = {
        "True, but the printed proof has a gap": ids("proved", gap=True),
        "Not refuted, but the printed proof has a gap": ids("bounded", "tested", "assumed", gap=True),
        "Not proved, and no counterexample up to a bound": ids("bounded"),
        "Not proved, and no counterexample in fuzzing": ids("tested"),
        "Taken from elsewhere, unchecked": ids("assumed"),
        "Undecided": ids("unknown"),
    }
    return {title: listed for title, listed in found.items() if listed}


def totals(run: Run) -> str:
    counts = Counter[str](claim.statement for claim in run.claims)
    verdicts = ", ".join(f"{counts[word]} {word}" for word in _VERDICTS if word in counts)
    findings = [finding for claim in run.claims for finding in claim.findings]
    causes = {finding.follows_from or finding.id for finding in findings}
    steps = sum(len(proof.steps) for claim in run.claims for proof in claim.proofs)
    parts = [counted(len(run.claims), "claim") + (f": {verdicts}" if verdicts else "")]
    parts += [counted(len(run.axioms), "axiom")] * bool(run.axioms)
    parts += [counted(len(findings), "finding") + f" from {counted(len(causes), 'cause')}" * bool(findings)]
    parts.append(counted(steps, "proof step"))
    if times := Counter(claim.running_time for claim in run.claims if claim.running_time):
        parts.append("Running time: " + ", ".join(f"{times[word]} {word}" for word in TIME_MEANINGS if word in times))
    if certified := Counter(claim.kernel for claim in run.claims if claim.kernel != "none"):
        weaker = f", {certified['existence']} of them as existence only" * ("existence" in certified)
        parts.append(f"The ledger records Coq's check of {certified.total()}{weaker}")
    return ". ".join(parts) + "."


def conditions(run: Run) -> str:
    return f"{run.seconds:g} s, seed {run.seed}, {run.effort} effort, {reuse(run)}"


def reuse(run: Run) -> str:
    return f"{run.reused:,} of {run.check_count:,} checks reused" + f" ({run.not_reused})" * bool(run.not_reused)


def by_claim(differences: Sequence[Difference]) -> dict[str, list[Difference]]:
    found = defaultdict(list)
    for difference in differences:
        found[difference.claim].append(difference)
    return dict(found)


def widespread(differences: Sequence[Difference]) -> dict[str, list[Difference]]:
    """The changes that many claims share, which are told once."""
    found = defaultdict(list)
    for difference in differences:
        found[difference.change].append(difference)
    return {change: shared for change, shared in found.items() if len(shared) > _MANY}
