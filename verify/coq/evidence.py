"""Coq proof terms. A tuple is an application, a text stands for itself, and a term is an argument.

Lemmas that are used often get all their arguments, with @: among many `let`s, Coq is slow to infer any.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from verify.coq.printer import ATOM, BINDER, Printer, identifier
from verify.language.terms import Sort, Term


@dataclass(frozen=True, eq=False)
class Given:
    """A hypothesis that a function takes."""

    name: str | Domain
    formula: Term


@dataclass(frozen=True, eq=False)
class Domain:
    """The hypothesis that says which values a variable takes."""

    var: Term


@dataclass(frozen=True, eq=False)
class Fun:
    binders: tuple[Term | Given, ...]
    body: Evidence


@dataclass(frozen=True, eq=False)
class Cast:
    proof: Evidence
    formula: Term


@dataclass(frozen=True, eq=False)
class Shared:
    """A proof about one term, to be written only once."""

    about: Term
    proof: Evidence


Evidence: TypeAlias = str | Term | Domain | Fun | Cast | Shared | tuple["Evidence", ...] | Callable[[], "Evidence"]
Facts: TypeAlias = dict[Term, Evidence]


def parts(formula: Term, proof: Evidence, explicit: bool = False) -> Iterator[tuple[Term, Evidence]]:
    """Each conjunct of a normal formula, with its proof."""
    if formula.op == "and":
        for side, arg in enumerate(formula.args, 1):
            yield from parts(
                arg, (f"@proj{side}", *formula.args, proof) if explicit else (f"proj{side}", proof), explicit
            )
    else:
        yield formula, proof


class Names(Printer):
    """In a proof each variable's name ends in a number of its own, so that none hides a lemma or another variable."""

    def __init__(self) -> None:
        super().__init__()
        self._serials = count(1)

    def new(self, stem: str) -> str:
        return f"{stem}_{next(self._serials)}"

    def rename(self, var: Term) -> str:
        self.names[var] = self.new(identifier(var.data.name))
        return self.names[var]

    def name(self, var: Term) -> str:
        return self.names.get(var) or self.rename(var)

    def names_in(self, term: Term) -> Iterable[str]:
        return ()

    def domain(self, var: Term) -> str:
        return f"domain_of_{self.name(var)}"


class _Writer(Printer):
    """Names each compound term and each shared proof with a `let`, which keeps the text linear in their number."""

    def __init__(self, outer: Names, witnesses: Mapping[Term, Evidence]) -> None:
        super().__init__()
        self.lets: list[str] = []
        self._outer, self._witnesses = outer, witnesses
        self._named: dict[Term | Shared, str] = {}
        self._local: frozenset[Term] = frozenset()

    def _let(self, thing: Term | Shared, stem: str, value: Callable[[], str]) -> str:
        if thing not in self._named:
            text = value()
            self._named[thing] = self._outer.new(stem)
            self.lets.append(f"let {self._named[thing]} := {text} in")
        return self._named[thing]

    def name(self, var: Term) -> str:
        if var in self._witnesses:
            return self._let(var, "some", lambda: self.text(self._witnesses[var]))
        return self._outer.name(var)

    def names_in(self, term: Term) -> Iterable[str]:
        return ()

    def short(self, term: Term) -> tuple[str, int] | None:
        if term.args and not term.depth and term.free.isdisjoint(self._local):
            return self._let(term, "P" if term.sort is Sort.BOOL else "t", lambda: self.spelt_out(term, ())[0]), ATOM
        return None

    def _function(self, function: Fun) -> str:
        outer = self._local
        self._local |= {binder for binder in function.binders if isinstance(binder, Term)}
        binders = [
            self.binder(binder)
            if isinstance(binder, Term)
            else f"({self.text(binder.name)} : {self.show(binder.formula)})"
            for binder in function.binders
        ]
        text = f"(fun {' '.join(binders)} => {self.text(function.body)})"
        self._local = outer
        return text

    def text(self, proof: Evidence) -> str:
        match proof:
            case str():
                return proof
            case Term():
                return self.show(proof, ATOM)
            case tuple():
                return f"({' '.join(map(self.text, proof))})"
            case Domain():
                return self._outer.domain(proof.var)
            case Fun():
                return self._function(proof)
            case Cast():
                return f"({self.text(proof.proof)} : {self.show(proof.formula, BINDER)})"
            case Shared():
                if proof.about.free.isdisjoint(self._local):
                    return self._let(proof, "e", lambda: self.text(proof.proof))
                return self.text(proof.proof)
        return self.text(proof())


def written(proof: Evidence, names: Names, witnesses: Mapping[Term, Evidence] | None = None) -> str:
    """`witnesses` are variables that stand for terms of Coq's."""
    writer = _Writer(names, witnesses or {})
    body = writer.text(proof)
    return "(" + "\n".join((*writer.lets, body)) + ")" if writer.lets else body
