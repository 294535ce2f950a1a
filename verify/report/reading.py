"""A run, sorted for a reader: the paper's statements, its defects by weight, and what leans on what."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from verify.display.names import counted, is_numbered, label, listed
from verify.display.picture import NATURES, Picture
from verify.paper.beside import Beside
from verify.record.causes import nature_of
from verify.record.overview import Headline, Overview
from verify.record.results import ClaimResult, Finding, Formula, Nature, Run, StepResult
from verify.report.marks import KINDS


@dataclass(frozen=True)
class Defect:
    """`leaning` are the statements whose printed proofs use the claim, directly or not."""

    claim: ClaimResult
    finding: Finding
    step: StepResult | None
    leaning: list[ClaimResult]

    @property
    def nature(self) -> Nature:
        return nature_of(self.finding)

    @property
    def rank(self) -> tuple[int, bool, int]:
        return list(NATURES).index(self.nature), self.finding.kind != "false-statement", -len(self.leaning)

    @property
    def place(self) -> str:
        """Steps are numbered in our transcription only, so the paper's reader gets no number."""
        return "proof" if self.step or self.finding.where.startswith("closed-form") else self.finding.where

    @property
    def heading(self) -> str:
        """The kind, and the place unless the kind implies it."""
        kind = KINDS[self.finding.kind]
        implied = self.place in ("proof", "statement") and self.finding.kind != "typo"
        return kind if implied else f"{kind} ({self.place})"


def _reached(start: Iterable[str], following: Callable[[str], Iterable[str]]) -> set[str]:
    found: set[str] = set()
    frontier = set(start)
    while frontier:
        found |= frontier
        frontier = {other for id in frontier for other in following(id)} - found
    return found


def printed_citations(claim: ClaimResult) -> set[str]:
    return {id for proof in claim.proofs if proof.name == "printed" for step in proof.steps for id in step.cites}


class Reading(Picture):
    """`paper` holds the numbered statements, and the facts that the paper argues for without a number."""

    def __init__(self, run: Run, about: Overview, source: Beside | None = None) -> None:
        super().__init__(run, about)
        self.source = source
        self.own = [claim for claim in run.claims if claim.is_own]
        self.is_about_paper = not self.own or bool(self.shipped or run.axioms)
        self.numbered = [claim for claim in self.shipped if is_numbered(claim.id)]
        self.paper = {
            claim.id: claim
            for claim in self.shipped
            if is_numbered(claim.id) or claim.findings or any(proof.name == "printed" for proof in claim.proofs)
        }

    def name(self, id: str) -> str:
        titled = id in self.claims and label(id) == id and self.claims[id].title
        return titled or label(id)

    def place_of(self, defect: Defect) -> str:
        """In the paper's terms, where the analysis of an algorithm is the proof of a lemma."""
        id = defect.claim.id
        home = self.about.proof_homes.get(id, id) if defect.place == "proof" else id
        return self.name(home) + f", {defect.place}" * (defect.place != "statement")

    def weakest(self, headline: Headline) -> ClaimResult | None:
        """The claim whose verdict a headline shows. None if the run lacks one that it needs."""
        found = [self.claims.get(id) for id in (headline.claim, *headline.needs)]
        return next((claim for claim in found if claim is None or claim.statement != "proved"), found[0])

    @cached_property
    def argued_from(self) -> dict[str, set[str]]:
        """For each of the paper's statements, those that its printed proof cites, directly or through our lemmas."""

        def through(id: str) -> list[str]:
            return self.claims[id].cites if id in self.claims and id not in self.paper else []

        cited = {id: _reached(printed_citations(claim), through) for id, claim in self.paper.items()}
        return {id: (found & self.paper.keys()) - {id} for id, found in cited.items()}

    def leaning_on(self, id: str) -> list[ClaimResult]:
        found = _reached([id], lambda used: (user for user, cited in self.argued_from.items() if used in cited))
        return [claim for other, claim in self.paper.items() if other in found and other != id]

    def defects_of(self, claim: ClaimResult) -> list[Defect]:
        false = {finding.id for finding in claim.findings if finding.kind == "false-statement"}
        steps = {s.finding: s for proof in claim.proofs for s in reversed(proof.steps) if s.finding not in false}
        leaning = self.leaning_on(claim.id) if claim.findings else []
        found = (Defect(claim, finding, steps.get(finding.id), leaning) for finding in claim.findings)
        return sorted(found, key=lambda defect: defect.rank)

    @cached_property
    def defects(self) -> list[Defect]:
        """Weightiest first: by nature, then false statements before gaps, then by how much leans on them."""
        found = (defect for claim in self.shipped for defect in self.defects_of(claim))
        return sorted(found, key=lambda defect: defect.rank)

    def defects_from(self, *roots: str) -> list[Defect]:
        """The findings that these causes give rise to, each cause's own first."""
        known = {defect.finding.id: defect for defect in self.defects}
        return [known[finding.id] for id in roots if id in self.roots for _, finding in self.roots[id].findings]

    @cached_property
    def false(self) -> list[Defect]:
        """The weightiest counterexample to each refuted claim."""
        found: dict[str, Defect] = {}
        for defect in self.defects:
            if defect.finding.kind == "false-statement" and defect.claim.statement == "refuted":
                found.setdefault(defect.claim.id, defect)
        return list(found.values())

    @property
    def with_gaps(self) -> list[ClaimResult]:
        return [c for c in self.paper.values() if c.statement == "proved" and c.printed_proof == "gap"]

    @property
    def sound(self) -> list[ClaimResult]:
        return [c for c in self.paper.values() if c.statement == "proved" and c.printed_proof != "gap"]

    @property
    def unsettled(self) -> list[ClaimResult]:
        return [claim for claim in self.paper.values() if claim.statement not in ("proved", "refuted")]

    @property
    def undecided(self) -> list[ClaimResult]:
        """Our own claims and axioms whose checking went wrong."""
        ours = (claim for claim in self.claims.values() if claim.id not in self.paper and not claim.is_own)
        return [claim for claim in ours if claim.statement == "unknown"]

    @property
    def tally(self) -> str:
        verdicts: list[str] = [claim.statement for claim in self.numbered]
        words = {"proved": "proved", "refuted": "false as printed", "assumed": "taken on trust from elsewhere"}
        counts = {what: verdicts.count(verdict) for verdict, what in words.items()}
        counts["not settled here"] = len(verdicts) - sum(counts.values())
        parts = [f"{count} {'is' if count == 1 else 'are'} {what}" for what, count in counts.items() if count]
        scope = f"the {counted(len(verdicts), 'numbered statement')} checked"
        return f"Of {scope}, {listed(parts)}." if parts else ""

    @property
    def sections(self) -> dict[str, tuple[list[ClaimResult], list[ClaimResult]]]:
        """For each section, the paper's statements and then ours."""
        found: dict[str, tuple[list[ClaimResult], list[ClaimResult]]] = {}
        for claim in self.run.claims:
            found.setdefault(claim.section or "Other claims", ([], []))[
                claim.id not in self.paper and not claim.is_own
            ].append(claim)
        return found

    def objectives_in(self, finding: Finding) -> list[tuple[ClaimResult, Formula]]:
        """The definition of each objective that a witness gives by name, with the claim that is about it."""
        given = (finding.witness or {}).get("parameters")
        names = [value for value in given.values() if isinstance(value, str)] if isinstance(given, dict) else []
        found: dict[str, tuple[ClaimResult, Formula]] = {}
        for claim in self.run.claims if names else ():
            for meaning in (meaning for conclusion in claim.conclusions for meaning in conclusion.where):
                if meaning.name in names:
                    found.setdefault(meaning.name, (claim, meaning))
        return list(found.values())
