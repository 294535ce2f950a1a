"""The default on instances that defeat greedy: planted covers, large teams, and items that are nearly equal."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import accumulate
from pathlib import Path
from random import Random

import rivals
from approximation import set_cover
from families import additive, coverage, independent, planted_cover, symmetric, with_shares, xos
from knapsacks import awkward
from reporting import clocked, lower, table, target

from budget_contracts import Instance, solve

BUDGET = Fraction(1, 2)
BUDGETS = (Fraction(1, 4), BUDGET, Fraction(3, 4), Fraction(1))
RIVAL_SECONDS = 5


def _families() -> Iterator[tuple[str, Instance]]:
    """Those whose optimum is proved, or closely bounded."""
    rng = Random(1)
    yield "planted cover, 24", planted_cover(rng, 24)
    yield "planted cover, 60", planted_cover(rng, 60)
    yield "planted cover, 100", planted_cover(rng, 100)
    yield "additive, 10,000", with_shares(rng, additive(rng, 10_000), 2e-5, 4e-4)
    yield "XOS, 5,000", with_shares(rng, xos(rng, 5_000, 10), 1e-4, 1e-3)
    yield "independent, 2,000", with_shares(rng, independent(rng, 2_000), 1e-4, 1e-3)
    yield "symmetric, 2,001", with_shares(rng, symmetric(rng, 2_001), 1e-6, 3e-4)
    yield "nearly equal items, 10,000", awkward(10_000, 20).instance()


def _beyond_proof(data: Path) -> Iterator[tuple[str, Instance]]:
    rng = Random(2)
    yield "planted cover of 10, 200", planted_cover(rng, 200, 10)
    yield "planted cover of 20, 1,000", planted_cover(rng, 1_000, 20)
    yield "scp41, 1,000", set_cover(data / "coverage" / "scp41.txt")
    yield "coverage, 1,000", with_shares(rng, coverage(rng, 1_000), 3e-4, 3e-3)


def run(data: Path) -> bool:
    parts, losses = _table("The default on hard families", _families())
    met = [
        target("each is shown to have 99% of the optimum", min(parts) >= 0.99),
        target("a larger budget never loses more than 0.5%", max(losses) <= 0.005),
    ]
    parts, losses = _table("The default where covers are too dense or too large to prove", _beyond_proof(data))
    # The planted covers come first, each with a row for profit and then one for reward, whose optimum is 1.
    met += [
        target("each planted cover gets 99% of its optimal reward", min(parts[1], parts[3]) >= 0.99),
        target("a larger budget never loses more than 0.5%", max(losses) <= 0.005),
    ]
    return all(met)


def _table(title: str, families: Iterator[tuple[str, Instance]]) -> tuple[list[Fraction], list[Fraction]]:
    """Prints the table. Gives each result's part of its bound, and each family's worst loss from more budget."""
    rows, parts, losses = [], [], []
    for name, instance in families:
        runs = {budget: clocked(partial(solve, instance, budget, "profit")) for budget in BUDGETS}
        profits = [lower(solution.value) for _, solution in runs.values()]
        losses.append(max(1 - profit / best for profit, best in zip(profits, accumulate(profits, max), strict=True)))
        rewarded = clocked(partial(solve, instance, BUDGET, "reward"))
        for objective, (clocks, solution) in (("profit", runs[BUDGET]), ("reward", rewarded)):
            parts.append(lower(solution.value) / solution.upper_bound)
            part = "optimal" if solution.guarantee == 1 else f"{float(parts[-1]):.2%}"
            more = (f"{float(losses[-1]):.2%}", "", "") if objective == "profit" else ("", *_rivals(instance))
            rows.append(
                (name, objective, f"{len(solution.team):,}", f"{float(solution.value):.5g}", part, clocks, *more)
            )
    header = ("Family, agents", "Objective", "Hired", "Value", "Of the bound", "s (CPU)", "Loss", "HiGHS", "CP-SAT")
    table(title, header, rows)
    return parts, losses


def _rivals(instance: Instance) -> tuple[str, ...]:
    if (program := rivals.reward_program(instance, BUDGET)) is None:
        return "", ""
    outcomes = (rivals.apart(rival, program, RIVAL_SECONDS) for rival in (rivals.highs, rivals.cp_sat))
    return tuple(f"{float(o.value):.5g}, " + (f"in {o.clocks}" if o.is_proved else "stopped") for o in outcomes)
