"""A claim's proof tree as a Coq proof. A step is an assertion, a choice is a witness, and a loop is an induction.

With no algorithm to follow, the goal is False throughout, and the denied conclusion is a hypothesis.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from verify.coq import citations, shapes
from verify.coq.evidence import Evidence, Fun, Given
from verify.coq.normal import ZERO, applied, conjunction, conjuncts, folded, normal, replaced
from verify.coq.printer import ATOM, word
from verify.coq.programs import Bind, Branch, DemandQuery, Established, Program, While
from verify.coq.prover import Reasons
from verify.coq.script import Script
from verify.coq.statements import Names, picked
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import NUMBERED, Stage, Theorem, opening
from verify.language.claim import Claim
from verify.language.model import valid
from verify.language.terms import FALSE, TRUE, I, Term
from verify.language.tree import Block, Conclude, Loop, Node, Obtain, Pick, Repeat, Step


@dataclass(frozen=True, eq=False)
class _Round:
    """A loop that is being proved. In an induction, `hypothesis` refutes any next state that is closer to the end."""

    loop: Loop
    state: tuple[Term, ...]
    hypothesis: str | None

    @property
    def ghosts(self) -> list[Term]:
        return [var for var in self.loop.start if var not in set(self.state)]

    @property
    def invariant(self) -> Term:
        domains = (condition for var in self.loop.start if (condition := shapes.domain(var)) is not None)
        return normal(conjunction(*domains, self.loop.invariant))


def _at(statement: Term, values: Mapping[Term, Term]) -> Term:
    return normal(replaced(normal(statement), {var: normal(value) for var, value in values.items()}))


def _nested(names: Sequence[str]) -> str:
    """The pattern for a tuple."""
    return "[]" if not names else names[0] if len(names) == 1 else f"[{_nested(names[:-1])} {names[-1]}]"


class Writer(Script):
    def __init__(self, stated: Theorem, lemmas: Mapping[Claim, str]) -> None:
        super().__init__(lemmas)
        self.stated, self._stage, self._denial = stated, stated.outputs, ""

    @contextmanager
    def _blaming(self, step: Step) -> Iterator[None]:
        self.say(f"(* step {step.number} *)")
        try:
            yield
        except UntranslatableError as error:
            raise UntranslatableError(f"step {step.number} ({step.text}): {error}") from None

    def _tuple(self, values: Sequence[Term]) -> str:
        return f"({', '.join(self.names.show(normal(value), ATOM) for value in values) or 'tt'})"

    def _offer(self, values: Sequence[Term]) -> None:
        for value in values:
            self.say(f"exists {self.names.show(normal(value), ATOM)}.")

    def assume(self, binders: Sequence[Term], premises: Sequence[Term], met: Stage | None = None) -> None:
        """Introduce a statement's variables and premises. The last binders are those of a stage that is `met`."""
        names = [self.names.new("premise") for _ in premises]
        self.say(f"intros {' '.join((*self.pattern(binders), *names))}." if binders or names else "")
        inputs = binders[: len(binders) - len(met.variables if met else ())]
        domains = sum(shapes.domain(var) is not None for var in inputs)
        for premise, name in zip(premises[:domains], names, strict=False):
            self.have(premise, name)
        self.typed(inputs)
        if I not in set(binders):
            name = self.names.new("any")
            self.say(f"destruct some_instance as [{self.pattern([I])[0]} {name}].")
            self.learn(conjunction(word("real_valued", I), valid(), NUMBERED), name, new=[I])
        for premise, name in zip(premises[domains:], names[domains:], strict=True):
            self.learn(premise, name)
        if met:
            self.say("intro met.")
            self.learn(met.promise, "met", new=met.variables)

    def contradict(self, nodes: Sequence[Node]) -> None:
        self._stage = Stage((), (FALSE,))
        self._prove(Names("", ""), nodes)

    def theorem(self, names: Names, nodes: Sequence[Node]) -> None:
        stated = self.stated
        self.say(f"Theorem certified : Statements.{names.statement}.\nProof.\nunfold Statements.{names.statement}.")
        self.assume(stated.binders, stated.premises)
        if stated.results:
            start = opening(stated.claim)
            with self.aside("split."):
                self._stage = stated.results
                self._prove(names, [*start, Conclude(start[-1].step, {v: v for v in stated.results.variables})])  # type: ignore[union-attr]
            name = self.names.new("given")
            self.say(f"intros {' '.join(self.pattern(stated.results.variables))} {name}.")
            self.learn(stated.results.promise, name, new=stated.results.variables)
            self._stage, nodes = stated.outputs, nodes[len(start) :]
        self._prove(names, nodes)
        self.say("Qed.")

    def _prove(self, names: Names, nodes: Sequence[Node]) -> None:
        if self._stage.program and isinstance(self._stage.program.action, DemandQuery):
            self.say(f"unfold Statements.{names.algorithm}. apply always_any.")
            self._stage = replace(self._stage, program=None)
        if self._stage.program:
            self.say(f"unfold Statements.{names.algorithm}.")
            self._program(self._stage.program, None)
        else:
            self._denial = self.names.new("denial")
            self.say(f"apply NNPP; intro {self._denial}.")
            self.argue(nodes, None)

    def argue(self, nodes: Sequence[Node | Established], inside: _Round | None) -> bool:
        """Returns whether the nodes close the goal."""
        for node in nodes:
            match node:
                case Step():
                    with self._blaming(node):
                        if self._step(node):
                            return True
                case Pick() | Obtain():
                    self._bind(node, call=False)
                case Conclude() | Repeat():
                    self._leave(node, inside)
                    return True
                case Loop():
                    self._induction(node)
                case Established(block):
                    self.learn(block.gives, self._case_gives(block))
                case Block():
                    self._block(node, inside)
        return False

    def _step(self, step: Step) -> bool:
        statement, reasons = (step.mended or step.stated).formula, self.reasons(step)
        proof = self.computed(statement) if step.engine == "exact" else self.prove(statement, reasons)
        name = self.learn(statement, proof, reasons)
        if step.generated:
            self.signs |= {part: self.scope[part] for part in conjuncts(folded(statement))}
        if statement is FALSE:
            self.say(f"destruct {name}.")
        return statement is FALSE

    def _leave(self, node: Conclude | Repeat, inside: _Round | None) -> None:
        with self._blaming(node.step):
            if isinstance(node, Conclude):
                self._conclude(node)
            elif inside:
                self._repeat(node, inside)

    def _conclude(self, node: Conclude) -> None:
        stage = self._stage
        reasons = self.everything() if stage is self.stated.results else self.reasons(node.step)
        for part in (replace(stage, signs=()), Stage((), stage.signs)):
            statement = _at(part.promise, node.outputs)
            reasons = reasons.giving(folded(statement), self.have(statement, self.prove(statement, reasons)))
        self.say("apply always_return." if stage.program else f"apply {self._denial}.")
        self._offer([] if stage.program else [node.outputs[var] for var in stage.variables])
        self.exact(self.prove(_at(stage.promise, node.outputs), reasons))

    def _repeat(self, node: Repeat, inside: _Round) -> None:
        measure, state = normal(inside.loop.measure), {var: node.state.get(var, var) for var in inside.loop.start}
        kept = _at(inside.invariant, state)
        closer = conjunction(_at(measure, state) < measure, ZERO <= measure)
        self.have(conjunction(kept, closer), self.prove(conjunction(kept, closer), self.reasons(node.step)))
        after = self._tuple([state[var] for var in inside.state])
        self.say(f"apply ({inside.hypothesis} {after})." if inside.hypothesis else "apply always_return.")
        with self.aside("split."):
            self._offer([state[var] for var in inside.ghosts])
            self.exact(self.prove(kept, Reasons()))
        self.exact(self.prove(closer, Reasons()))

    def _open(self, proof: Evidence, stage: Stage, variables: Sequence[Term], call: bool) -> str:
        """Name the values that a stage gives. Returns the name of what holds of them."""
        given, name = self.text(proof), self.names.new("given")
        names = self.pattern(variables)
        if call:
            self.say(f"refine (always_then {given} _). intros {_nested(names)} {name}. cbv beta iota.")
        elif stage.program:
            self.say(f"destruct (always_exists {given}) as [{_nested(names)} {name}].")
        else:
            self.say(f"destruct {given} as ({' & '.join((*names, name))}).")
        return name

    def _bind(self, node: Pick | Obtain, call: bool) -> None:
        with self._blaming(node.step):
            reasons = self.reasons(node.step)
            if isinstance(node, Obtain):
                self._obtain(node, reasons, call)
                return
            some = node.step.stated.formula
            name = self.have(some, self.prove(some, reasons))
            proof = self.prove(some, Reasons({folded(some): name}))
            if call:
                # The algorithm's condition leaves out the True that a choice with no condition has.
                plain = ("any_member", proof) if node.condition is TRUE else proof
                proof = ("always_any _", plain)
            given = self._open(
                proof if call else self.have_exactly(some, proof), Stage((node.var,), ()), [node.var], call
            )
            self.learn(picked(node), ("proj1", given) if node.condition is TRUE and not call else given, reasons)

    def have_exactly(self, statement: Term, proof: Evidence) -> str:
        name = self.names.new("fact")
        self.say(f"assert ({name} : {self.names.show(normal(statement))}) by exact {self.text(proof)}.")
        return name

    def _obtain(self, node: Obtain, reasons: Reasons, call: bool) -> None:
        citation = node.citation
        used, name = citations.use(citation, self, reasons, self.lemmas), self.names.new("cited")
        self.say(f"pose proof {self.text(used.proof)} as {name}.")
        proof: Evidence = name
        for stage in filter(None, (used.stated.results, used.stated.outputs)):
            variables, first = [citation.bindings[var] for var in stage.variables], stage is used.stated.results
            given = self._open(("proj1", proof) if first else proof, stage, variables, call) if variables else proof
            fact = self.learn(used.promise(stage), given, new=variables)
            reasons = reasons.giving(folded(used.promise(stage)), fact)
            proof = ("proj2", proof, *variables, given)
        self.have(citation.gives, self.prove(citation.gives, reasons))

    def _case_gives(self, block: Block) -> Evidence:
        """From inside the case, or from its opposite."""
        gives, denied = normal(block.gives), ~normal(block.condition)
        if gives is TRUE or gives is denied:
            return self.prove(gives, Reasons())
        if folded(denied) in self.scope:
            return "vacuously", gives.args[1], self.prove(denied, Reasons())
        return Fun((Given("_", gives.args[0]),), self.prove(gives.args[1], self.everything()))

    def _suppose(self, condition: Term) -> None:
        name = self.names.new("assumed")
        self.say(f"intro {name}.")
        self.learn(condition, name)

    def _opening(self, block: Block) -> Term:
        """Introduce what the block assumes. Returns what it has to show."""
        goal, where = normal(block.gives), block.condition
        if block.var is not None:
            self.say(f"intro {self.pattern([block.var])[0]}.")
            inside, *rest = where.args if where.op == "and" else [where]
            self._suppose(inside)
            goal, where = normal(applied(goal.args[1], block.var)), conjunction(*rest)
        if block.closed or not (goal is TRUE or where is TRUE):
            self._suppose(goal.args[0])
            return FALSE if block.closed else goal.args[1]
        return goal

    def _block(self, block: Block, inside: _Round | None) -> None:
        name, denial = self.names.new("block"), self.names.new("denial")
        with self.aside(f"assert ({name} : {self.names.show(normal(block.gives))})."):
            goal = self._opening(block)
            self.say(f"apply NNPP; intro {denial}.")
            if goal is TRUE or not self.argue(block.body, inside):
                self.say(f"apply {denial}.")
                self.exact(self.prove(goal, self.everything()))
        self.learn(block.gives, name)

    def _enter(self, this: _Round, *more: str) -> None:
        """Name a state of the loop, and learn its invariant."""
        name, state = self.names.new("invariant"), _nested(self.pattern(this.state))
        kept = f"({' & '.join((*self.pattern(this.ghosts), name))})" if this.ghosts else name
        self.say(f"intros {' '.join((state, kept, *more))}. cbv beta iota.")
        self.have(this.invariant, name)
        self.typed(list(this.loop.start))

    def _rule(self, rule: str, this: _Round) -> None:
        """Apply a rule for loops, and show that the measure is whole and that the invariant holds at the start."""
        loop = this.loop
        proof = self.text(self.prove(_at(this.invariant, loop.start), self.everything()))
        start, offered = self._tuple([loop.start[var] for var in this.state]), [loop.start[var] for var in this.ghosts]
        self.pattern(list(loop.start))
        typed = ", ".join(map(self.names.name, this.state)) or "tt"
        each = f"fun {self.names.binder(this.state[0])} =>" if len(this.state) == 1 else f"fun '({typed}) =>"
        some = "".join(f"exists {self.names.binder(var)}, " for var in this.ghosts)
        invariant, test, measure = (self.names.show(normal(t)) for t in (this.invariant, loop.condition, loop.measure))
        self.say(f"refine ({rule} ({each} {some}{invariant}) ({each} {test}) ({each} {measure}) {start} _ _ _ _).")
        with self.aside():
            self._enter(this)
            self.exact(self.prove(shapes.claim_that("integer", normal(loop.measure)), Reasons()))
        with self.aside():
            self._offer(offered)
            self.say(f"exact {proof}.")

    def _resume(self, this: _Round, condition: Term, *more: str) -> None:
        test = self.names.new("test")
        self._enter(this, test, *more)
        self.learn(this.loop.invariant, self.prove(this.loop.invariant, Reasons()))
        self.learn(condition, test)

    def _induction(self, loop: Loop) -> None:
        hypothesis = self.names.new("later")
        this = _Round(loop, tuple(loop.start), hypothesis)
        self._rule("induction_then", this)
        with self.aside():
            self._resume(this, loop.condition, hypothesis)
            self.argue(loop.body, this)
        self._resume(this, ~loop.condition)

    def _program(self, program: Program, inside: _Round | None) -> None:
        if self.argue(program.notes, None):
            return
        match action := program.action:
            case Conclude() | Repeat():
                self._leave(action, inside)
            case Branch():
                name = self.names.new("assumed")
                with self.aside(f"apply always_if; intro {name}."):
                    self.learn(action.condition, name)
                    self._program(action.then, inside)
                self.learn(~action.condition, name)
                self._program(action.otherwise, inside)
            case Bind():
                self._bind(action.source, call=True)
                self._program(action.rest, inside)
            case While():
                this = _Round(action.loop, action.state, None)
                self._rule("always_while", this)
                with self.aside():
                    self._resume(this, action.loop.condition)
                    self._program(action.body, this)
                self._resume(this, ~action.loop.condition)
                self._program(action.rest, inside)
