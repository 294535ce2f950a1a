"""`budget-contracts solve`."""

from argparse import Namespace
from fractions import Fraction

from budget_contracts.cli.money import in_money, solution_money_json, with_money
from budget_contracts.cli.numbers import as_json, counted, rounded, rounded_up, solution_json
from budget_contracts.cli.options import load_instance, solver_options, worth_of
from budget_contracts.cli.progress import shown_progress
from budget_contracts.cli.terminal import print_contract, print_facts, print_json
from budget_contracts.solver import Solution, solve


def run(options: Namespace) -> None:
    budget, objective, worth = options.budget, options.objective, worth_of(options)
    with shown_progress(quiet=options.quiet) as progress:
        instance = load_instance(options)
        progress("solving", 0, 1)
        solution = solve(instance, budget, objective, progress=progress, **solver_options(options))
        progress("writing the result", 0, 1)
        data = solution_json(solution) | solution_money_json(worth, solution) if options.json else {}
    if options.json:
        print_json({"budget": as_json(budget), "objective": objective.name, **data})
        return
    if solution.team:
        print_contract(solution.contract, worth)
        print()
    payment = with_money(f"{rounded(solution.payment)} of the reward", solution.payment, worth, "on success")
    totals = {"Reward": solution.reward, "Profit": solution.profit, "Welfare": solution.welfare}
    facts = [
        ("Team", f"{len(solution.team):,} of {counted(len(instance.agents), 'agent')}"),
        *([] if worth is None else [("Worth", in_money(Fraction(1), worth))]),
        ("Payment", f"{payment}, within a budget of {rounded(budget)}"),
        *((name, with_money(rounded(total), total, worth, "expected")) for name, total in totals.items()),
        ("Objective", f"{objective.name}: {rounded(solution.value)}"),
        ("Upper bound", (rounded if solution.guarantee == 1 else rounded_up)(solution.upper_bound)),
        ("Guarantee", _guarantee(solution)),
        ("Method", solution.method),
    ]
    if solution.value_queries or solution.demand_queries:
        facts.append(("Queries", f"{solution.value_queries:,} value, {solution.demand_queries:,} demand"))
    if solution.note:
        facts.append(("Note", solution.note))
    print_facts(facts)


def _guarantee(solution: Solution) -> str:
    if solution.guarantee is None:
        return "none"
    if solution.guarantee == 1:
        return "optimal"
    return f"the optimum is at most {rounded_up(solution.guarantee)} times this result"
