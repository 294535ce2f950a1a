"""A stored counterexample as a Coq proof of the statement's negation."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from verify.coq.evaluation import evaluated
from verify.coq.evidence import Cast, Evidence, parts
from verify.coq.normal import for_each, normal, replaced
from verify.coq.programs import Bind, Branch, Program, While
from verify.coq.prover import Reasons
from verify.coq.statements import Names, picked
from verify.coq.stored import UntranslatableError, as_formula, by_agent, by_team, literal
from verify.coq.theorems import Stage, arguments, theorem
from verify.coq.writer import Writer
from verify.engines.exact.replay import computed, replay
from verify.engines.exact.witnesses import from_data, from_example
from verify.engines.exact.world import Choices, World
from verify.language.model import LIBRARY_OBJECTIVES, A, objective
from verify.language.plans import BestObjective
from verify.language.proof import build, counterexample_numbers
from verify.language.terms import TRUE, I, Sort, Term
from verify.language.tree import Conclude, Pick, Repeat
from verify.language.words import agent, literal_team, weights

_EVALUATED_AGENTS = 10
_TRIED_RUNS = 200
_Values = Mapping[Term, Term]
_Run = tuple[Conclude | Repeat, dict[Term, Term], Evidence]
"""How a run ends, the values that it ends with, and the proof that it can."""


def _as_term(var: Term, value: Any, world: World, written: Any = None) -> Term:
    match var.sort:
        case Sort.INSTANCE:
            return as_formula(value.original)
        case Sort.TEAM:
            return literal_team(value)
        case Sort.AGENT:
            return agent(value + 1)
        case Sort.WEIGHTS:
            return weights(lambda who: by_agent(value, who))
        case Sort.OBJECTIVE:
            written = written.term if isinstance(written, BestObjective) else written
            shipped = next((term for term, known in LIBRARY_OBJECTIVES.items() if known.name == value.name), written)
            if isinstance(shipped, Term):
                return shipped
            on = world.values[I]
            return objective("table", lambda team, _: by_team(lambda part: value(on, part), on.agents, team))
        case Sort.INT | Sort.REAL:
            return literal(value)
    raise UntranslatableError(f"a value of {var!r} cannot be written in Coq")


def _at(term: Term, values: _Values) -> Term:
    return normal(replaced(normal(term), values))


def _holds(statement: Term) -> bool:
    return bool(World({}).value(statement))


def _pair(values: Sequence[Term]) -> Evidence:
    return "tt" if not values else values[0] if len(values) == 1 else ("pair", _pair(values[:-1]), values[-1])


def _runs(program: Program, values: _Values) -> Iterator[_Run]:
    match action := program.action:
        case Conclude() | Repeat():
            given = action.outputs if isinstance(action, Conclude) else action.state
            known = {var: _at(value, values) for var, value in given.items() if value.free <= values.keys()}
            yield action, known, "(gives_return _)"
        case Branch():
            test = _at(action.condition, values)
            taken, rule, reason = (
                (action.then, "gives_if", test) if _holds(test) else (action.otherwise, "gives_else", ~test)
            )
            yield from ((end, out, (rule, evaluated(reason), proof)) for end, out, proof in _runs(taken, values))
        case Bind():
            for given_values, first in _options(action, values):
                inner = {**values, **dict(zip(action.variables, given_values, strict=True))}
                for end, out, proof in _runs(action.rest, inner):
                    yield end, out, ("gives_then", _pair(given_values), first, proof)
        case While():
            yield from _rounds(action, {**values, **{var: _at(action.loop.start[var], values) for var in action.state}})


def _options(bind: Bind, values: _Values) -> Iterator[tuple[list[Term], Evidence]]:
    if isinstance(source := bind.source, Pick):
        for who in (agent(k + 1) for k in sorted(World({}).value(_at(source.group, values)))):
            if _holds(allowed := _at(picked(source), {**values, source.var: who})):
                yield [who], ("gives_any _", who, evaluated(allowed))
    elif (called := theorem(source.citation.claim).algorithm) and called.program:
        given = (_at(value, values) for value in arguments(source.citation) or ())
        for _, out, proof in _runs(called.program, dict(zip(called.parameters, given, strict=True))):
            yield [out[var] for var in called.variables], proof


def _rounds(loop: While, values: _Values) -> Iterator[_Run]:
    test = _at(loop.loop.condition, values)
    if not _holds(test):
        yield from (
            (end, out, ("gives_after", evaluated(~test), proof)) for end, out, proof in _runs(loop.rest, values)
        )
        return
    for end, out, proof in _runs(loop.body, values):
        if isinstance(end, Conclude):
            yield end, out, ("gives_early", evaluated(test), proof)
            continue
        after = {**values, **{var: out[var] for var in loop.state if var in out}}
        state = _pair([after[var] for var in loop.state])
        for last, result, later in _rounds(loop, after):
            yield last, result, ("gives_again", state, evaluated(test), proof, later)


class Refuter(Writer):
    def refutation(self, names: Names) -> None:
        claim = self.stated.claim
        example = claim.refutations[0].example
        if example.instance and len(example.instance.agents) > _EVALUATED_AGENTS:
            raise UntranslatableError(
                f"its counterexample has {len(example.instance.agents)} agents, and Coq's evaluator, which tries every"
                f" team, stops at {_EVALUATED_AGENTS}"
            )
        stored = from_example(claim, "output" if "disproof" in claim.proofs else "statement", example).to_data()
        if not (replayed := replay(claim, stored)).reproduces:
            raise UntranslatableError(f"its counterexample does not replay: {replayed.message}")
        witness = from_data(claim, stored)
        world = computed(World(witness.values, Choices(witness.choices)), claim.statement.results)
        given = (*self.stated.binders, *claim.statement.results)
        values = {var: normal(_as_term(var, world.values[var], world, example.values.get(var))) for var in given}
        if "disproof" in claim.proofs:
            self._disproof()
        self.say(f"Theorem certified : ¬ Statements.{names.statement}.\nProof.\nintro claimed.")
        self.scope, self.signs = {}, {}
        premises = [self.have_exactly(at := _at(premise, values), self._true(at)) for premise in self.stated.premises]
        proof: Evidence = ("claimed", *(values[var] for var in self.stated.binders), *premises)
        if results := self.stated.results:
            guaranteed = self.have_exactly(at := _at(results.promise, values), self._true(at))
            proof = ("proj2", proof, *(values[var] for var in results.variables), guaranteed)
        self.say(f"pose proof {self.text(proof)} as promised.")
        if "disproof" in claim.proofs:
            self._by_disproof(values, premises)
        else:
            self._by_evaluation(self.stated.outputs, values)
        self.say("Qed.")

    def _true(self, statement: Term) -> Evidence:
        return self.prove(statement, Reasons())

    def _disproof(self) -> None:
        """At the counterexample's numbers, no outputs meet the conclusion."""
        stated, claim = self.stated, self.stated.claim
        if stated.results:
            raise UntranslatableError("a disproof of a claim that applies another is not translated")
        binders = (*stated.binders, *stated.outputs.variables)
        premises = (*stated.premises, *counterexample_numbers(claim), stated.outputs.promise)
        self.pattern(binders)
        shown = " → ".join(f"({self.names.show(normal(premise))})" for premise in premises)
        self.say(f"Lemma disproof : ∀ {' '.join(map(self.names.binder, binders))}, {shown} → False.\nProof.")
        self.assume(binders, premises[:-1], stated.outputs)
        self.contradict(build(claim, "disproof").nodes)
        self.say("Qed.")

    def _by_disproof(self, values: _Values, premises: Sequence[str]) -> None:
        stage = self.stated.outputs
        numbers = [self._true(_at(fact, values)) for fact in counterexample_numbers(self.stated.claim)]
        given = self._open("promised", stage, stage.variables, call=False) if stage.variables else "promised"
        self.exact(
            ("disproof", *(values[var] for var in self.stated.binders), *stage.variables, *premises, *numbers, given)
        )

    def _by_evaluation(self, stage: Stage, values: _Values) -> None:
        if stage.program:
            for _, out, proof in islice(_runs(stage.program, values), _TRIED_RUNS):
                failing = _at(Stage((), stage.conclusions).promise, {**values, **out})
                if not _holds(failing):
                    promise = _at(stage.promise, {**values, **out})
                    met = Cast(("proj2 promised", _pair([out[var] for var in stage.variables]), proof), promise)
                    self.exact((evaluated(~promise), met))
                    return
            raise UntranslatableError("no run of the proof's algorithm was found to fail on the counterexample")
        if not stage.variables:
            promised = parts(_at(stage.promise, values), "promised")
            failing, reason = next(((part, why) for part, why in promised if not _holds(part)), (TRUE, "Logic.I"))
            self.exact((evaluated(~failing), reason))
            return
        if any(var.sort not in (Sort.TEAM, Sort.AGENT) for var in stage.variables):
            raise UntranslatableError("without a disproof, only teams and agents can be tried as outputs")
        denial = ~normal(stage.promise)
        for var in reversed(stage.variables):
            denial = for_each(A, var, denial)
        proof = evaluated(_at(denial, values))
        given = self._open("promised", stage, stage.variables, call=False)
        inside = dict(parts(normal(stage.promise), given))
        self.exact(
            (
                proof,
                *(
                    part
                    for var, range_ in zip(stage.variables, stage.domains, strict=True)
                    for part in (var, inside[range_])
                ),
                given,
            )
        )
