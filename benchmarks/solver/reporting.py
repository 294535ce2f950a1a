"""Timing, and Markdown tables."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import median
from time import perf_counter, process_time
from typing import TypeVar

from budget_contracts.solver import Bounds

Result = TypeVar("Result")


@dataclass(frozen=True)
class Clocks:
    """Seconds on the wall clock, and of this process's CPU time. They differ where the machine is shared."""

    wall: float
    cpu: float

    def __str__(self) -> str:
        digits = 3 if self.wall < 0.1 else 2
        return f"{self.wall:.{digits}f} ({self.cpu:.{digits}f})"

    def in_milliseconds(self) -> str:
        digits = 2 if self.wall < 0.001 else 1 if self.wall < 0.1 else 0
        return f"{1000 * self.wall:,.{digits}f} ({1000 * self.cpu:,.{digits}f})"


def clocked(run: Callable[[], Result], repeats: int = 1) -> tuple[Clocks, Result]:
    """The median times, and the last result."""
    walls, cpus = [], []
    for _ in range(repeats):
        wall, cpu = perf_counter(), process_time()
        result = run()
        walls.append(perf_counter() - wall)
        cpus.append(process_time() - cpu)
    return Clocks(median(walls), median(cpus)), result


def timed(run: Callable[[], Result], repeats: int = 1) -> tuple[float, Result]:
    """The median wall-clock seconds, and the last result."""
    clocks, result = clocked(run, repeats)
    return clocks.wall, result


def lower(total: Fraction | Bounds) -> Fraction:
    return total.lower if isinstance(total, Bounds) else total


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def target(text: str, met: bool) -> bool:
    print(f"\n{'Met' if met else '**Missed**'}: {text}.", flush=True)
    return met
