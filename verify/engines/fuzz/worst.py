"""The instance that comes nearest to a claim's bound. This decides no verdict, so it may read the clock."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random
from time import monotonic
from typing import Any

from budget_contracts.errors import InputError
from verify.engines.exact.replay import replay, written
from verify.engines.exact.witnesses import witness_of
from verify.engines.fuzz.defaults import read_plan
from verify.engines.fuzz.hunt import Catch, Hunt
from verify.engines.fuzz.hypotheses import Hypotheses
from verify.engines.fuzz.trials import Trials
from verify.language import draws
from verify.language.claim import Claim
from verify.language.gauges import gauge_of
from verify.language.plans import Fuzz
from verify.language.terms import I

_HEAD_COUNTS = 6_000
_FRESH, _FIRST_PATIENCE, _PATIENCE = 25, 25, 90
_SLACKS = (0.0, 0.03, 0.1)
_CLIMBING = 0.9
"""The part of the time for climbing. The rest is for shrinking and the replay."""


@dataclass(frozen=True)
class Worst:
    """The witness has replayed. `cases` met the hypotheses."""

    ratio: Any
    bound: Fraction
    witness: dict[str, Any]
    agents: int
    cases: int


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
            fresh = []
            for found in islice(hunt.rounds(_FRESH, 0, shaped=0.9), _FRESH):
                yield found
                fresh += filter(None, [found])
            if fresh:
                yield from climbed(max(fresh, key=lambda catch: catch.merit), _FIRST_PATIENCE)
        if highest := sorted(peaks, reverse=True)[: dice.choice((1, 1, 3, 8))]:
            yield from climbed(peaks.pop(dice.choice(highest)), _PATIENCE, dice.choice(_SLACKS))


def worst_found(claim: Claim, seconds: float, seed: int) -> Worst | None:
    """None if no case met the hypotheses and had a ratio. A factor of approximation that is assumed is held at 1."""
    start, gauge, dice = monotonic(), gauge_of(claim), Random(seed)
    if gauge is None:
        raise InputError(f"{claim.id} bounds no ratio: name one, with Fuzz(…, ratio=(quantity, bound))")
    held = Hypotheses(claim.statement).exact_answers
    hunt = Hunt(claim.statement, Trials(claim, _plan(claim), dice, _HEAD_COUNTS, roomy=True, held=held), gauge, set())
    records: list[Catch] = []
    cases = 0
    for found in _attempts(hunt, dice):
        cases += found is not None
        if found and found.reading and (not records or found.height > records[-1].height):
            records.append(found)
        if monotonic() > start + _CLIMBING * seconds:
            break
    for record in reversed(records):
        top = hunt.shrunk(record, lambda other: other.height >= record.height, lambda: monotonic() < start + seconds)  # noqa: B023
        assert top.reading is not None
        data = witness_of(claim, f"ratio:{written(top.reading[0])}", top.world, top.world.choices).to_data()
        if replay(claim, data).reproduces:
            return Worst(*top.reading, data, len(top.world.values[I].agents), cases)
    return None
