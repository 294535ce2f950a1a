"""Rechecks a counterexample in exact arithmetic. No solver is imported here."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import subteams
from verify.engines.exact.roots import Surd
from verify.engines.exact.walk import Walk
from verify.engines.exact.witnesses import Witness, from_data
from verify.engines.exact.world import Choices, UndefinedError, UnspecifiedError, World, as_value
from verify.language.claim import Claim, neighbour
from verify.language.gauges import Gauge, gauge_of
from verify.language.model import A
from verify.language.proof import build
from verify.language.render import text
from verify.language.statement import Statement, domain
from verify.language.terms import TRUE, I, Sort, Term, all_of
from verify.language.words import finite, floor, within

_REPLAYED_STEPS = 100_000
_ENUMERATED_OUTPUT_AGENTS = 12


@dataclass(frozen=True)
class Replay:
    """`scene` is the world in which it reproduces, with the formula that matters there."""

    reproduces: bool
    message: str
    scene: tuple[World, Term] | None = None
    undefined: bool = False


def unmet(statement: Statement, world: World) -> Term | None:
    """The first hypothesis that does not hold."""
    return next((term for term in (*statement.setting, *statement.hypotheses.values()) if not world.value(term)), None)


def computed(world: World, codes: Mapping[Term, Term]) -> World:
    for var, code in codes.items():
        world = world.giving({var: as_value(var, world.value(code))})
    return world


def promised(statement: Statement) -> Term:
    """The conclusion, and that each output is of its sort: within the instance, finite, or whole."""

    def fits(var: Term) -> Term:
        if var.sort in (Sort.TEAM, Sort.AGENT):
            return within(var, A)
        if var.sort is Sort.INT:
            return finite(var) & (floor(var) == var)
        return domain(var) if var.sort in (Sort.REAL, Sort.WEIGHTS) else TRUE

    return all_of(*map(fits, statement.outputs), statement.conclusion)


def measured(gauge: Gauge, world: World) -> tuple[Any, Fraction] | None:
    """The ratio and its bound, where both have a value."""
    with suppress(UndefinedError, TooLargeError):
        if world.value(gauge.where) and isinstance(bound := world.value(gauge.bound), Fraction):
            return world.value(gauge.ratio), bound
    return None


def written(ratio: Any) -> str:
    """As a witness states it: exactly, or if it has a square root in it, rounded down to six places."""
    return str(Fraction((ratio * 10**6).__floor__(), 10**6) if isinstance(ratio, Surd) else ratio)


def _ratio(claim: Claim, world: World, stated: str) -> Replay:
    statement, gauge = claim.statement, gauge_of(claim)
    if gauge is None:
        raise InputError(f"{claim.id} bounds no ratio")
    if (hypothesis := unmet(statement, world)) is not None:
        return Replay(False, f"the hypothesis {text(hypothesis)} does not hold")
    final = computed(world, {**statement.results, **statement.outputs})
    if (reading := measured(gauge, final)) is None:
        return Replay(False, f"{text(gauge.ratio)} has no value")
    if written(reading[0]) != stated:
        return Replay(False, f"{text(gauge.ratio)} is {written(reading[0])}, and not {stated}")
    message = f"the hypotheses hold, and {text(gauge.ratio)} is {stated}, against a bound of {reading[1]}"
    return Replay(True, message, (final, gauge.ratio <= gauge.bound))


def _another_works(statement: Statement, given: World) -> str | None:
    """Why a failing output does not refute a statement that only says that some output works."""
    chosen = [var for var in statement.outputs if var not in statement.returned]
    if not chosen:
        return None
    everyone = given.values[I].agents if I in given.values else frozenset()
    if any(var.sort is not Sort.TEAM for var in chosen) or len(everyone) > _ENUMERATED_OUTPUT_AGENTS:
        return "this output fails, but the statement only says that some output works"
    returned = {var: code for var, code in statement.outputs.items() if var in statement.returned}
    for teams in product(subteams(everyone), repeat=len(chosen)):
        other = given.giving(dict(zip(chosen, teams, strict=True)), Choices())
        if computed(other, returned).value(promised(statement)):
            return "the code's output fails, but another team meets the conclusion"
    return None


def _statement(statement: Statement, world: World, any_output: bool) -> Replay:
    if (hypothesis := unmet(statement, world)) is not None:
        return Replay(False, f"the hypothesis {text(hypothesis)} does not hold")
    if I in world.values and len(world.values[I].agents) <= _ENUMERATED_OUTPUT_AGENTS:
        for var in (var for var in statement.inputs if var.sort is Sort.OBJECTIVE and not world.value(domain(var))):
            return Replay(False, f"{text(var)} takes an infinite value that the claim does not allow")
    given = computed(world, statement.results)
    final = computed(given, statement.outputs)
    if final.value(promised(statement)):
        return Replay(False, "the conclusion holds")
    if any_output:
        for term in (term for term in statement.guarantees if not given.value(term)):
            return Replay(False, f"the result of the applied claim does not meet its guarantee {text(term)}")
        if reason := _another_works(statement, given):
            return Replay(False, reason)
    failing = all_of(*(term for term in statement.conclusions.values() if not final.value(term)))
    failing = promised(statement) if failing is TRUE else failing
    return Replay(True, f"the hypotheses hold, and this fails: {text(failing)}", (final, failing))


def _step(witness: Witness, world: World, name: str, number: int) -> Replay:
    statement = witness.claim.statement
    if (hypothesis := unmet(statement, world)) is not None:
        return Replay(False, f"the hypothesis {text(hypothesis)} does not hold")
    preset = {
        var: value for var, value in world.values.items() if var not in {I, *statement.inputs, *statement.results}
    }
    inputs = World({var: value for var, value in world.values.items() if var not in preset}, world.choices)
    walk = Walk(build(witness.claim, name), inputs, _REPLAYED_STEPS, preset)
    failure = walk.false.get((number, False)) or walk.false.get((number, True))
    if failure is None:
        return Replay(False, f"step {number} " + ("holds" if number in walk.reached else "is not reached"))
    reached, broken = failure
    try:
        reached.value(broken)
    except UndefinedError as error:
        return Replay(True, f"the steps before it hold, and in step {number} {error}: {text(broken)}", failure, True)
    return Replay(True, f"the steps before it hold, and step {number} fails: {text(broken)}", failure)


def _replay(witness: Witness, world: World) -> Replay:
    claim, (kind, _, name) = witness.claim, witness.shows.partition(":")
    remark = next((remark for remark in claim.remarks if kind == "finding" and remark.slug == name), None)
    needed = remark.shows.free if remark else {*claim.statement.inputs, *[I] * claim.statement.uses_instance}
    if missing := sorted("the instance" if var is I else var.data.name for var in needed - witness.values.keys()):
        raise InputError(f"the witness gives no value for {', '.join(missing)}")
    if remark:
        true = bool(world.value(remark.shows))
        return Replay(
            true,
            f"{'this holds' if true else 'this does not hold'}: {text(remark.shows)}",
            (world, remark.shows),
        )
    if witness.shows in ("statement", "output"):
        return _statement(claim.statement, world, any_output=kind == "statement")
    if kind == "ratio":
        return _ratio(claim, world, name)
    for control in claim.controls:
        if kind == "control" and control.text == name:
            return _statement(neighbour(claim, control), world, any_output=False)
    for proof in claim.proofs:
        for step in build(claim, proof).steps:
            if witness.shows in (f"step:{proof}:{step.number}", step.flaw and f"finding:{step.flaw.slug}"):
                return _step(witness, world, proof, step.number)
    if kind == "finding" and any(refutation.slug == name for refutation in claim.refutations):
        return _statement(claim.statement, world, any_output=True)
    raise InputError(f"{claim.id} has nothing called {witness.shows!r} for a witness to show")


def replay(claim: Claim, data: Mapping[str, Any]) -> Replay:
    """Every witness is replayed from its stored form, so what is reported is what a reader can rerun."""
    witness = from_data(claim, data)
    try:
        return _replay(witness, World(witness.values, Choices(witness.choices)))
    except UndefinedError as error:
        return Replay(False, str(error), undefined=True)
    except UnspecifiedError as error:
        return Replay(False, str(error))
