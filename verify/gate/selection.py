"""Turns the words of a command into the claims to check, and the ledger's entries that they answer for."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from budget_contracts.errors import InputError
from verify.gate.ledger import Ledger
from verify.run import catalogue

EVERYTHING = "all"


@dataclass(frozen=True)
class Selection:
    """`ids` is None for every claim. `expected` also has the ledger's claims that can no longer be found."""

    ids: list[str] | None
    files: tuple[str, ...]
    expected: list[str]

    def word_for(self, id: str, source: str) -> str:
        """What to put on the command line to check a claim again."""
        own = (
            file
            for file in self.files
            if catalogue.source_of(file) == source and (id == source or not catalogue.is_shipped(file))
        )
        return next(own, EVERYTHING if id == source else id)


def import_failure(source: str, known: catalogue.Catalogue) -> str | None:
    """Why a source would not import, if it or a package around it did not."""
    packages = (f"{folder.as_posix()}/__init__.py" for folder in Path(source).parents)
    return next((known.broken[name] for name in (source, *packages) if name in known.broken), None)


def select(words: Sequence[str], ledger: Ledger, commands: Sequence[str] = ()) -> Selection:
    """`commands` are offered as corrections, along with the claims' ids."""
    files = tuple(dict.fromkeys(word for word in words if word.endswith(".py")))
    known = catalogue.load(files)
    entries, claims = ledger.entries, known.with_axioms
    asked: list[str] = []
    for word in words:
        if word in files:
            source = catalogue.source_of(word)
            declared = [id for id in known.claims if known.sources[id] == source]
            recorded = [id for id, entry in entries.items() if entry.source == source]
            if not declared and not recorded and source not in known.broken:
                raise InputError(f"{word} declares no claim of its own")
            asked += declared + recorded
        elif word in claims or word in entries:
            asked.append(word)
        elif word != EVERYTHING:
            if os.path.isfile(word):
                raise InputError(f"{word} is not a claim file, whose name ends in .py")
            raise InputError(f"{catalogue.no_such_claim(word, {**claims, **entries}, commands)}{known.caveat}")
    if EVERYTHING in words:
        return Selection(None, files, list(entries))
    expected = [id for id, entry in entries.items() if id in asked or entry.repair_of in asked]
    return Selection([id for id in dict.fromkeys((*asked, *expected)) if id in claims], files, expected)
