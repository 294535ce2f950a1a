"""Proves one formula from the facts in scope: by looking it up, by its shape, by evaluation, or by a certificate."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from budget_contracts.errors import TooLargeError
from verify.coq import certificates, shapes
from verify.coq.evaluation import evaluated, refolded
from verify.coq.evidence import Evidence, Facts, Fun, Given, Names, parts, written
from verify.coq.grounder import Grounder
from verify.coq.normal import conjunction, conjuncts, folded, normal
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import NUMBERED
from verify.engines.exact.world import UndefinedError, World
from verify.engines.proof.grounding import pairs_of_teams
from verify.language.definitions import Definition
from verify.language.model import agents
from verify.language.terms import TRUE, Sort, Term, subterms
from verify.language.words import first, size


class UnprovedError(UntranslatableError):
    """The facts at hand do not give the formula."""


@dataclass(frozen=True)
class Reasons:
    """What one step may use. `words` are unfolded, and the teams in `hints` count as mentioned."""

    premises: Facts = field(default_factory=dict)
    words: frozenset[Definition | Term] = frozenset()
    hints: tuple[Term, ...] = ()

    def giving(self, statement: Term, proof: Evidence) -> "Reasons":
        return replace(self, premises=self.premises | known(statement, proof))


def known(statement: Term, proof: Evidence) -> Facts:
    """Each conjunct in the form in which facts are kept: normal, and with its constants folded."""
    return {
        folded(part): refolded(part, reason) for part, reason in parts(normal(statement), proof) if part is not TRUE
    }


def _divisors(terms: Sequence[Term]) -> set[Term]:
    return {part.args[1] for part in subterms(*terms) if part.op == "div"}


def _spelt_out(goal: Term) -> Term:
    """A word of Coq's as a formula that can be grounded, where it has one."""
    if goal.op != "coq" or goal.data not in ("numbered", "real_or_infinity", "real_or_minus_infinity"):
        return goal
    if goal.data == "numbered":
        return normal(agents(*goal.args) == first(size(agents(*goal.args))))
    return ~(shapes.low if goal.data == "real_or_infinity" else shapes.high)(*goal.args)


class Prover:
    """`scope` has every fact that holds at the present point of a proof. `signs` are those about divisors."""

    def __init__(self) -> None:
        self.names = Names()
        self.scope: Facts = {}
        self.signs: Facts = {}
        self.certificates: dict[str, str] = {}

    def text(self, proof: Evidence) -> str:
        return written(proof, self.names)

    def prove(self, statement: Term, reasons: Reasons) -> Evidence:
        goal = normal(statement)
        found = {part: self._at_once(part, reasons) for part in conjuncts(goal)}
        proofs = {part: proof for part, proof in found.items() if proof is not None}
        if owed := [part for part in found if part not in proofs]:
            proofs |= self._grounded(owed, replace(reasons, hints=(*reasons.hints, *map(folded, proofs))))

        def assembled(term: Term) -> Evidence:
            return ("conj", *map(assembled, term.args)) if term.op == "and" else proofs.get(term, "Logic.I")

        if len(owed) < 2:
            return assembled(goal)
        # Several conjuncts may share one proof, which must be written only once.
        name, together = self.names.new("owed"), conjunction(*owed)
        shared, proofs = proofs[together], proofs | dict(parts(together, name))
        return Fun((Given(name, together),), assembled(goal)), shared

    def computed(self, statement: Term) -> Evidence:
        """Conjunct by conjunct, since Coq is slow among many `let`s."""
        core = normal(statement)
        return ("conj", *map(self.computed, core.args)) if core.op == "and" else self.text(evaluated(core))

    def _at_once(self, goal: Term, reasons: Reasons) -> Evidence | None:
        core = folded(goal)
        for facts in (self.scope, reasons.premises):
            if core in facts:
                return refolded(goal, facts[core], backwards=True)
        if goal.op == "coq" and goal.data == "real_valued":
            proof = shapes.real_valued(goal.args[0])
            if proof is None:
                raise UnprovedError("an instance does not show by its form that its numbers are finite")
            return proof
        if quality := shapes.demand(goal):
            return self._domain(quality, goal.args[0], reasons)
        if not goal.free:
            with suppress(UndefinedError, TooLargeError, UntranslatableError):
                if World({}).value(_spelt_out(goal)):
                    return self.text(evaluated(_spelt_out(goal)))
        return None

    def _domain(self, quality: shapes.Quality, value: Term, reasons: Reasons) -> Evidence | None:
        if value.sort in (Sort.INT, Sort.REAL):
            return shapes.shows(quality, value)
        binders, number = shapes.pointwise(value)
        return Fun(binders, self.prove(shapes.claim_that(quality, number), reasons))

    def _grounded(self, owed: list[Term], reasons: Reasons) -> Facts:
        together = conjunction(*owed)
        try:
            proof: Evidence = self._refuted(conjunction(*map(_spelt_out, owed)), reasons)
        except TooLargeError as error:
            if len(owed) == 1:
                raise UnprovedError(str(error)) from None
            apart = replace(reasons, hints=(*reasons.hints, folded(together)))
            proof = self.prove(owed[-1], apart)
            for part in reversed(owed[:-1]):
                proof = ("conj", self.prove(part, apart), proof)
        return {together: proof}

    def _refuted(self, goal: Term, reasons: Reasons) -> str:
        denial = self.names.new("denial")
        premises = {fact: proof for fact, proof in reasons.premises.items() if fact.op != "coq"}
        divisors = _divisors([folded(goal), *premises])
        premises |= {sign: proof for sign, proof in self.signs.items() if not divisors.isdisjoint(subterms(sign))}
        counts = any(part.op in ("first", "agent", "index") for part in subterms(goal, *premises))
        background = {_spelt_out(NUMBERED): self.scope[NUMBERED]} if counts and NUMBERED in self.scope else {}
        pairs = [part for premise in premises for part in pairs_of_teams(premise)]
        rounds = (*[(pairs, True, False)] * bool(pairs), ([], False, False), ([], True, False), ([], True, True))
        for idle, thorough, whole in rounds:
            if not whole:
                grounder = Grounder(reasons.words, thorough, idle)
                grounder.ground({~goal: denial}, premises, background, reasons.hints)
            if chosen := certificates.core(grounder, whole=whole):
                try:
                    proof = certificates.contradiction(grounder, chosen, self.certificates)
                except UntranslatableError:
                    # The smallest core may be contradictory only for a deep reason, and a larger one for a plain one.
                    wider = certificates.core(grounder, whole=whole, gently=True) or chosen
                    proof = certificates.contradiction(grounder, wider, self.certificates)
                body = written(proof, self.names, grounder.witnesses)
                return f"(NNPP _ (fun {denial} : {self.names.show(~goal)} =>\n{body}))"
        raise UnprovedError("its reasons were not found to entail it")
