"""Decides each step of a proof, for every n."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from budget_contracts.errors import TooLargeError
from verify.engines.exact.world import UndefinedError, World
from verify.engines.proof.grounding import Grounding, pairs_of_teams
from verify.engines.smt import solver
from verify.engines.smt.encoder import assignment, unknowns
from verify.engines.smt.script import Script
from verify.language.claim import Citation, Claim
from verify.language.definitions import Definition, names_in, plain, well_defined, with_any_sign
from verify.language.plans import Fact
from verify.language.proof import Proof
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
Form = Literal["sparse", "small", "thorough"]
"""A sparse encoding uses a statement about all pairs of teams only where `at` points."""
_SIGNS = "that each divisor is positive and each root is real"


@dataclass(frozen=True, eq=False)
class Obligation:
    """One entailment between plain formulas. With `signs`, the goal is that divisors are positive.

    `written` is the goal as its author wrote it, whose names a message uses.
    """

    purpose: str
    premises: tuple[Term, ...]
    goal: Term
    unfolded: tuple[Definition | Term, ...] = ()
    signs: bool = False
    written: Term = TRUE
    cited: Citation | None = None  # whose hypotheses the goal is
    room: int = 0  # for its encoding, if that is less than usual

    @property
    def key(self) -> tuple[int, ...]:
        return (self.room, len(self.premises), *map(id, (self.goal, self.written, *self.premises, *self.unfolded)))

    @property
    def forms(self) -> list[Form]:
        """In the order in which they are tried."""
        return [*["sparse"] * any(map(pairs_of_teams, self.premises)), "small", "thorough"]  # type: ignore[list-item]

    def encode(self, form: Form) -> tuple[Grounding, Script]:
        idle = [part for premise in self.premises for part in pairs_of_teams(premise)] if form == "sparse" else []
        grounding = Grounding(self.unfolded, form != "small", idle, self.room)
        return grounding, grounding.entailment(self.premises, self.goal)


@dataclass(frozen=True)
class Decision:
    """`script` is the problem that z3 answered, and `unmet` is the obligation that fails."""

    outcome: Outcome
    detail: str = ""
    script: Script | None = None
    unmet: Obligation | None = None


def obligations(step: Step, assertion: Assertion, vary: Variation = UNCHANGED) -> Iterator[Obligation]:
    """What z3 must show for a step: each citation's hypotheses, the divisors' signs, and the formula."""
    reasons = assertion.reasons
    unfolded = tuple(vary(r) if isinstance(r, Term) else r for r in reasons if isinstance(r, Definition | Term))
    facts = [vary(reason.formula) for reason in reasons if isinstance(reason, Fact)]
    known = [vary(premise) for premise in step.premises if premise is not vary.withheld]
    known += [implies(well_defined(fact), fact) for fact in facts]
    for citation in sorted(assertion.citations, key=lambda citation: citation.owed is not TRUE):
        if citation.owed is not TRUE:
            purpose = f"the hypotheses of {citation.claim.id}"
            yield Obligation(
                purpose, tuple(known), vary(citation.owed), unfolded, written=citation.owed, cited=citation
            )
        known.append(vary(citation.gives))
    goal = vary(assertion.formula)
    if step.engine == "exact":
        return
    if (defined := well_defined(goal)) is not TRUE:
        yield Obligation(_SIGNS, tuple(known), defined, unfolded, signs=True)
    if step.engine == "sympy" and (parts := _cancelling(goal)) is not None:
        yield Obligation("that each quantity is finite", tuple(known), all_of(*map(finite, parts)) | goal, unfolded)
    elif goal is not TRUE:
        purpose = f"the hypotheses of {step.obtains.claim.id}" if step.obtains else "the step"
        purpose = _SIGNS if step.generated else purpose
        yield Obligation(purpose, tuple(known), goal, unfolded, step.generated, assertion.formula, step.obtains)


def _cancelling(equation: Term) -> list[Term] | None:
    from verify.engines.algebra.identities import cancelling

    return cancelling(equation)


_decided: dict[tuple[object, ...], Decision] = {}


def discharge(obligation: Obligation, patience: Sequence[int] = solver.PATIENCE) -> Decision:
    """An answer within a shorter patience is the answer within a longer one, which begins with the same attempts."""
    for rounds in range(1, len(patience) + 1):
        known = _decided.get((obligation.key, *patience[:rounds]))
        if known and (known.outcome != "unknown" or rounds == len(patience)):
            return known
    decision, rounds = _discharge(obligation, patience)
    _decided[(obligation.key, *patience[:rounds])] = decision
    return decision


def _discharge(obligation: Obligation, patience: Sequence[int]) -> tuple[Decision, int]:
    """With the number of rounds that it took.

    The first encodings can only prove a step. The thorough one can also show that it does not follow.
    """
    encodings: dict[Form, tuple[Grounding, Script]] = {}
    open_forms, cause = obligation.forms, f"z3 could not decide {obligation.purpose} within its allowance of work"
    for rounds, attempt in solver.attempts(patience):
        for form in list(open_forms):
            try:
                grounding, script = encodings[form] = encodings.get(form) or obligation.encode(form)
            except TooLargeError:
                open_forms.remove(form)
                cause = f"{obligation.purpose} mentions too many teams to encode: split it, or narrow it with only=[…]"
                continue
            answer = attempt(script.text())
            if answer.status == "unsat":
                return Decision("holds", script=script), rounds
            if answer.status == "sat" and form == "thorough":
                return Decision("fails", _countermodel(obligation, grounding, answer), script, obligation), rounds
            if answer.status == "sat":
                open_forms.remove(form)
    return Decision("unknown", cause), len(patience)


def _countermodel(obligation: Obligation, grounding: Grounding, answer: solver.Answer) -> str:
    values = assignment(unknowns(obligation.goal), grounding, answer, names_in(obligation.written))
    return f"the reasons given do not entail {obligation.purpose}" + (f": they allow {values}" if values else "")


def _why_not_positive(obligation: Obligation, patience: Sequence[int]) -> Decision:
    """A divisor that may be 0 is the step's fault. One that may only be negative is a limit of this engine."""
    loose = replace(obligation, purpose="that the formula is defined", goal=with_any_sign(obligation.goal))
    decision = discharge(loose, patience)
    if decision.outcome == "holds":
        return Decision("unknown", "a divisor may be negative, and this engine handles only positive ones: negate it")
    return replace(decision, detail=decision.detail.replace("they allow", "it is undefined at"))


def _computed(formula: Term) -> Decision:
    try:
        true = World({}, literal=True).value(formula)
    except UndefinedError as error:
        return Decision("fails", f"it is undefined: {error}")
    except TooLargeError as error:
        return Decision("unknown", f"exact evaluation cannot decide it: {error}")
    return Decision("holds") if true else Decision("fails", "exact evaluation finds it false")


def decide(
    step: Step, assertion: Assertion, vary: Variation = UNCHANGED, patience: Sequence[int] = solver.PATIENCE
) -> Decision:
    for obligation in obligations(step, assertion, vary):
        decision = discharge(obligation, patience)
        if decision.outcome == "fails" and obligation.signs:
            return _why_not_positive(obligation, patience)
        if decision.outcome != "holds":
            return decision
    return _computed(substitute(assertion.formula, vary.changes)) if step.engine == "exact" else Decision("holds")


def first_break(
    proof: Proof, vary: Variation, patience: Sequence[int] = solver.PATIENCE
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


def follows(premises: Sequence[Term], goal: Term) -> bool:
    """Whether a short attempt derives the formula, for every n."""
    obligation = Obligation("it", tuple(map(plain, premises)), plain(goal))
    return discharge(obligation, solver.PATIENCE[:2]).outcome == "holds"


def hypotheses_conflict(claim: Claim) -> bool:
    """Whether z3 can derive a contradiction from the hypotheses alone."""
    return follows((*claim.statement.setting, *claim.statement.hypotheses.values()), FALSE)
