"""What a run says of the paper as a whole. The terminal, the report and the errata all lead with this."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import floor

from verify.display.names import counted, label, listed
from verify.record.causes import Cause, nature_of
from verify.record.overview import Mend, Overview
from verify.record.results import WORST_KNOWN, ClaimResult, Finding, Nature, Run

NATURES: dict[Nature, str] = {
    "error": "error",
    "gap": "small gap",
    "edge-case": "edge case",
    "misprint": "misprint",
    "convention": "unstated convention",
}
CONSTANT_COLUMNS = ("Statement", "Printed", "Its printed proof gives", "Proved", "Worst known, at γ = 1")


def is_repaired(claim: ClaimResult) -> bool:
    return any(repair.statement == "proved" for repair in claim.repairs)


@dataclass(frozen=True)
class Root:
    """A cause with those of its findings that the run has, its own first. `listed` is its entry in the overview."""

    id: str
    findings: list[tuple[ClaimResult, Finding]]
    listed: Cause | None

    @property
    def nature(self) -> Nature:
        return self.listed.nature if self.listed else nature_of(self.findings[0][1])


class Picture:
    def __init__(self, run: Run, about: Overview) -> None:
        self.run, self.about = run, about
        self.claims = {claim.id: claim for claim in (*run.claims, *run.axioms)}
        self.shipped = [claim for claim in run.claims if not claim.is_own]

    @cached_property
    def roots(self) -> dict[str, Root]:
        """In the order of the overview, and then of the run."""
        known = {cause.finding: cause for cause in self.about.causes}
        found: dict[str, list[tuple[ClaimResult, Finding]]] = {id: [] for id in known}
        for claim in self.shipped:
            for finding in claim.findings:
                own = found.setdefault(finding.follows_from or finding.id, [])
                own.insert(len(own) if finding.follows_from else 0, (claim, finding))
        return {id: Root(id, findings, known.get(id)) for id, findings in found.items() if findings}

    @cached_property
    def mends(self) -> list[Mend]:
        return [mend for mend in self.about.mends if any(cause in self.roots for cause in mend.causes)]

    def is_proved(self, mend: Mend) -> bool:
        return all(id in self.claims and self.claims[id].statement == "proved" for id in mend.claims)

    def rest(self, nature: Nature) -> list[Root]:
        """The causes of one nature that no repair answers."""
        mended = {cause for mend in self.mends for cause in mend.causes}
        return [root for root in self.roots.values() if root.nature == nature and root.id not in mended]

    @property
    def survival(self) -> str:
        """What the verdicts mean for the main theorems."""
        main = [self.claims.get(headline.claim) for headline in self.about.main]
        false = [claim for claim in main if claim and claim.statement == "refuted"]
        if lost := [label(claim.id) for claim in false if not is_repaired(claim)]:
            return f"The main theorems do not all hold: no repair is proved for {listed(lost)}."
        if not main or not all(claim and claim.statement in ("proved", "refuted") for claim in main):
            return "This run does not settle all of the main theorems."
        if false:
            return f"The main theorems hold, {listed([label(claim.id) for claim in false])} only after a repair."
        return "The main theorems hold."

    @property
    def scope(self) -> str:
        """How far the main theorems are proved, with running time apart."""
        main = (self.claims.get(headline.claim) for headline in self.about.main)
        proved = [claim for claim in main if claim and claim.statement == "proved"]
        if not proved:
            return ""
        words = {"proved": "proved", "tested": "only tested", "unchecked": "not checked"}
        groups = {said: [label(c.id) for c in proved if c.running_time == word] for word, said in words.items()}
        times = [f"{said} for {listed(names)}" for said, names in groups.items() if names]
        shown = f"{listed([label(claim.id) for claim in proved])} {'are' if proved[1:] else 'is'} proved for every n."
        return shown + f" Polynomial running time is {', and '.join(times)}." * bool(times)

    @property
    def needed(self) -> str:
        count = len(self.mends)
        return f"{counted(count, 'place')} {'needs' if count == 1 else 'need'} a real repair"

    @property
    def remainder(self) -> str:
        counts = Counter({nature: len(self.rest(nature)) for nature in NATURES})
        parts = [counted(count, NATURES[nature]) for nature, count in counts.items() if count]
        return f"{'The rest are' if self.mends else 'The run found'} {listed(parts)}." if parts else ""

    @property
    def constants(self) -> list[list[str]]:
        """Rows under `CONSTANT_COLUMNS`, for the lemmas that the run covers."""
        rows = []
        for constant in self.about.constants:
            claim, proof = self.claims.get(constant.claim), self.claims.get(constant.proved_by)
            if claim and claim.factor:
                argued = next((check.derived for check in claim.checks if check.name == "closed-form 1"), "")
                proved = f"{proof.factor} {constant.proviso}".strip() if proof and proof.statement == "proved" else ""
                rows.append(
                    [label(claim.id), claim.factor, argued or "not derived", proved or "nothing", _worst(proof)]
                )
        return rows


def _worst(claim: ClaimResult | None) -> str:
    """Rounded down, since it is a lower bound on the constant."""
    replayed = (c for c in (claim.checks if claim else ()) if c.name == WORST_KNOWN and c.outcome == "holds")
    return next((f"{floor(Fraction(c.worst_ratio) * 100) / 100:g}" for c in replayed if c.worst_ratio), "none")
