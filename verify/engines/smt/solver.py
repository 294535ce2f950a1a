"""z3, behind one function for whole problems and one class for problems that grow."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, Literal

import z3

from budget_contracts.exact import INFINITY, Extended
from verify.engines.smt import script as smt
from verify.engines.smt.script import Bool, Number, Script

Status = Literal["sat", "unsat", "unknown"]

PATIENCE = (0.5, 3.0, 20.0, 60.0)
"""Seconds for each strategy in each round. Any definite answer is the same answer, so load changes only the time."""

_STATUS: dict[int, Status] = {1: "sat", -1: "unsat", 0: "unknown"}
_STRATEGIES: tuple[Callable[[], Any], ...] = (
    z3.SimpleSolver,
    lambda: z3.Then("simplify", "propagate-values", "solve-eqs", "qfnra-nlsat").solver(),
    lambda: z3.Then("simplify", "propagate-values", "solve-eqs", "simplify", "smt").solver(),
)


@dataclass(frozen=True)
class Answer:
    status: Status
    model: Any = None

    def truth(self, formula: Bool) -> bool:
        return formula if isinstance(formula, bool) else bool(z3.is_true(self._evaluate(formula)))

    def value(self, unknown: Number) -> Extended:
        """A solver variable's value. An irrational one is rounded, so the caller must recheck exactly."""
        if self.truth(unknown.above) or self.truth(unknown.below):
            return INFINITY if self.truth(unknown.above) else -INFINITY
        if isinstance(unknown.top, Fraction):
            return unknown.top
        value = self._evaluate(f"(= {unknown.top} 0.0)", argument=True)
        return Fraction((value.approx(12) if z3.is_algebraic_value(value) else value).as_fraction())

    def _evaluate(self, formula: str, argument: bool = False) -> Any:
        sorts = {"b": z3.Bool, "i": z3.Int, "r": z3.Real}
        words = formula.replace("(", " ").replace(")", " ").split()
        names = {word: sorts[word[0]](word) for word in words if word[0] in sorts and word[1:].isdigit()}
        parsed = z3.parse_smt2_string(f"(assert {formula})", decls=names)[0]
        return self.model.eval(parsed.arg(0) if argument else parsed, model_completion=True)


def _attempt(strategy: Callable[[], Any], seconds: float, seed: int, text: str) -> Answer:
    z3.set_param("smt.random_seed", seed, "nlsat.seed", seed)
    solver = strategy()
    solver.set("timeout", int(seconds * 1000), "ctrl_c", False)
    solver.from_string(text)
    status = _STATUS[solver.check().r]
    return Answer(status, solver.model() if status == "sat" else None)


def attempts(patience: Sequence[float]) -> Iterator[Callable[[str], Answer]]:
    """Each strategy in turn, and then each again with more time and another seed."""
    return (partial(_attempt, way, seconds, seed) for seed, seconds in enumerate(patience) for way in _STRATEGIES)


def decide(text: str, patience: Sequence[float] = PATIENCE) -> Answer:
    answers = (attempt(text) for attempt in attempts(patience))
    return next((answer for answer in answers if answer.status != "unknown"), Answer("unknown"))


def under(script: Script, conditions: Sequence[Bool]) -> str:
    return "\n".join((script.text(), *(f"(assert {smt.show(condition)})" for condition in conditions)))


class Session:
    """Many questions about one script, which may grow between them.

    Each refutation is remembered by its core, which settles most later questions with no call to z3.
    """

    def __init__(self, script: Script) -> None:
        self.script, self._solver, self._sent = script, z3.SimpleSolver(), 0
        self._solver.set("timeout", int(PATIENCE[0] * 1000), "ctrl_c", False)
        self._switches: dict[Bool, Any] = {}
        self._conditions: dict[int, Bool] = {}
        self._cores: list[frozenset[Bool]] = []

    def refuted(self, conditions: Sequence[Bool]) -> bool:
        """Whether an earlier answer already rules these conditions out."""
        return any(map(frozenset(conditions).issuperset, self._cores))

    def status(self, conditions: Sequence[Bool]) -> Status:
        if self.refuted(conditions):
            return "unsat"
        lines, self._sent = self.script.lines[self._sent :], len(self.script.lines)
        for condition in conditions:
            if condition not in self._switches:
                name = f"switch{len(self._switches)}"
                switch = self._switches[condition] = z3.Bool(name)
                self._conditions[switch.get_id()] = condition
                lines.append(f"(declare-const {name} Bool) (assert (=> {name} {smt.show(condition)}))")
        if lines:
            self._solver.from_string("\n".join(lines))
        # The C call skips the Python wrapper's conversions, which cost more than most of these checks.
        switches = (z3.Ast * len(conditions))(*(self._switches[condition].ast for condition in conditions))
        status = _STATUS[
            z3.Z3_solver_check_assumptions(self._solver.ctx.ref(), self._solver.solver, len(conditions), switches)
        ]
        if status == "unsat":
            self._cores.append(frozenset(self._conditions[switch.get_id()] for switch in self._solver.unsat_core()))
        return status

    def check(self, conditions: Sequence[Bool]) -> Answer:
        status = self.status(conditions)
        return Answer(status, self._solver.model() if status == "sat" else None)
