"""The hunt: seeded cases that climb towards a claim's bound, and are shrunk once they reach or break it."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from budget_contracts.errors import InputError, TooLargeError
from verify.engines.exact.replay import computed, measured, promised
from verify.engines.exact.world import UndefinedError, World
from verify.engines.fuzz.cases import identity, taken_as_true
from verify.engines.fuzz.trials import Trial, Trials
from verify.language.gauges import Gauge
from verify.language.statement import Statement
from verify.language.terms import I

_SHRINKING = 400


@dataclass(frozen=True)
class Catch:
    """A case that meets the hypotheses. `world` has its inputs, and `reading` is its ratio and bound, if it has one."""

    trial: Trial
    world: World
    violates: bool
    reading: tuple[Any, Fraction] | None

    @property
    def height(self) -> float:
        """1 at the bound."""
        if self.reading is None:
            return -float("inf")
        ratio, bound = self.reading
        return float(min(max(ratio / bound if bound > 0 else 1 + ratio - bound, -(10**300)), 10**300))

    @property
    def merit(self) -> float:
        """The height, less a little for each agent, since a climb that drifts to many agents gets slow."""
        return self.height - min(abs(self.height), 1) * len(self.world.values[I].agents) / 2000


class Hunt:
    """`seen` holds the cases so far, so that none is counted twice."""

    def __init__(self, statement: Statement, trials: Trials, gauge: Gauge | None, seen: set[Hashable]) -> None:
        self._statement, self.trials, self._gauge, self._seen = statement, trials, gauge, seen
        self._given, self._promised = [*statement.setting, *statement.hypotheses.values()], promised(statement)

    def attempt(self, trial: Trial, *, again: bool = False) -> Catch | None:
        """None for a case that has been tried, misses the hypotheses or has no value: nobody chose it to have one."""
        statement = self._statement
        try:
            trial, world = self.trials.filled(trial, rolling=not again)
            key = identity(world, statement)
            if self.trials.chooses and trial.shape:
                key = key, tuple(trial.shape.order())
            if key in self._seen and not again:
                return None
            self._seen.add(key)
            if not all(taken_as_true(world, hypothesis) for hypothesis in self._given):
                return None
        except Exception:
            return None
        try:
            final = computed(world, {**statement.results, **statement.outputs})
            reading = measured(self._gauge, final) if self._gauge else None
            return Catch(trial, world, not final.value(self._promised), reading)
        except Exception as error:
            # Code that must return something on every input has no such excuse.
            if statement.returned and not isinstance(error, UndefinedError | TooLargeError | InputError):
                raise
            return None

    def climb(self, start: Catch, patience: int, slack: float = 0.0) -> Iterator[Catch | None]:
        """Each attempt, until so many in a row get no higher. It may step down by the part `slack` of its record."""
        here, record, waited = start, start.merit, 0
        while waited < patience:
            yield (found := self.attempt(self.trials.varied(here.trial)))
            waited = 0 if found and found.merit > record + abs(record) / 500 else waited + 1
            if found and found.merit >= min(here.merit, record - slack * min(abs(record), 1)):
                here, record = found, max(record, found.merit)

    def rounds(self, fresh: int, patience: int, shaped: float) -> Iterator[Catch | None]:
        """Without end: some fresh attempts, and then a climb from the best of them."""
        while True:
            caught: list[Catch] = []
            for _ in range(fresh):
                yield (found := self.attempt(self.trials.drawn(shaped)))
                caught += filter(None, [found])
            if caught:
                yield from self.climb(max(caught, key=lambda catch: catch.merit), patience)

    def shrunk(self, start: Catch, keeps: Callable[[Catch], bool], go_on: Callable[[], bool] = lambda: True) -> Catch:
        """A case with fewer agents and smaller numbers that still has the property."""
        best, left = start, _SHRINKING
        while left > 0:
            for trial in self.trials.simpler(best.trial):
                if (left := left - 1) < 0 or not go_on():
                    return best
                if (found := self.attempt(trial, again=True)) and found.trial != best.trial and keeps(found):
                    best = found
                    break
            else:
                break
        return best
