"""Running the proof and the tabu search in turn, for as long as is allowed."""

from collections.abc import Callable
from fractions import Fraction
from math import inf

import numpy as np

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Reward
from budget_contracts.solver.allowance import Allowance
from budget_contracts.solver.search.additive import AdditiveModel
from budget_contracts.solver.search.coverage import CoverageModel
from budget_contracts.solver.search.independent import IndependentModel
from budget_contracts.solver.search.model import Model, Record
from budget_contracts.solver.search.tabu import wander
from budget_contracts.solver.search.xos import XOSModel
from budget_contracts.solver.solution import Answer

MODELS: dict[type[Reward], tuple[Callable[[Instance, Fraction, Objective], Model], int]] = {
    Additive: (AdditiveModel, 1_000_000),
    XOS: (XOSModel, 100_000),
    Coverage: (CoverageModel, 10_000),
    Independent: (IndependentModel, 5_000),
}
"""Each reward's model, and the most agents that it takes."""

HEAD_START = 200_000
"""The work that the proof has to itself. Most proofs need less."""

WALK_WORK = 4_000_000
"""Tabu search gets twice as much work as the proof until it has had about this much, and then a tenth as much."""

_REPORT_EVERY = 50_000


class Search:
    """A search that can be stopped and taken up again. It raises TooLargeError at once if it is past a limit."""

    def __init__(self, instance: Instance, budget: Fraction, objective: Objective) -> None:
        build, most = MODELS[type(instance.reward)]
        if (size := len(instance.agents)) > most:
            raise TooLargeError(f"exact stops at {most:,} agents for this reward, and there are {size:,}")
        self._model = model = build(instance, budget, objective)
        self._record = record = Record(model)
        self._proof, self._walk = model.prove(record), wander(model, record)
        self._proving = self._walking = 0
        self.is_proved = False

    @staticmethod
    def covers(instance: Instance, objective: Objective) -> bool:
        """Whether the reward and the objective are of a form that it knows."""
        return type(instance.reward) in MODELS and objective.weights is not None

    @classmethod
    def of(cls, instance: Instance, budget: Fraction, objective: Objective) -> "Search | None":
        """A search, if it covers the question and that is within its limits."""
        try:
            return cls(instance, budget, objective) if cls.covers(instance, objective) else None
        except TooLargeError:
            return None

    def run(self, allowance: Allowance) -> None:
        """Go on until the proof ends, or the allowance does. That counts the work of earlier runs too."""
        record, reported, total = self._record, 0, 1 if allowance.work == inf else int(allowance.work)
        while not self.is_proved:
            done = self._proving + self._walking
            # However short the allowance, a first team is worth the little that it takes.
            if (done >= allowance.work or allowance.is_late) and (len(record.members) or done >= HEAD_START):
                return
            if done >= reported:
                reported = done + _REPORT_EVERY
                allowance.progress(f"searching, best so far {record.low:.6g}", min(done, total - 1), total)
            if self._walking < self._walk_share():
                self._walking += next(self._walk)
            elif (work := next(self._proof, None)) is None:
                self.is_proved = True
            else:
                self._proving += work + record.collect_work()
        allowance.progress("searching", total, total)

    def offer(self, team: Team) -> None:
        self._record.offer(np.array(sorted(team), dtype=np.intp))

    def answer(self) -> Answer:
        """An optimal team, with the guarantee 1; or else the best so far, with an upper bound."""
        record = self._record
        if self.is_proved:
            return Answer(record.team, Fraction(1))
        return Answer(record.team, None, Fraction(max(record.high, self._model.bound(record))), is_partial=True)

    def _walk_share(self) -> int:
        beyond = self._proving - HEAD_START
        return min(2 * beyond, WALK_WORK + beyond // 10)
