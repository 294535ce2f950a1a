"""The prover's decisions on a proof, as the steps of the record."""

from verify.display.exhibits import formula
from verify.engines.proof.prover import decide
from verify.language.claim import Citation
from verify.language.plans import Fact
from verify.language.proof import Proof
from verify.language.terms import TRUE
from verify.language.tree import Step
from verify.record.results import ProofResult, StepResult


def _step_result(proof: Proof, step: Step) -> StepResult:
    stated = decide(step, step.stated)
    mended = decide(step, step.mended) if step.mended else None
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
        detail="; ".join(
            filter(None, (stated.detail, f"as mended, {mended.detail}" if mended and mended.detail else ""))
        ),
    )


def check_proof(proof: Proof) -> ProofResult:
    return ProofResult(proof.name, [_step_result(proof, step) for step in proof.steps])
