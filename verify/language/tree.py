"""The tree that a proof is built into."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from verify.language.claim import Citation, Claim
from verify.language.definitions import Definition
from verify.language.plans import Fact, Flaw
from verify.language.terms import TRUE, Term


@dataclass(frozen=True, eq=False)
class Assertion:
    """A formula with its reasons."""

    formula: Term
    reasons: tuple[Citation | Fact | Definition | Term, ...]

    @property
    def citations(self) -> list[Citation]:
        return [reason for reason in self.reasons if isinstance(reason, Citation)]


@dataclass(frozen=True, eq=False)
class Step:
    number: int
    level: int
    text: str
    stated: Assertion
    mended: Assertion | None
    premises: tuple[Term, ...]
    flaw: Flaw | None = None
    engine: Literal["z3", "sympy", "exact"] = "z3"
    obtains: Citation | None = None  # the step then owes this citation's hypotheses
    path: tuple[int, ...] = ()  # the blocks around the step
    picks: Term | None = None  # what is known of the agent or team that the step names
    generated: bool = False  # a side condition that the engine adds
    supplied: bool = False  # the transcriber's step, which the printed proof does not have

    @property
    def shown(self) -> Term:
        """What a reader takes from the step, which for a step that names something is not what it owes."""
        return self.obtains.gives if self.obtains else self.stated.formula if self.picks is None else self.picks

    def cited(self, assertion: Assertion | None) -> list[Claim]:
        """The claims, other than axioms, that one form of the step rests on."""
        citations = [*assertion.citations, *filter(None, [self.obtains])] if assertion else []
        return list(dict.fromkeys(citation.claim for citation in citations if not citation.claim.is_axiom))


@dataclass(frozen=True, eq=False)
class Obtain:
    step: Step
    citation: Citation


@dataclass(frozen=True, eq=False)
class Pick:
    step: Step
    var: Term
    group: Term
    condition: Term


@dataclass(frozen=True, eq=False)
class Conclude:
    step: Step
    outputs: Mapping[Term, Term]


@dataclass(eq=False)
class Block:
    """A case (`condition`), or the study of an arbitrary member or subteam (`var` of `group`)."""

    text: str
    condition: Term
    var: Term | None = None
    group: Term | None = None
    body: list[Node] = field(default_factory=list)
    closed: bool = False  # the case ends the proof or the round
    gives: Term = TRUE  # what the rest of the proof knows from it


@dataclass(eq=False)
class Loop:
    start: Mapping[Term, Term]
    condition: Term
    invariant: Term
    measure: Term
    body: list[Node] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Repeat:
    step: Step
    state: Mapping[Term, Term]


Node: TypeAlias = Step | Obtain | Pick | Conclude | Block | Loop | Repeat
