"""Hunts for each claim's worst instance, with one seed in each worker."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import partial

from budget_contracts.errors import InputError
from verify.language.gauges import gauge_of
from verify.language.render import text
from verify.record.worst import WorstResult
from verify.run import catalogue
from verify.run.jobs import Settings
from verify.run.workers import Lost, run_tasks

_GRACE_SECONDS = 60


def _hunted(seed: int, blank: WorstResult, seconds: float, files: tuple[str, ...]) -> tuple[float, WorstResult]:
    """With how near it comes."""
    from verify.display.exhibits import exhibit
    from verify.engines.fuzz.worst import worst_found

    claim = catalogue.load(files)[blank.id]
    gauge = gauge_of(claim)
    assert gauge is not None
    if (found := worst_found(claim, gauge, seconds, seed)) is None:
        return -float("inf"), replace(blank, detail="no case met the hypotheses and gave the ratio a value")
    shown = exhibit(found.world, gauge.ratio <= gauge.bound)
    result = replace(blank, ratio=str(found.ratio), bound=str(found.bound), witness=found.witness, exhibit=shown)
    nearness = found.ratio / found.bound if found.bound > 0 else 1 + found.ratio - found.bound
    return float(min(nearness, Fraction(10**300))), replace(result, cases=found.cases, is_above=nearness > 1)


def blanks(ids: Sequence[str], settings: Settings) -> list[WorstResult]:
    """Raises InputError for a claim that bounds no ratio."""
    found = []
    for claim in (catalogue.load(settings.files)[id] for id in ids):
        if (gauge := gauge_of(claim)) is None:
            raise InputError(f"{claim.id} bounds no ratio: name one, with Fuzz(…, ratio=(quantity, bound))")
        found.append(WorstResult(claim.id, text(gauge.ratio), next((str(w.ratio) for w in claim.worst_known), None)))
    return found


def worst(blank: WorstResult, seconds: float, settings: Settings) -> WorstResult:
    task: Callable[[int], tuple[float, WorstResult]] = partial(
        _hunted, blank=blank, seconds=seconds, files=settings.files
    )
    seeds = [settings.seed * settings.workers + worker for worker in range(settings.workers)]
    with closing(run_tasks(task, seeds, settings.workers, seconds + _GRACE_SECONDS)) as finished:
        results = [(-float("inf"), replace(blank, detail=v.cause)) if isinstance(v, Lost) else v for _, v in finished]
    return replace(max(results, key=lambda entry: entry[0])[1], cases=sum(result.cases for _, result in results))
