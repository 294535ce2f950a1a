"""Follows a proof on one instance, evaluating each step that it reaches."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import Team, subteams
from verify.engines.exact.world import UndefinedError, World, as_value
from verify.language.definitions import with_any_sign
from verify.language.plans import Fact
from verify.language.proof import Proof
from verify.language.terms import I, Sort, Term
from verify.language.tree import Assertion, Block, Conclude, Loop, Node, Obtain, Pick, Repeat, Step

_CHECKED_REASONS = 3
"""Up to this many agents, the axiom instances that a step names are evaluated too."""


class _Stop(Exception):
    """The walk cannot go on: a step is false, the proof is over, or the allowance is spent."""


class _Again(Exception):
    def __init__(self, state: Mapping[Term, Any]) -> None:
        self.state = state


class Walk:
    """`false` maps (step number, whether mended) to the world in which that step failed with all before it true.

    A variable that a step introduces keeps the value in `preset`, provided that value is allowed there.
    """

    def __init__(self, proof: Proof, world: World, steps: int, preset: Mapping[Term, Any] | None = None) -> None:
        self.reached: set[int] = set()
        self.false: dict[tuple[int, bool], tuple[World, Term]] = {}
        self.outputs: dict[Term, Any] | None = None
        self._steps, self._preset = steps, preset or {}
        self._small = I not in world.values or len(world.values[I].agents) <= _CHECKED_REASONS
        with suppress(_Stop, TooLargeError):
            self._nodes(proof.nodes, world)

    def _nodes(self, nodes: Sequence[Node], world: World) -> None:
        for node in nodes:
            world = self._node(node, world)

    def _node(self, node: Node, world: World) -> World:
        match node:
            case Step():
                self._step(node, world)
            case Obtain(step, citation):
                self._step(step, world)
                for var, code in citation.outputs.items():
                    found = self._preset[var] if var in self._preset else as_value(var, world.value(code))
                    world = world.giving({var: found})
                if not _true(world, citation.gives):
                    raise _Stop
            case Pick(step, var, group, condition):
                self._step(step, world)
                options = (world.giving({var: value}) for value in self._options(var, world.value(group), every=True))
                chosen = next((option for option in options if option.value(condition)), None)
                if chosen is None:
                    raise _Stop
                return chosen
            case Block(_, condition, var, group, body):
                values = (
                    [{var: value} for value in self._options(var, world.value(group))]
                    if var is not None and group is not None
                    else [{}]
                )
                for inner in map(world.giving, values):
                    if inner.value(condition):
                        self._nodes(body, inner)
            case Loop(start, condition, _, _, body):
                world = world.giving(_values(world, start))
                while world.value(condition):
                    try:
                        self._nodes(body, world)
                    except _Again as again:
                        world = world.giving(again.state)
            case Repeat(step, state):
                self._step(step, world)
                raise _Again(_values(world, state))
            case Conclude(step, outputs):
                self._step(step, world)
                self.outputs = _values(world, outputs)
                raise _Stop
        return world

    def _options(self, var: Term, group: Team, every: bool = False) -> list[Any]:
        if var in self._preset:
            return (
                [self._preset[var]]
                if (self._preset[var] <= group if var.sort is Sort.TEAM else self._preset[var] in group)
                else []
            )
        members = sorted(group)
        if var.sort is Sort.AGENT:
            return members if every or len(members) <= 3 else [members[0], members[len(members) // 2], members[-1]]
        if every and len(members) > 16:
            raise TooLargeError("too many teams to pick from")
        return (
            list(subteams(group))
            if every
            else list(dict.fromkeys(map(frozenset, (members, members[::2], members[1:]))))
        )

    def _step(self, step: Step, world: World) -> None:
        self._steps -= 1
        if self._steps < 0:
            raise _Stop
        stated = self._assertion(step, step.stated, world, mended=False)
        if not (self._assertion(step, step.mended, world, mended=True) if step.mended else stated):
            raise _Stop

    def _assertion(self, step: Step, assertion: Assertion, world: World, mended: bool) -> bool:
        if not assertion.formula.free <= world.values.keys():
            return False
        facts = [reason.formula for reason in assertion.reasons if isinstance(reason, Fact)] if self._small else []
        axioms = [fact for fact in facts if fact.free <= world.values.keys() and not _true(world, fact, default=True)]
        owed = [citation.owed for citation in assertion.citations]
        # A negative divisor is beyond the prover, but it makes no step false.
        formula = with_any_sign(assertion.formula) if step.generated else assertion.formula
        broken = next((part for part in (*axioms, *owed, formula) if not _true(world, part)), None)
        self.reached.add(step.number)
        inherited = broken is formula and not all(
            _true(world, citation.gives) for citation in assertion.citations if not citation.claim.is_axiom
        )
        if broken is not None and not inherited:
            self.false.setdefault((step.number, mended), (world, broken))
        return broken is None


def _values(world: World, terms: Mapping[Term, Term]) -> dict[Term, Any]:
    return {var: world.value(term) for var, term in terms.items()}


def _true(world: World, formula: Term, default: bool = False) -> bool:
    """An undefined formula counts as `default`, and one too large to evaluate is passed over."""
    try:
        return bool(world.value(formula))
    except UndefinedError:
        return default
    except TooLargeError:
        return True
