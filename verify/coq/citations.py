"""A citation as an instance of the cited theorem, with its premises proved."""

from collections.abc import Mapping
from dataclasses import dataclass

from verify.coq.evidence import Cast, Evidence, Fun, Given, parts
from verify.coq.normal import conditional, conjunction, for_each, normal, replaced
from verify.coq.prover import Prover, Reasons
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import Stage, Theorem, theorem
from verify.language import axioms
from verify.language.claim import Citation, Claim
from verify.language.model import agents, reward
from verify.language.terms import I, Sort, Term, fresh, number
from verify.language.words import weights, within

_SAMPLES = (axioms.finite_sums, axioms.xos_clauses, axioms.definitions, axioms.supermodularity)


@dataclass(frozen=True, eq=False)
class Use:
    """`proof` shows the theorem's stages at `values`, for whoever has the `deferred` premises."""

    stated: Theorem
    values: Mapping[Term, Term]
    universal: list[Term]
    deferred: list[Term]
    proof: Evidence

    def promise(self, stage: Stage) -> Term:
        return normal(replaced(normal(stage.promise), self.values))


def _lemma(claim: Claim, lemmas: Mapping[Claim, str]) -> str:
    if claim in _SAMPLES:
        raise UntranslatableError(f"{claim.id} is only a sample of a scheme: use the scheme itself")
    return claim.id.replace("/", "_").replace("-", "_") if claim.is_axiom else lemmas[claim]


def _idle(citation: Citation) -> dict[Term, Term]:
    """Any value for each letter that only the conclusions left out by `just` mention. It may be out of scope."""
    if not citation.wanted or citation.outputs:
        return {}
    anything = {Sort.INT: number(0), Sort.REAL: number(0), Sort.WEIGHTS: weights(lambda _: 0), Sort.OBJECTIVE: reward}
    unread = set(citation.claim.statement.inputs) - citation.gives.free - citation.owed.free
    return {var: anything[var.sort] for var in unread if var.sort in anything}


def use(citation: Citation, prover: Prover, reasons: Reasons, lemmas: Mapping[Claim, str]) -> Use:
    """A premise is deferred where the citation gives an implication, and owed otherwise."""
    claim, stated = citation.claim, theorem(citation.claim)
    inputs = claim.statement.inputs
    universal = {
        var: fresh("each", var.sort)
        for var in inputs
        if var.sort in (Sort.AGENT, Sort.TEAM) and var not in citation.bindings
    }
    values = {var: normal(value) for var, value in {**_idle(citation), **citation.bindings}.items()} | universal
    proofs: dict[Term, Evidence] = {
        normal(within(var, agents(values.get(I, I)))): f"range{k}" for k, var in enumerate(universal.values())
    }
    premises = [normal(replaced(normal(premise), values)) for premise in stated.premises]
    deferred: list[Term] = []
    owed: list[Term] = []
    for premise in dict.fromkeys(premise for premise in premises if premise not in proofs):
        guard = (citation.conditional or claim.is_axiom) and premise.op != "coq"
        (deferred if guard or not premise.free.isdisjoint(universal.values()) else owed).append(premise)
    proofs |= _each("deferred", deferred) | _each("owed", owed)
    applied = (
        _lemma(claim, lemmas),
        *(values.get(var, var) for var in stated.binders),
        *map(proofs.__getitem__, premises),
    )
    proof = (Fun((Given("owed", conjunction(*owed)),), applied), prover.prove(conjunction(*owed), reasons))
    return Use(stated, values, list(universal.values()), deferred, proof)


def _each(name: str, formulas: list[Term]) -> dict[Term, Evidence]:
    """The parts of a hypothesis that is the conjunction of the formulas."""
    proofs: dict[Term, Evidence] = {}
    rest: Evidence = name
    for formula in formulas[:-1]:
        proofs[formula], rest = ("proj1", rest), ("proj2", rest)
    return proofs | dict.fromkeys(formulas[-1:], rest)


def fact(citation: Citation, used: Use) -> tuple[Term, Evidence]:
    """What a claim with no outputs gives."""
    stage = used.stated.outputs
    statement = used.promise(stage)
    proof: Evidence = Cast(used.proof, statement)
    if citation.wanted:
        conclusions = [citation.claim.statement.conclusions[name] for name in citation.wanted]
        wanted = used.promise(Stage((), tuple(conclusions), stage.signs))
        available = dict(parts(statement, "given"))

        def assembled(term: Term) -> Evidence:
            return ("conj", *map(assembled, term.args)) if term.op == "and" else available[term]

        statement, proof = wanted, (Fun((Given("given", statement),), assembled(wanted)), proof)
    if used.deferred:
        guard = conjunction(*used.deferred)
        statement, proof = conditional(guard, statement), Fun((Given("deferred", guard),), proof)
    everyone = normal(agents(used.values.get(I, I)))
    for k, var in reversed(list(enumerate(used.universal))):
        statement, proof = (
            for_each(everyone, var, statement),
            Fun((var, Given(f"range{k}", within(var, everyone))), proof),
        )
    return statement, proof
