"""Counterexamples as data: what `--json` stores and `replay` reads."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from budget_contracts.errors import InputError
from budget_contracts.exact import INFINITY, Extended, exact, quoted
from budget_contracts.formats import instance_from_data, instance_to_data
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective, parse_objective
from verify.engines.exact.world import Choices, World
from verify.language.claim import Claim, citation_of
from verify.language.draws import interpolated, table_objective
from verify.language.model import best
from verify.language.plans import BestObjective, Example
from verify.language.proof import build
from verify.language.terms import ClaimError, I, Sort, Term
from verify.language.tree import Block, Loop, Node, Obtain, Pick

FORMAT = 1
_INFINITIES = {"inf": INFINITY, "-inf": -INFINITY}
MAX_LISTED = 10_000


@dataclass(frozen=True)
class Witness:
    """`shows` is `statement`, `output`, `finding:SLUG`, `step:PROOF:NUMBER`, `control:TEXT` or `ratio:VALUE`."""

    claim: Claim
    shows: str
    values: Mapping[Term, Any]
    choices: tuple[int, ...] = ()

    def to_data(self) -> dict[str, Any]:
        instance = self.values.get(I)
        size = len(instance.costs) if instance else 0
        parameters = {
            var.data.name: _write(var.sort, value, instance, size) for var, value in self.values.items() if var is not I
        }
        return {
            "format": FORMAT,
            "claim": self.claim.id,
            "shows": self.shows,
            "instance": instance_to_data(getattr(instance, "original", instance)) if instance else {},
            "parameters": parameters,
            "choices": [agent + 1 for agent in self.choices],
        }


def witness_of(claim: Claim, shows: str, world: World, choices: Choices) -> Witness:
    kept = {I, *claim.statement.inputs}
    values = {var: value for var, value in world.values.items() if var in kept}
    return Witness(claim, shows, values, tuple(choices.made))


def _write(sort: Sort, value: Any, instance: Instance | None, size: int) -> Any:
    match sort:
        case Sort.TEAM:
            return [agent + 1 for agent in sorted(value)]
        case Sort.AGENT:
            return value + 1
        case Sort.WEIGHTS:
            return [str(value.get(agent, 0)) for agent in range(max(value, default=-1) + 1)]
        case Sort.FAMILY:
            return [_write(Sort.OBJECTIVE, value[position], instance, size) for position in sorted(value)]
        case Sort.OBJECTIVE if value.name == "table":
            teams = (frozenset(agent for agent in range(size) if mask >> agent & 1) for mask in range(1 << size))
            return {"table": [str(value(instance, team)) for team in teams]}
        case Sort.OBJECTIVE:
            return value.name
    return str(value)


def _number(value: Any, var: Term) -> Extended:
    if isinstance(value, bool) or not isinstance(value, str | int | Fraction):
        raise InputError(f"{var.data.name}: expected a number, not {value!r}")
    if value in _INFINITIES and (var.data.above if value == "inf" else var.data.below):
        return _INFINITIES[str(value)]
    number = exact(value)
    if var.sort is Sort.INT and number.denominator != 1:
        raise InputError(f"{var.data.name} must be a whole number, not {number}")
    return number


def _agent(value: Any, size: int, place: str) -> int:
    if type(value) not in (int, Fraction) or value.denominator != 1 or not 1 <= value <= size:
        raise InputError(f"{place}: {quoted(str(value))} is not an agent's number, from 1 to {size}")
    return int(value) - 1


def _list(value: Any, place: str) -> list[Any]:
    if not isinstance(value, list | tuple | range) or len(value) > MAX_LISTED:
        raise InputError(f"{place}: expected a list of at most {MAX_LISTED:,} entries")
    return list(value)


def _objective(claim: Claim, value: Any, var: Term, size: int) -> Objective:
    if isinstance(value, Mapping) and "table" in value:
        table = [_number(entry, var) for entry in _list(value["table"], var.data.name)]
        if len(table) != 1 << size:
            raise InputError(f"{var.data.name}: a table for {size} agents has {1 << size} values, not {len(table)}")
        return table_objective(table)
    if not isinstance(value, str):
        raise InputError(f"{var.data.name}: expected an objective's name or a table")
    for given in (given for example in examples(claim) for given in example.values.values()):
        term = given.term if isinstance(given, BestObjective) else given
        if isinstance(term, Term) and term.op == "named" and term.data == value and not term.free:
            return _example_value(claim, var, given, World({}), size)  # type: ignore[no-any-return]
    kind, _, seed = value.partition(":")
    return (
        interpolated(int(seed))
        if kind == "interpolated" and seed.isdecimal() and len(seed) < 9
        else parse_objective(value)
    )


def _read(claim: Claim, var: Term, value: Any, size: int) -> Any:
    name = var.data.name
    match var.sort:
        case Sort.TEAM:
            return frozenset(_agent(member, size, name) for member in _list(value, name))
        case Sort.AGENT:
            return _agent(value, size, name)
        case Sort.WEIGHTS:
            return {agent: _number(entry, var) for agent, entry in enumerate(_list(value, name))}
        case Sort.OBJECTIVE:
            return _objective(claim, value, var, size)
        case Sort.FAMILY:
            return {position: _objective(claim, entry, var, size) for position, entry in enumerate(_list(value, name))}
        case Sort.INSTANCE:
            raise InputError(f"{name} cannot be given: only I is a free instance, so build {name} with instance(…)")
    return _number(value, var)


def examples(claim: Claim) -> list[Example]:
    flaws = [step.flaw for name in claim.proofs for step in build(claim, name).steps if step.flaw]
    holders = (*claim.refutations, *claim.remarks, *claim.controls, *claim.worst_known, *flaws)
    return [example for holder in holders if (example := holder.example)]  # type: ignore[attr-defined]


def _introduced(nodes: list[Node]) -> list[Term]:
    found: list[Term] = []
    for node in nodes:
        found += node.citation.outputs if isinstance(node, Obtain) else []
        found += [node.var] if isinstance(node, Pick | Block) and node.var is not None else []
        found += _introduced(node.body) if isinstance(node, Block | Loop) else []
    return found


def from_data(claim: Claim, data: Mapping[str, Any]) -> Witness:
    if data.get("format", FORMAT) != FORMAT:
        raise InputError(f"the witness has format {data['format']!r}, and this version reads format {FORMAT}")
    shows, parameters = data.get("shows", "statement"), data.get("parameters", {})
    if not isinstance(shows, str) or not isinstance(parameters, Mapping):
        raise InputError('in a witness, "shows" is text and "parameters" is an object')
    values: dict[Term, Any] = {I: instance_from_data(data["instance"])} if data.get("instance") else {}
    size = len(values[I].costs) if values else 0
    local = [var for name in claim.proofs for var in _introduced(build(claim, name).nodes)]
    local += [var for remark in claim.remarks for var in remark.shows.free]
    letters = {var.data.name: var for var in (*local, *claim.statement.inputs)}
    for name, value in parameters.items():
        if name not in letters:
            raise InputError(f"{claim.id} has no variable {name!r}; it has {', '.join(sorted(letters))}")
        values[letters[name]] = _read(claim, letters[name], value, size)
    choices = tuple(_agent(agent, size, "choices") for agent in _list(data.get("choices", []), "choices"))
    return Witness(claim, shows, values, choices)


def _example_value(claim: Claim, var: Term, value: Any, world: World, size: int) -> Any:
    if isinstance(value, BestObjective):
        cited = citation_of(value.proved_by).claim
        statement = cited.statement
        if not any(term is best(value.term) for term in statement.conclusions.values()) or statement.inputs:
            raise ClaimError(f"{cited.id} does not conclude that {value.term!r} is BEST")
        return replace(world.value(value.term), best=True)
    return world.value(value) if isinstance(value, Term) else _read(claim, var, value, size)


def from_example(claim: Claim, shows: str, example: Example) -> Witness:
    world = World({I: example.instance} if example.instance else {})
    size = len(example.instance.costs) if example.instance else 0
    for var, value in example.values.items():
        world = world.giving({var: _example_value(claim, var, value, world, size)})
    return Witness(claim, shows, world.values, tuple(agent - 1 for agent in example.choices))
