"""What fuzzing has seen of a claim, and the hunt that adds to it."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from random import Random
from typing import Any

from budget_contracts.errors import InputError, TooLargeError
from verify.engines.exact.replay import computed, replay
from verify.engines.exact.witnesses import Witness, witness_of
from verify.engines.exact.world import Choices, UndefinedError, World
from verify.engines.fuzz.hunt import Catch, Hunt
from verify.engines.fuzz.queries import Count
from verify.engines.fuzz.trials import Trials, has_room
from verify.language.claim import Claim, neighbour
from verify.language.gauges import Gauge, gauge_of
from verify.language.plans import Control, Fuzz
from verify.language.terms import I, lift

_ATTEMPTS_PER_CASE, _FRUITLESS = 5, 60
_HEAD_COUNTS = 600


@dataclass
class Tally:
    """`met` counts different cases, and `walked` those among them that were followed through the proofs.

    `needed` counts the cases that the baseline outputs would have failed. A step is (proof, number, mended).
    """

    met: int = 0
    walked: int = 0
    seen: set[Hashable] = field(default_factory=set)
    needed: int = 0
    agents: int = 0
    worst: tuple[Fraction, Fraction] | None = None
    counterexample: Witness | None = None
    counts: list[Count] = field(default_factory=list)
    fault: str = ""
    faulty: Witness | None = None
    reached: set[tuple[str, int]] = field(default_factory=set)
    false_steps: dict[tuple[str, int, bool], Witness] = field(default_factory=dict)


def note(tally: Tally, reading: tuple[Any, Fraction] | None) -> bool:
    """Keep the worst ratio. Returns whether this one counts."""
    if reading is None or not isinstance(reading[0], Fraction) or reading[1] <= 0:
        return False
    if tally.worst is None or reading[0] / reading[1] > tally.worst[0] / tally.worst[1]:
        tally.worst = reading
    return True


def _gauge(claim: Claim, plan: Fuzz) -> Gauge | None:
    return Gauge(*map(lift, plan.ratio)) if plan.ratio else gauge_of(claim)


def needs_the_code(claim: Claim, world: World) -> bool:
    useless = claim.baseline
    return not useless or not computed(world.giving({}, Choices()), {**useless.results, **useless.outputs}).value(
        useless.conclusion
    )


def refutes(claim: Claim, witness: Witness) -> bool:
    """An output that only fails to be found refutes nothing: the proof may know a better one."""
    is_sought = claim.statement.outputs.keys() - claim.statement.returned
    return not is_sought or replay(claim, {**witness.to_data(), "shows": "statement"}).reproduces


def hunt(claim: Claim, plan: Fuzz, wanted: int, seed: int, tally: Tally, control: Control | None = None) -> None:
    """Go on until so many cases have met the hypotheses, or few still do. Only the statement is evaluated.

    Given a control, it hunts for a violation of that neighbour.
    """
    statement = neighbour(claim, control) if control else claim.statement
    trials = Trials(statement, plan, Random(seed), _HEAD_COUNTS, roomy=claim.is_question and has_room(claim, plan))
    chase = Hunt(statement, trials, _gauge(claim, plan), tally.seen)

    def witness(catch: Catch) -> Witness:
        return witness_of(claim, f"control:{control.text}" if control else "output", catch.world, catch.world.choices)

    def breaks(catch: Catch) -> bool:
        with suppress(TooLargeError, InputError):
            if catch.violates and replay(claim, witness(catch).to_data()).reproduces:
                return bool(control) or plan in claim.fuzzes or refutes(claim, witness(catch))
        return False

    fruitless, attempts = 0, chase.rounds(max(wanted // 8, 5), max(wanted // 10, 4), shaped=0.6)
    for catch in islice(attempts, _ATTEMPTS_PER_CASE * wanted * (tally.met < wanted)):
        fruitless = 0 if catch else fruitless + 1
        if catch:
            tally.met, tally.agents = tally.met + 1, max(tally.agents, len(catch.world.values[I].agents))
            with suppress(UndefinedError, TooLargeError):
                tally.needed += needs_the_code(claim, catch.world)
            if plan.ratio or plan not in claim.fuzzes:
                note(tally, catch.reading)
            if tally.counterexample is None and breaks(catch):
                tally.counterexample = witness(catch if control or claim.refutations else chase.shrunk(catch, breaks))
                if control or not claim.refutations:
                    return
        if tally.met >= wanted or fruitless > max(_FRUITLESS, wanted // 2):
            return
