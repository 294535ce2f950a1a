"""A formal statement: its hypotheses, what it computes, and its conclusions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from verify.language.model import A, agents, valid
from verify.language.reach import confined
from verify.language.terms import INFINITY, TRUE, ClaimError, I, Sort, Term, all_of, substitute, subterms
from verify.language.words import for_all, for_all_teams, within


@dataclass(frozen=True, eq=False)
class Statement:
    """For all inputs that meet the hypotheses, and all results, there are outputs that meet the conclusions.

    The `returned` outputs are whatever their code returns. `guarantees` are the conclusions that the results meet.
    A result that comes from another instance lies within that one, which `homes` has.
    """

    hypotheses: Mapping[str, Term]
    conclusions: Mapping[str, Term]
    results: Mapping[Term, Term]
    outputs: Mapping[Term, Term]
    returned: frozenset[Term] = frozenset()
    guarantees: tuple[Term, ...] = ()
    homes: Mapping[Term, Term] = field(default_factory=dict)

    @property
    def every_run(self) -> bool:
        return bool(self.returned)

    @property
    def conclusion(self) -> Term:
        return all_of(*self.conclusions.values())

    @property
    def terms(self) -> list[Term]:
        return [*self.hypotheses.values(), *self.conclusions.values(), *self.results.values(), *self.outputs.values()]

    @cached_property
    def inputs(self) -> list[Term]:
        """The universally quantified variables, apart from the instance."""
        computed = {I, *self.results, *self.outputs}
        return [term for term in subterms(*self.terms) if term.op == "var" and term not in computed]

    @property
    def uses_instance(self) -> bool:
        return any(I in term.free for term in self.terms) or bool(self.ranges)

    @property
    def ranges(self) -> list[Term]:
        return [within(var, A) for var in self.inputs if var.sort in (Sort.AGENT, Sort.TEAM)]

    @property
    def setting(self) -> list[Term]:
        """What goes without saying: the instance is valid, and teams and agents belong to it."""
        return [valid(), *self.ranges] if self.uses_instance else []

    @cached_property
    def instances(self) -> list[Term]:
        """The instances in which the statement may read an objective, apart from those that it produces."""
        closed = (term for term in subterms(I, *self.terms) if term.sort is Sort.INSTANCE and not term.depth)
        return [I, *(term for term in closed if term.op == "instance" and term.free <= {I, *self.inputs})]

    @cached_property
    def constants(self) -> list[Term]:
        return [term for term in subterms(*self.terms) if term.op == "const"]

    def varied(self, changes: Mapping[Term, Term], drop: str | None = None) -> Statement:
        """The statement with some subterms replaced and a hypothesis left out."""
        if drop is not None and drop not in self.hypotheses:
            raise ClaimError(f"there is no hypothesis called {drop!r} to drop")

        def changed(terms: Mapping[Any, Term]) -> dict[Any, Term]:
            return {key: substitute(term, changes) for key, term in terms.items()}

        hypotheses = changed({name: term for name, term in self.hypotheses.items() if name != drop})
        return replace(
            self,
            hypotheses=hypotheses,
            conclusions=changed(self.conclusions),
            results=changed(self.results),
            outputs=changed(self.outputs),
        )

    @cached_property
    def formulas(self) -> dict[Term, Term]:
        """The returned outputs that are formulas and no code, each without the earlier ones."""
        found: dict[Term, Term] = {}
        for var, code in self.outputs.items():
            if var in self.returned and all(part.op != "run" for part in subterms(code)):
                found[var] = substitute(code, found)
        return found

    @property
    def local_results(self) -> list[Term]:
        return [var for var in self.results if var not in self.homes]

    def confines(self, var: Term) -> bool:
        """Whether it reads the variable only within the instance."""
        formulas = (*self.hypotheses.values(), *self.conclusions.values(), *self.guarantees)
        return confined(var, formulas, (*self.inputs, *self.local_results, *self.outputs))


def domain(var: Term, on: Term = I) -> Term:
    """The infinities that a variable may not take, as a condition on whatever replaces it."""

    def allowed(value: Term) -> Term:
        return all_of(TRUE if var.data.above else value < INFINITY, TRUE if var.data.below else value > -INFINITY)

    match var.sort:
        case Sort.REAL:
            return allowed(var)
        case Sort.WEIGHTS:
            return for_all(A, lambda i: allowed(var(i)))
        case Sort.OBJECTIVE:
            return for_all_teams(agents(on), lambda S: allowed(var(S, on)))
        case Sort.FAMILY:
            raise ClaimError("a list of objectives keeps its letter when its claim is cited")
    return TRUE
