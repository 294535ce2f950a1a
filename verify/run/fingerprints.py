"""Fingerprints of what a claim asserts, of what it asks its checks to do, and of the trusted base.

They follow structure alone. Prose, the names of hypotheses and constants, labels, line order and layout do not count.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from enum import Enum
from fractions import Fraction
from functools import cache, partial
from types import FunctionType, ModuleType
from typing import Any

from budget_contracts.formats import instance_to_data
from budget_contracts.instance import Instance
from verify.engines.proof import grounding
from verify.language import axioms, model
from verify.language.claim import Citation, Claim
from verify.language.definitions import Definition
from verify.language.plans import Search
from verify.language.render import text
from verify.language.statement import Statement
from verify.language.terms import Term
from verify.record.results import WORST_KNOWN
from verify.run.outlines import outline, surroundings

SCHEME = "scheme/"
_DIGITS = 16
_RELEASED_AS = {
    "budget_contracts.prices": "budget_contracts.solver.core",
    "budget_contracts.grid_core": "budget_contracts.solver.core",
    "budget_contracts.paper_route": "budget_contracts.solver.paper_route",
}
"""Stored ledgers know these modules and their functions under the names that they had at release."""
_KNOWN_BY_NAME = ("budget_contracts", "verify")
_SCHEME_MODULES = (axioms.__name__, model.__name__)
_FLIPPED = {"ge": "le", "gt": "lt"}
_UNORDERED = ("and", "or", "eq", "iff", "same", "is")


def _hash(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:_DIGITS]


def _operands(term: Term, op: str) -> list[Term]:
    """The parts of a conjunction or a disjunction, however they are grouped or labelled."""
    if term.op in ("named", op):
        return [part for arg in term.args for part in _operands(arg, op)]
    return [term]


@cache
def _term(term: Term) -> str:
    op = term.op
    if op == "named":
        return _term(term.args[0])
    if op in ("const", "num"):
        return _hash("num", str(term.data.value if op == "const" else term.data))
    args = [_term(arg) for arg in (_operands(term, op) if op in ("and", "or") else term.args)]
    args = sorted(args) if op in _UNORDERED else args[::-1] if op in _FLIPPED else args
    data = replace(term.data, serial=0) if op == "var" else term.data
    return _hash(_FLIPPED.get(op, op), term.sort.name, digest(data), args)


def _function(function: FunctionType, inside: tuple[object, ...], opened: tuple[str, ...]) -> str:
    """Shipped code is known by name, since a change to it is checked. A claim's own code is part of what it says."""

    def inner(value: Any) -> str:
        return digest(value, (*inside, function), opened)

    module = function.__module__ or ""
    if module not in opened and module.partition(".")[0] in _KNOWN_BY_NAME:
        released = _RELEASED_AS.get(module, module)
        return _hash(released, function.__qualname__, [inner(value) for value in surroundings(function).values()])
    return _hash(outline(function, inner))


def digest(value: Any, inside: tuple[object, ...] = (), opened: tuple[str, ...] = ()) -> str:
    """The fingerprint of a term, a function or plain data. The code of the `opened` modules counts too."""

    def inner(part: Any) -> str:
        return digest(part, (*inside, value), opened)

    if any(value is outer for outer in inside):
        return _hash("itself")
    match value:
        case Term():
            return _term(value)
        case None | bool() | int() | float() | str() | Fraction() | range():
            return _hash(type(value).__name__, str(value))
        case Enum():
            return _hash(value.name)
        case Instance():
            return _hash("instance", instance_to_data(value) | {"agents": sorted(value.agents)})
        case Claim():
            return _hash("claim", value.id)
        case Definition():
            return _hash("definition", inner(value.parameters), inner(value.body), value.bounded_above)
        case Citation():
            return _hash("citation", value.claim.id, inner(value.bindings), value.conditional)
        case FunctionType():
            return _function(value, inside, opened)
        case partial():
            return _hash("partial", inner(value.func), inner(value.args), inner(value.keywords))
        case Mapping():
            return _hash("mapping", sorted((inner(key), inner(part)) for key, part in value.items()))
        case set() | frozenset():
            return _hash("set", sorted(map(inner, value)))
        case list() | tuple():
            return _hash("list", list(map(inner, value)))
        case type() | ModuleType():
            return _hash(_RELEASED_AS.get(value.__name__, value.__name__))
    if is_dataclass(value):
        # Adding an optional field to a record leaves the fingerprints of those who do not use it alone.
        given = {f.name: part for f in fields(value) if (part := getattr(value, f.name)) is not f.default}
        return _hash(type(value).__name__, inner(given))
    if hasattr(value, "__wrapped__"):
        return inner(value.__wrapped__)
    return _hash(type(value).__qualname__, getattr(value, "__qualname__", ""))


def _parts(statement: Statement) -> dict[str, str]:
    found: dict[str, str] = {}
    for role, terms in (("hypothesis", statement.hypotheses), ("conclusion", statement.conclusions)):
        for term in terms.values():
            found |= {f"{role} {_term(part)}": text(part) for part in _operands(term, "and")}
    quantifier = "every" if statement.every_run else "some"
    for how, codes in (("any", statement.results), (quantifier, statement.outputs)):
        for var, code in codes.items():
            found[f"output {digest((how, var, code))}"] = f"{how} {text(var)} from {text(code)}"
    return found


def parts(claim: Claim) -> dict[str, str]:
    """The pieces of the formal statement as text, each under its role and its fingerprint."""
    found = _parts(claim.statement)
    for citation, _ in claim.applied:
        found[f"hypothesis {_term(citation.gives)}"] = f"what {citation.claim.id} guarantees"
    if claim.query_bound is not None:
        found[f"conclusion {digest(('queries', claim.query_bound))}"] = f"at most {text(claim.query_bound)} queries"
    if bound := claim.running_time:
        promise = f"at most {text(bound.value)} value and {text(bound.demand)} demand queries"
        found[f"conclusion {digest(('queries', bound.value, bound.demand))}"] = promise
    return dict(sorted(found.items(), key=lambda part: ("hoc".index(part[0][0]), part[0])))


def statement(claim: Claim) -> str:
    return _hash(sorted(parts(claim)))


def _search(plan: Search) -> str:
    """The default depth is left out, because the ledger holds the depth that was really reached."""
    return digest(replace(plan, agents=0))


def plans(claim: Claim) -> dict[str, str]:
    """By the name of each check, a fingerprint of what it is asked to do."""
    baseline = sorted(_parts(claim.baseline)) if claim.baseline else None
    found = {f"replay {remark.slug}": digest(remark.shows) for remark in claim.remarks}
    if claim.worst_known:
        found[WORST_KNOWN] = digest(claim.worst_known)
    for number, search in enumerate(claim.searches, 1):
        found[f"search {number}"] = found[f"control of search {number}"] = _hash(_search(search), baseline)
    for number, fuzz in enumerate(claim.fuzzes, 1):
        found[f"fuzz {number}"] = _hash(digest(fuzz), baseline)
    if claim.running_time:
        found["fuzz queries"] = digest(claim.running_time.cases)
    for number, control in enumerate(claim.controls, 1):
        found[f"control {number}"] = digest((control.replace, claim.statement.hypotheses.get(control.drop or "")))
    for number, form in enumerate(claim.closed_forms, 1):
        found[f"closed-form {number}"] = digest((form.derive, form.printed))
    return found


def trusted_base() -> dict[str, str]:
    """Each axiom, each definition of the model, and the code of each scheme that makes instances of an axiom."""
    found = {axiom.id: statement(axiom) for axiom in axioms.AXIOMS}
    for name, value in vars(model).items():
        if isinstance(value, Definition) or (isinstance(value, Term) and value in model.LIBRARY_OBJECTIVES):
            found[f"definition/{name}"] = digest(value)
    for name, value in vars(axioms).items():
        if isinstance(value, FunctionType) and value.__module__ == axioms.__name__ and not name.startswith("_"):
            found[f"{SCHEME}{name}"] = digest(value, opened=_SCHEME_MODULES)
    found[f"{SCHEME}definition_law"] = digest(grounding.definition_law, opened=(grounding.__name__,))
    return dict(sorted(found.items()))
