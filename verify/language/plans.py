"""What a claim asks of the engines, as records."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from budget_contracts.instance import Instance
from verify.language.definitions import Definition
from verify.language.draws import Draw, Instances
from verify.language.terms import ClaimError, Operand, Term

Severity = Literal["major", "moderate", "minor"]
Derivation: TypeAlias = Callable[[Any], Any]
"""Takes an `Algebra`, and gives a sympy expression."""
Values: TypeAlias = Iterable[Operand] | Callable[[int], Iterable[Operand]]


@dataclass(frozen=True, eq=False)
class Fact:
    """A formula that holds outright, with the id of the axiom that says so (None for pure logic)."""

    formula: Term
    axiom: str | None

    def __post_init__(self) -> None:
        if sys._getframe(2).f_globals["__name__"] != "verify.language.axioms":
            raise ClaimError("only the trusted base can assert a fact: state it as a claim, and prove it")


class Citable:
    """A claim, or a claim at some values. `claim.citation_of` reads either as the second."""


Reason: TypeAlias = Citable | Fact | Definition | Term
"""What may follow `by=`: a claim or an axiom, or a word or a quantity whose definition the step uses."""


@dataclass(frozen=True, eq=False)
class Example:
    """An instance and a value for each variable: numbers as int or "2/5", teams as lists of agents from 1.

    A value may also be a term, such as `profit` or `optimum(phi, B)`. `choices` are the algorithm's first picks.
    """

    instance: Instance | None = None
    values: Mapping[Term, Any] = field(default_factory=dict)
    choices: Sequence[int] = ()


@dataclass(frozen=True, eq=False)
class BestObjective:
    """An objective in an example that is too large to enumerate, with the claim that proves it BEST."""

    term: Term
    proved_by: Citable


@dataclass(frozen=True, eq=False)
class Flaw:
    """The explanation to show if the engine finds that a printed step or formula fails.

    `instead` and `by` mend the step: another formula, other reasons, or both. Later steps build on `instead`.
    """

    slug: str
    text: str
    kind: Literal["proof-gap", "construction", "typo"]
    severity: Severity
    instead: Term | None
    by: Sequence[Reason] | None
    example: Example | None


def gap(
    slug: str,
    text: str,
    *,
    severity: Severity = "minor",
    instead: Term | None = None,
    by: Sequence[Reason] | None = None,
    example: Example | None = None,
    construction: bool = False,
) -> Flaw:
    """A step that does not follow, or with `construction`, an instance that breaks its own hypotheses."""
    return Flaw(slug, text, "construction" if construction else "proof-gap", severity, instead, by, example)


def typo(slug: str, text: str, *, instead: Term, example: Example | None = None) -> Flaw:
    """A slip of notation. It counts as a gap unless the correction passes for the same reasons."""
    return Flaw(slug, text, "typo", "minor", instead, None, example)


@dataclass(frozen=True, eq=False)
class Search:
    """Look for a counterexample among all real-valued instances of each size.

    With `relax`, sizes past `direct` treat shares, and any other `opaque` words, as free variables that obey only
    the cited claims. `values` tries only some values of a variable; `split` tries these values of a term and then
    all the rest. `fix` names teams, such as an optimal one, to enumerate up to symmetry, and `order` sorts
    interchangeable agents. With `any_result`, a list of the conclusions that `claim.result` returned, the relaxed
    sizes allow every result that meets those, and run no code for it. `about` names the only conclusions to test.
    """

    agents: int
    deep: int | None = None
    direct: int = 2
    relax: Sequence[Citable] | None = None
    opaque: Sequence[Definition] = ()
    values: Mapping[Term, Values] = field(default_factory=dict)
    split: Mapping[Term, Values] = field(default_factory=dict)
    fix: Sequence[Term] = ()
    order: Callable[[Term], Term] | None = None
    smallest: int = 1
    about: Sequence[str] = ()
    any_result: Sequence[Term] = ()


@dataclass(frozen=True, eq=False)
class Fuzz:
    """Draw an instance, then each variable in order, and evaluate the claim and every proof step exactly.

    That is done for `cases` cases. The fuzzer then hunts through more, on which it evaluates only the claim.
    `ratio` is a quantity and its bound. The fuzzer steers the first towards the second, and reports the worst.
    """

    instances: Instances
    draws: Mapping[Term, Draw | Term] = field(default_factory=dict)
    ratio: tuple[Operand, Operand] | None = None
    cases: int = 30


@dataclass(frozen=True, eq=False)
class QueryBound:
    """The most value and demand queries that a claim's code may make, and the cases on which to count them."""

    value: Term
    demand: Term
    cases: Fuzz


@dataclass(frozen=True, eq=False)
class Control:
    """A deliberately false neighbour of a claim, which the same checks must reject."""

    text: str
    replace: Mapping[Term, Operand]
    drop: str | None
    example: Example | None


@dataclass(frozen=True, eq=False)
class ClosedForm:
    """An expression that sympy derives, to compare with the printed one."""

    text: str
    derive: Derivation
    printed: Operand | Derivation
    flaw: Flaw | None


@dataclass(frozen=True, eq=False)
class Remark:
    """A finding outside any proof. It is reported only while `shows` is true of the example."""

    slug: str
    text: str
    kind: Literal["convention", "typo", "false-statement"]
    where: str
    shows: Term
    example: Example
    severity: Severity = "minor"


@dataclass(frozen=True, eq=False)
class WorstKnown:
    """An instance on which the claim's ratio has this value."""

    ratio: Fraction
    example: Example


@dataclass(frozen=True, eq=False)
class Refutation:
    """A stored counterexample, and the explanation to show while it replays."""

    text: str
    example: Example
    severity: Severity
    slug: str
