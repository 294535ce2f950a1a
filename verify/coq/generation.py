"""One claim's proof file, and a key under which it can be kept. A stale file could only be rejected by Coq."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from budget_contracts.errors import TooLargeError
from verify.coq import statements
from verify.coq.normal import WORDS, normal
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import cited_in, theorem
from verify.language.claim import Claim
from verify.language.definitions import Definition
from verify.language.plans import Flaw
from verify.language.proof import Proof, build
from verify.language.terms import Term
from verify.run import catalogue, fingerprints
from verify.run.cache import key

_DEEPEST = 20_000


@dataclass(frozen=True)
class Task:
    """`modules` has the Coq module of each cited claim, by id."""

    claim: str
    names: statements.Names
    modules: Mapping[str, str]
    files: tuple[str, ...]


@dataclass(frozen=True)
class Failure:
    cause: str


def translated(claim: Claim) -> Proof | None:
    """The proof, or the disproof, that the claim's file follows."""
    return build(claim, "disproof") if claim.refutations and "disproof" in claim.proofs else theorem(claim).proof


def needed(claim: Claim) -> list[Claim]:
    return cited_in(proof) if (proof := translated(claim)) else []


@cache
def _term(term: Term) -> str:
    data = WORDS[term.data] if term.op == "def" else term.data
    return key(term.op, term.sort.name, repr(data), *map(_term, term.args))


def _recipe(value: Any) -> str:
    match value:
        case Term():
            return _term(normal(value))
        case Claim():
            return value.id
        case Definition():
            return value.pattern
        case Flaw():
            return ""
        case Mapping():
            return _recipe(list(value.items()))
        case list() | tuple():
            return key(*map(_recipe, value))
    return (
        _recipe([type(value).__name__, *(getattr(value, f.name) for f in fields(value))])
        if is_dataclass(value)
        else repr(value)
    )


@cache
def _generator() -> str:
    package = Path(__file__).parents[1]
    sources = (path for room in ("coq", "language", "engines") for path in sorted((package / room).rglob("*.py")))
    return key(version("z3-solver"), *(path.read_bytes() for path in sources))


def key_of(claim: Claim, task: Task) -> str:
    proof = translated(claim)
    meanings = map(statements.fingerprint, (claim, *needed(claim)))
    examples = fingerprints.digest([refutation.example for refutation in claim.refutations[:1]])
    return key(
        "proof", _generator(), repr((task.names, task.modules)), examples, _recipe(proof and proof.nodes), *meanings
    )


def proof_file(claim: Claim, task: Task) -> str:
    from verify.coq import oracle
    from verify.coq.refutations import Refuter
    from verify.coq.writer import Writer

    oracle.context.cache_clear()
    stated, lemmas = theorem(claim), {other: f"{task.modules[other.id]}.certified" for other in needed(claim)}
    if stated.proof:
        script = Writer(stated, lemmas)
        script.theorem(task.names, stated.proof.nodes)
    else:
        script = Refuter(stated, lemmas)
        script.refutation(task.names)
    return script.file(list(task.modules.values()))


def work(task: Task) -> str | Failure:
    sys.setrecursionlimit(_DEEPEST)
    try:
        return proof_file(catalogue.load(task.files)[task.claim], task)
    except (UntranslatableError, TooLargeError) as error:
        return Failure(str(error))
