"""The nature of a finding, and the finding that causes it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from verify.record.results import Finding, FindingKind, Nature

_BY_KIND: dict[FindingKind, Nature] = {
    "false-statement": "error",
    "proof-gap": "gap",
    "construction": "gap",
    "convention": "convention",
    "typo": "misprint",
}


@dataclass(frozen=True)
class Cause:
    """One thing to change in the paper. `consequences` are the other findings that the change removes.

    `place` and `fix` are a row of the errata. A cause that has a repair of its own in the letter needs no `fix`.
    """

    finding: str
    nature: Nature
    place: str
    fix: str = ""
    consequences: Mapping[str, Nature] = field(default_factory=dict)


def nature_of(finding: Finding) -> Nature:
    return finding.nature or _BY_KIND[finding.kind]


class Causes:
    """A finding that no cause lists is a cause itself, of the nature that its kind suggests."""

    def __init__(self, causes: Iterable[Cause] = ()) -> None:
        self.listed = {cause.finding: cause for cause in causes}
        self._known: dict[str, tuple[Nature, str | None]] = {id: (c.nature, None) for id, c in self.listed.items()}
        for cause in self.listed.values():
            self._known |= {id: (nature, cause.finding) for id, nature in cause.consequences.items()}

    def assigned(self, finding: Finding, cited: str | None = None) -> Finding:
        """`cited` is the counterexample to the claim that the finding's step relies on."""
        nature, root = self._known.get(cited or finding.id, ("error" if cited else nature_of(finding), None))
        if cited:
            return replace(finding, nature="gap" if nature == "error" else nature, follows_from=root or cited)
        return replace(finding, nature=nature, follows_from=root)
