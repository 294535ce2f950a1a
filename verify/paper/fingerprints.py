"""Hashes of a paper's statements and proofs, and what has changed since they were taken."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from verify.paper.hashing import digest
from verify.paper.model import Paper, Passage, Statement


@dataclass(frozen=True)
class Checked:
    """A passage is its digest, then `label:target` for each reference in it, where both are hashes too.

    `now` is the statement's id in the accepted source, if it has moved since its claim was named after it.
    """

    statement: str
    proofs: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    now: str | None = None


@dataclass(frozen=True)
class Change:
    """`id` is the recorded one, but for a new statement."""

    id: str
    kind: Literal["statement-changed", "proof-changed", "moved", "gone", "new"]
    text: str


@dataclass(frozen=True)
class Comparison:
    found: dict[str, Statement]
    changes: list[Change]


def _label(name: str) -> str:
    return digest([name], 8)


def _references(passage: Passage, paper: Paper) -> list[tuple[str, str]]:
    return [
        (_label(name), paper.targets[name].identity if name in paper.targets else "") for name in passage.references
    ]


def _fingerprint(passage: Passage, paper: Paper) -> str:
    return " ".join([passage.digest, *(f"{label}:{target}" for label, target in _references(passage, paper))])


def fingerprints(paper: Paper) -> dict[str, Checked]:
    return {
        statement.id: Checked(
            _fingerprint(statement.text, paper),
            [_fingerprint(proof, paper) for proof in statement.proofs],
            [_label(name) for name in statement.labels],
        )
        for statement in paper.statements
    }


class _Comparer:
    def __init__(self, checked: Mapping[str, Checked], paper: Paper) -> None:
        self.checked, self.paper = checked, paper
        self.identities = {target.identity for target in paper.targets.values()}
        self.labels = {_label(name): target.identity for name, target in paper.targets.items()}
        self.identities |= {statement.text.digest[:8] for statement in paper.statements}

    def number(self, id: str) -> str:
        return self.checked[id].now or id

    def same_reference(self, recorded: str, label: str, target: str) -> bool:
        """Either the label was renamed, or its target was edited. A label that passed to another target is a change."""
        old_label, _, old_target = recorded.partition(":")
        if label == old_label:
            return target == old_target or old_target not in self.identities
        return bool(target) and target == old_target and self.labels.get(old_label) != old_target

    def same(self, recorded: str, passage: Passage) -> bool:
        text, *before = recorded.split(" ")
        if text != passage.digest or len(before) != len(passage.references):
            return False
        now = _references(passage, self.paper)
        return all(self.same_reference(old, *new) for old, new in zip(before, now, strict=True))

    def follow(self) -> dict[str, Statement]:
        """Pairs recorded statements with present ones, by the surest evidence first."""

        def by_label(id: str, now: Statement) -> bool:
            return any(_label(name) in self.checked[id].labels for name in now.labels)

        def by_text(id: str, now: Statement) -> bool:
            return self.checked[id].statement.startswith(now.text.digest)

        def by_proof(id: str, now: Statement) -> bool:
            return any(old.startswith(proof.digest) for old in self.checked[id].proofs for proof in now.proofs)

        def by_neighbours(id: str, now: Statement) -> bool:
            """An edited statement without a label has shifted as far as the one before it."""
            before, (kind, _, number) = previous.get(now.id), self.number(id).partition("-")
            if before is None or now.labels or self.checked[id].labels or not now.id.startswith(f"{kind}-"):
                return False
            stem, dot, last = number.rpartition(".")
            old = f"{stem}{dot}{int(last) - 1}" if last.isdecimal() and len(last) < 9 else None
            return any(self.number(each).partition("-")[2] == old and at is before for each, at in found.items())

        def by_number(id: str, now: Statement) -> bool:
            return self.number(id) == now.id

        def by_text_and_number(id: str, now: Statement) -> bool:
            return by_number(id, now) and by_text(id, now)

        def by_label_and_text(id: str, now: Statement) -> bool:
            return by_text(id, now) and by_label(id, now)

        found: dict[str, Statement] = {}
        free = {statement.id: statement for statement in self.paper.statements}
        theorems = [statement for statement in self.paper.statements if statement.text.kind == "statement"]
        previous = {after.id: before for before, after in pairwise(theorems)}
        tests: list[Callable[[str, Statement], bool]] = [by_label_and_text, by_text_and_number, by_label, by_text]
        for test in (*tests, by_proof, by_neighbours, by_number):
            for id in self.checked:
                if id not in found and (match := next((now for now in free.values() if test(id, now)), None)):
                    found[id] = free.pop(match.id)
        return {id: found[id] for id in self.checked if id in found}

    def proof_change(self, before: list[str], now: Statement) -> str | None:
        missing, fresh = list(before), []
        for proof in now.proofs:
            if (old := next((old for old in missing if self.same(old, proof)), None)) is None:
                fresh.append(proof)
            else:
                missing.remove(old)
        if fresh:
            return f"{'its proof has changed' if missing else 'it has a new proof'}, at {fresh[0].place}"
        if missing:
            return f"{'one of its proofs' if now.proofs else 'its proof'} is gone; it is stated at {now.text.place}"
        return None

    def changes(self, id: str, now: Statement | None) -> Iterator[Change]:
        if now is None:
            yield Change(id, "gone", "it is no longer in the paper")
            return
        if now.id != self.number(id):
            yield Change(id, "moved", f"it is now {now.name}, at {now.text.place}")
        if not self.same(self.checked[id].statement, now.text):
            yield Change(id, "statement-changed", f"its text has changed, at {now.text.place}")
        if text := self.proof_change(self.checked[id].proofs, now):
            yield Change(id, "proof-changed", text)


def compare(checked: Mapping[str, Checked], paper: Paper) -> Comparison:
    comparer = _Comparer(checked, paper)
    found = comparer.follow()
    changes = [change for id in checked for change in comparer.changes(id, found.get(id))]
    known = {statement.id for statement in found.values()}
    for statement in paper.statements:
        if statement.id not in known:
            changes.append(Change(statement.id, "new", f"{statement.name} is new, at {statement.text.place}"))
    return Comparison(found, changes)
