"""The prover's decisions on a proof, as the steps of the record."""

from collections.abc import Sequence
from dataclasses import replace

from verify.display.exhibits import formula
from verify.engines.proof.prover import Decision, decide
from verify.engines.search import doubts
from verify.language.claim import Citation
from verify.language.plans import Fact
from verify.language.proof import Proof
from verify.language.terms import TRUE
from verify.language.tree import Step
from verify.record.results import Check, Outcome, ProofResult, StepResult
from verify.run import diagnosis
from verify.run.jobs import Evidence


def _fairly(proof: Proof, step: Step) -> Decision:
    """The prover uses a universal fact only where a step points, so by itself its failure blames nobody."""
    decision = decide(step, step.stated)
    if proof.name == "printed" and not step.flaw and decision.unmet and not doubts.really_fails(decision.unmet):
        cause = f"no instance with up to {doubts.SMALL_AGENTS} agents breaks it, so it may only lack a reason in by=[…]"
        return replace(decision, outcome="unknown", detail=f"{decision.detail}. But {cause}")
    return decision


def _checked(proof: Proof, step: Step, evidence: Evidence) -> StepResult:
    """A failure that the module does not explain is looked into."""
    decision = _fairly(proof, step)
    if decision.unmet and not step.flaw:
        shown = diagnosis.false_instance(proof, step)
        more = diagnosis.unmet_hypotheses(decision) + ("" if shown else diagnosis.advice(proof, step))
        decision = replace(decision, detail=decision.detail + more)
        evidence.false_steps |= {(proof.name, step.number, False): shown} if shown else {}
    return _step_result(proof, step, decision, decide(step, step.mended) if step.mended else None)


def checked(proof: Proof, steps: Sequence[Step]) -> Evidence:
    found = Evidence()
    found.absorb(evidence_of(proof.name, [_checked(proof, step, found) for step in steps]))
    return found


def lost(proof: Proof, step: Step, cause: str) -> StepResult:
    return _step_result(proof, step, Decision("unknown", cause), Decision("unknown") if step.mended else None)


def _step_result(proof: Proof, step: Step, stated: Decision, mended: Decision | None) -> StepResult:
    reasons = [*step.stated.reasons, *(step.mended.reasons if step.mended else ())]
    axioms = [reason.axiom for reason in reasons if isinstance(reason, Fact) and reason.axiom]
    axioms += [reason.claim.id for reason in reasons if isinstance(reason, Citation) and reason.claim.is_axiom]
    return StepResult(
        number=step.number,
        level=step.level,
        text=step.text,
        formula=formula(step.shown),
        outcome=stated.outcome,
        engine=step.engine,
        cites=[claim.id for claim in step.cited(step.stated)],
        axioms=sorted(set(axioms)),
        headings=[(level, words, formula(test)) for level, words, test in proof.headings.get(step.number, [])],
        owes=formula(step.stated.formula) if step.stated.formula not in {step.shown, TRUE} else None,
        mended=formula(step.mended.formula) if step.mended else None,
        mended_outcome=mended.outcome if mended else None,
        mended_cites=[claim.id for claim in step.cited(step.mended)],
        supplied=step.supplied,
        generated=step.generated,
        detail="; ".join(
            filter(None, (stated.detail, f"as mended, {mended.detail}" if mended and mended.detail else ""))
        ),
    )


def evidence_of(name: str, steps: list[StepResult]) -> Evidence:
    checks = []
    for engine in dict.fromkeys(step.engine for step in steps):
        outcomes = [step.outcome for step in steps if step.engine == engine]
        outcome: Outcome = "fails" if "fails" in outcomes else "unknown" if "unknown" in outcomes else "holds"
        detail = f"{outcomes.count('holds')} of {len(outcomes)} steps hold for every n"
        checks.append(Check(f"proof {name}", engine, "proof", outcome, detail, cases=len(outcomes)))
    return Evidence(checks, [ProofResult(name, steps)])
