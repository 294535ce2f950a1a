"""Tightens a claim's constants and drops its hypotheses, to see what breaks."""

import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any, Literal

from verify.audit.results import Probe, Response
from verify.engines.exact.replay import replay
from verify.engines.exact.witnesses import from_example
from verify.engines.fuzz.fuzzer import fuzz
from verify.engines.proof import prover
from verify.engines.search import search
from verify.engines.search.models import realise
from verify.language.claim import Claim
from verify.language.proof import Proof, build
from verify.language.statement import Statement
from verify.language.terms import ClaimError, Term, number

FARTHEST = 1024
"""A constant never breaks if it stands this many times as far from its value as its `tighter` value is."""

_FINE_STEPS = 10
_PATIENCE = (1, 5)
_GLANCE, _LOOK = 8, 400
"""Cases in which to seek a counterexample. The larger is for one that must exist, or a constant with no proof."""


@dataclass(frozen=True)
class Question:
    """`position` counts the statement's constants, or its hypotheses."""

    claim: str
    kind: Literal["constant", "hypothesis"]
    name: str
    position: int


def questions(claim: Claim) -> list[Question]:
    constants, hypotheses = claim.statement.constants, claim.statement.hypotheses
    return [
        *(Question(claim.id, "constant", term.data.name, position) for position, term in enumerate(constants)),
        *(Question(claim.id, "hypothesis", name, position) for position, name in enumerate(hypotheses)),
    ]


def _restated(claim: Claim, statement: Statement) -> Claim:
    twin = copy(claim)
    twin.statement, twin.proofs = statement, {}
    return twin


def _candidates(twin: Claim, changes: Mapping[Term, Term], seed: int, cases: int) -> Iterator[dict[str, Any]]:
    """Possible counterexamples: stored ones, then from each search and each fuzzer in its part of the cases.

    Outside its hypotheses, a claim's code and generators may refuse their input, which shows nothing.
    """
    statement = twin.statement
    for example in (control.example for control in twin.controls if control.example):
        with suppress(Exception):
            data = from_example(twin, "output", example).to_data()
            names = {var.data.name for var in statement.inputs}
            yield {**data, "parameters": {name: value for name, value in data["parameters"].items() if name in names}}
    allowance = iter(range(cases))
    plans = [search.varied(plan, changes) for plan in twin.searches]
    for size in range(1, max((plan.agents for plan in plans), default=0) + 1):
        for plan in (plan for plan in plans if plan.smallest <= size <= plan.agents):
            with suppress(Exception):
                for case in search.cases(statement, plan, size):
                    if next(allowance, None) is None:
                        break
                    found = search.examine(statement, plan, case, search.is_relaxed(plan, size), patience=_PATIENCE)
                    if found.answer.status == "sat" and (
                        model := realise(twin, "output", statement, plan, found, tidy=False)
                    ):
                        yield model
    for fuzzing in twin.fuzzes:
        with suppress(Exception):
            share = max(cases // len(twin.fuzzes), 2)
            tally = fuzz(twin, fuzzing, share, seed, statement, lambda tally: bool(tally.counterexample))
            if tally.counterexample:
                yield tally.counterexample.to_data()


def _refutation(twin: Claim, changes: Mapping[Term, Term], seed: int, cases: int) -> tuple[bool, str]:
    """Whether a counterexample replays. For an existence claim, one may defeat only the output that the code finds."""
    for data in _candidates(twin, changes, seed, cases):
        with suppress(Exception):
            if replay(twin, data).reproduces:
                result = replay(twin, {**data, "shows": "statement"})
                return result.reproduces, result.message
    return False, ""


def _standing(claim: Claim) -> list[str]:
    """The proofs that, as mended, have no known gap and cite nothing refuted."""

    def stands(proof: Proof) -> bool:
        cited = (other for step in proof.steps for other in step.cited(step.mended or step.stated))
        return all(step.mended or not step.flaw for step in proof.steps) and not any(c.refutations for c in cited)

    return [name for name in claim.proofs if name != "disproof" and stands(build(claim, name))]


def _reproved(claim: Claim, name: str, changes: Mapping[Term, Term], drop: str | None) -> tuple[Response, str]:
    """A hypothesis is dropped by building the proof again, since steps may also hold its parts as premises."""
    proof = build(claim, name)
    if drop is not None:
        try:
            proof = Proof(_restated(claim, claim.statement.varied({}, drop)), name)
            claim.proofs[name](proof)
            proof.finish()
        except (ClaimError, KeyError) as error:
            return "proof broke", f"{name} proof: {error}"
    broken = prover.first_break(proof, prover.Variation(changes), _PATIENCE)
    if broken is None:
        return "still proved", f"every step of the {name} proof holds"
    step, decision = broken
    where = f"{name} proof, step {step.number} ({step.text})"
    return "proof broke" if decision.outcome == "fails" else "undecided", f"{where}: {decision.detail}"


def respond(claim: Claim, changes: Mapping[Term, Term], drop: str | None, seed: int) -> tuple[Response, str]:
    proofs = _standing(claim)
    promised = any(control.drop == drop and control.replace.keys() == changes.keys() for control in claim.controls)
    twin = _restated(claim, claim.statement.varied(changes, drop))
    refuted, evidence = _refutation(twin, changes, seed, _LOOK if promised or (changes and not proofs) else _GLANCE)
    if refuted:
        return "refuted", evidence
    answers: list[tuple[Response, str]] = []
    for name in proofs:
        answers.append(_reproved(claim, name, changes, drop))
        if answers[-1][0] == "still proved":
            return answers[-1]
    if not answers:
        return ("proof broke", evidence) if evidence else ("not refuted", "no complete proof stands")
    response, detail = max(answers, key=lambda answer: answer[0] == "undecided")
    return response, "; ".join(filter(None, (detail, evidence)))


def _tighten(claim: Claim, constant: Term, probe: Probe, seed: int) -> Probe:
    """Try the claim's own `tighter` value, go on by doubling until something breaks, and bisect for any slack.

    A step is 1 between whole numbers, which may have to stay whole, and otherwise a tenth of the way.
    """
    value: Fraction = constant.data.value
    way: Fraction = constant.data.tighter - value
    suggested = int(abs(way)) if way and value.denominator == way.denominator == 1 else _FINE_STEPS

    def moved(steps: int) -> Fraction:
        return value + way * steps / suggested

    @cache
    def answered(steps: int) -> tuple[Response, str]:
        return respond(claim, {constant: number(moved(steps))}, None, seed)

    def proved(steps: int) -> bool:
        changes = {constant: number(moved(steps))}
        return any(_reproved(claim, name, changes, None)[0] == "still proved" for name in _standing(claim))

    response, detail = answered(suggested)
    probe = replace(probe, response=response, detail=detail, value=str(value), tried=str(moved(suggested)))
    low, high = 0, suggested
    while answered(high)[0] in ("still proved", "not refuted"):
        if high >= FARTHEST * suggested:
            return replace(probe, never_breaks=True, detail=f"nothing breaks as far as {moved(high)}")
        low, high = high, 2 * high
    if response == "not refuted":
        return replace(probe, breaks_at=str(moved(high)), detail=": ".join(answered(high)))
    while high - low > 1:
        # Most constants have no slack, which the first step settles.
        middle = (low + high) // 2 if low else 1
        low, high = (middle, high) if proved(middle) else (low, middle)
    if low == 0:
        return probe
    return replace(probe, last_proved=str(moved(low)), breaks_at=str(moved(high)), detail=": ".join(answered(high)))


def answer(claim: Claim, question: Question, seed: int) -> Probe:
    start, probe = time.process_time(), Probe(claim.id, question.kind, question.name, "undecided")
    if question.kind == "constant":
        probe = _tighten(claim, claim.statement.constants[question.position], probe, seed)
    else:
        response, detail = respond(claim, {}, question.name, seed)
        probe = replace(probe, response=response, detail=detail)
    return replace(probe, seconds=round(time.process_time() - start, 2))
