"""`approx`: its time on 1,000 agents, and its distance from the optimum on 12 to 16."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import count, islice
from pathlib import Path
from random import Random
from statistics import mean

from families import FAMILIES, hidden, priced, xos
from reporting import lower, table, target, timed

from budget_contracts import PROFIT, REWARD, WELFARE, Coverage, Instance, Objective
from budget_contracts.peeling import peeled_team
from budget_contracts.solver import solve
from budget_contracts.solver.buyers import buyer_for

BUDGET = Fraction(1, 2)
SMALL_INSTANCES = 30


def set_cover(path: Path) -> Instance:
    """A column is an agent, f is the fraction of rows covered, and a unit of the file's cost is 1/20,000."""
    numbers = map(int, path.read_text().split())
    rows, columns = islice(numbers, 2)
    costs = [Fraction(cost, 20_000) for cost in islice(numbers, columns)]
    covers: list[list[int]] = [[] for _ in range(columns)]
    for row in range(rows):
        for column in islice(numbers, next(numbers)):
            covers[column - 1].append(row)
    return Instance(Coverage([Fraction(1, rows)] * rows, covers), costs)


def core_value(instance: Instance, budget: Fraction, objective: Objective) -> Fraction:
    """The value before local moves."""
    buyer = buyer_for(instance.reward, instance.reward.known_class)
    assert buyer is not None
    return Fraction(objective(instance, peeled_team(instance, budget, objective, buyer)))


def small_cases(family: str) -> Iterator[tuple[Instance, Fraction, Objective, Fraction]]:
    """Instances with their optimum, kept if it has three agents and would be higher at a budget of 1."""
    for seed in count():
        rng = Random(f"{family} {seed}")
        instance = priced(rng, FAMILIES[family](rng, rng.randint(12, 16)), Fraction(1, rng.choice([8, 12, 20])))
        budget, objective = Fraction(rng.choice([2, 3, 5]), 10), (PROFIT, REWARD, WELFARE)[seed % 3]
        best = solve(instance, budget, objective, method="exact")
        if len(best.team) >= 3 and lower(solve(instance, 1, objective, method="exact").value) > lower(best.value):
            yield instance, budget, objective, lower(best.value)


def run(data: Path) -> bool:
    return all([_large(data), _small()])


def _large(data: Path) -> bool:
    rng = Random(1)
    cover, clauses = set_cover(data / "coverage" / "scp41.txt"), priced(rng, xos(rng, 1000, 20), Fraction(1, 40))
    runs = [
        ("scp41", cover, PROFIT),
        ("scp41", cover, REWARD),
        ("scp41, as a value oracle", Instance(hidden(cover.reward), cover.costs), PROFIT),
        ("20 XOS clauses", clauses, PROFIT),
        ("20 XOS clauses", clauses, REWARD),
        ("20 XOS clauses, as oracles", Instance(hidden(clauses.reward, demand=True), clauses.costs), PROFIT),
    ]
    rows, met = [], []
    for name, instance, objective in runs:
        seconds, found = timed(partial(solve, instance, BUDGET, objective, method="approx"))
        value = lower(found.value)
        ratios = (
            f"{float(core_value(instance, BUDGET, objective) / value):.0%}",
            f"{float(found.upper_bound / value):.3f}",
        )
        queries = f"{found.value_queries:,}", found.demand_queries
        rows.append((name, objective.name, len(found.team), f"{seconds:.2f}", *ratios, *queries))
        met.append(seconds <= 10 and len(found.team) >= 20)
    header = ("Instance", "Objective", "Hired", "Seconds", "Core / result", "Bound / result", "Values", "Demands")
    table("approx: 1,000 agents, budget 1/2", header, rows)
    return target("at most 10 s each, with at least 20 hired", all(met))


def _small() -> bool:
    rows, met = [], []
    for family, as_oracle in (*((name, False) for name in FAMILIES), ("coverage", True), ("xos", True)):
        results, cores, bounds = [], [], []
        for instance, budget, objective, optimum in islice(small_cases(family), SMALL_INSTANCES):
            if as_oracle:
                instance = Instance(hidden(instance.reward, demand=family == "xos"), instance.costs)
            found = solve(instance, budget, objective, method="approx")
            results.append(float(lower(found.value) / optimum))
            cores.append(float(core_value(instance, budget, objective) / optimum))
            bounds.append(float(found.upper_bound / lower(found.value)))
            met.append(found.upper_bound >= optimum)
        shares = (f"{figure:.1%}" for figure in (mean(results), min(results), mean(cores), min(cores)))
        rows.append((family + ", as an oracle" * as_oracle, *shares, f"{mean(bounds):.2f}", f"{max(bounds):.2f}"))
        met.append(mean(results) >= 0.97)
    header = ("Reward", "Mean", "Worst", "Core, mean", "Core, worst", "Bound / result, mean", "Bound / result, worst")
    table(f"approx: part of the optimum, on {SMALL_INSTANCES} instances each of 12 to 16 agents", header, rows)
    return target("each class averages 97% of the optimum, and no bound is below it", all(met))
