"""A source, matched with the claims that were checked against it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from verify.paper.model import Paper, Passage, Statement
from verify.record.results import ClaimResult, Finding, Run


@dataclass(frozen=True)
class Beside:
    """`statements` are by claim id. `proof_homes` names the statement under which a claim's proof is printed."""

    paper: Paper
    statements: Mapping[str, Statement]
    proof_homes: Mapping[str, str]

    def proofs_of(self, id: str) -> tuple[Passage, ...]:
        home = self.statements.get(self.proof_homes.get(id, id))
        return home.proofs if home else ()

    def _placed(self, claim: ClaimResult, finding: Finding, anchors: Mapping[str, str]) -> Finding:
        """At the finding's own words. If those are gone, at the start of the proof or the statement."""
        place = self.paper.locate(anchors[finding.id]) if finding.id in anchors else None
        if place is None and claim.id in self.statements:
            in_proof = self.proofs_of(claim.id) if finding.kind != "false-statement" else ()
            passage = (*in_proof, self.statements[claim.id].text)[0]
            place = passage.file, passage.line
        return replace(finding, file=place[0] if place else None, line=place[1] if place else None)

    def placed(self, run: Run, anchors: Mapping[str, str]) -> Run:
        """The run with a file and a line for each finding."""
        claims = [
            replace(c, findings=[self._placed(c, finding, anchors) for finding in c.findings]) for c in run.claims
        ]
        return replace(run, claims=claims)
