"""A claim's checks as independent jobs, and the evidence that each returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

from verify.engines.fuzz.defaults import default_plan
from verify.language.claim import Claim
from verify.record.results import Check, CheckKind, Engine, Exhibit, Finding, ProofResult

Effort = Literal["quick", "default", "deep"]
JobKind = Literal["proof", "search", "fuzz", "control", "closed-form", "replay"]
DEFAULT = "default"
"""Starts the name of a check that the engine adds by itself. It can break a verdict, and never earns one."""
QUERIES = "queries"
"""Names the fuzzing that only counts queries. It says nothing of the conclusion."""
NOT_FALSE = ". It was not found false"
"""Begins the part of a failing step's detail that an instance would make wrong."""
ENGINES: dict[CheckKind, Engine] = {
    "proof": "z3",
    "search": "z3",
    "fuzz": "hypothesis",
    "control": "exact",
    "closed-form": "sympy",
    "replay": "exact",
}


@dataclass(frozen=True)
class Settings:
    """`timeout` is in seconds for each job, and `files` are the reader's own claim modules."""

    effort: Effort = "default"
    seed: int = 0
    workers: int = 1
    timeout: float = 300.0
    files: tuple[str, ...] = ()


@dataclass(frozen=True)
class Job:
    claim: str
    kind: JobKind
    which: str = ""
    step: int | None = None  # just this step of a proof

    @property
    def name(self) -> str:
        if self.which == DEFAULT:
            return f"{DEFAULT} {self.kind}"
        return f"{self.kind} {self.which}".strip()


@dataclass(frozen=True)
class Shown:
    """A witness that has replayed."""

    witness: dict[str, Any]
    exhibit: Exhibit | None
    message: str
    culprit: str = ""
    undefined: bool = False


@dataclass
class Evidence:
    """Steps are keyed by (proof, number, whether mended). `refutations` are keyed by slug.

    `partial` names the checks that left out some instances, parameters, paths or conclusions.
    """

    checks: list[Check] = field(default_factory=list)
    proofs: list[ProofResult] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    refutations: dict[str, Shown] = field(default_factory=dict)
    false_steps: dict[tuple[str, int, bool], Shown] = field(default_factory=dict)
    partial: set[str] = field(default_factory=set)
    timed: str = ""  # how a bound on queries was met where brute force would break it
    unchecked: list[str] = field(default_factory=list)  # why a check of the engine's own did not run
    lost: bool = False  # the worker never answered

    def absorb(self, other: Evidence) -> None:
        self.checks += other.checks
        self.proofs += other.proofs
        self.partial |= other.partial
        self.timed = self.timed or other.timed
        self.findings += other.findings
        self.unchecked += other.unchecked
        self.refutations = {**other.refutations, **self.refutations}
        self.false_steps = {**other.false_steps, **self.false_steps}


def plan(claim: Claim, supporting: bool = False) -> list[Job]:
    """A claim that is only cited needs its proofs and its stored counterexamples. With neither, it is fuzzed, so
    that whoever cites a false guess is told so."""
    jobs = [Job(claim.id, "replay"), *(Job(claim.id, "proof", name) for name in claim.proofs)]
    if not supporting:
        counted: tuple[tuple[JobKind, int], ...] = (
            ("closed-form", len(claim.closed_forms)),
            ("search", len(claim.searches)),
            ("fuzz", len(claim.fuzzes)),
            ("control", len(claim.controls)),
        )
        jobs += [Job(claim.id, kind, str(position + 1)) for kind, count in counted for position in range(count)]
        jobs += [Job(claim.id, "fuzz", QUERIES)] if claim.running_time else []
        jobs += [Job(claim.id, "search", DEFAULT)] if claim.is_bare else []
    elif not (claim.proofs or claim.refutations):
        jobs += [Job(claim.id, "fuzz", str(position + 1)) for position in range(len(claim.fuzzes))]
    if not (supporting and claim.proofs) and default_plan(claim):
        jobs.append(Job(claim.id, "fuzz", DEFAULT))
    return jobs


def undecided(job: Job, cause: str) -> Evidence:
    return Evidence([Check(job.name, ENGINES[job.kind], job.kind, "unknown", cause)])
