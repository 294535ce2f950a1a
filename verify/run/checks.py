"""Carries out one job: calls an engine, and words what it found as checks."""

import gc
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from verify.display.exhibits import exhibit
from verify.engines.algebra.expressions import Algebra
from verify.engines.exact.replay import Replay, replay
from verify.engines.exact.witnesses import from_example
from verify.engines.fuzz.fuzzer import fuzz
from verify.engines.proof import prover
from verify.engines.search import search
from verify.engines.search.models import realise
from verify.language.claim import Claim, citation_of, neighbour, prose
from verify.language.plans import Control, Example, Search
from verify.language.proof import build
from verify.language.render import text
from verify.language.statement import Statement
from verify.language.terms import Term, lift
from verify.record.results import Check, Finding, Outcome
from verify.run.jobs import Evidence, Job, JobKind, Settings, Shown
from verify.run.steps import check_proof

QUICK_AGENTS = 3
_CASES = {"quick": 0.4, "default": 1.0, "deep": 8.0}
_CONTROL_CASES = 400
_CONTROL_PATIENCE = ()  # a false neighbour's proof gets the prover's first round only, which settles nearly every step


def _laid_out(data: dict[str, Any], result: Replay) -> Shown | None:
    return Shown(data, exhibit(*result.scene) if result.scene else None, result.message) if result.reproduces else None


def _shown(claim: Claim, data: dict[str, Any]) -> Shown | None:
    return _laid_out(data, replay(claim, data))


def _record_violation(claim: Claim, data: dict[str, Any], evidence: Evidence) -> str:
    """A violation refutes the statement, unless the statement only says that some output works."""
    if shown := _shown(claim, {**data, "shows": "statement"}):
        evidence.refutations[""] = shown
        return f"a counterexample replays: {shown.message}"
    return f"the code's output fails the conclusion: {replay(claim, data).message}"


def _proof(claim: Claim, name: str, settings: Settings) -> Evidence:
    result = check_proof(build(claim, name))
    checks = []
    for engine in dict.fromkeys(step.engine for step in result.steps):
        outcomes = [step.outcome for step in result.steps if step.engine == engine]
        outcome: Outcome = "fails" if "fails" in outcomes else "unknown" if "unknown" in outcomes else "holds"
        detail = f"{outcomes.count('holds')} of {len(outcomes)} steps hold for every n"
        checks.append(Check(f"proof {name}", engine, "proof", outcome, detail, cases=len(outcomes)))
    if name == next(iter(claim.proofs)) and claim.statement.hypotheses and prover.hypotheses_conflict(claim):
        checks.append(
            Check("control of the hypotheses", "z3", "control", "fails", "the hypotheses contradict each other")
        )
    return Evidence(checks, [result])


def depth(plan: Search, settings: Settings) -> int:
    sizes = {"quick": max(min(plan.agents, QUICK_AGENTS), plan.smallest), "default": plan.agents, "deep": plan.deep}
    return sizes[settings.effort] or plan.agents


def changes_of(control: Control) -> dict[Term, Term]:
    return {old: lift(new) for old, new in control.replace.items()}


def _first_open(statement: Statement, plan: Search, size: int) -> search.Verdict | None:
    return next((found for found in search.verdicts(statement, plan, size) if found.answer.status != "unsat"), None)


def _scope(plan: Search, size: int) -> str:
    parts = [f"no counterexample with {plan.smallest} to {size} agents"]
    if plan.about:
        parts.append(f"only the conclusions {', '.join(plan.about)}")
    for term, values in plan.values.items():
        parts.append(f"only {text(term)} ∈ {{{', '.join(map(text, search.listed(values, size)))}}}")
    if search.is_relaxed(plan, size):
        facts = [citation_of(fact).claim.id for fact in plan.relax or ()]
        parts.append(
            f"past n = {plan.direct}, shares are free"
            + (f" but for {', '.join(dict.fromkeys(facts))}" if facts else "")
        )
    return "; ".join(parts)


def _search(claim: Claim, which: str, settings: Settings) -> Evidence:
    plan, name, evidence = claim.searches[int(which) - 1], f"search {which}", Evidence()
    deepest = depth(plan, settings)
    for size in range(plan.smallest, deepest + 1):
        if found := _first_open(claim.statement, plan, size):
            sat = found.answer.status == "sat"
            data = realise(claim, "output", claim.statement, plan, found, tidy=True) if sat else None
            doubt = "a model does not replay, so it may be spurious" if sat else "z3 gave no answer"
            detail = _record_violation(claim, data, evidence) if data else f"{doubt} at {found.case.label}"
            outcome: Outcome = "fails" if data else "unknown"
            evidence.checks.append(
                Check(name, "z3", "search", outcome, detail, size if data else size - 1, witness=data)
            )
            return evidence
    detail, could_fail = _scope(plan, deepest), True
    if claim.baseline:
        could_fail = not plan.any_result and _first_open(claim.baseline, plan, deepest) is not None
        detail += (
            "" if could_fail else "; it could not have failed, since at this size the bound holds without the algorithm"
        )
    evidence.checks.append(Check(name, "z3", "search", "holds", detail, deepest, could_fail=could_fail))
    if deepest == plan.agents or settings.effort == "deep":
        evidence.checks.append(_planted(claim, plan, deepest, f"control of {name}"))
    return evidence


def _planted(claim: Claim, plan: Search, size: int, name: str) -> Check:
    for control in claim.controls:
        found = search.verdicts(neighbour(claim, control), search.varied(plan, changes_of(control)), size)
        if any(verdict.answer.status == "sat" for verdict in found):
            return Check(
                name, "z3", "control", "holds", f"the same encoding rejects a false neighbour: {control.text}", size
            )
    return Check(name, "z3", "control", "fails", f"the encoding rejects no false neighbour at {size} agents", size)


def _fuzz(claim: Claim, which: str, settings: Settings) -> Evidence:
    plan, evidence = claim.fuzzes[int(which) - 1], Evidence()
    tally = fuzz(claim, plan, max(5, round(plan.cases * _CASES[settings.effort])), settings.seed)
    for key, witness in tally.false_steps.items():
        if shown := _shown(claim, witness.to_data()):
            evidence.false_steps[key] = shown
    steps = sum(len(build(claim, name).steps) for name in claim.proofs if name != "disproof")
    detail = f"{tally.met} cases met the hypotheses" + (
        f", and reached {len(tally.reached)} of {steps} proof steps" if steps else ""
    )
    if claim.baseline:
        detail += (
            f"; {tally.needed} needed the algorithm"
            if tally.needed
            else "; it could not have failed, since none needed the algorithm"
        )
    data = tally.counterexample.to_data() if tally.counterexample else None
    outcome: Outcome = "fails" if data or tally.fault else "holds" if tally.met else "unknown"
    worst, bound = map(str, tally.worst) if tally.worst else (None, None)
    detail = _record_violation(claim, data, evidence) if data else tally.fault or detail
    check = Check(f"fuzz {which}", "hypothesis", "fuzz", outcome, detail, tally.agents, cases=tally.met, witness=data)
    evidence.checks.append(replace(check, worst_ratio=worst, bound=bound, could_fail=tally.needed > 0))
    return evidence


def falsify(claim: Claim, control: Control, seed: int = 0) -> dict[str, Any] | None:
    """An exact counterexample to a neighbour of the claim: the stored one, or one from search or fuzzing."""
    statement, shows = neighbour(claim, control), f"control:{control.text}"
    if control.example:
        data = from_example(claim, shows, control.example).to_data()
        return data if replay(claim, data).reproduces else None
    for plan in (search.varied(plan, changes_of(control)) for plan in claim.searches):
        for size in range(plan.smallest, plan.agents + 1):
            for found in search.verdicts(statement, plan, size):
                if found.answer.status == "sat" and (
                    model := realise(claim, shows, statement, plan, found, tidy=False)
                ):
                    return model
    for fuzzing in claim.fuzzes:
        if witness := fuzz(claim, fuzzing, _CONTROL_CASES, seed, statement).counterexample:
            return replace(witness, shows=shows).to_data()
    return None


def _control(claim: Claim, which: str, settings: Settings) -> Evidence:
    control, name = claim.controls[int(which) - 1], f"control {which}"
    # A control is part of the claim and not of the run, so it takes the same seed every time.
    data = falsify(claim, control)
    if data is None or not replay(claim, data).reproduces:
        return Evidence(
            [Check(name, "exact", "control", "fails", f"nothing refutes the false neighbour: {control.text}")]
        )
    vary = prover.Variation(changes_of(control), claim.statement.hypotheses.get(control.drop or ""))
    # Only constants can be moved inside a proof: any other term may also occur in the claims that it cites.
    proofs = claim.proofs.keys() - {"disproof"} if all(term.op == "const" for term in control.replace) else set()
    for proof in proofs:
        if prover.first_break(build(claim, proof), vary, _CONTROL_PATIENCE) is None:
            return Evidence(
                [
                    Check(
                        name,
                        "z3",
                        "control",
                        "fails",
                        f"the {proof} proof also proves a false neighbour: {control.text}",
                    )
                ]
            )
    detail = f"a false neighbour is refuted{', and its proof is not accepted' if proofs else ''}: {control.text}"
    return Evidence([Check(name, "exact", "control", "holds", detail, witness=data)])


def _closed_form(claim: Claim, which: str, settings: Settings) -> Evidence:
    form, algebra = claim.closed_forms[int(which) - 1], Algebra()
    derived = algebra(form.derive(algebra))
    printed = algebra(
        form.printed(algebra) if callable(form.printed) and not isinstance(form.printed, Term) else form.printed
    )
    outcome, why = algebra.compare(derived, printed)
    detail = f"{form.text} sympy derives {derived}" + ("" if outcome == "holds" else f", not {printed}: {why}")
    evidence = Evidence([Check(f"closed-form {which}", "sympy", "closed-form", outcome, detail)])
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
        return _laid_out(data, result)

    for position, refutation in enumerate(claim.refutations):
        disproved = position == 0 and "disproof" in claim.proofs
        if shown := attempt(refutation.slug, "output" if disproved else "statement", refutation.example):
            evidence.refutations[refutation.slug] = shown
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
    "search": _search,
    "fuzz": _fuzz,
    "control": _control,
    "closed-form": _closed_form,
    "replay": _replays,
}


def perform(claim: Claim, job: Job, settings: Settings) -> Evidence:
    # Terms are interned for good, so the collector's frequent passes over them would find nothing.
    gc.set_threshold(200_000)
    start = time.process_time()
    evidence = _CHECKS[job.kind](claim, job.which, settings)
    if evidence.checks:
        evidence.checks[0] = replace(evidence.checks[0], seconds=round(time.process_time() - start, 3))
    return evidence
