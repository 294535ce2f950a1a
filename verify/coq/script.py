"""A Coq proof as it is being written: its lines, and the facts that hold at its present point."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

from budget_contracts.errors import TooLargeError
from verify.coq import citations, schemes, shapes
from verify.coq.evaluation import refolded
from verify.coq.evidence import Evidence
from verify.coq.normal import conjuncts, folded, normal
from verify.coq.prover import Prover, Reasons, known
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import signs
from verify.language.claim import Claim
from verify.language.definitions import Definition
from verify.language.model import valid
from verify.language.plans import Fact
from verify.language.terms import TRUE, Term, subterms
from verify.language.tree import Step

_HEADER = "From Companion Require Import Prelude.\nFrom Companion Require Statements{}.\n"
_CHECKED = "Definition {0} := {1}.\nLemma {0}_valid : check {0} = true. Proof. vm_cast_no_check (eq_refl true). Qed.\n"
_LONG = 12


class Script(Prover):
    """`lemmas` names the theorem of each claim that may be cited."""

    def __init__(self, lemmas: Mapping[Claim, str]) -> None:
        super().__init__()
        self.lemmas = lemmas
        self.lines: list[str] = []

    def say(self, line: str) -> None:
        self.lines.append(line)

    def file(self, modules: Sequence[str]) -> str:
        checked = "".join(_CHECKED.format(name, text) for text, name in self.certificates.items())
        head = _HEADER.format("".join(f" {module}" for module in modules))
        block = f"Module Certificates.\nImport Refute List.ListNotations.\n{checked}End Certificates.\n"
        return "\n".join((head, block, *self.lines, ""))

    @contextmanager
    def aside(self, opening: str = "") -> Iterator[None]:
        """A subgoal, whose facts end with it."""
        scope, divisors = dict(self.scope), dict(self.signs)
        self.say(f"{opening} {{".strip())
        yield
        self.say("}")
        self.scope, self.signs = scope, divisors

    def pattern(self, variables: Sequence[Term]) -> list[str]:
        """New names for the variables. What was known of earlier ones with the same letters no longer applies."""
        self.scope, self.signs = (
            {fact: proof for fact, proof in facts.items() if fact.free.isdisjoint(variables)}
            for facts in (self.scope, self.signs)
        )
        return [self.names.rename(var) for var in variables]

    def exact(self, proof: Evidence) -> None:
        self.say(f"exact {self.text(proof)}.")

    def have(self, statement: Term, proof: Evidence) -> str:
        """Keep a fact, and return its name."""
        core, name = folded(statement), self.names.new("fact")
        self.say(f"assert ({name} : {self.names.show(core)}) by exact {self.text(refolded(normal(statement), proof))}.")
        self.scope |= known(core, name)
        if len(list(conjuncts(core))) > _LONG:
            self.say(f"pose proof {name} as {self._taken_apart(core)}.")
        return name

    def _taken_apart(self, core: Term) -> str:
        """A pattern that names each conjunct. Coq is slow to reach the last of many by projections."""
        if core.op == "and":
            return f"[{' '.join(map(self._taken_apart, core.args))}]"
        self.scope[core] = self.names.new("part")
        return str(self.scope[core])

    def typed(self, variables: Sequence[Term]) -> None:
        """Give the hypotheses about the variables' values the names by which `shapes` knows them."""
        for var in variables:
            if (condition := shapes.domain(var)) is not None:
                self.say(f"pose proof {self.text(self.scope[condition])} as {self.names.domain(var)}.")

    def learn(self, statement: Term, proof: Evidence, reasons: Reasons | None = None, new: Sequence[Term] = ()) -> str:
        """Keep a fact with the signs of its divisors. z3 cleared those, so a later step may need them unasked."""
        name = self.have(statement, proof)
        self.typed(new)
        for sign in signs(folded(statement)):
            if folded(sign) not in self.signs:
                given = replace(reasons or self.everything(), hints=()).giving(folded(statement), name)
                with suppress(UntranslatableError, TooLargeError):
                    self.signs[folded(sign)] = self.have(sign, self.prove(sign, given))
        return name

    def everything(self) -> Reasons:
        return Reasons(dict(self.scope))

    def reasons(self, step: Step) -> Reasons:
        """What the step may use, with each citation's hypotheses proved."""
        form = step.mended or step.stated
        wanted = (part for premise in (valid(), *step.premises) for part in conjuncts(folded(premise)))
        words = (
            folded(reason) if isinstance(reason, Term) else reason
            for reason in form.reasons
            if isinstance(reason, Definition | Term)
        )
        found = Reasons({part: self.scope[part] for part in wanted if part in self.scope}, frozenset(words))
        for statement, proof in (schemes.instance_of(reason) for reason in form.reasons if isinstance(reason, Fact)):
            if proof is None:
                words = (part.data for part in subterms(statement) if part.op == "def" and part.sort is statement.sort)
                proof = self.prove(statement, Reasons(words=frozenset(words)))
            found = found.giving(statement, proof)
        for citation in sorted(form.citations, key=lambda citation: citation.owed is not TRUE):
            statement, proof = citations.fact(citation, citations.use(citation, self, found, self.lemmas))
            name = self.names.new("cited")
            self.say(f"assert ({name} : {self.names.show(statement)}) by exact {self.text(proof)}.")
            found = found.giving(statement, name)
        return found
