"""Bounds on the rounds of a proof's algorithm, read off the measures that its loops are proved to lower.

A measure is a whole number that falls in each round, and that is not negative when a round starts. So its value at
the start bounds the rounds. Between loops an algorithm only evaluates formulas about polynomially many teams.
"""

from collections.abc import Iterator
from functools import cache, reduce
from operator import add

from verify.coq.programs import Bind, Branch, Program, While
from verify.coq.theorems import arguments, theorem
from verify.language.claim import Citation, Claim
from verify.language.definitions import plain
from verify.language.model import A, agents
from verify.language.terms import I, Sort, Term, number, substitute, subterms
from verify.language.tree import Conclude, Loop, Obtain, Pick, Repeat
from verify.language.words import size


class _Unbounded(Exception):
    """The form of a term does not show that it is polynomial in n and the claim's whole-number inputs."""


def _container(team: Term, inputs: tuple[Term, ...]) -> Term:
    """An input team, or all the agents, of which the team is a part by its form."""
    if team is plain(A) or team in set(inputs):
        return team
    if team.op in ("minus", "inter", "those"):
        return _container(team.args[0], inputs)
    raise _Unbounded


def _is_size(term: Term) -> bool:
    return term.op == "sum" and term is plain(size(term.args[0]))


def _at_most(term: Term, inputs: tuple[Term, ...]) -> Term:
    if term.op == "num" or (term.sort is Sort.INT and term in set(inputs)):
        return term
    if _is_size(term):
        return size(_container(term.args[0], inputs))
    if term.op == "add":
        parts = [bound for part in term.args if (bound := _at_most(part, inputs)) is not number(0)]
        return reduce(add, parts) if parts else number(0)
    if term.op == "neg" and _is_size(term.args[0]):
        return number(0)
    raise _Unbounded


def _rounds(loop: Loop, inputs: tuple[Term, ...]) -> Term:
    """A size stays at 0 or above, and any other measure may take one round more to fall below 0."""
    start = _at_most(plain(substitute(loop.measure, loop.start)), inputs)
    return start if _is_size(plain(loop.measure)) else start + 1


def _evaluated(*terms: Term) -> None:
    """The first k agents may be exponentially many."""
    if any(part.op == "first" for part in subterms(*map(plain, terms))):
        raise _Unbounded


def _called(citation: Citation, inputs: tuple[Term, ...]) -> Iterator[Term]:
    """The callee's bounds in the caller's terms. A team that is passed lies within the callee's instance."""
    found = round_bounds(citation.claim)
    if found is None:
        raise _Unbounded
    _evaluated(*arguments(citation) or ())
    everyone = _container(plain(agents(citation.bindings.get(I, I))), inputs)
    for bound in found:
        values = {plain(A): everyone}
        for var in bound.free - {I}:
            given = plain(citation.bindings.get(var, var))
            values[var] = (
                _at_most(given, inputs) if var.sort is Sort.INT else given if given in set(inputs) else everyone
            )
        yield substitute(bound, values)


def _bounds(program: Program, inputs: tuple[Term, ...]) -> Iterator[Term]:
    match program.action:
        case Conclude(outputs=values) | Repeat(state=values):
            _evaluated(*values.values())
        case Branch(condition, then, otherwise):
            _evaluated(condition)
            yield from (*_bounds(then, inputs), *_bounds(otherwise, inputs))
        case Bind(Pick() as pick, rest):
            _evaluated(pick.group, pick.condition)
            yield from _bounds(rest, inputs)
        case Bind(Obtain() as call, rest):
            yield from (*_called(call.citation, inputs), *_bounds(rest, inputs))
        case While(loop, _, body, rest):
            _evaluated(loop.condition, *loop.start.values())
            yield from (_rounds(loop, inputs), *_bounds(body, inputs), *_bounds(rest, inputs))


@cache
def round_bounds(claim: Claim) -> list[Term] | None:
    """One for each loop that a proved claim's algorithm runs. None if it has no algorithm, or a loop has no bound."""
    stated = theorem(claim)
    if stated.proof is None or stated.algorithm is None or stated.algorithm.program is None:
        return None
    try:
        return list(dict.fromkeys(_bounds(stated.algorithm.program, tuple(claim.statement.inputs))))
    except _Unbounded:
        return None
