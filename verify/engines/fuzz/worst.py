"""The instance that comes nearest to a claim's bound. This decides no verdict, so it may read the clock."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random
from time import monotonic
from typing import Any

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import INFINITY
from verify.engines.exact.replay import computed, measured, unmet, written
from verify.engines.exact.witnesses import from_data, witness_of
from verify.engines.exact.world import Choices, UndefinedError, World
from verify.engines.fuzz.defaults import read_plan
from verify.engines.fuzz.hunt import Catch, Hunt
from verify.engines.fuzz.hypotheses import Hypotheses
from verify.engines.fuzz.trials import Trials, has_room
from verify.language import draws
from verify.language.claim import Claim
from verify.language.gauges import Gauge
from verify.language.plans import Fuzz
from verify.language.render import extended
from verify.language.terms import I

_HEAD_COUNTS = 6_000
_FRESH, _FIRST_PATIENCE, _PATIENCE = 25, 25, 90
_SLACKS = (0.0, 0.03, 0.1)
_CLIMBING = 0.9
"""The part of the time for climbing. The rest is for shrinking and the replay."""


@dataclass(frozen=True)
class Worst:
    """The witness has replayed, in `world`. `cases` met the hypotheses. A ratio with a root is `rounded` down."""

    ratio: Fraction | float
    bound: Fraction
    witness: dict[str, Any]
    world: World
    cases: int
    rounded: bool

    @property
    def shown(self) -> str:
        if self.rounded:
            return f"about {float(self.ratio):.7g}"
        is_short = isinstance(self.ratio, float) or self.ratio.denominator == 1
        return extended(self.ratio) + ("" if is_short else f" ≈ {float(self.ratio):.4g}")


def _plan(claim: Claim) -> Fuzz:
    """The one with the most room."""

    def room(plan: Fuzz) -> int:
        return family.most if (family := draws.FAMILIES.get(plan.instances)) else 0

    plan = max(claim.fuzzes, key=room, default=None) or read_plan(claim)
    if plan is None:
        raise InputError(f"{claim.id} has a variable that only a Fuzz of its own can draw")
    return plan


def _attempts(hunt: Hunt, dice: Random) -> Iterator[Catch | None]:
    """Short climbs from fresh cases take turns with long ones from the highest peaks, one of each kind."""
    peaks: dict[tuple[float, int], Catch] = {}

    def climbed(start: Catch, patience: int, slack: float = 0.0) -> Iterator[Catch | None]:
        top = start
        for found in hunt.climb(start, patience, slack):
            yield found
            top = found if found and found.merit >= top.merit else top
        peaks[round(top.height, 3), len(top.world.values[I].agents).bit_length()] = top

    while True:
        for _ in range(3):
            fresh: list[Catch] = []
            for found in islice(hunt.rounds(_FRESH, 0, shaped=0.9), _FRESH):
                yield found
                fresh += filter(None, [found])
            if fresh:
                yield from climbed(max(fresh, key=lambda catch: catch.merit), _FIRST_PATIENCE)
        if highest := sorted(peaks, reverse=True)[: dice.choice((1, 1, 3, 8))]:
            yield from climbed(peaks.pop(dice.choice(highest)), _PATIENCE, dice.choice(_SLACKS))


def _replayed(claim: Claim, gauge: Gauge, catch: Catch, cases: int) -> Worst | None:
    """From its stored form, and with none of the hunt's short cuts."""
    data = witness_of(claim, "", catch.world, catch.world.choices).to_data()
    witness, statement = from_data(claim, data), claim.statement
    with suppress(UndefinedError, TooLargeError):
        if unmet(statement, world := World(witness.values, Choices(witness.choices))) is None:
            final = computed(world, {**statement.results, **statement.outputs})
            if reading := measured(gauge, final):
                ratio = reading[0] if isinstance(reading[0], float) else Fraction(written(reading[0]))
                rounded = not isinstance(reading[0], float | Fraction)
                return Worst(ratio, reading[1], data | {"shows": f"ratio:{ratio}"}, final, cases, rounded)
    return None


def worst_found(claim: Claim, gauge: Gauge, seconds: float, seed: int) -> Worst | None:
    """None if no case met the hypotheses and had a ratio. A factor of approximation that is assumed is held at 1."""
    start, dice = monotonic(), Random(seed)
    held = Hypotheses(claim.statement).exact_answers
    trials = Trials(claim.statement, plan := _plan(claim), dice, _HEAD_COUNTS, roomy=has_room(claim, plan), held=held)
    hunt = Hunt(claim.statement, trials, gauge, set())
    records: list[Catch] = []
    cases = 0
    for found in _attempts(hunt, dice):
        cases += found is not None
        if found and found.reading and (not records or found.height > records[-1].height):
            records.append(found)
        if monotonic() > start + _CLIMBING * seconds or (found and found.reading and found.reading[0] == INFINITY):
            break
    for record in reversed(records):
        top = hunt.shrunk(record, lambda other: other.height >= record.height, lambda: monotonic() < start + seconds)  # noqa: B023
        if replayed := _replayed(claim, gauge, top, cases) or _replayed(claim, gauge, record, cases):
            return replayed
    return None
