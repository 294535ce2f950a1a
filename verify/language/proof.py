"""Proofs: a small language of steps, cases and loops.

The builder is the logical kernel. It decides what each step may assume and what it owes; the prover only
decides those entailments.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate
from typing import Literal

from budget_contracts.exact import exact
from verify.language.axioms import definition_of
from verify.language.claim import Citation, Claim, citation_of, prose
from verify.language.definitions import Definition, infinities, plain, well_defined
from verify.language.model import agents, n
from verify.language.plans import Citable, Fact, Flaw, Reason
from verify.language.reach import FUNCTIONS, keeps_domain
from verify.language.statement import domain
from verify.language.terms import (
    FALSE,
    NUMERIC,
    TRUE,
    ClaimError,
    I,
    Operand,
    Sort,
    Term,
    abstract,
    all_of,
    expect,
    implies,
    lift,
    make,
    substitute,
    variable,
)
from verify.language.tree import Assertion, Block, Conclude, Loop, Node, Obtain, Pick, Repeat, Step
from verify.language.words import within

SUPPLIED_CASE = "(We supply this case.)"


@dataclass
class _Scope:
    nodes: list[Node]
    facts: list[Term]
    variables: set[Term]
    path: tuple[int, ...]
    loop: Loop | None = None
    closed: bool = False


class Proof:
    """Each step may use the hypotheses and the earlier steps in its scope, or just those listed in `only`.

    Facts of the form i ∈ S and T ⊆ S are always available. In a printed proof, a text in square brackets marks a
    step or a case that the transcriber has supplied. Invariants and side conditions always count as supplied.
    """

    def __init__(self, claim: Claim, name: str) -> None:
        statement = claim.statement
        self.claim, self.name = claim, name
        self.nodes: list[Node] = []
        self.steps: list[Step] = []
        self.headings: dict[int, list[tuple[int, str, Term]]] = {}
        self._blocks = 0
        self._goal, self._outputs = statement.conclusion, list(statement.outputs)
        facts = list(statement.setting)
        self._scope = _Scope(self.nodes, facts, {I, *statement.inputs}, ())
        for hypothesis in statement.hypotheses.values():
            self._guard(hypothesis)
            facts.append(hypothesis)
        for citation, reasons in claim.applied:
            self._obtain(f"{citation.claim.id} applies.", citation, reasons, None)
        if name == "disproof":
            facts += counterexample_numbers(claim)
            self._scope.variables |= set(self._outputs)
            self._guard(statement.conclusion)
            facts.append(statement.conclusion)
            self._goal, self._outputs = FALSE, []

    def step(
        self,
        text: str,
        formula: Term,
        by: Sequence[Reason] = (),
        *,
        only: Sequence[Term] | None = None,
        flaw: Flaw | None = None,
    ) -> Term:
        """Assert a formula, for z3 to prove. Returns it, so that a later step can list it in `only`."""
        return self._assert(self._step(text, formula, by, only, flaw))

    def identity(self, text: str, equation: Term, *, flaw: Flaw | None = None) -> Term:
        """Assert an algebraic identity, for sympy to prove. z3 shows its parts finite and its divisors positive."""
        return self._assert(self._step(text, equation, (), None, flaw, engine="sympy"))

    def compute(self, text: str, formula: Term, *, flaw: Flaw | None = None) -> Term:
        """Assert a formula that has no variables, for exact evaluation."""
        if formula.free:
            raise ClaimError(f"compute needs a formula without variables, and {formula!r} has some")
        return self._assert(self._step(text, formula, (), None, flaw, engine="exact"))

    def undefined(self, name: str, sort: Sort = Sort.TEAM) -> Term:
        """A symbol that the printed proof uses and never introduces. Nothing is known of it."""
        return self._introduce(variable(name, sort))

    def obtain(
        self,
        text: str,
        var: Term | Sequence[Term],
        cited: Citation,
        by: Sequence[Reason] = (),
        *,
        flaw: Flaw | None = None,
    ) -> Citation:
        """Name what a cited claim produces. Index the result to get one of its conclusions."""
        return self._obtain(text, cited.giving(*([var] if isinstance(var, Term) else var)), by, flaw)

    def pick(
        self,
        text: str,
        var: Term,
        group: Term,
        where: Term = TRUE,
        by: Sequence[Reason] = (),
        *,
        flaw: Flaw | None = None,
    ) -> Term:
        """Let `var` be any member (or subteam) of the group that meets the condition. One must exist."""
        _keeps_formula(flaw, "what pick owes")
        fact = _ranging(var, group) & where
        exists = make("exists", Sort.BOOL, group, abstract(var, where))
        step = self.steps[-1] = replace(self._step(text, exists, by, None, flaw), picks=fact)
        self._scope.nodes.append(Pick(step, var, group, where))
        self._introduce(var)
        self._scope.facts.append(fact)
        return fact

    def conclude(
        self,
        text: str = "The claim follows.",
        outputs: Mapping[Term, Operand] | None = None,
        by: Sequence[Reason] = (),
        *,
        only: Sequence[Term] | None = None,
        flaw: Flaw | None = None,
    ) -> None:
        """The claim's conclusion holds, with these values for its outputs. This ends the current case."""
        if isinstance(outputs, Term):
            raise ClaimError("proof.conclude already knows the conclusion: write proof.step(text, formula) for another")
        values = {var: lift(value) for var, value in (outputs or {}).items()}
        if set(values) != set(self._outputs) or (flaw and flaw.instead is not None):
            raise ClaimError(f"conclude needs a value for each of {self._outputs}, and cannot change the conclusion")
        goal = all_of(*(self._fits(var, value, bounded=True) for var, value in values.items()))
        goal &= substitute(self._goal, values)
        statement = self.claim.statement
        _require_finite({var: value for var, value in values.items() if not statement.confines(var)})
        # An output that is a formula, and no code, needs no test to link it to the proof.
        written = {var: substitute(code, values) for var, code in statement.formulas.items() if var in values}
        if any(code is not values[var] for var, code in written.items()):
            goal &= all_of(*(self._fits(var, value, bounded=True) for var, value in written.items()))
            goal &= substitute(self._goal, values | written)
        self._scope.nodes.append(Conclude(self._step(text, goal, by, only, flaw), values))
        self._scope.closed = True

    def impossible(self, text: str, by: Sequence[Reason] = (), *, flaw: Flaw | None = None) -> None:
        """The current case is contradictory, which ends it."""
        _keeps_formula(flaw, "a contradiction")
        self.step(text, FALSE, by, flaw=flaw)
        self._scope.closed = True

    @contextmanager
    def case(self, text: str, condition: Term) -> Iterator[Term]:
        """Assume a condition. If the case ends the proof, the rest assumes its negation, like an early return.

        Otherwise the rest knows that the condition implies each fact of the case that names no local variable.
        """
        self._guard(condition)
        block = Block(text, condition)
        with self._inside(block, text, [condition]) as inner:
            yield condition
        block.closed, block.gives = (
            inner.closed,
            ~condition if inner.closed else implies(condition, self._exported(inner)),
        )
        self._scope.facts.append(block.gives)

    @contextmanager
    def take(self, text: str, var: Term, group: Term, where: Term = TRUE) -> Iterator[Term]:
        """Study an arbitrary member (or subteam) of the group. The block's last step then holds for all of them."""
        condition = _ranging(var, group) & where
        self._guard(make("forall", Sort.BOOL, group, abstract(var, where)))
        block = Block(text, condition, var, group)
        with self._inside(block, text, [condition], [var]) as inner:
            yield condition
        last = inner.facts[-1]
        if _concludes(inner.nodes) or not last.free <= self._scope.variables | {var}:
            raise ClaimError("a take block must end with a step about its variable, and cannot conclude the claim")
        block.gives = make("forall", Sort.BOOL, group, abstract(var, implies(where, last)))
        self._scope.facts.append(block.gives)

    @property
    def last(self) -> Term:
        """The newest fact, such as what a block has just established."""
        return self._scope.facts[-1]

    @contextmanager
    def loop(
        self,
        text: str,
        start: Mapping[Term, Operand],
        *,
        while_: Term,
        invariant: Term,
        decreasing: Term,
        by: Sequence[Reason] = (),
    ) -> Iterator[None]:
        """Induction: the invariant holds at the start, each `repeat` keeps it and lowers a whole number.

        After the block, the variables hold their final values: the invariant is true and the condition false.
        """
        state = _state(start)
        fits = all_of(*(self._fits(var, value) for var, value in state.items()))
        opening = self._step(f"[{text} The invariant holds at the start.]", fits & substitute(invariant, state), by)
        self._scope.nodes.append(opening)
        for var in state:
            self._introduce(var)
        self._scope.facts.append(invariant)
        self._guard(while_)
        self._in_scope(decreasing)
        node = Loop(state, while_, invariant, expect(decreasing, Sort.INT))
        with self._inside(node, "While", [while_]) as inner:
            yield
        if not inner.closed:
            raise ClaimError("a loop must end with proof.repeat(...)")
        self._scope.facts.append(~while_)

    def repeat(
        self,
        changes: Mapping[Term, Operand],
        by: Sequence[Reason] = (),
        *,
        text: str = "The invariant is kept, and the loop gets closer to its end.",
        only: Sequence[Term] | None = None,
    ) -> None:
        """Go round the innermost loop again with these new values."""
        loop = self._scope.loop
        if loop is None or not changes.keys() <= loop.start.keys():
            raise ClaimError("repeat belongs in a loop, and changes only that loop's variables")
        state = _state(changes)
        after = substitute(loop.measure, state)
        fits = all_of(*(self._fits(var, value) for var, value in state.items()))
        goal = all_of(fits, substitute(loop.invariant, state), after < loop.measure, loop.measure >= 0)
        self._scope.nodes.append(Repeat(self._step(f"[{text}]", goal, by, only), state))
        self._scope.closed = True

    @property
    def cited(self) -> list[Claim]:
        forms = ((step, form) for step in self.steps for form in (step.stated, step.mended))
        return list(dict.fromkeys(claim for step, form in forms for claim in step.cited(form)))

    def finish(self) -> None:
        if self._scope.path:
            raise ClaimError(f"a proof of {self.claim.id} ends inside one of its blocks")
        if not self._scope.closed:
            if self._outputs:
                self.impossible("[The cases cover everything.]")
            else:
                self.conclude()

    def _step(
        self,
        text: str,
        formula: Term,
        by: Sequence[Reason],
        only: Sequence[Term] | None = None,
        flaw: Flaw | None = None,
        engine: Literal["z3", "sympy", "exact"] = "z3",
        obtains: Citation | None = None,
    ) -> Step:
        scope, (words, supplied) = self._scope, _unbracketed(text)
        if scope.closed:
            raise ClaimError(f"the step {text!r} comes after the end of its case")
        known = {part for fact in scope.facts for part in _conjuncts(fact)}
        for fact in only or ():
            if not known.issuperset(_conjuncts(fact)):
                raise ClaimError(f"the step {text!r} uses {fact!r}, which is not established there")
        stated = Assertion(expect(formula, Sort.BOOL), tuple(map(_reason, by)))
        mended = None
        if flaw and (flaw.instead is not None or flaw.by is not None):
            reasons = stated.reasons if flaw.by is None else tuple(map(_reason, flaw.by))
            mended = Assertion(formula if flaw.instead is None else flaw.instead, reasons)
        for assertion in filter(None, (stated, mended)):
            self._in_scope(assertion.formula, *(citation.owed for citation in assertion.citations))
            for citation in assertion.citations:
                if citation.outputs:
                    raise ClaimError(f"{citation.claim.id} produces something: cite it with proof.obtain(...)")
                self._in_scope(citation.gives)
        ranges = [part for fact in scope.facts for part in _conjuncts(fact) if part.op in ("member", "subset")]
        premises = tuple(scope.facts if only is None else [*self.claim.statement.setting, *ranges, *only])
        step = Step(
            len(self.steps) + 1,
            len(scope.path),
            words,
            stated,
            mended,
            premises,
            flaw,
            engine,
            obtains,
            scope.path,
            supplied=supplied and self.name == "printed",
        )
        self.steps.append(step)
        return step

    def _assert(self, step: Step) -> Term:
        formula = (step.mended or step.stated).formula
        self._scope.nodes.append(step)
        self._scope.facts.append(formula)
        return formula

    def _obtain(self, text: str, citation: Citation, by: Sequence[Reason], flaw: Flaw | None) -> Citation:
        _keeps_formula(flaw, "the hypotheses of a cited claim")
        self._in_scope(*citation.arguments)
        step = self._step(text, citation.owed, by, None, flaw, obtains=citation)
        self._scope.nodes.append(Obtain(step, citation))
        computed = [*citation.claim.statement.results, *citation.claim.statement.outputs]
        for var, original in zip(citation.outputs, computed, strict=True):
            if (var.data.above, var.data.below) != (original.data.above, original.data.below):
                raise ClaimError(f"{var!r} must allow the same infinities as {original!r}")
            self._introduce(var)
            if var.sort in (Sort.AGENT, Sort.TEAM) and original in citation.claim.statement.outputs:
                self._scope.facts.append(within(var, agents(citation.bindings.get(I, I))))
        self._in_scope(citation.gives)
        self._scope.facts.append(citation.gives)
        return citation

    def _guard(self, condition: Term) -> None:
        """An assumed condition owes its divisors' signs, like an asserted one."""
        self._in_scope(condition)
        if (needed := well_defined(plain(condition))) is not TRUE:
            step = self._step("[The condition divides only by positive numbers.]", needed, ())
            step = self.steps[-1] = replace(step, generated=True)
            self._assert(step)

    def _fits(self, var: Term, value: Term, bounded: bool = False) -> Term:
        expect(value, *(NUMERIC if var.sort is Sort.REAL else (var.sort,)))
        self._in_scope(value)
        if var.sort in (Sort.AGENT, Sort.TEAM):
            return within(value, agents()) if bounded else TRUE
        harmless = var.sort in NUMERIC and not any(infinities(plain(value)))
        return TRUE if harmless else substitute(domain(var), {var: value})

    def _in_scope(self, *terms: Term) -> None:
        for var in {var for term in terms for var in term.free} - self._scope.variables:
            raise ClaimError(f"{var!r} is used before it is introduced, in a proof of {self.claim.id}")

    def _introduce(self, var: Term) -> Term:
        if var.op != "var" or var in self._scope.variables:
            raise ClaimError(f"{var!r} is already in use, in a proof of {self.claim.id}: pick a new letter")
        self._scope.variables.add(var)
        return var

    def _exported(self, inner: _Scope) -> Term:
        new = inner.facts[len(self._scope.facts) + 1 :]
        return all_of(*(fact for fact in new if fact.free <= self._scope.variables))

    @contextmanager
    def _inside(self, node: Block | Loop, text: str, facts: list[Term], new: Sequence[Term] = ()) -> Iterator[_Scope]:
        outer = self._scope
        if outer.closed:
            raise ClaimError(f"the block {text!r} comes after the end of its case")
        outer.nodes.append(node)
        words, supplied = _unbracketed(text)
        heading = f"{words} {SUPPLIED_CASE}" if supplied and self.name == "printed" else words
        self.headings.setdefault(len(self.steps) + 1, []).append((len(outer.path), heading, facts[0]))
        self._blocks += 1
        loop = node if isinstance(node, Loop) else None if new else outer.loop
        self._scope = _Scope(node.body, outer.facts + facts, set(outer.variables), (*outer.path, self._blocks), loop)
        for var in new:
            self._introduce(var)
        yield self._scope
        self._scope = outer


def _unbracketed(text: str) -> tuple[str, bool]:
    """The words of a step, and whether all of them stood in one pair of square brackets."""
    words = prose(text)
    depths = list(accumulate((letter == "[") - (letter == "]") for letter in words))
    whole = words[:1] == "[" and depths[-1] == 0 and 0 not in depths[:-1]
    return (words[1:-1], True) if whole else (words, False)


def _ranging(var: Term, group: Term) -> Term:
    return within(expect(var, Sort.AGENT, Sort.TEAM), expect(group, Sort.TEAM))


def _require_finite(values: Mapping[Term, Term]) -> None:
    """A step owes finiteness only within the instance, which is too little for what may be read anywhere."""
    for var, value in values.items():
        if var.sort in FUNCTIONS and not keeps_domain(var, value):
            raise ClaimError(f"{var!r} may be read outside the instance, so {value!r} must by its form be finite there")


def _state(values: Mapping[Term, Operand]) -> dict[Term, Term]:
    state = {var: lift(value) for var, value in values.items()}
    _require_finite(state)
    return state


def _keeps_formula(flaw: Flaw | None, what: str) -> None:
    if flaw and flaw.instead is not None:
        raise ClaimError(f"{what} cannot be corrected with `instead`; only its reasons can")


def _conjuncts(fact: Term) -> list[Term]:
    return [part for arg in fact.args for part in _conjuncts(arg)] if fact.op == "and" else [fact]


def _concludes(nodes: list[Node]) -> bool:
    return any(
        isinstance(node, Conclude) or (isinstance(node, Block | Loop) and _concludes(node.body)) for node in nodes
    )


def _reason(reason: Reason) -> Citation | Fact | Definition | Term:
    if isinstance(reason, Citable):
        return citation_of(reason)
    if isinstance(reason, Term):
        return plain(reason) if reason.op == "def" and reason.data.opaque else definition_of(reason)
    return reason


def counterexample_numbers(claim: Claim) -> list[Term]:
    if not claim.refutations:
        raise ClaimError("a disproof needs a counterexample, from claim.refuted_by(...)")
    example = claim.refutations[0].example
    # Only inputs: to fix an output would be to assume that no other value works. A witness holds every agent.
    numbers = (var for var in claim.statement.inputs if var.sort in NUMERIC and var in example.values)
    facts = [var == exact(example.values[var]) for var in numbers]
    return facts + ([n == len(example.instance.costs)] if example.instance else [])


@cache
def build(claim: Claim, name: str) -> Proof:
    proof = Proof(claim, name)
    claim.proofs[name](proof)
    proof.finish()
    return proof
