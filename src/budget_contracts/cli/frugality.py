"""`budget-contracts frugality`."""

from argparse import Namespace
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from budget_contracts.budgets import BudgetPoint, budget_curve
from budget_contracts.cli.money import in_money, solution_money_json
from budget_contracts.cli.numbers import as_json, interval, rounded, rounded_up, solution_json
from budget_contracts.cli.options import load_instance, solver_options, worth_of
from budget_contracts.cli.plot import save_plot
from budget_contracts.cli.progress import shown_progress
from budget_contracts.cli.terminal import print_facts, print_json, print_table
from budget_contracts.objectives import STANDARD


def run(options: Namespace) -> None:
    objective, worth = options.objective.name, worth_of(options)
    with shown_progress(quiet=options.quiet) as progress:
        instance = load_instance(options)
        curve = budget_curve(instance, options.budgets, options.objective, progress=progress, **solver_options(options))
        progress("writing the result", 0, 1)
        points = [_point_json(point, worth) for point in curve] if options.json else []
    if options.json:
        print_json({"objective": objective, "exact": all(point.is_exact for point in curve), "points": points})
    else:
        _print_curve(curve, objective, worth)
    if options.plot:
        save_plot(curve, objective, Path(options.file).name, options.plot)


def _point_json(point: BudgetPoint, worth: Fraction | None) -> dict[str, Any]:
    return {
        "budget": as_json(point.budget),
        "exact": point.is_exact,
        "price_of_frugality": as_json(point.price),
        **solution_json(point.solution),
        **solution_money_json(worth, point.solution),
    }


def _print_curve(curve: Sequence[BudgetPoint], objective: str, worth: Fraction | None) -> None:
    columns = {
        "Budget": [rounded(point.budget) for point in curve],
        "Hired": [f"{len(point.solution.team):,}" for point in curve],
        "Payment": [rounded(point.solution.payment) for point in curve],
        objective.capitalize() if objective in STANDARD else "Mix": [rounded(point.solution.value) for point in curve],
        "At most": ["" if point.is_exact else rounded_up(point.solution.upper_bound) for point in curve],
        "Price": ["-" if point.price is None else interval(point.price) for point in curve],
        "Result": ["exact" if point.is_exact else "approximate" for point in curve],
    }
    if all(point.is_exact for point in curve):
        del columns["At most"]
    if worth is not None:
        columns["Paid on success"] = [in_money(point.solution.payment, worth) for point in curve]
        columns["In money"] = [in_money(point.solution.value, worth) for point in curve]
    print_table(list(columns), zip(*columns.values(), strict=True))
    print()
    facts = [
        ("Objective", objective),
        ("Price", f"the optimum at budget {rounded(curve[-1].budget)}, divided by the optimum at this budget"),
        ("Method", ", ".join(dict.fromkeys(point.solution.method for point in curve))),
    ]
    if unbacked := [point.solution for point in curve if point.solution.guarantee is None]:
        facts += [("Guarantee", "none"), ("Note", unbacked[0].note)]
    print_facts(facts)
