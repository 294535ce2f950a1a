"""Decides each step of a proof, for every n."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from verify.engines.exact.world import World
from verify.engines.proof.grounding import Grounding
from verify.engines.smt import solver
from verify.engines.smt.encoder import unknowns
from verify.engines.smt.script import Script
from verify.language.claim import Claim
from verify.language.definitions import Definition, plain, well_defined
from verify.language.plans import Fact
from verify.language.proof import Proof
from verify.language.render import extended, text
from verify.language.terms import FALSE, TRUE, Term, all_of, implies, substitute, subterms
from verify.language.tree import Assertion, Step
from verify.language.words import finite
from verify.record.results import Outcome


@dataclass(frozen=True)
class Variation:
    """A change to a claim, carried through its proof: replaced subterms, and a hypothesis that is withheld."""

    changes: Mapping[Term, Term] = field(default_factory=dict)
    withheld: Term | None = None

    def __call__(self, term: Term) -> Term:
        return plain(substitute(term, self.changes) if self.changes else term)


UNCHANGED = Variation()


@dataclass(frozen=True, eq=False)
class Obligation:
    """One entailment between plain formulas."""

    purpose: str
    premises: tuple[Term, ...]
    goal: Term
    unfolded: tuple[Definition | Term, ...] = ()

    @property
    def key(self) -> tuple[int, ...]:
        return (len(self.premises), *map(id, (self.goal, *self.premises, *self.unfolded)))

    def encode(self, thorough: bool) -> tuple[Grounding, Script]:
        grounding = Grounding(self.unfolded, thorough)
        return grounding, grounding.entailment(self.premises, self.goal)


@dataclass(frozen=True)
class Decision:
    """`script` is the problem that z3 answered."""

    outcome: Outcome
    detail: str = ""
    script: Script | None = None


def obligations(step: Step, assertion: Assertion, vary: Variation = UNCHANGED) -> Iterator[Obligation]:
    """What z3 must show for a step: each citation's hypotheses, the divisors' signs, and the formula."""
    reasons = assertion.reasons
    unfolded = tuple(vary(r) if isinstance(r, Term) else r for r in reasons if isinstance(r, Definition | Term))
    facts = [vary(reason.formula) for reason in reasons if isinstance(reason, Fact)]
    known = [vary(premise) for premise in step.premises if premise is not vary.withheld]
    known += [implies(well_defined(fact), fact) for fact in facts]
    for citation in sorted(assertion.citations, key=lambda citation: citation.owed is not TRUE):
        if citation.owed is not TRUE:
            yield Obligation(f"the hypotheses of {citation.claim.id}", tuple(known), vary(citation.owed), unfolded)
        known.append(vary(citation.gives))
    goal = vary(assertion.formula)
    if step.engine == "exact":
        return
    if (defined := well_defined(goal)) is not TRUE:
        yield Obligation("that each divisor is positive", tuple(known), defined, unfolded)
    if step.engine == "sympy":
        parts = all_of(*(finite(part) for part in unknowns(goal)))
        yield Obligation("that each quantity is finite", tuple(known), parts, unfolded)
    elif goal is not TRUE:
        purpose = f"the hypotheses of {step.obtains.claim.id}" if step.obtains else "the step"
        yield Obligation(purpose, tuple(known), goal, unfolded)


_GLANCE = 0.1
"""Seconds. Nearly every step is this quick for one of the strategies, so all of them get a short turn first."""

_decided: dict[tuple[int, ...], Decision] = {}


def discharge(obligation: Obligation, patience: Sequence[float] = solver.PATIENCE) -> Decision:
    if obligation.key not in _decided:
        decision = _discharge(obligation, patience)
        if decision.outcome == "unknown":
            return decision
        _decided[obligation.key] = decision
    return _decided[obligation.key]


def _discharge(obligation: Obligation, patience: Sequence[float]) -> Decision:
    """The small encoding can only prove a step. The thorough one can also show that it does not follow."""
    encodings: dict[bool, tuple[Grounding, Script]] = {}
    open_forms = [False, True]
    for attempt in solver.attempts((_GLANCE, *patience)):
        for thorough in list(open_forms):
            if thorough not in encodings:
                encodings[thorough] = obligation.encode(thorough)
            grounding, script = encodings[thorough]
            answer = attempt(script.text())
            if answer.status == "unsat":
                return Decision("holds", script=script)
            if answer.status == "sat" and thorough:
                return Decision("fails", _countermodel(obligation, grounding, answer), script)
            if answer.status == "sat":
                open_forms.remove(thorough)
    return Decision("unknown", f"z3 could not decide {obligation.purpose}")


def _countermodel(obligation: Obligation, grounding: Grounding, answer: solver.Answer) -> str:
    parts = [part for part in unknowns(obligation.goal) if part in grounding.unknowns]
    values = ", ".join(f"{text(part)} = {extended(answer.value(grounding.unknowns[part]))}" for part in parts[:8])
    return f"the reasons given do not entail {obligation.purpose}" + (f": they allow {values}" if values else "")


def decide(
    step: Step, assertion: Assertion, vary: Variation = UNCHANGED, patience: Sequence[float] = solver.PATIENCE
) -> Decision:
    for obligation in obligations(step, assertion, vary):
        if (decision := discharge(obligation, patience)).outcome != "holds":
            return decision
    if step.engine == "exact":
        true = World({}).value(substitute(assertion.formula, vary.changes))
        return Decision("holds") if true else Decision("fails", "exact evaluation finds it false")
    if step.engine == "sympy":
        from verify.engines.algebra.expressions import Algebra

        return Decision(*Algebra().identity(vary(assertion.formula)))
    return Decision("holds")


def first_break(
    proof: Proof, vary: Variation, patience: Sequence[float] = solver.PATIENCE
) -> tuple[Step, Decision] | None:
    """A step of the mended proof that does not go through under the variation, if there is one."""

    def changed(step: Step) -> bool:
        assertion = step.mended or step.stated
        used = [reason.formula for reason in assertion.reasons if isinstance(reason, Fact)]
        used += [assertion.formula, *(citation.owed for citation in assertion.citations)]
        return vary(assertion.formula) is not plain(assertion.formula) or vary.withheld in set(subterms(*used))

    for step in sorted(proof.steps, key=lambda step: (not changed(step), -step.number)):
        if (decision := decide(step, step.mended or step.stated, vary, patience)).outcome != "holds":
            return step, decision
    return None


def hypotheses_conflict(claim: Claim) -> bool:
    """Whether z3 can derive a contradiction from the hypotheses alone."""
    premises = tuple(map(plain, (*claim.statement.setting, *claim.statement.hypotheses.values())))
    return discharge(Obligation("a contradiction", premises, FALSE), solver.PATIENCE[:1]).outcome == "holds"
