"""How long a search may go on: a count of work, which is the same on every machine, or a time on the clock."""

from dataclasses import dataclass
from math import inf
from time import monotonic

from budget_contracts.solver.solution import Progress, silent


class OutOfTimeError(Exception):
    """Unwinds a method that has no partial result. It never reaches the caller of `solve`."""


@dataclass(frozen=True)
class Allowance:
    """A unit of `work` is roughly a microsecond. `deadline` is a reading of `time.monotonic`."""

    progress: Progress = silent
    work: float = inf
    deadline: float = inf

    @property
    def is_late(self) -> bool:
        return self.deadline < inf and monotonic() >= self.deadline

    def stop_if_late(self) -> None:
        if self.is_late:
            raise OutOfTimeError

    def report_or_stop(self, stage: str, done: int, total: int) -> None:
        """A progress report that raises OutOfTimeError past the deadline."""
        self.stop_if_late()
        self.progress(stage, done, total)
