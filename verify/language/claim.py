"""A claim: one statement, written once, with everything that checks it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from inspect import cleandoc
from types import MappingProxyType
from typing import Any, Never, TypeAlias

from verify.language.definitions import defined_everywhere, names_agents, plain, well_defined
from verify.language.model import A, agents, valid
from verify.language.plans import (
    Citable,
    ClosedForm,
    Control,
    Derivation,
    Example,
    Flaw,
    Fuzz,
    QueryBound,
    Reason,
    Refutation,
    Remark,
    Search,
    Severity,
    WorstKnown,
)
from verify.language.reach import FUNCTIONS, keeps_domain
from verify.language.statement import Statement, domain
from verify.language.terms import (
    FALSE,
    INFINITY,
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
    fresh,
    implies,
    lift,
    make,
    substitute,
    subterms,
)
from verify.language.words import for_all_teams, within

ProofText: TypeAlias = Callable[[Any], None]
"""Takes a `Proof`, and writes its steps."""

DECLARED: dict[Claim, dict[str, Any]] = {}
"""Every claim made so far, with its module's globals, so that none is lost when a name is reused."""


def prose(text: str) -> str:
    if not isinstance(text, str):
        raise ClaimError(
            f'expected a sentence, not {text!r}. Write proof.step("Why.", formula), and end a proof with'
            " proof.conclude(by=[…]), which already knows the claim's conclusion"
        )
    return " ".join(cleandoc(text).split())


class Claim(Citable):
    """A statement of the paper, or one of ours. A module that holds one at its top level is a claim module."""

    def __init__(self, id: str, title: str, says: str, *, repairs: Claim | None = None) -> None:
        self.id, self.title, self.says, self.repairs = id, title, prose(says), repairs
        self.module: str = sys._getframe(1).f_globals["__name__"]
        self.statement = Statement({}, {}, {}, {})
        self.applied: list[tuple[Citation, Sequence[Reason]]] = []
        self.proofs: dict[str, ProofText] = {}
        self.searches: list[Search] = []
        self.fuzzes: list[Fuzz] = []
        self.controls: list[Control] = []
        self.closed_forms: list[ClosedForm] = []
        self.remarks: list[Remark] = []
        self.refutations: list[Refutation] = []
        self.worst_known: list[WorstKnown] = []
        self.not_checked: list[str] = []
        self.baseline: Statement | None = None
        self.query_bound: Term | None = None
        self.running_time: QueryBound | None = None
        self.assumed_from: str | None = None
        self.is_axiom = False
        DECLARED[self] = sys._getframe(1).f_globals

    def assume(self, *unnamed: Never, **hypotheses: Term) -> None:
        if unnamed:
            raise ClaimError("give each hypothesis a name, as in claim.assume(cheap=p(S) <= 1)")
        self.statement = replace(self.statement, hypotheses=_extended(self.statement.hypotheses, hypotheses))

    def conclude(self, *unnamed: Never, **conclusions: Term) -> None:
        if unnamed:
            raise ClaimError("give each conclusion a name, as in claim.conclude(main=g(S) <= f(S))")
        self.statement = replace(self.statement, conclusions=_extended(self.statement.conclusions, conclusions))

    def exists(self, var: Term, found_by: Term) -> None:
        """The conclusion holds for some value of `var`. Search and fuzzing try the one that `found_by` computes."""
        self.statement = replace(self.statement, outputs={**self.statement.outputs, var: expect(found_by, var.sort)})

    def returns(self, var: Term, code: Term, *, queries: Term | None = None) -> None:
        """The conclusion holds for whatever the code returns, within a bound on its value queries if one is given."""
        self.exists(var, code)
        self.statement, self.query_bound = replace(self.statement, returned=self.statement.returned | {var}), queries

    def runs_in(self, queries: Operand, on: Fuzz, *, demand: Operand = 0) -> None:
        """Promise a running time: at most so many value and demand queries, by the code of all outputs together.

        The cases are only counted, so they can be too large to check. Their draws must meet the hypotheses.
        """
        self.running_time = QueryBound(expect(lift(queries), *NUMERIC), expect(lift(demand), *NUMERIC), on)

    def result(self, var: Term, of: Citation, by: Sequence[Reason] = ()) -> Citation:
        """`var` is any result of applying another claim. Each proof starts by owing that claim's hypotheses."""
        applied = of.giving(var)
        self.applied.append((applied, by))
        guarantees = (applied[name] for name in applied.claim.statement.conclusions)
        cited = applied.claim.statement
        homes = {
            applied.bindings[var]: substitute(cited.homes.get(var, I), applied.bindings)
            for var in (*cited.results, *cited.outputs)
        }
        self.statement = replace(
            self.statement,
            homes={**self.statement.homes, **{var: on for var, on in homes.items() if on is not I}},
            results={**self.statement.results, **applied.outputs},
            guarantees=(*self.statement.guarantees, *guarantees),
        )
        return applied

    def printed_proof(self, text: ProofText) -> ProofText:
        """The paper's proof, as printed."""
        self.proofs["printed"] = text
        return text

    def proof(self, text: ProofText) -> ProofText:
        """A proof of our own."""
        self.proofs["ours"] = text
        return text

    def disproof(self, text: ProofText) -> ProofText:
        """For an existence claim: at the first counterexample's numbers, the conclusion is contradictory."""
        self.proofs["disproof"] = text
        return text

    def check(self, *plans: Search | Fuzz) -> None:
        guaranteed = set(self.statement.guarantees)
        if not all(guaranteed.issuperset(plan.any_result) for plan in plans if isinstance(plan, Search)):
            raise ClaimError("any_result may only list conclusions of the claims that claim.result applies")
        if not all(1 <= p.smallest <= p.agents <= (p.deep or p.agents) for p in plans if isinstance(p, Search)):
            raise ClaimError("a search needs 1 ≤ smallest ≤ agents ≤ deep")
        self.searches += [plan for plan in plans if isinstance(plan, Search)]
        self.fuzzes += [plan for plan in plans if isinstance(plan, Fuzz)]

    def control(
        self,
        text: str,
        replace: Mapping[Term, Operand | str] | None = None,
        *,
        drop: str | None = None,
        example: Example | None = None,
    ) -> None:
        """A false neighbour: replace constants or other subterms, or drop a hypothesis."""
        changes = {old: Fraction(new) if isinstance(new, str) else new for old, new in (replace or {}).items()}
        self.controls.append(Control(text, changes, drop, example))

    def trivial_if_true_with(self, outputs: Mapping[Term, Term], judged_by: str | None = None) -> None:
        """A check is reported as one that could not have failed, if it also passes with these useless outputs.

        `judged_by` names the one conclusion that they have to meet.
        """
        statement = self.statement
        results, given = (
            {var: outputs.get(var, code) for var, code in part.items()}
            for part in (statement.results, statement.outputs)
        )
        conclusions = {name: term for name, term in statement.conclusions.items() if judged_by in (None, name)}
        self.baseline = replace(statement, results=results, outputs=given, conclusions=conclusions)

    def closed_form(
        self, text: str, printed: Operand | Derivation, flaw: Flaw | None = None
    ) -> Callable[[Derivation], None]:
        """Decorates a function that derives an expression with sympy, to be compared with the printed one."""
        return lambda derive: self.closed_forms.append(ClosedForm(prose(text), derive, printed, flaw))

    def refuted_by(self, text: str, example: Example, *, severity: Severity = "moderate", slug: str = "false") -> None:
        self.refutations.append(Refutation(prose(text), example, severity, slug))

    def reaches(self, ratio: int | str, example: Example) -> None:
        """The worst instance known, with the exact value that the claim's ratio has on it. Every run replays it."""
        self.worst_known = [WorstKnown(Fraction(ratio), example)]

    @property
    def is_question(self) -> bool:
        """Nobody has shown that its checks can fail, so the engine takes them as far as it can, and says how far."""
        return not self.controls

    @property
    def is_bare(self) -> bool:
        """It is only stated."""
        return not (self.proofs or self.searches or self.fuzzes or self.refutations or self.assumed_from)

    def remark(self, remark: Remark) -> None:
        self.remarks.append(remark)

    def leaves_unchecked(self, *texts: str) -> None:
        self.not_checked += map(prose, texts)

    def cited_from(self, source: str) -> None:
        """The paper takes this result from elsewhere, and nothing here checks it."""
        self.assumed_from = prose(source)

    def __call__(self, given: Mapping[Term, Operand] | None = None, /, **by_name: Operand) -> Citation:
        """Cite the claim. A number or an objective left out keeps its letter; a team or an agent stays universal."""
        letters = {_ASCII.get(var.data.name, var.data.name): var for var in self.statement.inputs} | {"on": I}
        for name in by_name.keys() - letters.keys():
            raise ClaimError(f"{self.id} has no variable {name}; it has {', '.join(letters)}")
        values = {**(given or {}), **{letters[name]: value for name, value in by_name.items()}}
        for var in values.keys() - {I, *self.statement.inputs}:
            raise ClaimError(f"{self.id} has no variable {var!r}")
        return Citation(self, {var: lift(value, var.sort) for var, value in values.items()})


_ASCII = {"φ": "phi", "ψ": "psi", "γ": "gamma", "ε": "epsilon", "α": "alpha", "λ": "lam", "δ": "delta"}


def _extended(known: Mapping[str, Term], more: Mapping[str, Term]) -> dict[str, Term]:
    for name in known.keys() & more.keys():
        raise ClaimError(f"the name {name!r} is used twice")
    return {**known, **{name: expect(term, Sort.BOOL) for name, term in more.items()}}


@dataclass(frozen=True, eq=False)
class Citation(Citable):
    """A claim at some values of its variables. The step that uses it owes `owed` and receives `gives`."""

    claim: Claim
    bindings: Mapping[Term, Term]
    conditional: bool = False
    wanted: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        id, statement = self.claim.id, self.claim.statement
        for var in self.bindings.keys() - {I, *statement.inputs, *statement.results, *statement.outputs}:
            raise ClaimError(f"{id} has no variable {var!r}")
        bindings = {
            var: expect(value, *(NUMERIC if var.sort is Sort.REAL else (var.sort,)))
            for var, value in self.bindings.items()
        }
        object.__setattr__(self, "bindings", MappingProxyType(bindings))
        for var, value in self._far_reaching:
            if not keeps_domain(var, value) or FALSE in set(subterms(defined_everywhere(plain(value)))):
                raise ClaimError(
                    f"{id} may read {var!r} outside the instance, so {value!r} must by its form be finite there,"
                    " and divide by nothing that depends on its argument"
                )
        stated = (*statement.terms, *statement.guarantees)
        if bindings.get(I, I) is not I and any(map(names_agents, stated)):
            raise ClaimError(f"{id} depends on how agents are numbered, so it cannot be cited on another instance")

    def giving(self, *variables: Term) -> Citation:
        """Name the claim's results and outputs, in the order in which it declares them."""
        computed = [*self.claim.statement.results, *self.claim.statement.outputs]
        if [var.sort for var in variables] != [var.sort for var in computed]:
            raise ClaimError(f"{self.claim.id} produces {computed}, which does not match {list(variables)}")
        return replace(self, bindings={**self.bindings, **dict(zip(computed, variables, strict=True))})

    def where_it_applies(self) -> Citation:
        """Owe nothing, and receive the claim as an implication."""
        return replace(self, conditional=True)

    def just(self, *names: str) -> Citation:
        """Receive only these conclusions, which keeps a search or a step linear."""
        return replace(self, wanted=names)

    def __getitem__(self, name: str) -> Term:
        """One named conclusion, at the cited values."""
        return self._instantiated(self.claim.statement.conclusions[name])

    @property
    def arguments(self) -> list[Term]:
        """What the claim's instance and inputs stand for here, apart from those that stay universal."""
        given = [var for var in (I, *self.claim.statement.inputs) if var not in set(self._universal)]
        return [self.bindings.get(var, var) for var in given]

    @cached_property
    def outputs(self) -> dict[Term, Term]:
        statement = self.claim.statement
        computed = {**statement.results, **statement.outputs}
        for var in computed.keys() - self.bindings.keys():
            raise ClaimError(f"{self.claim.id} produces {var!r}: cite it with proof.obtain(...)")
        if computed and (self._universal or self.conditional):
            raise ClaimError(f"to obtain something from {self.claim.id}, give a value for each of its teams and agents")
        return {self.bindings[var]: self._instantiated(code) for var, code in computed.items()}

    @cached_property
    def owed(self) -> Term:
        closed = (term for term in self._conditions if term.free.isdisjoint(self._universal))
        if self.conditional or self.claim.is_axiom:
            return TRUE
        return self._meaningful & self._instantiated(all_of(*closed))

    @property
    def named_hypotheses(self) -> dict[str, Term]:
        """The part of `owed` that the claim has names for."""
        given = self.claim.statement.hypotheses.items() if self.owed is not TRUE else ()
        return {name: self._instantiated(term) for name, term in given if term.free.isdisjoint(self._universal)}

    @cached_property
    def gives(self) -> Term:
        """Results come with the guarantees of the claims that produced them."""
        assert self.outputs is not None
        universal = self._universal
        guarded = self.conditional or self.claim.is_axiom
        guards = (term for term in self._conditions if guarded or not term.free.isdisjoint(universal))
        earlier = (applied.gives for applied, _ in self.claim.applied)
        renamed = {var: fresh(var.data.name, var.sort) for var in universal}
        conclusions = self.claim.statement.conclusions
        statement = implies(
            all_of(*guards), all_of(*earlier, *(conclusions[name] for name in self.wanted or conclusions))
        )
        formula = self._instantiated(substitute(statement, renamed))
        for var in reversed(renamed.values()):
            formula = make("forall", Sort.BOOL, substitute(A, self.bindings), abstract(var, formula))
        return implies(self._meaningful, formula) if guarded else formula

    def _instantiated(self, term: Term) -> Term:
        """The cited claim's constants become plain numbers, so that moving the citing claim's own leaves them be."""
        frozen = {part: plain(part) for part in self.claim.statement.constants}
        return substitute(term, {**frozen, **self.bindings})

    @property
    def _meaningful(self) -> Term:
        goals = [value for value in self.bindings.values() if value.sort is Sort.OBJECTIVE]
        places = [substitute(on, self.bindings) for on in self.claim.statement.instances]
        read = (for_all_teams(agents(on), partial(_has_value, goal, on)) for goal in goals for on in places)
        defined = [well_defined(plain(value)) for value in (*self.bindings.values(), *read)]
        outside = (defined_everywhere(plain(value)) for _, value in self._far_reaching)
        return all_of(*defined, *(condition for condition in outside if condition not in set(defined)))

    @property
    def _far_reaching(self) -> list[tuple[Term, Term]]:
        """The formulas put in for functions that the claim may read outside the instance."""
        formulas = ((var, value) for var, value in self.bindings.items() if var.sort in FUNCTIONS and value.op != "var")
        return [(var, value) for var, value in formulas if not self.claim.statement.confines(var)]

    @property
    def _universal(self) -> list[Term]:
        inputs = self.claim.statement.inputs
        return [var for var in inputs if var.sort in (Sort.AGENT, Sort.TEAM) and var not in self.bindings]

    @property
    def _conditions(self) -> list[Term]:
        statement = self.claim.statement
        moved = self.bindings.get(I, I) is not I
        ranges = [within(var, A) for var in statement.inputs if var.sort in (Sort.AGENT, Sort.TEAM)]
        setting = [valid()] * (moved and statement.uses_instance) + [
            term for term in ranges if term.free.isdisjoint(self._universal)
        ]
        replaced = [var for var in statement.inputs if self.bindings.get(var, var) is not var]
        domains = dict.fromkeys(domain(var, on) for var in replaced for on in statement.instances)
        return [*setting, *domains, *statement.hypotheses.values()]


def _has_value(goal: Term, on: Term, team: Term) -> Term:
    return goal(team, on) <= INFINITY


def citation_of(cited: Citable) -> Citation:
    if isinstance(cited, Claim):
        return cited()
    if not isinstance(cited, Citation):
        raise ClaimError(f"expected a claim, not {cited!r}")
    return cited


def neighbour(claim: Claim, control: Control) -> Statement:
    changes = {old: lift(new) for old, new in control.replace.items()}
    return claim.statement.varied(changes, control.drop)
