"""The algorithm inside a proof: the cases, choices, calls and loops on which its outputs depend.

The rest of the proof stays attached as `notes`, so that one tree gives both the algorithm and its correctness proof.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from verify.coq.normal import normal
from verify.language import model
from verify.language.claim import Citation
from verify.language.terms import FALSE, Sort, Term, subterms
from verify.language.tree import Block, Conclude, Loop, Node, Obtain, Pick, Repeat, Step


@dataclass(frozen=True, eq=False)
class Established:
    """The end of a case, or of its opposite, after which the rest of the proof knows what the case gives."""

    block: Block


@dataclass(frozen=True, eq=False)
class Program:
    notes: tuple[Node | Established, ...]
    action: Action


@dataclass(frozen=True, eq=False)
class Branch:
    condition: Term
    then: Program
    otherwise: Program


@dataclass(frozen=True, eq=False)
class Bind:
    """A free choice, or a call of another claim's algorithm."""

    source: Pick | Obtain
    rest: Program

    @property
    def variables(self) -> list[Term]:
        return [self.source.var] if isinstance(self.source, Pick) else list(self.source.citation.outputs)


@dataclass(frozen=True, eq=False)
class While:
    """The loop's other variables serve only its invariant."""

    loop: Loop
    state: tuple[Term, ...]
    body: Program
    rest: Program


@dataclass(frozen=True, eq=False)
class DemandQuery:
    """Any answer to a demand query. The notes show that there is one."""


Action: TypeAlias = Conclude | Repeat | Branch | Bind | While | DemandQuery | None
"""None is a case that the proof shows impossible."""

Arguments: TypeAlias = Callable[[Citation], list[Term] | None]
"""What a cited claim's algorithm is called with. None if it has no algorithm."""


class _NoAlgorithm(Exception):
    pass


def _exits(nodes: Sequence[Node], rounds: bool = True) -> bool:
    """Whether the nodes can return, or with `rounds`, go round the loop that they are in."""
    return any(
        isinstance(node, Conclude)
        or (isinstance(node, Repeat) and rounds)
        or (isinstance(node, Block | Loop) and _exits(node.body, rounds and isinstance(node, Block)))
        for node in nodes
    )


def _searches(term: Term) -> bool:
    """Whether the term looks at every team, and so could stand in for any algorithm."""
    return any(
        part.op in ("optimum", "clause")
        or (part.op in ("forall", "exists") and part.args[1].data is Sort.TEAM)
        or (part.op == "def" and part.data not in (model.share, model.g))
        for part in subterms(normal(term))
    )


class _Slicer:
    def __init__(self, arguments: Arguments) -> None:
        self._arguments = arguments

    def _reads(self, *terms: Term) -> frozenset[Term]:
        if any(map(_searches, terms)):
            raise _NoAlgorithm
        return frozenset().union(*(term.free for term in terms))

    def program(self, nodes: Sequence[Node | Established], state: Sequence[Term]) -> tuple[Program, frozenset[Term]]:
        """With the variables that it reads. `state` is what the enclosing loop keeps."""
        if not nodes:
            return Program((), None), frozenset()
        node, later = nodes[0], nodes[1:]
        match node:
            case Conclude():
                return Program((), node), self._reads(*node.outputs.values())
            case Repeat():
                return Program((), node), self._reads(*(node.state.get(var, var) for var in state))
            case Step() if (node.mended or node.stated).formula is FALSE:
                return Program((node,), None), frozenset()
            case Block() if node.var is None and _exits(node.body):
                tail = (Established(node), *later)
                then, these = self.program((*node.body, *(() if node.closed else tail)), state)
                otherwise, those = self.program(tail, state)
                return Program((), Branch(node.condition, then, otherwise)), these | those | self._reads(node.condition)
        rest, read = self.program(later, state)
        match node:
            case Loop() if _exits([node]) or not read.isdisjoint(node.start):
                return self._loop(node, rest, read)
            case Pick() if node.var in read:
                if node.var.sort is Sort.TEAM:
                    raise _NoAlgorithm
                return Program((), Bind(node, rest)), (read | self._reads(node.group, node.condition)) - {node.var}
            case Obtain() if not read.isdisjoint(node.citation.outputs):
                arguments = self._arguments(node.citation)
                if arguments is None:
                    raise _NoAlgorithm
                return Program((), Bind(node, rest)), read.difference(node.citation.outputs) | self._reads(*arguments)
        return Program((node, *rest.notes), rest.action), read

    def _loop(self, loop: Loop, rest: Program, afterwards: frozenset[Term]) -> tuple[Program, frozenset[Term]]:
        read = afterwards | self._reads(loop.condition)
        while True:
            state = tuple(var for var in loop.start if var in read | loop.measure.free)
            body, inside = self.program(loop.body, state)
            if (inside & set(loop.start)).issubset(state):
                starts = self._reads(*(loop.start[var] for var in state))
                return Program((), While(loop, state, body, rest)), (read | inside).difference(state) | starts
            read |= inside


def extracted(nodes: Sequence[Node], arguments: Arguments) -> tuple[Program, frozenset[Term]] | None:
    """The algorithm and the variables that it reads. None if the outputs come from trying every team."""
    try:
        return _Slicer(arguments).program(nodes, ())
    except _NoAlgorithm:
        return None


def calls(program: Program) -> Iterator[Citation]:
    match program.action:
        case Branch(_, then, otherwise):
            yield from (*calls(then), *calls(otherwise))
        case While(_, _, body, rest):
            yield from (*calls(body), *calls(rest))
        case Bind(source, rest):
            yield from [source.citation] if isinstance(source, Obtain) else []
            yield from calls(rest)
