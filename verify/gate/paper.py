"""Holds a LaTeX source against the hashes that the ledger has of the paper's statements and proofs."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from verify.gate import ledger as ledgers
from verify.gate.ledger import Ledger
from verify.paper.beside import Beside
from verify.paper.fingerprints import Change, Checked, compare, fingerprints
from verify.paper.reading import read
from verify.record.results import Difference, Run
from verify.run import catalogue

_UNRECORDED = "the ledger has no hashes of the paper: `python -m verify accept --paper PATH` records them"


@dataclass(frozen=True)
class Source:
    """`checked` are the hashes that the source was compared with."""

    beside: Beside
    checked: Mapping[str, Checked]
    changes: list[Change]

    def differences(self, ids: Collection[str] | None = None) -> list[Difference]:
        """For some claims, or with None, for the whole paper."""
        if not self.checked:
            return [Difference("paper", _UNRECORDED)]
        found = []
        for change in self.changes:
            homes = self.beside.proof_homes.items()
            sharing = [id for id, home in homes if home == change.id and change.kind == "proof-changed"]
            concerned = [id for id in (change.id, *sharing) if ids is None or (id in ids and change.kind != "new")]
            found += [Difference(id, f"in the paper, {change.text}") for id in concerned]
        return found

    def judged(self, run: Run) -> Run:
        """The run with its findings placed, and with the changes to the text that it is about."""
        placed = self.beside.placed(run, catalogue.places())
        ids = None if run.whole else {id for claim in run.claims for id in (claim.id, claim.repair_of) if id}
        return replace(placed, differences=[*run.differences, *self.differences(ids)])

    def recorded(self, ids: Collection[str] | None) -> dict[str, Checked]:
        """The hashes after accepting some claims, or with None, the whole source. Each stays under its claim's id."""
        present, found = fingerprints(self.beside.paper), self.beside.statements
        hashes = {id: replace(present[now.id], now=None if now.id == id else now.id) for id, now in found.items()}
        if ids is not None:
            return {**self.checked, **{id: checked for id, checked in hashes.items() if id in ids}}
        for id in (change.id for change in self.changes if change.kind == "new"):
            key = id
            while key in hashes or key in self.checked:
                key += "-new"
            hashes[key] = replace(present[id], now=None if key == id else id)
        return hashes


def opened(path: Path, ledger: Ledger, *, borrow: bool = True) -> Source:
    """With `borrow`, a ledger without hashes of its own is taken to be about the paper that the shipped one has."""
    paper = read(path)
    checked = ledger.paper or (ledgers.read(ledgers.DEFAULT).paper if borrow and ledgers.DEFAULT.exists() else {})
    comparison = compare(checked, paper)
    found = comparison.found if checked else {statement.id: statement for statement in paper.statements}
    return Source(Beside(paper, found, catalogue.proof_homes()), checked, comparison.changes if checked else [])
