"""The result record. Every output and the gate read it, and its JSON form is the same data."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from verify.record.reading import read_record

FORMAT = 1
OWN_SECTION = "Your claims"
WORST_KNOWN = "replay of the worst known"
UNDEFINED_STEP = "It is undefined on an instance"

StatementVerdict = Literal["proved", "bounded", "tested", "refuted", "assumed", "unknown"]
ProofVerdict = Literal["valid", "gap", "none", "unknown"]
Kernel = Literal["proved", "existence", "refuted", "none"]
Outcome = Literal["holds", "fails", "unknown"]
Engine = Literal["z3", "sympy", "hypothesis", "exact"]
CheckKind = Literal["proof", "closed-form", "search", "fuzz", "control", "replay"]
FindingKind = Literal["false-statement", "proof-gap", "construction", "convention", "typo"]
Nature = Literal["error", "gap", "edge-case", "misprint", "convention"]
RunningTime = Literal["proved", "tested", "unchecked"]

KERNEL_MEANINGS: dict[Kernel, str] = {
    "proved": "Coq has checked the statement, with any algorithm that it speaks of.",
    "existence": "Coq has checked that a good output exists, and not that the algorithm finds one.",
    "refuted": "Coq has checked the negation of the statement.",
    "none": "Coq has checked nothing of it.",
}
TIME_MEANINGS: dict[RunningTime, str] = {
    "proved": "The rounds of the proof's algorithm have a proved polynomial bound, and the code's queries are tested.",
    "tested": "The code keeps a polynomial bound on its queries, on instances too large for brute force.",
    "unchecked": "Nothing was shown that brute force would not meet too.",
}


@dataclass(frozen=True)
class Formula:
    """`where` says what the names in the formula stand for."""

    name: str
    text: str
    latex: str
    where: list[Formula] = field(default_factory=list)


@dataclass(frozen=True)
class Exhibit:
    """A counterexample laid out for checking by hand. Each table starts with its header row."""

    agents: list[list[str]]
    teams: list[list[str]]
    values: list[list[str]]
    comparisons: list[list[str]]
    reward: list[list[str]] = field(default_factory=list)
    shares: list[list[str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def tables(self) -> list[list[list[str]]]:
        """In reading order."""
        return [self.agents, self.reward, self.teams, self.shares, self.values, self.comparisons]


@dataclass(frozen=True)
class Check:
    """One piece of evidence. A control or a replay `holds` when the false thing is shown to be false.

    `plan` is a fingerprint of what the claim asked this check to do. `derived` is what sympy made of a closed form.
    """

    name: str
    engine: Engine
    kind: CheckKind
    outcome: Outcome
    detail: str = ""
    agents: int | None = None
    seconds: float = 0.0
    cases: int | None = None
    worst_ratio: str | None = None
    bound: str | None = None
    could_fail: bool = True
    witness: dict[str, Any] | None = None
    plan: str = ""
    derived: str = ""


@dataclass(frozen=True)
class StepResult:
    """`headings` are the cases and loops that open just before the step, as (level, text, condition).

    A `supplied` step of a printed proof is ours and not the paper's. A `generated` one is the engine's side condition.
    """

    number: int
    level: int
    text: str
    formula: Formula
    outcome: Outcome
    engine: Engine
    cites: list[str]
    axioms: list[str]
    headings: list[tuple[int, str, Formula]] = field(default_factory=list)
    owes: Formula | None = None
    mended: Formula | None = None
    mended_outcome: Outcome | None = None
    mended_cites: list[str] = field(default_factory=list)
    detail: str = ""
    finding: str | None = None
    supplied: bool = False
    generated: bool = False
    witness: dict[str, Any] | None = None  # an instance on which the step is false, where no finding has one
    exhibit: Exhibit | None = None


@dataclass(frozen=True)
class ProofResult:
    """`complete` means that the steps, mended where the module says how, establish the claim from proved claims."""

    name: str
    steps: list[StepResult]
    complete: bool = False


@dataclass(frozen=True)
class Finding:
    """`follows_from` is the finding that causes this one. `file` and `line` place it in the paper's source."""

    id: str
    kind: FindingKind
    severity: str
    where: str
    text: str
    witness: dict[str, Any] | None = None
    exhibit: Exhibit | None = None
    evidence: str = ""
    inherited_from: str | None = None
    nature: Nature | None = None  # only a result of an earlier release has none
    follows_from: str | None = None
    file: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class Repair:
    id: str
    text: str
    statement: StatementVerdict


@dataclass(frozen=True)
class ClaimResult:
    """`given` are the computed variables with their code, and the conclusion is about `quantifier` output.

    `problems` lists what went wrong with the checking, if the statement is `unknown`. `parts` holds the pieces behind
    `fingerprint`, each as text under its own fingerprint. `source` is the claim's file. `wording` and `transcripts`
    are the author's prose and the lines of the printed proof, as the ledger holds them.
    """

    id: str
    statement: StatementVerdict
    printed_proof: ProofVerdict
    title: str = ""
    says: str = ""
    section: str = ""
    hypotheses: list[Formula] = field(default_factory=list)
    given: list[Formula] = field(default_factory=list)
    quantifier: Literal["every", "some"] = "every"
    conclusions: list[Formula] = field(default_factory=list)
    cites: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    proofs: list[ProofResult] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    repairs: list[Repair] = field(default_factory=list)
    repair_of: str | None = None
    problems: list[str] = field(default_factory=list)
    fingerprint: str = ""
    parts: dict[str, str] = field(default_factory=dict)
    source: str = ""
    module: str = ""
    variables: list[Formula] = field(default_factory=list)
    running_time: RunningTime | None = None  # None unless it is about an algorithm
    running_time_detail: str = ""
    factor: str = ""  # the approximation ratio, if the conclusion is one
    kernel: Kernel = "none"  # what the ledger records that Coq checked of this very statement
    blocked_by: list[str] = field(default_factory=list)  # the cited claims whose failure costs it its proof
    wording: dict[str, str] = field(default_factory=dict)
    transcripts: dict[str, list[str]] = field(default_factory=dict)
    file: str = ""  # the path of a reader's own claim, from the folder of the run

    @property
    def is_own(self) -> bool:
        """A reader's claim, which says nothing of the paper."""
        return self.section == OWN_SECTION


@dataclass(frozen=True)
class Difference:
    """One reason for the gate to fail, with the command that shows it again."""

    claim: str
    change: str
    command: str = ""


@dataclass(frozen=True)
class Run:
    """`whole` means that every shipped claim was checked. `axioms` are checked like claims, and never proved.

    `trusted` fingerprints each axiom, definition and scheme. `differences` is the gate's answer: empty for a pass.
    """

    paper: dict[str, str]
    seed: int
    effort: Literal["quick", "default", "deep"]
    whole: bool
    tools: dict[str, str]
    seconds: float
    claims: list[ClaimResult]
    axioms: list[ClaimResult]
    definitions: list[Formula] = field(default_factory=list)
    trusted: dict[str, str] = field(default_factory=dict)
    differences: list[Difference] = field(default_factory=list)
    reused: int = 0  # how many of the checks were carried out by an earlier run
    not_reused: str = ""  # why some could not be

    @property
    def check_count(self) -> int:
        return sum(len(result.checks) for result in (*self.claims, *self.axioms))

    def to_data(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}

    @classmethod
    def from_data(cls, data: Any) -> Run:
        """The run that `to_data` wrote. Anything else raises InputError with the place and the cause."""
        return read_record(cls, data, FORMAT, "a result of `python -m verify --json`")
