"""The ledger: what was last accepted about each claim. It holds nothing that depends on a seed, a model or a clock."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from budget_contracts.errors import InputError
from budget_contracts.reading.json_text import read_json
from budget_contracts.reading.text import located
from verify.paper.fingerprints import Checked
from verify.record.files import require_writable, write_text
from verify.record.reading import read_record
from verify.record.results import (
    Check,
    ClaimResult,
    Engine,
    Finding,
    FindingKind,
    Kernel,
    Nature,
    Outcome,
    ProofVerdict,
    Run,
    RunningTime,
    StatementVerdict,
)
from verify.run.catalogue import PACKAGE, ROOT

FORMAT = 1
DEFAULT = ROOT / PACKAGE / "ledger.json"
_PACKAGES = (PACKAGE, "verify", "budget_contracts")
_ENGINE_MADE = "default "
_LINE_EACH = ("checks", "witness", "paper")


@dataclass(frozen=True)
class RecordedCheck:
    """`agents` is the depth that a search reached. Fuzzing has no outcome here, since that may depend on the seed."""

    name: str
    engine: Engine
    outcome: Outcome | None = None
    agents: int | None = None
    could_fail: bool | None = None
    plan: str | None = None


@dataclass(frozen=True)
class RecordedFinding:
    kind: FindingKind
    severity: str
    witness: dict[str, Any] | None = None
    nature: Nature | None = None
    follows_from: str | None = None


@dataclass(frozen=True)
class Entry:
    """`parts` are the pieces of the statement. Their keys are compared, and their text is for the reader of a diff.

    So is the text after the fingerprint on each line of `transcripts`. A ledger may lack those, and `wording`.
    `kernel` is what Coq has checked, if it was asked, and `certified` is a fingerprint of that statement.
    """

    source: str
    statement: StatementVerdict
    printed_proof: ProofVerdict
    fingerprint: str
    parts: dict[str, str]
    checks: list[RecordedCheck]
    findings: dict[str, RecordedFinding]
    repair_of: str | None = None
    wording: dict[str, str] | None = None
    transcripts: dict[str, list[str]] | None = None
    kernel: Kernel | None = None
    certified: str | None = None
    running_time: RunningTime | None = None


@dataclass(frozen=True)
class Ledger:
    """`trusted` fingerprints the axioms, the model's definitions and the axiom schemes.

    `paper` has hashes of the authors' statements and proofs, and none of their text.
    """

    trusted: dict[str, str] = field(default_factory=dict)
    axioms: dict[str, Entry] = field(default_factory=dict)
    claims: dict[str, Entry] = field(default_factory=dict)
    paper: dict[str, Checked] = field(default_factory=dict)

    @property
    def entries(self) -> dict[str, Entry]:
        return self.claims | self.axioms


def _check(check: Check) -> RecordedCheck:
    outcome, plan = None if check.kind == "fuzz" else check.outcome, check.plan or None
    if check.kind == "search":
        return RecordedCheck(check.name, check.engine, outcome, check.agents, check.could_fail, plan)
    return RecordedCheck(check.name, check.engine, outcome, plan=plan)


def _finding(finding: Finding, result: ClaimResult) -> RecordedFinding:
    """Only a counterexample that the claim's module stores is kept. What search and fuzzing find may vary."""
    replayed = f"replay {finding.id.removeprefix(f'{result.id}#')}"
    stored = any(check.name == replayed and check.outcome == "holds" for check in result.checks)
    drawn = str((finding.witness or {}).get("shows")).startswith("step:")
    witness = finding.witness if stored and not drawn else None
    return RecordedFinding(finding.kind, finding.severity, witness, finding.nature, finding.follows_from)


def entry_of(result: ClaimResult) -> Entry:
    """A check that the engine adds by itself is not the claim's. If it fails, the verdict shows that."""
    asked = (check for check in result.checks if not check.name.startswith(_ENGINE_MADE))
    return Entry(
        source=result.source,
        statement=result.statement,
        printed_proof=result.printed_proof,
        fingerprint=result.fingerprint,
        parts=result.parts,
        checks=sorted(map(_check, asked), key=lambda check: (check.name, check.engine)),
        findings={finding.id: _finding(finding, result) for finding in sorted(result.findings, key=lambda f: f.id)},
        repair_of=result.repair_of,
        wording=result.wording,
        transcripts=result.transcripts or None,
        running_time=result.running_time,
    )


def of_run(run: Run) -> Ledger:
    axioms, claims = ({result.id: entry_of(result) for result in results} for results in (run.axioms, run.claims))
    return Ledger(run.trusted, axioms, claims)


def _lines(value: Any, indent: str = "", flat: bool = False) -> str:
    """JSON with one line for each check and for each part of a witness, so that a change is a short diff."""
    if not value or not isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    inner = f"{indent}  "
    pairs = value.items() if isinstance(value, dict) else ((None, part) for part in value)
    lines = (
        (inner if key is None else f"{inner}{_lines(key)}: ")
        + (json.dumps(part, ensure_ascii=False) if flat else _lines(part, inner, key in _LINE_EACH))
        for key, part in pairs
    )
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    return f"{opening}\n" + ",\n".join(lines) + f"\n{indent}{closing}"


def to_text(ledger: Ledger) -> str:
    data = asdict(ledger, dict_factory=lambda pairs: {key: value for key, value in pairs if value is not None})
    hashes = {"paper": found} if (found := data.pop("paper")) else {}
    return _lines({"format": FORMAT, **{part: dict(sorted(data[part].items())) for part in data}, **hashes}) + "\n"


def read(path: Path) -> Ledger:
    data = read_json(path)
    with located(path):
        return read_record(Ledger, data, FORMAT, "a ledger")


def is_shipped(path: Path) -> bool:
    """The shipped ledger is held strictly. Any other may be older than the engine that reads it."""
    return os.path.realpath(path) == os.path.realpath(DEFAULT)


def _is_installed(path: Path) -> bool:
    real = Path(os.path.realpath(path))
    if {"site-packages", "dist-packages"} & set(real.parts):
        return True
    unpacked = any(ROOT.glob("budget_contracts-*.dist-info"))
    return unpacked and any(real.is_relative_to((ROOT / package).resolve()) for package in _PACKAGES)


def require_acceptable(path: Path) -> None:
    if _is_installed(path):
        raise InputError(f"{path} is inside an installed package: keep a ledger of your own, with --ledger FILE")
    require_writable(path)


def write(path: Path, ledger: Ledger) -> None:
    require_acceptable(path)
    write_text(path, to_text(ledger))
