"""Carries out one job: calls an engine, and words what it found as checks."""

import gc
import re
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from verify.display.culprits import culprit
from verify.display.exhibits import exhibit
from verify.engines.algebra.expressions import Algebra
from verify.engines.exact.replay import Replay, replay
from verify.engines.exact.witnesses import from_example
from verify.engines.fuzz.defaults import default_plan
from verify.engines.fuzz.fuzzer import count_queries, fuzz
from verify.engines.fuzz.queries import Count
from verify.engines.proof import prover
from verify.engines.search import doubts, search
from verify.engines.search.models import realise, why_unrealised
from verify.language.claim import Claim, citation_of, neighbour, prose
from verify.language.plans import Control, Example, QueryBound, Search
from verify.language.proof import build
from verify.language.render import text
from verify.language.terms import Term, lift
from verify.record.results import Check, Finding, Outcome
from verify.run import steps
from verify.run.jobs import DEFAULT, QUERIES, Evidence, Job, JobKind, Settings, Shown

QUICK_AGENTS = 3
_CASES = {"quick": 0.4, "default": 1.0, "deep": 8.0}
_CONTROL_CASES = 400
_CONTROL_PATIENCE = (1,)  # a false neighbour's proof gets the prover's first round only, which settles most steps


def _laid_out(data: dict[str, Any], result: Replay) -> Shown | None:
    return Shown(data, exhibit(*result.scene) if result.scene else None, result.message) if result.reproduces else None


def _shown(claim: Claim, data: dict[str, Any]) -> Shown | None:
    return _laid_out(data, replay(claim, data))


def _record_violation(claim: Claim, data: dict[str, Any], evidence: Evidence) -> str:
    """A violation refutes the statement, unless the statement only says that some output works."""
    if shown := _shown(claim, {**data, "shows": "statement"}):
        evidence.refutations[""] = shown
        return f"a counterexample replays: {shown.message}. {culprit(claim, data)}"
    return f"the code's output fails the conclusion: {replay(claim, data).message}. {culprit(claim, data)}"


def _proof(claim: Claim, name: str, settings: Settings) -> Evidence:
    proof = build(claim, name)
    evidence = steps.evidence_of(name, [steps.checked(proof, step) for step in proof.steps])
    if name == next(iter(claim.proofs)) and claim.statement.hypotheses and prover.hypotheses_conflict(claim):
        detail = "the hypotheses contradict each other"
        evidence.checks.append(Check("control of the hypotheses", "z3", "control", "fails", detail))
    return evidence


def depth(plan: Search, settings: Settings) -> int:
    sizes = {"quick": max(min(plan.agents, QUICK_AGENTS), plan.smallest), "default": plan.agents, "deep": plan.deep}
    return sizes[settings.effort] or plan.agents


def changes_of(control: Control) -> dict[Term, Term]:
    return {old: lift(new) for old, new in control.replace.items()}


def _first_open(verdicts: Iterable[search.Verdict]) -> search.Verdict | None:
    return next((found for found in verdicts if found.answer.status != "unsat"), None)


def _scope(plan: Search, sizes: list[int]) -> str:
    size = sizes[-1]
    parts = [f"no counterexample with {sizes[0]} to {size} agents"]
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


def _failed_search(claim: Claim, plan: Search, name: str, found: search.Verdict) -> Evidence:
    evidence, size = Evidence(), found.case.size
    if found.answer.status != "sat":
        detail, data = f"z3 gave no answer at {found.case.label} within its allowance of work", None
    elif data := realise(claim, "output", claim.statement, plan, found, tidy=True):
        detail = _record_violation(claim, data, evidence)
    else:
        detail = why_unrealised(claim.statement, plan, found)
    outcome: Outcome = "fails" if data else "unknown"
    evidence.checks.append(Check(name, "z3", "search", outcome, detail, size if data else size - 1, witness=data))
    return evidence


def _search(claim: Claim, which: str, settings: Settings) -> Evidence:
    plan, name, statement = claim.searches[int(which) - 1], f"search {which}", claim.statement
    deepest, exhaustive = depth(plan, settings), search.exhaustive_up_to(claim, plan)
    sizes, hashed = search.sizes(claim, plan, deepest), False
    if trouble := doubts.undefined_hypothesis(statement, sizes) or doubts.unowed_result(claim, plan):
        return Evidence([Check(name, "z3", "search", "unknown", trouble, 0)])
    for found in (found for size in sizes for found in search.verdicts(statement, plan, size, exhaustive)):
        if found.answer.status != "unsat":
            return _failed_search(claim, plan, name, found)
        hashed |= found.hashed
    caveats = ["the code hashes numbers, so some of its paths may be missing"] * hashed
    if not all(cited.claim.statement.returned for cited, _ in claim.applied):
        everything = plan.any_result and plan.relax is not None and not plan.direct
        caveats += ["where it runs the applied claim's code, it tries no other result"] * (not everything)
    if deepest > exhaustive and search.runs_code(statement):
        caveats.append(f"past n = {exhaustive}, the code is assumed to treat agents alike")
    detail, could_fail = "; ".join((_scope(plan, sizes), *caveats)), True
    if claim.baseline:
        could_fail = not plan.any_result and _first_open(search.verdicts(claim.baseline, plan, deepest)) is not None
        detail += (
            "" if could_fail else "; it could not have failed, since at this size the bound holds without the algorithm"
        )
    evidence = Evidence([Check(name, "z3", "search", "holds", detail, deepest, could_fail=could_fail)])
    evidence.partial = {name} if caveats or search.is_narrowed(plan) else set()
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


def _timed(counts: Sequence[Count]) -> str:
    """The dearest of the largest cases in which brute force would have broken the bounds, if there is one."""
    if not (telling := [count for count in counts if count.beats_brute_force]):
        return ""
    worst = max(telling, key=lambda count: (count.agents, count.value, count.demand))
    return f"on {worst.agents} agents it made up to {worst.value:,} value and {worst.demand:,} demand queries"


def _queries(claim: Claim, bound: QueryBound, settings: Settings) -> Evidence:
    counts = count_queries(claim, bound, max(5, round(bound.cases.cases * _CASES[settings.effort])), settings.seed)
    name, excess, timed = Job(claim.id, "fuzz", QUERIES).name, counts[-1].excess, _timed(counts)
    detail = f"on {counts[-1].agents} agents {excess}" if excess else timed or "brute force would meet the bounds too"
    agents = max(count.agents for count in counts)
    check = Check(name, "hypothesis", "fuzz", "fails" if excess else "holds", detail, agents, cases=len(counts))
    return Evidence([replace(check, could_fail=bool(timed or excess))], partial={name}, timed="" if excess else timed)


def _fuzz(claim: Claim, which: str, settings: Settings) -> Evidence:
    if which == QUERIES and claim.running_time:
        return _queries(claim, claim.running_time, settings)
    unasked = default_plan(claim) if which == DEFAULT else None
    plan, evidence = unasked or claim.fuzzes[int(which) - 1], Evidence()
    tally = fuzz(claim, plan, max(5, round(plan.cases * _CASES[settings.effort])), settings.seed)
    for key, witness in tally.false_steps.items():
        if shown := _shown(claim, witness.to_data()):
            evidence.false_steps[key] = replace(shown, culprit=culprit(claim, shown.witness))
    total = sum(len(build(claim, name).steps) for name in claim.proofs if name != "disproof")
    detail = f"{tally.met} cases met the hypotheses" + (
        f", and reached {len(tally.reached)} of {total} proof steps" if total else ""
    )
    if claim.baseline:
        detail += (
            f"; {tally.needed} needed the algorithm"
            if tally.needed
            else "; it could not have failed, since none needed the algorithm"
        )
    data = tally.counterexample.to_data() if tally.counterexample else None
    outcome: Outcome = "fails" if data or tally.fault else "holds" if tally.met or unasked else "unknown"
    worst, bound = map(str, tally.worst) if tally.worst else (None, None)
    if data:
        detail = _record_violation(claim, data, evidence)
    elif tally.faulty:
        detail = f"{tally.fault}. {culprit(claim, tally.faulty.to_data())}"
    name, evidence.timed = Job(claim.id, "fuzz", which).name, _timed(tally.counts) * (outcome == "holds")
    check = Check(name, "hypothesis", "fuzz", outcome, detail, tally.agents, cases=tally.met, witness=data)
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


def _written(expression: object) -> str:
    return re.sub(r"(?<=\d)\*(?=[^\W\d])", "", str(expression))


def _closed_form(claim: Claim, which: str, settings: Settings) -> Evidence:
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
    if job.step is not None:
        proof = build(claim, job.which)
        return steps.evidence_of(job.which, [steps.checked(proof, proof.steps[job.step - 1])])
    evidence = _CHECKS[job.kind](claim, job.which, settings)
    if evidence.checks:
        evidence.checks[0] = replace(evidence.checks[0], seconds=round(time.process_time() - start, 3))
    return evidence
