"""`fptas` beside HiGHS, on Pisinger's knapsacks and on a family that defeats greedy."""

import csv
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from random import Random
from statistics import geometric_mean

import rivals
from reporting import lower, table, target, timed

from budget_contracts import Additive, Instance
from budget_contracts.solver import solve

BUDGET = Fraction(1, 2)
REPEATS = 5
RIVAL_SECONDS = 2


@dataclass(frozen=True)
class Knapsack:
    name: str
    values: list[int]
    weights: list[int]
    capacity: int

    def instance(self) -> Instance:
        total = sum(self.values)
        values = [Fraction(value, total) for value in self.values]
        costs = (value * BUDGET * weight / self.capacity for value, weight in zip(values, self.weights, strict=True))
        return Instance(Additive(values), costs)

    def program(self) -> rivals.Program:
        return rivals.knapsack_program(self.values, self.weights, self.capacity)


def read(path: Path) -> Knapsack:
    count, capacity, *rest = map(int, path.read_text().split())
    return Knapsack(path.name, rest[: 2 * count : 2], rest[1 : 2 * count : 2], capacity)


def published(data: Path) -> list[tuple[Knapsack, int]]:
    """Pisinger's files, each with its optimum."""
    with (data / "knapsack" / "optima.csv").open() as listing:
        return [(read(data / "knapsack" / row["name"]), int(row["optimum"])) for row in csv.DictReader(listing)]


def awkward(count: int, fit: int) -> Knapsack:
    """Nearly equal items, with room for `fit` and a half: the linear relaxation counts the half, and no set can."""
    rng = Random(count + fit)
    weights = [10**6 + rng.randrange(10**6 // (4 * fit)) for _ in range(count)]
    values = [weight + rng.randrange(10**6 // (40 * fit)) for weight in weights]
    return Knapsack(f"{count:,} items, {fit} fit", values, weights, 10**6 * fit + 750_000)


def greedy_gap(knapsack: Knapsack) -> float:
    """How far greedy, or the best single item, is below the linear relaxation."""
    room, value, bound = knapsack.capacity, 0, None
    for worth, weight in sorted(zip(knapsack.values, knapsack.weights, strict=True), key=lambda i: i[1] / i[0]):
        if weight <= room:
            room, value = room - weight, value + worth
        elif bound is None:
            bound = value + worth * room / weight
    return 1 - max(value, *knapsack.values) / bound if bound else 0.0


def highs(knapsack: Knapsack, gap: Fraction, limit: float) -> tuple[int, bool]:
    """The value found (0 if it stopped with none), and whether the gap was reached."""
    outcome = rivals.highs(knapsack.program(), limit, float(gap))
    return int(outcome.value), outcome.is_proved


def fptas(knapsack: Knapsack, epsilon: Fraction, repeats: int) -> tuple[float, Fraction, Fraction]:
    """Seconds for all of `solve`, and its value and bound in the knapsack's units."""
    run = partial(solve, knapsack.instance(), BUDGET, "reward", method="fptas", epsilon=epsilon)
    seconds, solution = timed(run, repeats)
    return seconds, lower(solution.value) * sum(knapsack.values), solution.upper_bound * sum(knapsack.values)


def _milliseconds(seconds: float, done: bool = True) -> str:
    return f"{1000 * seconds:,.1f}" + ("" if done else " (stopped)")


def run(data: Path) -> bool:
    listed = published(data)
    files, optima = [knapsack for knapsack, _ in listed], {knapsack.name: optimum for knapsack, optimum in listed}
    highs(files[0], Fraction(1, 100), RIVAL_SECONDS)
    return all([_published(files, optima), _finer(files, optima), _awkward()])


def _published(files: list[Knapsack], optima: dict[str, int]) -> bool:
    epsilon, rows, sound, speedups, lags = Fraction(1, 100), [], [], [], []
    for knapsack in files:
        seconds, value, bound = fptas(knapsack, epsilon, REPEATS)
        theirs, (found, done) = timed(partial(highs, knapsack, epsilon, 60), REPEATS)
        optimum = optima[knapsack.name]
        sound.append((1 - epsilon) * optimum <= value <= optimum <= bound)
        speedups += [theirs / seconds] * (len(knapsack.values) == 10_000)
        lags.append(seconds - theirs)
        times = _milliseconds(seconds), _milliseconds(theirs, done)
        rows.append((knapsack.name, optimum, value, f"{float(bound):.1f}", found, *times))
    header = ("File", "Optimum", "fptas", "Its bound", "HiGHS", "fptas ms", "HiGHS ms")
    table("fptas: Pisinger's files, ε = 0.01", header, rows)
    speedup = geometric_mean(speedups)
    return all([
        target("within 1% of each optimum, and no bound below it", all(sound)),
        target(f"20 times faster than HiGHS at 10,000 items (geometric mean {speedup:.0f})", speedup >= 20),
        target(f"never 20 ms slower than HiGHS (largest difference {1000 * max(lags):+.1f} ms)", max(lags) <= 0.02),
    ])  # fmt: skip


def _finer(files: list[Knapsack], optima: dict[str, int]) -> bool:
    epsilon, rows, sound = Fraction(1, 1000), [], []
    for knapsack in files:
        seconds, value, bound = fptas(knapsack, epsilon, REPEATS)
        theirs, (_, done) = timed(partial(highs, knapsack, epsilon, 20))
        optimum = optima[knapsack.name]
        sound.append((1 - epsilon) * optimum <= value <= optimum <= bound)
        times = _milliseconds(seconds), _milliseconds(theirs, done)
        rows.append((knapsack.name, f"{greedy_gap(knapsack):.3%}", value, f"{float(bound):.1f}", *times))
    header = ("File", "Greedy's gap", "fptas", "Its bound", "fptas ms", "HiGHS ms")
    table("fptas: Pisinger's files, ε = 0.001", header, rows)
    return target("within 0.1% of each optimum, and no bound below it", all(sound))


def _awkward() -> bool:
    rows, sound = [], []
    for count, fit, epsilon in (
        (100, 5, 100),
        (10_000, 20, 100),
        (1_000, 20, 1000),
        (10_000, 20, 1000),
        (10_000, 200, 1000),
    ):
        knapsack, accuracy = awkward(count, fit), Fraction(1, epsilon)
        seconds, value, bound = fptas(knapsack, accuracy, 1)
        theirs, (found, done) = timed(partial(highs, knapsack, accuracy, RIVAL_SECONDS))
        gap, certified = greedy_gap(knapsack), 1 - value / bound
        sound.append(certified <= accuracy < gap and found <= bound)
        times = _milliseconds(seconds), _milliseconds(theirs, done)
        rows.append((knapsack.name, float(accuracy), f"{gap:.3%}", f"{float(certified):.3%}", *times))
    header = ("Instance", "ε", "Greedy's gap", "fptas's gap", "fptas ms", "HiGHS ms")
    table("fptas: where greedy cannot certify ε", header, rows)
    return target("fptas certifies ε on each, and greedy with the linear bound on none", all(sound))
