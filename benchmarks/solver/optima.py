"""`exact` far past 20 agents: the sizes that it proves, and Pisinger's files beside other solvers."""

import resource
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from random import Random
from statistics import geometric_mean

import rivals
from families import additive, coverage, independent, planted_cover, symmetric, with_shares, xos
from knapsacks import published
from reporting import Clocks, clocked, lower, table, target

from budget_contracts import Instance, solve

BUDGET = Fraction(1, 2)
SECONDS = 10
SEEDS = 3
OBJECTIVES = ("profit", "reward", "welfare", "profit=1/3,reward=1/3,welfare=1/3")

SIZES: dict[str, Callable[[Random], Instance]] = {
    "additive, 10,000": lambda rng: with_shares(rng, additive(rng, 10_000)),
    "XOS, 10 clauses, 5,000": lambda rng: with_shares(rng, xos(rng, 5_000, 10)),
    "coverage, 1,000": lambda rng: with_shares(rng, coverage(rng, 1_000)),
    "planted cover, 60": lambda rng: planted_cover(rng, 60),
    "independent, 40": lambda rng: with_shares(rng, independent(rng, 40)),
    "independent, 1,000": lambda rng: with_shares(rng, independent(rng, 1_000)),
    "symmetric, 100,000": lambda rng: with_shares(rng, symmetric(rng, 100_000)),
    "symmetric, 100,000, shares / 10,000": lambda rng: with_shares(rng, symmetric(rng, 100_000), 1e-6, 1e-5),
}


def run(data: Path) -> bool:
    return all([_sizes(), _knapsacks(data)])


def _measured(name: str) -> tuple[list[Clocks], list[int], int, float]:
    """For each seed and objective the time and the team's size; how many were proved; and the peak megabytes."""
    times, hired, proved = [], [], 0
    for seed in range(SEEDS):
        instance = SIZES[name](Random(seed))
        for objective in OBJECTIVES:
            clocks, solution = clocked(partial(solve, instance, BUDGET, objective))
            times.append(clocks)
            hired.append(len(solution.team))
            proved += (solution.method, solution.guarantee) == ("exact", 1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return times, hired, proved, peak / 10**6


def _sizes() -> bool:
    rows, met = [], []
    for name in SIZES:
        times, hired, proved, megabytes = rivals.apart(_measured, name)
        slowest = max(times, key=lambda clocks: clocks.wall)
        rows.append(
            (name, f"{min(hired):,} to {max(hired):,}", f"{proved} of {len(times)}", slowest, f"{megabytes:.0f}")
        )
        met.append(proved == len(times) and slowest.wall <= SECONDS and megabytes <= 1000)
    table("Proved optimal by default", ("Reward, agents", "Hired", "Proved", "Slowest, s (CPU)", "MB"), rows)
    return target(f"each is proved within {SECONDS} s and 1 GB", all(met))


def _knapsacks(data: Path) -> bool:
    rows, sound, ours, theirs = [], [], [], {rivals.highs: [], rivals.cp_sat: [], rivals.branch_and_bound: []}
    for knapsack, optimum in published(data):
        clocks, solution = clocked(
            partial(solve, knapsack.instance(), BUDGET, "reward", method="exact"), rivals.REPEATS
        )
        sound.append(solution.guarantee == 1 and lower(solution.value) * sum(knapsack.values) == optimum)
        ours.append(clocks.wall)
        cells = []
        # A virtual machine's speed drifts, so the closest rival is timed right after us.
        outcomes = {rival: rivals.apart(rival, knapsack.program(), SECONDS) for rival in reversed(theirs)}
        for rival, times in theirs.items():
            outcome = outcomes[rival]
            times.append(outcome.clocks.wall)
            cells.append(outcome.clocks.in_milliseconds() + ("" if outcome.is_proved else ", stopped"))
        rows.append((knapsack.name, clocks.in_milliseconds(), *cells))
    means = [geometric_mean(times) for times in (ours, *theirs.values())]
    rows.append(("Geometric mean", *(f"{1000 * mean:,.1f}" for mean in means)))
    header = ("File", "exact", "HiGHS", "CP-SAT", "OR-Tools' knapsack solver")
    table("Pisinger's files, to a proved optimum, in ms (CPU)", header, rows)
    return all([
        target("each listed optimum is proved", all(sound)),
        target("ahead of HiGHS on each", all(map(float.__lt__, ours, theirs[rivals.highs]))),
        target("ahead of CP-SAT in geometric mean", means[0] < means[2]),
        target("ahead of OR-Tools' knapsack solver in geometric mean", means[0] < means[3]),
    ])  # fmt: skip
