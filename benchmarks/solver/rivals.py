"""HiGHS and CP-SAT on one integer program, each on one thread and in a process of its own.

OR-Tools carries its own build of HiGHS, and the two cannot be loaded into one process.
"""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from fractions import Fraction
from math import floor, lcm
from multiprocessing import get_context
from typing import TypeVar

from reporting import Clocks, clocked

from budget_contracts import Additive, Coverage, Instance

Result = TypeVar("Result")
Terms = dict[int, int]

REPEATS = 25

_DIGITS = 10**9


@dataclass
class Program:
    """Maximise `gains`, over whole numbers from 0 to `tops`, with each row's sum at most its limit."""

    tops: list[int] = field(default_factory=list)
    gains: Terms = field(default_factory=dict)
    rows: list[tuple[Terms, int]] = field(default_factory=list)
    unit: Fraction = Fraction(1)

    def variable(self, top: int = 1) -> int:
        self.tops.append(top)
        return len(self.tops) - 1


@dataclass(frozen=True)
class Outcome:
    clocks: Clocks
    value: Fraction
    is_proved: bool


def knapsack_program(values: list[int], weights: list[int], capacity: int, unit: Fraction = Fraction(1)) -> Program:
    return Program([1] * len(values), dict(enumerate(values)), [(dict(enumerate(weights)), capacity)], unit)


def reward_program(instance: Instance, budget: Fraction) -> Program | None:
    """Max-Reward, where that is linear: an additive reward, or a cover of equal items. Shares have nine decimals."""
    reward = instance.reward
    if isinstance(reward, Additive):
        scale = lcm(*(value.denominator for value in reward.values))
        shares = [floor(cost / value * _DIGITS) for cost, value in zip(instance.costs, reward.values, strict=True)]
        values = [int(value * scale) for value in reward.values]
        return knapsack_program(values, shares, floor(budget * _DIGITS), Fraction(1, scale))
    if isinstance(reward, Coverage) and len(set(reward.weights)) == 1:
        return _cover_program(instance, reward, budget)
    return None


def _cover_program(instance: Instance, reward: Coverage, budget: Fraction) -> Program:
    """A member with m items of its own has the share cost/m, which is convex in m and so above each of its chords."""
    program, digits = Program(unit=reward.weights[0]), _DIGITS // 1000
    hired = [program.variable() for _ in reward.covers]
    shares = [program.variable(floor(budget * digits)) for _ in reward.covers]
    owned: list[Terms] = [{} for _ in reward.covers]
    for item in range(len(reward.weights)):
        coverers = [agent for agent, cover in enumerate(reward.covers) if item in cover]
        covered, is_sole = program.variable(), program.variable()
        program.gains[covered] = 1
        program.rows.append(({covered: 1} | {hired[agent]: -1 for agent in coverers}, 0))
        program.rows.append(({is_sole: len(coverers) - 1} | {hired[agent]: 1 for agent in coverers}, len(coverers)))
        for agent in coverers:
            owned[agent][owns := program.variable()] = -1
            program.rows += [({owns: 1, hired[agent]: -1}, 0), ({owns: 1, is_sole: -1}, 0)]
    for agent, own in enumerate(owned):
        cost = floor(instance.costs[agent] / program.unit * digits)
        program.rows.append(({hired[agent]: 1} | own, 0))
        for count in range(1, max(2, len(own))):
            chord = {hired[agent]: cost * (2 * count + 1), shares[agent]: -count * (count + 1)}
            program.rows.append((chord | dict.fromkeys(own, -cost), 0))
    program.rows.append((dict.fromkeys(shares, 1), floor(budget * digits)))
    return program


def highs(program: Program, seconds: float, gap: float = 0) -> Outcome:
    import highspy
    import numpy as np

    def run() -> tuple[int, bool]:
        count, model = len(program.tops), highspy.Highs()
        settings = {"output_flag": False, "mip_rel_gap": gap, "time_limit": float(seconds), "threads": 1}
        for option, setting in settings.items():
            model.setOptionValue(option, setting)
        model.addVars(count, np.zeros(count), np.array(program.tops, dtype=float))
        model.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, dtype=np.uint8))
        gains = np.array(list(program.gains), dtype=np.int32), -np.array(list(program.gains.values()), dtype=float)
        model.changeColsCost(len(program.gains), *gains)
        for terms, limit in program.rows:
            row = np.array(list(terms), dtype=np.int32), np.array(list(terms.values()), dtype=float)
            model.addRow(-np.inf, limit, len(terms), *row)
        model.run()
        return round(max(0, -model.getObjectiveValue())), model.getModelStatus() == highspy.HighsModelStatus.kOptimal

    clocks, (value, is_proved) = clocked(run)
    return Outcome(clocks, value * program.unit, is_proved)


def cp_sat(program: Program, seconds: float) -> Outcome:
    from ortools.sat.python import cp_model

    def run() -> tuple[int, bool]:
        model, solver = cp_model.CpModel(), cp_model.CpSolver()
        variables = [model.new_int_var(0, top, "") for top in program.tops]

        def total(terms: Terms) -> object:
            return cp_model.LinearExpr.weighted_sum([variables[k] for k in terms], list(terms.values()))

        for terms, limit in program.rows:
            model.add(total(terms) <= limit)
        model.maximize(total(program.gains))
        solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 1
        status = solver.solve(model)
        found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        return round(solver.objective_value) if found else 0, status == cp_model.OPTIMAL

    clocks, (value, is_proved) = clocked(run)
    return Outcome(clocks, value * program.unit, is_proved)


def branch_and_bound(program: Program, seconds: float) -> Outcome:
    """OR-Tools' own solver for knapsacks. A run of under a second is a median of REPEATS."""
    from ortools.algorithms.python import knapsack_solver as library

    [(weights, capacity)] = program.rows
    lists = list(program.gains.values()), [list(weights.values())], [capacity]

    def run() -> tuple[int, bool]:
        solver = library.KnapsackSolver(library.SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER, "")
        solver.set_time_limit(seconds)
        solver.init(*lists)
        return solver.solve(), bool(solver.is_solution_optimal())

    clocks, (value, is_proved) = clocked(run)
    return Outcome(clocked(run, REPEATS)[0] if clocks.wall < 1 else clocks, value * program.unit, is_proved)


def apart(function: Callable[..., Result], *arguments: object) -> Result:
    """The function's result, from a new process."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()
