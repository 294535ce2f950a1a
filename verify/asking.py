"""`ask`, `worst` and `cite`: the checker for a script, the REPL or a notebook. Each imports the engine when called."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from budget_contracts.errors import InputError
from verify.language.claim import DECLARED, Claim
from verify.language.gauges import Gauge
from verify.language.terms import INFINITY, NUMERIC, Operand, Sort, Term, expect, number

if TYPE_CHECKING:
    from verify.record.results import Exhibit, StatementVerdict


@dataclass(frozen=True, repr=False)
class _Shown:
    """Prints as a few lines and the tables of its witness, also in a notebook."""

    witness: dict[str, Any] | None
    _lines: list[str] = field(compare=False)
    _exhibit: Exhibit | None = field(compare=False)

    def __repr__(self) -> str:
        from verify.output.answers import as_text

        return as_text(self._lines, self._exhibit)

    def _repr_html_(self) -> str:
        from verify.output.answers import as_html

        return as_html(self._lines, self._exhibit)


@dataclass(frozen=True, repr=False)
class Answer(_Shown):
    """`statement` is refuted, bounded, tested or unknown. `witness` is the counterexample, if there is one."""

    statement: StatementVerdict

    def __bool__(self) -> bool:
        raise TypeError('an answer is not true or false: compare its `statement`, as in answer.statement == "refuted"')


@dataclass(frozen=True, repr=False)
class Largest(_Shown):
    """`ratio` is the value on `witness`: exact, or ∞, or if it has a square root in it, rounded down."""

    ratio: Fraction | float


def _question(conclusion: Term, given: Iterable[Term] | Term) -> Claim:
    claim = Claim("question", "A question", "")
    del DECLARED[claim]
    hypotheses = given if isinstance(given, Iterable) and not isinstance(given, Term) else [given]
    claim.assume(**{f"given {position}": term for position, term in enumerate(hypotheses, 1)})
    claim.conclude(main=expect(conclusion, Sort.BOOL))
    return claim


def ask(formula: Term, given: Iterable[Term] = (), *, seed: int = 0) -> Answer:
    """Fuzz one conjecture, and if that finds nothing, search all instances of up to three agents."""
    from verify.engines.fuzz.defaults import default_plan
    from verify.output.answers import findings
    from verify.run.fuzzing import fuzzed
    from verify.run.jobs import DEFAULT, Evidence, Settings
    from verify.run.searching import searched
    from verify.run.verdicts import Judge

    claim, settings, evidence = _question(formula, given), Settings(seed=seed), Evidence()
    if default_plan(claim):
        evidence.absorb(fuzzed(claim, DEFAULT, settings, only_hunt=True))
    if not evidence.refutations:
        evidence.absorb(searched(claim, DEFAULT, settings))
    result = Judge([claim], {claim.id: evidence}).result(claim.id, "", ())
    lines, exhibit = findings(result)
    witness = next((finding.witness for finding in result.findings), None)
    return Answer(witness, [f"{result.statement}: {formula!r}", *lines], exhibit, result.statement)


def worst(ratio: Operand, given: Iterable[Term] = (), *, seconds: float = 5, seed: int = 0) -> Largest:
    """The largest value that climbing finds in that time. Where the quantity is undefined, a case is passed over."""
    from verify.display.exhibits import exhibit
    from verify.engines.fuzz.worst import worst_found

    quantity = expect(ratio, *NUMERIC)
    claim = _question(quantity <= INFINITY, given)
    if not seconds > 0:
        raise InputError(f"seconds must be positive, not {seconds!r}")
    found = worst_found(claim, Gauge(quantity, number(1)), seconds, seed)
    if found is None:
        raise InputError(f"no case in {seconds:g} s met the hypotheses and gave {quantity!r} a value")
    line = f"{quantity!r} reaches {found.shown}, the largest in {found.cases:,} cases"
    return Largest(found.witness, [line], exhibit(found.world, quantity <= INFINITY, compared=False), found.ratio)


def cite(id: str) -> Claim:
    """A shipped claim or axiom, by its id."""
    from verify.run import catalogue

    return catalogue.load()[id]
