"""What Coq is asked to check of a claim: its variables, its premises, and what it promises."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product

from verify.coq import programs, shapes
from verify.coq.normal import conjuncts, normal
from verify.coq.printer import word
from verify.coq.programs import DemandQuery, Program
from verify.language.axioms import numbering
from verify.language.claim import Citation, Claim
from verify.language.definitions import names_agents, names_in, plain, well_defined
from verify.language.model import agents, f, valid
from verify.language.plans import Fact
from verify.language.proof import Proof, build
from verify.language.terms import TRUE, I, Sort, Term, all_of, fresh, make, substitute, subterms
from verify.language.tree import Conclude, Node, Obtain, Step
from verify.language.words import for_all_teams, total, within

NUMBERED = word("numbered", I)


@dataclass(frozen=True, eq=False)
class Stage:
    """Some variables, and what holds of them. With a `program`, each of its runs gives such values.

    Without one, the stage says only that they exist. `parameters` are the inputs that the program reads.
    """

    variables: tuple[Term, ...]
    conclusions: tuple[Term, ...]
    signs: tuple[Term, ...] = ()
    program: Program | None = None
    parameters: tuple[Term, ...] = ()
    homes: Mapping[Term, Term] = field(default_factory=dict)  # the instance of a team that is not of the given one

    @property
    def domains(self) -> list[Term]:
        ranges = (
            within(var, agents(self.homes.get(var, I))) if var.sort in (Sort.TEAM, Sort.AGENT) else shapes.domain(var)
            for var in self.variables
        )
        return [term for term in ranges if term is not None]

    @property
    def promise(self) -> Term:
        parts = (*self.domains, *self.conclusions, *self.signs)
        return make("and", Sort.BOOL, *parts) if len(parts) > 1 else parts[0] if parts else TRUE


@dataclass(frozen=True, eq=False)
class Theorem:
    """For all binders that meet the premises: the `results` stage, and for all its values, the `outputs` stage."""

    claim: Claim
    binders: tuple[Term, ...]
    premises: tuple[Term, ...]
    results: Stage | None
    outputs: Stage
    proof: Proof | None

    @property
    def algorithm(self) -> Stage | None:
        """The stage that another algorithm can call."""
        stage = self.outputs if self.results is None else None if self.outputs.variables else self.results
        return stage if stage and stage.program else None

    @property
    def loses_content(self) -> bool:
        """Whether the claim speaks of an algorithm, and the theorem only of existence."""
        if self.claim.statement.returned - self.claim.statement.formulas.keys():
            return self.outputs.program is None
        applied = any(cited.claim.statement.returned for cited, _ in self.claim.applied)
        return applied and self.results is not None and self.results.program is None


def cited_in(proof: Proof) -> list[Claim]:
    """What the proof rests on, with each mended step taken as mended."""
    return list(dict.fromkeys(claim for step in proof.steps for claim in step.cited(step.mended or step.stated)))


def standing_proof(claim: Claim) -> Proof | None:
    """Our proof or else the printed one, provided that it has no known gap and cites nothing known to be false."""
    for proof in (build(claim, name) for name in ("ours", "printed") if name in claim.proofs):
        flawed = any(step.flaw and not step.mended for step in proof.steps)
        if not flawed and not any(cited.refutations for cited in cited_in(proof)):
            return proof
    return None


def signs(formula: Term) -> list[Term]:
    """That the divisors of a true formula are positive. Each conjunct is then true, so none needs to guard another."""
    return list(dict.fromkeys(sign for part in conjuncts(plain(formula)) for sign in conjuncts(well_defined(part))))


def _readable_signs(conclusions: Sequence[Term]) -> tuple[Term, ...]:
    names = names_in(*conclusions)
    return tuple(dict.fromkeys(substitute(sign, names) for term in conclusions for sign in signs(term)))


def _uses_numbers(step: Step) -> bool:
    form = step.mended or step.stated
    citations = [*form.citations, *filter(None, [step.obtains])]
    formulas = [form.formula, *(reason.formula for reason in form.reasons if isinstance(reason, Fact))]
    counted = (
        part.op in ("first", "agent") or (part.op == "team" and part.data) for part in subterms(*map(plain, formulas))
    )
    return any(counted) or any(cited.bindings.get(I, I) is I and _is_numbered(cited.claim) for cited in citations)


_deciding: set[Claim] = set()


@cache
def _is_numbered(claim: Claim) -> bool:
    """The paper's agents are 1 to n. A theorem that does without that holds on an instance of some agents too."""
    statement = claim.statement
    if claim.is_axiom or claim in _deciding or not statement.uses_instance:
        return claim is numbering
    if any(map(names_agents, (*statement.hypotheses.values(), *statement.conclusions.values()))):
        return True
    proof = build(claim, "disproof") if "disproof" in claim.proofs else standing_proof(claim)
    _deciding.add(claim)
    try:
        return proof is not None and any(map(_uses_numbers, proof.steps))
    finally:
        _deciding.remove(claim)


def _asks_demand(stage: Stage | None) -> bool:
    if stage is None or stage.program is None:
        return False
    called = (theorem(citation.claim).algorithm for citation in programs.calls(stage.program))
    return isinstance(stage.program.action, DemandQuery) or any(map(_asks_demand, called))


def arguments(citation: Citation) -> list[Term] | None:
    called = theorem(citation.claim).algorithm
    on, team = citation.bindings.get(I, I), fresh("X", Sort.TEAM)
    # A demand query about another reward could ask anything.
    if called is None or (_asks_demand(called) and normal(f(team, on)) is not f(team)):
        return None
    return [citation.bindings.get(var, var) for var in called.parameters]


def _with_program(stage: Stage, nodes: Sequence[Node], binders: Sequence[Term]) -> Stage:
    found = programs.extracted(nodes, arguments)
    if found is None or not found[1].issubset(binders):
        return stage
    return replace(stage, program=found[0], parameters=tuple(var for var in binders if var in found[1]))


def _is_demand_query(stage: Stage, binders: Sequence[Term]) -> bool:
    """The paper's algorithms may ask which team on offer has the largest reward less price. Nothing else is free."""
    answer = stage.variables[0]
    offers = (
        var for var in binders if var.sort is Sort.TEAM and len(stage.variables) == 1 and answer.sort is Sort.TEAM
    )

    def query(offer: Term, prices: Term) -> Term:
        def surplus(team: Term) -> Term:
            return f(team) - total(team, prices)

        return normal((answer <= offer) & for_all_teams(offer, lambda team: surplus(team) <= surplus(answer)))

    pairs = product(offers, (var for var in binders if var.sort is Sort.WEIGHTS))
    return any(query(*pair) is normal(all_of(*stage.conclusions)) for pair in pairs)


def opening(claim: Claim) -> list[Node]:
    """The nodes with which every proof of the claim starts, up to the last claim that it applies."""
    return Proof(claim, "ours").nodes


def _results(claim: Claim, binders: Sequence[Term]) -> Stage | None:
    if not claim.applied:
        return None
    results = tuple(claim.statement.results)
    stage, nodes = Stage(results, tuple(cited.gives for cited, _ in claim.applied)), opening(claim)
    stage = replace(stage, homes=claim.statement.homes)
    last = next(node for node in reversed(nodes) if isinstance(node, Obtain)).step
    return _with_program(stage, [*nodes, Conclude(last, {var: var for var in results})], binders)


@cache
def theorem(claim: Claim) -> Theorem:
    statement = claim.statement
    teams = any(var.sort in (Sort.TEAM, Sort.AGENT) for var in (*statement.results, *statement.outputs))
    setting = statement.setting or [valid()] * teams
    binders = (*[I] * bool(setting), *statement.inputs)
    domains = (condition for var in binders if (condition := shapes.domain(var)) is not None)
    premises = (*domains, *setting, *[NUMBERED] * _is_numbered(claim), *statement.hypotheses.values())
    conclusions = tuple(statement.conclusions.values())
    if statement.formulas:
        # What returns a formula speaks of that formula, whatever value the proof names.
        ranges = Stage(tuple(statement.formulas), ()).domains
        conclusions += (substitute(all_of(*ranges, *conclusions), statement.formulas),)
    # A counterexample must break the conclusion itself, and not only the signs of its divisors.
    unsigned = claim.is_axiom or claim.refutations
    outputs = Stage(tuple(statement.outputs), conclusions, () if unsigned else _readable_signs(conclusions))
    proof = None if claim.refutations else standing_proof(claim)
    # A false claim about an algorithm still has the algorithm that its printed analysis follows.
    written = (build(claim, name) for name in ("ours", "printed") if name in claim.proofs and statement.returned)
    source = proof or next(written, None)
    if source and statement.outputs and not claim.applied:
        outputs = _with_program(outputs, source.nodes, binders)
        if outputs.program is None and _is_demand_query(outputs, binders):
            read = tuple(var for var in binders if var in outputs.promise.free)
            outputs = replace(outputs, program=Program(tuple(source.nodes), DemandQuery()), parameters=read)
    return Theorem(claim, binders, premises, _results(claim, binders), outputs, proof)
