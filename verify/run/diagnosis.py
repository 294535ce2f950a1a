"""Why a step fails: it is false on an instance, or it lacks a reason, or what it cites does not apply."""

from contextlib import suppress
from dataclasses import replace

from budget_contracts.errors import InputError, TooLargeError
from verify.display.culprits import culprit
from verify.engines.proof import prover
from verify.engines.proof.routines import missing_reasons
from verify.engines.search import doubts, search
from verify.engines.search.models import realise
from verify.engines.smt.solver import PATIENCE
from verify.language.claim import DECLARED
from verify.language.definitions import Definition, plain
from verify.language.plans import Search
from verify.language.proof import Proof
from verify.language.python import Source, known_names
from verify.language.render import text
from verify.language.statement import Statement
from verify.language.terms import ClaimError, I, all_of
from verify.language.tree import Step
from verify.run.jobs import NOT_FALSE, Shown
from verify.run.showing import shown_by

_PATIENCE = PATIENCE[:2]


def false_instance(proof: Proof, step: Step) -> Shown | None:
    """A small instance on which the steps before this one hold, and it does not."""
    claim, stated = proof.claim, step.stated
    given = dict(enumerate((*claim.statement.hypotheses.values(), *step.premises)))
    # The witness needs a value for each input, also for one that only the conclusion mentions.
    inputs = {I, *claim.statement.inputs}
    mention = all_of(*(term == term for term in claim.statement.conclusions.values() if term.free <= inputs))
    goal = all_of(*(citation.owed for citation in stated.citations), stated.formula, mention)
    statement = Statement({str(k): term for k, term in given.items()}, {"step": goal}, {}, {})
    for plan in map(Search, range(1, doubts.SMALL_AGENTS + 1)):
        with suppress(ClaimError, InputError, TooLargeError):
            for found in search.verdicts(statement, plan, plan.agents, patience=_PATIENCE):
                if found.answer.status == "unknown":
                    return None
                shows = f"step:{proof.name}:{step.number}"
                data = found.answer.status == "sat" and realise(claim, shows, statement, plan, found, tidy=True)
                if data and (shown := shown_by(claim, data)):
                    return replace(shown, culprit=culprit(claim, data))
    return None


def unmet_hypotheses(decision: prover.Decision) -> str:
    """Names those of a cited claim that do not follow, as a sentence to add."""
    unmet = decision.unmet
    if unmet is None or unmet.cited is None:
        return ""
    named = unmet.cited.named_hypotheses.items()
    failing = [
        f"`{name}` ({text(term)})"
        for name, term in named
        if prover.discharge(replace(unmet, goal=plain(term), written=term), _PATIENCE).outcome != "holds"
    ]
    if not failing:
        return ". Its named hypotheses hold, so what it is given may lie outside the instance, or be infinite"
    return f". Not shown: its {'hypotheses' if failing[1:] else 'hypothesis'} {' and '.join(failing)}"


def advice(proof: Proof, step: Step) -> str:
    """For a step that was not found false, as sentences to add."""
    source = Source(known_names(DECLARED.get(proof.claim, {})))
    found, opening = missing_reasons(step, source), f"{NOT_FALSE} with up to {doubts.SMALL_AGENTS} agents"
    if found is None:
        return f"{opening}, so it may only lack a reason, though no routine one helps"
    own = step.stated.reasons
    with suppress(ClaimError):
        if all(isinstance(reason, Definition) for reason in own):
            names = (source.of(reason) for reason in own if isinstance(reason, Definition))
            return f"{opening}. It only lacks a reason, and follows with by=[{', '.join((*names, *found))}]"
    return f"{opening}. It only lacks a reason, and follows if you add by=[{', '.join(found)}] to its own"
