"""Carries out one job: calls an engine, and words what it found as checks."""

import gc
import re
import time
from collections.abc import Callable
from dataclasses import replace

from verify.engines.exact.replay import replay
from verify.engines.exact.witnesses import from_example
from verify.engines.proof import prover
from verify.language.claim import Claim, prose
from verify.language.plans import Example
from verify.language.proof import build
from verify.language.terms import Term
from verify.record.results import WORST_KNOWN, Check, Finding, Outcome
from verify.run import steps
from verify.run.controls import controlled
from verify.run.fuzzing import fuzzed
from verify.run.jobs import Evidence, Job, JobKind, Settings, Shown
from verify.run.searching import Reached, searched
from verify.run.showing import laid_out


def _proof(claim: Claim, name: str, settings: Settings) -> Evidence:
    proof = build(claim, name)
    evidence = steps.checked(proof, proof.steps)
    if name == next(iter(claim.proofs)) and claim.statement.hypotheses and prover.hypotheses_conflict(claim):
        detail = "the hypotheses contradict each other"
        evidence.checks.append(Check("control of the hypotheses", "z3", "control", "fails", detail))
    return evidence


def _written(expression: object) -> str:
    return re.sub(r"(?<=\d)\*(?=[^\W\d])", "", str(expression))


def _closed_form(claim: Claim, which: str, settings: Settings) -> Evidence:
    from verify.engines.algebra.expressions import Algebra

    form, algebra = claim.closed_forms[int(which) - 1], Algebra()
    derived = algebra(form.derive(algebra))
    printed = algebra(
        form.printed(algebra) if callable(form.printed) and not isinstance(form.printed, Term) else form.printed
    )
    outcome, why = algebra.compare(derived, printed)
    detail = f"{form.text} sympy derives {derived}" + ("" if outcome == "holds" else f", not {printed}: {why}")
    check = Check(f"closed-form {which}", "sympy", "closed-form", outcome, detail, derived=_written(derived))
    evidence = Evidence([check])
    if outcome == "fails" and (flaw := form.flaw):
        evidence.findings.append(
            Finding(
                f"{claim.id}#{flaw.slug}",
                flaw.kind,
                flaw.severity,
                f"closed-form {which}",
                prose(flaw.text),
                evidence=detail,
            )
        )
    return evidence


def _replays(claim: Claim, which: str, settings: Settings) -> Evidence:
    evidence = Evidence()

    def attempt(slug: str, shows: str, example: Example) -> Shown | None:
        data = from_example(claim, shows, example).to_data()
        result = replay(claim, data)
        size = len(example.instance.agents) if example.instance else None
        outcome: Outcome = "holds" if result.reproduces else "fails"
        evidence.checks.append(Check(f"replay {slug}", "exact", "replay", outcome, result.message, size))
        return laid_out(data, result)

    for position, refutation in enumerate(claim.refutations):
        disproved = position == 0 and "disproof" in claim.proofs
        if shown := attempt(refutation.slug, "output" if disproved else "statement", refutation.example):
            evidence.refutations[refutation.slug] = shown
    for known in claim.worst_known:
        data = from_example(claim, f"ratio:{known.ratio}", known.example).to_data()
        result, size = replay(claim, data), len(known.example.instance.agents) if known.example.instance else None
        check = Check(WORST_KNOWN, "exact", "replay", "holds" if result.reproduces else "fails", result.message, size)
        evidence.checks.append(replace(check, worst_ratio=str(known.ratio), witness=data))
    for remark in claim.remarks:
        if shown := attempt(remark.slug, f"finding:{remark.slug}", remark.example):
            finding = Finding(
                f"{claim.id}#{remark.slug}", remark.kind, remark.severity, remark.where, prose(remark.text)
            )
            evidence.findings.append(
                replace(finding, witness=shown.witness, exhibit=shown.exhibit, evidence=shown.message)
            )
    for name in claim.proofs:
        for step in build(claim, name).steps:
            if (
                step.flaw
                and step.flaw.example
                and (shown := attempt(step.flaw.slug, f"finding:{step.flaw.slug}", step.flaw.example))
            ):
                evidence.false_steps[name, step.number, False] = shown
    return evidence


_CHECKS: dict[JobKind, Callable[[Claim, str, Settings], Evidence]] = {
    "proof": _proof,
    "fuzz": fuzzed,
    "control": controlled,
    "closed-form": _closed_form,
    "replay": _replays,
}


def perform(claim: Claim, job: Job, settings: Settings, reached: Reached = lambda _: None) -> Evidence:
    # Terms are interned for good, so the collector's frequent passes over them would find nothing.
    gc.set_threshold(200_000)
    start = time.process_time()
    if job.step is not None:
        proof = build(claim, job.which)
        return steps.checked(proof, [proof.steps[job.step - 1]])
    if job.kind == "search":
        evidence = searched(claim, job.which, settings, reached)
    else:
        evidence = _CHECKS[job.kind](claim, job.which, settings)
    if evidence.checks:
        evidence.checks[0] = replace(evidence.checks[0], seconds=round(time.process_time() - start, 3))
    return evidence
